//! Layers from the cells of spread centres. They promise separation, but not how many they serve.

use lowdiam_graph::Length;

use super::prune;
use crate::deterministic::centres::spread_centres;
use crate::network::{Column, Forest, Network, Search, Vertex, Whole};

/// Clusters of at most this `radius` that are more than `separation` apart.
pub(super) fn cores<N: Network>(
    net: &mut N,
    separation: Length,
    radius: Length,
    is_wanted: &Column<bool>,
) -> Result<Forest, N::Error> {
    Ok(cells_and_cores(net, separation, radius, is_wanted)?.1)
}

/// Theorem C.4: each core with all that is within `ball` of it, which stays in its cell.
pub(super) fn hulls<N: Network>(
    net: &mut N,
    ball: Length,
    radius: Length,
    is_wanted: &Column<bool>,
) -> Result<Forest, N::Error> {
    let (cells, cores) = cells_and_cores(net, ball * 2, radius, is_wanted)?;
    let around = net.search(Search::from(|v| cores[v].is_reached() && is_wanted[v]).up_to(ball))?;
    let hull =
        |v: Vertex| cells[v].tree().filter(|_| cores[v].is_reached() || around[v].is_reached());
    net.search(Search::from(|v| cores[v].is_root()).within(hull))
}

/// Takes half of the separation off each side of every border, counted from the middle of its
/// edges. A core is the part of what is left that its centre needs to reach wanted vertices.
fn cells_and_cores<N: Network>(
    net: &mut N,
    separation: Length,
    radius: Length,
    is_wanted: &Column<bool>,
) -> Result<(Forest, Forest), N::Error> {
    let spread = spread_centres(net, Whole, radius, |v| is_wanted[v])?;
    let centres = || Search::from(|v| spread[v].is_root());
    let cells = net.search(centres().up_to(radius + separation))?;

    // Rounding up gains a path at most one tick, and both its halves must clear the bar by one.
    let half = |length: Length| length - length / 2;
    let to_border = net.exchange(
        |v| Some(cells[v].source),
        |v, heard| {
            let exits = heard.iter().filter(|&&(_, cell)| cell != cells[v].source);
            exits.map(|(edge, _)| half(edge.length)).min()
        },
    )?;
    let cell = |v: Vertex| cells[v].tree();
    let from_border = Search::delayed(|v| to_border[v]).within(cell);
    let strip = net.search(from_border.up_to(half(separation)))?;

    let inner = |v| cell(v).filter(|_| !strip[v].is_reached());
    let cores = net.search(centres().within(inner).up_to(radius))?;
    let cores = prune(net, &cores, |v| is_wanted[v])?;
    Ok((cells, cores))
}
