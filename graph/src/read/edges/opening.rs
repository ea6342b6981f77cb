//! First rows whose meaning only the rest of the file can settle.

use std::borrow::Cow;

use super::header;
use crate::read::error::{Cause, Fault};
use crate::{Decimal, DecimalError, GraphBuilder, Id};

/// A doubtful first row, and what the later rows have shown.
pub(super) struct Opening {
    line: u64,
    kind: Kind,
    later_rows: u64,
    /// The largest later id, while all are numbers.
    largest_id: Option<u64>,
}

enum Kind {
    /// No field is a number: an edge, or a header with names that we do not know.
    Words { from: String, to: String, length: Option<String>, recurs: bool },
    /// Two numbers: an edge, or the counts of vertices and edges.
    Numbers { vertices: u64, edges: u64 },
}

impl Opening {
    /// The doubt about a first row, if there is any.
    pub fn of(row: &[Cow<'_, str>], line: u64) -> Option<Self> {
        let is_word = |field: &Cow<'_, str>| {
            field.starts_with(char::is_alphabetic)
                && !field.contains(char::is_control)
                && field.parse::<Decimal>() == Err(DecimalError::NotANumber)
        };
        let kind = match row {
            [from, to] | [from, to, _] if row.iter().all(is_word) => Kind::Words {
                from: from.to_string(),
                to: to.to_string(),
                length: row.get(2).map(Cow::to_string),
                recurs: false,
            },
            // Read as an edge, equal counts would only add a vertex that they declare anyway.
            [first, second] if first != second => {
                Kind::Numbers { vertices: first.parse().ok()?, edges: second.parse().ok()? }
            }
            _ => return None,
        };
        Some(Self { line, kind, later_rows: 0, largest_id: Some(0) })
    }

    /// Whether the row is held back, for [`Opening::settle`] to add if it is an edge.
    pub fn may_be_header(&self) -> bool {
        matches!(self.kind, Kind::Words { .. })
    }

    /// Takes note of a later edge.
    #[inline]
    pub fn see(&mut self, source: Id<'_>, target: Id<'_>) {
        self.later_rows += 1;
        for id in [source, target] {
            match id {
                Id::Number(number) => {
                    self.largest_id = self.largest_id.map(|largest| largest.max(number))
                }
                Id::Name(name) => {
                    self.largest_id = None;
                    if let Kind::Words { from, to, recurs, .. } = &mut self.kind {
                        *recurs |= name == from || name == to;
                    }
                }
            }
        }
    }

    /// Decides what the row was. Returns how many edges that adds to `builder`.
    pub fn settle(self, builder: &mut GraphBuilder, vouched_for: bool) -> Result<u64, Fault> {
        let Self { line, kind, later_rows, largest_id } = self;
        match kind {
            Kind::Numbers { vertices, edges } => {
                let fits = edges == later_rows && largest_id.is_some_and(|id| id <= vertices);
                // One more row fits by chance too often, as in `2 1` above `1 2`.
                if fits && later_rows > 1 && !vouched_for {
                    Err(Cause::CountsOrEdge.at(line))
                } else {
                    Ok(0)
                }
            }
            Kind::Words { .. } if later_rows > 0 && largest_id.is_some() => Ok(0),
            Kind::Words { from, to, length, recurs } => {
                let stands_apart = later_rows > 0 && !recurs;
                match (length, stands_apart && header::may_name_ends(&from, &to)) {
                    (Some(_), true) => Ok(0),
                    (None, true) => Err(Cause::HeaderOrEdge.at(line)),
                    (Some(word), false) => {
                        let (text, error) = (word.as_str().into(), DecimalError::NotANumber);
                        Err(Cause::Length { text, error }.at(line))
                    }
                    (None, false) => {
                        builder.add_edge(from.as_str(), to.as_str(), Decimal::ONE);
                        Ok(1)
                    }
                }
            }
        }
    }
}
