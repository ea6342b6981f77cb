//! What KONECT, SNAP and others say in the comments above their edges.

use std::borrow::Cow;

use super::header;
use crate::read::table::Separator;
use crate::read::{Options, names};

#[derive(Default)]
pub(super) struct Preamble {
    /// KONECT's rows may have further columns, such as a time.
    pub is_konect: bool,
    pub direction: Option<Direction>,
    pub declared_rows: Option<u64>,
    comments: u64,
    last_comment: String,
}

/// What a row stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    OneWay,
    BothWays,
    /// An edge of a bipartite graph, from its left side to its right.
    BetweenSides,
}

impl Preamble {
    pub fn comment(&mut self, text: &str) {
        self.comments += 1;
        let words: Vec<&str> = text.split_ascii_whitespace().take(5).collect();
        match (self.comments, &words[..]) {
            (1, ["%", kind @ ("sym" | "asym" | "bip"), ..]) => {
                self.is_konect = true;
                self.direction = Some(match *kind {
                    "sym" => Direction::BothWays,
                    "asym" => Direction::OneWay,
                    _ => Direction::BetweenSides,
                });
            }
            (1, ["#", "Directed", "graph" | "graph:", ..]) => {
                self.direction = Some(Direction::OneWay)
            }
            (1, ["#", "Undirected", "graph" | "graph:", ..]) => {
                self.direction = Some(Direction::BothWays)
            }
            (2, ["%", edges, _, _]) if self.is_konect => self.declared_rows = edges.parse().ok(),
            _ => {}
        }
        text.trim_start().trim_start_matches(['#', '%']).clone_into(&mut self.last_comment);
    }

    /// The last comment as a header, if it is one and `first_row` cannot be read without.
    pub fn header_for(
        &self,
        first_row: &[Cow<'_, str>],
        options: &Options,
    ) -> Option<Vec<Cow<'_, str>>> {
        let comment = self.last_comment.trim();
        let header = Separator::of(comment).fields(comment).ok()?;
        // As in `# weight source target`.
        let ends_come_later = header::usual_ends(&header).is_some_and(|ends| !ends.contains(&0))
            && (names::is_length(&header[0]) || names::is_label(&header[0]));
        let is_needed = first_row.len() > 3 && !self.is_konect
            || header::given_names(options).next().is_some()
            || ends_come_later;
        let fits = header.len() == first_row.len() && header::names_columns(&header, options);
        (is_needed && fits && !header::names_columns(first_row, options)).then_some(header)
    }
}
