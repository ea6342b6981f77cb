//! Reads a result table back, to verify it: as TSV, CSV or JSON, and as a spreadsheet saves it.

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::str::FromStr;

use csv::{Reader, ReaderBuilder, StringRecord};
use lowdiam_algorithms::check::{ClusterRow, DistanceRow};
use lowdiam_graph::{Decimal, Graph, Length, Rank, read};
use lowdiam_show::write::{json_as_tsv, unguarded};

use crate::failure::Failure;
use crate::input::{is_standard_stream, name_of_input};

/// The first of these in the header stands between all fields.
const SEPARATORS: [u8; 3] = *b"\t;,";

/// A table whose header has been read.
pub struct Table {
    pub name: String,
    header: StringRecord,
    separator: u8,
    reader: Reader<Box<dyn Read>>,
}

/// One line of a table.
pub struct Row<'a> {
    table: &'a Table,
    graph: &'a Graph,
    record: &'a StringRecord,
}

impl Table {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let name = name_of_input(path);
        let source: Box<dyn Read> = match is_standard_stream(path) {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(path).map_err(|cause| unreadable(&name, cause))?),
        };
        let text = read::text(source, &name)?;
        Self::new(name, Box::new(text))
    }

    pub fn new(name: String, source: Box<dyn Read>) -> Result<Self, Failure> {
        let mut source = BufReader::new(source);
        let (mut opening, start) =
            opening(&mut source).map_err(|cause| unreadable(&name, cause))?;
        if opening[start..].trim_start().starts_with('[') {
            source.read_to_string(&mut opening).map_err(|cause| unreadable(&name, cause))?;
            let table = json_as_tsv(&opening).map_err(|cause| unreadable(&name, cause))?;
            return Self::new(name, Box::new(Cursor::new(table)));
        }
        let separator = opening[start..].bytes().find(|byte| SEPARATORS.contains(byte));
        let separator = separator.unwrap_or(SEPARATORS[0]);
        // The reader passes over empty lines, and still counts them.
        let opening = "\n".repeat(opening[..start].lines().count()) + &opening[start..];
        let source: Box<dyn Read> = Box::new(Cursor::new(opening).chain(source));
        let mut reader =
            ReaderBuilder::new().delimiter(separator).flexible(true).from_reader(source);
        let header = reader.headers().map_err(|cause| malformed(&name, 1, cause))?.clone();
        Ok(Self { name, header, separator, reader })
    }

    /// Whether the header names all these `columns`, in any order and among any others.
    pub fn has(&self, columns: &[&str]) -> bool {
        columns.iter().all(|column| self.position(column).is_some())
    }

    /// The names of the columns.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.header.iter().map(str::trim)
    }

    /// The failure of a table that can be read, but is wrong.
    pub fn reject(&self, cause: impl Into<Box<dyn Error + Send + Sync>>) -> Failure {
        Failure::Rejected { file: self.name.clone(), cause: cause.into() }
    }

    /// What `parse` makes of each row.
    pub fn rows<T>(
        &mut self,
        graph: &Graph,
        parse: impl Fn(&Row<'_>) -> Result<T, Failure>,
    ) -> Result<Vec<T>, Failure> {
        let (mut rows, mut record) = (Vec::new(), StringRecord::new());
        loop {
            let line = self.reader.position().line();
            if !self
                .reader
                .read_record(&mut record)
                .map_err(|cause| malformed(&self.name, line, cause))?
            {
                return Ok(rows);
            }
            if record.iter().any(|field| !field.trim().is_empty()) {
                rows.push(parse(&Row { table: self, graph, record: &record })?);
            }
        }
    }

    /// The rows of a result of `decompose`.
    pub fn clusters(&mut self, graph: &Graph) -> Result<Vec<ClusterRow>, Failure> {
        self.rows(graph, |row| {
            Ok(ClusterRow {
                vertex: row.vertex("vertex")?,
                cluster: row.vertex("cluster")?,
                parent: row.vertex("parent")?,
                distance: row.length("distance")?,
            })
        })
    }

    /// The rows of a result of `distances`.
    pub fn distances(&mut self, graph: &Graph) -> Result<Vec<DistanceRow>, Failure> {
        self.rows(graph, |row| {
            Ok(DistanceRow {
                vertex: row.vertex("vertex")?,
                distance: row.length("distance")?,
                parent: row.optional_vertex("parent")?,
            })
        })
    }

    fn position(&self, column: &str) -> Option<usize> {
        self.columns().position(|name| name.eq_ignore_ascii_case(column))
    }
}

