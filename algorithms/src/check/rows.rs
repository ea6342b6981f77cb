//! From rows in any order to rows by rank.

use lowdiam_graph::{Graph, Rank};

use super::violation::{Violation, name};

/// Checks that `rank` is a vertex of `graph`.
pub fn known(graph: &Graph, rank: Rank) -> Result<(), Violation> {
    let vertices = graph.vertex_count();
    if rank.index() < vertices { Ok(()) } else { Err(Violation::UnknownVertex { rank, vertices }) }
}

/// The row of each vertex, which may have none.
pub fn at_most_once<R: Copy>(
    graph: &Graph,
    rows: &[R],
    vertex_of: impl Fn(&R) -> Rank,
) -> Result<Vec<Option<R>>, Violation> {
    let mut by_rank = vec![None; graph.vertex_count()];
    for row in rows {
        let vertex = vertex_of(row);
        known(graph, vertex)?;
        if by_rank[vertex.index()].replace(*row).is_some() {
            return Err(Violation::RepeatedVertex { vertex: name(graph, vertex) });
        }
    }
    Ok(by_rank)
}

/// The row of each vertex.
pub fn exactly_once<R: Copy>(
    graph: &Graph,
    rows: &[R],
    vertex_of: impl Fn(&R) -> Rank,
) -> Result<Vec<R>, Violation> {
    (at_most_once(graph, rows, vertex_of)?.into_iter().zip(graph.ranks()))
        .map(|(row, v)| row.ok_or_else(|| Violation::MissingVertex { vertex: name(graph, v) }))
        .collect()
}
