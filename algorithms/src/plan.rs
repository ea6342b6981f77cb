//! Which phase follows which.

use lowdiam_graph::{Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use crate::decompose::constants::{Constants, PATHS_PER_PHASE, Tuning};
use crate::decompose::separator::Separator;
use crate::draws::Draws;
use crate::network::Network;
use crate::{Phase, State, Summary, polish};

/// A way to split a graph into clusters. All keep the bound on diameter, for every seed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Algorithm {
    /// Random shifts on a few sampled centres. It cuts the fewest edges.
    #[default]
    Sampled,
    /// Random shifts with every vertex a centre, after Miller, Peng and Xu. It takes one search.
    Mpx,
    /// Theorem 2 of Dou et al.: shifts, shrinking and blurring, repeated.
    General,
    /// Theorem 3 of Dou et al.: weak separators, backbone clusters and refinement, repeated.
    Separable,
}

/// A whole computation, as a rule that picks each phase from the outcome of the last.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    goal: Goal,
    is_polished: bool,
    seed: u64,
}

#[derive(Clone, Copy, Debug)]
enum Goal {
    OnePhase(Phase),
    Decomposition { algorithm: Algorithm, radius: Length, vertices: u32, tuning: Tuning },
    Separator(Separator),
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

impl Step {
    /// Carries out the phase on the vertices that `net` holds.
    pub fn run<N: Network>(self, net: &mut N, state: &mut State) -> Result<Summary, N::Error> {
        self.phase.run(net, &mut Draws::new(self.seed, self.number), state)
    }
}

impl Plan {
    /// Shortest paths from `source`, left in [`State::clusters`].
    pub fn distances(source: Rank) -> Self {
        Self { goal: Goal::OnePhase(Phase::Search { source }), is_polished: false, seed: 0 }
    }

    /// Clusters of at most this strong `diameter`, left in [`State::clusters`].
    pub fn decomposition(
        graph: &Graph,
        diameter: Length,
        algorithm: Algorithm,
        constants: Constants,
        seed: u64,
    ) -> Self {
        let (radius, total) = (diameter / 2, graph.total_length());
        let vertices = graph.vertex_count() as u32;
        let goal = if radius >= total {
            Goal::OnePhase(Phase::Components)
        } else {
            let tuning = Tuning::new(constants, radius, vertices);
            Goal::Decomposition { algorithm, radius, vertices, tuning }
        };
        Self { goal, is_polished: false, seed }
    }

    /// The same decomposition, and then merges and moves that lower its cut.
    pub fn polished(self) -> Self {
        Self { is_polished: true, ..self }
    }

    /// A weak path separator with balls of `ball_radius`, left in [`State::separator`].
    pub fn separator(graph: &Graph, diameter: Length, ball_radius: Length, seed: u64) -> Self {
        let total = graph.total_length();
        let separator =
            Separator { diameter: diameter.min(total), ball_radius: ball_radius.min(total) };
        Self { goal: Goal::Separator(separator), is_polished: false, seed }
    }

    /// The step after `last`, or the first one. `None` once the result stands.
    pub fn next(&self, last: Option<(Step, Summary)>) -> Option<Step> {
        let outcome = last.map(|(step, summary)| (step.phase, summary.remaining));
        let phase = match self.goal {
            Goal::OnePhase(phase) => last.is_none().then_some(phase),
            Goal::Separator(separator) => next_for_separator(separator, outcome),
            Goal::Decomposition { algorithm, radius, vertices, tuning } => match outcome {
                Some((Phase::Merge { .. } | Phase::Borders { .. }, 0)) => None,
                Some((Phase::Merge { .. }, cut)) => Some(Phase::Borders { radius, pass: 1, cut }),
                Some((Phase::Borders { pass, .. }, cut)) => (pass < polish::MAX_PASSES)
                    .then(|| Phase::Borders { radius, pass: pass + 1, cut }),
                _ => match algorithm {
                    Algorithm::Separable => next_for_separable(tuning, outcome),
                    _ => next_for_shifts(algorithm, radius, vertices, tuning, outcome),
                }
                .or(self.is_polished.then_some(Phase::Merge { radius })),
            },
        }?;
        Some(Step {
            phase,
            number: last.map_or(0, |(step, _)| step.number + 1),
            seed: self.seed,
            shortcuts: false,
        })
    }

    /// Runs all steps on an engine that holds the whole graph.
    pub fn run<N: Network>(&self, net: &mut N) -> Result<State, N::Error> {
        let (mut state, mut last) = (State::default(), None);
        while let Some(step) = self.next(last) {
            last = Some((step, step.run(net, &mut state)?));
        }
        Ok(state)
    }
}

/// The last phase, and how many vertices it left to deal with.
type Outcome = Option<(Phase, u64)>;

fn next_for_shifts(
    algorithm: Algorithm,
    radius: Length,
    vertices: u32,
    tuning: Tuning,
    outcome: Outcome,
) -> Option<Phase> {
    let (covering_radius, shifts) = tuning.sampled();
    Some(match (algorithm, outcome) {
        (Algorithm::Mpx, None) => {
            Phase::Shifting { shifts: tuning.mpx(), radius, is_sampled: false }
        }
        (Algorithm::Sampled, None) => {
            Phase::Sampling { probability: 1.0 / f64::from(vertices), covering_radius }
        }
        (_, Some((Phase::Sampling { .. }, 0))) => {
            Phase::Shifting { shifts, radius, is_sampled: true }
        }
        (_, Some((Phase::Sampling { probability, .. }, _))) => {
            Phase::Sampling { probability: 2.0 * probability, covering_radius }
        }
        (_, Some((_, 0))) => return None,
        // All of `general`. Shifts alone leave a vertex out only if searches are approximate.
        _ => Phase::Clustering(tuning.general()),
    })
}

fn next_for_separator(separator: Separator, outcome: Outcome) -> Option<Phase> {
    match outcome {
        None => Some(Phase::LargestComponent { diameter: separator.diameter }),
        Some((_, 0)) => None,
        Some((phase, _)) => Some(more_paths(separator, phase)),
    }
}

fn next_for_separable(tuning: Tuning, outcome: Outcome) -> Option<Phase> {
    let constants = tuning.separable();
    Some(match outcome {
        Some((phase @ Phase::Divide(_), _)) => more_paths(constants.separator, phase),
        Some((Phase::WeakSeparator { .. }, 0) | (Phase::Inseparable(_), _)) => {
            Phase::Backbone(constants.growth)
        }
        Some((phase @ Phase::WeakSeparator { .. }, _)) if tuning.has_unlimited_paths() => {
            more_paths(constants.separator, phase)
        }
        Some((Phase::WeakSeparator { .. }, _)) => Phase::Inseparable(tuning.general()),
        Some((Phase::Backbone(_), 0)) => Phase::Refinement {
            net_spacing: constants.net_spacing,
            clustering: constants.refinement,
        },
        Some((_, 0)) => return None,
        None | Some(_) => Phase::Divide(constants.divide),
    })
}

/// The batch of paths that follows the `last` phase.
fn more_paths(separator: Separator, last: Phase) -> Phase {
    let first_path = match last {
        Phase::WeakSeparator { first_path, .. } => first_path + PATHS_PER_PHASE,
        _ => 0,
    };
    Phase::WeakSeparator { separator, first_path }
}
