//! The picture that suits a result.

use serde_json::Value;

use crate::chart::{Chart, Dimension, Line, Point};
use crate::map::{Map, kinds};
use crate::table::Kind;
use crate::text::{count, figure};
use crate::{Scene, ShowError, Source, Table};

/// Lengths that span more than this factor get a logarithmic axis.
const LINEAR_SPAN: f64 = 30.0;

/// What a result looks like.
pub struct Picture(pub(crate) Content);

pub(crate) enum Content {
    Map(Map),
    Chart(Chart),
}

impl Picture {
    /// Whether the result of `command` is shown on its graph.
    pub fn needs_graph(command: &str) -> bool {
        command != "measure"
    }

    /// The picture of `table`, which a run with this `report` made from `source`.
    pub fn of(
        table: &Table,
        report: &Value,
        source: Option<Source<'_>>,
    ) -> Result<Self, ShowError> {
        let paint = match table.kind() {
            Kind::Measurement => return Ok(Self(Content::Chart(cuts_by_length(table, report)?))),
            Kind::Clusters | Kind::Layers => kinds::clusters,
            Kind::Ordered => kinds::ordered,
            Kind::Separator => kinds::separator,
            Kind::Distances => kinds::distances,
            Kind::Embedding => kinds::embedding,
            Kind::Tree => kinds::tree,
            Kind::Subgraph => kinds::subgraph,
            Kind::Unknown => return Err(ShowError::Malformed("its columns are new".to_owned())),
        };
        Map::new(table, report, source.ok_or(ShowError::NoGraph)?, paint)
            .map(|map| Self(Content::Map(map)))
    }

    /// Draws it.
    pub fn draw(&self) -> Result<Scene, ShowError> {
        match &self.0 {
            Content::Map(map) => Ok(map.draw()),
            Content::Chart(chart) => chart.draw(),
        }
    }
}

fn cuts_by_length(table: &Table, report: &Value) -> Result<Chart, ShowError> {
    let (shortest, longest) = (table.numbers("min_length")?, table.numbers("max_length")?);
    let (y, low, high) =
        (table.numbers("probability")?, table.numbers("low")?, table.numbers("high")?);
    let points = Vec::from_iter(table.rows().map(|row| Point {
        x: shortest[row].midpoint(longest[row]),
        y: y[row],
        low: low[row],
        high: high[row],
    }));
    let mut positive = points.iter().map(|point| point.x).filter(|&x| x > 0.0);
    let is_log =
        positive.next().zip(positive.next_back()).is_some_and(|(a, z)| z > LINEAR_SPAN * a);
    let number = |key: &str| report[key].as_f64().unwrap_or_default();
    let points = points.into_iter().filter(|point| !is_log || point.x > 0.0).collect();
    let label =
        if shortest == longest { "edge length" } else { "edge length, middle of its range" };
    Ok(Chart {
        title: "How likely an edge is to be cut".to_owned(),
        note: format!(
            "{} with D = {}; means over {} seeds, with 95% intervals",
            report["algorithm"].as_str().unwrap_or_default(),
            figure(number("diameter")),
            count(number("trials")),
        ),
        x: Dimension { label: label.to_owned(), is_log },
        y: Dimension::linear("probability"),
        lines: vec![Line { label: String::new(), points }],
        ..Chart::default()
    })
}
