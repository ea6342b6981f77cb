//! The live map: its data, and the script that draws it.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde::Serialize;

use crate::layout::Bounds;
use crate::map::{Facts, Frame, Key, Map, Pen};

/// Places are rounded to this fraction of the usual edge's length, but to no more steps than this.
const STEPS_PER_EDGE: f64 = 200.0;
const MAX_STEPS: f64 = 1e9;

/// What `atlas.js` reads. Numbers in long lists are differences, which have fewer digits.
#[derive(Serialize)]
struct Atlas<'a> {
    /// Each x and y, less that of the point before. Here y grows downward, from 0.
    points: Vec<i64>,
    names: &'a [String],
    /// Each first end less the one before, and each second end less its first.
    edges: Vec<i64>,
    spacing: f64,
    /// The width of the wash around an area, or 0.
    wash: f64,
    pens: &'a [Pen],
    panels: Vec<Panel<'a>>,
    legend: &'a [Key],
}

/// Pens are places in the atlas's list.
#[derive(Serialize)]
struct Panel<'a> {
    caption: &'a str,
    edges: Vec<usize>,
    dots: Vec<usize>,
    #[serde(flatten)]
    facts: &'a Facts,
}

pub fn write(map: &Map, sink: &mut dyn Write) -> io::Result<()> {
    let mut pens = BTreeSet::new();
    pens.extend(map.panels.iter().flat_map(|panel| panel.edges.iter().chain(&panel.dots).copied()));
    let pens = Vec::from_iter(pens);
    let places = |all: &[Pen]| all.iter().map(|pen| pens.partition_point(|p| p < pen)).collect();
    let panels = map.panels.iter().map(|panel| Panel {
        caption: &panel.caption,
        edges: places(&panel.edges),
        dots: places(&panel.dots),
        facts: &panel.facts,
    });

    let (bounds, frame) = (Bounds::of(&map.points), Frame::of(map));
    let step = (map.spacing() / STEPS_PER_EDGE).max(bounds.size().iter().sum::<f64>() / MAX_STEPS);
    let (mut last_point, mut last_end) = ([0; 2], 0);
    let points = map.points.iter().flat_map(|[x, y]| {
        let point = [x - bounds.low[0], bounds.high[1] - y].map(|far| (far / step).round() as i64);
        let last = std::mem::replace(&mut last_point, point);
        [point[0] - last[0], point[1] - last[1]]
    });
    let edges = map.edges.iter().flat_map(|ends| {
        let [first, second] = ends.map(|end| end as i64);
        [first - std::mem::replace(&mut last_end, first), second - first]
    });
    let atlas = Atlas {
        points: points.collect(),
        names: &map.names,
        edges: edges.collect(),
        spacing: map.spacing() / step,
        wash: frame.wash.map_or(0.0, |pixels| pixels / frame.scale / step),
        pens: &pens,
        panels: panels.collect(),
        legend: &map.legend,
    };
    // Only `<` can end a script or open a comment in it, and JSON has it only inside strings.
    let data = serde_json::to_string(&atlas)?.replace('<', "\\u003c");
    write!(sink, "{}", include_str!("atlas.html"))?;
    writeln!(sink, r#"<script id="atlas" type="application/json">{data}</script>"#)?;
    writeln!(sink, "<script>\n{}</script>", include_str!("atlas.js"))
}
