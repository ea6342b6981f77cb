//! The exchange rate between the input's unit and ticks.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{Decimal, Length};

/// Decimal places below the input's finest, so that random delays rarely tie on unit lengths.
const SPARE_PLACES: i32 = 4;

/// The size of one graph's ticks: a power of ten of the input's unit.
///
/// A tick is 10,000 times finer than the finest decimal place that any length uses, unless the
/// lengths would then add up to more than [`Length::MAX_TOTAL`]. In that case it is the finest
/// power of ten at which they do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Scale {
    exponent: i16,
    exact: bool,
}

impl Scale {
    /// The scale of a graph with these edges.
    pub(crate) fn fitting(lengths: impl Iterator<Item = Decimal> + Clone) -> Self {
        let positive = lengths.filter(|length| !length.is_zero());
        let finest = positive.clone().map(Decimal::exponent).min().unwrap_or(0);
        let leading = positive.clone().filter_map(Decimal::leading_place).max().unwrap_or(0);
        let first_hope = leading - Length::MAX_TOTAL.ticks().ilog10() as i32;
        ((finest - SPARE_PLACES).max(first_hope)..)
            .map(|exponent| Self { exponent: exponent as i16, exact: exponent <= finest })
            .find(|scale| {
                let total: Length = positive.clone().map(|length| scale.ceil(length)).sum();
                total <= Length::MAX_TOTAL
            })
            .expect("at one tick an edge, any graph in memory fits")
    }

    /// Whether every edge has exactly its input length. If not, some were rounded up.
    pub fn is_exact(self) -> bool {
        self.exact
    }

    /// The longest length that is at most `value`. Saturates at [`Length::INFINITE`].
    #[inline]
    pub fn floor(self, value: Decimal) -> Length {
        self.round(value, |mantissa, tick| mantissa / tick)
    }

    /// The shortest length that is at least `value`. Saturates at [`Length::INFINITE`].
    #[inline]
    pub fn ceil(self, value: Decimal) -> Length {
        self.round(value, u128::div_ceil)
    }

    /// The length closest to `value`, halves going up. Saturates at [`Length::INFINITE`].
    #[inline]
    pub fn nearest(self, value: Decimal) -> Length {
        self.round(value, |mantissa, tick| (mantissa + tick / 2) / tick)
    }

    /// The float nearest to `length`, in the input's unit.
    pub fn to_f64(self, length: Length) -> f64 {
        self.to_decimal(length).map_or(f64::INFINITY, Decimal::to_f64)
    }

    /// Exactly `length`, in the input's unit, unless it is infinite.
    #[inline]
    pub fn to_decimal(self, length: Length) -> Option<Decimal> {
        (length != Length::INFINITE).then(|| Decimal::new(length.ticks(), self.exponent.into()))
    }

    /// Shows `length` exactly, in the input's unit: no exponent, no trailing zeros, or `inf`.
    pub fn display(self, length: Length) -> impl fmt::Display {
        fmt::from_fn(move |formatter| match self.to_decimal(length) {
            Some(value) => fmt::Display::fmt(&value, formatter),
            None => formatter.write_str("inf"),
        })
    }

    #[inline]
    fn round(self, value: Decimal, divide: impl Fn(u128, u128) -> u128) -> Length {
        let shift = value.exponent() - i32::from(self.exponent);
        let places = shift.unsigned_abs();
        Length::from_ticks(if shift >= 0 {
            value.mantissa().saturating_mul(10_u64.saturating_pow(places))
        } else {
            divide(value.mantissa().into(), 10_u128.saturating_pow(places)) as u64
        })
    }
}
