//! What the formats share that number their vertices from 1 and declare their counts.

use super::error::{Cause, Fault};
use super::limits::MAX_UNMENTIONED;
use super::loaded::{LengthSource, Origin};
use super::parser::{self, Parsed, Tally};
use super::plain::{Presence, Rows, Shape};
use crate::{BuildError, Decimal, Graph, GraphBuilder};

/// The edges of such a file so far.
pub(super) struct Numbered {
    builder: GraphBuilder,
    /// The number of vertices, and the line that declares it.
    vertices: Option<(u64, u64)>,
    pub declared_edges: Option<Tally>,
    unweighted: bool,
    edges: u64,
    without_length: u64,
}

impl Numbered {
    pub fn new(unweighted: bool) -> Self {
        Self {
            builder: GraphBuilder::new(),
            vertices: None,
            declared_edges: None,
            unweighted,
            edges: 0,
            without_length: 0,
        }
    }

    pub fn declare_vertices(&mut self, count: u64, line: u64) -> Result<(), Cause> {
        if count > Graph::MAX_VERTICES as u64 {
            return Err(Cause::Graph(BuildError::TooManyVertices));
        }
        self.vertices = Some((count, line));
        Ok(())
    }

    pub fn has_vertices(&self) -> bool {
        self.vertices.is_some()
    }

    pub fn has_edges(&self) -> bool {
        self.edges > 0
    }

    /// Reads one of the declared vertices or, if there are none, any number.
    pub fn vertex(&self, word: Option<&str>) -> Result<u64, Cause> {
        match self.vertices {
            Some((count, _)) => parser::vertex(word, count),
            None => parser::number(word, "a vertex number"),
        }
    }

    /// Reads the rest of an edge's line: two vertices and perhaps a length.
    pub fn read<'a>(
        &mut self,
        mut words: impl Iterator<Item = &'a str>,
        length: Presence,
        is_arc: bool,
    ) -> Result<(), Cause> {
        let ends = [self.vertex(words.next())?, self.vertex(words.next())?];
        let length = match length {
            Presence::Never => None,
            Presence::Perhaps => words.next(),
            Presence::Always => Some(words.next().ok_or(Cause::Missing("a length"))?),
        };
        let length = length.filter(|_| !self.unweighted).map(parser::length).transpose()?;
        parser::end(words.next())?;
        self.add(ends, length, None, is_arc)
    }

    pub fn add(
        &mut self,
        [from, to]: [u64; 2],
        length: Option<Decimal>,
        importance: Option<Decimal>,
        is_arc: bool,
    ) -> Result<(), Cause> {
        self.edges += 1;
        self.without_length += u64::from(length.is_none());
        let length = length.filter(|_| !self.unweighted).unwrap_or(Decimal::ONE);
        self.builder.add_link([from.into(), to.into()], length, importance, is_arc);
        self.declared_edges.as_mut().map_or(Ok(()), Tally::count)
    }

    /// The plain form of the lines that [`Numbered::read`] takes with these arguments.
    pub fn shape(&self, tag: Option<u8>, length: Presence, is_arc: bool) -> Option<Shape> {
        let (lowest_id, highest_id) = self.vertices.map_or((0, u64::MAX), |(count, _)| (1, count));
        let unweighted = self.unweighted;
        (is_arc == self.builder.holds_arcs()).then_some(Shape {
            tag,
            lowest_id,
            highest_id,
            length,
            unweighted,
            ..Shape::BLANK_SEPARATED
        })
    }

    /// Takes `rows`, unless they are more than declared.
    pub fn absorb(&mut self, rows: Rows) -> bool {
        if let Some(tally) = &mut self.declared_edges {
            if rows.count > tally.declared - tally.found {
                return false;
            }
            tally.found += rows.count;
        }
        self.edges += rows.count;
        self.without_length += rows.without_length;
        self.builder.append(rows.edges);
        true
    }

    /// Forgets the declared number of vertices, so that they are those that occur.
    pub fn forget_vertices(&mut self) {
        self.vertices = None;
    }

    pub fn finish(&mut self, last_line: u64, origin: Origin) -> Result<Parsed, Fault> {
        self.declared_edges
            .map_or(Ok(()), Tally::expect_full)
            .map_err(|cause| cause.at(last_line))?;
        match self.vertices {
            Some((vertices, line)) if vertices > 2 * self.edges + MAX_UNMENTIONED => {
                return Err(Cause::ImplausibleCount { vertices, edges: self.edges }.at(line));
            }
            Some((vertices, _)) => {
                (1..=vertices).for_each(|vertex| self.builder.add_vertex(vertex))
            }
            None if self.has_edges() => {}
            None => return Err(Cause::Graph(BuildError::NoVertices).at(last_line)),
        }
        let length_source = LengthSource::new(origin, self.without_length, self.edges);
        Ok(Parsed::new(std::mem::take(&mut self.builder), length_source))
    }
}
