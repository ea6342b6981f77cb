//! The low-diameter decomposition of GBBS, which ignores lengths and takes no diameter.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use lowdiam_graph::Graph;

use super::Sample;
use crate::Settings;
use crate::inputs::Course;
use crate::process::Measured;
use crate::results::Missing;

pub fn run(threads: usize, course: &Course, settings: &Settings) -> Result<Sample> {
    let binary = settings.gbbs.as_ref().ok_or_else(|| Missing("it needs --gbbs".to_owned()))?;
    let file = course.converted("gbbs.adj", write_adjacency)?;
    let decompose = |flags: &[&str]| {
        let mut command = Measured::new(binary)?;
        command.env("PARLAY_NUM_THREADS", threads.to_string());
        command.args(["-s", "-rounds", "1", "-permute", "-beta", "0.05"]).args(flags).arg(&file);
        command.run()
    };
    let timed = decompose(&[])?;
    let used: usize = timed.number("### Threads:")?;
    ensure!(used == threads, "it ran on {used} threads");

    // It writes no clusters, only their sizes. Those take time, so they get a run of their own.
    let counted = decompose(&["-stats"])?;
    let covered: usize = counted.numbers::<usize>("Found cluster with size :").sum();
    let vertices = course.graph.vertex_count();
    ensure!(covered == vertices, "its clusters hold {covered} of {vertices} vertices");

    let cut_arcs: f64 = counted.number("num. intercluster edges =")?;
    Ok(Sample {
        clusters: Some(counted.number("num. clusters =")?),
        cut_edges: Some(cut_arcs / 2.0),
        ..Sample::new(timed.number("### Running Time:")?, &timed)
    })
}

/// A number a line: the counts of vertices and arcs, each vertex's first arc, each arc's head.
fn write_adjacency(graph: &Graph, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "AdjacencyGraph\n{}\n{}", graph.vertex_count(), 2 * graph.edge_count())?;
    let mut first_arc = 0;
    for vertex in graph.ranks() {
        writeln!(output, "{first_arc}")?;
        first_arc += graph.degree(vertex);
    }
    let mut arcs = graph.ranks().flat_map(|vertex| graph.neighbours(vertex));
    arcs.try_for_each(|arc| writeln!(output, "{}", arc.neighbour))
}
