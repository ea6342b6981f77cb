//! The rows of an edge list whose layout is known.

use super::columns::Columns;
use super::header;
use super::marked::Marked;
use super::opening::{Opening, Verdict};
use super::preamble::{Direction, Preamble};
use crate::read::Options;
use crate::read::error::{Cause, Fault};
use crate::read::loaded::{LengthSource, Origin};
use crate::read::parser::{self, Parsed};
use crate::read::plain::{Presence, Rows, Shape};
use crate::read::table::{Fields, Notation, Separator, is_number};
use crate::read::text::Line;
use crate::{Decimal, GraphBuilder, Id};

pub(super) struct Table {
    builder: GraphBuilder,
    separator: Separator,
    columns: Columns,
    notation: Notation,
    /// Whether a row is an arc, unless it says otherwise.
    holds_arcs: bool,
    is_bipartite: bool,
    unweighted: bool,
    /// The first row, while it may yet prove to be no edge.
    pub opening: Option<Opening>,
    /// Whether an id has started with a mark that also starts comments.
    has_marked_id: bool,
    rows: u64,
    without_length: u64,
}

impl Table {
    pub fn new(
        builder: GraphBuilder,
        separator: Separator,
        columns: Columns,
        preamble: &Preamble,
        options: &Options,
    ) -> Self {
        let mut notation = Notation::new(options.decimal_mark);
        if separator == Separator::Byte(b';') {
            notation.see_semicolons();
        }
        Self {
            builder,
            separator,
            columns,
            notation,
            holds_arcs: preamble
                .direction
                .map_or(options.directed, |said| said == Direction::OneWay),
            is_bipartite: preamble.direction == Some(Direction::BetweenSides),
            unweighted: options.unweighted,
            opening: None,
            has_marked_id: false,
            rows: 0,
            without_length: 0,
        }
    }

    pub fn has_header(&self) -> bool {
        self.columns.width.is_some()
    }

