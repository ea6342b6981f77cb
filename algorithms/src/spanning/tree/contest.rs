//! Keeps the best of several spanning forests, in each component.

use lowdiam_graph::{Edge, Length, Rank};
use serde::{Deserialize, Serialize};

use super::weights::price;
use crate::network::{Column, Network, Vertex};
use crate::primitives::{ancestor_sums, subtree_sums};

/// Each vertex's share of a [`Score`] is rounded to a multiple of one over this.
const RESOLUTION: f64 = (1 << 24) as f64;

/// The sum of importance times stretch over a component's edges, as a high and a low word.
type Score = (u64, u64);

/// A vertex's place in the best tree of its component so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Best {
    score: Score,
    pub parent: Rank,
}

/// Lets each tree of `parents` replace the `best`, if its score is lower.
pub fn enter<N: Network>(
    net: &mut N,
    parents: &Column<Rank>,
    best: &mut Column<Option<Best>>,
) -> Result<(), N::Error> {
    let trees = net.plant(|v| Some(parents[v]))?;
    let stretches = stretches(net, &trees, parents)?;
    let add = |a, b| split(join(a).saturating_add(join(b)));
    let scores = net.aggregate(&trees, |v| split((stretches[v] * RESOLUTION) as u128), add)?;
    net.update(best, |v, best| {
        let entrant = scores[v].map(|score| Best { score, parent: parents[v] });
        *best = best.iter().copied().chain(entrant).min_by_key(|tree| tree.score);
    });
    Ok(())
}

fn split(score: u128) -> Score {
    ((score >> 64) as u64, score as u64)
}

fn join((high, low): Score) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Importance times stretch, summed over each vertex's edges.
///
/// The way from a root to a vertex follows at most 1 + log₂ n heavy paths. For each place in that
/// order, neighbours tell each other which path they take and how far, which is two walks and an
/// exchange. What they go on a common path cancels out.
fn stretches<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    parents: &Column<Rank>,
) -> Result<Column<f64>, N::Error> {
    let sizes = subtree_sums(net, trees, |_| 1)?;
    // Whether the vertex starts a heavy path, and the length of the edge to its parent.
    let ways_up = net.exchange(
        |v| sizes[v],
        |v, heard| match heard.iter().find(|(edge, _)| edge.neighbour == parents[v]) {
            Some(&(edge, above)) => (sizes[v] <= Some(above / 2), edge.length),
            None => (true, Length::ZERO),
        },
    )?;
    let places = ancestor_sums(net, trees, |v| ways_up[v].0.into())?;

    let mut sums = Column::<f64>::default();
    for place in 1..=net.control(|v| places[v].unwrap_or(0), 0, u64::max)? {
        let on_path = |v: Vertex, value: u64| if places[v] == Some(place) { value } else { 0 };
        let name = |v: Vertex| if ways_up[v].0 { u64::from(v.rank().get()) } else { 0 };
        let paths = ancestor_sums(net, trees, |v| on_path(v, name(v)))?;
        let lengths = ancestor_sums(net, trees, |v| on_path(v, ways_up[v].1.ticks()))?;
        let leg = |v: Vertex| paths[v].zip(lengths[v]);
        sums = net.exchange(leg, |v, heard| {
            let (path, length) = leg(v).unwrap_or_default();
            let stretch = |&(edge, (its_path, its_length)): &(Edge, (u64, u64))| {
                let shared = if its_path == path { length.min(its_length) } else { 0 };
                price(edge) * ((length - shared) as f64 + (its_length - shared) as f64)
            };
            sums[v] + heard.iter().map(stretch).sum::<f64>()
        })?;
    }
    Ok(sums)
}
