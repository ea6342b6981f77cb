//! Writing graphs, so that [`read`](crate::read) gives them back.

use std::fmt;
use std::io::{self, BufWriter, Write};

use crate::read::MAX_UNMENTIONED;
use crate::{Format, Graph, Id, Rank};

/// Writes `graph`, isolated vertices included, through a buffer of its own, and flushes.
///
/// An edge list keeps the ids, and has a self-loop for each isolated vertex. DIMACS and METIS
/// number the vertices from 1, by rank.
///
/// # Errors
///
/// Besides those of `output`, [`io::ErrorKind::InvalidInput`] if `format` is not one of
/// [`Format::WRITTEN`], or an edge list would need a name that is empty or holds a control character.
pub fn graph(graph: &Graph, format: Format, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(64 << 10, output);
    match format {
        Format::Edges => edge_list(graph, &mut output),
        Format::Dimacs => dimacs(graph, &mut output),
        Format::Metis => metis(graph, &mut output),
        _ => {
            let written = Format::WRITTEN.map(Format::name).join(", ");
            let message = format!("the {format} format is only read; choose one of {written}");
            Err(io::Error::new(io::ErrorKind::InvalidInput, message))
        }
    }?;
    output.flush()
}

fn edge_list(graph: &Graph, output: &mut impl Write) -> io::Result<()> {
    for vertex in graph.ranks() {
        if let Id::Name(name) = graph.id(vertex)
            && (name.is_empty() || name.contains(char::is_control))
        {
            let message = format!("an edge list cannot hold the id {name:?}");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
    }
    writeln!(output, "source\ttarget\tlength")?;
    let id = |vertex| field(graph.id(vertex));
    for (low, high, length) in graph.edges() {
        writeln!(output, "{}\t{}\t{}", id(low), id(high), graph.scale().display(length))?;
    }
    isolated(graph).try_for_each(|vertex| writeln!(output, "{0}\t{0}\t0", id(vertex)))
}

/// Quotes a name that would otherwise be trimmed, unquoted or taken for a comment.
fn field(id: Id<'_>) -> impl fmt::Display {
    fmt::from_fn(move |formatter| match id {
        Id::Name(name)
            if name.starts_with(['#', '%']) || name.contains('"') || name.trim() != name =>
        {
            write!(formatter, "\"{}\"", name.replace('"', "\"\""))
        }
        _ => write!(formatter, "{id}"),
    })
}

fn dimacs(graph: &Graph, output: &mut impl Write) -> io::Result<()> {
    // The reader believes in only so many vertices that no line mentions.
    let loops = isolated(graph).skip(MAX_UNMENTIONED as usize);
    let arcs = 2 * graph.edge_count() + loops.clone().count();
    writeln!(output, "p sp {} {arcs}", graph.vertex_count())?;
    for tail in graph.ranks() {
        for edge in graph.neighbours(tail) {
            let length = graph.scale().display(edge.length);
            writeln!(output, "a {} {} {length}", number(tail), number(edge.neighbour))?;
        }
    }
    loops.map(number).try_for_each(|vertex| writeln!(output, "a {vertex} {vertex} 0"))
}

fn metis(graph: &Graph, output: &mut impl Write) -> io::Result<()> {
    let scale = graph.scale();
    let has_lengths = graph.edges().any(|(.., length)| scale.to_decimal(length) != Some(1.into()));
    // All three digits of `fmt`, so that the header cannot pass for an edge.
    let fmt = if has_lengths { "001" } else { "000" };
    writeln!(output, "{} {} {fmt}", graph.vertex_count(), graph.edge_count())?;
    for vertex in graph.ranks() {
        let mut separator = "";
        for edge in graph.neighbours(vertex) {
            write!(output, "{separator}{}", number(edge.neighbour))?;
            if has_lengths {
                write!(output, " {}", scale.display(edge.length))?;
            }
            separator = " ";
        }
        writeln!(output)?;
    }
    Ok(())
}

fn isolated(graph: &Graph) -> impl Iterator<Item = Rank> + Clone {
    graph.ranks().filter(|&vertex| graph.degree(vertex) == 0)
}

fn number(vertex: Rank) -> u32 {
    vertex.get() + 1
}
