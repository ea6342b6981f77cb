//! DIMACS: `p sp` with `a` lines, `p edge` with `e` lines, PACE's bare pairs, or `a` lines alone.

use std::str::SplitWhitespace as Words;

use super::error::{Cause, Fault};
use super::loaded::Origin;
use super::numbered::Numbered;
use super::parser::{self, Parsed, Parser, Resemblance, Tally};
use super::plain::{Presence, Rows, Shape};
use super::text::Line;

pub(super) struct Dimacs {
    edges: Numbered,
    problem: Option<Problem>,
    /// Whether a `p` or `a` line has had the shape that only this format gives it.
    recognised: bool,
}

/// What the `p` line says that edge lines are.
#[derive(Clone, Copy, PartialEq)]
enum Problem {
    Arcs,
    Edges,
    /// PACE's, which have no tag.
    Pairs,
}

impl Dimacs {
    pub fn new(unweighted: bool) -> Self {
        Self { edges: Numbered::new(unweighted), problem: None, recognised: false }
    }

    fn problem(&mut self, mut words: Words<'_>, line: u64) -> Result<(), Cause> {
        let (problem, what) = match words.next().ok_or(Cause::Missing("a problem"))? {
            "sp" => (Problem::Arcs, "arcs"),
            "edge" | "edges" | "col" => (Problem::Edges, "edges"),
            "tw" | "td" | "tdp" | "ds" | "cep" => (Problem::Pairs, "edges"),
            other => return Err(Cause::expected("the problem `sp`, `edge` or `tw`", other)),
        };
        let vertices = parser::number(words.next(), "the number of vertices")?;
        let edges = parser::number(words.next(), "the number of edges")?;
        parser::end(words.next())?;
        self.edges.declared_edges = Some(Tally::new(what, edges));
        self.problem = Some(problem);
        self.edges.declare_vertices(vertices, line)
    }
}

impl Parser for Dimacs {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        if matches!(line.lead(), None | Some(b'c' | b'#' | b'%')) {
            return Ok(());
        }
        let all_words = line.text.split_whitespace();
        let mut words = all_words.clone();
        let tag = words.next().unwrap_or_default();
        self.recognised = self.recognised || is_hallmark(tag, words.clone());
        match (tag, self.problem) {
            ("a", _) => self.edges.read(words, Presence::Always, true),
            ("e", Some(_)) => self.edges.read(words, Presence::Perhaps, false),
            ("p", None) if !self.edges.has_edges() => self.problem(words, line.number),
            ("p", _) => Err(Cause::expected("at most one `p` line, above all edges", tag)),
            // A vertex's weight, and how a geometric instance was made.
            ("n" | "d" | "v" | "x", Some(Problem::Edges)) => Ok(()),
            (_, Some(Problem::Pairs)) => self.edges.read(all_words, Presence::Perhaps, false),
            _ => Err(Cause::expected("a line that starts with `c`, `p` or `a`", tag)),
        }
    }

    fn shape(&self) -> Option<Shape> {
        match self.problem {
            None | Some(Problem::Arcs) => self.edges.shape(Some(b'a'), Presence::Always, true),
            Some(Problem::Edges) => self.edges.shape(Some(b'e'), Presence::Perhaps, false),
            Some(Problem::Pairs) => self.edges.shape(None, Presence::Perhaps, false),
        }
    }

    fn absorb(&mut self, rows: Rows) -> bool {
        self.edges.absorb(rows)
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        self.edges.finish(last_line, Origin::Fixed("the last number of each edge's line"))
    }

    fn resemblance(&self) -> Resemblance {
        if self.recognised { Resemblance::Certain } else { Resemblance::None }
    }
}

/// Whether a line is a `p` or `a` line rather than an edge from a vertex called `p` or `a`.
fn is_hallmark(tag: &str, mut rest: Words<'_>) -> bool {
    let enough = rest.clone().nth(2).is_some();
    enough && (tag == "p" || tag == "a" && rest.next().is_some_and(|id| id.parse::<u64>().is_ok()))
}
