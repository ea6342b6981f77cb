//! `lowdiam coordinator` and `lowdiam node`: the processes of a cluster.

use std::io::Write;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use lowdiam_coordinator::server::{self, Limits};
use lowdiam_node::service;
use tokio::runtime::Builder;
use tokio_util::sync::CancellationToken;

use crate::failure::Failure;
use crate::security::{ListenerFlags, address};

/// How long a process that has stopped serving waits for its threads.
const EXIT_PATIENCE: Duration = Duration::from_secs(1);

/// Serve the gRPC API, and run its jobs on the nodes that join
///
/// Jobs are kept under --state, and go on after a node fails or the coordinator restarts. Once it
/// listens, the coordinator prints its URL on standard output. SIGTERM stops it at a checkpoint.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam coordinator --state state
  lowdiam coordinator --listen 0.0.0.0:7400 --state /var/lib/lowdiam --token-file token

A TIME is a number of seconds, or has a unit: 500ms, 90s, 12h, 7d.")]
pub struct Coordinator {
    /// Where to listen for clients and nodes
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:7400", value_parser = address)]
    listen: SocketAddr,

    /// The folder for graphs, jobs, checkpoints and results
    #[arg(long, value_name = "DIR")]
    state: PathBuf,

    #[command(flatten)]
    security: ListenerFlags,

    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Limits")]
struct LimitFlags {
    /// The most bytes in an upload, before unpacking and after
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_upload_bytes)]
    max_upload_bytes: u64,

    /// The most uploads under way at once
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_uploads)]
    #[arg(value_parser = value_parser!(u32).range(1..=1_000_000))]
    max_uploads: u32,

    /// The most jobs that are queued or running
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_queue)]
    max_queue: u32,

    /// Fail a job after so many attempts in a row that got no further
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_attempts)]
    #[arg(value_parser = value_parser!(u32).range(1..))]
    max_attempts: u32,

    /// End a stream that a client leaves unwritten or unread for so long
    #[arg(long, value_name = "TIME", value_parser = timeout, default_value_t = Limits::default().idle_timeout.into())]
    idle_timeout: humantime::Duration,

    /// Drop a node that is silent for so long
    #[arg(long, value_name = "TIME", value_parser = timeout, default_value_t = Limits::default().node_timeout.into())]
    node_timeout: humantime::Duration,

    /// The least time between two checkpoints of a job; 0 saves one after every phase
    #[arg(long, value_name = "TIME", value_parser = time, default_value_t = Limits::default().checkpoint_interval.into())]
    checkpoint_interval: humantime::Duration,

    /// How long the running job has to reach a checkpoint after SIGTERM
    #[arg(long, value_name = "TIME", value_parser = time, default_value_t = Limits::default().drain_timeout.into())]
    drain_timeout: humantime::Duration,

    /// Delete jobs so long after they end, and graphs that old with no job [default: never]
    #[arg(long, value_name = "TIME", value_parser = timeout)]
    expire_after: Option<humantime::Duration>,
}

impl Coordinator {
    pub fn run(self) -> Result<(), Failure> {
        let Self { listen, state, security, limits: flags } = self;
        let limits = Limits {
            max_upload_bytes: flags.max_upload_bytes,
            max_uploads: flags.max_uploads,
            max_queue: flags.max_queue,
            max_attempts: flags.max_attempts,
            idle_timeout: flags.idle_timeout.into(),
            node_timeout: flags.node_timeout.into(),
            checkpoint_interval: flags.checkpoint_interval.into(),
            drain_timeout: flags.drain_timeout.into(),
            expire_after: flags.expire_after.map(Into::into),
        };
        let config = server::Config { listen, state, security: security.load()?, limits };
        let announce = |url: &str| drop(writeln!(std::io::stdout(), "{url}"));
        until_signal(Builder::new_multi_thread(), async |stop| {
            Ok(server::serve(config, stop, announce).await?)
        })
    }
}

/// Join a coordinator, and host a share of each job's vertices
///
/// A node can start before its coordinator, and joins again whenever it loses it. It keeps one core
/// busy, so start one for each core.
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam node --coordinator http://127.0.0.1:7400
  lowdiam node --coordinator http://head:7400 --listen 0.0.0.0:7401 --token-file token")]
pub struct Node {
    /// The coordinator to join
    #[arg(long, value_name = "URL")]
    coordinator: String,

    /// Where to listen for other nodes; port 0 is any free one
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:0", value_parser = address)]
    listen: SocketAddr,

    /// Where other nodes reach this one [default: --listen, with the address that the coordinator
    /// sees in place of 0.0.0.0]
    #[arg(long, value_name = "URL")]
    advertise: Option<String>,

    /// Exit as soon as standard input closes
    #[arg(long, hide = true)]
    exit_with_input: bool,

    #[command(flatten)]
    security: ListenerFlags,
}

impl Node {
    pub fn run(self) -> Result<(), Failure> {
        let Self { coordinator, listen, advertise, exit_with_input, security } = self;
        if exit_with_input {
            std::thread::spawn(|| {
                std::io::copy(&mut std::io::stdin(), &mut std::io::sink()).ok();
                std::process::exit(0);
            });
        }
        let config = service::Config { coordinator, listen, advertise, security: security.load()? };
        // One thread for all streams: a batch then changes hands as seldom as it can.
        until_signal(Builder::new_current_thread(), async |stop| {
            Ok(service::serve(config, stop).await?)
        })
    }
}

/// Runs a service with a token that SIGTERM and Ctrl-C cancel.
fn until_signal(
    mut runtime: Builder,
    serve: impl AsyncFnOnce(CancellationToken) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let runtime = runtime.enable_all().build().map_err(Failure::Runtime)?;
    let served = runtime.block_on(async {
        let stop = CancellationToken::new();
        let (signal, guard) = (signal().map_err(Failure::Runtime)?, stop.clone().drop_guard());
        tokio::spawn(async move {
            signal.await;
            tracing::info!("told to stop");
            drop(guard);
        });
        serve(stop).await
    });
    runtime.shutdown_timeout(EXIT_PATIENCE);
    served
}

#[cfg(unix)]
fn signal() -> std::io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut terminate, mut interrupt) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    Ok(async move {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn signal() -> std::io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}

/// Longer than this is as good as for ever, and still fits every clock.
const LONGEST_TIME: Duration = Duration::from_secs(100 * 365 * 24 * 3600);

fn time(text: &str) -> Result<humantime::Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let time = seconds.map_or_else(|| humantime::parse_duration(text), Ok);
    time.map(|time| time.min(LONGEST_TIME).into()).map_err(|cause| cause.to_string())
}

fn timeout(text: &str) -> Result<humantime::Duration, String> {
    Some(time(text)?)
        .filter(|time| time.as_millis() >= 100)
        .ok_or_else(|| "must be at least 100ms".to_owned())
}
