//! Random draws that depend on the seed alone.
//!
//! `rand`'s ranges and shuffles may change between its versions, so these use only raw words.

use std::ops::{Range, RangeInclusive};

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub(super) struct Draws(Xoshiro256PlusPlus);

impl Draws {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// A whole number in `range`, which is not empty. Each has its share to within 2⁻⁶⁴.
    pub fn whole(&mut self, range: RangeInclusive<u64>) -> u64 {
        let choices = u128::from(range.end() - range.start()) + 1;
        range.start() + ((u128::from(self.0.next_u64()) * choices) >> 64) as u64
    }

    pub fn real(&mut self, range: Range<f64>) -> f64 {
        let fraction = (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64;
        range.start + fraction * (range.end - range.start)
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.whole(0..=last as u64) as usize);
        }
    }
}
