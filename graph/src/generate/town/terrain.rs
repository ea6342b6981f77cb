//! The lie of the land: where the lattice of a town falls on the map.

use std::f64::consts::TAU;

use super::Site;
use crate::generate::{Draws, Point, distance};

/// The mean side of a block, in metres.
const BLOCK: f64 = 100.0;
/// What the river adds to the distance between its banks, in blocks.
const RIVER_WIDTH: f64 = 1.6;
/// How far a junction strays from its site, in blocks. With the slopes below, every block stays
/// convex, so no streets cross.
const JITTER: f64 = 0.14;

pub(super) struct Terrain {
    /// Vary the spacing of columns and of rows.
    spacing: [Wave; 2],
    /// Bend the columns.
    sway: [Wave; 2],
    /// Bend the rows, and the river with them.
    meander: [Wave; 2],
    /// Make the outline lobed.
    outline: [Wave; 2],
}

impl Terrain {
    /// For a town that is `width` blocks across.
    pub fn new(width: f64, draws: &mut Draws) -> Self {
        let mut waves = |waves: [(f64, f64); 2]| {
            waves.map(|(period, slope)| Wave { period, slope, phase: draws.real(0.0..TAU) })
        };
        let span = width.max(20.0);
        Self {
            spacing: waves([(9.3, 0.22), (11.7, 0.22)]),
            sway: waves([(1.1 * span, 0.25), (17.0, 0.15)]),
            meander: waves([(0.8 * span, 0.4), (19.0, 0.2)]),
            outline: waves([(TAU / 3.0, 0.4), (TAU / 5.0, 0.4)]),
        }
    }

    /// Roughly the distance from the centre, in blocks.
    pub fn remoteness(&self, site: Site) -> f64 {
        let [x, y] = [site.column, site.row].map(f64::from);
        distance([x, y], [0.0; 2]) * (1.0 + sum(&self.outline, libm::atan2(y, x)))
    }

    /// Where the junction at `site` is, in metres from the centre. Each step stretches or shears
    /// along one axis, so none folds the map.
    pub fn locate(&self, site: Site, draws: &mut Draws) -> Point {
        let [mut x, mut y] =
            [site.column, site.row].map(|line| f64::from(line) + draws.real(-JITTER..JITTER));
        x += self.spacing[0].at(x);
        y += self.spacing[1].at(y);
        if site.row < 0 {
            y -= RIVER_WIDTH;
        }
        x += sum(&self.sway, y);
        y += sum(&self.meander, x);
        [x * BLOCK, y * BLOCK]
    }
}

/// A sine wave, given by its steepest slope.
struct Wave {
    period: f64,
    slope: f64,
    phase: f64,
}

impl Wave {
    fn at(&self, position: f64) -> f64 {
        let frequency = TAU / self.period;
        self.slope / frequency * libm::sin(frequency * position + self.phase)
    }
}

fn sum(waves: &[Wave], position: f64) -> f64 {
    waves.iter().map(|wave| wave.at(position)).sum()
}
