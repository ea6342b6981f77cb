//! A search on several threads.
//!
//! Each thread has a stretch of the ranks to itself and searches it to the end. Then the threads
//! hand each other the offers that crossed, and go again. Labels have one fixed point, so the order
//! does not show in the result. It pays where few edges cross, as when ids follow a map.

use lowdiam_graph::Graph;

use super::at;
use super::dijkstra::{Dijkstra, Offer, Stretch};
use super::parallel::for_each;
use crate::network::{Label, Parts, Search, Sources};

/// The fewest vertices that are worth a thread.
const MIN_STRETCH: usize = 1 << 14;

/// Threads share a search only if at most one edge in so many crosses between their stretches.
const EDGES_PER_CROSSING: usize = 8;

/// After so many goes one thread finishes alone, which bounds the work that is done over.
const MAX_GOES: usize = 4;

#[derive(Debug)]
pub(super) struct Searcher {
    threads: Vec<Dijkstra>,
    has_news: Vec<bool>,
}

impl Searcher {
    /// A searcher for `graph` on the current rayon pool.
    pub fn new(graph: &Graph) -> Self {
        let vertices = graph.vertex_count();
        let mut threads = rayon::current_num_threads().min(vertices / MIN_STRETCH).max(1);
        while threads > 1 && !has_few_crossings(graph, vertices.div_ceil(threads)) {
            threads /= 2;
        }
        Self {
            threads: (0..threads).map(|_| Dijkstra::new(graph)).collect(),
            has_news: vec![false; vertices],
        }
    }

    pub fn run(
        &mut self,
        graph: &Graph,
        labels: &mut [Label],
        search: Search<impl Sources, impl Parts>,
    ) {
        let start = |dijkstra: &mut Dijkstra, stretch: &mut Stretch<'_>| {
            for v in (stretch.first..stretch.first + stretch.labels.len()).map(at) {
                if let Some(root) = search.start(v) {
                    dijkstra.offer(stretch, (v.rank(), root));
                }
            }
        };
        let run = |dijkstra: &mut Dijkstra, stretch: &mut Stretch<'_>| {
            dijkstra.run(graph, stretch, search.parts, search.radius);
        };
        self.go(labels, &start, &run);
    }

    fn go(&mut self, labels: &mut [Label], start: Work<'_>, run: Work<'_>) {
        let mut offers: Vec<Offer> = Vec::new();
        for go in 0.. {
            let threads = if go < MAX_GOES { self.threads.len() } else { 1 };
            let length = labels.len().div_ceil(threads);
            let stretches =
                labels.chunks_mut(length).zip(self.has_news.chunks_mut(length)).enumerate();
            let stretches = stretches.map(|(place, (labels, has_news))| Stretch {
                first: place * length,
                labels,
                has_news,
            });
            let mut shares: Vec<_> = self.threads.iter_mut().zip(stretches).collect();
            for_each(&mut shares, &|(dijkstra, stretch)| {
                if go == 0 {
                    start(dijkstra, stretch);
                }
                offers.iter().for_each(|&offer| dijkstra.offer(stretch, offer));
                run(dijkstra, stretch);
            });
            offers.clear();
            self.threads.iter_mut().for_each(|dijkstra| offers.append(&mut dijkstra.exports));
            if offers.is_empty() {
                return;
            }
        }
    }
}

type Work<'a> = &'a (dyn Fn(&mut Dijkstra, &mut Stretch<'_>) + Sync);

/// Judges by a sample of the vertices.
fn has_few_crossings(graph: &Graph, stretch: usize) -> bool {
    let (mut edges, mut crossings) = (0, 0);
    for vertex in graph.ranks().step_by(61) {
        let is_foreign = |neighbour: usize| neighbour / stretch != vertex.index() / stretch;
        edges += graph.degree(vertex);
        crossings +=
            graph.neighbours(vertex).filter(|edge| is_foreign(edge.neighbour.index())).count();
    }
    crossings * EDGES_PER_CROSSING <= edges
}
