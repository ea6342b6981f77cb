//! Matrix Market: a banner, the matrix's size, and its entries. An entry is an edge.

use super::error::{Cause, Fault};
use super::loaded::Origin;
use super::numbered::Numbered;
use super::parser::{self, Parsed, Parser, Tally};
use super::plain::{Presence, Rows, Shape};
use super::text::Line;
use crate::Decimal;

pub(super) struct Matrix {
    edges: Numbered,
    unweighted: bool,
    banner: Option<Banner>,
    /// Of an `array`, which lists its values column by column.
    walk: Option<Walk>,
}

#[derive(Clone, Copy)]
struct Banner {
    is_array: bool,
    values: Presence,
    is_complex: bool,
    /// How far below the diagonal each column starts, unless the matrix is `general`.
    triangle: Option<u64>,
}

struct Walk {
    size: u64,
    /// The row and column of the next value.
    next: [u64; 2],
    values: Tally,
}

/// The rest of `line`, if it starts as a banner does. Real files also have one `%`, or a space.
pub(super) fn after_mark(line: &str) -> Option<&str> {
    const MARK: &str = "matrixmarket";
    let line = line.trim_start().strip_prefix('%')?.trim_start_matches(['%', ' ']);
    line.split_at_checked(MARK.len())
        .filter(|(mark, _)| mark.eq_ignore_ascii_case(MARK))
        .map(|parts| parts.1)
}

impl Banner {
    fn parse(line: &str, unweighted: bool) -> Result<Self, Cause> {
        let banner = after_mark(line).ok_or_else(|| Cause::expected("`%%MatrixMarket`", line))?;
        let mut words = banner.split_whitespace();
        let mut choose = |what: &'static str, choices: &[&'static str]| {
            let word = words.next().ok_or(Cause::Missing(what))?;
            let choice = choices.iter().find(|choice| choice.eq_ignore_ascii_case(word));
            choice.copied().ok_or_else(|| Cause::expected(what, word))
        };
        choose("`matrix`", &["matrix"])?;
        let is_array = choose("`coordinate` or `array`", &["coordinate", "array"])? == "array";
        let field = choose(
            "`real`, `integer`, `complex` or, for coordinates, `pattern`",
            &["pattern", "real", "double", "integer", "complex"][is_array.into()..],
        )?;
        let symmetry = choose(
            "`general`, `symmetric`, `skew-symmetric` or `hermitian`",
            &["general", "symmetric", "skew-symmetric", "hermitian"],
        )?;
        let (is_complex, is_skew) = (field == "complex", symmetry == "skew-symmetric");
        if (is_complex || is_skew) && !unweighted {
            return Err(Cause::NoLengthsIn(if is_complex { field } else { symmetry }));
        }
        let values = if field == "pattern" { Presence::Never } else { Presence::Always };
        let triangle = (symmetry != "general").then_some(is_skew.into());
        Ok(Self { is_array, values, is_complex, triangle })
    }
}

impl Matrix {
    pub fn new(unweighted: bool) -> Self {
        Self { edges: Numbered::new(unweighted), unweighted, banner: None, walk: None }
    }

    fn size(&mut self, line: Line<'_>, banner: Banner) -> Result<(), Cause> {
        let mut words = line.text.split_whitespace();
        let size = parser::number(words.next(), "the number of rows")?;
        if parser::number(words.next(), "the number of columns")? != size {
            return Err(Cause::expected("a square matrix", line.text));
        }
        self.edges.declare_vertices(size, line.number)?;
        if banner.is_array {
            let count =
                banner.triangle.map_or(size * size, |gap| size * (size + 1) / 2 - gap * size);
            let next = [1 + banner.triangle.unwrap_or(0), 1];
            self.walk = Some(Walk { size, next, values: Tally::new("values", count) });
        } else {
            let count = parser::number(words.next(), "the number of entries")?;
            self.edges.declared_edges = Some(Tally::new("entries", count));
        }
        parser::end(words.next())
    }

    fn entry(&mut self, line: Line<'_>, banner: Banner) -> Result<(), Cause> {
        let mut words = line.text.split_whitespace();
        let imaginary = if banner.is_complex { words.next_back() } else { None };
        let is_arc = banner.triangle.is_none();
        let Some(Walk { size, next, values }) = &mut self.walk else {
            return self.edges.read(words, banner.values, is_arc);
        };
        values.count()?;
        let [row, column] = *next;
        let top = banner.triangle.map_or(1, |gap| column + 1 + gap);
        *next = if row < *size { [row + 1, column] } else { [top, column + 1] };

        let value = words.next().ok_or(Cause::Missing("a value"))?;
        parser::end(words.next())?;
        // An array has no other way to say that there is no edge.
        if [Some(value), imaginary]
            .into_iter()
            .flatten()
            .all(|part| part.parse() == Ok(Decimal::ZERO))
        {
            return Ok(());
        }
        let length = (!self.unweighted).then(|| parser::length(value)).transpose()?;
        self.edges.add([row, column], length, None, is_arc)
    }
}

impl Parser for Matrix {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        match (line.lead(), self.banner) {
            (None, _) | (Some(b'%'), Some(_)) => Ok(()),
            (_, None) => {
                Banner::parse(line.text, self.unweighted).map(|banner| self.banner = Some(banner))
            }
            (_, Some(banner)) if self.edges.has_vertices() => self.entry(line, banner),
            (_, Some(banner)) => self.size(line, banner),
        }
    }

    fn shape(&self) -> Option<Shape> {
        let banner = self
            .banner
            .filter(|banner| !banner.is_complex && self.edges.declared_edges.is_some())?;
        self.edges.shape(None, banner.values, banner.triangle.is_none())
    }

    fn absorb(&mut self, rows: Rows) -> bool {
        self.edges.absorb(rows)
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        if let Some(walk) = &self.walk {
            walk.values.expect_full().map_err(|cause| cause.at(last_line))?;
        }
        self.edges.finish(last_line, Origin::Fixed("the value of each entry"))
    }
}
