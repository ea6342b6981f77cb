//! Theorem C.2: separated clusters of small strong radius, from weak ones, after Chang and Ghaffari.
//!
//! Each level clusters inside the weak clusters of the last, with a little less separation. A
//! *giant*, which keeps over two thirds of its old cluster, becomes a strong cluster with the paths
//! that join it up. Those stay near the old cluster, and so far from all others.

use lowdiam_graph::{Length, Rank};

use super::prune;
use super::weak::{self, Weak};
use crate::decompose::general::adopt;
use crate::deterministic::from_roots;
use crate::deterministic::grove::{Census, Groves};
use crate::network::{Column, Forest, Search, Vertex};

/// A vertex's weak cluster of the last level, and how many members that had.
type Old = Option<(Rank, u32)>;

/// Clusters more than `separation` apart. They hold two thirds of the `wanted` vertices that no weak
/// clustering kills, if there are `levels` enough for any cluster to shrink to one vertex.
pub(super) fn carve<N: Groves>(
    net: &mut N,
    separation: Length,
    levels: u32,
    patience: u32,
    is_wanted: &Column<bool>,
) -> Result<Forest, N::Error> {
    let (mut layer, mut old) = (Forest::default(), Column::<Old>::default());
    let mut is_left = is_wanted.clone();
    for level in (0..levels).rev() {
        // No path is longer, and then the weak clusters are whole components at every level.
        let gap = (separation * level.into()).min(Length::MAX_TOTAL * 2);
        let Weak::<N> { clusters, mut grove } = weak::cluster(net, gap, patience, |v| is_left[v])?;
        let census = Census {
            is_called: &|v| is_left[v],
            cluster: &|v| clusters[v],
            bins: 1,
            count: &|_, members| members[0] += 1,
            verdict: &|members| members[0],
        };
        let sizes = net.census(&mut grove, census)?;
        let is_giant = |v: Vertex, size: Option<u32>| {
            old[v].zip(size).is_some_and(|((_, old), new)| 3 * u64::from(new) > 2 * u64::from(old))
        };

        let near = net.search(Search::from(|v| is_left[v] && old[v].is_some()).up_to(gap / 2))?;
        let trees = net.plant_forest(&near)?;
        let lands =
            from_roots(net, &trees, |v| old[v].filter(|_| near[v].is_root()).map(|old| old.0))?;
        let founders = Search::from(|v| is_giant(v, sizes[v].founded));
        let giants = net.search(founders.within(|v: Vertex| lands[v]))?;
        let giants = prune(net, &giants, |v| is_giant(v, sizes[v].joined))?;
        adopt(net, &mut layer, &giants);

        // Later clusters stray less than half a gap from the vertices that are left.
        let from_giants = Search::from(|v| giants[v].is_reached());
        let too_near = net.search(from_giants.up_to(separation + gap / 2))?;
        old = net.local(|v| clusters[v].zip(sizes[v].joined).filter(|_| !too_near[v].is_reached()));
        is_left = net.local(|v| old[v].is_some());
        if net.count(|v| is_left[v])? == 0 {
            break;
        }
    }
    Ok(layer)
}
