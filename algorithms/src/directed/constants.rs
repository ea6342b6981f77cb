//! Every tuning constant of the directed decompositions, in both sets, with its reason.
//!
//! m is the number of arcs of a piece. The paper's balls are at most D/8 wide in Algorithm 3, and
//! shrink towards nothing in both algorithms. The practical ones stay near D/2.

use lowdiam_graph::{Graph, Length};

use super::piece::Piece;
use crate::Constants;

/// Algorithm 3's widest light ball, as a share of D. Step 8(a) draws its radius from what is left
/// of D/2: less room there cuts a few arcs fewer in all, but raises the worst arc's chance.
const LIGHT_SHARE: f64 = 0.45;

/// What stands for the D/16 in the aᵢ, as a share of D. Their steps add up to less than twice that.
const STEP_SHARE: f64 = 0.05;

/// The gap of step 8, as a share of D. Half of it is lost to the radius of step 8(a).
const GAP_SHARE: f64 = 0.04;

/// Algorithm 2's least radius r₀, as a share of D. With more, one-way streets make many balls too
/// wide on the way back, and they are cut again.
const FLOOR_SHARE: f64 = 0.35;

/// How many vertices are sampled to weigh balls. A wrong weight costs time and cuts, but never a
/// promise. The paper asks for O(log m), which is taken to be half as many for each bit of m.
const SAMPLES: u32 = 16;

/// How many probes try to show that a piece is narrow enough. Two in three are on its rim.
pub const PROBES: u32 = 7;

/// A probe may follow so many arcs outside a piece for each one that the piece's vertices have.
pub const DETOURS: usize = 8;

/// The constants for one graph and diameter.
pub struct Tuning {
    constants: Constants,
    diameter: Length,
    /// log₂ of the whole graph's number of arcs, but at least 2.
    log_arcs: f64,
    /// D in units of the lightest length, for which the paper has 1.
    whole_diameter: f64,
}

/// The parameters of Algorithm 3 for one piece.
pub struct Li {
    /// The radius of the balls that are heavy or light. No light ball that is cut is wider.
    pub heavy_radius: Length,
    /// How many vertices are sampled to tell which.
    pub samples: u32,
    /// How far an in-heavy vertex may be from an out-heavy one in step 8(a).
    pub gap: Length,
    pub iterations: Vec<Iteration>,
    diameter: Length,
    widest_core: Length,
}

/// One iteration of steps 6 and 7.
pub struct Iteration {
    /// aᵢ and aᵢ₋₁.
    pub radii: [Length; 2],
    /// How many centres are expected if the whole piece is left.
    pub density: f64,
}

/// The parameters of Algorithm 2 for one piece.
pub struct Bfhl {
    /// The widest radius of any level: at most D/2.
    pub heavy_radius: Length,
    /// How many vertices are sampled to tell which balls of that radius are heavy.
    pub samples: u32,
    /// From ℓ = L down to 1.
    pub levels: Vec<Level>,
    /// How often step 2 of Algorithm 1 is repeated.
    pub rounds: u32,
    /// How many samples make one estimate of the balls' sizes.
    pub estimates: u32,
}

/// One call of Algorithm 1.
pub struct Level {
    /// r₀ and r₁.
    pub radii: [Length; 2],
    /// s₀: a ball is large if the piece has at most so many times its volume.
    pub density: f64,
    /// p (r₁ − r₀).
    pub rate: f64,
    /// How many tests may fail before sizes are estimated anew.
    pub failures: u64,
}

impl Tuning {
    pub fn new(constants: Constants, diameter: Length, graph: &Graph) -> Self {
        let arcs = graph.arcs().map_or(2 * graph.edge_count(), |arcs| arcs.count());
        let unit = graph.lightest().map_or(1, Length::ticks);
        let whole_diameter = (diameter.ticks() / unit).max(1) as f64;
        Self { constants, diameter, log_arcs: libm::log2(arcs as f64).max(2.0), whole_diameter }
    }

    pub fn li(&self, piece: &Piece) -> Li {
        let (diameter, arcs) = (self.diameter, piece.arc_count() as f64);
        let (heavy_radius, spread, gap, widest_core, oversampling) = match self.constants {
            Constants::Practical => {
                let [light, step, gap] =
                    [LIGHT_SHARE, STEP_SHARE, GAP_SHARE].map(|it| diameter.times(it));
                (light, step, gap, diameter / 2, libm::log(arcs))
            }
            Constants::Paper => {
                let oversampling = 4.0 * libm::log(arcs * self.whole_diameter);
                (diameter / 8, diameter / 16, diameter / 4, diameter / 4, oversampling)
            }
        };
        let count = log_log(piece).max(1);
        let mut radius = heavy_radius;
        let iteration = |number| {
            let most = radius;
            radius =
                most - spread.times(libm::exp2(-f64::from(number)).max(1.0 / f64::from(count)));
            let density = if number < count { oversampling * tower(number) } else { f64::INFINITY };
            Iteration { radii: [radius, most], density }
        };
        let iterations = (1..=count).map(iteration).collect();
        Li { heavy_radius, samples: self.samples(), gap, iterations, diameter, widest_core }
    }

    pub fn bfhl(&self, piece: &Piece) -> Bfhl {
        let count = log_log(piece) + 1;
        let (floor, log_inverse_delta, tests) = match self.constants {
            Constants::Practical => (self.diameter.times(FLOOR_SHARE), 0.0, 1.0),
            Constants::Paper => {
                let log_inverse_delta = 10.0 * libm::log(self.log_arcs);
                (Length::ZERO, log_inverse_delta, 100.0 * self.log_arcs)
            }
        };
        // The steps add up to less than `spread`, and are rounded down.
        let (mut radius, spread) = (floor, self.diameter / 2 - floor);
        let level = |number: u32| {
            let least = radius;
            radius = least + spread / (4 << (count - number)) + spread / u64::from(2 * count);
            // The last level takes a ball of any size, so that it leaves no light vertex.
            let all = piece.volume() as f64;
            let density = if number > 1 { tower(count - number + 1).min(all) } else { all };
            let rate = 2.0 * (libm::log(2.0 * density) + log_inverse_delta);
            Level { radii: [least, radius], density, rate, failures: (tests * density) as u64 }
        };
        let mut levels: Vec<_> = (1..=count).map(level).collect();
        levels.reverse();
        let (samples, rounds) = (self.samples(), self.log_arcs as u32 + 1);
        Bfhl { heavy_radius: radius, samples, levels, rounds, estimates: samples / 2 }
    }

    fn samples(&self) -> u32 {
        match self.constants {
            Constants::Practical => SAMPLES,
            Constants::Paper => (f64::from(SAMPLES / 2) * self.log_arcs) as u32,
        }
    }
}

impl Li {
    /// The range of the radius in step 8(a), where the two centres are `gap` apart.
    pub fn core_radii(&self, gap: Length) -> [Length; 2] {
        let most = self.widest_core.min((self.diameter - gap) / 2);
        [self.heavy_radius.min(most), most]
    }
}

/// ⌈log₂ log₂ m⌉.
fn log_log(piece: &Piece) -> u32 {
    let log = |number: usize| number.next_power_of_two().ilog2();
    log(log(piece.arc_count()) as usize)
}

/// 2 to the power of 2 to the power of `height`.
fn tower(height: u32) -> f64 {
    libm::exp2(libm::exp2(height.into()))
}
