//! Graphs that need no randomness.

use std::f64::consts::TAU;

use super::Sketch;

pub(super) fn grid(rows: u32, columns: u32) -> Sketch {
    let vertices = rows * columns;
    let across = (0..vertices)
        .filter(|vertex| (vertex + 1) % columns != 0)
        .map(|vertex| (vertex, vertex + 1));
    let down = (0..vertices - columns).map(|vertex| (vertex, vertex + columns));
    let points = (0..vertices).map(|vertex| [vertex % columns, vertex / columns].map(f64::from));
    Sketch { edges: across.chain(down).collect(), points: Some(points.collect()) }
}

pub(super) fn cycle(vertices: u32) -> Sketch {
    let radius = f64::from(vertices) / TAU;
    let points = (0..vertices).map(|vertex| {
        let (sine, cosine) = libm::sincos(f64::from(vertex) / radius);
        [radius * cosine, radius * sine]
    });
    let edges = (0..vertices).map(|vertex| (vertex, (vertex + 1) % vertices));
    Sketch { edges: edges.collect(), points: Some(points.collect()) }
}
