//! Few centres that still cover the graph, found without chance.
//!
//! Each round takes a ruling set of what is not yet covered, in the manner of Awerbuch, Goldberg,
//! Luby and Plotkin. It stands in for the sampling of the randomised default.

use lowdiam_graph::Length;

use super::constants::CENTRE_ROUNDS;
use super::{has_bit, rank_bits};
use crate::network::{Column, Forest, Network, Parts, Search, Vertex};

/// Drops candidates until those of a part are more than `spacing` apart. Each that is dropped is
/// within b times that of one that stays. It takes a search for each bit of a rank.
pub(super) fn thin_out<N: Network>(
    net: &mut N,
    parts: impl Parts,
    spacing: Length,
    is_candidate: &mut Column<bool>,
) -> Result<(), N::Error> {
    for bit in (0..rank_bits(net.facts().vertices)).rev() {
        let prevails = |v: Vertex| is_candidate[v] && !has_bit(v.rank(), bit);
        let near = net.search(Search::from(prevails).within(parts).up_to(spacing))?;
        net.update(is_candidate, |v, stays| {
            *stays &= !(has_bit(v.rank(), bit) && near[v].is_reached());
        });
    }
    Ok(())
}

/// The cells, up to `radius`, of centres that are more than `radius` apart in their parts.
///
/// The centres are vertices that are `wanted`, and they reach nearly all of those: on real graphs
/// all, but the rounds are limited.
pub fn spread_centres<N: Network>(
    net: &mut N,
    parts: impl Parts,
    radius: Length,
    is_wanted: impl Fn(Vertex) -> bool + Sync,
) -> Result<Forest, N::Error> {
    let mut cells = Forest::default();
    for _ in 0..CENTRE_ROUNDS {
        let mut is_new =
            net.local(|v| parts.of(v).is_some() && is_wanted(v) && !cells[v].is_reached());
        if net.count(|v| is_new[v])? == 0 {
            break;
        }
        // Below the lightest length only ties are left, and the search breaks those.
        if radius >= net.facts().lightest {
            thin_out(net, parts, radius, &mut is_new)?;
        }
        net.extend(&mut cells, Search::from(|v| is_new[v]).within(parts).up_to(radius))?;
    }
    Ok(cells)
}
