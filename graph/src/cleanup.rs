//! What it took to make the input a simple graph.

use std::fmt;

use serde::{Deserialize, Serialize};

/// What the input held that its [`Graph`](crate::Graph) does not.
///
/// In a format of arcs, an arc and its equal reverse are one edge, and count as nothing here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cleanup {
    /// Edges from a vertex to itself. Their vertices are kept.
    pub self_loops: usize,
    /// Edges dropped for another between the same vertices that is no heavier.
    pub parallel_edges: usize,
    /// Pairs of vertices that a format of arcs joins in one direction only.
    pub one_way_arcs: usize,
    /// Pairs of vertices that a format of arcs joins with another length in each direction.
    pub unequal_arcs: usize,
    /// Where directions are kept: arcs dropped for another the same way that is no heavier.
    pub parallel_arcs: usize,
}

impl Cleanup {
    /// Whether there is nothing to tell the user.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// One sentence, in lower case and with no full stop.
impl fmt::Display for Cleanup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clauses = [
            (self.one_way_arcs, "ignored the direction of", "one-way arc", ""),
            (self.unequal_arcs, "took the lighter direction of", "unequal arc pair", ""),
            (self.parallel_edges, "dropped", "parallel edge", " (the lightest is kept)"),
            (self.parallel_arcs, "dropped", "parallel arc", " (the lightest is kept)"),
            (self.self_loops, "dropped", "self-loop", ""),
        ];
        if self.is_empty() {
            return formatter.write_str("dropped nothing");
        }
        let mut separator = "";
        for (count, verb, noun, remark) in clauses.into_iter().filter(|clause| clause.0 > 0) {
            let plural = if count == 1 { "" } else { "s" };
            write!(formatter, "{separator}{verb} {count} {noun}{plural}{remark}")?;
            separator = "; ";
        }
        Ok(())
    }
}
