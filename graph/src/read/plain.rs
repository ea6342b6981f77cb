//! The fast way through the bulk of a large file: rows of nothing but plain numbers.
//!
//! It takes a row only where its parser would surely read the same edge, and stops at any other. So
//! it never reports an error, and blocks can be scanned on any thread.

use crate::{Decimal, GraphBuilder};

/// Any number of so many digits fits in 64 bits.
const MAX_DIGITS: usize = 19;

/// What a parser's plain rows look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    /// The letter that starts each row.
    pub tag: Option<u8>,
    /// One of these stands between two fields.
    pub separators: [u8; 2],
    pub lowest_id: u64,
    pub highest_id: u64,
    pub length: Presence,
    pub allows_point: bool,
    /// Whether a length is passed over.
    pub unweighted: bool,
}

/// Whether a row has a third field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presence {
    Never,
    Perhaps,
    Always,
}

/// The plain rows at the start of a block.
#[derive(Default)]
pub(super) struct Rows {
    pub edges: GraphBuilder,
    pub count: u64,
    pub without_length: u64,
    pub largest_id: u64,
    pub has_point: bool,
    /// How much of the block they take.
    pub bytes: usize,
}

impl Shape {
    /// Two numbers and perhaps a length, a space or a tab apart.
    pub const BLANK_SEPARATED: Self = Self {
        tag: None,
        separators: *b" \t",
        lowest_id: 0,
        highest_id: u64::MAX,
        length: Presence::Perhaps,
        allows_point: true,
        unweighted: false,
    };

    pub fn scan(&self, block: &str) -> Rows {
        let mut rows = Rows::default();
        let mut rest = block.as_bytes();
        while let Some(after) = self.row(rest, &mut rows) {
            rest = after;
        }
        rows.bytes = block.len() - rest.len();
        rows
    }

    /// Adds the row at the start of `bytes`, if it is plain, and returns what follows it.
    #[inline]
    fn row<'a>(&self, mut bytes: &'a [u8], rows: &mut Rows) -> Option<&'a [u8]> {
        if let Some(tag) = self.tag {
            bytes = self.separator(bytes.strip_prefix(&[tag])?)?;
        }
        let (from, bytes) = self.id(bytes)?;
        let (to, bytes) = self.id(self.separator(bytes)?)?;
        let (length, has_point, bytes) = match (self.separator(bytes), self.length) {
            (None, Presence::Always) | (Some(_), Presence::Never) => return None,
            (None, _) => (None, false, bytes),
            (Some(bytes), _) => {
                let (length, has_point, bytes) = self.length(bytes)?;
                (Some(length), has_point, bytes)
            }
        };
        let bytes = bytes.strip_prefix(b"\n")?;
        rows.edges.add_edge(from, to, length.filter(|_| !self.unweighted).unwrap_or(Decimal::ONE));
        rows.count += 1;
        rows.without_length += u64::from(length.is_none());
        rows.largest_id = rows.largest_id.max(from).max(to);
        rows.has_point |= has_point;
        Some(bytes)
    }

    #[inline]
    fn separator<'a>(&self, bytes: &'a [u8]) -> Option<&'a [u8]> {
        let (&first, rest) = bytes.split_first()?;
        (first == self.separators[0] || first == self.separators[1]).then_some(rest)
    }

    #[inline]
    fn id<'a>(&self, bytes: &'a [u8]) -> Option<(u64, &'a [u8])> {
        let (id, count) = digits(0, bytes);
        // With a leading zero it would be a name.
        let is_number = count == 1 || (2..=MAX_DIGITS).contains(&count) && bytes[0] != b'0';
        (is_number && (self.lowest_id..=self.highest_id).contains(&id))
            .then(|| (id, &bytes[count..]))
    }

    /// A length, whether it has a point, and what follows it.
    #[inline]
    fn length<'a>(&self, bytes: &'a [u8]) -> Option<(Decimal, bool, &'a [u8])> {
        let (whole, count) = digits(0, bytes);
        let ((mantissa, places), has_point, rest) = match &bytes[count..] {
            [b'.', fraction @ ..] if self.allows_point => (digits(whole, fraction), true, fraction),
            rest => ((whole, 0), false, rest),
        };
        (1..=MAX_DIGITS)
            .contains(&(count + places))
            .then(|| (Decimal::new(mantissa, -(places as i32)), has_point, &rest[places..]))
    }
}

/// `value` with the digits at the start of `bytes` appended, and how many those are. It wraps
/// around if they are too many.
#[inline]
fn digits(mut value: u64, bytes: &[u8]) -> (u64, usize) {
    let mut count = 0;
    while let Some(digit @ 0..=9) = bytes.get(count).map(|byte| byte.wrapping_sub(b'0')) {
        value = value.wrapping_mul(10).wrapping_add(digit.into());
        count += 1;
    }
    (value, count)
}
