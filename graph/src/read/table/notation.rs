//! Numbers as spreadsheets write them: with a decimal comma, or with their thousands grouped.

use std::borrow::Cow;

use super::is_number;
use crate::Decimal;
use crate::read::error::{Cause, Excerpt, Fault};
use crate::read::{DecimalMark, parser};

/// Besides the mark that is not the decimal one, what may stand between thousands.
const GROUPERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];

/// The decimal marks of one table. `1,234` has two readings, so the whole table must settle it.
pub(in crate::read) struct Notation {
    stated: Option<DecimalMark>,
    has_point: bool,
    /// The first number whose comma was taken as its decimal mark, and its line.
    first_comma: Option<(Excerpt, u64)>,
    /// Whether anything shows that such a comma does not group thousands.
    is_comma_sure: bool,
    /// Whether semicolons suggest a decimal comma, and each point so far could group thousands.
    is_point_doubtful: bool,
}

impl Notation {
    pub fn new(stated: Option<DecimalMark>) -> Self {
        let (has_point, is_comma_sure, is_point_doubtful) = Default::default();
        Self { stated, has_point, first_comma: None, is_comma_sure, is_point_doubtful }
    }

    /// Tables are separated by semicolons where the comma is the decimal mark.
    pub fn see_semicolons(&mut self) {
        (self.is_comma_sure, self.is_point_doubtful) = (true, self.stated.is_none());
    }

    /// Whether numbers with a point may be read elsewhere.
    pub fn trusts_points(&self) -> bool {
        self.allows_point() && !self.is_point_doubtful
    }

    /// What to tell the user if all points that were taken as decimal could group thousands.
    pub fn note(&self) -> Option<String> {
        (self.has_point && self.is_point_doubtful).then(|| {
            "took the points in numbers for decimal; if they group thousands, pass --decimal comma"
                .to_owned()
        })
    }

    /// Takes note of numbers with a decimal point that were read elsewhere.
    pub fn see_point(&mut self) {
        self.has_point = true;
    }

    /// Whether a point is a decimal mark wherever it is the only mark.
    fn allows_point(&self) -> bool {
        self.stated != Some(DecimalMark::Comma)
    }

    /// Reads a number that is not negative. `what` says what it is for.
    #[inline]
    pub fn decimal(&mut self, what: &'static str, text: &str, line: u64) -> Result<Decimal, Cause> {
        if self.allows_point()
            && let Ok(number) = text.parse()
        {
            if text.contains('.') {
                self.has_point = true;
                self.is_point_doubtful &= groups_thousands(text, |mark| mark == '.');
            }
            return Ok(number);
        }
        let text = text.trim();
        match self.plain(text, line) {
            Cow::Borrowed(_) if !self.allows_point() && text.contains('.') => {
                Err(Cause::expected("a number with a decimal comma", text))
            }
            plain => parser::decimal(what, &plain),
        }
    }

    /// `text` with a decimal point and no grouping. What is no such number comes back as it is.
    pub fn plain<'a>(&mut self, text: &'a str, line: u64) -> Cow<'a, str> {
        let count = |mark: u8| text.bytes().filter(|&byte| byte == mark).count();
        let is_comma = match (self.stated, count(b'.'), count(b',')) {
            (Some(stated), ..) => stated == DecimalMark::Comma,
            (None, 0, 1) | (None, 2.., _) => true,
            (None, 1, 1) => text.find(',') > text.find('.'),
            (None, ..) => false,
        };
        let (mark, other) = if is_comma { (',', '.') } else { ('.', ',') };
        let (whole, fraction) =
            text.split_once(mark).map_or((text, None), |(whole, rest)| (whole, Some(rest)));
        let is_grouper = |character| character == other || GROUPERS.contains(&character);
        let is_grouped = whole.contains(is_grouper);
        if !is_number(text) || is_grouped && !groups_thousands(whole, is_grouper) {
            return text.into();
        }
        // A point that groups thousands shows the decimal mark to be a comma, and the reverse.
        if fraction.is_some() || whole.contains(other) {
            if is_comma {
                self.first_comma.get_or_insert_with(|| (text.into(), line));
                self.is_comma_sure |= !groups_thousands(text, |character| character == ',');
            } else {
                (self.has_point, self.is_point_doubtful) = (true, false);
            }
        }
        if !is_grouped && !is_comma {
            return text.into();
        }
        let whole = whole.replace(is_grouper, "");
        fraction.map(|fraction| format!("{whole}.{fraction}")).unwrap_or(whole).into()
    }

    /// Checks that no number was read in a way that the others leave in doubt.
    pub fn settle(&mut self) -> Result<(), Fault> {
        match self.first_comma.take().filter(|_| self.stated.is_none()) {
            Some((text, line)) if self.has_point => Err(Cause::MixedMarks(text).at(line)),
            Some((text, line)) if !self.is_comma_sure => Err(Cause::UnclearComma(text).at(line)),
            _ => Ok(()),
        }
    }
}

/// Whether `text` is one to three digits and then groups of three.
fn groups_thousands(text: &str, is_grouper: impl Fn(char) -> bool) -> bool {
    let are_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = text.trim_start_matches(['+', '-']).split(is_grouper);
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && are_digits(first)
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && are_digits(group))
}
