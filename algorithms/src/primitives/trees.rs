//! Aggregation per part, and the tree operations of Lemma A30 in Dou et al.
//!
//! A part is given by a spanning tree. A part that is not connected borrows the tree of a connected
//! host, whose other vertices put in a neutral value. Each function here is one aggregation or one
//! walk: O(log n) rounds in HYBRID, and twice the depth of the trees in CONGEST. A vertex outside
//! the trees gets `None`.

use lowdiam_graph::Rank;

use crate::draws::Draw;
use crate::network::{Column, Network, Payload, Vertex, Visit};

/// The least value in each tree.
pub fn minimum<N: Network, M: Payload + Ord>(
    net: &mut N,
    trees: &N::Trees,
    value: impl Fn(Vertex) -> M + Sync,
) -> Result<Column<Option<M>>, N::Error> {
    net.aggregate(trees, value, M::min)
}

/// The greatest value in each tree.
pub fn maximum<N: Network, M: Payload + Ord>(
    net: &mut N,
    trees: &N::Trees,
    value: impl Fn(Vertex) -> M + Sync,
) -> Result<Column<Option<M>>, N::Error> {
    net.aggregate(trees, value, M::max)
}

/// The sum of the values in each tree, modulo 2⁶⁴.
pub fn sum<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    value: impl Fn(Vertex) -> u64 + Sync,
) -> Result<Column<Option<u64>>, N::Error> {
    net.aggregate(trees, value, u64::wrapping_add)
}

/// The outcome of a [`lottery`] in one tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lottery {
    /// One of the entrants, each as likely as any other.
    pub winner: Rank,
    /// How many vertices entered.
    pub entrants: u64,
}

/// A uniformly random vertex among those of each tree that `enter`; `None` where none does.
pub fn lottery<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    draw: Draw,
    enters: impl Fn(Vertex) -> bool + Sync,
) -> Result<Column<Option<Lottery>>, N::Error> {
    let ticket = |v: Vertex| match enters(v) {
        true => ((draw.word(v.rank()), v.rank()), 1_u64),
        false => ((u64::MAX, Rank::NONE), 0),
    };
    let drawn = net.aggregate(trees, ticket, |a, b| (a.0.min(b.0), a.1.wrapping_add(b.1)))?;
    Ok(net.local(|v| {
        let ((_, winner), entrants) = drawn[v]?;
        (entrants > 0).then_some(Lottery { winner, entrants })
    }))
}

/// For each vertex, the sum over itself and its descendants, modulo 2⁶⁴.
pub fn subtree_sums<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    value: impl Fn(Vertex) -> u64 + Sync,
) -> Result<Column<Option<u64>>, N::Error> {
    let totals = net.walk(trees, |v| Visit { entry: value(v), exit: 0 })?;
    Ok(net.local(|v| totals[v].map(|total| total.exit.wrapping_sub(total.entry))))
}

/// For each vertex, the sum over itself and its ancestors, modulo 2⁶⁴.
pub fn ancestor_sums<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    value: impl Fn(Vertex) -> u64 + Sync,
) -> Result<Column<Option<u64>>, N::Error> {
    let totals = net.walk(trees, |v| Visit { entry: value(v), exit: value(v).wrapping_neg() })?;
    Ok(net.local(|v| totals[v].map(|total| total.entry.wrapping_add(value(v)))))
}

/// Whether each vertex lies on the path from its root to a vertex that `is_end`.
pub fn paths_to<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    is_end: impl Fn(Vertex) -> bool + Sync,
) -> Result<Column<bool>, N::Error> {
    let ends_below = subtree_sums(net, trees, |v| is_end(v).into())?;
    Ok(net.local(|v| ends_below[v].is_some_and(|ends| ends > 0)))
}

/// The times, from 0 in each tree, at which a depth-first search enters and leaves each vertex.
pub fn depth_first_labels<N: Network>(
    net: &mut N,
    trees: &N::Trees,
) -> Result<Column<Option<Visit>>, N::Error> {
    let totals = net.walk(trees, |_| Visit { entry: 1, exit: 1 })?;
    Ok(net.local(|v| totals[v].map(|total| Visit { exit: total.exit.wrapping_sub(1), ..total })))
}
