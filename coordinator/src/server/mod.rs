//! The coordinator as a service: it takes graphs and jobs, and runs them on the nodes that join.

mod api;
mod attempt;
pub mod convert;
mod limits;
mod replay;
mod scheduler;
mod streams;
mod upload;

use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::Arc;

use lowdiam_proto::internal::membership_server::MembershipServer;
use lowdiam_proto::v1::lowdiam_server::{LowdiamServer, SERVICE_NAME};
use lowdiam_proto::{Listener, Security, SecurityError, TransportError, v1};
use tokio::sync::{Semaphore, watch};
use tokio_util::sync::CancellationToken;
use tonic::service::Routes;
use tonic::service::interceptor::InterceptedService;

use crate::cluster::Members;
use crate::report::PhaseReport;
use crate::store::Store;
pub use crate::store::StoreError;
pub use limits::Limits;

/// How many uploads are read into memory at once.
const PARALLEL_READS: usize = 2;

/// How a coordinator is started.
pub struct Config {
    /// Where it serves clients and nodes.
    pub listen: SocketAddr,
    /// Where it keeps graphs, jobs and results.
    pub state: PathBuf,
    /// Its token and certificates.
    pub security: Security,
    /// What it puts up with.
    pub limits: Limits,
}

/// Why a coordinator cannot run.
#[derive(Debug, thiserror::Error)]
pub enum ServerError {
    /// Its state directory is unusable.
    #[error("{}: {cause}", folder.display())]
    State {
        /// The directory.
        folder: PathBuf,
        /// What is wrong with it.
        cause: StoreError,
    },
    /// It cannot listen.
    #[error(transparent)]
    Transport(#[from] TransportError),
    /// It cannot make a token.
    #[error(transparent)]
    Security(#[from] SecurityError),
    /// Its own description is unusable.
    #[error(transparent)]
    Reflection(#[from] tonic_reflection::server::Error),
    /// It cannot start its threads.
    #[error("cannot start threads: {0}")]
    Runtime(#[source] std::io::Error),
}

/// What the API and the scheduler share.
struct Core {
    store: Store,
    members: Members,
    limits: Limits,
    /// The job that runs, if any. It is marked as changed whenever any job changes.
    running: watch::Sender<Option<Running>>,
    /// Wakes the scheduler for a new job.
    submissions: watch::Sender<()>,
    uploads: Semaphore,
    reads: Semaphore,
    /// The running job is to stop at its next checkpoint.
    draining: CancellationToken,
    /// All streams are to end.
    closing: CancellationToken,
}

/// How the running job stands.
#[derive(Debug, Default)]
struct Running {
    id: String,
    cancel: CancellationToken,
    phase: &'static str,
    trials_done: u32,
    phases: Vec<PhaseReport>,
}

/// Runs a coordinator until `stop`, on a multi-threaded runtime. Once it listens it tells `announce`
/// its URL. At `stop` the running job gets [`Limits::drain_timeout`] to reach a checkpoint.
pub async fn serve(
    Config { listen, state, security, limits }: Config,
    stop: CancellationToken,
    announce: impl FnOnce(&str),
) -> Result<(), ServerError> {
    let listener = Listener::bind(listen, &security).await?;
    let store = Store::open(&state).map_err(|cause| ServerError::State { folder: state, cause })?;
    let closing = CancellationToken::new();
    let core = Arc::new(Core {
        store,
        members: Members::new(limits.node_timeout, security.identity.is_some(), closing.clone()),
        limits,
        running: watch::Sender::default(),
        submissions: watch::Sender::default(),
        uploads: Semaphore::new(limits.max_uploads as usize),
        reads: Semaphore::new(PARALLEL_READS),
        draining: stop,
        closing: closing.clone(),
    });

    let reflection = || {
        tonic_reflection::server::Builder::configure()
            .register_encoded_file_descriptor_set(v1::DESCRIPTORS)
            .register_encoded_file_descriptor_set(lowdiam_proto::HEALTH_DESCRIPTORS)
    };
    let routes =
        Routes::new(LowdiamServer::with_interceptor(api::Api(Arc::clone(&core)), security.guard()))
            .add_service(MembershipServer::with_interceptor(core.members.clone(), security.guard()))
            .add_service(InterceptedService::new(reflection().build_v1()?, security.guard()))
            .add_service(InterceptedService::new(reflection().build_v1alpha()?, security.guard()));

    tracing::info!(url = listener.url(), "coordinator started");
    announce(&listener.url());
    tokio::spawn(scheduler::expire(Arc::clone(&core)));
    tokio::spawn(async move {
        let _close = core.closing.clone().drop_guard();
        scheduler::run(&core).await;
    });
    listener.serve(routes, SERVICE_NAME, closing).await?;
    tracing::info!("coordinator stopped");
    Ok(())
}
