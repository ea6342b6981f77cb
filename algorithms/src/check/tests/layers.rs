use proptest::option::weighted;

use super::*;
use crate::check::layers::{LayerRow, LayerViolation, Layers, cover, separated};

const PATH: &str = "a b 1, b c 1, c d 1, d e 2";

/// Rows of `layer vertex cluster parent distance`.
fn rows(graph: &Graph, text: &str) -> Vec<LayerRow> {
    let row = |[layer, vertex, cluster, parent, distance]: [&str; 5]| {
        let [vertex, cluster, parent] = [vertex, cluster, parent].map(|id| rank(graph, id));
        let (layer, distance) = (layer.parse().unwrap(), length(graph, distance));
        LayerRow { layer, vertex, cluster, parent, distance }
    };
    records(text).map(row).collect()
}

#[test]
fn valid_layers_are_summed_up() {
    let graph = graph(PATH);
    let rows = rows(&graph, "1 d c c 1, 1 c c c 0, 1 b c c 1, 0 a a a 0, 0 b a a 1, 0 e e e 0");
    let expected = Layers { layers: 2, clusters: 3, clustered: 5, radius: length(&graph, 1) };
    assert_eq!(separated(&graph, &rows, length(&graph, 3), true), Ok(expected));
    assert_eq!(cover(&graph, &rows, length(&graph, 0.5)), Ok(expected));
    assert_rejected(
        separated(&graph, &rows, length(&graph, 4), true),
        "in layer 0, vertices b and e are in different clusters but 4 apart",
    );
    assert_rejected(cover(&graph, &rows, length(&graph, 1)), "within 1 of vertex b");
}

#[test]
fn forgeries_are_rejected() {
    let graph = graph(PATH);
    for (text, all, words) in [
        ("", false, "holds 0 of the 5 vertices"),
        ("0 a a a 0, 0 b a a 1, 1 e e e 0", false, "holds 2 of the 5 vertices"),
        ("0 a a a 0, 0 b a a 1, 0 e e e 0", true, "vertex c is in no layer"),
        ("0 a a a 0, 2 b b b 0", true, "layer 1 is empty"),
        ("0 a a a 0, 0 a a a 0", true, "in layer 0, vertex a is listed more than once"),
        ("0 a a a 0, 1 b a a 1", true, "in layer 1, vertex b refers to vertex a"),
        ("0 a a a 0, 0 c a b 2", true, "vertex c refers to vertex b"),
        ("0 a a a 0, 0 c a a 2", true, "cluster a is disconnected"),
        ("0 a a a 0, 0 b a a 2", true, "vertex b has distance 2"),
        ("0 a a a 0, 0 b a z 1", true, "only 5 vertices"),
        ("0 z a a 0", true, "only 5 vertices"),
    ] {
        assert_rejected(separated(&graph, &rows(&graph, text), Length::ZERO, all), words);
    }
}

/// The connected pieces of each colour, as layer 0.
fn pieces(graph: &Graph, colours: &[Option<u8>]) -> Vec<LayerRow> {
    let colour = |vertex: Rank| colours[vertex.index()];
    let places = graph.ranks().zip(deep_forest(graph, |from, to| colour(from) == colour(to)));
    let row = |(vertex, (cluster, parent, distance))| LayerRow {
        layer: 0,
        vertex,
        cluster,
        parent,
        distance,
    };
    places.map(row).filter(|row| colour(row.vertex).is_some()).collect()
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn separation_is_judged_as_by_all_distances(
        graph in graphs(10, 0),
        colours in vec(weighted(0.4, 0..2_u8), 10),
        separation in 0..6,
    ) {
        let (rows, separation) = (pieces(&graph, &colours), length(&graph, separation));
        let distance = all_pairs(&graph, |_, _, length| Some(length));
        let is_close = |one: &LayerRow, other: &LayerRow| {
            one.cluster != other.cluster && distance(one.vertex, other.vertex) <= separation
        };
        prop_assert_eq!(
            matches!(separated(&graph, &rows, separation, false), Err(LayerViolation::TooClose { .. })),
            rows.iter().any(|one| rows.iter().any(|other| is_close(one, other)))
        );
    }

    #[test]
    fn covers_are_judged_as_by_all_distances(
        graph in graphs(8, 0),
        colourings in vec(vec(weighted(0.9, prop_oneof![5 => Just(0), 1 => Just(1_u8)]), 8), 1..4),
        radius in 0..4,
    ) {
        let layers = colourings.iter().map(|colours| pieces(&graph, colours));
        let layers = (0..).zip(layers.filter(|rows| !rows.is_empty()));
        let rows = Vec::from_iter(layers.flat_map(|(layer, rows)| rows.into_iter().map(move |row| LayerRow { layer, ..row })));
        let (distance, radius) = (all_pairs(&graph, |_, _, length| Some(length)), length(&graph, radius));
        let holds_ball = |home: &LayerRow| {
            let mut ball = graph.ranks().filter(|&other| distance(home.vertex, other) <= radius);
            ball.all(|other| rows.iter().any(|row| (row.layer, row.cluster, row.vertex) == (home.layer, home.cluster, other)))
        };
        let is_covered = |vertex| rows.iter().any(|row| row.vertex == vertex && holds_ball(row));
        prop_assert_eq!(cover(&graph, &rows, radius).is_ok(), graph.ranks().all(is_covered));
    }
}
