//! First rows whose meaning only the rest of the file can settle.

use std::borrow::Cow;

use super::header;
use crate::read::error::{Cause, Excerpt, Fault};
use crate::read::table::is_word;
use crate::{DecimalError, Id};

/// A doubtful first row, and what the later rows have shown.
pub(super) struct Opening {
    line: u64,
    kind: Kind,
    /// The largest later id, while all are numbers.
    largest_id: Option<u64>,
}

enum Kind {
    /// No field is a number: an edge, or a header with names that we do not know.
    Words { ends: [String; 2], length: Option<Excerpt>, recurs: bool },
    /// Two numbers: an edge, or the counts of vertices and edges.
    Numbers { vertices: u64, edges: u64 },
}

/// What a row that was held back has proved to be.
pub(super) enum Verdict {
    /// With its line, if its ends are in no other row.
    Edge {
        ends: [String; 2],
        doubted: Option<u64>,
    },
    Header {
        line: u64,
        length: Option<Excerpt>,
    },
}

impl Opening {
    /// The doubt about a first row, if there is any.
    pub fn of(row: &[Cow<'_, str>], line: u64) -> Option<Self> {
        let kind = match row {
            [from, to] | [from, to, _] if row.iter().all(|field| is_word(field)) => Kind::Words {
                ends: [from, to].map(Cow::to_string),
                length: row.get(2).map(|word| (**word).into()),
                recurs: false,
            },
            // Read as an edge, equal counts would only add a vertex that they declare anyway.
            [first, second] if first != second => {
                Kind::Numbers { vertices: first.parse().ok()?, edges: second.parse().ok()? }
            }
            _ => return None,
        };
        Some(Self { line, kind, largest_id: Some(0) })
    }

    /// Whether the row is held back, until [`Opening::settle`] tells what it is.
    pub fn may_be_header(&self) -> bool {
        matches!(self.kind, Kind::Words { .. })
    }

    /// Takes note of an id in a later row.
    #[inline]
    pub fn see(&mut self, id: Id<'_>) {
        match id {
            Id::Number(number) => {
                self.largest_id = self.largest_id.map(|largest| largest.max(number))
            }
            Id::Name(name) => {
                self.largest_id = None;
                if let Kind::Words { ends, recurs, .. } = &mut self.kind {
                    *recurs |= ends.iter().any(|end| end == name);
                }
            }
        }
    }

    /// Decides what the row was, once so many `rows` have been taken as edges.
    pub fn settle(
        self,
        rows: u64,
        is_vouched_for: bool,
        unweighted: bool,
    ) -> Result<Option<Verdict>, Fault> {
        let Self { line, kind, largest_id } = self;
        let (ends, length, recurs) = match kind {
            Kind::Words { ends, length, recurs } => (ends, length, recurs),
            Kind::Numbers { vertices, edges } => {
                let fits = edges == rows - 1 && largest_id.is_some_and(|id| id <= vertices);
                // One more row fits by chance too often, as in `2 1` above `1 2`.
                let is_doubtful = fits && edges > 1 && !is_vouched_for;
                return if is_doubtful { Err(Cause::CountsOrEdge.at(line)) } else { Ok(None) };
            }
        };
        let stands_apart = rows > 0 && !recurs;
        match length {
            _ if rows > 0 && largest_id.is_some() => Ok(Some(Verdict::Header { line, length })),
            Some(_) if stands_apart && unweighted => Err(Cause::HeaderOrEdge.at(line)),
            Some(_) if stands_apart => Ok(Some(Verdict::Header { line, length })),
            Some(text) if !unweighted => {
                Err(Cause::Number { what: "length", text, error: DecimalError::NotANumber }
                    .at(line))
            }
            None if stands_apart && header::may_name_ends(&ends[0], &ends[1]) => {
                Err(Cause::HeaderOrEdge.at(line))
            }
            _ => Ok(Some(Verdict::Edge { ends, doubted: stands_apart.then_some(line) })),
        }
    }
}
