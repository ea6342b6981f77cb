//! Walks over a graph's components.

use lowdiam_graph::{Graph, Rank};

/// Vertices component by component, each breadth first.
pub(crate) struct Traversal {
    pub order: Vec<Rank>,
    /// Where each component ends in that order.
    ends: Vec<usize>,
}

impl Traversal {
    /// Of the subgraph on `vertices`, which `is_here` tells from the others. A component starts at
    /// the earliest of its vertices. `is_seen` is all false, before and after.
    pub fn new(
        graph: &Graph,
        vertices: impl ExactSizeIterator<Item = Rank>,
        is_here: impl Fn(Rank) -> bool,
        is_seen: &mut [bool],
    ) -> Self {
        let (mut order, mut ends) = (Vec::with_capacity(vertices.len()), Vec::new());
        let mut is_new = |vertex: &Rank| !std::mem::replace(&mut is_seen[vertex.index()], true);
        for start in vertices {
            if !is_new(&start) {
                continue;
            }
            let mut next = order.len();
            order.push(start);
            while let Some(&vertex) = order.get(next) {
                let neighbours = graph.neighbours(vertex).map(|edge| edge.neighbour);
                order.extend(neighbours.filter(|&next| is_here(next)).filter(&mut is_new));
                next += 1;
            }
            ends.push(next);
        }
        order.iter().for_each(|vertex| is_seen[vertex.index()] = false);
        Self { order, ends }
    }

    pub fn components(&self) -> impl Iterator<Item = &[Rank]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.order[start..end])
    }
}
