//! Every tuning constant of the deterministic clusterings, in both sets, with its reason.
//!
//! b is the number of bits in a rank, and stands for the paper's log n as well.

use lowdiam_graph::Length;

use super::clustering::Splitting;
use super::layers::Method;
use super::rank_bits;
use crate::Constants;

/// The most rounds of adding centres. Each covers most of what the last left over.
pub const CENTRE_ROUNDS: u32 = 8;

/// The share of the radius within which centres cover the graph. Blurs get the rest.
const COVERING_SHARE: f64 = 0.75;

/// How often borders are mended. Rivals take turns, and later passes find little.
const MENDING_PASSES: u32 = 7;

/// A failed try at a layer is followed by one this much wider. So much may a radius be too large.
const WIDENING: f64 = 1.4;

/// The number of bands that section 3 is first tried with. Fewer seldom keep half the vertices.
const FIRST_BANDS: u32 = 4;

/// How many times as patient as there are bands a weak cluster is. It is the paper's ratio.
const PATIENCE_PER_BAND: f64 = 4.0 / 3.0;

/// The constants for one graph.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    pub constants: Constants,
    pub bits: u32,
    pub lightest: Length,
}

impl Tuning {
    pub fn new(constants: Constants, vertices: u32, lightest: Length) -> Self {
        Self { constants, bits: rank_bits(vertices), lightest }
    }

    /// The radius within which centres cover the graph, if all candidates do within `reach`; and
    /// how many rounds thin them out. The paper keeps every candidate.
    pub fn covering(self, radius: Length, reach: Length) -> (Length, u32) {
        match self.constants {
            Constants::Practical => (reach.max(radius.times(COVERING_SHARE)), CENTRE_ROUNDS),
            Constants::Paper => (reach, 0),
        }
    }

    /// The first bit of Theorem 5.1, where distances may grow from `covering` to `radius`.
    ///
    /// The paper gives each of b² blurs in a row three times its radius. Far fewer add up in
    /// practice, so each bit may use all the room but half of what the paper keeps for later ones.
    pub fn first_splitting(self, covering: Length, radius: Length) -> Splitting {
        let (room, bits) = (radius - covering, u64::from(self.bits));
        let (blur_radius, reserve) = match self.constants {
            Constants::Practical => (room, room / (2 * bits)),
            Constants::Paper => (room / (3 * bits * bits), room / bits),
        };
        Splitting { bit: 0, blur_radius, limit: radius - reserve * (bits - 1), reserve }
    }

    /// How many passes mend what Theorem 5.1 leaves split.
    pub fn mending_passes(self) -> u32 {
        if self.constants == Constants::Paper { 0 } else { MENDING_PASSES }
    }

    /// The first try at clusters more than `separation` apart.
    pub fn separating(self, separation: Length) -> Method {
        match self.constants {
            Constants::Practical => Method::Cores { separation, radius: Length::ZERO },
            Constants::Paper => self.carving(separation),
        }
    }

    /// The first try at clusters that no edge joins, where all edges have one length.
    pub fn separating_by_hops(self) -> Method {
        bands(match self.constants {
            Constants::Practical => FIRST_BANDS,
            // Each bit loses a share of 1/4b to weak clusters and 1/3b to bands: half is left.
            Constants::Paper => 3 * self.bits,
        })
    }

    /// The first try at clusters that hold balls of radius `ball`.
    pub fn covering_balls(self, ball: Length) -> Method {
        match self.constants {
            Constants::Practical => Method::Hulls { ball, radius: Length::ZERO },
            Constants::Paper => self.padding(ball),
        }
    }

    /// What to try after `method` has served less than half of the vertices.
    pub fn widen(self, method: Method) -> Method {
        // Spread centres promise nothing, so they give way before the theorems' radii are reached.
        let wider = |radius: Length, distance: Length| {
            let wider = radius.times(WIDENING).max(radius + self.lightest).max(distance);
            (wider <= distance * u64::from(self.bits).pow(3)).then_some(wider)
        };
        match method {
            Method::Cores { separation, radius } => wider(radius, separation)
                .map_or(self.carving(separation), |radius| Method::Cores { separation, radius }),
            Method::Hulls { ball, radius } => wider(radius, ball * 2)
                .map_or(self.padding(ball), |radius| Method::Hulls { ball, radius }),
            Method::Bands { bands: count, .. } => {
                bands((f64::from(count) * WIDENING).ceil() as u32)
            }
            Method::Carving { separation, levels, patience } => {
                Method::Carving { separation, levels, patience: patience.saturating_mul(2) }
            }
            Method::Padding { ball, blur_radius } => {
                Method::Padding { ball, blur_radius: blur_radius * 2 }
            }
        }
    }

    /// Theorem C.2. A level shrinks clusters to 2/3, and 1.5^1.71 > 2. All levels lose a quarter.
    fn carving(self, separation: Length) -> Method {
        let levels = (self.bits * 171).div_ceil(100) + 2;
        Method::Carving { separation, levels, patience: 4 * levels * self.bits }
    }

    /// Corollary 5.4, which splits a tenth of the balls.
    fn padding(self, ball: Length) -> Method {
        Method::Padding { ball, blur_radius: ball * (160 * u64::from(self.bits)) }
    }
}

fn bands(bands: u32) -> Method {
    Method::Bands { bands, patience: (f64::from(bands) * PATIENCE_PER_BAND).ceil() as u32 }
}
