//! Axes that keep apart what only long edges join, however unequal the lengths are.
//!
//! At a scale t, an *island* is a component of the edges shorter than t. On each axis it adds t/2 to
//! all its vertices, with the sign that its codeword has there. Scales grow fourfold, so the greatest
//! that parts two vertices outweighs all below it, and an edge is parted only by scales up to its
//! length. So the axes hold the longest edge between two vertices in the minimum spanning tree, up to
//! a constant factor, and that edge is more than 1/n of their distance.

use lowdiam_graph::{Length, Rank};

use super::axes::Bundle;
use super::code::codeword;
use crate::network::{Network, Vertex};
use crate::primitives::minimum;

/// The factor from one scale to the next.
pub const GROWTH: u64 = 4;

/// Adds the islands of one `scale` to the `axes`, which together count for `weight` plain ones.
/// `ways_up` are the edges of a minimum spanning forest. Returns how many of them part islands.
pub fn add<N: Network>(
    net: &mut N,
    ways_up: impl Fn(Vertex) -> (Rank, Length) + Sync,
    scale: Length,
    weight: u32,
    axes: &mut [Bundle],
) -> Result<u64, N::Error> {
    let is_bridge = |v: Vertex| ways_up(v).1 >= scale;
    let bridges = net.count(is_bridge)?;
    if bridges > 0 {
        let islands = net.plant(|v| Some(if is_bridge(v) { v.rank() } else { ways_up(v).0 }))?;
        let names = minimum(net, &islands, Vertex::rank)?;
        let words = net.local(|v| names[v].map_or(0, codeword));
        let step = scale.times(f64::from(weight) / (2 * axes.len()) as f64).ticks() as i64;
        for (place, axis) in axes.iter_mut().enumerate() {
            let signed = |v: Vertex| if words[v] >> place & 1 == 1 { -step } else { step };
            net.update(&mut axis.values, |v, value| *value += signed(v));
        }
    }
    Ok(bridges)
}
