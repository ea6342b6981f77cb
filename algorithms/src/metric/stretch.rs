//! How much longer a tree or spanner makes the graph's edges.

use lowdiam_graph::{Edge, Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::{Malformed, Router, Tree};
use crate::draws::Draws;

/// The searches in a spanner stop once they have scanned so many edges: a fraction of a second.
const SCAN_BUDGET: usize = 1 << 22;

/// But not before so many are done, which puts the mean within a few per cent.
const MIN_SAMPLE: usize = 200;

/// The stretch of an edge is the distance between its ends in the result, over its length.
///
/// An edge of length zero has stretch 1 if its ends stay together. If they do not, or if nothing
/// joins the ends of an edge, its stretch is infinite. Without edges both figures are 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    /// The mean over all edges.
    pub mean: f64,
    /// The greatest.
    pub worst: f64,
    /// If the figures are estimates, the number of edges that they come from.
    pub sample: Option<usize>,
}

impl Stretch {
    /// The exact figures of a `tree`, in O(m log n) steps.
    pub fn of_tree(graph: &Graph, tree: &Tree) -> Self {
        let (mut total, mut worst) = (0.0, 0.0_f64);
        for (from, to, length) in graph.edges() {
            let stretch = in_tree(tree, from, to, length);
            (total, worst) = (total + stretch, worst.max(stretch));
        }
        match graph.edge_count() {
            0 => Self { mean: 1.0, worst: 1.0, sample: None },
            edges => Self { mean: total / edges as f64, worst, sample: None },
        }
    }

    /// The mean stretch of a `tree`, with each edge counting by its importance. Nothing if the graph
    /// has no importances above zero.
    pub fn weighted_mean(graph: &Graph, tree: &Tree) -> Option<f64> {
        let (mut total, mut weight) = (0.0, 0.0);
        for from in graph.ranks() {
            graph.importances(from)?;
            let counts = |edge: &Edge| from < edge.neighbour && edge.importance > 0;
            for Edge { neighbour, length, importance } in graph.neighbours(from).filter(counts) {
                total += f64::from(importance) * in_tree(tree, from, neighbour, length);
                weight += f64::from(importance);
            }
        }
        (weight > 0.0).then(|| total / weight)
    }

    /// The figures of the spanner with these `edges`, which themselves count as 1.
    ///
    /// Each other edge takes a search. Where that is too dear, a random sample of them stands for
    /// all. It is the same every time.
    pub fn of_spanner(graph: &Graph, edges: &[(Rank, Rank, Length)]) -> Result<Self, Malformed> {
        let mut kept = Vec::with_capacity(edges.len());
        for &(from, to, _) in edges {
            let length = (from.index() < graph.vertex_count()).then(|| graph.length(from, to));
            let length = length.flatten().ok_or(Malformed::NoEdge { from, to })?;
            kept.push((from.min(to), from.max(to), length));
        }
        kept.sort_unstable();
        let is_dropped = |edge: &_| kept.binary_search(edge).is_err();
        let draw = Draws::new(0, 0).step();
        let tickets = (0..=u32::MAX).cycle().map(|place| draw.word(Rank::new(place)));
        let mut dropped: Vec<_> = tickets.zip(graph.edges().filter(is_dropped)).collect();
        dropped.sort_unstable();

        // The spanner's unit is the graph's tick.
        let kept = kept.iter().map(|&(from, to, length)| (from.get(), to.get(), length.ticks()));
        let spanner = Graph::from_edges(graph.vertex_count() as u32, kept)
            .expect("some edges of a graph are a graph");
        let mut router = Router::new(&spanner);
        let (mut excess, mut worst, mut searched, mut scanned) = (0.0, 1.0_f64, 0, 0);
        for &(_, (from, to, length)) in &dropped {
            if scanned > SCAN_BUDGET && searched >= MIN_SAMPLE {
                break;
            }
            let (distance, work) = router.distance(from, to);
            let stretch = ratio(spanner.scale().to_f64(distance), length);
            (excess, worst) = (excess + stretch - 1.0, worst.max(stretch));
            (searched, scanned) = (searched + 1, scanned + work);
        }
        let share_dropped = dropped.len() as f64 / graph.edge_count().max(1) as f64;
        let mean = 1.0 + share_dropped * excess / searched.max(1) as f64;
        Ok(Self { mean, worst, sample: (searched < dropped.len()).then_some(searched) })
    }
}

fn in_tree(tree: &Tree, from: Rank, to: Rank, length: Length) -> f64 {
    ratio(tree.ticks_between(from, to).map_or(f64::INFINITY, |ticks| ticks as f64), length)
}

fn ratio(ticks: f64, length: Length) -> f64 {
    if ticks == 0.0 && length == Length::ZERO { 1.0 } else { ticks / length.ticks() as f64 }
}
