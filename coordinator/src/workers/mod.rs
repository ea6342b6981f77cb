//! What carries out the phases of a job.

mod direct;
mod shards;
mod threads;

use lowdiam_algorithms::{State, Step, Summary};
use lowdiam_graph::Graph;
use lowdiam_node::Costs;

use crate::JobError;
use crate::error::require;
pub(crate) use direct::DirectWorkers;
pub(crate) use shards::{Crew, Shards};
pub(crate) use threads::{setups, spawn};

/// The most threads that a job can ask for. Each shard of actors has a channel to every other.
const MAX_THREADS: usize = 256;

/// The fewest vertices that get a thread unasked. With fewer, threads mostly wait for each other.
const VERTICES_PER_THREAD: usize = 20_000;

/// An engine that holds a graph and its vertices' [`State`], which starts out as the default.
pub trait Workers {
    /// Carries out one phase. Actors tell what it cost.
    fn run(&mut self, step: Step) -> Result<(Summary, Option<Costs>), JobError>;

    /// A copy of the state, by rank.
    fn copy_state(&mut self) -> Result<State, JobError>;

    /// Takes out the state, by rank, and puts `state` in its place.
    fn replace_state(&mut self, state: State) -> Result<State, JobError>;
}

/// As many threads as the machine has cores, and fewer for a small graph.
pub fn default_threads(graph: &Graph) -> usize {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    graph.vertex_count().div_ceil(VERTICES_PER_THREAD).min(cores).clamp(1, MAX_THREADS)
}

fn checked(threads: usize) -> Result<u16, JobError> {
    require((1..=MAX_THREADS).contains(&threads), "the number of threads", "between 1 and 256")?;
    Ok(threads as u16)
}
