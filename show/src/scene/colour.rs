//! Opaque colours, and those that all pictures share.

use std::fmt;

use serde::{Serialize, Serializer};

/// Red, green and blue. It prints as in CSS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const INK: Self = Self::hex(0x1f2328);
    pub const FAINT_INK: Self = Self::hex(0x59636e);
    pub const GRID: Self = Self::hex(0xe4e7eb);

    pub const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour this `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self([0, 1, 2].map(|part| {
            let (from, to) = (f64::from(self.0[part]), f64::from(other.0[part]));
            (from + share * (to - from)).round() as u8
        }))
    }

    /// The colour this `share` of the way through two or more evenly spaced `stops`.
    pub fn along(stops: &[Self], share: f64) -> Self {
        let place = share * (stops.len() - 1) as f64;
        let stop = (place as usize).min(stops.len() - 2);
        stops[stop].towards(stops[stop + 1], place - stop as f64)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}

impl Serialize for Colour {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
