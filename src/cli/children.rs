//! Node processes that live for one command.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use lowdiam_coordinator::LocalCluster;

use crate::failure::Failure;
use crate::logging::LOG_VARIABLE;
use crate::security::TOKEN_VARIABLE;

/// How long nodes may take to start and join.
const START_PATIENCE: Duration = Duration::from_secs(60);

/// How often to look whether one has died instead.
const LOOK_PAUSE: Duration = Duration::from_millis(100);

/// A coordinator in this process, with its nodes.
///
/// Each node's standard input is a pipe from this process, and it exits when that closes. So no
/// node outlives the command, however the command ends.
pub struct Children {
    pub cluster: LocalCluster,
    processes: Vec<Child>,
}

impl Children {
    pub fn start(nodes: u16) -> Result<Self, Failure> {
        let mut children = Self { cluster: LocalCluster::listen()?, processes: Vec::new() };
        let mut command = Command::new(std::env::current_exe().map_err(Failure::Spawn)?);
        command
            .args(["node", "--coordinator", &children.cluster.url, "--exit-with-input"])
            .env(TOKEN_VARIABLE, &children.cluster.token)
            .env(LOG_VARIABLE, std::env::var_os(LOG_VARIABLE).unwrap_or_else(|| "error".into()))
            .env_remove("LOWDIAM_TOKEN_FILE")
            .env_remove("LOWDIAM_TLS_CA")
            .stdin(Stdio::piped())
            .stdout(Stdio::null());
        for _ in 0..nodes {
            children.processes.push(command.spawn().map_err(Failure::Spawn)?);
        }

        let started = Instant::now();
        while !children.cluster.has(nodes.into(), LOOK_PAUSE) {
            let has_ended = |child: &mut Child| !matches!(child.try_wait(), Ok(None));
            if children.processes.iter_mut().any(has_ended) || started.elapsed() > START_PATIENCE {
                return Err(Failure::Spawn(std::io::Error::other("it did not join")));
            }
        }
        Ok(children)
    }
}

impl Drop for Children {
    fn drop(&mut self) {
        self.processes.iter_mut().for_each(|child| drop(child.kill()));
        self.processes.iter_mut().for_each(|child| drop(child.wait()));
    }
}
