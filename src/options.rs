//! The settings of a run.

use lowdiam_coordinator::{Job, Outcome, Task, default_threads};
use tokio_util::sync::CancellationToken;

use crate::{Algorithm, Constants, Engine, Error, Graph};

/// Which channels vertices have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// Edges, and a global channel to any vertex.
    #[default]
    Hybrid,
    /// Edges alone.
    Congest,
}

/// How to run. The defaults are those of the command line.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) constants: Constants,
    pub(crate) polish: bool,
    seed: u64,
    engine: Engine,
    shortcuts: bool,
    pub(crate) round_limit: Option<u64>,
    model: Model,
    capacity_factor: Option<f64>,
    threads: Option<usize>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The algorithm of a decomposition.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The constants of that algorithm, or of a tree's.
    pub fn constants(self, constants: Constants) -> Self {
        Self { constants, ..self }
    }

    /// Whether to lower a decomposition's cut afterwards, by merging clusters and moving borders.
    /// That keeps the bound and never cuts more, but takes many times as long.
    pub fn polish(self, polish: bool) -> Self {
        Self { polish, ..self }
    }

    /// Decides the random draws; 0 by default. One seed gives one answer, on any
    /// engine, model and number of threads.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// What carries out a decomposition or finds a tree. A vertex program always runs on actors.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// The model that actors work in.
    pub fn model(self, model: Model) -> Self {
        Self { model, ..self }
    }

    /// Whether long searches on actors use the global channel. That gives the same result, in far
    /// fewer rounds on long graphs. It needs the HYBRID model.
    pub fn shortcuts(self, shortcuts: bool) -> Self {
        Self { shortcuts, ..self }
    }

    /// The c in the global channel's capacity of c·⌈log₂ n⌉ messages a round; 1 by default. The
    /// capacity is rounded down, to no less than one message.
    pub fn capacity_factor(self, factor: f64) -> Self {
        Self { capacity_factor: Some(factor), ..self }
    }

    /// The number of threads, from 1 to 256. By default a large graph gets one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Stops a vertex program that is still busy after so many rounds.
    pub fn round_limit(self, rounds: u64) -> Self {
        Self { round_limit: Some(rounds), ..self }
    }

    pub(crate) fn run(&self, graph: &Graph, task: Task) -> Result<Outcome, Error> {
        let Self { seed, engine, shortcuts, .. } = *self;
        let job = Job { task, seed, engine, model: self.limits(), shortcuts };
        let (threads, never) = (self.threads_for(graph), CancellationToken::new());
        lowdiam_coordinator::run(&graph.0, &job, threads, &never, |_, _| {}).map_err(Error::of_job)
    }

    pub(crate) fn limits(&self) -> lowdiam_node::Model {
        let capacity_factor = self.capacity_factor.unwrap_or(1.0);
        match self.model {
            Model::Hybrid => lowdiam_node::Model::Hybrid { capacity_factor },
            Model::Congest => lowdiam_node::Model::Congest,
        }
    }

    pub(crate) fn threads_for(&self, graph: &Graph) -> usize {
        self.threads.unwrap_or_else(|| default_threads(&graph.0))
    }
}
