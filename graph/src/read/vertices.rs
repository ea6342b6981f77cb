//! Lists of vertices, and tables with a number for each.

use std::borrow::Cow;
use std::collections::HashSet;
use std::path::Path;

use super::error::{Cause, Fault, ReadError};
use super::table::{self, Row, Separator};
use super::text::Text;
use super::{names, parser, with_text};
use crate::{Decimal, Graph, Rank};

/// Reads one id a line, and returns those vertices in the file's order, each once.
///
/// A first line such as `vertex` or `id` is a header, unless it is in quotes.
pub fn vertex_list(path: &Path, graph: &Graph) -> Result<Vec<Rank>, ReadError> {
    with_text(path, |text| list(text, &|id| rank(graph, id)))
}

/// Like [`vertex_list`], where the graph is not at hand.
pub fn vertex_ids(path: &Path) -> Result<Vec<String>, ReadError> {
    with_text(path, |text| list(text, &|id| Ok(id.to_owned())))
}

/// Reads an id and a number that is not negative from each row, perhaps below a header. They come
/// in the file's order, and no vertex may come twice.
pub fn vertex_values(path: &Path) -> Result<Vec<(String, Decimal)>, ReadError> {
    with_text(path, values)
}

type Lookup<'a, V> = &'a dyn Fn(&str) -> Result<V, Cause>;

fn rank(graph: &Graph, id: &str) -> Result<Rank, Cause> {
    graph.rank_of(id).ok_or_else(|| Cause::UnknownVertex(id.into()))
}

fn list<V>(text: &mut Text<'_>, lookup: Lookup<'_, V>) -> Result<Vec<V>, Fault> {
    let (mut vertices, mut seen, mut is_first) = (Vec::new(), HashSet::new(), true);
    let lines = text.each_line(&mut |line| {
        let row = line.text.trim().trim_end_matches([',', ';', '\t']);
        if matches!(line.lead(), Some(b'#' | b'%')) {
            return Ok(());
        }
        let id = match &Separator::Byte(b'\t').fields(row)?[..] {
            [] => return Ok(()),
            [id] => id.to_string(),
            _ => return Err(Cause::expected("one vertex id", row)),
        };
        let is_header = std::mem::take(&mut is_first) && names::vertex(&[row]).is_some();
        parser::id(&id)?;
        if !is_header && !seen.contains(&id) {
            vertices.push(lookup(&id)?);
            seen.insert(id);
        }
        Ok(())
    })?;
    if vertices.is_empty() { Err(Cause::NoRows.at(lines.max(1))) } else { Ok(vertices) }
}

fn values(text: &mut Text<'_>) -> Result<Vec<(String, Decimal)>, Fault> {
    let is_data = |fields: &[Cow<'_, str>], above: &[String]| match fields {
        _ if above.len() == 2 && names::vertex(above).is_some() => true,
        [id] => table::is_number(id),
        [id, value] => table::is_number(id) || !table::is_word(value),
        _ => fields.iter().all(|field| table::is_number(field)),
    };
    let (mut values, mut seen) = (Vec::new(), HashSet::new());
    let lines = table::each_row(text, is_data, &mut |Row { line, fields, header, notation }| {
        let (id, value) = match (fields, header.and_then(names::vertex)) {
            ([value, id], Some(1)) | ([id, value], _) => (id, value),
            _ => return Err(Cause::expected("a vertex id and a number", &fields.join(" "))),
        };
        parser::id(id)?;
        if !seen.insert(id.to_string()) {
            return Err(Cause::RepeatedVertex((**id).into()));
        }
        values.push((id.to_string(), notation.decimal("value", value, line)?));
        Ok(())
    })?;
    if values.is_empty() { Err(Cause::NoRows.at(lines)) } else { Ok(values) }
}
