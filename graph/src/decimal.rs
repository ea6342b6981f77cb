//! Decimal numbers as people type them.

use std::cmp::Ordering;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The places that a leading digit may take: those of the finite `f64`s.
const LEADING_PLACES: RangeInclusive<i64> = -324..=308;

/// A non-negative decimal number, free of binary rounding.
///
/// It holds at least 19 significant digits. [`FromStr`] rounds further digits up, as suits a
/// length; [`Decimal::parse_bound`] rounds them down.
///
/// ```
/// # use lowdiam_graph::Decimal;
/// let length: Decimal = "1.25e-1".parse()?;
/// assert_eq!(length.to_string(), "0.125");
/// # Ok::<(), lowdiam_graph::DecimalError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Never ends in a zero unless both fields are zero, so each value has one form.
    mantissa: u64,
    exponent: i32,
}

/// Why a text or a float is no [`Decimal`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecimalError {
    /// It is below zero.
    #[error("the number is negative")]
    Negative,
    /// It is the floating-point NaN.
    #[error("the number is NaN")]
    Nan,
    /// It is an infinity.
    #[error("the number is infinite")]
    Infinite,
    /// It does not spell a number.
    #[error("not a number")]
    NotANumber,
    /// It is too large, or too close to zero.
    #[error("the number is out of range (1e-324 to 1e308)")]
    OutOfRange,
}

#[derive(Clone, Copy, PartialEq)]
enum Rounding {
    Down,
    Up,
}

impl Decimal {
    /// The number 0.
    pub const ZERO: Self = Self { mantissa: 0, exponent: 0 };
    /// The number 1.
    pub const ONE: Self = Self { mantissa: 1, exponent: 0 };

    /// `mantissa` times ten to the `exponent`.
    #[inline]
    pub(crate) fn new(mut mantissa: u64, mut exponent: i32) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        while mantissa.is_multiple_of(10) {
            mantissa /= 10;
            exponent += 1;
        }
        Self { mantissa, exponent }
    }

    /// Undoes [`Decimal::mantissa`] and [`Decimal::exponent`].
    #[inline]
    pub(crate) fn from_parts(mantissa: u64, exponent: i32) -> Self {
        Self { mantissa, exponent }
    }

    /// Appends what [`Display`](fmt::Display) shows, several times as fast.
    pub fn append(self, text: &mut Vec<u8>) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.mantissa).as_bytes();
        let places = self.exponent.unsigned_abs() as usize;
        if self.exponent >= 0 {
            text.extend_from_slice(digits);
            text.resize(text.len() + places, b'0');
        } else {
            let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
            text.extend_from_slice(if whole.is_empty() { b"0" } else { whole });
            text.push(b'.');
            text.resize(text.len() + places - fraction.len(), b'0');
            text.extend_from_slice(fraction);
        }
    }

    /// Parses an upper bound, rounding down any digits that do not fit.
    pub fn parse_bound(text: &str) -> Result<Self, DecimalError> {
        Self::parse(text, Rounding::Down)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// The nearest finite float.
    pub fn to_f64(self) -> f64 {
        // Only std's parser rounds correctly for every exponent.
        let Self { mantissa, exponent } = self;
        let float = format!("{mantissa}e{exponent}").parse::<f64>();
        float.expect("digits and an exponent spell a float").min(f64::MAX)
    }

    /// The significant digits.
    #[inline]
    pub(crate) fn mantissa(self) -> u64 {
        self.mantissa
    }

    /// The place of the last significant digit: 0 for units, -1 for tenths.
    #[inline]
    pub(crate) fn exponent(self) -> i32 {
        self.exponent
    }

    /// The place of the first significant digit. Zero has none.
    pub(crate) fn leading_place(self) -> Option<i32> {
        Some(self.exponent + self.mantissa.checked_ilog10()? as i32)
    }

    fn parse(text: &str, rounding: Rounding) -> Result<Self, DecimalError> {
        let (negative, unsigned) = split_sign(text);
        let (mantissa, exponent) =
            parse_unsigned(unsigned, rounding).ok_or_else(|| why_not(unsigned))?;
        match mantissa.checked_ilog10() {
            None => Ok(Self::ZERO),
            Some(_) if negative => Err(DecimalError::Negative),
            Some(log) if LEADING_PLACES.contains(&exponent.saturating_add(log.into())) => {
                Ok(Self::new(mantissa, exponent as i32))
            }
            Some(_) => Err(DecimalError::OutOfRange),
        }
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.as_bytes() {
        [sign @ (b'-' | b'+'), ..] => (*sign == b'-', &text[1..]),
        _ => (false, text),
    }
}

/// The mantissa and exponent of `text`, if it spells a number.
fn parse_unsigned(text: &str, rounding: Rounding) -> Option<(u64, i64)> {
    let (mut mantissa, mut exponent) = (0_u64, 0_i64);
    let (mut has_digit, mut in_fraction, mut full, mut inexact) = (false, false, false, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => {
                let digit = u64::from(byte - b'0');
                match mantissa.checked_mul(10).and_then(|tens| tens.checked_add(digit)) {
                    Some(longer) if !full => mantissa = longer,
                    _ => {
                        full = true;
                        inexact |= digit != 0;
                        exponent += 1;
                    }
                }
                exponent -= i64::from(in_fraction);
                has_digit = true;
            }
            b'.' if !in_fraction => in_fraction = true,
            b'e' | b'E' => {
                exponent = exponent.saturating_add(parse_exponent(&text[at + 1..])?);
                break;
            }
            _ => return None,
        }
    }
    if inexact && rounding == Rounding::Up {
        (mantissa, exponent) = match mantissa.checked_add(1) {
            Some(next) => (next, exponent),
            None => (mantissa.div_ceil(10), exponent.saturating_add(1)),
        };
    }
    has_digit.then_some((mantissa, exponent))
}

