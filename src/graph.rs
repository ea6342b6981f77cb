//! Graphs, from files and from code.

use std::fmt::Display;
use std::path::Path;

use lowdiam_graph::read::{self, DecimalMark};
use lowdiam_graph::{Decimal, Rank};

use crate::Error;

/// An undirected graph with lengths.
///
/// If all ids are whole numbers they are sorted as such, and otherwise as text. Of parallel edges
/// the lightest is kept. A self-loop is dropped, but not its vertex.
#[derive(Debug)]
pub struct Graph(pub(crate) lowdiam_graph::Graph);

impl Graph {
    /// Reads a file in any format that the command line reads, told by its content.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path, &ReadOptions::new())
    }

    /// Like [`Graph::read`], where the content does not tell all.
    pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self, Error> {
        let format =
            options.format.as_deref().map(str::parse).transpose().map_err(Error::invalid)?;
        let options = read::Options { format, ..options.rest.clone() };
        Ok(Self(read::path_with(path.as_ref(), &options).map_err(Error::of_reading)?.graph))
    }

    /// The number of vertices. Ranks are below it.
    pub fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    /// The id of the vertex with this `rank`, if there is one.
    pub fn id(&self, rank: usize) -> Option<String> {
        (rank < self.vertex_count()).then(|| self.0.id(Rank::new(rank as u32)).to_string())
    }

    /// The rank of the vertex with this `id`, if there is one.
    pub fn rank(&self, id: impl Display) -> Option<usize> {
        self.0.rank_of(&id.to_string()).map(Rank::index)
    }
}

/// How to read a file. A column is given by its name, or by its position from 1.
///
/// ```no_run
/// let options = lowdiam::ReadOptions::new().length("travel_time");
/// let roads = lowdiam::Graph::read_with("town.graphml", &options)?;
/// # Ok::<(), lowdiam::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
#[non_exhaustive]
pub struct ReadOptions {
    format: Option<String>,
    rest: read::Options,
}

impl ReadOptions {
    /// Leaves everything to the file's content.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format, by its name on the command line.
    pub fn format(self, name: &str) -> Self {
        Self { format: Some(name.to_owned()), ..self }
    }

    /// The columns with an edge's two ends.
    pub fn ends(mut self, source: &str, target: &str) -> Self {
        (self.rest.source, self.rest.target) = (Some(source.to_owned()), Some(target.to_owned()));
        self
    }

    /// The column or attribute with an edge's length.
    pub fn length(mut self, column: &str) -> Self {
        self.rest.length = Some(column.to_owned());
        self
    }

    /// Whether every length is 1, whatever the file says.
    pub fn unweighted(mut self, unweighted: bool) -> Self {
        self.rest.unweighted = unweighted;
        self
    }

    /// Whether an edge list's first row is a header.
    pub fn header(mut self, has_header: bool) -> Self {
        self.rest.header = Some(has_header);
        self
    }

    /// Whether an edge list's numbers have a decimal comma rather than a point.
    pub fn decimal_comma(mut self, has_comma: bool) -> Self {
        self.rest.decimal_mark =
            Some(if has_comma { DecimalMark::Comma } else { DecimalMark::Point });
        self
    }
}

/// Collects the vertices and edges of a [`Graph`], in any order.
#[derive(Debug, Default)]
pub struct GraphBuilder(lowdiam_graph::GraphBuilder);

impl GraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex. Only one without edges needs this.
    pub fn add_vertex(&mut self, id: impl Display) {
        self.0.add_vertex(id.to_string().as_str());
    }

    /// Adds an edge and its two ends. The `length` counts as the decimal that it prints as, and must
    /// be finite and not negative.
    pub fn add_edge(
        &mut self,
        one: impl Display,
        other: impl Display,
        length: f64,
    ) -> Result<(), Error> {
        let refuse = |cause| Error::invalid(format!("the length of edge {one} - {other}: {cause}"));
        let length = Decimal::try_from(length).map_err(refuse)?;
        self.0.add_edge(one.to_string().as_str(), other.to_string().as_str(), length);
        Ok(())
    }

    /// The graph, which must have a vertex.
    pub fn build(self) -> Result<Graph, Error> {
        self.0.build().map(Graph).map_err(Error::invalid)
    }
}
