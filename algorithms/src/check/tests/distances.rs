use super::*;
use crate::check::{DistanceRow, Distances, distances};

const EDGES: &str = "a b 1, b c 1.5, a c 3, c d 0, d e 0, e c 0, x y 1";
const HONEST: &str = "y inf -, a 0 a, b 1 a, c 2.5 b, d 2.5 c, e 2.5 d, x inf -";

fn check(rows: &str, source: Option<&str>) -> Result<Distances, Violation> {
    check_on(&graph(EDGES), rows, source)
}

/// Checks `vertex distance parent` rows.
fn check_on(graph: &Graph, rows: &str, source: Option<&str>) -> Result<Distances, Violation> {
    let row = |[vertex, distance, parent]: [&str; 3]| DistanceRow {
        vertex: rank(graph, vertex),
        distance: length(graph, distance),
        parent: (parent != "-").then(|| rank(graph, parent)),
    };
    let rows: Vec<_> = records(rows).map(row).collect();
    distances(graph, &rows, source.map(|id| rank(graph, id)))
}

#[test]
fn an_honest_result_passes() {
    for source in [None, Some("a")] {
        assert_eq!(check(HONEST, source), Ok(Distances { source: Rank::new(0), reached: 5 }));
    }
}

#[test]
fn the_source_must_be_the_one_asked_for() {
    assert_rejected(check(HONEST, Some("b")), "vertex b should be the source");
    assert_rejected(check(HONEST, Some("?")), "only 7 vertices");
}

#[test]
fn forgeries_are_named() {
    for (row, forged, words) in [
        ("b 1 a,", "", "vertex b is missing"),
        ("b 1 a", "b 1 a, b 1 a", "vertex b is listed more than once"),
        ("b 1 a", "b 1 ?", "only 7 vertices"),
        ("a 0 a", "a 2 b", "there is no source"),
        ("a 0 a", "a 1 a", "vertex a is its own parent, but has distance 1"),
        ("x inf -", "x 0 x", "vertex x is its own parent, but the source is vertex a"),
        ("x inf -", "x 4 -", "vertex x has distance 4, but no parent"),
        ("x inf -", "x inf y", "vertex x is unreachable, but has parent y"),
        ("x inf -", "x 1 y", "vertex x has distance 1, but its parent y gives inf"),
        ("x inf -", "x 1 a", "vertex x has parent a, which is not its neighbour"),
        ("b 1 a", "b 0.9 a", "vertex b has distance 0.9, but its parent a gives 1"),
        ("c 2.5 b", "c 2.5 e", "vertex c is on a cycle"),
        ("e 2.5 d", "e inf -", "vertex e has distance inf, but its neighbour c gives 2.5"),
        (
            "c 2.5 b, d 2.5 c, e 2.5 d",
            "c 3 a, d 3 c, e 3 d",
            "vertex c has distance 3, but its neighbour b gives 2.5",
        ),
    ] {
        assert_rejected(check(&HONEST.replace(row, forged), None), words);
    }
}

#[test]
fn arcs_are_followed_from_tail_to_head() {
    let arcs = [(0, 1, 5), (1, 0, 1), (1, 2, 0), (2, 1, 0), (2, 3, 2), (1, 3, 3), (4, 0, 1)];
    let graph = Graph::from_arcs(5, arcs).unwrap();
    let honest = "0 0 0, 1 5 0, 2 5 1, 3 7 2, 4 inf -";
    assert_eq!(check_on(&graph, honest, None), Ok(Distances { source: Rank::new(0), reached: 4 }));
    for (row, forged, words) in [
        ("0 0 0", "0 1 0", "vertex 0 is its own parent, but has distance 1"),
        ("1 5 0", "1 1 0", "vertex 1 has distance 1, but its parent 0 gives 5"),
        ("1 5 0", "1 5 2", "vertex 1 is on a cycle"),
        ("4 inf -", "4 1 0", "vertex 4 has distance 1, but its parent 0 gives inf"),
        ("3 7 2", "3 7 4", "vertex 3 has distance 7, but its parent 4 gives inf"),
        ("3 7 2", "3 8 1", "vertex 3 has distance 8, but its neighbour 2 gives 7"),
        ("3 7 2", "3 inf -", "vertex 3 has distance inf, but its neighbour 1 gives 8"),
    ] {
        assert_rejected(check_on(&graph, &honest.replace(row, forged), None), words);
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_tree_passes_just_if_its_paths_are_shortest(graph in graphs(7, 0)) {
        let source = Rank::new(0);
        let row = |(vertex, (root, parent, distance))| match root == source {
            true => DistanceRow { vertex, distance, parent: Some(parent) },
            false => DistanceRow { vertex, distance: Length::INFINITE, parent: None },
        };
        let rows: Vec<_> = graph.ranks().zip(deep_forest(&graph, |_, _| true)).map(row).collect();
        let distance = all_pairs(&graph, |_, _, length| Some(length));
        let is_right = rows.iter().all(|row| row.distance == distance(source, row.vertex));
        prop_assert_eq!(distances(&graph, &rows, None).is_ok(), is_right);
    }
}
