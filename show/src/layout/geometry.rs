//! Points in the plane.

/// How many directions in a quarter turn to try, and on about how many points.
const DIRECTIONS: u32 = 180;
const SAMPLE: usize = 5000;

pub type Point = [f64; 2];

/// A rectangle along the axes.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub low: Point,
    pub high: Point,
}

impl Bounds {
    /// The smallest around some `points`.
    pub fn of(points: &[Point]) -> Self {
        let values = |axis: usize| points.iter().map(move |point| point[axis]);
        let ends =
            |pick: fn(f64, f64) -> f64| [0, 1].map(|a| values(a).reduce(pick).unwrap_or(0.0));
        Self { low: ends(f64::min), high: ends(f64::max) }
    }

    pub fn size(self) -> Point {
        [self.high[0] - self.low[0], self.high[1] - self.low[1]]
    }
}

#[inline]
pub fn distance([x, y]: Point, [to_x, to_y]: Point) -> f64 {
    ((x - to_x) * (x - to_x) + (y - to_y) * (y - to_y)).sqrt()
}

pub fn mean(points: impl Iterator<Item = Point>) -> Point {
    let add =
        |(count, [x, y]): (f64, Point), point: Point| (count + 1.0, [x + point[0], y + point[1]]);
    let (count, sum) = points.fold((0.0, [0.0; 2]), add);
    sum.map(|sum| sum / count.max(1.0))
}

/// The middle one of those `values` that are positive.
pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values = Vec::from_iter(values.filter(|&value| value > 0.0));
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// Turns `points` so that their bounds are small and lie flat. That puts a grid along the axes.
pub fn straighten(points: &mut [Point]) {
    let sample = Vec::from_iter(points.iter().copied().step_by(points.len().div_ceil(SAMPLE)));
    let turn = |[x, y]: Point, (sin, cos): (f64, f64)| [x * cos - y * sin, x * sin + y * cos];
    let tries = (0..DIRECTIONS).map(|step| {
        let angle =
            libm::sincos(std::f64::consts::FRAC_PI_2 * f64::from(step) / f64::from(DIRECTIONS));
        let turned = Vec::from_iter(sample.iter().map(|&point| turn(point, angle)));
        let [width, height] = Bounds::of(&turned).size();
        (width * height, if width < height { (angle.1, -angle.0) } else { angle })
    });
    if let Some((_, angle)) = tries.min_by(|one, other| one.0.total_cmp(&other.0)) {
        points.iter_mut().for_each(|point| *point = turn(*point, angle));
    }
}
