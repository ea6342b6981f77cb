//! The columns of `results.csv`. They are public: add to them, and never rename one.

use std::fmt::{self, Display};

use lowdiam_coordinator::report::{Decomposition, Findings, Report};
use lowdiam_node::{Costs, Model};
use serde::Serialize;

use super::graphs::Identity;
use super::setting::Setting;

/// Rises when a column changes its meaning.
const FORMAT_VERSION: &str = "1";

/// A column other than `format_version` and `verified`, whose cells `fill` makes.
#[derive(Clone, Copy)]
struct Definition<F> {
    name: &'static str,
    /// What an axis says. Only columns of numbers have one.
    label: Option<&'static str>,
    fill: F,
}

type Parameter = Definition<fn(&Identity, &Setting) -> String>;
type Figure = Definition<fn(&Report) -> Option<String>>;

/// What is known before a run, and tells it from all others.
const PARAMETERS: [Parameter; 15] = [
    text("command", |_, run| run.split.map_or("distances", |_| "decompose").to_owned()),
    text("graph", |graph, _| graph.name.clone()),
    text("graph_hash", |graph, _| format!("{:016x}", graph.hash)),
    number("vertices", "vertices n", |graph, _| graph.vertices.to_string()),
    number("edges", "edges m", |graph, _| graph.edges.to_string()),
    text("algorithm", |_, run| word(run.split.map(|split| split.algorithm))),
    text("constants", |_, run| word(run.split.map(|split| split.constants))),
    number("diameter", "diameter bound D", |_, run| {
        run.split.and_then(|split| cell(split.diameter)).unwrap_or_default()
    }),
    number("seed", "seed", |_, run| run.seed.to_string()),
    text("engine", |_, run| word(run.engine)),
    text("model", |_, run| match run.model {
        Some(Model::Hybrid { .. }) => "hybrid".to_owned(),
        Some(Model::Congest) => "congest".to_owned(),
        None => String::new(),
    }),
    number("capacity_factor", "capacity factor c", |_, run| match run.model {
        Some(Model::Hybrid { capacity_factor }) => capacity_factor.to_string(),
        Some(Model::Congest) | None => String::new(),
    }),
    number("nodes", "nodes", |_, run| run.nodes.and_then(cell).unwrap_or_default()),
    text("polish", |_, run| run.split.is_some_and(|split| split.polish).to_string()),
    text("shortcuts", |_, run| run.shortcuts.to_string()),
];

/// The last parameters stand at the end of a row. In a table that lacks them, they are these.
const LATE_CELLS: [&str; 2] = ["false", "false"];

/// How many parameters stand before the figures.
const EARLY: usize = PARAMETERS.len() - LATE_CELLS.len();

/// What a run finds, and what it costs.
const FIGURES: [Figure; 13] = [
    figure("clusters", "clusters", |report| cell(clusters(report)?.clusters)),
    figure("cut_edges", "cut edges", |report| cell(clusters(report)?.cut_edges)),
    figure("quality", "quality α (lower is better)", |report| cell(clusters(report)?.quality)),
    figure("rounds", "rounds", |report| cell(costs(report)?.rounds)),
    figure("local_messages", "local messages", |report| cell(costs(report)?.local_messages)),
    figure("global_messages", "global messages", |report| cell(costs(report)?.global_messages)),
    figure("control_steps", "control steps", |report| cell(costs(report)?.control_steps)),
    figure("global_capacity", "global capacity (messages a vertex and round)", |report| {
        cell(report.network.as_ref()?.global_capacity)
    }),
    figure("peak_global_backlog", "most global messages waiting at a vertex", |report| {
        cell(costs(report)?.peak_global_backlog)
    }),
    figure("seconds", "seconds", |report| cell(format_args!("{:.6}", report.seconds.compute))),
    figure("nodes_used", "nodes used", |report| cell(report.cluster?.nodes)),
    figure("link_bytes", "bytes between nodes", |report| cell(report.cluster?.link_bytes)),
    figure("node_memory_bytes", "memory of the largest node, in bytes", |report| {
        cell(report.cluster?.node_memory_bytes)
    }),
];

const fn text(name: &'static str, fill: fn(&Identity, &Setting) -> String) -> Parameter {
    Definition { name, label: None, fill }
}

const fn number(
    name: &'static str,
    label: &'static str,
    fill: fn(&Identity, &Setting) -> String,
) -> Parameter {
    Definition { name, label: Some(label), fill }
}

const fn figure(
    name: &'static str,
    label: &'static str,
    fill: fn(&Report) -> Option<String>,
) -> Figure {
    Definition { name, label: Some(label), fill }
}

fn cell(value: impl Display) -> Option<String> {
    Some(value.to_string())
}

fn clusters(report: &Report) -> Option<&Decomposition> {
    if let Findings::Decompose(found) = &report.findings { Some(found) } else { None }
}

fn costs(report: &Report) -> Option<Costs> {
    Some(report.network.as_ref()?.costs)
}

