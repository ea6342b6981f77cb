//! A node: a process that joins a coordinator and hosts one shard of each job.

mod attempt;
mod peers;
mod wire;

use std::net::SocketAddr;
use std::time::Duration;

use lowdiam_proto::internal::frame::Kind;
use lowdiam_proto::internal::membership_client::MembershipClient;
use lowdiam_proto::internal::peer_server::{PeerServer, SERVICE_NAME};
use lowdiam_proto::internal::{Frame, Hello, VERSION};
use lowdiam_proto::{
    Line, LineError, Listener, Security, Speaker, TransportError, connect, describe, parse_url,
};
use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;
use tonic::Code;
use tonic::service::Routes;

use attempt::Site;
use peers::Switchboard;
pub use wire::{Assignment, Instruction, Response, Usage, decode, encode};

/// How long a node waits before it asks to join again.
const REJOIN_PAUSE: Duration = Duration::from_millis(250);

/// How long it waits for a welcome.
const JOIN_PATIENCE: Duration = Duration::from_secs(10);

/// How a node is started.
pub struct Config {
    /// The coordinator's URL.
    pub coordinator: String,
    /// Where it serves other nodes.
    pub listen: SocketAddr,
    /// The URL by which they reach that, if it is another.
    pub advertise: Option<String>,
    /// Its token and certificates.
    pub security: Security,
}

/// Why a node gave up.
#[derive(Debug, thiserror::Error)]
pub enum NodeError {
    /// It cannot listen, or an address is malformed.
    #[error(transparent)]
    Transport(#[from] TransportError),
    /// The coordinator will not have it, for its token or its version.
    #[error("the coordinator refused this node: {0}")]
    Refused(String),
}

/// Runs a node until `stop`. It waits for the coordinator, and joins again whenever it loses it.
pub async fn serve(config: Config, stop: CancellationToken) -> Result<(), NodeError> {
    let listener = Listener::bind(config.listen, &config.security).await?;
    let url = match config.advertise.as_deref() {
        Some(url) if url.contains("://") => url.trim_end_matches('/').to_owned(),
        Some(address) if config.security.identity.is_some() => format!("https://{address}"),
        Some(address) => format!("http://{address}"),
        None => listener.url(),
    };
    parse_url(&url)?;
    tracing::info!(listen = listener.url(), advertise = url, "node started");

    let switchboard = Switchboard::default();
    let peers = PeerServer::with_interceptor(switchboard.clone(), config.security.guard());
    let serving = listener.serve(Routes::new(peers), SERVICE_NAME, stop.clone());
    let membership = stop.run_until_cancelled(stay_joined(&config, &url, &switchboard));
    tokio::try_join!(async { Ok(serving.await?) }, async { membership.await.map_or(Ok(()), Err) })?;
    Ok(())
}

async fn stay_joined(config: &Config, url: &str, switchboard: &Switchboard) -> NodeError {
    let mut last_trouble = String::new();
    loop {
        let trouble = match join(config, url, switchboard).await {
            Ok((mut line, mut site)) => {
                tracing::info!(coordinator = config.coordinator, "joined");
                last_trouble.clear();
                let lost = site.follow(&mut line).await;
                drop(line);
                site.clear().await;
                lost
            }
            Err(Setback::Passing(trouble)) => trouble,
            Err(Setback::Final(error)) => return error,
        }
        .to_string();
        if trouble != last_trouble {
            tracing::warn!(
                coordinator = config.coordinator,
                cause = trouble,
                "waiting for the coordinator"
            );
            last_trouble = trouble;
        }
        sleep(REJOIN_PAUSE).await;
    }
}

enum Setback {
    Passing(LineError),
    Final(NodeError),
}

async fn join(
    config: &Config,
    url: &str,
    switchboard: &Switchboard,
) -> Result<(Line, Site), Setback> {
    let connection = connect(&config.coordinator, &config.security, 6 * JOIN_PATIENCE)
        .map_err(|error| Setback::Final(error.into()))?;
    let hello = Hello { version: VERSION.to_owned(), url: url.to_owned() };
    let (speaker, frames) = Speaker::new(Kind::Hello(hello));
    let greeting = async {
        let mut incoming = MembershipClient::new(connection).join(frames).await?.into_inner();
        Ok::<_, tonic::Status>((incoming.message().await?, incoming))
    };
    match timeout(JOIN_PATIENCE, greeting).await {
        Ok(Ok((Some(Frame { kind: Some(Kind::Welcome(welcome)) }), incoming))) => {
            let patience =
                Duration::from_millis(welcome.timeout_milliseconds.clamp(10, u32::MAX.into()));
            let site =
                Site::new(speaker.clone(), switchboard.clone(), config.security.clone(), patience);
            Ok((Line::new(incoming, speaker, patience), site))
        }
        Ok(Err(status))
            if matches!(status.code(), Code::Unauthenticated | Code::FailedPrecondition) =>
        {
            Err(Setback::Final(NodeError::Refused(describe(&status))))
        }
        Ok(Err(status)) => Err(Setback::Passing(status.into())),
        Ok(Ok(_)) => Err(Setback::Passing(LineError::Closed)),
        Err(_) => Err(Setback::Passing(LineError::Silent(JOIN_PATIENCE))),
    }
}
