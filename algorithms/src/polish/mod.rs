//! Lowers the cut of a decomposition, with the same bound on the radius. No paper is behind this.
//!
//! Every change is checked by a search before it stands, and none adds to the cut. So the hard bound
//! survives, and so does any bound on the number of cut edges. The bound on each single edge's
//! chance of being cut does not: polishing seeks out the same weak spots for every seed.

mod borders;
mod centres;
mod merge;

use lowdiam_graph::Length;

use crate::decompose::padded::{self, Shifts};
use crate::draws::Draws;
use crate::network::{Forest, Network, Search, Vertex, Whole};

/// Fragments have at most this share of the radius. Smaller ones gain little, and take longer.
const FRAGMENT_SHARE: f64 = 0.35;

/// The rate of their shifts, which is low, so that few fragments are single vertices.
const FRAGMENT_RATE: f64 = 3.0;

/// Moving borders goes on while a pass saves at least one cut edge in so many.
const WORTHWHILE_PASS: u64 = 30;

/// The most passes over the borders.
pub const MAX_PASSES: u32 = 12;

/// Merges neighbouring clusters while their union keeps the `radius`. Returns how many edges are
/// left for [`move_borders`] to work on, or 0 if that is not worth its time.
///
/// Merging fragments finds the rivers and railways that a road network comes apart at, which the
/// given clusters straddle. A mesh has none, and is better off with the given clusters, which are
/// rounder. So it does both and keeps the better, unless the fragments win by more than merging
/// the given clusters ever gains. Borders that lie on such seams have nowhere better to go.
pub fn merge<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<u64, N::Error> {
    let shifts = Shifts { range: radius.times(FRAGMENT_SHARE), rate: FRAGMENT_RATE };
    let mut regrown = padded::decompose(net, draws, shifts, radius, Whole, |_| true)?;
    merge::merge_all(net, draws, radius, &mut regrown)?;
    let regrown_cut = settle(net, draws, radius, &mut regrown)?;
    if regrown_cut <= cut_edges(net, clusters)? / 2 {
        *clusters = regrown;
        return Ok(0);
    }
    merge::merge_all(net, draws, radius, clusters)?;
    let cut = settle(net, draws, radius, clusters)?;
    if regrown_cut < cut {
        *clusters = regrown;
    }
    Ok(cut.min(regrown_cut))
}

/// One pass of moving centres to the middle of their clusters, which makes room, and then merging
/// and moving borders. Returns how many of the `cut` edges are left, or 0 if another pass is not
/// worth its time.
pub fn move_borders<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    cut: u64,
    clusters: &mut Forest,
) -> Result<u64, N::Error> {
    let centred = centres::find(net, draws, std::mem::take(clusters), Length::ZERO..=radius)?;
    *clusters = net.local(|v| centred[v].label);
    merge::merge_all(net, draws, radius, clusters)?;
    let left = settle(net, draws, radius, clusters)?;
    Ok(if cut.saturating_sub(left) > cut / WORTHWHILE_PASS { left } else { 0 })
}

/// Slides the borders, gives each cluster its shortest-path tree, and counts the cut.
pub fn settle<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<u64, N::Error> {
    borders::slide(net, draws, radius, clusters)?;
    let from_centres = Search::from(|v| clusters[v].is_root());
    *clusters = net.search(from_centres.within(|v: Vertex| clusters[v].tree()).up_to(radius))?;
    cut_edges(net, clusters)
}

/// An exchange, and a control step.
fn cut_edges<N: Network>(net: &mut N, clusters: &Forest) -> Result<u64, N::Error> {
    let cut_ends = net.exchange(
        |v| clusters[v].tree(),
        |v, heard| heard.iter().filter(|(_, its)| *its != clusters[v].source).count() as u32,
    )?;
    Ok(net.control(|v| u64::from(cut_ends[v]), 0, u64::wrapping_add)? / 2)
}
