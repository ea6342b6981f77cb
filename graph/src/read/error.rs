//! Why a file was refused.

use std::{fmt, io};

use super::Foreign;
use super::limits::{MAX_COLUMNS, MAX_EXPANSION, MAX_LINE_BYTES, MAX_NESTING};
use crate::{BuildError, DecimalError, Format};

/// A refused input. It prints as `FILE:LINE: cause`, or as `FILE: cause` if it would not open.
#[derive(Debug, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(":{line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct ReadError {
    /// The file's path or the stream's name.
    pub file: String,
    /// The line, from 1, after decompression.
    pub line: Option<u64>,
    /// What is wrong there.
    pub cause: Cause,
}

/// What is wrong with an input.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's message documents it and its fields")]
pub enum Cause {
    #[error("{0}")]
    Io(io::Error),
    #[error("the compressed data is cut short")]
    TruncatedArchive,
    #[error("unpacked, the file is larger than the limit of {0} bytes")]
    TooLarge(u64),
    #[error(
        "the data unpacks to over {MAX_EXPANSION} times its size; if that is meant, unpack it first"
    )]
    Expansion,
    #[error("the compressed data is damaged: {0}")]
    DamagedArchive(io::Error),
    #[error("this looks like {0}, which is not supported; {advice}", advice = .0.advice())]
    Unsupported(Foreign),
    #[error("the line is not valid {0} text")]
    Encoding(&'static str),
    #[error("the line is longer than {} MiB", MAX_LINE_BYTES >> 20)]
    LineTooLong,
    #[error("the row has more than {MAX_COLUMNS} columns")]
    TooManyColumns,
    #[error("the nesting is more than {MAX_NESTING} levels deep")]
    TooDeep,

    #[error("the file is valid both as {0} and as {1}; choose with --format {0} or --format {1}")]
    Ambiguous(Format, Format),
    #[error("{fault}, if this is {broken}; to read it as {valid}, pass --format {valid}")]
    BrokenOrOther { fault: Box<Cause>, broken: Format, valid: Format },
    #[error(
        "this line may be an edge, or the counts of vertices and edges; \
         remove it, or pass --format edges to read it as an edge"
    )]
    CountsOrEdge,
    #[error("this line may be an edge or a header; pass --header or --no-header")]
    HeaderOrEdge,
    #[error(
        "the comma in {0} may mark decimals or group thousands; pass --decimal comma or --decimal point"
    )]
    UnclearComma(Excerpt),
    #[error(
        "{0} seems to have a decimal comma, and other numbers a decimal point; \
         pass --decimal comma or --decimal point"
    )]
    MixedMarks(Excerpt),

    #[error("expected {expected}, found {found}")]
    Expected { expected: &'static str, found: Excerpt },
    #[error("expected {0}, found the end of the line")]
    Missing(&'static str),
    #[error("bad {what} {text}: {error}")]
    Number { what: &'static str, text: Excerpt, error: DecimalError },
    #[error("the id {0} holds a control character")]
    ControlCharacter(Excerpt),
    #[error("a quote is not closed on its line")]
    OpenQuote,
    #[error("the quote that opens in line {0} is not closed")]
    UnclosedQuote(u64),
    #[error("found {found} columns, but the header has {expected}")]
    WiderThanHeader { found: usize, expected: usize },
    #[error(
        "found {0} columns, but an edge is two ids and perhaps a length; \
         a wider table needs a header row that names `source`, `target` and `length`, \
         or --source-column, --target-column and --length-column, or --format cedge"
    )]
    UnnamedColumns(usize),
    #[error("cannot tell which columns hold the ends, of {}; pass --source-column and --target-column", Excerpt::list(.0))]
    UnclearEnds(Vec<Excerpt>),
    #[error("cannot tell which column holds the length, of {}; pass --length-column or --unweighted", Excerpt::list(.0))]
    UnclearLength(Vec<Excerpt>),
    #[error("{fault}; if the column {column} holds no lengths, pass --unweighted")]
    InGuessedColumn { fault: Box<Cause>, column: Excerpt },
    #[error("{flag} names {name}, but the file has {}", Excerpt::list(known))]
    NoSuchColumn { flag: &'static str, name: Excerpt, known: Vec<Excerpt> },
    #[error("{flag} does not apply to the {format} format")]
    NoColumns { flag: &'static str, format: Format },
    #[error("each end of an edge needs a column of its own")]
    SharedColumn,
    #[error(
        "this header is below what may be edges; pass --header to skip them as a title, \
         or make it the first row"
    )]
    LateHeader,

    #[error("the XML is broken: {0}")]
    Xml(String),
    #[error("the file is cut short: {0} is not closed")]
    Unclosed(&'static str),
    #[error("the `{element}` has no `{attribute}`")]
    Lacks { element: &'static str, attribute: &'static str },
    #[error("the file holds a second graph")]
    SecondGraph,
    #[error("the edge ends at {0}, which is not among the nodes")]
    UndeclaredVertex(Excerpt),
    #[error("the vertex {0} is listed twice")]
    RepeatedVertex(Excerpt),
    #[error("the values of a {0} matrix are no lengths; pass --unweighted to ignore them")]
    NoLengthsIn(&'static str),

    #[error("the graph has no vertex {0}")]
    UnknownVertex(Excerpt),
    #[error("the file lists no vertex")]
    NoRows,
    #[error("the file places no vertex of the graph")]
    NoKnownVertex,
    #[error(
        "cannot tell the columns apart; give them a header with `id` and `x`, `y` or `lon`, `lat`"
    )]
    UnnamedAxes,

    #[error("vertex {vertex} is not between 1 and {vertices}, the declared number of vertices")]
    VertexOutOfRange { vertex: u64, vertices: u64 },
    #[error("the file is cut short: it declares {declared} {what} but holds {found}")]
    CutShort { what: &'static str, declared: u64, found: u64 },
    #[error("the file holds more than the {declared} {what} that it declares")]
    Surplus { what: &'static str, declared: u64 },
    #[error("{vertices} vertices are declared, implausibly many for {edges} edges")]
    ImplausibleCount { vertices: u64, edges: u64 },
    #[error("vertex {from} lists {to} as a neighbour, but {to} does not list {from}")]
    Asymmetric { from: u64, to: u64 },
    #[error("vertices {0} and {1} give their edge different lengths")]
    UnequalLengths(u64, u64),
    #[error("vertex {from} lists {to} twice")]
    RepeatedNeighbour { from: u64, to: u64 },
    #[error("vertex {0} lists itself, which METIS forbids")]
    OwnNeighbour(u64),
    #[error("{0}")]
    Graph(BuildError),
}

impl Cause {
    pub(super) fn at(self, line: u64) -> Fault {
        Fault { line, cause: self }
    }

    pub(super) fn expected(expected: &'static str, found: &str) -> Self {
        Self::Expected { expected, found: found.into() }
    }
}

impl From<io::Error> for Cause {
    /// Recovers the cause that was passed through a reader, if one was.
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Io)
    }
}

