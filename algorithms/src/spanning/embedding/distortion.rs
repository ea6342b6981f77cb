//! How much closer an embedding brings vertices than they are.

use lowdiam_graph::{Graph, Length, Rank};
use serde::{Deserialize, Serialize};

use super::Embedding;
use crate::direct::Direct;
use crate::direct::parallel::for_each;
use crate::draws::Draws;
use crate::network::{Network, Search};

/// About so many additions may go into the figures: a few seconds. That covers all pairs of
/// some 4,000 vertices.
const BUDGET: usize = 1 << 31;

/// For how many additions a search counts, for each vertex and edge.
const SEARCH_COST: usize = 24;

/// A sample has at least so many sources, whatever they cost.
const MIN_SOURCES: usize = 16;

/// The sources are dealt into so many piles for threads to take. It is fixed, and so are the sums.
const PILES: usize = 8;

/// The distortion of two vertices is their distance in the graph, over that of their points.
///
/// Only pairs at a positive, finite distance count. Without any, both figures are 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Distortion {
    /// The mean over all pairs.
    pub mean: f64,
    /// The greatest. That of a sample is a lower bound.
    pub worst: f64,
    /// If the figures are estimates, the number of vertices whose pairs they come from.
    pub sample: Option<usize>,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    pairs: u64,
    total: f64,
    worst: f64,
}

impl Distortion {
    /// The figures of an `embedding` of `graph`. Where all pairs are too dear, those of a random
    /// sample of the vertices stand for them. It is the same every time.
    pub fn of(graph: &Graph, embedding: &Embedding) -> Self {
        let (vertices, draw) = (graph.vertex_count(), Draws::new(0, 0).step());
        let search = SEARCH_COST * (vertices + graph.edge_count());
        let mut sources = Vec::from_iter(graph.ranks().filter(|&v| graph.degree(v) > 0));
        let affordable = BUDGET / (search + vertices * embedding.sheaves.len()).max(1);
        let sample = Some(affordable.max(MIN_SOURCES)).filter(|&sample| sample < sources.len());
        sources.sort_by_cached_key(|&source| draw.word(source));
        sources.truncate(sample.unwrap_or(vertices));

        let piles = sources.chunks(sources.len().div_ceil(PILES).max(1));
        let mut piles = Vec::from_iter(piles.map(|pile| (pile, Tally::default())));
        for_each(&mut piles, &|(pile, tally)| *tally = Tally::of(graph, embedding, pile));
        match piles.into_iter().map(|(_, tally)| tally).fold(Tally::default(), Tally::and) {
            Tally { pairs: 0, .. } => Self { mean: 1.0, worst: 1.0, sample },
            Tally { pairs, total, worst } => Self { mean: total / pairs as f64, worst, sample },
        }
    }
}

impl Tally {
    fn of(graph: &Graph, embedding: &Embedding, sources: &[Rank]) -> Self {
        let (mut net, mut tally) = (Direct::new(graph), Self::default());
        let (vertices, tick) = (graph.vertex_count(), graph.scale().to_f64(Length::from_ticks(1)));
        for &source in sources {
            let Ok(paths) = net.search(Search::from(|v| v.rank() == source));
            let mut gaps = vec![0.0; vertices];
            embedding.sheaves.iter().for_each(|sheaf| sheaf.add_gaps(source.index(), &mut gaps));
            for (label, gap) in paths.into_slots(vertices).into_iter().zip(gaps) {
                if label.is_reached() && label.distance > Length::ZERO {
                    let distortion = label.distance.ticks() as f64 * tick / gap;
                    tally = tally.and(Self { pairs: 1, total: distortion, worst: distortion });
                }
            }
        }
        tally
    }

    fn and(self, other: Self) -> Self {
        let (pairs, total) = (self.pairs + other.pairs, self.total + other.total);
        Self { pairs, total, worst: self.worst.max(other.worst) }
    }
}
