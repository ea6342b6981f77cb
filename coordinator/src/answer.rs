//! The result of a job, and the table that shows it.

use std::io::{self, Write};

use lowdiam_algorithms::network::Label;
use lowdiam_algorithms::{Removal, State};
use lowdiam_graph::{Graph, Id, Length, Rank};

use crate::report::{self, Findings, LengthClass, Report};
use crate::{Job, Progress, Task};

const BYTES_PER_WRITE: usize = 1 << 16;

/// A finished job.
#[derive(Debug)]
pub struct Outcome {
    /// What it computed.
    pub answer: Answer,
    /// Figures about that, and what it cost.
    pub report: Report,
}

/// What a job computed. Vectors over vertices are by rank.
#[derive(Debug)]
pub enum Answer {
    /// A spanning tree of each cluster, rooted at its centre.
    Clusters(Vec<Label>),
    /// A shortest-path tree.
    Distances(Vec<Label>),
    /// The vertices of a separator.
    Separator(Vec<(Rank, Removal)>),
    /// How often edges were cut, by length.
    Measurement(Vec<LengthClass>),
}

/// A value in a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    /// Shown as the vertex's id.
    Vertex(Rank),
    /// Shown in the input's units.
    Length(Length),
    /// A whole number.
    Count(u64),
    /// Any other number.
    Number(f64),
    /// No value.
    Empty,
}

impl Outcome {
    pub(crate) fn new(graph: &Graph, job: &Job, state: State, progress: Progress) -> Self {
        let labels = || state.clusters.into_slots(graph.vertex_count());
        let (findings, answer) = match job.task {
            Task::Decompose(decompose) => {
                let labels = labels();
                let findings = report::Decomposition::of(graph, decompose, &labels);
                (Findings::Decompose(findings), Answer::Clusters(labels))
            }
            Task::Distances { ref source } => {
                let labels = labels();
                let findings = report::Distances::of(graph, source, &labels);
                (Findings::Distances(findings), Answer::Distances(labels))
            }
            Task::Separator { diameter, epsilon } => {
                let rows = graph.ranks().zip(state.separator.into_slots(graph.vertex_count()));
                let removed: Vec<_> = rows.filter_map(|(v, row)| Some((v, row.removal?))).collect();
                let tree = state.pieces.into_slots(graph.vertex_count());
                let findings = report::Separator::of(graph, diameter, epsilon, &tree, &removed);
                (Findings::Separator(findings), Answer::Separator(removed))
            }
            Task::Measure { decompose, radius, .. } => {
                let findings = progress.tally.finish(graph, decompose, radius);
                let classes = findings.lengths.clone();
                (Findings::Measure(findings), Answer::Measurement(classes))
            }
        };
        Self { answer, report: Report::new(graph, job, findings, progress.phases) }
    }
}

impl Answer {
    /// The names of the table's columns.
    pub fn columns(&self) -> &'static [&'static str] {
        match self {
            Self::Clusters(_) => &["vertex", "cluster", "parent", "distance"],
            Self::Distances(_) => &["vertex", "distance", "parent"],
            Self::Separator(_) => &["vertex", "path", "on_path"],
            Self::Measurement(_) => {
                &["min_length", "max_length", "edges", "probability", "low", "high"]
            }
        }
    }

    /// Hands the table's rows to `take`, in order.
    pub fn rows<E>(&self, mut take: impl FnMut(&[Cell]) -> Result<(), E>) -> Result<(), E> {
        use Cell::{Count, Empty, Length, Number, Vertex};
        let vertices = (0..).map(Rank::new).map(Vertex);
        match self {
            Self::Clusters(labels) => {
                labels.iter().zip(vertices).try_for_each(|(label, vertex)| {
                    take(&[
                        vertex,
                        Vertex(label.source),
                        Vertex(label.parent),
                        Length(label.distance),
                    ])
                })
            }
            Self::Distances(labels) => {
                labels.iter().zip(vertices).try_for_each(|(label, vertex)| {
                    take(&[
                        vertex,
                        Length(label.distance),
                        label.tree_parent().map_or(Empty, Vertex),
                    ])
                })
            }
            Self::Separator(removed) => removed.iter().try_for_each(|&(vertex, removal)| {
                let on_path = removal.place.is_some();
                take(&[Vertex(vertex), Count(removal.path.into()), Count(on_path.into())])
            }),
            Self::Measurement(classes) => classes.iter().try_for_each(|class| {
                let report::Estimate { mean, low, high } = class.probability;
                let (min, max) = (Number(class.min_length), Number(class.max_length));
                let rounded = |share: f64| Number((share * 1e8).round() / 1e8);
                take(&[min, max, Count(class.edges), rounded(mean), rounded(low), rounded(high)])
            }),
        }
    }

    /// Writes the table with tabs and one header line. A name is quoted only if it has a tab, a quote
    /// or a line end in it.
    pub fn write_table(&self, graph: &Graph, mut output: impl Write) -> io::Result<()> {
        let mut text = (self.columns().join("\t") + "\n").into_bytes();
        self.rows(|cells| {
            for &cell in cells {
                cell.write(graph, &mut text)?;
                text.push(b'\t');
            }
            text.pop();
            text.push(b'\n');
            if text.len() >= BYTES_PER_WRITE {
                output.write_all(&text)?;
                text.clear();
            }
            io::Result::Ok(())
        })?;
        output.write_all(&text)
    }
}

impl Cell {
    fn write(self, graph: &Graph, text: &mut Vec<u8>) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        match self {
            Self::Vertex(vertex) => match graph.id(vertex) {
                Id::Number(number) => text.write_all(digits.format(number).as_bytes()),
                Id::Name(name) if name.contains(['\t', '"', '\r', '\n']) => {
                    write!(text, "\"{}\"", name.replace('"', "\"\""))
                }
                Id::Name(name) => text.write_all(name.as_bytes()),
            },
            Self::Length(length) => write!(text, "{}", graph.scale().display(length)),
            Self::Count(count) => text.write_all(digits.format(count).as_bytes()),
            Self::Number(number) => write!(text, "{number}"),
            Self::Empty => Ok(()),
        }
    }
}