impl From<Cause> for io::Error {
    fn from(cause: Cause) -> Self {
        match cause {
            Cause::Io(error) => error,
            cause => Self::other(cause),
        }
    }
}

/// A cause and its line.
#[derive(Debug)]
pub(super) struct Fault {
    pub line: u64,
    pub cause: Cause,
}

impl Fault {
    pub fn in_file(self, name: &str) -> ReadError {
        ReadError { file: name.to_owned(), line: Some(self.line), cause: self.cause }
    }
}

/// The start of some offending text. It prints quoted and escaped, safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt(String);

impl Excerpt {
    /// How many names a message lists.
    pub(super) const FEW: usize = 12;

    pub(super) fn few(texts: impl IntoIterator<Item: AsRef<str>>) -> Vec<Self> {
        texts.into_iter().take(Self::FEW).map(|text| text.as_ref().into()).collect()
    }

    pub(super) fn list(excerpts: &[Self]) -> String {
        let texts: Vec<_> = excerpts.iter().map(Self::to_string).collect();
        if texts.is_empty() { "none".to_owned() } else { texts.join(", ") }
    }
}

impl From<&str> for Excerpt {
    fn from(text: &str) -> Self {
        const MAX_CHARS: usize = 40;
        Self(match text.char_indices().nth(MAX_CHARS) {
            Some((end, _)) => format!("{}...", &text[..end]),
            None => text.to_owned(),
        })
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}", self.0)
    }
}
