//! Decides whether a cluster's strong diameter is within a bound, without finding all distances.

use lowdiam_graph::{Graph, Length, Rank};

use super::dijkstra::Dijkstra;
use super::violation::{Violation, name, show};

/// Proves a bound of at most `diameter` for the connected cluster of `centre`, or finds two
/// vertices that are farther apart.
///
/// A vertex is a suspect until it is shown to be near enough to all other suspects. A search from
/// `v` shows that for every `u` with d(u, v) + d(v, farthest suspect) ≤ `diameter`. Searches start
/// in turn on the rim, which finds witnesses, and in the middle, which clears the most. A handful
/// usually do; a cluster with no middle, such as a cycle, can take one for every other vertex.
pub fn at_most(
    graph: &Graph,
    dijkstra: &mut Dijkstra,
    centre: Rank,
    inside: impl Fn(Rank) -> bool + Copy,
    diameter: Length,
) -> Result<Length, Violation> {
    let mut suspects: Vec<Rank> = dijkstra.search([centre], inside).map(|(v, _)| v).collect();
    // The vertices not yet searched from, each with a lower bound on its eccentricity.
    let mut unsearched: Vec<_> = suspects.iter().map(|&vertex| (Length::ZERO, vertex)).collect();
    let mut proven = Length::ZERO;
    let (mut start, mut is_on_rim) = (centre, false);
    loop {
        let (far, eccentricity) =
            dijkstra.search([start], inside).last().unwrap_or((start, Length::ZERO));
        if eccentricity > diameter {
            return Err(Violation::TooWide {
                cluster: name(graph, centre),
                from: name(graph, start.min(far)),
                to: name(graph, start.max(far)),
                distance: show(graph, eccentricity),
                diameter: show(graph, diameter),
            });
        }

        let distance = |vertex: &Rank| dijkstra.distance(*vertex);
        let reach = suspects.iter().map(distance).max().unwrap_or_default();
        proven = (suspects.extract_if(.., |vertex| distance(vertex) + reach <= diameter))
            .fold(proven, |proven, cleared| proven.max(distance(&cleared) + reach));
        let Some(rim) = suspects.iter().copied().max_by_key(distance) else {
            return Ok(proven);
        };

        unsearched.retain(|&(_, vertex)| vertex != start);
        for (least, vertex) in &mut unsearched {
            *least = distance(vertex).max(eccentricity - distance(vertex)).max(*least);
        }
        is_on_rim = !is_on_rim;
        start = if is_on_rim { rim } else { unsearched.iter().min().map_or(rim, |&(_, v)| v) };
    }
}
