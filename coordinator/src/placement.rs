//! Spreads vertices over shards so that few edges cross, whatever the order of their ids.

use std::ops::Range;

use lowdiam_graph::{Graph, Rank};

use crate::traversal::Traversal;

/// The fewest vertices in a block.
const MIN_BLOCK: usize = 256;

/// The fewest blocks for each thread, so that their shares are about even.
const MIN_BLOCKS: usize = 8;

/// Blocks are dealt out only if at most one edge in so many crosses between threads.
const EDGES_PER_CROSSING: usize = 32;

/// One vertex in so many is looked at to tell that.
const SAMPLE_STEP: usize = 61;

/// The shard of each vertex, by rank. Shards differ in size by a vertex or two.
///
/// It halves the graph again and again, each time at the middle of a breadth-first order that
/// starts from a remote vertex. That takes O(m log `shards`) time.
pub fn owners(graph: &Graph, shards: u16) -> Vec<u16> {
    let mut owners = vec![0; graph.vertex_count()];
    if shards > 1 {
        let mut is_seen = vec![false; graph.vertex_count()];
        split(graph, graph.ranks().collect(), 0..shards, &mut owners, &mut is_seen);
    }
    owners
}

/// The same for threads, between which a message is cheap. A wave keeps one shard of [`owners`] busy
/// at a time, so where ids follow a map, small blocks of them are dealt out in turn.
pub fn owners_among_threads(graph: &Graph, threads: u16) -> Vec<u16> {
    let owner = |vertex: Rank, block: usize| vertex.index() / block % usize::from(threads);
    let has_few_crossings = |&block: &usize| {
        graph.has_few_crossings(EDGES_PER_CROSSING, SAMPLE_STEP, |vertex| owner(vertex, block))
    };
    let largest = graph.vertex_count() / (MIN_BLOCKS * usize::from(threads));
    let blocks = std::iter::successors(Some(MIN_BLOCK), |block| Some(2 * block));
    match blocks.take_while(|&block| block <= largest).find(has_few_crossings) {
        Some(block) => graph.ranks().map(|vertex| owner(vertex, block) as u16).collect(),
        None => owners(graph, threads),
    }
}

/// Spreads `vertices`, all of which are now on the first of `shards`, over all of these.
fn split(
    graph: &Graph,
    vertices: Vec<Rank>,
    shards: Range<u16>,
    owners: &mut [u16],
    is_seen: &mut [bool],
) {
    if shards.len() == 1 {
        return;
    }
    let is_here = |vertex: Rank| owners[vertex.index()] == shards.start;
    let outward = Traversal::new(graph, vertices.into_iter(), is_here, is_seen).order;
    let mut near = Traversal::new(graph, outward.into_iter().rev(), is_here, is_seen).order;

    let middle = shards.start.midpoint(shards.end);
    let far = near.split_off(near.len() * usize::from(middle - shards.start) / shards.len());
    far.iter().for_each(|vertex| owners[vertex.index()] = middle);
    split(graph, near, shards.start..middle, owners, is_seen);
    split(graph, far, middle..shards.end, owners, is_seen);
}

#[cfg(test)]
mod tests {
    use lowdiam_graph::generate::{Kind, generate};

    use super::*;

    #[test]
    fn a_grid_with_scrambled_ids_is_split_evenly_across_few_edges() {
        let id = |row: u32, column: u32| (row * 100 + column) * 7919 % 10_000;
        let steps = (0..100).flat_map(|line| (0..99).map(move |step| (line, step)));
        let edges =
            steps.flat_map(|(a, b)| [(id(a, b), id(a, b + 1), 1), (id(b, a), id(b + 1, a), 1)]);
        let graph = Graph::from_edges(10_000, edges).unwrap();
        for shards in [2, 3, 5] {
            let owners = owners(&graph, shards);
            assert_eq!(owners_among_threads(&graph, shards), owners);
            for shard in 0..shards {
                let size = owners.iter().filter(|&&owner| owner == shard).count();
                assert!(size.abs_diff(10_000 / usize::from(shards)) <= 2, "{size} of {shards}");
            }
            let crossing = graph.edges().filter(|e| owners[e.0.index()] != owners[e.1.index()]);
            assert!(crossing.count() <= 200 * usize::from(shards - 1));
        }
    }

    #[test]
    fn threads_share_every_part_of_a_grid_whose_ids_are_in_order() {
        let graph = generate(&Kind::Grid { rows: 800, columns: 10 }, None, 0).unwrap().graph;
        let owners = owners_among_threads(&graph, 2);
        for quarter in owners.chunks(2000) {
            assert!(quarter.iter().filter(|&&owner| owner == 0).count().abs_diff(1000) < 128);
        }
        let crossing = graph.edges().filter(|e| owners[e.0.index()] != owners[e.1.index()]);
        assert!(crossing.count() <= graph.edge_count() / 24);
    }
}
