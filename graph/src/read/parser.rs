//! What the parsers of line-based formats have in common.

use super::error::{Cause, Fault};
use super::loaded::{LengthSource, Origin};
use super::places::Places;
use super::plain::{Rows, Shape};
use super::text::Line;
use crate::{Decimal, GraphBuilder, Id};

/// Reads one format, a line at a time.
pub(super) trait Parser {
    /// Takes the next line. After an error the parser gets no more.
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause>;

    /// What the next lines must look like to be [absorbed](Parser::absorb) in bulk, if any can be.
    fn shape(&self) -> Option<Shape> {
        None
    }

    /// Takes the next lines, which have that shape. If it declines, it gets them one by one.
    fn absorb(&mut self, _rows: Rows) -> bool {
        false
    }

    /// Makes the checks that need the whole file, and hands over the edges.
    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault>;

    /// How much the lines so far, sound or not, look like this format. It matters only to formats
    /// that a file's opening does not settle.
    fn resemblance(&self) -> Resemblance {
        Resemblance::Certain
    }
}

/// What a parser found.
pub(super) struct Parsed {
    pub builder: GraphBuilder,
    pub length_source: LengthSource,
    pub places: Places,
    pub notes: Vec<String>,
}

impl Parsed {
    pub fn new(builder: GraphBuilder, length_source: LengthSource) -> Self {
        Self { builder, length_source, places: Places::default(), notes: Vec::new() }
    }

    pub fn without_lengths(builder: GraphBuilder) -> Self {
        Self::new(builder, LengthSource::from(Origin::Absent))
    }
}

/// How much a file looks like a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Resemblance {
    None,
    /// It opens as the format does, which may be chance.
    Faint,
    /// It has some of the format's structure.
    Fair,
    /// It has too much of that structure to be silently read as anything else.
    Strong,
    /// It bears the format's own mark.
    Certain,
}

/// Reads a whole number. `what` completes "expected ...".
#[inline]
pub(super) fn number(word: Option<&str>, what: &'static str) -> Result<u64, Cause> {
    let Some(word) = word else { return Err(Cause::Missing(what)) };
    word.parse().map_err(|_| Cause::expected(what, word))
}

/// Reads one of the ids `1..=vertices`.
#[inline]
pub(super) fn vertex(word: Option<&str>, vertices: u64) -> Result<u64, Cause> {
    match number(word, "a vertex number")? {
        vertex if (1..=vertices).contains(&vertex) => Ok(vertex),
        vertex => Err(Cause::VertexOutOfRange { vertex, vertices }),
    }
}

#[inline]
pub(super) fn id(field: &str) -> Result<Id<'_>, Cause> {
    match Id::from(field) {
        Id::Name("") => Err(Cause::expected("a vertex id", field)),
        Id::Name(name) if name.contains(char::is_control) => {
            Err(Cause::ControlCharacter(name.into()))
        }
        id => Ok(id),
    }
}

#[inline]
pub(super) fn length(word: &str) -> Result<Decimal, Cause> {
    decimal("length", word)
}

/// Reads a number that is not negative. `what` says what it is for.
#[inline]
pub(super) fn decimal(what: &'static str, word: &str) -> Result<Decimal, Cause> {
    word.parse().map_err(|error| Cause::Number { what, text: word.into(), error })
}

/// Checks that a line has no further `word`.
#[inline]
pub(super) fn end(word: Option<&str>) -> Result<(), Cause> {
    word.map_or(Ok(()), |word| Err(Cause::expected("the end of the line", word)))
}

/// Things counted against the number that a header declares.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    what: &'static str,
    pub declared: u64,
    pub found: u64,
}

impl Tally {
    pub fn new(what: &'static str, declared: u64) -> Self {
        Self { what, declared, found: 0 }
    }

    pub fn is_full(self) -> bool {
        self.found == self.declared
    }

    pub fn count(&mut self) -> Result<(), Cause> {
        self.found += 1;
        match *self {
            Self { what, declared, found } if found > declared => {
                Err(Cause::Surplus { what, declared })
            }
            _ => Ok(()),
        }
    }

    pub fn expect_full(self) -> Result<(), Cause> {
        match self {
            Self { what, declared, found } if found < declared => {
                Err(Cause::CutShort { what, declared, found })
            }
            _ => Ok(()),
        }
    }
}
