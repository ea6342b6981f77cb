//! The plots that an experiment declares, or else gets.

mod lines;

use std::collections::{BTreeMap, BTreeSet};

use lowdiam_coordinator::Engine;
use lowdiam_show::chart;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::ExperimentError;
use super::columns::{Column, Key, Row};
use super::file::{ExperimentFile, Mistake};
use super::schedule::Schedule;
use super::values::{Many, listed};
use crate::text::tell;

/// A `[plot.NAME]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a [plot.NAME] table")]
pub struct PlotTable {
    title: Option<String>,
    x: Spanned<String>,
    y: Spanned<String>,
    series: Option<Spanned<Many<String>>>,
    #[serde(default)]
    filter: BTreeMap<String, Spanned<Many<Value>>>,
    log: Option<Many<AxisName>>,
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum AxisName {
    X,
    Y,
}

pub struct Plot {
    pub name: String,
    title: String,
    x: Dimension,
    y: Dimension,
    series: Vec<Column>,
    /// A run is shown if it has one of the listed values in each of these columns.
    filter: Vec<(Column, Vec<String>)>,
}

#[derive(Clone, Copy)]
struct Dimension {
    column: Column,
    is_log: bool,
}

impl From<Dimension> for chart::Dimension {
    fn from(Dimension { column, is_log }: Dimension) -> Self {
        Self { label: column.label.unwrap_or(column.name).to_owned(), is_log }
    }
}

impl Plot {
    pub fn all(file: &ExperimentFile, schedule: &Schedule) -> Result<Vec<Self>, ExperimentError> {
        if file.tables.plot.is_empty() {
            return Ok(Self::defaults(schedule));
        }
        let plots =
            file.tables.plot.iter().map(|(name, plot)| Self::declared(name, plot, schedule));
        plots.collect::<Result<_, _>>().map_err(|mistake| file.blame(mistake))
    }

    fn declared(
        name: &Spanned<String>,
        table: &PlotTable,
        schedule: &Schedule,
    ) -> Result<Self, Mistake> {
        let is_plain = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_');
        if name.get_ref().is_empty() || !name.get_ref().chars().all(is_plain) {
            return Err(Mistake::at(name, "a plot's name must be letters, digits, `-` and `_`"));
        }
        let dimension = |name: &Spanned<String>, axis| {
            let is_log = table.log.as_ref().is_some_and(|axes| axes.contains(&axis));
            find(name.get_ref(), name, Column::numbers()).map(|column| Dimension { column, is_log })
        };
        let (x, y) = (dimension(&table.x, AxisName::X)?, dimension(&table.y, AxisName::Y)?);
        let series = table.series.iter().flat_map(|names| {
            names.get_ref().iter().map(move |name| find(name, names, Column::parameters()))
        });
        let filter = table.filter.iter().map(|(name, values)| condition(name, values, schedule));
        let plot = Self {
            name: name.get_ref().clone(),
            title: table.title.clone().unwrap_or_else(|| title(x.column, y.column)),
            x,
            y,
            series: series.collect::<Result<_, _>>()?,
            filter: filter.collect::<Result<_, _>>()?,
        };
        if !schedule.runs().any(|run| plot.shows(&run.key)) {
            return Err(Mistake::at(name, "no run meets all conditions of this plot's filter"));
        }
        Ok(plot)
    }

    /// Quality, time and any rounds, against the parameter with the most values.
    fn defaults(schedule: &Schedule) -> Vec<Self> {
        let axes = ["nodes", "capacity_factor", "vertices", "diameter"].map(Column::named);
        let axes =
            axes.into_iter().flatten().map(|column| (column, values(column, schedule).len()));
        let Some((column, _)) = axes.max_by_key(|&(_, values)| values) else { return Vec::new() };
        let has_rounds = schedule.runs().any(|run| run.setting.engine == Engine::Actors);
        let figures = ["quality", "seconds"].into_iter().chain(has_rounds.then_some("rounds"));
        let plots = figures.filter_map(Column::named).map(|figure| Self {
            name: figure.name.to_owned(),
            title: title(column, figure),
            x: Dimension { column, is_log: column.name != "nodes" },
            y: Dimension { column: figure, is_log: false },
            series: Column::named("algorithm").into_iter().collect(),
            filter: Vec::new(),
        });
        plots.collect()
    }

    fn shows(&self, run: &Key) -> bool {
        self.filter.iter().all(|(column, values)| values.iter().any(|v| v == run.cell(*column)))
    }

    /// The plot of these `rows`, as SVG.
    pub fn draw(&self, rows: &[&Row]) -> Result<String, ExperimentError> {
        let chart = lines::chart(self, rows);
        if chart.lines.is_empty() {
            let (name, x, y) = (&self.name, self.x.column.name, self.y.column.name);
            tell(format_args!(
                "warning: the plot `{name}` has no run with `{x}` and `{y}` to show"
            ));
        }
        chart.draw().map(|scene| scene.svg()).map_err(|cause| ExperimentError::Drawing {
            name: self.name.clone(),
            cause: cause.to_string(),
        })
    }
}

fn title(x: Column, y: Column) -> String {
    format!("{} against {}", y.name, x.name).replace('_', " ")
}

/// The column with this `name` among the `valid` ones.
fn find<T>(
    name: &str,
    place: &Spanned<T>,
    valid: impl Iterator<Item = Column> + Clone,
) -> Result<Column, Mistake> {
    valid.clone().find(|column| column.name == name).ok_or_else(|| {
        let valid = listed(valid.map(|column| column.name));
        Mistake::at(place, format_args!("no column `{name}` fits here, expected one of {valid}"))
    })
}

/// The cells that a filter's `wanted` values stand for. Some run must have each.
fn condition(
    name: &str,
    wanted: &Spanned<Many<Value>>,
    schedule: &Schedule,
) -> Result<(Column, Vec<String>), Mistake> {
    let column = find(name, wanted, Column::parameters())?;
    let present = values(column, schedule);
    let cells = wanted.get_ref().iter().map(|value| {
        let cell = match value {
            Value::String(text) => text.clone(),
            Value::Float(number) => number.to_string(),
            other => other.to_string(),
        };
        if present.contains(cell.as_str()) {
            return Ok(cell);
        }
        let valid = listed(present.iter().copied());
        Err(Mistake::at(wanted, format!("no run has `{cell}` as {name}, expected one of {valid}")))
    });
    Ok((column, cells.collect::<Result<_, _>>()?))
}

fn values(parameter: Column, schedule: &Schedule) -> BTreeSet<&str> {
    schedule.runs().map(|run| run.key.cell(parameter)).collect()
}
