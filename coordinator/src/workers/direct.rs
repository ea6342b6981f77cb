//! The direct engine, on a pool of threads.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::{State, Step, Summary};
use lowdiam_graph::Graph;
use lowdiam_node::Costs;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Workers, checked};
use crate::JobError;

pub(crate) struct DirectWorkers<'g> {
    engine: Direct<'g>,
    pool: ThreadPool,
    state: State,
}

impl<'g> DirectWorkers<'g> {
    pub fn new(graph: &'g Graph, threads: usize) -> Result<Self, JobError> {
        let pool = ThreadPoolBuilder::new().num_threads(checked(threads)?.into()).build()?;
        Ok(Self { engine: Direct::new(graph), pool, state: State::default() })
    }
}

impl Workers for DirectWorkers<'_> {
    fn run(&mut self, step: Step) -> Result<(Summary, Option<Costs>), JobError> {
        let Ok(summary) = self.pool.install(|| step.run(&mut self.engine, &mut self.state));
        Ok((summary, None))
    }

    fn copy_state(&mut self) -> Result<State, JobError> {
        Ok(self.state.clone())
    }

    fn replace_state(&mut self, state: State) -> Result<State, JobError> {
        Ok(std::mem::replace(&mut self.state, state))
    }
}
