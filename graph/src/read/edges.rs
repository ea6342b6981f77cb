//! Edge lists: two ids and perhaps a length in each row.

mod fields;
mod header;
mod opening;
mod preamble;

use self::fields::Separator;
use self::header::Columns;
use self::opening::Opening;
use self::preamble::Preamble;
use super::Foreign;
use super::error::{Cause, Fault};
use super::lines::Line;
use super::parser::{self, Parser, Resemblance};
use crate::{BuildError, Decimal, GraphBuilder, Id};

pub(super) struct EdgeList {
    builder: GraphBuilder,
    /// Whether the user has said that this is an edge list.
    vouched_for: bool,
    preamble: Preamble,
    /// Known from the first row on.
    separator: Option<Separator>,
    columns: Columns,
    /// The first row, while it may yet prove to be no edge.
    opening: Option<Opening>,
    rows: u64,
}

impl EdgeList {
    pub fn new(vouched_for: bool) -> Self {
        Self {
            builder: GraphBuilder::new(),
            vouched_for,
            preamble: Preamble::default(),
            separator: None,
            columns: Columns::UNNAMED,
            opening: None,
            rows: 0,
        }
    }

    fn first_row(&mut self, text: &str, line: u64) -> Result<(), Cause> {
        let separator = Separator::of(text);
        let mut fields = separator.split(text).collect::<Result<Vec<_>, _>>()?;
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        if fields.is_empty() {
            return Ok(());
        }
        self.separator = Some(separator);
        if self.preamble.directed {
            self.builder = GraphBuilder::for_arcs();
        }
        if let Some(columns) = Columns::named_by(&fields)? {
            self.columns = columns;
            return Ok(());
        }
        let opening = Opening::of(&fields, line);
        if !opening.as_ref().is_some_and(Opening::may_be_header) {
            self.row(text, separator)?;
        }
        self.opening = opening;
        Ok(())
    }

    fn row(&mut self, text: &str, separator: Separator) -> Result<(), Cause> {
        let separator =
            if self.columns.width.is_some() { separator } else { separator.for_row(text) };
        let ([source, target, length], width) = self.columns.select(separator.split(text))?;
        if width == 0 {
            return Ok(());
        }
        self.check_width(width, [&source, &target, &length])?;
        if source.is_empty() || target.is_empty() {
            return Err(Cause::expected("an edge with two vertex ids", text));
        }
        let (from, to) = (id(&source)?, id(&target)?);
        if let (Id::Name(source), Id::Name(target), None) = (from, to, self.columns.width)
            && header::names_ends(source, target)
        {
            return Err(Cause::LateHeader);
        }
        let length = if length.is_empty() { Decimal::ONE } else { parser::length(Some(&length))? };
        if let Some(opening) = &mut self.opening {
            opening.see(from, to);
        }
        self.builder.add_edge(from, to, length);
        self.rows += 1;
        Ok(())
    }

    fn check_width(&self, found: usize, fields: [&str; 3]) -> Result<(), Cause> {
        let all_whole = || fields.iter().all(|field| field.parse::<u64>().is_ok());
        match (found, self.columns.width) {
            (_, Some(expected)) if found > expected => {
                Err(Cause::WiderThanHeader { found, expected })
            }
            (_, Some(_)) | (..=3, None) => Ok(()),
            _ if self.preamble.is_konect => Ok(()),
            (4, None) if self.rows == 0 && all_whole() => {
                Err(Cause::Unsupported(Foreign::Format("four-column cedge")))
            }
            _ => Err(Cause::UnnamedColumns(found)),
        }
    }
}

#[inline]
fn id(field: &str) -> Result<Id<'_>, Cause> {
    match Id::from(field) {
        Id::Name(name) if name.contains(char::is_control) => {
            Err(Cause::ControlCharacter(name.into()))
        }
        id => Ok(id),
    }
}

impl Parser for EdgeList {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        match (line.lead(), self.separator) {
            (Some(b'#' | b'%'), None) => {
                self.preamble.comment(&String::from_utf8_lossy(line.bytes))
            }
            (Some(b'#' | b'%') | None, _) => Ok(()),
            (Some(_), None) => self.first_row(line.text()?, line.number),
            (Some(_), Some(separator)) => self.row(line.text()?, separator),
        }
    }

    fn finish(&mut self, last_line: u64) -> Result<GraphBuilder, Fault> {
        if let Some(opening) = self.opening.take() {
            self.rows += opening.settle(&mut self.builder, self.vouched_for)?;
        }
        match self.preamble.declared_rows {
            Some(declared) if self.rows < declared => {
                Err(Cause::CutShort { what: "edges", declared, found: self.rows }.at(last_line))
            }
            _ if self.rows == 0 => Err(Cause::Graph(BuildError::NoVertices).at(last_line)),
            _ => Ok(std::mem::take(&mut self.builder)),
        }
    }

    fn resemblance(&self) -> Resemblance {
        if self.preamble.is_konect { Resemblance::Certain } else { Resemblance::Fair }
    }
}
