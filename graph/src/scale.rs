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

/// The powers of ten that fit in 64 bits.
const POWERS_OF_TEN: [u64; 20] = {
    let (mut powers, mut place) = ([1; 20], 1);
    while place < powers.len() {
        powers[place] = powers[place - 1] * 10;
        place += 1;
    }
    powers
};

/// A graph's scale, and the greatest power of ten of ticks that divides all its lengths.
#[derive(Clone, Copy)]
pub(crate) struct Fit {
    pub scale: Scale,
    pub grain: u64,
    /// The scale whose tick is a grain.
    coarse: Scale,
}

impl Fit {
    /// One of the graph's lengths, in grains.
    #[inline]
    pub fn grains(self, length: Decimal) -> u64 {
        self.coarse.ceil(length).ticks()
    }
}

impl Scale {
    /// The scale of a graph with these edges.
    pub(crate) fn fitting(lengths: impl Iterator<Item = Decimal> + Clone) -> Fit {
        let positive = lengths.filter(|length| !length.is_zero());
        let finest = positive.clone().map(Decimal::exponent).min().unwrap_or(0);
        let fit = |exponent: i32| {
            let at = |exponent: i32| Self { exponent: exponent as i16, exact: exponent <= finest };
            let grain = POWERS_OF_TEN[(finest - exponent).max(0) as usize];
            let fit = Fit { scale: at(exponent), grain, coarse: at(exponent.max(finest)) };
            let total: Length = positive.clone().map(|length| fit.coarse.ceil(length)).sum();
            (total * grain <= Length::MAX_TOTAL).then_some(fit)
        };
        fit(finest - SPARE_PLACES).unwrap_or_else(|| {
            let leading = positive.clone().filter_map(Decimal::leading_place).max().unwrap_or(0);
            let first_hope = leading - Length::MAX_TOTAL.ticks().ilog10() as i32;
            ((finest - SPARE_PLACES + 1).max(first_hope)..)
                .find_map(fit)
                .expect("at one tick an edge, any graph in memory fits")
        })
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

    /// Appends what [`Scale::display`] shows, several times as fast.
    #[inline]
    pub fn append(self, length: Length, text: &mut Vec<u8>) {
        match self.to_decimal(length) {
            Some(value) => value.append(text),
            None => text.extend_from_slice(b"inf"),
        }
    }

    #[inline]
    fn round(self, value: Decimal, divide: fn(u128, u128) -> u128) -> Length {
        let shift = value.exponent() - i32::from(self.exponent);
        Length::from_ticks(match POWERS_OF_TEN.get(shift as usize) {
            Some(&power) => value.mantissa().saturating_mul(power),
            None => shift_far(value.mantissa(), shift, divide),
        })
    }
}

/// `mantissa` times ten to a `shift` that is negative or vast. Few graphs have such a length.
#[cold]
fn shift_far(mantissa: u64, shift: i32, divide: fn(u128, u128) -> u128) -> u64 {
    match shift {
        ..0 => divide(mantissa.into(), 10_u128.saturating_pow(shift.unsigned_abs())) as u64,
        _ => mantissa.saturating_mul(u64::MAX),
    }
}
