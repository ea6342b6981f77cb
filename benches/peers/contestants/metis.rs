//! METIS, which balances the sizes of its parts and does not aim at diameter.

use std::collections::HashMap;
use std::fs;
use std::io::{self, Write};

use anyhow::{Result, ensure};
use lowdiam_graph::{Graph, Length, Rank};
use petgraph::algo::{connected_components, dijkstra};
use petgraph::graph::{NodeIndex, UnGraph};

use super::Sample;
use crate::inputs::Course;
use crate::process::Measured;
use crate::results::Missing;

/// Asks for as many contiguous parts as our polished result has clusters.
pub fn run(course: &Course) -> Result<Sample> {
    let graph = &course.graph;
    let wanted = (course.polished_clusters.get().filter(|&&clusters| clusters > 1))
        .ok_or_else(|| Missing("it needs a polished result of several clusters".to_owned()))?;
    let mut command = Measured::new("gpmetis")?;
    command.arg("-contig").arg(course.converted("metis", write_unweighted)?);
    command.arg(wanted.to_string());
    let process = command.run()?;

    let parts = fs::read_to_string(course.scratch(&format!("metis.part.{wanted}")))?;
    let parts: Vec<usize> = parts.lines().map(str::parse).collect::<Result<_, _>>()?;
    ensure!(parts.len() == graph.vertex_count(), "it placed {} vertices", parts.len());
    ensure!(parts.iter().all(|part| part < wanted), "it made more than {wanted} parts");

    let uncut = subgraph(graph, |one, other| parts[one.index()] == parts[other.index()]);
    let cut_edges = graph.edge_count() - uncut.edge_count();
    let claimed: usize = process.number("Edgecut:")?;
    ensure!(cut_edges == claimed, "it cut {cut_edges} edges, and claims {claimed}");

    // It promises contiguous parts only of a connected graph. Other parts have no diameter.
    let member_of_part: HashMap<_, _> = parts.iter().zip(uncut.node_indices()).collect();
    let is_contiguous = connected_components(&uncut) == member_of_part.len();
    let is_connected = || connected_components(&subgraph(graph, |_, _| true)) == 1;
    ensure!(is_contiguous || !is_connected(), "one of its parts is not contiguous");
    let widths = member_of_part.values().map(|&member| double_sweep(&uncut, member));
    let diameter = is_contiguous.then(|| graph.scale().to_f64(widths.max().unwrap_or_default()));

    let total_length = graph.scale().to_f64(graph.total_length());
    Ok(Sample {
        clusters: Some(member_of_part.len() as f64),
        cut_edges: Some(cut_edges as f64),
        diameter,
        quality: diameter.map(|diameter| cut_edges as f64 * diameter / total_length),
        ..Sample::new(process.number("Partitioning:")?, &process)
    })
}

/// METIS would take a length for the cost of cutting its edge, and α counts all edges alike.
fn write_unweighted(graph: &Graph, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "{} {}", graph.vertex_count(), graph.edge_count())?;
    for vertex in graph.ranks() {
        for edge in graph.neighbours(vertex) {
            write!(output, "{} ", edge.neighbour.get() + 1)?;
        }
        writeln!(output)?;
    }
    Ok(())
}

/// All vertices, and the edges to `keep`.
fn subgraph(graph: &Graph, keep: impl Fn(Rank, Rank) -> bool) -> UnGraph<(), Length> {
    let mut subgraph = UnGraph::with_capacity(graph.vertex_count(), graph.edge_count());
    for _ in graph.ranks() {
        subgraph.add_node(());
    }
    let kept = graph.edges().filter(|&(one, other, _)| keep(one, other));
    subgraph.extend_with_edges(kept.map(|(one, other, length)| (one.get(), other.get(), length)));
    subgraph
}

/// A lower bound on the diameter of the component of `start`.
fn double_sweep(graph: &UnGraph<(), Length>, start: NodeIndex) -> Length {
    let farthest = |from| {
        let distances = dijkstra(graph, from, None, |edge| *edge.weight()).into_iter();
        distances.map(|(vertex, distance)| (distance, vertex)).fold((Length::ZERO, from), Ord::max)
    };
    let (_, end) = farthest(start);
    farthest(end).0
}
