//! Where in a row an edge's parts are.

use std::borrow::Cow;

use super::header;
use crate::read::error::{Cause, Excerpt};
use crate::read::loaded::Origin;
use crate::read::table::Fields;
use crate::read::{Options, names};

const SOURCE: usize = 0;
const TARGET: usize = 1;
const LENGTH: usize = 2;
const IMPORTANCE: usize = 3;
/// Gephi's `Type`, which may say that an edge is undirected.
const KIND: usize = 4;
const PARTS: usize = 5;

pub(super) struct Columns {
    /// The place of each part that is wanted.
    places: [Option<usize>; PARTS],
    /// The number of columns, if a header gave it.
    pub width: Option<usize>,
    /// Whether a row with no header may have more than three fields.
    may_be_wide: bool,
    /// Whether the user gave any of the places.
    pub are_given: bool,
    pub origin: Origin,
}

impl Columns {
    /// The layout under a header.
    pub fn named(row: &[Cow<'_, str>], options: &Options) -> Result<Self, Cause> {
        let mut columns = Self::given(options, |flag, column| {
            names::find(flag, column, row).or_else(|unknown| {
                names::place(column).filter(|&place| place < row.len()).ok_or(unknown)
            })
        })?;
        columns.width = Some(row.len());
        for (part, place) in header::usual_ends(row).into_iter().flatten().enumerate() {
            if columns.places[part].is_none() && columns.is_free(place) {
                columns.places[part] = Some(place);
            }
        }
        // The first two of three columns are the ends, unless some name says otherwise.
        let lacks_ends = row.len() <= 3 && columns.places[..LENGTH].contains(&None);
        let is_length = |place: usize| match lacks_ends && place < LENGTH {
            true => names::is_surely_length(&row[place]),
            false => names::is_length(&row[place]),
        };
        if columns.places[LENGTH].is_none() && !options.unweighted {
            let lengths = columns.free(row.len()).filter(|&place| is_length(place));
            columns.places[LENGTH] = names::length(lengths.map(|place| (place, &*row[place])))?;
        }
        let unknown = |columns: &Self| -> Vec<usize> {
            columns.free(row.len()).filter(|&place| !names::is_label(&row[place])).collect()
        };

        let mut ends = unknown(&columns);
        ends.retain(|&place| !is_length(place));
        if ends.len() != columns.places[..LENGTH].iter().filter(|place| place.is_none()).count() {
            ends = columns.free(row.len()).filter(|_| row.len() <= 3).collect();
        }
        // Of `id neighbour km`, either of the outer two may be an end.
        let is_unclear = row.len() == 3
            && ends == [1, 2]
            && !row[0].is_empty()
            && names::is_label(&row[0])
            && columns.is_free(0)
            && !header::may_name_ends(&row[1], &row[2]);
        let filled = columns.fill_ends(ends).filter(|()| !is_unclear);
        filled.ok_or_else(|| Cause::UnclearEnds(Excerpt::few(row)))?;

        columns.origin = match (columns.places[LENGTH], &unknown(&columns)[..]) {
            (Some(place), _) => Origin::Column((*row[place]).into()),
            (None, []) => Origin::Absent,
            _ if options.unweighted => Origin::Absent,
            (None, &[place @ (2..)]) => {
                columns.places[LENGTH] = Some(place);
                Origin::OnlyOther((*row[place]).into())
            }
            (None, others) => {
                return Err(Cause::UnclearLength(Excerpt::few(
                    others.iter().map(|&place| &row[place]),
                )));
            }
        };
        let kind = columns.free(row.len()).find(|&place| row[place].eq_ignore_ascii_case("type"));
        columns.places[KIND] = kind;
        Ok(columns)
    }

    /// The layout of a file with no header, whose first row has so many fields.
    pub fn unnamed(width: usize, options: &Options, may_be_wide: bool) -> Result<Self, Cause> {
        let positions = |places: &mut dyn Iterator<Item = usize>| {
            Excerpt::few(places.map(|place| (place + 1).to_string()))
        };
        let mut columns = Self::given(options, |flag, column| {
            let unknown = || Cause::NoSuchColumn {
                flag,
                name: column.into(),
                known: positions(&mut (0..width)),
            };
            names::place(column).filter(|&place| place < width).ok_or_else(unknown)
        })?;
        columns.may_be_wide = may_be_wide || columns.are_given;
        columns.fill_ends(columns.free(PARTS).collect());
        if columns.places[LENGTH].is_none() && !options.unweighted {
            let others: Vec<usize> = columns.free(width).collect();
            columns.places[LENGTH] = match others[..] {
                _ if columns.free(3).eq([2]) => Some(2),
                [] => None,
                [place @ (2..)] => Some(place),
                _ => return Err(Cause::UnclearLength(positions(&mut others.into_iter()))),
            };
        }
        columns.origin = columns.places[LENGTH].map_or(Origin::Absent, Origin::Place);
        Ok(columns)
    }

    /// Only the columns that the user gave, each found by `find`.
    fn given(
        options: &Options,
        find: impl Fn(&'static str, &str) -> Result<usize, Cause>,
    ) -> Result<Self, Cause> {
        let mut places = [None; PARTS];
        for (place, (flag, column)) in places.iter_mut().zip(options.columns()) {
            *place = column.map(|column| find(flag, column)).transpose()?;
        }
        let is_repeated =
            |end: usize| places[end].is_some() && places[end + 1..].contains(&places[end]);
        if is_repeated(SOURCE) || is_repeated(TARGET) {
            return Err(Cause::SharedColumn);
        }
        let are_given = places.iter().any(Option::is_some);
        Ok(Self { places, width: None, may_be_wide: false, are_given, origin: Origin::Absent })
    }

    fn is_free(&self, place: usize) -> bool {
        !self.places.contains(&Some(place))
    }

    fn free(&self, width: usize) -> impl Iterator<Item = usize> {
        (0..width).filter(|&place| self.is_free(place))
    }

    /// Gives the first `candidates` to the ends that have no place, if there are enough.
    fn fill_ends(&mut self, candidates: Vec<usize>) -> Option<()> {
        let mut candidates = candidates.into_iter();
        let mut open = self.places[..LENGTH].iter_mut().filter(|place| place.is_none());
        open.try_for_each(|place| candidates.next().map(|candidate| *place = Some(candidate)))
    }

    pub fn has_length(&self) -> bool {
        self.places[LENGTH].is_some()
    }

    pub fn has_importance(&self) -> bool {
        self.places[IMPORTANCE].is_some()
    }

    /// Whether a row starts with the source, the target and any length, and nothing else is wanted.
    pub fn are_plain(&self) -> bool {
        matches!(self.places, [Some(0), Some(1), Some(2) | None, None, None])
    }

    /// A row's first two fields as source and target.
    pub fn in_order<T>(&self, [first, second]: [T; 2]) -> [T; 2] {
        if self.places[SOURCE] < self.places[TARGET] { [first, second] } else { [second, first] }
    }

    /// Adds the way out to the complaint about a length, if its column was a guess.
    pub fn explain(&self, cause: Cause) -> Cause {
        match &self.origin {
            Origin::OnlyOther(column) => {
                Cause::InGuessedColumn { fault: cause.into(), column: column.clone() }
            }
            _ => cause,
        }
    }

    /// Each part of a row, empty where missing; or nothing if all its fields are empty.
    #[inline]
    pub fn select<'a>(&self, fields: Fields<'a>) -> Result<Option<[Cow<'a, str>; PARTS]>, Cause> {
        let mut selected = <[Cow<'a, str>; PARTS]>::default();
        let mut found = 0;
        for (place, field) in fields.enumerate() {
            let field = field?;
            if !field.is_empty() {
                found = place + 1;
            }
            for (part, _) in
                selected.iter_mut().zip(self.places).filter(|part| part.1 == Some(place))
            {
                part.clone_from(&field);
            }
        }
        match (found, self.width) {
            (0, _) => Ok(None),
            (_, Some(expected)) if found > expected => {
                Err(Cause::WiderThanHeader { found, expected })
            }
            (4.., None) if !self.may_be_wide => Err(Cause::UnnamedColumns(found)),
            _ => Ok(Some(selected)),
        }
    }
}
