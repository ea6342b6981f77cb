//! Turns rows into lines. A point is a mean over seeds, and over nothing else.

use std::collections::HashMap;

use super::Plot;
use crate::experiment::columns::{Column, Row};

pub struct Line {
    pub label: String,
    /// From left to right.
    pub points: Vec<Point>,
}

pub struct Point {
    pub x: f64,
    pub mean: f64,
    pub min: f64,
    pub max: f64,
    pub seeds: usize,
}

struct Sample<'a> {
    row: &'a Row,
    x: f64,
    y: f64,
}

/// The lines of `plot`, in the order of their first rows.
pub fn of(plot: &Plot, rows: &[&Row]) -> Vec<Line> {
    let samples = rows.iter().filter(|row| plot.shows(&row.key)).filter_map(|&row| {
        Some(Sample { row, x: row.number(plot.x.column)?, y: row.number(plot.y.column)? })
    });
    let samples = Vec::from_iter(samples);
    let series = series(plot, &samples);

    let (mut places, mut groups) = (HashMap::new(), Vec::new());
    for sample in &samples {
        let place = *places.entry(cells(&series, sample.row)).or_insert_with(|| {
            groups.push((label(&series, sample.row), Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(sample);
    }
    let has_place =
        |point: &Point| (point.x > 0.0 || !plot.x.is_log) && (point.mean > 0.0 || !plot.y.is_log);
    let lines = groups.into_iter().map(|(label, mut samples)| {
        samples.sort_by(|one, other| one.x.total_cmp(&other.x));
        let points = samples.chunk_by(|one, other| one.x == other.x).map(Point::of);
        Line { label, points: points.filter(has_place).collect() }
    });
    lines.filter(|line| !line.points.is_empty()).collect()
}

/// The plot's series, and each parameter but the seed that would else vary within a point.
fn series(plot: &Plot, samples: &[Sample<'_>]) -> Vec<Column> {
    let mut parameters =
        Vec::from_iter(Column::parameters().filter(|column| column.name != "seed"));
    // These tell graphs apart only where name and size do not.
    parameters.sort_by_key(|column| matches!(column.name, "edges" | "graph_hash"));

    let mut series = plot.series.clone();
    for parameter in parameters {
        let mut firsts = HashMap::new();
        let varies = samples.iter().any(|Sample { row, x, .. }| {
            let cell = row.key.cell(parameter);
            *firsts.entry((cells(&series, row), x.to_bits())).or_insert(cell) != cell
        });
        series.extend(varies.then_some(parameter));
    }
    series
}

fn cells<'a>(series: &[Column], row: &'a Row) -> Vec<&'a str> {
    series.iter().map(|&column| row.key.cell(column)).collect()
}

fn label(series: &[Column], row: &Row) -> String {
    let parts = series.iter().filter_map(|&column| match (row.key.cell(column), column.label) {
        ("", _) => None,
        (word, None) => Some(word.to_owned()),
        (number, Some(_)) => Some(format!("{} {number}", column.name.replace('_', " "))),
    });
    Vec::from_iter(parts).join(", ")
}

impl Point {
    fn of(samples: &[&Sample<'_>]) -> Self {
        let (values, seeds) = (samples.iter().map(|sample| sample.y), samples.len());
        Self {
            x: samples[0].x,
            mean: values.clone().map(|y| y / seeds as f64).sum(),
            min: values.clone().fold(f64::INFINITY, f64::min),
            max: values.fold(0.0, f64::max),
            seeds,
        }
    }
}
