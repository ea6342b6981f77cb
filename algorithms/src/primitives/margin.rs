//! The distance to the border of a cluster.

use lowdiam_graph::{Length, Rank};

use crate::network::{Forest, Network, Parts, Search, Vertex};

/// Reaches the vertices that are within `width` of another cell of their part. A cell is a tree of
/// `cells`. It takes one exchange and one search.
pub fn margin<N: Network>(
    net: &mut N,
    parts: impl Parts,
    cells: &Forest,
    width: Length,
) -> Result<Forest, N::Error> {
    let place = |v| parts.of(v).map(|part| (part, cells[v].source));
    let lightest_exit = net.exchange(place, |v, heard| {
        let (part, cell): (Rank, Rank) = place(v)?;
        let exits = heard.iter().filter(|(_, its)| its.0 == part && its.1 != cell);
        exits.map(|(edge, _)| edge.length).min()
    })?;
    let from_exits = Search::delayed(|v| lightest_exit[v]);
    net.search(from_exits.within(|v: Vertex| cells[v].tree()).up_to(width))
}
