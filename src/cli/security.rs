//! The flags for tokens and TLS.

use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};

use clap::Args;
use lowdiam_proto::{Security, Token};
use tonic::transport::{Certificate, Identity};

use crate::failure::Failure;

/// Holds the token itself. No flag does, as other users can read a command line.
pub const TOKEN_VARIABLE: &str = "LOWDIAM_TOKEN";

const SECURITY: &str = "Security";

/// For a process that calls a server.
#[derive(Debug, Args)]
pub struct CallerFlags {
    /// Read the cluster's token from this file [default: the value of LOWDIAM_TOKEN, if set]
    #[arg(long, value_name = "FILE", env = "LOWDIAM_TOKEN_FILE")]
    #[arg(global = true, help_heading = SECURITY)]
    token_file: Option<PathBuf>,

    /// For https URLs, trust this PEM certificate in place of the system's
    #[arg(long, value_name = "FILE", env = "LOWDIAM_TLS_CA")]
    #[arg(global = true, help_heading = SECURITY)]
    tls_ca: Option<PathBuf>,
}

/// For a process that listens.
#[derive(Debug, Args)]
pub struct ListenerFlags {
    #[command(flatten)]
    caller: CallerFlags,

    /// Serve TLS with this PEM certificate chain
    #[arg(long, value_name = "FILE", requires = "tls_key", help_heading = SECURITY)]
    tls_cert: Option<PathBuf>,

    /// The PEM private key of that certificate
    #[arg(long, value_name = "FILE", requires = "tls_cert", help_heading = SECURITY)]
    tls_key: Option<PathBuf>,

    /// Listen beyond loopback even without a token
    #[arg(long, help_heading = SECURITY)]
    insecure: bool,
}

impl CallerFlags {
    pub fn load(&self) -> Result<Security, Failure> {
        let (text, origin) = match &self.token_file {
            Some(path) => (Some(read(path)?), path.display().to_string()),
            None => (
                std::env::var_os(TOKEN_VARIABLE).map(|text| text.into_encoded_bytes()),
                TOKEN_VARIABLE.to_owned(),
            ),
        };
        let token = text.map(|text| Token::new(&String::from_utf8_lossy(&text))).transpose();
        let token = token.map_err(|cause| Failure::Usage(format!("{origin}: {cause}")))?;
        let authority = self.tls_ca.as_deref().map(read).transpose()?.map(Certificate::from_pem);
        Ok(Security { token, authority, ..Security::default() })
    }
}

impl ListenerFlags {
    pub fn load(&self) -> Result<Security, Failure> {
        let identity = match self.tls_cert.as_deref().zip(self.tls_key.as_deref()) {
            Some((certificate, key)) => Some(Identity::from_pem(read(certificate)?, read(key)?)),
            None => None,
        };
        Ok(Security { identity, is_insecure: self.insecure, ..self.caller.load()? })
    }
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    std::fs::read(path).map_err(|cause| Failure::Usage(format!("{}: {cause}", path.display())))
}

/// Parses where to listen. A port alone is on loopback.
pub fn address(text: &str) -> Result<SocketAddr, String> {
    if let Ok(port) = text.trim_start_matches(':').parse::<u16>() {
        return Ok((Ipv4Addr::LOCALHOST, port).into());
    }
    let found =
        text.to_socket_addrs().map_err(|cause| format!("expected HOST:PORT or PORT ({cause})"))?;
    found.min().ok_or_else(|| "the host has no address".to_owned())
}
