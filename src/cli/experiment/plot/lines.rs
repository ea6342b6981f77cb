//! Turns rows into lines. A point is a mean over seeds, and over nothing else.

use std::collections::HashMap;

use lowdiam_show::chart::{Chart, Line, Point};

use super::Plot;
use crate::experiment::columns::{Column, Row};

struct Sample<'a> {
    row: &'a Row,
    x: f64,
    y: f64,
}

/// The chart of `plot`, with lines in the order of their first rows.
pub fn chart(plot: &Plot, rows: &[&Row]) -> Chart {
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
        |point: &Point| (point.x > 0.0 || !plot.x.is_log) && (point.y > 0.0 || !plot.y.is_log);
    let mut has_means = false;
    let lines = groups.into_iter().map(|(label, mut samples)| {
        samples.sort_by(|one, other| one.x.total_cmp(&other.x));
        let points = samples.chunk_by(|one, other| one.x == other.x);
        let points = points.inspect(|seeds| has_means |= seeds.len() > 1).map(mean);
        Line { label, points: points.filter(has_place).collect() }
    });
    let lines = lines.filter(|line| !line.points.is_empty()).collect();
    let note = "Mean over seeds, with bars from the least to the greatest value";
    Chart {
        title: plot.title.clone(),
        note: if has_means { note.to_owned() } else { String::new() },
        x: plot.x.into(),
        y: plot.y.into(),
        lines,
        ..Chart::default()
    }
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
        ("true", None) => Some(column.name.to_owned()),
        ("false", None) => Some(format!("no {}", column.name)),
        (word, None) => Some(word.to_owned()),
        (number, Some(_)) => Some(format!("{} {number}", column.name.replace('_', " "))),
    });
    Vec::from_iter(parts).join(", ")
}

fn mean(samples: &[&Sample<'_>]) -> Point {
    let values = samples.iter().map(|sample| sample.y);
    Point {
        x: samples[0].x,
        y: values.clone().map(|y| y / samples.len() as f64).sum(),
        low: values.clone().fold(f64::INFINITY, f64::min),
        high: values.fold(0.0, f64::max),
    }
}
