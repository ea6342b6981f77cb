//! DIMACS: `p sp` with `a` lines, `p edge` with `e` lines, PACE's bare pairs, or `a` lines alone.

use std::str::SplitAsciiWhitespace as Words;

use super::error::{Cause, Fault};
use super::lines::Line;
use super::parser::{self, Parser, Resemblance, Tally};
use crate::{BuildError, Decimal, Graph, GraphBuilder};

/// How many vertices a file may declare beyond two for each edge line. An isolated vertex takes
/// memory but no room in the file, so without a limit one short line could claim gigabytes.
pub(crate) const MAX_UNMENTIONED: u64 = 1 << 20;

pub(super) struct Dimacs {
    builder: GraphBuilder,
    problem: Option<Problem>,
    /// Whether a `p` or `a` line has had the shape that only this format gives it.
    recognised: bool,
    has_edges: bool,
}

/// The `p` line.
struct Problem {
    line: u64,
    vertices: u64,
    edges: Tally,
    /// Whether it is PACE's, whose edge lines have no tag.
    untagged: bool,
}

impl Default for Dimacs {
    fn default() -> Self {
        Self {
            builder: GraphBuilder::for_arcs(),
            problem: None,
            recognised: false,
            has_edges: false,
        }
    }
}

impl Dimacs {
    fn problem(&mut self, mut words: Words<'_>, line: u64) -> Result<(), Cause> {
        let (directed, untagged) = match words.next().ok_or(Cause::Missing("a problem"))? {
            "sp" => (true, false),
            "edge" | "edges" | "col" => (false, false),
            "tw" | "td" | "tdp" | "ds" | "cep" => (false, true),
            other => return Err(Cause::expected("the problem `sp`, `edge` or `tw`", other)),
        };
        let vertices = parser::number(words.next(), "the number of vertices")?;
        let edges = parser::number(words.next(), "the number of edges")?;
        parser::end(words.next())?;
        if vertices > Graph::MAX_VERTICES as u64 {
            return Err(Cause::Graph(BuildError::TooManyVertices));
        }
        if !directed {
            self.builder = GraphBuilder::new();
        }
        let edges = Tally::new(if directed { "arcs" } else { "edges" }, edges);
        self.problem = Some(Problem { line, vertices, edges, untagged });
        Ok(())
    }

    /// Reads two ends and a length, which only an arc must have.
    fn edge(&mut self, mut words: Words<'_>, is_arc: bool) -> Result<(), Cause> {
        let mut end = || match &self.problem {
            Some(problem) => parser::vertex(words.next(), problem.vertices),
            None => parser::number(words.next(), "a vertex number"),
        };
        let (from, to) = (end()?, end()?);
        let length = match words.next() {
            None if !is_arc => Decimal::ONE,
            word => parser::length(word)?,
        };
        parser::end(words.next())?;
        self.builder.add_edge(from, to, length);
        self.has_edges = true;
        self.problem.as_mut().map_or(Ok(()), |problem| problem.edges.count())
    }
}

impl Parser for Dimacs {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        if matches!(line.lead(), None | Some(b'c' | b'#' | b'%')) {
            return Ok(());
        }
        let all_words = line.text()?.split_ascii_whitespace();
        let mut words = all_words.clone();
        let tag = words.next().unwrap_or_default();
        self.recognised = self.recognised || is_hallmark(tag, words.clone());
        match (tag, &self.problem) {
            ("a", _) => self.edge(words, true),
            ("e", Some(_)) => self.edge(words, false),
            ("p", None) if !self.has_edges => self.problem(words, line.number),
            ("p", _) => Err(Cause::expected("at most one `p` line, above all edges", tag)),
            (_, Some(Problem { untagged: true, .. })) => self.edge(all_words, false),
            _ => Err(Cause::expected("a line that starts with `c`, `p` or `a`", tag)),
        }
    }

    fn finish(&mut self, last_line: u64) -> Result<GraphBuilder, Fault> {
        match self.problem {
            Some(Problem { line, vertices, edges, .. }) => {
                edges.expect_full().map_err(|cause| cause.at(last_line))?;
                if vertices > 2 * edges.found + MAX_UNMENTIONED {
                    return Err(Cause::ImplausibleCount { vertices, edges: edges.found }.at(line));
                }
                (1..=vertices).for_each(|vertex| self.builder.add_vertex(vertex));
            }
            None if self.has_edges => {}
            None => return Err(Cause::Graph(BuildError::NoVertices).at(last_line)),
        }
        Ok(std::mem::take(&mut self.builder))
    }

    fn resemblance(&self) -> Resemblance {
        if self.recognised { Resemblance::Certain } else { Resemblance::None }
    }
}

/// Whether a line is a `p` or `a` line rather than an edge from a vertex called `p` or `a`.
fn is_hallmark(tag: &str, mut rest: Words<'_>) -> bool {
    let enough = rest.clone().count() >= 3;
    enough && (tag == "p" || tag == "a" && rest.next().is_some_and(|id| id.parse::<u64>().is_ok()))
}
