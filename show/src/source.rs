//! The graph that a result is about.

use lowdiam_graph::{Coordinates, Graph, Length, Rank};

/// The graph that a result is about.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// What titles call it.
    pub name: &'a str,
    /// The graph.
    pub graph: &'a Graph,
    /// Where its vertices lie, if that is known.
    pub coordinates: Option<&'a Coordinates>,
}

impl Source<'_> {
    /// The arcs if directions were kept, and otherwise the edges.
    pub(crate) fn links(&self) -> Vec<(Rank, Rank, Length)> {
        let Some(arcs) = self.graph.arcs() else { return self.graph.edges().collect() };
        let leaving = |tail| arcs.leaving(tail).map(move |arc| (tail, arc.neighbour, arc.length));
        self.graph.ranks().flat_map(leaving).collect()
    }

    pub(crate) fn is_geographic(&self) -> bool {
        self.coordinates.is_some_and(Coordinates::is_geographic)
    }
}
