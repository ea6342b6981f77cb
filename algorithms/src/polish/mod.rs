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
const FRAGMENT_SHARE: f64 = 0.25;

/// The rate of their shifts, which is low, so that few fragments are single vertices.
const FRAGMENT_RATE: f64 = 5.0;

/// Moving borders goes on while a pass saves at least one cut edge in so many.
const WORTHWHILE_PASS: u64 = 80;

/// The most passes over the borders.
pub const MAX_PASSES: u32 = 24;

/// Merges neighbouring clusters while their union keeps the `radius`.
///
/// Merging fragments finds the rivers and railways that a road network comes apart at, which the
/// given clusters straddle. A mesh has none, and is better off with the given clusters, which are
/// rounder. So it does both and keeps the better, unless the fragments win by more than merging
/// the given clusters ever gains.
pub fn merge<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<(), N::Error> {
    let shifts = Shifts { range: radius.times(FRAGMENT_SHARE), rate: FRAGMENT_RATE };
    let mut regrown = padded::decompose(net, draws, shifts, radius, Whole, |_| true)?;
    merge::merge_all(net, draws, radius, &mut regrown)?;
    let regrown_cut = cut_edges(net, &regrown)?;
    if regrown_cut > cut_edges(net, clusters)? / 2 {
        merge::merge_all(net, draws, radius, clusters)?;
        if regrown_cut >= cut_edges(net, clusters)? {
            return Ok(());
        }
    }
    *clusters = regrown;
    Ok(())
}

/// One pass of moving centres to the middle of their clusters, which makes room, and then moving
/// borders. Returns how many vertices changed sides, or 0 if another pass is not worth its time.
pub fn move_borders<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<u64, N::Error> {
    let before = cut_edges(net, clusters)?;
    let (cluster, is_centre) = (|v: Vertex| clusters[v].tree(), |v: Vertex| clusters[v].is_root());
    let centred = centres::find(net, draws, cluster, is_centre, Length::ZERO..=radius)?;
    let mut moved = net.local(|v| centred[v].label);
    borders::slide(net, draws, radius, &mut moved)?;

    let from_centres = Search::from(|v| moved[v].is_root());
    *clusters = net.search(from_centres.within(|v: Vertex| moved[v].tree()).up_to(radius))?;
    let saved = before.saturating_sub(cut_edges(net, clusters)?);
    if saved == 0 || saved < before / WORTHWHILE_PASS {
        return Ok(0);
    }
    net.count(|v| clusters[v].source != centred[v].label.source)
}

/// An exchange, and a control step.
fn cut_edges<N: Network>(net: &mut N, clusters: &Forest) -> Result<u64, N::Error> {
    let cut_ends = net.exchange(
        |v| clusters[v].tree(),
        |v, heard| heard.iter().filter(|(_, its)| *its != clusters[v].source).count() as u32,
    )?;
    Ok(net.control(|v| u64::from(cut_ends[v]), 0, u64::wrapping_add)? / 2)
}
