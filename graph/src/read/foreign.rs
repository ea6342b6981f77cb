//! Kinds of file that are recognised only to be refused by name.

use std::fmt;

use super::detect;
use super::error::{Cause, Fault};
use super::unpack::Compression;
use crate::Decimal;

/// A kind of file that is not read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Foreign {
    /// A graph format, by name.
    Format(&'static str),
    /// A compression or archive format, by name.
    Compression(&'static str),
    /// A text encoding, by name.
    Encoding(&'static str),
    /// Text that holds no graph, by description.
    OtherText(&'static str),
    /// A spreadsheet program's own format.
    Workbook,
    /// No text at all.
    Binary,
}

impl Foreign {
    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Format(_) => "convert it to an edge list or GraphML",
            Self::Workbook => "save the sheet as CSV",
            Self::Compression(_) => "unpack it first",
            Self::Encoding(_) => "save it as UTF-8",
            Self::OtherText(_) | Self::Binary => "expected a graph, such as an edge list",
        }
    }
}

impl fmt::Display for Foreign {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(name) => write!(formatter, "the {name} format"),
            Self::Compression(name) => write!(formatter, "{name} data"),
            Self::Encoding(name) => write!(formatter, "{name} text"),
            Self::OtherText(description) => formatter.write_str(description),
            Self::Workbook => formatter.write_str("a spreadsheet workbook"),
            Self::Binary => formatter.write_str("a binary file"),
        }
    }
}

/// Refuses a file whose first bytes leave no doubt, whatever format the user claims for it.
/// Zero bytes are no text if its encoding `is_narrow`.
pub(super) fn refuse_by_signature(head: &[u8], is_narrow: bool) -> Result<(), Cause> {
    let holds = |mark: &[u8]| memchr::memmem::find(head, mark).is_some();
    Err(Cause::Unsupported(match head {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Foreign::Workbook,
        [b'P', b'K', 3, 4, ..] if holds(b"xl/") || holds(b"spreadsheet") => Foreign::Workbook,
        [b'P', b'K', 3, 4, ..] => Foreign::Compression("zip"),
        _ if Compression::of(head).is_some() => Foreign::Compression("twice compressed"),
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => {
            Foreign::Compression("tar")
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Foreign::Encoding("UTF-32"),
        _ if is_narrow && head.contains(&0) => Foreign::Binary,
        _ => return Ok(()),
    }))
}

/// Refuses a file whose first line, comments aside, opens another format.
pub(super) fn refuse_by_opening(head: &str) -> Result<(), Fault> {
    let head = head.to_ascii_lowercase();
    let opening = detect::rows(&head).next();
    match opening.and_then(|line| Some((line.number, opened_by(line.text.trim(), &head)?))) {
        Some((number, foreign)) => Err(Cause::Unsupported(foreign).at(number)),
        None => Ok(()),
    }
}

/// What a file is if it opens with `line`. Both texts are in lower case.
fn opened_by(line: &str, head: &str) -> Option<Foreign> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| line.starts_with(prefix));
    let is_whole = |word: &str| word.parse::<u64>().is_ok();
    let is_fraction =
        |word: &str| word.contains('.') && word.trim_start_matches('-').parse::<Decimal>().is_ok();
    let words: Vec<&str> = line.split_ascii_whitespace().collect();
    Some(match words[..] {
        _ if line.starts_with('<') && head.contains("<gexf") => Foreign::Format("GEXF"),
        _ if starts(&["<?xml", "<!", "<html"]) => Foreign::OtherText("XML or HTML"),
        ["graph" | "digraph" | "strict", ..] if line.contains('{') => Foreign::Format("DOT"),
        ["*vertices" | "*network", ..] => Foreign::Format("Pajek"),
        ["{" | "[", ..] => Foreign::Format("JSON"),
        _ if starts(&["{\"", "[{", "[["]) => Foreign::Format("JSON"),
        _ if starts(&["version https://git-lfs"]) => Foreign::OtherText("a Git LFS pointer"),
        [id, x] | [id, x, _] if is_whole(id) && is_fraction(x) => {
            Foreign::OtherText("a table of coordinates or other values by vertex")
        }
        _ => return None,
    })
}
