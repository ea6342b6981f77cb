//! A connected piece of the graph, with the lengths at which its edges are best drawn.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::{Graph, Length, Rank};

/// An edge is drawn at least and at most so long, the median being 1. Otherwise a few extreme
/// lengths would squeeze all else into a point.
const DRAWN_LENGTHS: [f64; 2] = [0.125, 40.0];

/// Converts a graph's lengths to drawn ones.
#[derive(Clone, Copy)]
pub struct Ruler {
    median_ticks: f64,
}

/// Its vertices are numbered from 0.
pub struct Component {
    pub vertices: Vec<Rank>,
    /// The edges of vertex `v` are `offsets[v]..offsets[v + 1]`.
    offsets: Vec<usize>,
    edges: Vec<(u32, f32)>,
}

impl Ruler {
    pub fn of(graph: &Graph) -> Self {
        let ticks = graph.edges().map(|edge| edge.2.ticks() as f64);
        Self { median_ticks: super::median(ticks).unwrap_or(1.0) }
    }

    fn drawn(self, length: Length) -> f32 {
        (length.ticks() as f64 / self.median_ticks).clamp(DRAWN_LENGTHS[0], DRAWN_LENGTHS[1]) as f32
    }
}

impl Component {
    /// The component of `start`. Each of its vertices gets its number in `numbers`, by rank.
    pub fn around(start: Rank, graph: &Graph, ruler: Ruler, numbers: &mut [Option<u32>]) -> Self {
        let (mut vertices, mut offsets, mut edges) = (vec![start], vec![0], Vec::new());
        numbers[start.index()] = Some(0);
        while let Some(&vertex) = vertices.get(offsets.len() - 1) {
            for edge in graph.neighbours(vertex) {
                let number = *numbers[edge.neighbour.index()].get_or_insert_with(|| {
                    vertices.push(edge.neighbour);
                    vertices.len() as u32 - 1
                });
                edges.push((number, ruler.drawn(edge.length)));
            }
            offsets.push(edges.len());
        }
        Self { vertices, offsets, edges }
    }

    /// The neighbours of `vertex`, each with the length of the edge to it.
    pub fn edges(&self, vertex: usize) -> &[(u32, f32)] {
        &self.edges[self.offsets[vertex]..self.offsets[vertex + 1]]
    }

    /// Dijkstra's algorithm. Floats that are not negative have the order of their bits.
    pub fn distances(&self, source: usize) -> Vec<f32> {
        let entry = |far: f32, vertex| Reverse(u64::from(far.to_bits()) << 32 | u64::from(vertex));
        let mut distances = vec![f32::INFINITY; self.vertices.len()];
        distances[source] = 0.0;
        let mut queue = BinaryHeap::from([entry(0.0, source as u32)]);
        while let Some(Reverse(next)) = queue.pop() {
            let (far, vertex) = (f32::from_bits((next >> 32) as u32), next as u32 as usize);
            if far > distances[vertex] {
                continue;
            }
            for &(neighbour, length) in self.edges(vertex) {
                if far + length < distances[neighbour as usize] {
                    distances[neighbour as usize] = far + length;
                    queue.push(entry(far + length, neighbour));
                }
            }
        }
        distances
    }
}
