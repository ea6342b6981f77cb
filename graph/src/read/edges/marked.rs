//! Lines such as `#rust,#go,2`: comments, or edges whose first id starts with a comment's mark.

use crate::read::text::Line;

/// Such lines, held back until the rest of the file shows what they are.
#[derive(Default)]
pub(super) struct Marked {
    /// Each with its number, and whether it is below the table's first row.
    lines: Vec<(Box<str>, u64, bool)>,
}

impl Marked {
    pub const MARKS: [char; 2] = ['#', '%'];

    /// Keeps a `comment` whose mark runs into a word.
    pub fn see(&mut self, comment: Line<'_>, is_within_table: bool) {
        let mut letters = comment.text.trim_start().chars().skip(1);
        if letters.next().is_some_and(char::is_alphanumeric) {
            self.lines.push((comment.text.into(), comment.number, is_within_table));
        }
    }

    pub fn lines(&self) -> impl Iterator<Item = (Line<'_>, bool)> {
        self.lines.iter().map(|&(ref text, number, is_within)| (Line { number, text }, is_within))
    }
}