/// The name of a `variant`, as files spell it.
pub fn word(variant: impl Serialize) -> String {
    let value = serde_json::to_value(variant).unwrap_or_default();
    value.as_str().unwrap_or_default().to_owned()
}

/// A parameter or a figure.
#[derive(Clone, Copy, PartialEq)]
pub struct Column {
    pub name: &'static str,
    /// What an axis says. Only columns of numbers have one.
    pub label: Option<&'static str>,
    place: usize,
}

impl Column {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let parameters = PARAMETERS.into_iter().map(|column| (column.name, column.label));
        let figures = FIGURES.into_iter().map(|column| (column.name, column.label));
        parameters.chain(figures).zip(0..).map(|((name, label), place)| Self { name, label, place })
    }

    pub fn parameters() -> impl Iterator<Item = Self> + Clone {
        Self::all().take(PARAMETERS.len())
    }

    pub fn numbers() -> impl Iterator<Item = Self> + Clone {
        Self::all().filter(|column| column.label.is_some())
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|column| column.name == name)
    }
}

/// The parameters of a run, as its row spells them.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key(Vec<String>);

impl Key {
    pub fn new(graph: &Identity, setting: &Setting) -> Self {
        Self(PARAMETERS.iter().map(|column| (column.fill)(graph, setting)).collect())
    }

    /// Empty for a figure, and for a parameter that has no effect on this run.
    pub fn cell(&self, column: Column) -> &str {
        self.0.get(column.place).map_or("", String::as_str)
    }
}

impl Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let given =
            Column::parameters().filter(|&column| !matches!(self.cell(column), "" | "false"));
        let pairs = given.map(|column| format!("{}={}", column.name, self.cell(column)));
        formatter.write_str(&Vec::from_iter(pairs).join(" "))
    }
}

/// A finished run.
pub struct Row {
    pub key: Key,
    figures: Vec<String>,
    is_verified: bool,
}

impl Row {
    pub fn new(key: Key, report: &Report, is_verified: bool) -> Self {
        let figures = FIGURES.iter().map(|column| (column.fill)(report).unwrap_or_default());
        Self { key, figures: figures.collect(), is_verified }
    }

    pub fn header() -> Vec<&'static str> {
        let (parameters, figures) = (PARAMETERS.map(|its| its.name), FIGURES.map(|its| its.name));
        in_order("format_version", &parameters, &figures, "verified")
    }

    /// Whether these `names` head a table that [`parse`](Self::parse) reads.
    pub fn is_header(names: &[&str]) -> bool {
        let header = Self::header();
        names == header || names == &header[..header.len() - LATE_CELLS.len()]
    }

    pub fn cells(&self) -> Vec<&str> {
        let [key, figures] = [&self.key.0, &self.figures]
            .map(|cells| Vec::from_iter(cells.iter().map(String::as_str)));
        in_order(FORMAT_VERSION, &key, &figures, if self.is_verified { "1" } else { "0" })
    }

    /// The row with these `cells` of a table so many columns `wide`, or what is wrong with them.
    pub fn parse(cells: &[&str], wide: usize) -> Result<Self, String> {
        let (early, late) = cells.split_at(cells.len().min(2 + EARLY + FIGURES.len()));
        let (true, [version, inner @ .., verified]) = (cells.len() == wide, early) else {
            return Err(format!("expected {wide} fields, found {}", cells.len()));
        };
        if *version != FORMAT_VERSION {
            return Err(format!("the format version is `{version}`, not {FORMAT_VERSION}"));
        }
        if !matches!(*verified, "0" | "1") {
            return Err("`verified` must be 0 or 1".to_owned());
        }
        let mut key = Vec::from_iter(inner.iter().map(|&cell| cell.to_owned()));
        let figures = key.split_off(EARLY);
        let late = if late.is_empty() { &LATE_CELLS } else { late };
        key.extend(late.iter().map(|&cell| cell.to_owned()));
        let row = Self { key: Key(key), figures, is_verified: *verified == "1" };
        let is_bad =
            |&column: &Column| !row.cell(column).is_empty() && row.number(column).is_none();
        match Column::numbers().find(is_bad) {
            Some(column) => Err(format!("`{}` must be a number, and not negative", column.name)),
            None => Ok(row),
        }
    }

    pub fn is_verified(&self) -> bool {
        self.is_verified
    }

    pub fn number(&self, column: Column) -> Option<f64> {
        self.cell(column).parse().ok().filter(|number| (0.0..=f64::MAX).contains(number))
    }

    fn cell(&self, column: Column) -> &str {
        match column.place.checked_sub(PARAMETERS.len()) {
            Some(place) => &self.figures[place],
            None => self.key.cell(column),
        }
    }
}

fn in_order<'a>(
    version: &'a str,
    parameters: &[&'a str],
    figures: &[&'a str],
    verified: &'a str,
) -> Vec<&'a str> {
    [&[version], &parameters[..EARLY], figures, &[verified], &parameters[EARLY..]].concat()
}
