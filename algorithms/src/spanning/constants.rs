//! Every tuning constant of the spanning trees and the embedding, in both sets, with its reason.
//!
//! b is the number of bits in a rank, and stands for the paper's log n as well.

use lowdiam_graph::{Graph, Length};

use super::embedding::islands;
use super::phase::Phase;
use super::tree::{Cuts, Star};
use crate::Constants;
use crate::deterministic::rank_bits;

/// The least radius of a practical ball, as a share of R. The ball and the cones each have half as
/// much room, so radii shrink to the paper's 3/4. Other shares measure about the same.
const BALL: f64 = 0.5;

/// λ over 1 + ln n for practical head starts. Theorem 4 of Dou et al. has 2, which makes the cones
/// narrow and many.
const RATE: f64 = 0.25;

/// A practical star stands if it cuts at most so many times b Σ μ(e) ℓ(e) / R. That is less than
/// blurring can promise, and seldom exceeded.
const ALLOWANCE_PER_BIT: u32 = 8;

/// The limit on the size of a fragment that joins another grows by this factor in each round. With
/// 2 the trees are no better, and take a third more rounds.
const GROWTH: u64 = 3;

/// The partitions of a practical embedding, for each bit of a rank.
const PARTITIONS_PER_BIT: u32 = 6;

/// But no more than these. Each takes a word at every vertex, and more gain little.
const MAX_PARTITIONS: u32 = 72;

/// For how many of the other axes those of the finest partition count together. With less, two
/// leaves of one vertex come too close; with more, all distant pairs do.
const POINTS_WEIGHT: u32 = 8;

/// The same for the islands.
const ISLANDS_WEIGHT: u32 = 8;

/// The constants for one graph.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    constants: Constants,
    bits: u32,
}

impl Tuning {
    pub fn new(graph: &Graph, constants: Constants) -> Self {
        Self { constants, bits: rank_bits(graph.vertex_count() as u32) }
    }

    pub fn is_practical(self) -> bool {
        self.constants == Constants::Practical
    }

    pub fn random_star(self) -> Star {
        self.star(Cuts::Random { rate: if self.is_practical() { RATE } else { 2.0 } })
    }

    pub fn deterministic_star(self) -> Star {
        let star = self.random_star();
        let allowance = if self.is_practical() { ALLOWANCE_PER_BIT * self.bits } else { 0 };
        // Theorem 5.1 gives each of b² blurs in a row three times its radius.
        let blur = star.cone_room / f64::from(3 * self.bits * self.bits);
        self.star(Cuts::Deterministic { allowance, blur })
    }

    fn star(self, cuts: Cuts) -> Star {
        match self.constants {
            Constants::Practical => {
                Star { ball: BALL, ball_room: BALL / 2.0, cone_room: BALL / 2.0, cuts }
            }
            Constants::Paper => {
                let epsilon = 1.0 / f64::from(self.bits.max(10));
                Star {
                    ball: 2.0 / 3.0,
                    ball_room: epsilon / 100.0,
                    cone_room: epsilon / 20.0,
                    cuts,
                }
            }
        }
    }

    /// The limit in a `round` of merging. Grids and roads are done in fewer than b rounds.
    pub fn size_limit(self, round: u32) -> Option<u64> {
        (round < self.bits + 2).then(|| GROWTH.saturating_pow(round))
    }

    pub fn points(self) -> Phase {
        match self.constants {
            Constants::Practical => {
                Phase::Points { axes: self.short_code(), weight: POINTS_WEIGHT }
            }
            Constants::Paper => Phase::Points { axes: self.code(), weight: self.partitions() },
        }
    }

    /// The islands of the scale after the `last`.
    pub fn islands(self, last: Length) -> Phase {
        let scale = last * islands::GROWTH;
        Phase::Islands { scale, axes: self.short_code(), weight: ISLANDS_WEIGHT }
    }

    /// The partitions of a practical embedding, or of one of the paper's covers. A ball is split
    /// by at most a third of t, since 2^(t/3) > 1.1^t n.
    pub fn partitions(self) -> u32 {
        match self.constants {
            Constants::Practical => (PARTITIONS_PER_BIT * self.bits).min(MAX_PARTITIONS),
            Constants::Paper => 6 * self.bits,
        }
    }

    /// The first partition of a cover by Theorem 5.5. Each splits a tenth of the balls' weight.
    pub fn cover(self, radius: Length) -> Phase {
        let blur_radius = radius * (160 * u64::from(self.bits));
        Phase::Cover { radius, blur_radius, left: self.partitions(), axes: self.code() }
    }

    /// The length of codewords that differ in more than b bits, as Theorem A.4 asks.
    fn code(self) -> u32 {
        16 * self.digits()
    }

    /// With a byte more than a rank has digits, two codewords differ in eight bits.
    fn short_code(self) -> u32 {
        8 * (self.digits() + 1)
    }

    fn digits(self) -> u32 {
        self.bits.div_ceil(4)
    }
}
