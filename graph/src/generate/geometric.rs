//! Random geometric graphs.

use std::f64::consts::PI;

use super::{Draws, Point, Sketch, distance};

/// Each point has a square of this side to itself, on average, in metres.
const SPACING: f64 = 100.0;

pub(super) fn sketch(vertices: u32, mean_degree: f64, draws: &mut Draws) -> Sketch {
    let side = SPACING * libm::sqrt(vertices.into());
    let radius = side * radius_for(mean_degree / f64::from(vertices - 1));

    // In bands as high as the radius, each sorted from left to right, a point's later
    // neighbours lie in one short run of its own band and one of the next.
    let band = |point: &Point| (point[1] / radius.max(SPACING)) as u64;
    let mut points: Vec<Point> =
        (0..vertices).map(|_| [(); 2].map(|()| draws.real(0.0..side))).collect();
    points.sort_by(|a, b| band(a).cmp(&band(b)).then(a[0].total_cmp(&b[0])));
    let first_from =
        |place: (u64, f64)| points.partition_point(|point| (band(point), point[0]) < place);

    let mut edges = Vec::new();
    for (vertex, point) in points.iter().enumerate() {
        let (own, left, right) = (band(point), point[0] - radius, point[0] + radius);
        let beside = vertex + 1..first_from((own, right));
        let above = first_from((own + 1, left))..first_from((own + 1, right));
        let near = beside.chain(above).filter(|&other| distance(*point, points[other]) < radius);
        edges.extend(near.map(|other| (vertex as u32, other as u32)));
    }
    Sketch { edges, points: Some(points) }
}

/// The distance within which two random points of the unit square lie with this `probability`.
/// It is at most 1, which serves up to a probability of 0.97.
fn radius_for(probability: f64) -> f64 {
    let within = |r: f64| r * r * (PI - 8.0 / 3.0 * r + r * r / 2.0);
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = (low + high) / 2.0;
        if within(middle) < probability { low = middle } else { high = middle }
    }
    high
}
