//! CSV, in which no name can run as a formula.

use std::io::{self, Write};

use crate::Table;
use crate::table::{Cell, is_number};

/// Spreadsheets take a cell that starts with this for text.
const GUARD: char = '\'';

pub fn write(table: &Table, sink: &mut dyn Write) -> io::Result<()> {
    let columns = 0..table.columns().len();
    // Without the mark, Excel reads UTF-8 in a local code page. Some scripts trip over it, so it is
    // left out where it changes nothing.
    if table.rows().any(|row| columns.clone().any(|column| !table.text(row, column).is_ascii())) {
        write!(sink, "\u{feff}")?;
    }
    let names = Vec::from_iter(table.columns().iter().map(|column| column.name.as_str()));
    writeln!(sink, "{}", names.join(","))?;
    for row in table.rows() {
        for column in columns.clone() {
            match table.cell(row, column) {
                Cell::Id(name) if !is_number(name) => {
                    let guard = String::from_iter(needs_guard(name).then_some(GUARD));
                    write!(sink, "\"{guard}{}\"", name.replace('"', "\"\""))?;
                }
                _ => sink.write_all(table.text(row, column).as_bytes())?,
            }
            sink.write_all(if column + 1 < columns.end { b"," } else { b"\n" })?;
        }
    }
    Ok(())
}

/// The name that a `cell` of a CSV file stands for: it loses the `'` that kept it from being a
/// formula.
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix(GUARD).filter(|name| needs_guard(name)).unwrap_or(cell)
}

/// A name that looks guarded gets a guard too, so that no two names share a cell.
fn needs_guard(name: &str) -> bool {
    let bare = name.trim_start_matches(GUARD);
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    !is_number(name) && (bare.starts_with(['\t', '\r', '\n']) || bare.trim().starts_with(signs))
}
