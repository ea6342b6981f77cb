//! The units of work of tree embeddings and spanners.

use serde::{Deserialize, Serialize};

use super::network::{ListNetwork, Order};
use super::{Host, Iteration, Skeleton, State, frt, spanner};
use crate::draws::Draws;

/// A map from one [`State`] to the next, with all its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the fields are the arguments of the functions that `run` calls")]
pub enum Phase {
    /// One iteration of Baswana and Sen's algorithm.
    Spanner(Iteration),
    /// Tells the skeleton's vertices its spanner, in which they find their lists.
    Broadcast { skeleton: Skeleton, stretch: u32 },
    /// Finds all least-element lists, and from them each vertex's centres.
    LeastElements { seed: u64 },
}

impl Phase {
    /// The phase's name in progress lines and reports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Spanner(Iteration { host: Host::Graph, .. }) => "spanner",
            Self::Spanner(_) => "skeleton spanner",
            Self::Broadcast { .. } => "broadcast",
            Self::LeastElements { .. } => "least elements",
        }
    }

    /// Carries out the phase on the vertices that `net` holds. Returns how many vertices the loop
    /// that it belongs to has yet to deal with.
    pub fn run<N: ListNetwork>(
        self,
        net: &mut N,
        draws: &mut Draws,
        state: &mut State,
    ) -> Result<u64, N::Error> {
        *state = match self {
            Self::Spanner(iteration) => return spanner::iterate(net, draws, iteration, state),
            Self::Broadcast { skeleton, stretch } => {
                let head_start = skeleton.broadcast(net, &state.spanner, stretch)?;
                State { head_start, ..State::default() }
            }
            Self::LeastElements { seed } => {
                let centres = frt::centres(net, Order::new(seed), &state.head_start)?;
                State { centres, ..State::default() }
            }
        };
        Ok(0)
    }
}
