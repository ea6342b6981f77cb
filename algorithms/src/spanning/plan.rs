//! Which phase of a spanning tree or an embedding follows which.

use lowdiam_graph::{Graph, Length};

use super::constants::Tuning;
use super::phase::{Entrant, Phase};
use super::state::State;
use super::tree::Star;
use crate::Constants;
use crate::draws::Draws;
use crate::network::Network;

/// A whole computation, as a rule that picks each phase from the outcome of the last.
#[derive(Clone, Copy, Debug)]
pub struct Plan(Goal);

#[derive(Clone, Copy, Debug)]
enum Goal {
    MinimumTree,
    Tree { star: Star, tuning: Tuning },
    Embedding { lightest: Length, total: Length, tuning: Tuning },
}

impl Plan {
    /// A minimum spanning forest, for [`State::tree`].
    pub fn minimum_tree() -> Self {
        Self(Goal::MinimumTree)
    }

    /// A random spanning forest of low stretch, for [`State::tree`].
    ///
    /// With the paper's constants it is that of the star decompositions. With the practical ones,
    /// each component gets a minimum spanning tree or a tree of merged fragments instead, if that
    /// has a lower mean stretch. The mean is weighted by the edges' importances.
    pub fn low_stretch_tree(graph: &Graph, constants: Constants) -> Self {
        let tuning = Tuning::new(graph, constants);
        Self(Goal::Tree { star: tuning.random_star(), tuning })
    }

    /// The same as [`low_stretch_tree`](Self::low_stretch_tree), but it draws no random number.
    pub fn deterministic_tree(graph: &Graph, constants: Constants) -> Self {
        let tuning = Tuning::new(graph, constants);
        Self(Goal::Tree { star: tuning.deterministic_star(), tuning })
    }

    /// An embedding into ℓ1, for [`State::into_embedding`]. It draws no random number.
    pub fn embedding(graph: &Graph, constants: Constants) -> Self {
        let (lightest, total) =
            (graph.lightest().unwrap_or(Length::INFINITE), graph.total_length());
        Self(Goal::Embedding { lightest, total, tuning: Tuning::new(graph, constants) })
    }

    /// The phase after the `last` and what that returned, or the first. `None` once the result
    /// stands.
    pub fn next(&self, last: Option<(Phase, u64)>) -> Option<Phase> {
        let Some(last) = last else { return Some(Phase::Components) };
        match self.0 {
            Goal::MinimumTree => None,
            Goal::Tree { star, tuning } => next_for_tree(star, tuning, last),
            Goal::Embedding { lightest, total, tuning } => {
                next_for_embedding(lightest, total, tuning, last)
            }
        }
    }

    /// Runs all phases on an engine that holds the whole graph.
    pub fn run<N: Network>(&self, net: &mut N, seed: u64) -> Result<State, N::Error> {
        let (mut state, mut last, mut number) = (State::default(), None, 0);
        while let Some(phase) = self.next(last) {
            last = Some((phase, phase.run(net, &mut Draws::new(seed, number), &mut state)?));
            number += 1;
        }
        Ok(state)
    }
}

fn next_for_tree(star: Star, tuning: Tuning, last: (Phase, u64)) -> Option<Phase> {
    let merge = |round| Phase::Merge { round, size_limit: tuning.size_limit(round) };
    Some(match last {
        (Phase::Components, _) if tuning.is_practical() => Phase::Contest(Entrant::Minimum),
        (Phase::Components | Phase::Contest(Entrant::Minimum), _) => Phase::Paths,
        (Phase::Paths, _) | (Phase::Star(_), 1..) => Phase::Star(star),
        (Phase::Star(_), 0) if tuning.is_practical() => Phase::Contest(Entrant::Stars),
        (Phase::Contest(Entrant::Stars), _) => merge(0),
        (Phase::Merge { .. }, 0) => Phase::Contest(Entrant::Merged),
        (Phase::Merge { round, .. }, _) => merge(round.saturating_add(1)),
        _ => return None,
    })
}

fn next_for_embedding(
    lightest: Length,
    total: Length,
    tuning: Tuning,
    last: (Phase, u64),
) -> Option<Phase> {
    let cover = |radius| (radius <= total).then(|| tuning.cover(radius));
    match last {
        (Phase::Components, _) => Some(tuning.points()),
        (Phase::Points { .. }, _) if tuning.is_practical() => Some(tuning.islands(lightest)),
        (Phase::Islands { scale, .. }, 1..) => Some(tuning.islands(scale)),
        (Phase::Islands { .. }, 0) => Some(Phase::Tour),
        (Phase::Tour, _) => Some(Phase::Axis { number: 0, count: tuning.partitions() }),
        (Phase::Axis { number, count }, _) => {
            (number < count.saturating_sub(1)).then(|| Phase::Axis { number: number + 1, count })
        }
        (Phase::Points { .. }, _) => cover(lightest),
        (Phase::Cover { radius, blur_radius, left: left @ 2.., axes }, 1..) => {
            Some(Phase::Cover { radius, blur_radius, left: left - 1, axes })
        }
        (Phase::Cover { radius, .. }, _) => cover(radius * 2),
        _ => None,
    }
}
