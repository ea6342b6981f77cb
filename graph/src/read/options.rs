//! What the user says about a file.

use std::num::NonZeroUsize;
use std::str::FromStr;

use super::Cause;
use crate::Format;

/// What the user says about a file. By default, nothing.
///
/// A column is given by its name or by its position from 1; an attribute by its name.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The format, if it is not to be told from the content.
    pub format: Option<Format>,
    /// The column of an edge's first end.
    pub source: Option<String>,
    /// The column of its second end.
    pub target: Option<String>,
    /// The column or attribute of its length.
    pub length: Option<String>,
    /// The column or attribute of its [importance](crate::Graph::importances).
    pub importance: Option<String>,
    /// Whether every length is 1, whatever the file says.
    pub unweighted: bool,
    /// Whether to keep the [`Arcs`](crate::Arcs).
    pub directed: bool,
    /// Whether an edge list's first row is a header.
    pub header: Option<bool>,
    /// What stands before the fraction in an edge list's numbers.
    pub decimal_mark: Option<DecimalMark>,
    /// The most bytes that the file may have once it is unpacked.
    pub max_bytes: Option<u64>,
    /// The most threads to parse on; by default one a core. It never affects the result.
    pub threads: Option<NonZeroUsize>,
}

impl Options {
    /// Each part of an edge: the flag that names its column, and what that flag says.
    pub(super) fn columns(&self) -> [(&'static str, Option<&str>); 4] {
        [
            ("--source-column", self.source.as_deref()),
            ("--target-column", self.target.as_deref()),
            ("--length-column", self.length.as_deref().filter(|_| !self.unweighted)),
            ("--importance", self.importance.as_deref()),
        ]
    }

    /// Checks that `format` has the kinds of column that were named.
    pub(super) fn check_columns(&self, format: Format) -> Result<(), Cause> {
        let fixed_parts = match format {
            Format::Edges | Format::Graphalytics => 0,
            Format::GraphMl | Format::Gml | Format::NetworkX | Format::Tntp => 2,
            Format::Dimacs
            | Format::Metis
            | Format::MatrixMarket
            | Format::Steiner
            | Format::Cedge => 4,
        };
        match self.columns()[..fixed_parts].iter().find(|(_, column)| column.is_some()) {
            Some((flag, _)) => Err(Cause::NoColumns { flag, format }),
            None => Ok(()),
        }
    }
}

/// What stands before a number's fraction. The other mark may then group its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in `1,234.5`.
    Point,
    /// As in `1.234,5`.
    Comma,
}

/// A word that names no [`DecimalMark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected `point` or `comma`")]
pub struct UnknownDecimalMark;

impl DecimalMark {
    /// The word for this mark on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }
}

impl FromStr for DecimalMark {
    type Err = UnknownDecimalMark;

    fn from_str(word: &str) -> Result<Self, UnknownDecimalMark> {
        [Self::Point, Self::Comma]
            .into_iter()
            .find(|mark| mark.name() == word)
            .ok_or(UnknownDecimalMark)
    }
}
