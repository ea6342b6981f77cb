//! What maps and charts show.

use std::collections::BTreeSet;

use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::{Coordinates, Graph};
use proptest::prelude::*;
use serde_json::json;

use super::{TABLES, config, graphs, path, source, table};
use crate::chart::Chart;
use crate::map::{Depth, Map, Pen, trails};
use crate::picture::Content;
use crate::scene::Spot;
use crate::{Page, Picture, ShowError};

fn map(graph: &Graph, coordinates: Option<&Coordinates>, text: &str) -> Map {
    match Picture::of(&table(text), &json!({}), Some(source(graph, coordinates))).unwrap().0 {
        Content::Map(map) => map,
        Content::Chart(chart) => panic!("{chart:?}"),
    }
}

fn clusters(graph: &Graph, centre: impl Fn(usize) -> usize) -> String {
    let rows = (0..graph.vertex_count()).map(|v| format!("|{v} {0} {0} 0", centre(v)));
    "vertex cluster parent distance".to_owned() + &String::from_iter(rows)
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn neighbours_differ_in_colour_and_just_the_cut_edges_are_marked(
        graph in graphs(),
        size in 1..5_usize,
    ) {
        let map = map(&graph, None, &clusters(&graph, |vertex| vertex - vertex % size));
        let panel = &map.panels[0];
        for (&[one, other], pen) in map.edges.iter().zip(&panel.edges) {
            let is_cut = one / size != other / size;
            prop_assert_eq!(panel.dots[one].colour != panel.dots[other].colour, is_cut);
            prop_assert_eq!([Pen::CUT, Pen::MANY_CUT].contains(pen), is_cut);
        }
        prop_assert!(map.draw().size().iter().all(|pixels| (100..2000).contains(pixels)));
    }

    #[test]
    fn trails_cover_each_segment_once(ends in prop::collection::vec([0..12_u8, 0..12], 0..200)) {
        let sorted = |[one, other]: [Spot; 2]| [one.min(other), one.max(other)];
        let spot = |end: u8| Spot::at([f64::from(end % 4), f64::from(end / 4)]);
        let segments = Vec::from_iter(ends.iter().map(|ends| sorted(ends.map(spot))));
        let is_hidden = |&[one, other]: &[Spot; 2]| {
            one == other && segments.iter().any(|ends| ends[0] != ends[1] && ends.contains(&one))
        };
        let trails = trails::join(segments.clone());
        let steps = trails.iter().flat_map(|trail| trail.windows(2));
        let mut drawn = Vec::from_iter(steps.map(|step| sorted([step[0], step[1]])));
        drawn.sort();
        let wanted = BTreeSet::from_iter(segments.iter().copied().filter(|s| !is_hidden(s)));
        prop_assert_eq!(drawn, Vec::from_iter(wanted));
    }

    #[test]
    fn a_histogram_holds_each_value_in_its_bar(values in prop::collection::vec(0..90_u8, 1..50)) {
        let values = Vec::from_iter(values.into_iter().map(f64::from));
        for bar in Chart::histogram(["", ""], &values, None).bars {
            let inside = values.iter().filter(|&&v| v <= bar.to && (v > bar.from || bar.from == 0.0));
            prop_assert_eq!(inside.count() as f64, bar.height);
        }
    }
}

#[test]
fn each_kind_of_table_has_its_map_and_its_page() {
    let findings = [
        ("2 clusters", 1, 3),
        ("3 ordered clusters", 1, 3),
        ("3 clusters in 2 layers", 2, 3),
        ("a separator of 1 path", 1, 3),
        ("distances from ", 1, 3),
        ("an embedding in 2 dimensions", 2, 3),
        ("a spanning tree", 1, 3),
        ("1 tree with 2 inner nodes", 1, 8),
        ("a spanner of 2 edges (66.7%)", 1, 3),
    ];
    for (text, (finding, panels, edges)) in TABLES.into_iter().zip(findings) {
        let map = map(&path(), None, text);
        assert_eq!(map.title, format!("graph: {finding}"));
        assert_eq!((map.panels.len(), map.edges.len()), (panels, edges), "{finding}");
        assert!(map.draw().svg().contains(finding));

        let (table, picture) = (&table(text), Some(&Picture(Content::Map(map))));
        let (report, summary, mut html) = (&json!({}), "", Vec::new());
        Page { table, report, picture, summary, command: "" }.write(&mut html).unwrap();
        assert!(String::from_utf8(html).unwrap().contains("<canvas"), "{finding}");
    }
}

#[test]
fn only_arcs_against_the_order_are_marked() {
    let arcs = [(0, 1, 1), (1, 0, 1), (1, 2, 1), (2, 3, 1)];
    let map = map(&Graph::from_arcs(4, arcs).unwrap(), None, TABLES[1]);
    assert_eq!(map.panels[0].edges[2..], [Pen::CUT, Pen::FAINT]);
    let marked = map.panels[0].dots.iter().map(|pen| pen.depth == Depth::Marker);
    assert!(marked.eq([false, true, false, false]));
}

#[test]
fn a_result_on_another_graph_is_refused() {
    let picture =
        Picture::of(&table("vertex path on_path|9 0 1"), &json!({}), Some(source(&path(), None)));
    assert!(matches!(picture, Err(ShowError::Stranger(id)) if id == "9"));
}

#[test]
fn a_tangle_of_long_edges_is_thinned_out_and_says_so() {
    let graph = generate(&Kind::Expander { vertices: 4000, degree: 30 }, None, 0).unwrap().graph;
    let places = Coordinates::planar((0..4000).map(|v| [f64::from(v % 64), f64::from(v / 64)]));
    let svg = map(&graph, Some(&places), &clusters(&graph, |_| 0)).draw().svg();
    assert!(svg.contains("long edges drawn") && svg.len() < 300_000, "{} bytes", svg.len());
}
