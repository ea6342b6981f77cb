//! The units of work that a coordinator hands out.

use serde::{Deserialize, Serialize};

use crate::deterministic::{self, Groves};
use crate::draws::Draws;
use crate::metric::network::ListNetwork;
use crate::{BasicPhase, State, metric, spanning};

/// A [`Network`](crate::network::Network) with the further primitives that some algorithms need.
pub trait Engine: Groves + ListNetwork {}

impl<N: Groves + ListNetwork> Engine for N {}

/// A map from one [`State`] to the next, with all its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Phase {
    /// Of a search, a randomised decomposition or polishing.
    Basic(BasicPhase),
    /// Of a deterministic decomposition, or of layers.
    Deterministic(deterministic::Phase),
    /// Of a tree embedding or a spanner.
    Metric(metric::Phase),
    /// Of a spanning tree or an ℓ1 embedding.
    Spanning(spanning::Phase),
}

/// What the driver needs to know of a finished phase. Every shard reports the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The one number that the phase returns: mostly, what its loop has yet to deal with.
    pub remaining: u64,
}

/// A phase at its place in a run, which decides its random draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    /// What to do.
    pub phase: Phase,
    /// How many phases came before.
    pub number: u32,
    /// The seed of the run.
    pub seed: u64,
    /// Whether searches may use the global channel. That changes no result.
    pub shortcuts: bool,
}

impl Phase {
    /// The phase's name in progress lines and reports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Basic(phase) => phase.name(),
            Self::Deterministic(phase) => phase.name(),
            Self::Metric(phase) => phase.name(),
            Self::Spanning(phase) => phase.name(),
        }
    }
}

impl Step {
    /// The random draws of this step.
    pub fn draws(self) -> Draws {
        Draws::new(self.seed, self.number)
    }

    /// Carries out the phase on the vertices that `net` holds.
    pub fn run<N: Engine>(self, net: &mut N, state: &mut State) -> Result<Summary, N::Error> {
        let draws = &mut self.draws();
        let remaining = match self.phase {
            Phase::Basic(phase) => phase.run(net, draws, state)?,
            Phase::Deterministic(phase) => {
                // Between phases the clusters lie where sampling and polishing look for them.
                state.deterministic.clusters = std::mem::take(&mut state.clusters);
                let remaining = phase.run(net, &mut state.deterministic)?;
                state.clusters = std::mem::take(&mut state.deterministic.clusters);
                remaining
            }
            Phase::Metric(phase) => phase.run(net, draws, &mut state.metric)?,
            Phase::Spanning(phase) => phase.run(net, draws, &mut state.spanning)?,
        };
        Ok(Summary { remaining })
    }
}
