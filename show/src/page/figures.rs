//! The page's figures: the spread of the result, and the costs of each phase.

use std::io::{self, Write};

use serde_json::Value;

use crate::chart::Chart;
use crate::clusters::layers;
use crate::markup::escaped;
use crate::table::Kind;
use crate::text::count;
use crate::{ShowError, Table};

/// The keys of a phase, with their headings.
const COSTS: [(&str, &str); 5] = [
    ("rounds", "Rounds"),
    ("local_messages", "Local messages"),
    ("global_messages", "Global messages"),
    ("control_steps", "Control steps"),
    ("seconds", "Seconds"),
];

pub fn histograms(table: &Table, report: &Value, sink: &mut dyn Write) -> Result<(), ShowError> {
    let charts = match table.kind() {
        Kind::Clusters | Kind::Layers | Kind::Ordered => {
            let layers = layers(table)?;
            let clusters = || layers.iter().flat_map(|layer| &layer.clusters);
            let sizes = Vec::from_iter(clusters().map(|cluster| cluster.size as f64));
            let radii = Vec::from_iter(clusters().filter_map(|cluster| cluster.radius));
            let bound = report["diameter"].as_f64().map(|diameter| (diameter / 2.0, "bound D/2"));
            let by_size = Chart::histogram(["Clusters", "number of vertices"], &sizes, None);
            let by_radius = || Chart::histogram(["Clusters", "radius"], &radii, bound);
            [by_size].into_iter().chain((!radii.is_empty()).then(by_radius)).collect()
        }
        Kind::Distances => {
            vec![Chart::histogram(["Vertices", "distance"], &table.numbers("distance")?, None)]
        }
        Kind::Tree | Kind::Subgraph => {
            vec![Chart::histogram(["Edges", "length"], &table.numbers("length")?, None)]
        }
        _ => return Ok(()),
    };
    writeln!(sink, r#"<section id="charts">"#)?;
    for chart in charts {
        writeln!(sink, "<figure>{}</figure>", chart.draw()?.svg())?;
    }
    Ok(writeln!(sink, "</section>")?)
}

/// A row for the phases of each name. Each cost has a bar, which shows its share of the whole.
pub fn phases(report: &Value, sink: &mut dyn Write) -> io::Result<()> {
    let phases = report["phases"].as_array().map_or(&[][..], Vec::as_slice);
    let costs = COSTS.iter().filter(|(key, _)| phases.iter().any(|phase| phase[key].is_number()));
    let mut names = Vec::new();
    for name in phases.iter().filter_map(|phase| phase["name"].as_str()) {
        if !names.contains(&Some(name)) {
            names.push(Some(name));
        }
    }
    writeln!(sink, r#"<section><h2>Phases</h2><table id="phases"><tr><th>Phase"#)?;
    costs.clone().try_for_each(|(_, heading)| write!(sink, "<th>{heading}"))?;
    for name in names.into_iter().chain([None]) {
        write!(sink, "\n<tr><th>{}", escaped(name.unwrap_or("in all")))?;
        for &(key, _) in costs.clone() {
            let sum = |name: Option<&str>| {
                let named = phases.iter().filter(|p| name.is_none_or(|name| p["name"] == name));
                named.filter_map(|phase| phase[key].as_f64()).fold(0.0, |sum, cost| sum + cost)
            };
            let (cost, whole) = (sum(name), sum(None));
            let share = if name.is_some() && whole > 0.0 { 100.0 * cost / whole } else { 0.0 };
            let text = if key == "seconds" { format!("{cost:.3}") } else { count(cost) };
            write!(sink, r#"<td style="--share:{share:.1}%">{text}"#)?;
        }
    }
    writeln!(sink, "\n</table></section>")
}
