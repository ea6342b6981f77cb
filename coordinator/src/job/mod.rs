//! What a user asks for, in the input's own ids and units.

mod plan;
mod task;
mod validate;

use lowdiam_node::Model;
use serde::{Deserialize, Serialize};

pub(crate) use plan::Work;
pub use task::{Decompose, Method, Task, TreeAlgorithm};
pub(crate) use validate::validate_model;

/// What carries out a computation. The result is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Engine {
    /// One task for each vertex, passing messages in rounds, which are counted.
    #[default]
    Actors,
    /// Shared-memory code. It is much faster, and has no rounds to count.
    Direct,
}

/// A computation on a graph.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    /// What to compute.
    pub task: Task,
    /// Decides every random draw.
    pub seed: u64,
    /// What to compute it with.
    pub engine: Engine,
    /// The limits that actors work under.
    pub model: Model,
    /// Whether their searches use the global channel.
    pub shortcuts: bool,
}

impl Job {
    /// How many times the job runs its plan.
    pub fn trials(&self) -> u32 {
        if let Task::Measure { trials, .. } = self.task { trials } else { 1 }
    }
}
