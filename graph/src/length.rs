//! Fixed-point lengths.

use std::iter::Sum;
use std::ops::{Add, Div, Mul, Sub};

use serde::{Deserialize, Serialize};

/// A length or distance, as a whole number of ticks on its graph's scale.
///
/// Arithmetic saturates, so [`Length::INFINITE`] stays infinite under addition.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Length(u64);

impl Length {
    /// No length at all.
    pub const ZERO: Self = Self(0);
    /// The most that the edges of one graph add up to. Sixteen times as much still fits.
    pub const MAX_TOTAL: Self = Self((1 << 60) - 1);
    /// Longer than any path.
    pub const INFINITE: Self = Self(u64::MAX);

    /// The length of so many ticks.
    #[inline]
    pub const fn from_ticks(ticks: u64) -> Self {
        Self(ticks)
    }

    /// The number of ticks.
    #[inline]
    pub const fn ticks(self) -> u64 {
        self.0
    }

    /// This length times `factor`, rounded down. A factor of at most 1 never lengthens it.
    #[inline]
    pub fn times(self, factor: f64) -> Self {
        let product = Self((self.0 as f64 * factor) as u64);
        if factor <= 1.0 { product.min(self) } else { product }
    }
}

impl Add for Length {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Length {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<u64> for Length {
    type Output = Self;

    #[inline]
    fn mul(self, factor: u64) -> Self {
        Self(self.0.saturating_mul(factor))
    }
}

impl Div<u64> for Length {
    type Output = Self;

    #[inline]
    fn div(self, divisor: u64) -> Self {
        Self(self.0 / divisor)
    }
}

impl Sum for Length {
    fn sum<I: Iterator<Item = Self>>(lengths: I) -> Self {
        lengths.fold(Self::ZERO, Add::add)
    }
}