    fn split<'a>(&self, text: &'a str) -> Fields<'a> {
        // Two tabs have an empty field between them only where columns are counted.
        let is_counted = self.has_header() || self.columns.are_given && !text.contains(' ');
        if is_counted { self.separator } else { self.separator.for_row(text) }.split(text)
    }

    /// Whether `text` has the fields of an edge.
    fn fits(&self, text: &str) -> bool {
        matches!(self.columns.select(self.split(text)), Ok(Some([source, target, length, ..]))
            if !source.is_empty() && !target.is_empty() && (length.is_empty() || is_number(&length)))
    }

    pub fn row(&mut self, Line { number, text }: Line<'_>) -> Result<(), Cause> {
        let Some([source, target, length, importance, kind]) =
            self.columns.select(self.split(text))?
        else {
            return Ok(());
        };
        if source.is_empty() || target.is_empty() {
            return Err(Cause::expected("an edge with two vertex ids", text));
        }
        let (from, to) = (parser::id(&source)?, parser::id(&target)?);
        if let (Id::Name(source), Id::Name(target), false) = (from, to, self.has_header())
            && self.rows + u64::from(self.opening.is_some()) > 0
            && header::names_ends(source, target)
        {
            return Err(Cause::LateHeader);
        }
        let mut value = |what, text: &str| {
            (!text.is_empty()).then(|| self.notation.decimal(what, text, number)).transpose()
        };
        let length = value("length", &length).map_err(|cause| self.columns.explain(cause))?;
        let importance = value("importance", &importance)?;
        let importance = self.columns.has_importance().then(|| importance.unwrap_or(Decimal::ONE));
        if let Some(opening) = &mut self.opening {
            opening.see(from);
            opening.see(to);
        }
        self.has_marked_id |= target.starts_with(Marked::MARKS) && !text.contains('"');
        let is_arc = self.holds_arcs
            && !["undirected", "mutual"].iter().any(|word| kind.eq_ignore_ascii_case(word));
        self.add([from, to], length, importance, is_arc);
        Ok(())
    }

    fn add(
        &mut self,
        ends: [Id<'_>; 2],
        length: Option<Decimal>,
        importance: Option<Decimal>,
        is_arc: bool,
    ) {
        self.rows += 1;
        self.without_length += u64::from(length.is_none());
        let length = length.unwrap_or(Decimal::ONE);
        if self.is_bipartite {
            // Each side numbers its vertices from 1.
            let (left, right) = (format!("L{}", ends[0]), format!("R{}", ends[1]));
            self.builder.add_link([Id::Name(&left), Id::Name(&right)], length, importance, is_arc);
        } else {
            self.builder.add_link(ends, length, importance, is_arc);
        }
    }

    pub fn shape(&self) -> Option<Shape> {
        let separators = match (self.separator, self.has_header()) {
            (Separator::Blanks, _) | (Separator::Byte(b'\t'), false) => *b" \t",
            (Separator::Byte(byte), _) => [byte; 2],
        };
        let shape = Shape {
            separators,
            length: if self.columns.width == Some(2) { Presence::Never } else { Presence::Perhaps },
            allows_point: self.notation.trusts_points(),
            unweighted: !self.columns.has_length(),
            ..Shape::BLANK_SEPARATED
        };
        let is_plain = self.columns.are_plain() && !self.is_bipartite;
        (is_plain && self.holds_arcs == self.builder.holds_arcs()).then_some(shape)
    }

    pub fn absorb(&mut self, rows: Rows) {
        self.rows += rows.count;
        self.without_length += rows.without_length;
        if rows.has_point {
            self.notation.see_point();
        }
        if let Some(opening) = &mut self.opening {
            opening.see(rows.largest_id.into());
        }
        self.builder.append(rows.edges);
    }

    /// Takes those `marked` rows that fit as edges, if other rows show that ids start so, or if a
    /// header has no other rows. Returns what to tell the user.
    fn take_marked(&mut self, marked: &Marked) -> Result<Option<String>, Fault> {
        let rows: Vec<_> = marked.lines().filter(|(line, _)| self.fits(line.text)).collect();
        let within = rows.iter().filter(|(_, is_within)| *is_within).count();
        if self.has_marked_id || self.has_header() && self.rows == 0 && within > 0 {
            let has_header = self.has_header();
            for &(line, _) in rows.iter().filter(|(_, is_within)| *is_within || !has_header) {
                self.row(line).map_err(|cause| cause.at(line.number))?;
            }
            return Ok((!rows.is_empty()).then(|| "took `#` and `%` for the start of ids".into()));
        }
        // Above the table, `#from to` is surely a comment, and `#rust #go` may not be.
        let has_two_marks = |line: &Line<'_>| line.text.matches(Marked::MARKS).count() > 1;
        let doubtful: Vec<_> =
            rows.iter().filter(|(line, is_within)| *is_within || has_two_marks(line)).collect();
        let count = doubtful.len();
        Ok(doubtful.first().map(|(line, _)| {
            format!(
                "skipped line {} as a comment ({count} such in all); to make an edge of it, put \
                 its first id in quotes",
                line.number
            )
        }))
    }

    /// The edges, and the number of their rows. `is_vouched_for` if the user named the format.
    pub fn finish(mut self, marked: &Marked, is_vouched_for: bool) -> Result<(Parsed, u64), Fault> {
        let mut notes = Vec::from_iter(self.take_marked(marked)?);
        self.notation.settle()?;
        notes.extend(self.notation.note());
        let verdict = self
            .opening
            .take()
            .map(|opening| opening.settle(self.rows, is_vouched_for, self.unweighted));
        match verdict.transpose()?.flatten() {
            Some(Verdict::Edge { ends, doubted }) => {
                notes.extend(doubted.map(|line| {
                    format!("took line {line} for an edge; if it is a header, pass --header")
                }));
                let ends = self.columns.in_order([&ends[0], &ends[1]]).map(|id| id.as_str().into());
                self.add(ends, None, None, self.holds_arcs);
            }
            Some(Verdict::Header { line, length }) => {
                notes.push(format!("took line {line} for a header"));
                if let Some(name) = length {
                    self.columns.origin = Origin::OnlyOther(name);
                }
            }
            None => {}
        }
        let length_source = LengthSource::new(self.columns.origin, self.without_length, self.rows);
        Ok((Parsed { notes, ..Parsed::new(self.builder, length_source) }, self.rows))
    }
}
