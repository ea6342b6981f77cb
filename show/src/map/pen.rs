//! How an edge or a vertex looks.

use serde::Serialize;

use crate::scene::Colour;

/// Ten hues that are easy to tell apart. Black and grey are left for cuts and for what is left out.
const PALETTE: [u32; Pen::HUES] = [
    0x2f7ed8, 0xf28522, 0x2ba35a, 0xe0434b, 0x8f63c9, 0x12aeba, 0xd9ae0b, 0xe566b4, 0x9c6644,
    0x86b223,
];

/// From dark blue through red to yellow, lighter all the way, so that it also reads in grey.
const RAMP: [u32; 6] = [0x1c1a78, 0x6a1fa2, 0xb12f8c, 0xe0605e, 0xf79a34, 0xe9cb22];

/// Pens are drawn in their order, and so by depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Pen {
    pub depth: Depth,
    /// The width, in tenths of the usual one.
    pub weight: u8,
    pub colour: Colour,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Depth {
    /// What is only there for orientation.
    Ground,
    /// Part of an area, which gets a pale wash of the same colour.
    Zone,
    Line,
    /// A vertex that is always shown, as a ring.
    Marker,
}

impl Pen {
    /// How many hues are preferred.
    pub const HUES: usize = 10;
    /// How many steps the ramp has.
    pub const SHADES: usize = 16;

    pub const FAINT: Self = Self { depth: Depth::Ground, weight: 8, colour: Colour::hex(0xc3c9d0) };
    pub const CUT: Self = Self::line(Colour::INK, 13);
    pub const MANY_CUT: Self = Self { colour: Colour::hex(0x969ea8), ..Self::FAINT };
    pub const MARKER: Self = Self { depth: Depth::Marker, weight: 10, colour: Colour::INK };

    pub const fn line(colour: Colour, weight: u8) -> Self {
        Self { depth: Depth::Line, weight, colour }
    }

    /// The pen of an area. Beyond the palette come its hues again, darker and darker.
    pub fn zone(hue: usize) -> Self {
        let darkness = 1.0 - 1.0 / (1.0 + 0.4 * (hue / Self::HUES) as f64).sqrt();
        let colour = Colour::hex(PALETTE[hue % Self::HUES]).towards(Colour::INK, darkness);
        Self { depth: Depth::Zone, weight: 10, colour }
    }

    /// The pen for a value this `share` of the way from the least to the greatest.
    pub fn shade(share: f64) -> Self {
        let step = ((share * Self::SHADES as f64) as usize).min(Self::SHADES - 1);
        let colour = Colour::along(&RAMP.map(Colour::hex), step as f64 / (Self::SHADES - 1) as f64);
        Self { colour, ..Self::zone(0) }
    }

    /// All of those.
    pub fn shades() -> impl Iterator<Item = Self> {
        (0..Self::SHADES).map(|step| Self::shade(step as f64 / Self::SHADES as f64))
    }

    /// The colour of the area around it.
    pub fn wash(self) -> Colour {
        self.colour.towards(Colour::WHITE, 0.8)
    }
}
