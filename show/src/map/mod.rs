//! A result as pens on the edges and vertices of a graph. Files and the web page draw from this.

mod colouring;
mod draw;
mod frame;
pub mod kinds;
mod legend;
mod pen;
pub mod trails;

use serde::Serialize;
use serde_json::Value;

use crate::layout::{Bounds, Layout, Point, distance, median};
use crate::text::counted;
use crate::{ShowError, Source, Table};
pub use frame::Frame;
pub use pen::{Depth, Pen};

/// More panels than this would each be too small to read.
const MAX_PANELS: usize = 12;

pub struct Map {
    pub title: String,
    /// Phrases for the line below the title.
    pub notes: Vec<String>,
    /// The vertices by rank, and then any points that are no vertex. Here y grows upward.
    pub points: Vec<Point>,
    /// The ids of the vertices.
    pub names: Vec<String>,
    /// Places in `points`.
    pub edges: Vec<[usize; 2]>,
    /// One or more views of the same points and edges.
    pub panels: Vec<Panel>,
    pub legend: Vec<Key>,
    /// The metres in a unit, if known.
    metres: Option<f64>,
}

#[derive(Default)]
pub struct Panel {
    pub caption: String,
    /// A pen for each edge.
    pub edges: Vec<Pen>,
    /// A pen for each point.
    pub dots: Vec<Pen>,
    pub facts: Facts,
}

/// What a viewer can learn about a vertex by pointing at it.
#[derive(Default, Serialize)]
pub struct Facts {
    /// The group of each vertex, such as its cluster; or nothing at all.
    pub groups: Vec<Option<u32>>,
    /// What is known of every group.
    pub labels: Vec<&'static str>,
    /// For each group, a text for each label.
    pub texts: Vec<Vec<String>>,
    /// A name, and a number for each vertex.
    pub values: Option<(String, Vec<f64>)>,
}

/// An entry of the legend.
#[derive(Serialize)]
pub struct Key {
    pub pens: Vec<Pen>,
    pub label: String,
}

/// What there is to show.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    table: &'a Table,
    report: &'a Value,
    source: Source<'a>,
}

/// Gives a map its panels and legend, and returns a few words on what they show.
pub type Painter = fn(&mut Map, Subject<'_>) -> Result<String, ShowError>;

impl Map {
    pub fn new(
        table: &Table,
        report: &Value,
        source: Source<'_>,
        paint: Painter,
    ) -> Result<Self, ShowError> {
        let (graph, Layout { points, metres, caveat }) = (source.graph, Layout::of(source));
        let edges = Vec::from_iter(source.links().iter().map(|l| [l.0.index(), l.1.index()]));
        let links = counted(edges.len(), if graph.arcs().is_some() { "arc" } else { "edge" });
        let mut map = Self {
            title: String::new(),
            notes: vec![format!("{}, {links}", counted(points.len(), "vertex"))],
            points,
            names: graph.ranks().map(|vertex| graph.id(vertex).to_string()).collect(),
            edges,
            panels: Vec::new(),
            legend: Vec::new(),
            metres,
        };
        let finding = paint(&mut map, Subject { table, report, source })?;
        map.title = format!("{}: {finding}", source.name);
        let algorithm = report["algorithm"].as_str().zip(report["seed"].as_u64());
        let polish = if report["polish"] == true { " and polished" } else { "" };
        map.notes.extend(algorithm.map(|(name, seed)| format!("{name}{polish}, seed {seed}")));
        map.notes.extend(caveat);
        Ok(map)
    }

    /// The line below the title.
    pub fn note(&self) -> String {
        self.notes.join("  ·  ")
    }

    /// How long each edge is drawn.
    fn lengths(&self) -> impl Iterator<Item = f64> {
        self.edges.iter().map(|&[one, other]| distance(self.points[one], self.points[other]))
    }

    /// How long the usual edge is; or without any, how far apart the points are.
    pub fn spacing(&self) -> f64 {
        let sides = || Bounds::of(&self.points).size().into_iter();
        let gap = || Some(median(sides())? / (self.points.len() as f64).sqrt());
        median(self.lengths()).or_else(gap).unwrap_or(1.0)
    }

    fn key(&mut self, pens: impl IntoIterator<Item = Pen>, label: &str) {
        self.legend.push(Key { pens: pens.into_iter().collect(), label: label.to_owned() });
    }
}
