//! The direct engine: each primitive as shared-memory code, with no messages to count.

mod dijkstra;
mod queue;
mod trees;

use std::convert::Infallible;

use lowdiam_graph::{Edge, Graph, Rank};
use rayon::prelude::*;

use crate::network::{
    Column, Facts, Forest, Network, Parts, Payload, Search, Sources, Value, Vertex, Visit,
};
use dijkstra::Dijkstra;
pub use trees::Trees;

/// The fewest vertices that are worth handing to another thread.
const GRAIN: usize = 1 << 13;

/// A [`Network`] that holds the whole graph, by rank, and runs on the current rayon pool.
#[derive(Debug)]
pub struct Direct<'g> {
    graph: &'g Graph,
    dijkstra: Dijkstra,
}

impl<'g> Direct<'g> {
    /// An engine for `graph`.
    pub fn new(graph: &'g Graph) -> Self {
        Self { graph, dijkstra: Dijkstra::default() }
    }

    fn vertices(&self) -> impl IndexedParallelIterator<Item = Vertex> + use<> {
        (0..self.graph.vertex_count()).into_par_iter().with_min_len(GRAIN).map(at)
    }
}

/// The vertex at `slot`, which here is also its rank.
#[inline]
fn at(slot: usize) -> Vertex {
    Vertex::new(slot, Rank::new(slot as u32))
}

impl Network for Direct<'_> {
    type Error = Infallible;
    type Trees = Trees;

    fn facts(&self) -> Facts {
        Facts::of(self.graph)
    }

    fn local<T: Value>(&self, step: impl Fn(Vertex) -> T + Sync) -> Column<T> {
        self.vertices().map(&step).collect::<Vec<T>>().into()
    }

    fn update<T: Value>(&self, column: &mut Column<T>, step: impl Fn(Vertex, &mut T) + Sync) {
        let values = column.slots_mut(self.graph.vertex_count());
        self.vertices().zip(values).for_each(|(v, value)| step(v, value));
    }

    fn exchange<M: Payload, T: Value>(
        &mut self,
        say: impl Fn(Vertex) -> Option<M> + Sync,
        hear: impl Fn(Vertex, &[(Edge, M)]) -> T + Sync,
    ) -> Result<Column<T>, Infallible> {
        let (graph, said) = (self.graph, self.local(say));
        let listen = |heard: &mut Vec<(Edge, M)>, v: Vertex| {
            let edges = graph.neighbours(v.rank());
            heard.clear();
            heard.extend(edges.filter_map(|edge| Some((edge, said[at(edge.neighbour.index())]?))));
            hear(v, heard)
        };
        Ok(self.vertices().map_init(Vec::new, listen).collect::<Vec<T>>().into())
    }

    fn extend(
        &mut self,
        forest: &mut Forest,
        search: Search<impl Sources, impl Parts>,
    ) -> Result<(), Infallible> {
        let roots: Vec<_> = self.vertices().filter_map(|v| search.start(v)).collect();
        let labels = forest.slots_mut(self.graph.vertex_count());
        self.dijkstra.run(self.graph, labels, roots, search.parts, search.radius);
        Ok(())
    }

    fn plant(
        &mut self,
        parent: impl Fn(Vertex) -> Option<Rank> + Sync,
    ) -> Result<Trees, Infallible> {
        Ok(Trees::new(&self.local(parent).into_slots(self.graph.vertex_count())))
    }

    fn aggregate<M: Payload>(
        &mut self,
        trees: &Trees,
        value: impl Fn(Vertex) -> M + Sync,
        combine: fn(M, M) -> M,
    ) -> Result<Column<Option<M>>, Infallible> {
        let totals = trees.totals(value, combine);
        Ok(self.local(|v| trees.tree_of(v).and_then(|tree| totals[tree])))
    }

    fn walk(
        &mut self,
        trees: &Trees,
        adds: impl Fn(Vertex) -> Visit + Sync,
    ) -> Result<Column<Option<Visit>>, Infallible> {
        Ok(trees.walk(adds).into())
    }

    fn control<M: Payload>(
        &mut self,
        value: impl Fn(Vertex) -> M + Sync,
        neutral: M,
        combine: fn(M, M) -> M,
    ) -> Result<M, Infallible> {
        Ok(self.vertices().map(&value).reduce(|| neutral, combine))
    }

    fn count(&mut self, counts: impl Fn(Vertex) -> bool + Sync) -> Result<u64, Infallible> {
        Ok(self.vertices().filter(|&v| counts(v)).count() as u64)
    }
}
