//! Theorems 3.1 and 3.2: clusters that no edge joins, where all edges have one length.
//!
//! Every vertex starts as a centre. Each bit of a rank colours the centres, and a band of vertices
//! is removed between the colours. Bands are counted inside weak clusters, so nothing that is sent
//! travels farther than those are wide.

use super::weak::{self, Weak};
use crate::deterministic::grove::{Census, Groves};
use crate::deterministic::{has_bit, rank_bits};
use crate::network::{Column, Forest, Search, Vertex};

/// Theorem 3.1. Each bit removes the emptiest of so many `bands`, and lengthens the way to a centre
/// by less than twice as many hops.
pub(super) fn separate<N: Groves>(
    net: &mut N,
    bands: u32,
    patience: u32,
    is_wanted: &Column<bool>,
) -> Result<Forest, N::Error> {
    let hop = net.facts().lightest;
    let Weak::<N> { mut clusters, mut grove } =
        weak::cluster(net, hop, patience, |v| is_wanted[v])?;
    let mut is_centre = net.local(|v| clusters[v].is_some());
    for bit in 0..rank_bits(net.facts().vertices) {
        let reach = hop * (2 * u64::from(bands) * u64::from(bit + 1));
        let mut from_colour = |colour: bool| {
            let centres = Search::from(|v| is_centre[v] && has_bit(v.rank(), bit) == colour);
            net.search(centres.within(|v: Vertex| clusters[v]).up_to(reach))
        };
        let (red, blue) = (from_colour(false)?, from_colour(true)?);
        // Neighbours differ by two hops at most in how much nearer blue is, so none skips a band.
        let band = net.local(|v| {
            let lead = red[v].distance.ticks().checked_sub(blue[v].distance.ticks())?;
            let band = lead / hop.ticks() / 2;
            (red[v].is_reached() && band < bands.into()).then_some(band as u32)
        });
        if net.count(|v| band[v].is_some())? == 0 {
            continue;
        }

        let census = Census {
            is_called: &|v| is_wanted[v],
            cluster: &|v| clusters[v],
            bins: bands as usize,
            count: &|v, bins| band[v].into_iter().for_each(|band| bins[band as usize] += 1),
            verdict: &|sizes| (0..bands).min_by_key(|&band| sizes[band as usize]).unwrap_or(0),
        };
        let emptiest = net.census(&mut grove, census)?;
        net.update(&mut is_centre, |v, stays| {
            *stays &= band[v].is_none() || band[v] > emptiest[v].joined;
        });
        net.update(&mut clusters, |v, cluster| {
            *cluster = cluster.filter(|_| band[v] != emptiest[v].joined);
        });
    }
    net.search(Search::from(|v| is_centre[v]).within(|v: Vertex| clusters[v]))
}
