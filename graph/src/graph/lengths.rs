//! The lengths of a graph's arcs, in as little memory as they allow.

use crate::Length;

/// What one pass over the edges learns of their lengths.
#[derive(Clone, Default)]
pub(super) struct Summary {
    pub total: Length,
    /// The lightest above zero.
    pub lightest: Option<Length>,
    pub heaviest: Length,
    pub has_zero: bool,
    /// The greatest common divisor of the ticks.
    factor: u64,
}

impl Summary {
    pub fn add(&mut self, length: Length) {
        if length == Length::ZERO {
            self.has_zero = true;
            return;
        }
        self.total = self.total + length;
        self.lightest = Some(self.lightest.map_or(length, |lightest| lightest.min(length)));
        self.heaviest = self.heaviest.max(length);
        self.factor = gcd(length.ticks(), self.factor);
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A length for each arc.
#[derive(Clone)]
pub(super) enum Lengths {
    Equal(Length),
    Narrow { multiples: Box<[u32]>, factor: u64 },
    Wide(Box<[Length]>),
}

impl Lengths {
    /// Room for `arcs` of the lengths that `summary` has seen.
    pub fn narrowest(summary: &Summary, arcs: usize) -> Self {
        let Summary { lightest, heaviest, has_zero, factor, .. } = *summary;
        if lightest.is_none_or(|lightest| lightest == heaviest && !has_zero) {
            Self::Equal(heaviest)
        } else if u32::try_from(heaviest.ticks() / factor).is_ok() {
            Self::Narrow { multiples: vec![0; arcs].into(), factor }
        } else {
            Self::Wide(vec![Length::ZERO; arcs].into())
        }
    }

    #[inline]
    pub fn set(&mut self, arc: usize, length: Length) {
        match self {
            Self::Equal(_) => {}
            Self::Narrow { multiples, factor } => {
                multiples[arc] = (length.ticks() / *factor) as u32
            }
            Self::Wide(lengths) => lengths[arc] = length,
        }
    }

    #[inline]
    pub fn get(&self, arc: usize) -> Length {
        match self {
            Self::Equal(length) => *length,
            Self::Narrow { multiples, factor } => {
                Length::from_ticks(u64::from(multiples[arc]) * factor)
            }
            Self::Wide(lengths) => lengths[arc],
        }
    }
}
