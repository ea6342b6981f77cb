//! Partitions of any fineness for one search each, in place of the covers of Theorem 5.5.
//!
//! The centres are evenly spaced along a depth-first tour of the minimum spanning tree. Half of
//! the tour's measure goes by vertices and half by length, so that neither a crowd of close
//! vertices nor a long bare branch goes without a centre.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use crate::network::{Column, Forest, Network, Search, Vertex, Visit};

/// Multiples of the golden ratio spread evenly over [0, 1), however many are taken.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// The measure of either half of a tour.
const HALF: u64 = 1 << 62;

/// A vertex's stretch of its component's tour, which runs from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stop {
    start: f64,
    end: f64,
    /// The number of vertices on the tour.
    vertices: u32,
}

/// The length of the edge from each vertex to its parent; zero at a root.
pub fn ways_up<N: Network>(
    net: &mut N,
    parents: &Column<Rank>,
) -> Result<Column<Length>, N::Error> {
    net.exchange(
        |_| Some(()),
        |v, edges| {
            let way_up = edges.iter().find(|(edge, ())| edge.neighbour == parents[v]);
            way_up.map_or(Length::ZERO, |(edge, ())| edge.length)
        },
    )
}

/// The tours of the trees of `parents`.
pub fn lay_out<N: Network>(net: &mut N, parents: &Column<Rank>) -> Result<Column<Stop>, N::Error> {
    let ways_up = ways_up(net, parents)?;
    let trees = net.plant(|v| Some(parents[v]))?;
    let totals =
        net.aggregate(&trees, |v| (1_u64, ways_up[v]), |a, b| (a.0.wrapping_add(b.0), a.1 + b.1))?;
    let measures = net.local(|v| {
        let (vertices, length) = totals[v].unwrap_or_default();
        let share = ways_up[v].ticks() as f64 / length.ticks().max(1) as f64;
        HALF / vertices.max(1) + (HALF as f64 * share) as u64
    });
    let before = net.walk(&trees, |v| Visit { entry: measures[v], exit: 0 })?;
    Ok(net.local(|v| {
        let (start, share) =
            (before[v].unwrap_or_default().entry, |of| of as f64 / (2 * HALF) as f64);
        let vertices = totals[v].unwrap_or_default().0 as u32;
        Stop { start: share(start), end: share(start.wrapping_add(measures[v])), vertices }
    }))
}

/// The cells of partition `number` out of `count`. Their centres go from one in each component to
/// half of its vertices, in geometric steps.
pub fn cells<N: Network>(
    net: &mut N,
    stops: &Column<Stop>,
    number: u32,
    count: u32,
) -> Result<Forest, N::Error> {
    let fineness = (f64::from(number) + 0.5) / f64::from(count);
    let offset = (f64::from(number) * GOLDEN_RATIO).fract();
    let is_centre = net.local(|v: Vertex| {
        let Stop { start, end, vertices } = stops[v];
        let centres = libm::pow(f64::from(vertices) / 2.0, fineness);
        (start * centres + offset) as u64 != (end * centres + offset) as u64
    });
    net.search(Search::from(|v| is_centre[v]))
}
