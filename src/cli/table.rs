//! Reads a result table back, to verify it.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;
use std::str::FromStr;

use csv::{Reader, ReaderBuilder, StringRecord};
use flate2::bufread::MultiGzDecoder;
use lowdiam_algorithms::check::ClusterRow;
use lowdiam_graph::{Decimal, Graph, Length, Rank};

use crate::failure::Failure;
use crate::input::{is_standard_stream, name_of_input};

const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];

/// A tab-separated file whose header has been read.
pub struct Table {
    pub name: String,
    header: StringRecord,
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
        let unreadable =
            |cause: io::Error| Failure::Table { place: name.clone(), cause: cause.to_string() };
        let source = unpack(path).map_err(unreadable)?;
        Self::new(name, source)
    }

    pub fn new(name: String, source: Box<dyn Read>) -> Result<Self, Failure> {
        let mut reader = ReaderBuilder::new().delimiter(b'\t').flexible(true).from_reader(source);
        let header = reader.headers().map_err(|cause| malformed(&name, 1, cause))?.clone();
        Ok(Self { name, header, reader })
    }

    /// Whether the header names all these `columns`, in any order and among any others.
    pub fn has(&self, columns: &[&str]) -> bool {
        columns.iter().all(|column| self.position(column).is_some())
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

    fn position(&self, column: &str) -> Option<usize> {
        self.header.iter().position(|name| name.trim().eq_ignore_ascii_case(column))
    }
}

impl Row<'_> {
    /// The field in `column`. Editors trim an empty last field, so a missing one reads as empty.
    fn text(&self, column: &str) -> &str {
        self.table.position(column).and_then(|position| self.record.get(position)).unwrap_or("")
    }

    pub fn optional_vertex(&self, column: &str) -> Result<Option<Rank>, Failure> {
        let id = self.text(column);
        match self.graph.rank_of(id) {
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
        self.text(column).trim().parse().map_err(|cause| self.refuse(column, cause))
    }

    fn refuse(&self, column: &str, cause: impl Display) -> Failure {
        let cause = format!("the {column} of vertex `{}`: {cause}", self.text("vertex"));
        Failure::Table { place: self.place(), cause }
    }

    fn place(&self) -> String {
        format!("{}:{}", self.table.name, self.record.position().map_or(0, csv::Position::line))
    }
}

fn unpack(path: &Path) -> io::Result<Box<dyn Read>> {
    let source: Box<dyn Read> =
        if is_standard_stream(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut source = BufReader::new(source);
    let is_gzipped = source.fill_buf()?.starts_with(&GZIP_MAGIC);
    Ok(if is_gzipped { Box::new(MultiGzDecoder::new(source)) } else { Box::new(source) })
}

fn malformed(name: &str, line: u64, cause: csv::Error) -> Failure {
    let cause = match cause.kind() {
        csv::ErrorKind::Utf8 { .. } => "the line is not UTF-8 text".to_owned(),
        _ => cause.to_string(),
    };
    Failure::Table { place: format!("{name}:{line}"), cause }
}
