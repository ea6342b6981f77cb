//! Tokens and certificates.

use std::fmt;

use subtle::ConstantTimeEq;
use tonic::metadata::AsciiMetadataValue;
use tonic::service::Interceptor;
use tonic::transport::{Certificate, Identity};
use tonic::{Request, Status};

const HEADER: &str = "authorization";

/// What a process proves itself with, and whom it trusts. The default has nothing.
#[derive(Clone, Default)]
pub struct Security {
    /// Shown on every call that the process makes, and demanded on every call that it serves.
    pub token: Option<Token>,
    /// The certificate and key with which it serves TLS.
    pub identity: Option<Identity>,
    /// Who may sign the certificates of those that it calls. Without it, the system's roots.
    pub authority: Option<Certificate>,
    /// Whether it may listen beyond loopback without a token.
    pub is_insecure: bool,
}

/// Why there is no token.
#[derive(Debug, thiserror::Error)]
pub enum SecurityError {
    /// The text cannot be sent in a header.
    #[error("a token must be one word of printable ASCII")]
    BadToken,
    /// The system has no random numbers.
    #[error("cannot draw random numbers: {0}")]
    NoRandomness(getrandom::Error),
}

/// A shared secret. It prints as nothing.
#[derive(Clone)]
pub struct Token(AsciiMetadataValue);

impl Token {
    /// The token in `text`, less any white space around it.
    pub fn new(text: &str) -> Result<Self, SecurityError> {
        let text = text.trim();
        let is_word = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic());
        let header =
            AsciiMetadataValue::try_from(format!("Bearer {text}")).ok().filter(|_| is_word);
        let mut header = header.ok_or(SecurityError::BadToken)?;
        header.set_sensitive(true);
        Ok(Self(header))
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Token")
    }
}

/// 64 bits that nobody can guess, for ids and secrets.
pub fn random_word() -> Result<u64, SecurityError> {
    getrandom::u64().map_err(SecurityError::NoRandomness)
}

/// 128 such bits, in hexadecimal.
pub fn random_key() -> Result<String, SecurityError> {
    Ok(format!("{:016x}{:016x}", random_word()?, random_word()?))
}

/// Puts the token on outgoing calls.
#[derive(Clone, Debug)]
pub struct Pass(pub(crate) Option<Token>);

impl Interceptor for Pass {
    fn call(&mut self, mut request: Request<()>) -> Result<Request<()>, Status> {
        if let Some(Token(header)) = &self.0 {
            request.metadata_mut().insert(HEADER, header.clone());
        }
        Ok(request)
    }
}

/// Refuses incoming calls without the token.
#[derive(Clone, Debug)]
pub struct Guard(Option<Token>);

impl Security {
    /// The guard for a service.
    pub fn guard(&self) -> Guard {
        Guard(self.token.clone())
    }
}

impl Interceptor for Guard {
    fn call(&mut self, request: Request<()>) -> Result<Request<()>, Status> {
        let Some(Token(expected)) = &self.0 else { return Ok(request) };
        match request
            .metadata()
            .get(HEADER)
            .map(|shown| shown.as_bytes().ct_eq(expected.as_bytes()))
        {
            Some(is_equal) if is_equal.into() => Ok(request),
            Some(_) => Err(Status::unauthenticated("the token is wrong")),
            None => Err(Status::unauthenticated("this server needs a token")),
        }
    }
}
