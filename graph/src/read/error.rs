//! Why a file was refused.

use std::{fmt, io};

use super::Foreign;
use super::lines::MAX_LINE_BYTES;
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
    #[error("the compressed data is damaged: {0}")]
    DamagedArchive(io::Error),
    #[error("this looks like {0}, which is not supported; {advice}", advice = .0.advice())]
    Unsupported(Foreign),
    #[error("the line is not UTF-8 text; save the file as UTF-8")]
    NotUtf8,
    #[error("the line is longer than {} MiB", MAX_LINE_BYTES >> 20)]
    LineTooLong,

    #[error("the file is valid both as {0} and as {1}; choose with --format {0} or --format {1}")]
    Ambiguous(Format, Format),
    #[error("{fault}, if this is {broken}; to read it as {valid}, pass --format {valid}")]
    BrokenOrOther { fault: Box<Cause>, broken: Format, valid: Format },
    #[error(
        "this line may be an edge, or the counts of vertices and edges; \
         remove it, or pass --format edges to read it as an edge"
    )]
    CountsOrEdge,
    #[error(
        "this line may be an edge or a header; \
         make `source` and `target` the first row, in its place or above it"
    )]
    HeaderOrEdge,

    #[error("expected {expected}, found {found}")]
    Expected { expected: &'static str, found: Excerpt },
    #[error("expected {0}, found the end of the line")]
    Missing(&'static str),
    #[error("bad length {text}: {error}")]
    Length { text: Excerpt, error: DecimalError },
    #[error("the id {0} holds a control character")]
    ControlCharacter(Excerpt),
    #[error("a quote is not closed on its line")]
    OpenQuote,
    #[error("found {found} columns, but the header has {expected}")]
    WiderThanHeader { found: usize, expected: usize },
    #[error(
        "found {0} columns, but an edge is two ids and perhaps a length; \
         a wider table needs a header row that names `source`, `target` and `length`"
    )]
    UnnamedColumns(usize),
    #[error("cannot tell which column holds the length; name exactly one `length`")]
    UnclearLength,
    #[error("the header is not the first row; remove what is above it, or start that with `#`")]
    LateHeader,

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
    /// Recovers the cause that a decompressor wrapped, if it did.
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Io)
    }
}

/// A cause and its line.
#[derive(Debug)]
pub(super) struct Fault {
    pub line: u64,
    pub cause: Cause,
}

/// The start of some offending text. It prints quoted and escaped, safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt(String);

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
