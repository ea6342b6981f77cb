//! `.cedge` road networks: an edge's number, its two ends and its length in each row.

use super::error::{Cause, Fault};
use super::loaded::Origin;
use super::numbered::Numbered;
use super::parser::{self, Parsed, Parser, Resemblance};
use super::plain::Presence;
use super::text::Line;

/// Fewer rows than this count up by chance too often.
const TELLING_ROWS: u64 = 3;

pub(super) struct Cedge {
    edges: Numbered,
    /// Whether the user or the file's name says that it is one. Otherwise it must stand apart from a
    /// table of two ends and two values: its rows count up, and it has a fractional length.
    is_vouched_for: bool,
    rows: u64,
    last_number: Option<u64>,
    has_fraction: bool,
}

impl Cedge {
    pub fn new(unweighted: bool, is_vouched_for: bool) -> Self {
        let edges = Numbered::new(unweighted);
        Self { edges, is_vouched_for, rows: 0, last_number: None, has_fraction: false }
    }

    fn stands_apart(&self) -> bool {
        self.rows >= TELLING_ROWS && self.has_fraction
    }
}

impl Parser for Cedge {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        if matches!(line.lead(), None | Some(b'#')) {
            return Ok(());
        }
        let mut words = line.text.split_whitespace();
        let number = parser::number(words.next(), "an edge's number")?;
        let counts_up = (self.last_number.replace(number))
            .map_or(number <= 1, |last| number.checked_sub(1) == Some(last));
        if !counts_up && !self.is_vouched_for {
            self.rows = 0;
            return Err(Cause::expected("the next edge's number", line.text));
        }
        self.edges.read(words, Presence::Always, false)?;
        self.rows += 1;
        self.has_fraction |= line.text.contains('.');
        Ok(())
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        if !self.is_vouched_for && !self.stands_apart() {
            return Err(Cause::UnnamedColumns(4).at(1));
        }
        self.edges.finish(last_line, Origin::Place(3))
    }

    fn resemblance(&self) -> Resemblance {
        let is_likely = self.stands_apart() || self.is_vouched_for && self.rows > 0;
        if is_likely { Resemblance::Fair } else { Resemblance::None }
    }
}
