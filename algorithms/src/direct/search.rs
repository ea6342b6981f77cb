//! A search on several threads.
//!
//! A thread takes a stretch of the ranks and searches it to the end. Then the offers that crossed
//! between stretches are handed over, and all go again. Labels have one fixed point, so the order
//! does not show in the result. It pays where few edges cross, as when ids follow a map, and then
//! even on one thread, since a stretch fits in the cache.

use lowdiam_graph::{Graph, Length, Rank};

use super::at;
use super::dijkstra::{Dijkstra, Offer, Stretch};
use super::parallel::for_each;
use crate::network::{Label, Parts, Search, Sources, Whole};

/// The fewest vertices that are worth a thread.
const MIN_STRETCH: usize = 1 << 14;

/// Threads share a search only if at most one edge in so many crosses between their stretches.
const EDGES_PER_CROSSING: usize = 8;

/// So many vertices, with their labels and edges, about fill a core's own cache.
const CACHED_STRETCH: usize = 1 << 15;

/// There are more stretches than threads only if at most one edge in so many crosses.
const EDGES_PER_NEEDLESS_CROSSING: usize = 48;

/// One vertex in so many is looked at to count crossings.
const SAMPLE_STEP: usize = 251;

/// After so many goes one thread finishes alone, which bounds the work that is done over.
const MAX_GOES: usize = 4;

#[derive(Debug)]
pub(super) struct Searcher {
    /// One for each stretch.
    searches: Vec<Dijkstra>,
    has_news: Vec<bool>,
}

impl Searcher {
    /// A searcher for `graph` on the current rayon pool.
    pub fn new(graph: &Graph) -> Self {
        let vertices = graph.vertex_count();
        let threads = rayon::current_num_threads().min(vertices / MIN_STRETCH).max(1);
        let halving = |most| std::iter::successors(Some(most), |count| Some(count / 2));
        let for_cache = halving(vertices / CACHED_STRETCH)
            .take_while(|&count| count > threads)
            .map(|count| count.next_multiple_of(threads))
            .find(|&count| has_few_crossings(graph, count, EDGES_PER_NEEDLESS_CROSSING));
        let for_threads = || {
            halving(threads)
                .find(|&count| count <= 1 || has_few_crossings(graph, count, EDGES_PER_CROSSING))
        };
        let stretches = for_cache.or_else(for_threads).unwrap_or(1);
        Self {
            searches: (0..stretches).map(|_| Dijkstra::new(graph)).collect(),
            has_news: vec![false; vertices],
        }
    }

    pub fn run(
        &mut self,
        graph: &Graph,
        labels: &mut [Label],
        search: Search<impl Sources, impl Parts>,
    ) {
        let run = |dijkstra: &mut Dijkstra, stretch: &mut Stretch<'_>| {
            dijkstra.run(graph, stretch, search.parts, search.radius);
        };
        let start = |dijkstra: &mut Dijkstra, stretch: &mut Stretch<'_>| {
            // Parts are independent, and one at a time stays in the cache.
            let mut by_part = Vec::new();
            for v in (stretch.first..stretch.first + stretch.labels.len()).map(at) {
                match search.start(v).zip(search.parts.of(v)) {
                    Some((root, Whole::PART)) => dijkstra.offer(stretch, (v.rank(), root)),
                    Some((root, part)) => by_part.push((part, v.rank(), root.distance)),
                    None => {}
                }
            }
            for_each_part(by_part, dijkstra, stretch, &run);
        };
        self.go(labels, &start, &run);
    }

    fn go(&mut self, labels: &mut [Label], start: Work<'_>, run: Work<'_>) {
        let mut offers: Vec<Offer> = Vec::new();
        for go in 0.. {
            let stretches = if go < MAX_GOES { self.searches.len() } else { 1 };
            let length = labels.len().div_ceil(stretches);
            let stretches =
                labels.chunks_mut(length).zip(self.has_news.chunks_mut(length)).enumerate();
            let stretches = stretches.map(|(place, (labels, has_news))| Stretch {
                first: place * length,
                labels,
                has_news,
            });
            let mut shares: Vec<_> = self.searches.iter_mut().zip(stretches).collect();
            for_each(&mut shares, &|(dijkstra, stretch)| {
                if go == 0 {
                    start(dijkstra, stretch);
                }
                let from = |first: usize| offers.partition_point(|offer| offer.0.index() < first);
                let imports = &offers[from(stretch.first)..from(stretch.first + length)];
                imports.iter().for_each(|&offer| dijkstra.offer(stretch, offer));
                run(dijkstra, stretch);
            });
            offers.clear();
            self.searches.iter_mut().for_each(|dijkstra| offers.append(&mut dijkstra.exports));
            offers.sort_unstable_by_key(|&(vertex, _)| vertex);
            if offers.is_empty() {
                return;
            }
        }
    }
}

type Work<'a> = &'a (dyn Fn(&mut Dijkstra, &mut Stretch<'_>) + Sync);

/// Offers the `sources`, each a part, a vertex and a delay, and runs after those of each part.
fn for_each_part(
    mut sources: Vec<(Rank, Rank, Length)>,
    dijkstra: &mut Dijkstra,
    stretch: &mut Stretch<'_>,
    run: Work<'_>,
) {
    sources.sort_by_key(|&(part, ..)| part);
    for of_part in sources.chunk_by(|one, other| one.0 == other.0) {
        for &(_, source, delay) in of_part {
            dijkstra.offer(stretch, (source, Label::root(source, delay)));
        }
        run(dijkstra, stretch);
    }
}

fn has_few_crossings(graph: &Graph, stretches: usize, edges_per_crossing: usize) -> bool {
    let stretch = graph.vertex_count().div_ceil(stretches);
    graph.has_few_crossings(edges_per_crossing, SAMPLE_STEP, |vertex| vertex.index() / stretch)
}
