//! The direct engine: each primitive as shared-memory code, with no messages to count.

mod dijkstra;
mod parallel;
mod queue;
mod trees;

use std::convert::Infallible;
use std::ops::Range;

use lowdiam_graph::{Edge, Graph, Rank};

use crate::network::{
    Column, Facts, Forest, Network, Parts, Payload, Search, Sources, Value, Vertex, Visit,
};
use dijkstra::Dijkstra;
use parallel::{for_stretches, map_stretches};
pub use trees::Trees;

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
        let mut column = Column::default();
        self.update(&mut column, |v, value| *value = step(v));
        column
    }

    fn update<T: Value>(&self, column: &mut Column<T>, step: impl Fn(Vertex, &mut T) + Sync) {
        for_stretches(column.slots_mut(self.graph.vertex_count()), &|first, values| {
            (first..).zip(values).for_each(|(slot, value)| step(at(slot), value));
        });
    }

    fn exchange<M: Payload, T: Value>(
        &mut self,
        say: impl Fn(Vertex) -> Option<M> + Sync,
        hear: impl Fn(Vertex, &[(Edge, M)]) -> T + Sync,
    ) -> Result<Column<T>, Infallible> {
        let (graph, said) = (self.graph, self.local(say));
        let mut column = Column::default();
        for_stretches(column.slots_mut(graph.vertex_count()), &|first, values| {
            let mut heard = Vec::new();
            for (v, value) in (first..).map(at).zip(values) {
                let edges = graph.neighbours(v.rank());
                heard.clear();
                heard.extend(
                    edges.filter_map(|edge| Some((edge, said[at(edge.neighbour.index())]?))),
                );
                *value = hear(v, &heard);
            }
        });
        Ok(column)
    }

    fn extend(
        &mut self,
        forest: &mut Forest,
        search: Search<impl Sources, impl Parts>,
    ) -> Result<(), Infallible> {
        let roots = map_stretches(self.graph.vertex_count(), &|slots| {
            slots.filter_map(|slot| search.start(at(slot))).collect::<Vec<_>>()
        });
        let labels = forest.slots_mut(self.graph.vertex_count());
        self.dijkstra.run(
            self.graph,
            labels,
            roots.flatten().collect(),
            search.parts,
            search.radius,
        );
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
        let total = |slots: Range<usize>| slots.map(at).map(&value).fold(neutral, combine);
        Ok(map_stretches(self.graph.vertex_count(), &total).fold(neutral, combine))
    }
}
