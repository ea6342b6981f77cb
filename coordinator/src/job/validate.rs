//! Refuses parameters that suit no graph, or not each other.

use lowdiam_algorithms::Algorithm;
use lowdiam_graph::Decimal;
use lowdiam_node::Model;

use super::{Decompose, Engine, Job, Method, Task, TreeAlgorithm};
use crate::JobError;
use crate::error::require;

/// The most seeds that one measurement tries.
const MAX_TRIALS: u32 = 1_000_000;

impl Job {
    /// Refuses a job that is wrong on any graph.
    pub fn validate(&self) -> Result<(), JobError> {
        validate_model(self.model)?;
        refuse(
            self.shortcuts && self.model == Model::Congest,
            "shortcuts use the global channel, which CONGEST does not have; use the HYBRID model",
        )?;
        refuse(self.shortcuts && self.task.is_directed(), "shortcuts are for undirected graphs")?;
        if let Some(decompose) = self.task.decomposition() {
            decompose.validate(self.engine)?;
        }
        match self.task {
            Task::Separator { diameter, epsilon } => {
                require((0.0..=1.0).contains(&epsilon), "epsilon", "between 0 and 1")?;
                positive(diameter)
            }
            Task::Measure { trials, .. } => {
                let is_in_range = (1..=MAX_TRIALS).contains(&trials);
                require(is_in_range, "the number of trials", "between 1 and 1,000,000")
            }
            Task::Tree { algorithm, epsilon: Some(epsilon), .. } => {
                refuse(
                    algorithm != TreeAlgorithm::SkeletonFrt,
                    "only `skeleton-frt` has an epsilon",
                )?;
                require(epsilon > 0.0 && epsilon <= 1.0, "epsilon", "above 0 and at most 1")
            }
            Task::Spanner { stretch } => {
                require(stretch >= Decimal::ONE, "the stretch", "at least 1")
            }
            _ => Ok(()),
        }
    }
}

impl Decompose {
    fn validate(&self, engine: Engine) -> Result<(), JobError> {
        let is = |algorithm| self.algorithm == Method::Undirected(algorithm);
        refuse(
            self.is_directed() && engine == Engine::Actors,
            "the directed algorithms are sequential, so they do not run on actors; use the direct \
             engine, which is their default",
        )?;
        refuse(
            self.is_directed() && self.polish,
            "only an undirected decomposition can be polished",
        )?;
        refuse(
            !self.is_directed() && self.separation.is_some(),
            "only a directed decomposition has a separation; for undirected clusters that are far \
             apart, use `separate`",
        )?;
        refuse(
            !(self.terminals.is_empty() || is(Algorithm::Sampled) || is(Algorithm::Deterministic)),
            "terminals need the algorithm `sampled` or `deterministic`",
        )?;
        refuse(
            !(self.radii.is_empty() || is(Algorithm::Deterministic)),
            "radii need the algorithm `deterministic`",
        )?;
        refuse(
            !self.radii.is_empty() && self.polish,
            "polishing heeds no radii, and would split the balls; give one or the other",
        )?;
        positive(self.diameter)
    }
}

pub(crate) fn validate_model(model: Model) -> Result<(), JobError> {
    let Model::Hybrid { capacity_factor: factor } = model else { return Ok(()) };
    require(factor > 0.0 && factor.is_finite(), "the capacity factor", "a positive number")
}

fn positive(diameter: Decimal) -> Result<(), JobError> {
    require(!diameter.is_zero(), "the diameter", "positive")
}

fn refuse(is_wrong: bool, cause: &'static str) -> Result<(), JobError> {
    if is_wrong { Err(JobError::Conflict(cause)) } else { Ok(()) }
}
