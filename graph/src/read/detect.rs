//! What a file's opening and its name say of its format.

use std::path::Path;

use super::table::MAX_TITLE_ROWS;
use super::text::{self, Line};
use super::{matrix, networkx, steiner};
use crate::Format;

/// The format whose own mark opens `head`, if any.
pub(super) fn marked(head: &str, hint: Option<Format>) -> Option<Format> {
    if matrix::after_mark(head).is_some() {
        return Some(Format::MatrixMarket);
    }
    let head = head.to_ascii_lowercase();
    let mut rows = rows(&head).map(|line| line.text.trim()).skip_while(|row| row.starts_with('~'));
    let opens_gml = |row: &str| {
        row.strip_prefix("graph").is_some_and(|rest| {
            let rest = rest.trim_start();
            rest.is_empty() || rest.starts_with('[')
        })
    };
    let first = rows.next()?;
    let is_tag = first.starts_with('<');
    let words: Vec<&str> = first.split_whitespace().take(3).collect();
    Some(match words[..] {
        _ if is_tag && (head.contains("<graphml") || hint == Some(Format::GraphMl)) => {
            Format::GraphMl
        }
        _ if is_tag && (first.starts_with("<number of") || head.contains("<end of metadata")) => {
            Format::Tntp
        }
        [steiner::MAGIC, ..] | ["section", "graph" | "comment" | "comments"] => Format::Steiner,
        _ if opens_gml(first) || first.starts_with("creator \"") => Format::Gml,
        ["version" | "creator" | "comment", ..]
            if rows.by_ref().take(MAX_TITLE_ROWS).any(opens_gml) =>
        {
            Format::Gml
        }
        _ if networkx::split(first).is_some() => Format::NetworkX,
        _ => return None,
    })
}

/// The lines of `head` that are neither blank nor comments.
pub(super) fn rows(head: &str) -> impl Iterator<Item = Line<'_>> {
    text::lines(head, 0).filter(|line| !matches!(line.lead(), None | Some(b'#' | b'%')))
}

/// The format that a file's `name` suggests, where its content may leave doubt.
pub(super) fn hint(name: &str) -> Option<Format> {
    let name = Path::new(name).file_name()?.to_str()?.to_ascii_lowercase();
    let name = without_compression(&name);
    match name.trim_end_matches(".txt").rsplit('.').next() {
        Some("cedge") => Some(Format::Cedge),
        Some("graphml") => Some(Format::GraphMl),
        _ => Format::from_extension(Path::new(name)),
    }
}

pub(super) fn without_compression(name: &str) -> &str {
    [".gz", ".xz", ".bz2", ".zst"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(name)
}
