//! The order of the phases of each randomised algorithm.

use lowdiam_graph::{Graph, Length};

use super::constants::{Constants, PATHS_PER_PHASE, Tuning};
use super::phase::Phase;
use super::separator::Separator;
use crate::{Algorithm, polish};

/// A decomposition into clusters of some radius.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    algorithm: Algorithm,
    radius: Length,
    vertices: u32,
    tuning: Tuning,
}

impl Plan {
    pub fn new(graph: &Graph, radius: Length, algorithm: Algorithm, constants: Constants) -> Self {
        let vertices = graph.vertex_count() as u32;
        Self { algorithm, radius, vertices, tuning: Tuning::new(constants, radius, vertices) }
    }

    pub fn next(&self, outcome: Outcome) -> Option<Phase> {
        let Self { algorithm, radius, tuning, .. } = *self;
        Some(match (algorithm, outcome) {
            (Algorithm::Separable, _) => return next_for_separable(tuning, outcome),
            (Algorithm::Mpx, None) => {
                Phase::Shifting { shifts: tuning.mpx(), radius, is_sampled: false }
            }
            (Algorithm::Sampled, None) => self.first_sampling(None),
            (_, Some((Phase::Sampling { covering_radius, .. }, 0))) => {
                let (_, mut shifts) = tuning.sampled();
                shifts.range = shifts.range.min(radius - covering_radius);
                Phase::Shifting { shifts, radius, is_sampled: true }
            }
            (_, Some((Phase::Sampling { probability, covering_radius, has_terminals }, _))) => {
                Phase::Sampling { probability: 2.0 * probability, covering_radius, has_terminals }
            }
            (_, Some((_, 0))) => return None,
            // All of `general`. Shifts alone leave a vertex out only if searches are approximate.
            _ => Phase::Clustering(tuning.general()),
        })
    }

    /// The start of `sampled`. If there are terminals, no vertex is beyond their `reach`.
    pub fn first_sampling(&self, reach: Option<Length>) -> Phase {
        Phase::Sampling {
            probability: 1.0 / f64::from(self.vertices),
            covering_radius: self.tuning.sampled().0.max(reach.unwrap_or_default()),
            has_terminals: reach.is_some(),
        }
    }
}

/// The last phase, and how many vertices it left to deal with.
type Outcome = Option<(Phase, u64)>;

/// What follows a phase of polishing.
pub fn next_for_polish(phase: Phase, cut: u64) -> Option<Phase> {
    let (radius, pass) = match phase {
        Phase::Merge { radius } => (radius, 1),
        Phase::Borders { radius, pass, .. } => (radius, pass + 1),
        _ => return None,
    };
    (cut > 0 && pass <= polish::MAX_PASSES).then_some(Phase::Borders { radius, pass, cut })
}

pub fn next_for_separator(separator: Separator, outcome: Outcome) -> Option<Phase> {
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
