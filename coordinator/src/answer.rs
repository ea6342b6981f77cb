//! The result of a job, and the table that shows it.

use std::io::{self, Write};

use lowdiam_algorithms::check::layers::LayerRow;
use lowdiam_algorithms::network::Label;
use lowdiam_algorithms::{Removal, directed, metric, spanning};
use lowdiam_graph::{Graph, Id, Length, Rank};

use crate::report::{self, Measurement};

const BYTES_PER_WRITE: usize = 1 << 16;

/// What a job computed. Vectors over vertices are by rank.
#[derive(Debug)]
pub enum Answer {
    /// A spanning tree of each cluster, rooted at its centre.
    Clusters(Vec<Label>),
    /// The clusters of a directed graph.
    Ordered(directed::Clustering),
    /// A shortest-path tree.
    Distances(Vec<Label>),
    /// The vertices of a separator, and a distance that occurs in its component.
    Separator(Vec<(Rank, Removal)>, Length),
    /// How often edges were cut.
    Measurement(Box<Measurement>),
    /// Layers of clusters, by layer and vertex.
    Layers(Vec<LayerRow>),
    /// A tree for each component.
    Tree(metric::Tree),
    /// A point for each vertex.
    Embedding(spanning::Embedding),
    /// The edges of a subgraph.
    Spanner(Vec<(Rank, Rank, Length)>),
}

/// A value in a table.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Cell {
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

impl Answer {
    /// The names of the table's columns, with tabs between them.
    fn header(&self) -> String {
        let fixed = match self {
            Self::Clusters(_) => "vertex cluster parent distance",
            Self::Ordered(_) => "vertex cluster marked",
            Self::Distances(_) => "vertex distance parent",
            Self::Separator(..) => "vertex path on_path",
            Self::Measurement(_) => "min_length max_length edges probability low high",
            Self::Layers(_) => "layer vertex cluster parent distance",
            Self::Tree(_) => "node parent length vertex",
            Self::Embedding(embedding) => {
                let axes = (0..embedding.dimensions()).map(|axis| format!("\tx{axis}"));
                return axes.fold("vertex".to_owned(), |header, axis| header + &axis);
            }
            Self::Spanner(_) => "source target length",
        };
        fixed.replace(' ', "\t")
    }

    /// Hands the table's rows to `take`, in order.
    fn rows<E>(&self, mut take: impl FnMut(&[Cell]) -> Result<(), E>) -> Result<(), E> {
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
            Self::Ordered(directed::Clustering { cluster, marked }) => {
                vertices.zip(cluster).zip(marked).try_for_each(|((vertex, &cluster), &marked)| {
                    take(&[vertex, Count(cluster.into()), Count(marked.into())])
                })
            }
            Self::Layers(rows) => rows.iter().try_for_each(|row| {
                let (layer, vertex) = (Count(row.layer.into()), Vertex(row.vertex));
                take(&[
                    layer,
                    vertex,
                    Vertex(row.cluster),
                    Vertex(row.parent),
                    Length(row.distance),
                ])
            }),
            Self::Tree(tree) => tree.rows().try_for_each(|row| {
                take(&[
                    Count(row.node),
                    Count(row.parent),
                    Length(row.length),
                    row.vertex.map_or(Empty, Vertex),
                ])
            }),
            Self::Embedding(embedding) => embedding.rows().try_for_each(|(vertex, point)| {
                take(&Vec::from_iter(
                    [Vertex(vertex)].into_iter().chain(point.into_iter().map(Number)),
                ))
            }),
            Self::Spanner(edges) => edges.iter().try_for_each(|&(source, target, length)| {
                take(&[Vertex(source), Vertex(target), Length(length)])
            }),
            Self::Distances(labels) => {
                labels.iter().zip(vertices).try_for_each(|(label, vertex)| {
                    take(&[
                        vertex,
                        Length(label.distance),
                        label.tree_parent().map_or(Empty, Vertex),
                    ])
                })
            }
            Self::Separator(removed, _) => removed.iter().try_for_each(|&(vertex, removal)| {
                let on_path = removal.place.is_some();
                take(&[Vertex(vertex), Count(removal.path.into()), Count(on_path.into())])
            }),
            Self::Measurement(found) => found.lengths.iter().try_for_each(|class| {
                let report::Estimate { mean, low, high } = class.probability;
                let (min, max) = (Number(class.min_length), Number(class.max_length));
                let rounded = |share: f64| Number((share * 1e8).round() / 1e8);
                take(&[min, max, Count(class.edges), rounded(mean), rounded(low), rounded(high)])
            }),
        }
    }

    /// Writes the table with tabs and one header line. A name is quoted only if it has a tab, a quote
    /// or a line end in it; or, as a spanner can be read as a graph, if it starts like a comment there.
    pub fn write_table(&self, graph: &Graph, mut output: impl Write) -> io::Result<()> {
        let mut text = (self.header() + "\n").into_bytes();
        let marks: &[char] = if matches!(self, Self::Spanner(_)) { &['#', '%'] } else { &[] };
        self.rows(|cells| {
            for &cell in cells {
                cell.write(graph, marks, &mut text)?;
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
    #[inline]
    fn write(self, graph: &Graph, marks: &[char], text: &mut Vec<u8>) -> io::Result<()> {
        let mut digits = itoa::Buffer::new();
        match self {
            Self::Vertex(vertex) => match graph.id(vertex) {
                Id::Number(number) => text.write_all(digits.format(number).as_bytes()),
                Id::Name(name)
                    if name.contains(['\t', '"', '\r', '\n']) || name.starts_with(marks) =>
                {
                    write!(text, "\"{}\"", name.replace('"', "\"\""))
                }
                Id::Name(name) => text.write_all(name.as_bytes()),
            },
            Self::Length(length) => {
                graph.scale().append(length, text);
                Ok(())
            }
            Self::Count(count) => text.write_all(digits.format(count).as_bytes()),
            Self::Number(number) => write!(text, "{number}"),
            Self::Empty => Ok(()),
        }
    }
}