fn parse_exponent(text: &str) -> Option<i64> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let size = digits.parse().unwrap_or(i64::MAX);
    Some(if negative { -size } else { size })
}

fn why_not(text: &str) -> DecimalError {
    match text.parse::<f64>() {
        Ok(float) if float.is_nan() => DecimalError::Nan,
        Ok(float) if float.is_infinite() => DecimalError::Infinite,
        _ => DecimalError::NotANumber,
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    fn from_str(text: &str) -> Result<Self, DecimalError> {
        Self::parse(text, Rounding::Up)
    }
}

impl From<u64> for Decimal {
    #[inline]
    fn from(whole: u64) -> Self {
        Self::new(whole, 0)
    }
}

impl TryFrom<f64> for Decimal {
    type Error = DecimalError;

    /// The shortest decimal that reads back as `float`.
    fn try_from(float: f64) -> Result<Self, DecimalError> {
        format!("{float:e}").parse()
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.exponent == other.exponent {
            return self.mantissa.cmp(&other.mantissa);
        }
        let finest = self.exponent.min(other.exponent);
        // Leading digits in the same place keep the shift below 20.
        let aligned = |number: &Self| {
            u128::from(number.mantissa) * 10_u128.pow(number.exponent.abs_diff(finest))
        };
        (self.leading_place().cmp(&other.leading_place()))
            .then_with(|| aligned(self).cmp(&aligned(other)))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Exact, with no exponent and no trailing zeros. Width, alignment and precision are ignored.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { mantissa, exponent } = *self;
        let places = exponent.unsigned_abs() as usize;
        match (exponent.cmp(&0), 10_u64.checked_pow(exponent.unsigned_abs())) {
            (Ordering::Equal, _) => write!(formatter, "{mantissa}"),
            (Ordering::Greater, _) => write!(formatter, "{mantissa}{:0places$}", 0),
            (Ordering::Less, Some(unit)) => {
                write!(formatter, "{}.{:0places$}", mantissa / unit, mantissa % unit)
            }
            (Ordering::Less, None) => write!(formatter, "0.{mantissa:0places$}"),
        }
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
