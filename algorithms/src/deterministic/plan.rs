//! Which deterministic phase follows which.

use lowdiam_graph::{Graph, Length};

use super::clustering::Splitting;
use super::constants::Tuning;
use super::grove::Groves;
use super::layers::Method;
use super::phase::Phase;
use super::state::State;
use crate::Constants;
use crate::network::Facts;

/// A whole computation, as a rule that picks each phase from the outcome of the last.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    goal: Goal,
    tuning: Tuning,
}

#[derive(Clone, Copy, Debug)]
enum Goal {
    Decomposition { radius: Length, total: Length, has_terminals: bool },
    Layers { first: Method, vertices: u64, serves_all: bool },
}

impl Plan {
    /// Clusters of at most this strong `diameter`, for [`State::into_clusters`]. It heeds the
    /// edges' importances and [`State::radii`], and [`State::terminals`] if it `has_terminals`.
    pub fn decomposition(
        graph: &Graph,
        diameter: Length,
        constants: Constants,
        has_terminals: bool,
    ) -> Self {
        let (radius, total) = (diameter / 2, graph.total_length());
        let goal = Goal::Decomposition { radius, total, has_terminals };
        Self { goal, tuning: tuning(graph, constants) }
    }

    /// Clusters more than `separation` apart that hold half of the vertices, for
    /// [`State::layer_rows`]. If it `serves_all`, more such layers follow until each vertex is in one.
    /// The separation is the user's, rounded down.
    pub fn separated(
        graph: &Graph,
        separation: Length,
        serves_all: bool,
        constants: Constants,
    ) -> Self {
        let (tuning, separation) = (tuning(graph, constants), at_least(graph, separation));
        let is_uniform = graph.lightest() == Some(graph.heaviest()) && !graph.has_zero_length();
        let is_one_hop = (graph.heaviest()..graph.heaviest() * 2).contains(&separation);
        let first = match is_uniform && is_one_hop {
            true => tuning.separating_by_hops(),
            false => tuning.separating(separation),
        };
        Self {
            goal: Goal::Layers { first, vertices: graph.vertex_count() as u64, serves_all },
            tuning,
        }
    }

    /// Layers of clusters such that each ball of this `radius` lies whole in one, for
    /// [`State::layer_rows`]. The radius is the user's, rounded down.
    pub fn cover(graph: &Graph, radius: Length, constants: Constants) -> Self {
        let (tuning, vertices) = (tuning(graph, constants), graph.vertex_count() as u64);
        let first = tuning.covering_balls(at_least(graph, radius));
        Self { goal: Goal::Layers { first, vertices, serves_all: true }, tuning }
    }

    /// The phase after the `last` and what that returned, or the first. `None` once the result
    /// stands, or a vertex is found to be too far from every terminal.
    pub fn next(&self, last: Option<(Phase, u64)>) -> Option<Phase> {
        match (self.goal, last) {
            (Goal::Decomposition { radius, total, has_terminals }, _) => {
                self.next_for_decomposition(radius, total, has_terminals, last)
            }
            (Goal::Layers { serves_all, .. }, Some((Phase::Layer { method, unserved }, left))) => {
                if left == unserved {
                    return Some(Phase::Layer { method: self.tuning.widen(method), unserved });
                }
                (serves_all && left > 0).then_some(Phase::Layer { method, unserved: left })
            }
            (Goal::Layers { first, vertices, .. }, _) => {
                Some(Phase::Layer { method: first, unserved: vertices })
            }
        }
    }

    /// Runs all phases on an engine, from a `state` that holds the inputs of its vertices.
    pub fn run<N: Groves>(&self, net: &mut N, mut state: State) -> Result<State, N::Error> {
        let mut last = None;
        while let Some(phase) = self.next(last) {
            last = Some((phase, phase.run(net, &mut state)?));
        }
        Ok(state)
    }

    fn next_for_decomposition(
        &self,
        radius: Length,
        total: Length,
        has_terminals: bool,
        last: Option<(Phase, u64)>,
    ) -> Option<Phase> {
        let first_centres = |reach: Length| {
            // At the total length, one round leaves one centre in each component.
            let (covering, rounds) =
                if radius >= total { (total, 1) } else { self.tuning.covering(radius, reach) };
            (reach <= radius).then_some(Phase::Centres { radius: covering, rounds, has_terminals })
        };
        let mending =
            |pass| (pass < self.tuning.mending_passes()).then_some(Phase::Mending { radius, pass });
        let splitting = match last {
            None if has_terminals => return Some(Phase::Terminals),
            None => return first_centres(Length::ZERO),
            Some((Phase::Terminals, reach)) => return first_centres(Length::from_ticks(reach)),
            Some((Phase::Centres { radius: covering, .. }, 0)) if radius < total => {
                self.tuning.first_splitting(covering, radius)
            }
            Some((Phase::Centres { radius, rounds, .. }, 1..)) => {
                return Some(Phase::Centres {
                    radius,
                    rounds: rounds.checked_sub(1)?,
                    has_terminals,
                });
            }
            Some((Phase::Splitting(Splitting { bit, limit, reserve, .. }), ticks)) => {
                let blur_radius = Length::from_ticks(ticks);
                Splitting { bit: bit + 1, blur_radius, limit: limit + reserve, reserve }
            }
            Some((Phase::Mending { pass, .. }, _)) => return mending(pass + 1),
            Some(_) => return None,
        };
        let can_move = splitting.blur_radius / 2 >= self.tuning.lightest;
        (can_move && splitting.bit < self.tuning.bits)
            .then_some(Phase::Splitting(splitting))
            .or(mending(0))
    }
}

fn tuning(graph: &Graph, constants: Constants) -> Tuning {
    let Facts { vertices, lightest, .. } = Facts::of(graph);
    Tuning::new(constants, vertices, lightest)
}

/// A distance that takes in every path which is within `distance` by the lengths as they were
/// typed.
fn at_least(graph: &Graph, distance: Length) -> Length {
    let distance = (distance + graph.rounding_margin()).min(graph.total_length());
    if Some(distance) < graph.lightest() { Length::ZERO } else { distance }
}
