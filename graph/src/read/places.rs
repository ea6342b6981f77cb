//! The places of vertices: in a graph's own file, or in one beside it.

use std::borrow::Cow;
use std::path::Path;

use super::error::{Cause, Fault, ReadError};
use super::table::{self, Row};
use super::text::Text;
use super::{names, parser, with_text};
use crate::{Coordinates, Graph};

/// DIMACS gives degrees in millionths.
const MILLION: f64 = 1e6;

/// Points by id, until the graph is built.
#[derive(Default)]
pub(super) struct Places {
    pub points: Vec<(Box<str>, [f64; 2])>,
    pub are_geographic: bool,
}

impl Places {
    /// The points of those ids that `graph` has, if it has any.
    pub fn of(self, graph: &Graph) -> Option<Coordinates> {
        let mut known = (self.points.iter())
            .filter_map(|(id, point)| Some((graph.rank_of(id)?, *point)))
            .peekable();
        known.peek()?;
        let mut points = vec![None; graph.vertex_count()];
        known.for_each(|(vertex, point)| points[vertex.index()] = Some(point));
        Some(match self.are_geographic {
            true => Coordinates::geographic(points),
            false => Coordinates::planar(points),
        })
    }
}

/// Reads the places of `graph`'s vertices from a DIMACS `.co` file, or from a table with an id, an x
/// and a y in each row, such as `.cnode` and TNTP node files. A header may name other columns.
///
/// Ids that the graph lacks are passed over, and so are rows whose x or y is empty.
pub fn coordinates(path: &Path, graph: &Graph) -> Result<Coordinates, ReadError> {
    with_text(path, |text| {
        let mut lines = text.head().lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
        let is_dimacs = lines.any(|words| matches!(words[..], ["p", "aux", ..] | ["v", _, _, _]));
        let (places, lines) = if is_dimacs { dimacs(text) } else { table(text) }?;
        places.of(graph).ok_or(Cause::NoKnownVertex.at(lines))
    })
}

fn dimacs(text: &mut Text<'_>) -> Result<(Places, u64), Fault> {
    let mut points = Vec::new();
    let lines = text.each_line(&mut |line| {
        let mut words = line.text.split_whitespace();
        match words.next() {
            Some("v") => {
                let vertex = parser::number(words.next(), "a vertex number")?;
                points.push((vertex.to_string().into(), point(words.next(), words.next())?));
                parser::end(words.next())
            }
            Some(tag) if !tag.starts_with(['c', 'p', '#', '%']) => {
                Err(Cause::expected("a line that starts with `c`, `p` or `v`", tag))
            }
            _ => Ok(()),
        }
    })?;
    // Generators write the same format with small numbers that are no degrees.
    let are_within = |[x, y]: [f64; 2]| {
        points
            .iter()
            .all(|(_, point)| point[0].abs() <= x * MILLION && point[1].abs() <= y * MILLION)
    };
    let are_geographic = are_within([180.0, 90.0]) && !are_within([1.0, 1.0]);
    if are_geographic {
        points.iter_mut().for_each(|(_, point)| *point = point.map(|value| value / MILLION));
    }
    Ok((Places { points, are_geographic }, lines))
}

fn table(text: &mut Text<'_>) -> Result<(Places, u64), Fault> {
    let is_data = |fields: &[Cow<'_, str>], above: &[String]| {
        axes(above).is_some()
            || fields.len() >= 3
                && fields.iter().filter(|field| table::is_number(field)).count() >= 2
    };
    let (mut places, mut layout) = (Places::default(), None);
    let lines = table::each_row(text, is_data, &mut |Row { line, fields, header, notation }| {
        let columns = match layout {
            Some(columns) => columns,
            None => {
                let (columns, are_geographic) = columns(header, fields.len())?;
                places.are_geographic = are_geographic;
                *layout.insert(columns)
            }
        };
        let [id, x, y] = columns.map(|place| fields.get(place).map_or("", |field| field));
        if !x.is_empty() && !y.is_empty() {
            let [x, y] = [notation.plain(x, line), notation.plain(y, line)];
            places.points.push((id.into(), point(Some(&x), Some(&y))?));
        } else if header.is_none() {
            return Err(Cause::Missing("a vertex id and two coordinates"));
        }
        Ok(())
    })?;
    Ok((places, lines))
}

/// Where a table has its id, x and y, and whether they are named as degrees.
fn columns(header: Option<&[String]>, width: usize) -> Result<([usize; 3], bool), Cause> {
    let header = header.unwrap_or_default();
    let Some(([x, y], are_geographic)) = axes(header) else {
        return if width == 3 { Ok(([0, 1, 2], false)) } else { Err(Cause::UnnamedAxes) };
    };
    // A column with no name is pandas' own count of the rows, and `name` is seldom the id.
    let doubt = |&place: &usize| match header[place].to_ascii_lowercase() {
        name if name.is_empty() || name.starts_with("unnamed") => 4,
        name if name.ends_with("id") && names::vertex(header) != Some(place) => 1,
        name if name == "name" => 3,
        _ if names::vertex(header) == Some(place) => 0,
        _ => 2,
    };
    let id = (0..header.len()).filter(|place| ![x, y].contains(place)).min_by_key(doubt);
    Ok(([id.ok_or(Cause::UnnamedAxes)?, x, y], are_geographic))
}

/// The places of x and y in a `header`, and whether they are named as degrees.
fn axes(header: &[String]) -> Option<([usize; 2], bool)> {
    let pair = |first| {
        let [x, y] = [first, first + 1].map(|axis| names::place_of_axis(header, axis));
        Some(([x?, y?], first == 0)).filter(|_| x != y)
    };
    pair(0).or_else(|| pair(2))
}

/// Reads two coordinates.
pub(super) fn point(x: Option<&str>, y: Option<&str>) -> Result<[f64; 2], Cause> {
    let read = |word: Option<&str>| {
        let word = word.ok_or(Cause::Missing("a coordinate"))?;
        word.parse().map_err(|_| Cause::expected("a coordinate", word))
    };
    Ok([read(x)?, read(y)?])
}
