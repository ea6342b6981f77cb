//! The ways back from later clusters to earlier ones.

use lowdiam_graph::{Graph, Length, Rank};

use super::{DirectedRow, DirectedViolation};
use crate::check::dijkstra::{Dijkstra, Way};
use crate::check::violation::{name, show};

/// Checks that all such ways between unmarked vertices are longer than `separation`.
///
/// From the last cluster to the first, each joins the sources of one search, which goes on only
/// where that brings it nearer. It must not have reached a cluster before the cluster's turn.
pub fn check(
    graph: &Graph,
    rows: &[DirectedRow],
    clusters: &[&[Rank]],
    separation: Length,
) -> Result<(), DirectedViolation> {
    let row = |vertex: Rank| rows[vertex.index()];
    let mut dijkstra = Dijkstra::going(graph, Way::Forward);
    for members in clusters.iter().rev() {
        let later = row(members[0]).cluster;
        let is_source = |vertex: Rank| !row(vertex).marked && row(vertex).cluster == later;
        let sources = members.iter().copied().filter(|&vertex| is_source(vertex));
        let too_close = (dijkstra.add_sources(sources, |_| true))
            .take_while(|&(_, distance)| distance <= separation)
            .find(|&(vertex, _)| !row(vertex).marked && row(vertex).cluster < later);
        if let Some((to, distance)) = too_close {
            let mut back = Dijkstra::going(graph, Way::Backward);
            let from = back.search([to], |_| true).find(|&(vertex, _)| is_source(vertex));
            return Err(DirectedViolation::TooClose {
                from: name(graph, from.expect("the search came from a source").0),
                to: name(graph, to),
                later,
                earlier: row(to).cluster,
                distance: show(graph, distance),
                separation: show(graph, separation),
            });
        }
    }
    Ok(())
}
