//! A table as a JSON array with an object for each row, and back.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde_json::value::RawValue;

use crate::Table;
use crate::table::Cell;

/// An empty array names no columns. It gets those of both results that may have no rows: a separator
/// and a spanner.
const EMPTY_TABLE: &str = "vertex\tpath\ton_path\tsource\ttarget\tlength\n";

pub fn write(table: &Table, sink: &mut dyn Write) -> io::Result<()> {
    write!(sink, "[")?;
    for row in table.rows() {
        writeln!(sink, "{}", if row == 0 { "" } else { "," })?;
        let names = table.columns().iter().map(|column| column.name.as_str());
        object(&mut names.zip((0..).map(|column| table.cell(row, column))), sink)?;
    }
    writeln!(sink, "\n]")
}

/// Ids are strings, as a JSON number may be rounded. JSON has no infinity, so that is null.
pub fn object(
    members: &mut dyn Iterator<Item = (&str, Cell<'_>)>,
    sink: &mut dyn Write,
) -> io::Result<()> {
    sink.write_all(b"{")?;
    for (place, (name, cell)) in members.enumerate() {
        sink.write_all(if place == 0 { b"" } else { b"," })?;
        serde_json::to_writer(&mut *sink, name)?;
        sink.write_all(b":")?;
        match cell {
            Cell::Id(id) => serde_json::to_writer(&mut *sink, id)?,
            Cell::Number(number) => sink.write_all(number.as_bytes())?,
            Cell::Infinite | Cell::Empty => sink.write_all(b"null")?,
        }
    }
    sink.write_all(b"}")
}

/// The tab-separated table that an array of objects stands for. Numbers keep all their digits.
pub fn json_as_tsv(json: &str) -> Result<String, serde_json::Error> {
    let rows: Vec<&RawValue> = serde_json::from_str(json)?;
    let members = |row| serde_json::from_str::<BTreeMap<String, &RawValue>>(RawValue::get(row));
    let Some(first) = rows.first() else { return Ok(EMPTY_TABLE.to_owned()) };
    let columns = Vec::from_iter(members(first)?.into_keys());
    let line = |cells: &[String]| {
        let quoted = cells.iter().map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")));
        Vec::from_iter(quoted).join("\t") + "\n"
    };
    let mut table = line(&columns);
    for row in rows {
        let members = members(row)?;
        let cells = columns.iter().map(|column| match members.get(column).map(|raw| raw.get()) {
            Some("null") if column == "distance" => Ok("inf".to_owned()),
            Some("null") | None => Ok(String::new()),
            Some(string) if string.starts_with('"') => serde_json::from_str(string),
            Some(other) => Ok(other.to_owned()),
        });
        table += &line(&cells.collect::<Result<Vec<_>, _>>()?);
    }
    Ok(table)
}
