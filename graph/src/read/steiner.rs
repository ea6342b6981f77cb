//! SteinLib's STP format, also as PACE writes it: sections, of which two matter here.

use std::mem;
use std::str::SplitWhitespace as Words;

use super::error::{Cause, Fault};
use super::loaded::Origin;
use super::numbered::Numbered;
use super::parser::{self, Parsed, Parser, Tally};
use super::places::{self, Places};
use super::plain::{Presence, Rows, Shape};
use super::text::Line;

/// The number that may open a file, in lower case.
pub(super) const MAGIC: &str = "33d32945";

pub(super) struct Steiner {
    edges: Numbered,
    places: Places,
    section: Option<Section>,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Graph,
    Coordinates,
    Other,
    /// What follows `EOF`.
    Trailer,
}

impl Steiner {
    pub fn new(unweighted: bool) -> Self {
        Self { edges: Numbered::new(unweighted), places: Places::default(), section: None }
    }

    fn graph_line(&mut self, keyword: &str, mut words: Words<'_>, line: u64) -> Result<(), Cause> {
        match keyword {
            "e" | "a" if self.edges.has_vertices() => {
                return self.edges.read(words, Presence::Perhaps, keyword == "a");
            }
            "nodes" if !self.edges.has_vertices() => {
                let count = parser::number(words.next(), "the number of vertices")?;
                self.edges.declare_vertices(count, line)?;
            }
            "edges" | "arcs" => {
                let count = parser::number(words.next(), "the number of edges")?;
                let tally = self.edges.declared_edges.get_or_insert(Tally::new("edges", 0));
                tally.declared = tally.declared.saturating_add(count);
            }
            _ => {
                return Err(Cause::expected(
                    "one `Nodes` line, then `Edges`, `Arcs`, `E` or `A`",
                    keyword,
                ));
            }
        }
        parser::end(words.next())
    }
}

impl Parser for Steiner {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        let mut words = line.text.split('#').next().unwrap_or_default().split_whitespace();
        let Some(keyword) = words.next().map(str::to_ascii_lowercase) else { return Ok(()) };
        match (self.section, &*keyword) {
            (Some(Section::Trailer), _) | (None, MAGIC) => {}
            (None, "section") => {
                self.section = Some(match words.next().map(str::to_ascii_lowercase).as_deref() {
                    Some("graph") => Section::Graph,
                    Some("coordinates") => Section::Coordinates,
                    _ => Section::Other,
                });
            }
            (None, "eof") => self.section = Some(Section::Trailer),
            (None, _) => return Err(Cause::expected("`SECTION` or `EOF`", line.text)),
            (Some(_), "end") => self.section = None,
            (Some(Section::Graph), _) => self.graph_line(&keyword, words, line.number)?,
            // There is a `D` for each dimension.
            (Some(Section::Coordinates), _) if keyword.starts_with("dd") => {
                let vertex = self.edges.vertex(words.next())?.to_string();
                self.places
                    .points
                    .push((vertex.into(), places::point(words.next(), words.next())?));
            }
            (Some(_), _) => {}
        }
        Ok(())
    }

    fn shape(&self) -> Option<Shape> {
        let is_among_edges = self.section == Some(Section::Graph) && self.edges.has_vertices();
        self.edges.shape(Some(b'E'), Presence::Perhaps, false).filter(|_| is_among_edges)
    }

    fn absorb(&mut self, rows: Rows) -> bool {
        self.edges.absorb(rows)
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        let parsed =
            self.edges.finish(last_line, Origin::Fixed("the last number of each edge's line"))?;
        if self.section == Some(Section::Graph) {
            return Err(Cause::Unclosed("the section `Graph`").at(last_line));
        }
        Ok(Parsed { places: mem::take(&mut self.places), ..parsed })
    }
}
