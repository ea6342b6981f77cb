//! Checks a subgraph that stretches no edge by more than a given factor.

use lowdiam_graph::{Decimal, Graph, Length, Rank};

use super::Violation;
use crate::check::dijkstra::Dijkstra;
use crate::check::rows;
use crate::check::violation::{name, show};

/// An edge of a spanner, either way round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpannerRow {
    /// One end.
    pub source: Rank,
    /// The other.
    pub target: Rank,
    /// Its length.
    pub length: Length,
}

/// What a valid spanner comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spanner {
    /// The number of its edges.
    pub edges: usize,
}

/// Checks that `rows` are different edges of the graph, at their lengths, and that they join the
/// ends of every other edge: by a path of at most `stretch` times its length, if that is given.
///
/// Each of those edges takes a search from both ends, up to the first path that is short enough.
pub fn spanner(
    graph: &Graph,
    rows: &[SpannerRow],
    stretch: Option<Decimal>,
) -> Result<Spanner, Violation> {
    let kept = sorted_edges(graph, rows)?;
    // The subgraph's unit is the graph's tick, and its scale holds whole ticks exactly.
    let in_ticks = kept.iter().map(|&(from, to, length)| (from.get(), to.get(), length.ticks()));
    let subgraph = Graph::from_edges(graph.vertex_count() as u32, in_ticks)
        .expect("some edges of a graph are a graph");
    let mut searches = [Dijkstra::new(&subgraph), Dijkstra::new(&subgraph)];
    let mut marks = vec![None; graph.vertex_count()];
    let stretched = stretch.map(multiply_by);

    for (from, to, length) in graph.edges().filter(|edge| kept.binary_search(edge).is_err()) {
        let ticks = stretched.as_ref().map_or(u64::MAX, |stretched| stretched(length));
        let bound = subgraph.scale().floor(ticks.into());
        if are_within(&subgraph, &mut searches, &mut marks, (from, to), bound) {
            continue;
        }
        let found = searches[0].search([from], |_| true).find(|&(vertex, _)| vertex == to);
        let distance = found.and_then(|(_, distance)| subgraph.scale().to_decimal(distance));
        let (from, to) = (name(graph, from), name(graph, to));
        return Err(match (distance.and_then(|ticks| ticks.to_string().parse().ok()), stretch) {
            (Some(ticks), Some(stretch)) => {
                let [distance, length] =
                    [Length::from_ticks(ticks), length].map(|l| show(graph, l));
                Violation::Overstretched {
                    from,
                    to,
                    distance,
                    stretch: stretch.to_string(),
                    length,
                }
            }
            _ => Violation::Severed { from, to },
        });
    }
    Ok(Spanner { edges: kept.len() })
}

/// Checks that an edge of this `length` joins two vertices.
pub fn check_edge(graph: &Graph, from: Rank, to: Rank, length: Length) -> Result<(), Violation> {
    rows::known(graph, from.max(to))?;
    let expected = graph.length(from, to);
    if expected == Some(length) {
        return Ok(());
    }
    let (from, to, length) = (name(graph, from), name(graph, to), show(graph, length));
    Err(match expected.map(|expected| show(graph, expected)) {
        Some(expected) => Violation::WrongLength { from, to, length, expected },
        None => Violation::NotAnEdge { from, to },
    })
}

fn sorted_edges(
    graph: &Graph,
    rows: &[SpannerRow],
) -> Result<Vec<(Rank, Rank, Length)>, Violation> {
    let mut edges = Vec::with_capacity(rows.len());
    for &SpannerRow { source, target, length } in rows {
        check_edge(graph, source, target, length)?;
        edges.push((source.min(target), source.max(target), length));
    }
    edges.sort_unstable();
    match edges.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(&[(from, to, _), _]) => {
            Err(Violation::RepeatedEdge { from: name(graph, from), to: name(graph, to) })
        }
        _ => Ok(edges),
    }
}

/// Multiplies a length by `factor` without a float. It gives whole ticks, rounded down.
fn multiply_by(factor: Decimal) -> impl Fn(Length) -> u64 {
    let text = factor.to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let digits: u128 = format!("{whole}{fraction}").parse().unwrap_or(u128::MAX);
    let divisor = 10_u128.saturating_pow(fraction.len() as u32);
    move |length| {
        u64::try_from(digits.saturating_mul(length.ticks().into()) / divisor).unwrap_or(u64::MAX)
    }
}

/// The pair of ends for which a vertex was last reached, and its distance from one of them.
type Mark = Option<((Rank, Rank), Length)>;

/// Whether a path of at most `bound` joins two `ends`. Each side lists a vertex once, so one that is
/// reached twice is on a path between them.
fn are_within(
    graph: &Graph,
    [forward, backward]: &mut [Dijkstra<'_>; 2],
    marks: &mut [Mark],
    ends: (Rank, Rank),
    bound: Length,
) -> bool {
    let anywhere = |_| true;
    let mut sides = [forward.search([ends.0], anywhere), backward.search([ends.1], anywhere)];
    // The edges that a side will have scanned after its next step. The lesser goes on.
    let mut work = [0, 0];
    loop {
        let side = usize::from(work[1] < work[0]);
        let Some((vertex, distance)) = sides[side].next().filter(|next| next.1 <= bound) else {
            return false;
        };
        work[side] += graph.degree(vertex) + 1;
        let before = marks[vertex.index()].replace((ends, distance));
        if before.is_some_and(|(its_ends, rest)| its_ends == ends && distance + rest <= bound) {
            return true;
        }
    }
}
