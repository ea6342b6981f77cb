//! What it costs to send the ends of an edge on a detour.

use lowdiam_graph::{Edge, Length};

/// Importance times stretch, for each tick between the ends of `edge`. No tree here parts the ends
/// of an edge of length zero.
pub fn price(edge: Edge) -> f64 {
    match edge.length {
        Length::ZERO => 0.0,
        length => f64::from(edge.importance) / length.ticks() as f64,
    }
}

/// The greatest [`price`] among some edges, as the measure for all of them. It is held as the bits of
/// a float, which are in the order of its value.
pub type Dearest = u64;

pub fn dearest(edges: impl Iterator<Item = Edge>) -> Dearest {
    edges.map(|edge| price(edge).to_bits()).max().unwrap_or(0)
}

/// The [`price`] of an edge as a whole number, rounded up, so that no order of adding shows in a
/// result.
pub fn weight(edge: Edge, dearest: Dearest) -> u32 {
    (price(edge) / f64::from_bits(dearest) * f64::from(u32::MAX)).ceil() as u32
}
