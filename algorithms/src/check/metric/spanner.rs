//! Checks a subgraph that stretches no edge by more than a given factor.

use lowdiam_graph::{Decimal, Graph, Length, Rank};

use super::Violation;
use super::detours::Detours;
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
    let mut detours = Detours::new(&subgraph);
    let stretched = stretch.map(multiply_by);

    for from in graph.ranks() {
        let edges = graph.neighbours(from).map(|edge| (from, edge.neighbour, edge.length));
        let dropped = edges.filter(|edge| from < edge.1 && kept.binary_search(edge).is_err());
        let targets = dropped.map(|(_, to, length)| {
            let ticks = stretched.as_ref().map_or(u64::MAX, |stretched| stretched(length));
            (to, subgraph.scale().floor(ticks.into()))
        });
        let Some((to, distance)) = detours.first_too_far(from, targets) else { continue };
        let ticks = subgraph.scale().display(distance).to_string().parse().ok();
        let lengths = ticks.map(Length::from_ticks).zip(graph.length(from, to));
        let (from, to) = (name(graph, from), name(graph, to));
        return Err(match lengths.zip(stretch) {
            Some(((distance, length), stretch)) => {
                let (distance, length) = (show(graph, distance), show(graph, length));
                Violation::Overstretched {
                    from,
                    to,
                    distance,
                    stretch: stretch.to_string(),
                    length,
                }
            }
            None => Violation::Severed { from, to },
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
