//! Four-byte stand-ins for lengths, while the scale is still unknown.

use crate::Decimal;

/// Set in a key that is an index into the list of long decimals.
const LISTED: u32 = 1 << 31;
/// Any other key has a mantissa of so many bits, and above them an exponent of five.
const MANTISSA_BITS: u32 = 26;
const LOWEST_EXPONENT: i32 = -16;

/// A decimal of up to seven digits, or the place of a longer one.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DecimalKey(u32);

/// The decimals that do not fit in their keys.
#[derive(Clone, Debug, Default)]
pub(super) struct Decimals(Vec<Decimal>);

impl Decimals {
    #[inline]
    pub fn key(&mut self, value: Decimal) -> DecimalKey {
        let exponent = (value.exponent() - LOWEST_EXPONENT) as u32;
        if value.mantissa() < 1 << MANTISSA_BITS && exponent < LISTED >> MANTISSA_BITS {
            return DecimalKey(exponent << MANTISSA_BITS | value.mantissa() as u32);
        }
        self.0.push(value);
        DecimalKey(LISTED | (self.0.len() - 1) as u32)
    }

    /// Takes in the decimals of `other`, and returns what turns its keys into ours.
    pub fn append(&mut self, other: &Self) -> impl Fn(DecimalKey) -> DecimalKey + use<> {
        let before = self.0.len() as u32;
        self.0.extend(&other.0);
        move |DecimalKey(key)| {
            DecimalKey(if key & LISTED == 0 { key } else { key.wrapping_add(before) })
        }
    }

    #[inline]
    pub fn get(&self, DecimalKey(key): DecimalKey) -> Decimal {
        if key & LISTED != 0 {
            return self.0[(key - LISTED) as usize];
        }
        let mantissa = key % (1 << MANTISSA_BITS);
        Decimal::from_parts(mantissa.into(), (key >> MANTISSA_BITS) as i32 + LOWEST_EXPONENT)
    }

    /// Whether keys ran out, which leaves them meaningless.
    pub fn overflowed(&self) -> bool {
        self.0.len() > LISTED as usize
    }
}
