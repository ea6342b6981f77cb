//! Every tuning constant of the decompositions, in both sets, with its reason.
//!
//! R is the radius D/2, and logarithms are natural. The paper's constants serve its proofs, and cut
//! most edges of any graph that fits a machine. The practical ones spend all of R.

use lowdiam_graph::Length;
use serde::{Deserialize, Serialize};

use super::backbone::Growth;
use super::general::Clustering;
use super::padded::Shifts;
use super::separator::Separator;

/// Which set of constants a decomposition uses. Both keep the hard bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Constants {
    /// Tuned to cut few edges.
    #[default]
    Practical,
    /// As printed in the paper. The shifts of `sampled` and `mpx` are then those of Theorem 4.
    Paper,
}

/// The share of R within which sampled centres cover the graph; shifts get the rest. More would
/// make larger clusters, but weakens the bound on an edge's chance of being cut in proportion.
const COVERING_SHARE: f64 = 0.75;

/// How many paths a piece gets in one phase. With practical constants it gets no more: pieces of
/// planar graphs need far fewer, and one that needs more is better served by Theorem 2.
pub const PATHS_PER_PHASE: u32 = 64;

/// The constants for one radius and number of vertices.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    constants: Constants,
    radius: Length,
    /// ln n, but at least 2, so that ln ln n is positive.
    log_n: f64,
}

/// The parameters of Theorem 3.
#[derive(Clone, Copy, Debug)]
pub struct Separable {
    pub divide: Clustering,
    pub separator: Separator,
    pub growth: Growth,
    pub net_spacing: Length,
    pub refinement: Clustering,
}

impl Tuning {
    pub fn new(constants: Constants, radius: Length, vertices: u32) -> Self {
        Self { constants, radius, log_n: libm::log(vertices.into()).max(2.0) }
    }

    /// Whether pieces go on drawing paths for as long as they are not separated.
    pub fn has_unlimited_paths(self) -> bool {
        self.constants == Constants::Paper
    }

    /// Theorem 4 with every vertex a centre.
    pub fn mpx(self) -> Shifts {
        match self.constants {
            Constants::Practical => Shifts { range: self.radius, rate: self.log_n },
            Constants::Paper => printed_shifts(self.radius / 2, self.log_n),
        }
    }

    /// The covering radius of sampled centres, and their shifts.
    pub fn sampled(self) -> (Length, Shifts) {
        match self.constants {
            Constants::Practical => {
                let covering = self.radius.times(COVERING_SHARE);
                (covering, Shifts { range: self.radius - covering, rate: self.log_n })
            }
            Constants::Paper => (self.radius / 2, printed_shifts(self.radius / 2, self.log_n)),
        }
    }

    /// Theorem 5 with every vertex a centre, as Theorem 2 uses it.
    pub fn general(self) -> Clustering {
        let Self { radius, log_n, .. } = self;
        match self.constants {
            Constants::Practical => {
                // Later iterations must cluster the strips that shrinking leaves, so they stay thin.
                let padding = radius.times(1.0 / (8.0 * log_n));
                let core_radius = radius - padding;
                let shifts = Shifts { range: core_radius, rate: log_n };
                Clustering { shifts, padding, core_radius, radius }
            }
            Constants::Paper => printed_clustering(radius, log_n),
        }
    }

    /// Theorem 3.
    pub fn separable(self) -> Separable {
        match self.constants {
            Constants::Practical => self.practical_separable(),
            Constants::Paper => self.printed_separable(),
        }
    }

    /// A vertex is a ball, a random ball and a blur from a path, and then a net spacing from a
    /// centre. With the shifts and the padding of the refinement, the shares add up to R.
    fn practical_separable(self) -> Separable {
        let Self { radius, log_n, .. } = self;
        let share = |share: f64| radius.times(share);
        let log_log_n = libm::log(log_n);
        let (divide, diameter) = self.division(100.0);
        let padding = share(0.01);
        Separable {
            divide,
            separator: Separator { diameter, ball_radius: share(0.30) },
            growth: Growth {
                ball: Shifts { range: share(0.20), rate: log_log_n },
                blur: share(0.01),
            },
            net_spacing: share(0.28),
            refinement: Clustering {
                shifts: Shifts { range: share(0.20), rate: log_log_n },
                padding,
                core_radius: radius - padding,
                radius,
            },
        }
    }

    /// Appendix F with the pseudo-diameter D/16 that Lemma 6 asks for.
    fn printed_separable(self) -> Separable {
        let Self { radius, log_n, .. } = self;
        let pseudo_diameter = radius / 8;
        let log_log_n = libm::log(log_n);
        let (divide, diameter) = self.division(100.0 * log_n * log_n / 16.0);
        Separable {
            divide,
            separator: Separator { diameter, ball_radius: pseudo_diameter / 100 },
            growth: Growth {
                ball: Shifts { range: pseudo_diameter / 4, rate: 4.0 * log_log_n },
                blur: pseudo_diameter.times(1.0 / (250.0 * log_log_n)),
            },
            net_spacing: pseudo_diameter,
            // A backbone has O(k log⁵ n) net points, and never more than n.
            refinement: printed_clustering(radius, log_n.min(5.0 * log_log_n)),
        }
    }

    /// Theorem 2 for pieces `factor` times as wide as clusters, and their diameter D′. That may well
    /// exceed the graph's total length: shorter shifts would cut more edges.
    fn division(self, factor: f64) -> (Clustering, Length) {
        let radius = self.radius.times(factor).min(Length::MAX_TOTAL * 2);
        (Self { radius, ..self }.general(), radius * 2)
    }
}

/// Step 1 of appendix B, for at most τ centres near a vertex.
fn printed_shifts(range: Length, log_tau: f64) -> Shifts {
    Shifts { range, rate: 2.0 + 2.0 * log_tau }
}

/// Appendix C, whose clusters have a radius of four times its distance parameter.
fn printed_clustering(radius: Length, log_tau: f64) -> Clustering {
    let parameter = radius / 4;
    Clustering {
        shifts: printed_shifts(parameter, log_tau),
        padding: parameter.times(1.0 / (128.0 * log_tau)),
        core_radius: parameter * 3,
        radius,
    }
}
