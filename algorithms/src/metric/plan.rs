//! Which phase follows which.

use lowdiam_graph::{Decimal, Graph};

use super::network::ListNetwork;
use super::{Host, Iteration, Phase, Skeleton, State};
use crate::draws::Draws;
use crate::network::Facts;

/// The ε of the skeleton, unless the user sets it. It gives a spanner of stretch 3.
pub const DEFAULT_EPSILON: f64 = 0.5;

/// Each iteration of a spanner adds at most the graph's total length to a way, and sixteen times
/// that fits the scale. More than ln n iterations do not make it sparser anyway.
const MAX_ITERATIONS: u32 = 15;

/// A whole computation, as a rule that picks each phase from the outcome of the last.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    first: Phase,
}

impl Plan {
    /// The FRT embedding, for [`State::tree`].
    pub fn frt(seed: u64) -> Self {
        Self { first: Phase::LeastElements { seed } }
    }

    /// The embedding by way of a skeleton, for [`State::tree`]. An `epsilon` outside (0, 1] counts
    /// as the nearest that is of use.
    pub fn skeleton_frt(graph: &Graph, epsilon: f64, seed: u64) -> Self {
        let facts = Facts::of(graph);
        let host = Host::Skeleton(Skeleton::new(facts, seed));
        Self::spanner_of(host, Skeleton::size(facts), (1.0 / epsilon.max(0.0)).ceil() as u32)
    }

    /// A spanner for [`State::spanner`], whose stretch is an odd number: 1, or at most `stretch`.
    pub fn spanner(graph: &Graph, stretch: Decimal) -> Self {
        let fits = |&iterations: &u32| Decimal::from(u64::from(2 * iterations - 1)) <= stretch;
        let iterations = (1..=MAX_ITERATIONS).take_while(fits).count() as u32;
        Self::spanner_of(Host::Graph, graph.vertex_count() as f64, iterations)
    }

    fn spanner_of(host: Host, vertices: f64, iterations: u32) -> Self {
        let most = (libm::log(vertices).ceil() as u32).clamp(1, MAX_ITERATIONS);
        Self { first: Phase::Spanner(Iteration { host, number: 1, of: iterations.clamp(1, most) }) }
    }

    /// The phase after the `last` one and the number that it returned, or the first. `None` once
    /// the result stands.
    pub fn next(&self, last: Option<(Phase, u64)>) -> Option<Phase> {
        let Some((phase, remaining)) = last else { return Some(self.first) };
        match phase {
            Phase::Spanner(done) if remaining > 0 && done.number < done.of => {
                Some(Phase::Spanner(Iteration { number: done.number + 1, ..done }))
            }
            Phase::Spanner(Iteration { host: Host::Skeleton(skeleton), of, .. }) => {
                Some(Phase::Broadcast { skeleton, stretch: 2 * of - 1 })
            }
            Phase::Broadcast { skeleton, .. } => Some(Phase::LeastElements { seed: skeleton.seed }),
            Phase::Spanner(_) | Phase::LeastElements { .. } => None,
        }
    }

    /// Runs all phases with the draws of `seed`, on the vertices that `net` holds.
    pub fn run<N: ListNetwork>(&self, net: &mut N, seed: u64) -> Result<State, N::Error> {
        let (mut state, mut last, mut number) = (State::default(), None, 0);
        while let Some(phase) = self.next(last) {
            last = Some((phase, phase.run(net, &mut Draws::new(seed, number), &mut state)?));
            number += 1;
        }
        Ok(state)
    }
}
