use std::ops::RangeInclusive;

use lowdiam_graph::generate::{GenerateError, Generated, Kind, generate};
use lowdiam_graph::{Graph, Rank};
use proptest::prelude::*;

use crate::spell;

fn graph(kind: Kind, seed: u64) -> Graph {
    generate(&kind, None, seed).unwrap().graph
}

fn mean_degree(graph: &Graph) -> f64 {
    2.0 * graph.edge_count() as f64 / graph.vertex_count() as f64
}

fn is_connected(graph: &Graph) -> bool {
    let (mut seen, mut stack) = (vec![false; graph.vertex_count()], vec![Rank::new(0)]);
    while let Some(vertex) = stack.pop() {
        if !std::mem::replace(&mut seen[vertex.index()], true) {
            stack.extend(graph.neighbours(vertex).map(|edge| edge.neighbour));
        }
    }
    !seen.contains(&false)
}

fn has_crossing(graph: &Graph, points: &[[f64; 2]]) -> bool {
    let segments: Vec<_> =
        graph.edges().map(|(low, high, _)| [points[low.index()], points[high.index()]]).collect();
    let side = |[a, b]: [[f64; 2]; 2], c: [f64; 2]| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let splits = |line, [c, d]: [[f64; 2]; 2]| side(line, c) * side(line, d) < 0.0;
    segments
        .iter()
        .any(|&one| segments.iter().any(|&other| splits(one, other) && splits(other, one)))
}

/// FNV-1a over the edges and coordinates.
fn fingerprint(Generated { graph, coordinates, .. }: &Generated) -> u64 {
    (format!("{} {coordinates:?}", spell(graph)).bytes())
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        })
}

#[test]
fn regular_graphs() {
    let grid = graph(Kind::Grid { rows: 2, columns: 3 }, 0);
    assert_eq!(spell(&grid), "0-1:1 0-3:1 1-2:1 1-4:1 2-5:1 3-4:1 4-5:1");
    assert_eq!(spell(&graph(Kind::Path { vertices: 1 }, 0)), "0");
    assert_eq!(spell(&graph(Kind::Path { vertices: 3 }, 0)), "0-1:1 1-2:1");
    assert_eq!(spell(&graph(Kind::Cycle { vertices: 3 }, 0)), "0-1:1 0-2:1 1-2:1");
}

#[test]
fn a_seed_gives_the_same_graph_everywhere() {
    let fingerprints = [
        (Kind::Cycle { vertices: 50 }, Some(0..=99)),
        (Kind::Geometric { vertices: 200, mean_degree: 6.0 }, None),
        (Kind::Town { vertices: 500 }, None),
        (Kind::Expander { vertices: 101, degree: 5 }, None),
    ]
    .map(|(kind, lengths)| fingerprint(&generate(&kind, lengths, 7).unwrap()));
    assert_eq!(
        fingerprints,
        [18152087308618991873, 154141897559790497, 7813069952983888238, 14167770564926352500]
    );
}

#[test]
fn a_geometric_graph_has_the_mean_degree_asked_for() {
    for (vertices, wanted) in [(5000, 1.5), (5000, 8.0), (1000, 300.0)] {
        let found = mean_degree(&graph(Kind::Geometric { vertices, mean_degree: wanted }, 0));
        assert!((found / wanted - 1.0).abs() < 0.05, "{found} for {wanted}");
    }
}

#[test]
fn absurd_requests_are_errors() {
    use GenerateError::*;
    for (kind, error) in [
        (Kind::Grid { rows: 0, columns: 5 }, TooFewVertices(1)),
        (Kind::Grid { rows: 1 << 20, columns: 1 << 20 }, TooManyVertices(1 << 40)),
        (Kind::Cycle { vertices: 2 }, TooFewVertices(3)),
        (Kind::Geometric { vertices: 9, mean_degree: f64::NAN }, MeanDegree),
        (Kind::Expander { vertices: 4, degree: 4 }, Degree),
        (Kind::Expander { vertices: 1 << 20, degree: 1 << 11 }, TooManyEdges(1 << 30)),
    ] {
        assert_eq!(generate(&kind, None, 0).unwrap_err(), error);
    }
    let empty = Some(RangeInclusive::new(2, 1));
    assert_eq!(generate(&Kind::Path { vertices: 2 }, empty, 0).unwrap_err(), NoLengths);
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn a_town_is_connected_planar_and_road_like(vertices in prop_oneof![1..20_u32, 20..1200_u32], seed: u64) {
        let Generated { graph, coordinates, .. } = generate(&Kind::Town { vertices }, None, seed).unwrap();
        prop_assert_eq!(graph.vertex_count(), vertices as usize);
        prop_assert!(is_connected(&graph));
        prop_assert!(!has_crossing(&graph, &coordinates.unwrap()));
        if vertices >= 200 {
            prop_assert!((2.6..3.0).contains(&mean_degree(&graph)));
            prop_assert!(graph.ranks().any(|vertex| graph.degree(vertex) == 1));
        }
    }

    #[test]
    fn an_expander_is_connected_and_nearly_regular(vertices in 200..400_u32, degree in 3..8_u32, seed: u64) {
        let graph = graph(Kind::Expander { vertices, degree }, seed);
        prop_assert!(is_connected(&graph) && graph.cleanup().is_empty());
        prop_assert!(graph.ranks().all(|vertex| graph.degree(vertex) <= degree as usize));
        prop_assert!(mean_degree(&graph) > 0.95 * f64::from(degree));
    }
}
