//! Random draws as functions of seed, step and rank.
//!
//! All vertices share the seed. So each can work out the draw of any vertex whose rank it has
//! learnt, such as its centre's shift or its cluster's coin, without being sent it.

use lowdiam_graph::Rank;

/// The stride of SplitMix64: adding it to the state skips one output.
const STRIDE: u64 = 0x9e37_79b9_7f4a_7c15;

/// Output number `index` of the SplitMix64 stream that starts at `state`. It is spelt out because
/// seeding `rand_xoshiro`'s is a call that does not inline, and takes several times as long.
#[inline]
fn output(state: u64, index: u64) -> u64 {
    let word = state.wrapping_add(index.wrapping_add(1).wrapping_mul(STRIDE));
    let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}

/// The steps of one phase that need random numbers.
#[derive(Debug)]
pub struct Draws {
    stream: u64,
    step: u64,
}

impl Draws {
    /// The draws of the phase with this `number` in the run with this `seed`.
    pub fn new(seed: u64, number: u32) -> Self {
        Self { stream: output(output(seed, 0), number.into()), step: 0 }
    }

    /// Fresh random numbers for all vertices.
    pub fn step(&mut self) -> Draw {
        self.step += 1;
        Draw(output(self.stream, self.step))
    }
}

/// One random number for each rank, to be read in one of several ways.
#[derive(Clone, Copy, Debug)]
pub struct Draw(u64);

impl Draw {
    /// 64 uniform bits. No two ranks get the same.
    #[inline]
    pub fn word(self, rank: Rank) -> u64 {
        output(self.0, rank.get().into())
    }

    /// Uniform in [0, 1).
    #[inline]
    pub fn uniform(self, rank: Rank) -> f64 {
        (self.word(rank) >> 11).cast_signed() as f64 / (1_u64 << 53) as f64
    }

    /// Whether [`uniform`](Self::uniform) is below `probability`, with no float for each rank.
    pub fn chance(self, probability: f64) -> impl Fn(Rank) -> bool + Copy + Sync {
        let limit = (probability * (1_u64 << 53) as f64).ceil() as u64;
        move |rank| self.word(rank) >> 11 < limit
    }

    /// A fair coin.
    #[inline]
    pub fn coin(self, rank: Rank) -> bool {
        self.word(rank) >> 63 == 1
    }

    /// Exponential with parameter `rate`, truncated to [0, 1]: Definition 4 of Dou et al.
    pub fn truncated_exponential(self, rate: f64) -> impl Fn(Rank) -> f64 + Copy + Sync {
        let mass = 1.0 - libm::exp(-rate);
        move |rank| (-libm::log(1.0 - mass * self.uniform(rank)) / rate).min(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generator_is_splitmix64() {
        // The first outputs of Vigna's reference code for the state 1234567.
        assert_eq!(output(1234567, 0), 6457827717110365317);
        assert_eq!(output(1234567, 2), 9817491932198370423);
    }

    #[test]
    fn draws_are_pinned() {
        let draw = Draws::new(7, 3).step();
        let rank = Rank::new(11);
        assert_eq!(draw.word(rank), 12314077044498232143);
        assert_eq!(draw.truncated_exponential(5.0)(rank), 0.21756388127968623);
    }

    #[test]
    fn a_chance_agrees_with_the_uniform_draw_at_its_very_value() {
        let draw = Draws::new(2, 0).step();
        for rank in (0..1000).map(Rank::new) {
            let value = draw.uniform(rank);
            assert!(!draw.chance(value)(rank) && draw.chance(value.next_up())(rank));
        }
    }

    #[test]
    fn truncated_exponentials_follow_their_distribution() {
        let sample = Draws::new(1, 0).step().truncated_exponential(3.0);
        for point in [0.05, 0.3, 0.9] {
            let below = (0..100_000).filter(|&rank| sample(Rank::new(rank)) < point).count();
            let expected = (1.0 - libm::exp(-3.0 * point)) / (1.0 - libm::exp(-3.0));
            assert!((below as f64 / 1e5 - expected).abs() < 0.005, "{below} below {point}");
        }
    }
}
