//! Kinds of file that are recognised only to be refused by name.

use std::fmt;

use super::error::{Cause, Fault};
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
    /// No text at all.
    Binary,
}

impl Foreign {
    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Format(_) => "convert it to an edge list, DIMACS or METIS",
            Self::Compression(_) => "unpack it first",
            Self::Encoding(_) => "save it as UTF-8",
            Self::OtherText(_) | Self::Binary => "expected an edge list, DIMACS or METIS",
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
            Self::Binary => formatter.write_str("a binary file"),
        }
    }
}

/// Refuses a file whose first bytes leave no doubt, whatever format the user claims for it.
pub(super) fn refuse_by_signature(head: &[u8]) -> Result<(), Fault> {
    let foreign = match head {
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Foreign::Compression("xz"),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Foreign::Compression("zstd"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => Foreign::Compression("bzip2"),
        [b'P', b'K', 3, 4, ..] => Foreign::Compression("zip"),
        [0x1f, 0x8b, ..] => Foreign::Compression("twice gzipped"),
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => {
            Foreign::Compression("tar")
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Foreign::Encoding("UTF-32"),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => Foreign::Encoding("UTF-16"),
        [b' '..=b'~', 0, b'\t'..=b'~', 0, ..] | [0, b' '..=b'~', 0, b'\t'..=b'~', ..] => {
            Foreign::Encoding("UTF-16")
        }
        _ if head.contains(&0) => Foreign::Binary,
        _ if has_matrix_market_banner(head) => Foreign::Format("Matrix Market"),
        _ => return Ok(()),
    };
    Err(Cause::Unsupported(foreign).at(1))
}

fn has_matrix_market_banner(head: &[u8]) -> bool {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase();
    (head.trim_start().strip_prefix('%'))
        .is_some_and(|banner| banner.trim_start_matches(['%', ' ']).starts_with("matrixmarket"))
}

/// Refuses a file whose first line, comments aside, opens another format.
pub(super) fn refuse_by_opening(head: &[u8]) -> Result<(), Fault> {
    let head = String::from_utf8_lossy(head).to_ascii_lowercase().replace("\r\n", "\n");
    let mut lines = (1..).zip(head.split(['\n', '\r']).map(str::trim));
    let opening = lines.find(|(_, line)| !line.is_empty() && !line.starts_with(['#', '%']));
    match opening.and_then(|(number, line)| Some((number, opened_by(line, &head)?))) {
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
        _ if line.starts_with('<') && head.contains("<graphml") => Foreign::Format("GraphML"),
        _ if line.starts_with('<') && head.contains("<gexf") => Foreign::Format("GEXF"),
        _ if starts(&["<?xml", "<!", "<html"]) => Foreign::OtherText("XML or HTML"),
        _ if starts(&["<number of"]) => Foreign::Format("TNTP"),
        _ if starts(&["graph[", "creator \""]) => Foreign::Format("GML"),
        ["graph"] | ["graph", "[", ..] => Foreign::Format("GML"),
        ["graph" | "digraph" | "strict", ..] if line.contains('{') => Foreign::Format("DOT"),
        ["33d32945", ..] | ["section", "graph" | "comment"] => Foreign::Format("Steiner STP"),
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
