//! A number for each vertex, as a shade.

use crate::ShowError;
use crate::map::{Facts, Map, Panel, Pen, Subject};
use crate::text::{count, counted, figure};

/// So many axes of an embedding are shown, evenly spread over all.
const AXES: usize = 6;

pub fn distances(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let (mut panel, [_, farthest]) = shaded(map, subject, "distance")?;
    map.key(Pen::shades(), &format!("distance, from 0 to {}", figure(farthest)));
    let unreached = panel.dots.iter().filter(|&&pen| pen == Pen::FAINT).count();
    if unreached > 0 {
        map.key([Pen::FAINT], "not reached");
        map.notes.push(format!("{} not reached", count(unreached)));
    }
    let source = subject.report["source"].as_str().unwrap_or_default();
    if let Some(source) = subject.source.graph.rank_of(source) {
        panel.dots[source.index()] = Pen { weight: 20, ..Pen::MARKER };
        map.key([Pen::MARKER], "source");
    }
    map.panels.push(panel);
    Ok(format!("distances from {source}"))
}

pub fn embedding(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let axes = Vec::from_iter(subject.table.columns().iter().filter(|axis| axis.name != "vertex"));
    let shown = axes.len().min(AXES);
    for axis in (0..shown).map(|place| axes[place * axes.len() / shown]) {
        let (panel, [least, most]) = shaded(map, subject, &axis.name)?;
        let caption = format!("{}: {} to {}", axis.name, figure(least), figure(most));
        map.panels.push(Panel { caption, ..panel });
    }
    if axes.is_empty() {
        let (edges, dots) = (vec![Pen::FAINT; map.edges.len()], vec![Pen::FAINT; map.points.len()]);
        map.panels.push(Panel { caption: String::new(), edges, dots, facts: Facts::default() });
    }
    map.key(Pen::shades(), "coordinate, from the least to the greatest");
    map.notes.extend((shown < axes.len()).then(|| format!("{shown} of the axes")));
    Ok(format!("an embedding in {}", counted(axes.len(), "dimension")))
}

/// The panel of a `column`, and its least and greatest finite value.
fn shaded(map: &Map, subject: Subject<'_>, column: &str) -> Result<(Panel, [f64; 2]), ShowError> {
    let mut values = vec![f64::INFINITY; map.points.len()];
    let rows = subject.vertices("vertex")?.into_iter().zip(subject.table.numbers(column)?);
    rows.for_each(|(vertex, value)| values[vertex] = value);
    let finite = || values.iter().copied().filter(|value| value.is_finite());
    let [least, most] = [f64::min, f64::max].map(|pick| finite().reduce(pick).unwrap_or(0.0));
    let pen = |value: f64| match value.is_finite() {
        true => Pen::shade((value - least) / (most - least).max(f64::MIN_POSITIVE)),
        false => Pen::FAINT,
    };
    let panel = Panel {
        caption: String::new(),
        edges: map
            .edges
            .iter()
            .map(|&[one, other]| pen(values[one].midpoint(values[other])))
            .collect(),
        dots: values.iter().copied().map(pen).collect(),
        facts: Facts { values: Some((column.to_owned(), values)), ..Facts::default() },
    };
    Ok((panel, [least, most]))
}
