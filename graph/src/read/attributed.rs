//! What the formats share whose vertices and edges have named attributes.
//!
//! Only the whole file tells which attribute is the length, so all that may be are kept until then.

use indexmap::IndexMap;

use super::error::{Cause, Excerpt, Fault};
use super::loaded::{LengthSource, Origin};
use super::parser::{self, Parsed};
use super::places::Places;
use super::{Options, names, table};
use crate::{Decimal, GraphBuilder};

/// An attribute of a vertex or an edge.
pub(super) struct Value {
    pub name: String,
    pub text: String,
    pub line: u64,
}

pub(super) struct Attributed<'a> {
    options: &'a Options,
    /// Each id, and the first edge's line that names it if no vertex has been declared with it.
    ids: IndexMap<Box<str>, Option<u64>>,
    declares_vertices: bool,
    /// Each edge's places in `ids`, and whether it is an arc if it says so itself.
    edges: Vec<([u32; 2], Option<bool>)>,
    columns: IndexMap<String, Column>,
    /// The first few other attributes of edges that are numbers.
    others: Vec<String>,
    /// By longitude and latitude, and by x and y.
    places: [Places; 2],
}

/// One attribute of all edges.
#[derive(Default)]
struct Column {
    /// By edge, in order.
    values: Vec<(usize, Decimal)>,
    default: Option<Decimal>,
    /// The first that is no number. It matters only if the attribute is chosen.
    fault: Option<Fault>,
}

impl<'a> Attributed<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            ids: IndexMap::new(),
            declares_vertices: false,
            edges: Vec::new(),
            columns: IndexMap::new(),
            others: Vec::new(),
            places: [true, false]
                .map(|are_geographic| Places { are_geographic, points: Vec::new() }),
        }
    }

    pub fn add_vertex(&mut self, id: &str, values: &[Value]) -> Result<(), Cause> {
        parser::id(id)?;
        self.declares_vertices = true;
        if self.ids.insert(id.into(), None) == Some(None) {
            return Err(Cause::RepeatedVertex(id.into()));
        }
        let mut axes = [None; 4];
        for Value { name, text, .. } in values {
            if let Some(axis) = names::axis(name) {
                axes[axis] = axes[axis].or(text.trim().parse().ok());
            }
        }
        for (places, axes) in self.places.iter_mut().zip(axes.chunks(2)) {
            places.points.extend(axes[0].zip(axes[1]).map(|(x, y)| (id.into(), [x, y])));
        }
        Ok(())
    }

    pub fn add_edge(
        &mut self,
        ends: [&str; 2],
        is_arc: Option<bool>,
        values: &[Value],
        line: u64,
    ) -> Result<(), Cause> {
        let mut places = [0; 2];
        for (place, id) in places.iter_mut().zip(ends) {
            parser::id(id)?;
            let known = self.ids.get_index_of(id);
            *place = known.unwrap_or_else(|| self.ids.insert_full(id.into(), Some(line)).0) as u32;
        }
        let edge = self.edges.len();
        self.edges.push((places, is_arc));
        for value in values {
            if let Some((column, number)) = self.read(value) {
                column.values.push((edge, number));
            }
        }
        Ok(())
    }

    /// Sets what an edge has that lacks this attribute.
    pub fn set_default(&mut self, value: &Value) {
        if let Some((column, number)) = self.read(value) {
            column.default = Some(number);
        }
    }

    /// Says that x and y are longitude and latitude.
    pub fn set_geographic(&mut self) {
        self.places[1].are_geographic = true;
    }

    /// An edge's `value` and its column, if it is a number that may be wanted.
    fn read(&mut self, Value { name, text, line }: &Value) -> Option<(&mut Column, Decimal)> {
        let text = Some(text.trim()).filter(|text| !text.is_empty())?;
        let [.., is_length, is_importance] = self
            .options
            .columns()
            .map(|(_, given)| given.is_some_and(|given| names::is_same(given, name)));
        if !is_length && !is_importance && !names::is_length(name) {
            let is_new = self.others.len() < Excerpt::FEW && !self.others.contains(name);
            if is_new && table::is_number(text) && !names::is_label(name) {
                self.others.push(name.clone());
            }
            return None;
        }
        let column = self.columns.entry(name.clone()).or_default();
        match parser::decimal(if is_importance { "importance" } else { "length" }, text) {
            Ok(number) => Some((column, number)),
            Err(cause) => {
                column.fault.get_or_insert(cause.at(*line));
                None
            }
        }
    }

    /// The places in `columns` of the length and the importance.
    fn choose(&self) -> Result<[Option<usize>; 2], Cause> {
        let known: Vec<&String> = self.columns.keys().chain(&self.others).collect();
        let [.., length, importance] = self
            .options
            .columns()
            .map(|(flag, name)| name.map(|name| names::find(flag, name, &known)));
        let (mut length, importance) = (length.transpose()?, importance.transpose()?);
        if length.is_none() && !self.options.unweighted {
            let columns = self.columns.keys().map(String::as_str).enumerate();
            length = names::length(columns.filter(|&(place, _)| Some(place) != importance))?;
        }
        Ok([length, importance])
    }

    /// Hands over the graph. Edges that do not say are arcs if it `is_directed`.
    pub fn finish(&mut self, is_directed: bool, last_line: u64) -> Result<Parsed, Fault> {
        let undeclared = self.ids.iter().find_map(|(id, line)| Some((id, (*line)?)));
        if let Some((id, line)) = undeclared.filter(|_| self.declares_vertices) {
            return Err(Cause::UndeclaredVertex((**id).into()).at(line));
        }
        let chosen = self.choose().map_err(|cause| cause.at(last_line))?;
        if let Some(fault) =
            chosen.iter().flatten().find_map(|&place| self.columns[place].fault.take())
        {
            return Err(fault);
        }
        let [lengths, importances] = chosen.map(|place| {
            let column = &self.columns[place?];
            let mut values = vec![column.default; self.edges.len()];
            column.values.iter().for_each(|&(edge, value)| values[edge] = Some(value));
            Some(values)
        });

        let mut builder = GraphBuilder::new();
        self.ids.keys().for_each(|id| builder.add_vertex(&**id));
        let ids: Vec<&str> = self.ids.keys().map(|id| &**id).collect();
        for (edge, &(ends, is_arc)) in self.edges.iter().enumerate() {
            let value = |values: &Vec<Option<Decimal>>| values[edge].unwrap_or(Decimal::ONE);
            let (length, importance) =
                (lengths.as_ref().map_or(Decimal::ONE, value), importances.as_ref().map(value));
            builder.add_link(
                ends.map(|end| ids[end as usize].into()),
                length,
                importance,
                is_arc.unwrap_or(is_directed),
            );
        }
        let origin = match chosen[0].and_then(|place| self.columns.get_index(place)) {
            Some((name, _)) => Origin::Attribute(name.as_str().into()),
            None if self.others.is_empty() => Origin::Absent,
            None => Origin::Unrecognised(Excerpt::few(&self.others)),
        };
        let missing = lengths.iter().flatten().filter(|length| length.is_none()).count();
        let length_source = LengthSource::new(origin, missing as u64, self.edges.len() as u64);

        // A drawing's x and y are second best, unless most vertices have nothing else.
        let [on_earth, drawn] = std::mem::take(&mut self.places);
        let places = if 2 * on_earth.points.len() >= drawn.points.len() { on_earth } else { drawn };
        Ok(Parsed { places, ..Parsed::new(builder, length_source) })
    }
}
