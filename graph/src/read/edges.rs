//! Edge lists: two ids and perhaps a length in each row, or a wider table that holds them.

mod columns;
mod header;
mod marked;
mod opening;
mod preamble;
mod rows;
mod title;

use std::mem;

use self::columns::Columns;
use self::marked::Marked;
use self::opening::Opening;
use self::preamble::Preamble;
use self::rows::Table;
use super::Options;
use super::error::{Cause, Fault};
use super::limits::MAX_BROKEN_ROW_BYTES;
use super::parser::{self, Parsed, Parser, Resemblance};
use super::plain::{Rows, Shape};
use super::table::Separator;
use super::text::Line;
use crate::{BuildError, Format, GraphBuilder};

pub(super) struct EdgeList<'a> {
    options: &'a Options,
    /// How many lines stand above the first row, if a title is among them.
    title_lines: u64,
    preamble: Preamble,
    marked: Marked,
    /// Those that Graphalytics lists above the edges.
    vertices: Option<GraphBuilder>,
    /// Known from the first row on.
    table: Option<Table>,
    /// The header row, which comes again where files were joined.
    header: Option<Box<str>>,
    has_repeated_header: bool,
    /// A row with a line break inside quotes so far, and the line that it starts on.
    broken_row: Option<(String, u64)>,
}

impl<'a> EdgeList<'a> {
    /// A parser for the file that starts with `head`.
    pub fn new(head: &str, options: &'a Options) -> Self {
        let is_graphalytics = options.format == Some(Format::Graphalytics);
        Self {
            options,
            title_lines: if is_graphalytics { 0 } else { title::lines(head, options) },
            preamble: Preamble::default(),
            marked: Marked::default(),
            vertices: None,
            table: None,
            header: None,
            has_repeated_header: false,
            broken_row: None,
        }
    }

    fn first_row(&mut self, line: Line<'_>) -> Result<(), Cause> {
        let Self { options, preamble, .. } = self;
        let is_graphalytics = options.format == Some(Format::Graphalytics);
        let separator = Separator::of(line.text);
        let fields = separator.fields(line.text)?;
        match &fields[..] {
            [] => return Ok(()),
            [vertex] if is_graphalytics => {
                self.vertices.get_or_insert_default().add_vertex(parser::id(vertex)?);
                return Ok(());
            }
            _ => {}
        }
        let commented = preamble.header_for(&fields, options);
        let is_header = commented.is_none() && header::is_header(&fields, options);
        let columns = match &commented {
            Some(header) => Columns::named(header, options),
            None if is_header => Columns::named(&fields, options),
            None => Columns::unnamed(fields.len(), options, preamble.is_konect),
        }?;
        let opening = (columns.width.is_none() && options.header.is_none() && !is_graphalytics)
            .then(|| Opening::of(&fields, line.number));
        let builder = self.vertices.take().unwrap_or_default();
        let table = self.table.insert(Table::new(builder, separator, columns, preamble, options));
        let opening = opening.flatten();
        if !is_header && !opening.as_ref().is_some_and(Opening::may_be_header) {
            table.row(line)?;
        }
        table.opening = opening;
        self.header = is_header.then(|| line.text.trim().into());
        Ok(())
    }

    fn line_of_table(&mut self, line: Line<'_>) -> Result<(), Cause> {
        let Some(table) = &mut self.table else { return self.first_row(line) };
        if self.header.as_deref() == Some(line.text.trim()) {
            self.has_repeated_header = true;
            return Ok(());
        }
        match table.row(line) {
            Err(Cause::OpenQuote) if table.has_header() => {
                self.broken_row = Some((line.text.to_owned(), line.number));
                Ok(())
            }
            outcome => outcome,
        }
    }
}

impl Parser for EdgeList<'_> {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        if let Some((row, number)) = &mut self.broken_row {
            row.extend(["\n", line.text]);
            let number = *number;
            return match (row.len() > MAX_BROKEN_ROW_BYTES, line.text.matches('"').count() % 2) {
                (true, _) => Err(Cause::UnclosedQuote(number)),
                (false, 0) => Ok(()),
                (false, _) => {
                    let (text, _) = self.broken_row.take().unwrap_or_default();
                    self.line_of_table(Line { number, text: &text })
                }
            };
        }
        match line.lead() {
            Some(b'#' | b'%') => {
                self.marked.see(line, self.table.is_some());
                if self.table.is_none() {
                    self.preamble.comment(line.text);
                }
            }
            None => {}
            Some(_) if line.number <= self.title_lines => {}
            Some(_) => self.line_of_table(line)?,
        }
        Ok(())
    }

    fn shape(&self) -> Option<Shape> {
        self.table.as_ref().filter(|_| self.broken_row.is_none())?.shape()
    }

    fn absorb(&mut self, rows: Rows) -> bool {
        self.table.as_mut().map(|table| table.absorb(rows)).is_some()
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        if let Some((_, line)) = self.broken_row {
            return Err(Cause::OpenQuote.at(line));
        }
        let (mut parsed, found) = match (self.table.take(), mem::take(&mut self.vertices)) {
            (Some(table), _) => table.finish(&self.marked, self.options.format.is_some())?,
            (None, Some(vertices)) => return Ok(Parsed::without_lengths(vertices)),
            (None, None) => (Parsed::without_lengths(GraphBuilder::new()), 0),
        };
        if self.title_lines > 0 {
            parsed.notes.push(format!("skipped the title above line {}", self.title_lines + 1));
        }
        parsed
            .notes
            .extend(self.has_repeated_header.then(|| "skipped repeats of the header".into()));
        match self.preamble.declared_rows {
            Some(declared) if found < declared => {
                Err(Cause::CutShort { what: "edges", declared, found }.at(last_line))
            }
            _ if found == 0 => Err(Cause::Graph(BuildError::NoVertices).at(last_line)),
            _ => Ok(parsed),
        }
    }

    fn resemblance(&self) -> Resemblance {
        if self.preamble.is_konect { Resemblance::Certain } else { Resemblance::Fair }
    }
}
