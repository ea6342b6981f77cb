//! Listening and connecting, with the settings that tonic leaves off.

use std::error::Error;
use std::io;
use std::net::SocketAddr;
use std::time::Duration;

use tokio::net::TcpListener;
use tokio_util::sync::CancellationToken;
use tonic::Status;
use tonic::service::Routes;
use tonic::service::interceptor::InterceptedService;
use tonic::transport::server::TcpIncoming;
use tonic::transport::{self, Channel, ClientTlsConfig, Endpoint, Server, ServerTlsConfig, Uri};
use tonic_health::ServingStatus;

use crate::{Pass, Security};

/// How much may be under way on a stream. A connection takes more, so one stream cannot fill it.
const STREAM_WINDOW: u32 = 4 << 20;
const CONNECTION_WINDOW: u32 = 4 * STREAM_WINDOW;

/// How often a server makes sure that a quiet client is still there, and how long it waits then.
const CLIENT_PATIENCE: Duration = Duration::from_secs(60);

/// How long a server that has stopped gives its open streams.
const LAST_WORDS: Duration = Duration::from_secs(2);

/// Why a process cannot listen or connect.
#[derive(Debug, thiserror::Error)]
pub enum TransportError {
    /// The address is not free, or not of this machine.
    #[error("cannot listen on {address}: {cause}")]
    Listen {
        /// The address.
        address: SocketAddr,
        /// What the system said.
        cause: io::Error,
    },
    /// Anyone who reaches the address could use the server.
    #[error(
        "{0} can be reached from other machines: set a token with --token-file or LOWDIAM_TOKEN, \
         or give --insecure to let anyone in"
    )]
    Unguarded(SocketAddr),
    /// The text is not where a server could be.
    #[error("`{0}` is not a URL such as http://host:7400 or https://host:7400")]
    Url(String),
    /// A certificate or key is unusable.
    #[error("cannot set up TLS: {}", chain(.0))]
    Tls(#[source] transport::Error),
    /// The server failed.
    #[error("the server failed: {}", chain(.0))]
    Serve(#[source] transport::Error),
}

/// A port that is bound, and not yet served.
pub struct Listener {
    socket: TcpListener,
    address: SocketAddr,
    server: Server,
    has_tls: bool,
}

impl Listener {
    /// Binds `address`, unless that would open the process to all without a token.
    pub async fn bind(address: SocketAddr, security: &Security) -> Result<Self, TransportError> {
        if !address.ip().is_loopback() && security.token.is_none() && !security.is_insecure {
            return Err(TransportError::Unguarded(address));
        }
        let mut server = Server::builder()
            .initial_stream_window_size(STREAM_WINDOW)
            .initial_connection_window_size(CONNECTION_WINDOW)
            .http2_keepalive_interval(Some(CLIENT_PATIENCE))
            .http2_keepalive_timeout(Some(CLIENT_PATIENCE));
        if let Some(identity) = security.identity.clone() {
            let tls = ServerTlsConfig::new().identity(identity).timeout(CLIENT_PATIENCE);
            server = server.tls_config(tls).map_err(TransportError::Tls)?;
        }
        let refused = |cause| TransportError::Listen { address, cause };
        let socket = TcpListener::bind(address).await.map_err(refused)?;
        let address = socket.local_addr().map_err(refused)?;
        Ok(Self { socket, address, server, has_tls: security.identity.is_some() })
    }

    /// The bound address as a URL.
    pub fn url(&self) -> String {
        format!("{}://{}", if self.has_tls { "https" } else { "http" }, self.address)
    }

    /// Serves `routes` until `stop`, and beside them health, for the server and for `service`.
    pub async fn serve(
        mut self,
        routes: Routes,
        service: &str,
        stop: CancellationToken,
    ) -> Result<(), TransportError> {
        let (reporter, health) = tonic_health::server::health_reporter();
        reporter.set_service_status(service, ServingStatus::Serving).await;
        let incoming = TcpIncoming::from(self.socket).with_nodelay(Some(true));
        let router = self.server.add_routes(routes.add_service(health));
        let overdue = async {
            stop.cancelled().await;
            tokio::time::sleep(LAST_WORDS).await;
        };
        tokio::select! {
            served = router.serve_with_incoming_shutdown(incoming, stop.cancelled()) => {
                served.map_err(TransportError::Serve)
            }
            () = overdue => Ok(()),
        }
    }
}

/// A channel that shows its token on every call.
pub type Connection = InterceptedService<Channel, Pass>;

/// Checks a server's URL. One without a scheme means plain HTTP/2.
pub fn parse_url(text: &str) -> Result<Uri, TransportError> {
    let whole = if text.contains("://") { text.to_owned() } else { format!("http://{text}") };
    let is_server = |url: &Uri| {
        let is_address = url.authority().is_some_and(|address| {
            // `Uri` takes a port that is out of range for none, which would mean port 80.
            let has_sound_port = address.port().is_some() || address.as_str() == address.host();
            has_sound_port && !address.host().is_empty() && !address.as_str().contains('@')
        });
        is_address && matches!(url.scheme_str(), Some("http" | "https")) && url.path() == "/"
    };
    whole.parse().ok().filter(is_server).ok_or_else(|| TransportError::Url(text.to_owned()))
}

/// A connection to `url`, which is made at the first call and again after any failure. It fails if
/// the other end does not answer within `patience`. Call this inside a tokio runtime.
pub fn connect(
    url: &str,
    security: &Security,
    patience: Duration,
) -> Result<Connection, TransportError> {
    let url = parse_url(url)?;
    let has_tls = url.scheme_str() == Some("https");
    let mut endpoint = Endpoint::from(url)
        .connect_timeout(patience)
        .http2_keep_alive_interval(patience / 2)
        .keep_alive_timeout(patience)
        .initial_stream_window_size(STREAM_WINDOW)
        .initial_connection_window_size(CONNECTION_WINDOW);
    if has_tls {
        let tls = ClientTlsConfig::new().timeout(patience);
        let tls = match security.authority.clone() {
            Some(authority) => tls.ca_certificate(authority),
            None => tls.with_native_roots(),
        };
        endpoint = endpoint.tls_config(tls).map_err(TransportError::Tls)?;
    }
    Ok(InterceptedService::new(endpoint.connect_lazy(), Pass(security.token.clone())))
}

/// A status in words. For a failure of the connection that is its innermost cause.
pub fn describe(status: &Status) -> String {
    let innermost = std::iter::successors(status.source(), |&error| error.source()).last();
    innermost.map_or_else(|| status.message().to_owned(), ToString::to_string)
}

/// The causes of an error, which says only "transport error" itself.
fn chain(error: &transport::Error) -> String {
    let causes = std::iter::successors(error.source(), |&error| error.source());
    causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}
