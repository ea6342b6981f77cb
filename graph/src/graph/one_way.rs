//! A directed graph, for code that searches undirected ones.

use super::Graph;

impl Graph {
    /// The graph in which a vertex has just the arcs that leave it as its edges, if this one has
    /// [arcs](Self::arcs). A search in it follows them. It is fit for nothing else, as it is not
    /// symmetric.
    pub fn one_way(&self) -> Option<Self> {
        let adjacency = self.arcs.as_ref()?.forward.clone();
        let Self { summary, scale, cleanup, .. } = *self;
        Some(Self { adjacency, summary, arcs: None, ids: self.ids.clone(), scale, cleanup })
    }
}