impl Row<'_> {
    /// The field in `column`. Editors trim an empty last field, so a missing one reads as empty.
    fn text(&self, column: &str) -> &str {
        self.table.position(column).and_then(|position| self.record.get(position)).unwrap_or("")
    }

    pub fn optional_vertex(&self, column: &str) -> Result<Option<Rank>, Failure> {
        let id = self.text(column);
        // Only our CSV guards names, but a spreadsheet may save it with tabs.
        let readings =
            if self.table.separator == b'\t' { [id, unguarded(id)] } else { [unguarded(id), id] };
        match readings.into_iter().find_map(|id| self.graph.rank_of(id)) {
            None if !id.is_empty() => {
                Err(Failure::Stranger { place: self.place(), id: id.to_owned() })
            }
            rank => Ok(rank),
        }
    }

    pub fn vertex(&self, column: &str) -> Result<Rank, Failure> {
        let empty = || Failure::Table {
            place: self.place(),
            cause: format!("the column `{column}` is empty"),
        };
        self.optional_vertex(column)?.ok_or_else(empty)
    }

    /// A length, to the nearest tick, which forgives the noise of a float.
    pub fn length(&self, column: &str) -> Result<Length, Failure> {
        match self.text(column).trim() {
            "inf" | "Infinity" => Ok(Length::INFINITE),
            _ => self.parse::<Decimal>(column).map(|length| self.graph.scale().nearest(length)),
        }
    }

    pub fn flag(&self, column: &str) -> Result<bool, Failure> {
        match self.text(column).trim() {
            flag @ ("0" | "1") => Ok(flag == "1"),
            _ => Err(self.refuse(column, "expected 0 or 1")),
        }
    }

    pub fn parse<T: FromStr<Err: Display>>(&self, column: &str) -> Result<T, Failure> {
        // In many languages a spreadsheet writes a decimal comma.
        let text = self.text(column).trim();
        let parsed = if text.contains(',') { text.replace(',', ".").parse() } else { text.parse() };
        parsed.map_err(|cause| self.refuse(column, cause))
    }

    fn refuse(&self, column: &str, cause: impl Display) -> Failure {
        let cause = match self.text("vertex") {
            "" => format!("the {column}: {cause}"),
            id => format!("the {column} of vertex `{id}`: {cause}"),
        };
        Failure::Table { place: self.place(), cause }
    }

    fn place(&self) -> String {
        format!("{}:{}", self.table.name, self.record.position().map_or(0, csv::Position::line))
    }
}

/// The text up to the end of the first line that says something, and where that line starts. Blank
/// rows say nothing, and nor does Excel's hint `sep=;`.
fn opening(source: &mut dyn BufRead) -> io::Result<(String, usize)> {
    let mut text = String::new();
    loop {
        let start = text.len();
        let is_at_end = source.read_line(&mut text)? == 0;
        let mut line = text[start..].trim_start_matches("sep=").bytes();
        if is_at_end || line.any(|byte| !byte.is_ascii_whitespace() && !SEPARATORS.contains(&byte))
        {
            return Ok((text, start));
        }
    }
}

fn unreadable(name: &str, cause: impl Display) -> Failure {
    Failure::Table { place: name.to_owned(), cause: cause.to_string() }
}

fn malformed(name: &str, line: u64, cause: csv::Error) -> Failure {
    let cause = match cause.kind() {
        csv::ErrorKind::Utf8 { .. } => "the line is not UTF-8 text".to_owned(),
        _ => cause.to_string(),
    };
    Failure::Table { place: format!("{name}:{line}"), cause }
}
