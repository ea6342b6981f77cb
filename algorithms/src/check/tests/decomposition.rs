use super::*;
use crate::check::{ClusterRow, Decomposition, decomposition};

const RING: &str = "a b 1, b c 1, c d 2.5, d e 1, e f 1, f a 2";
const HONEST: &str = "a b b 1, b b b 0, c b b 1, d d d 0, e d d 1, f d e 2";

/// Checks `vertex cluster parent distance` rows.
fn check(edges: &str, rows: &str, diameter: &str) -> Result<Decomposition, Violation> {
    let graph = graph(edges);
    let row = |[vertex, cluster, parent, distance]: [&str; 4]| {
        let [vertex, cluster, parent] = [vertex, cluster, parent].map(|id| rank(&graph, id));
        ClusterRow { vertex, cluster, parent, distance: length(&graph, distance) }
    };
    let rows: Vec<_> = records(rows).map(row).collect();
    decomposition(&graph, &rows, Some(length(&graph, diameter)))
}

fn deep_clusters(graph: &Graph, joins: impl Fn(Rank, Rank) -> bool) -> Vec<ClusterRow> {
    let row =
        |(vertex, (cluster, parent, distance))| ClusterRow { vertex, cluster, parent, distance };
    graph.ranks().zip(deep_forest(graph, joins)).map(row).rev().collect()
}

#[test]
fn an_honest_result_passes() {
    let proven_diameter = length(&graph(RING), 2);
    let expected = Decomposition { clusters: 2, cut_edges: 2, proven_diameter };
    assert_eq!(check(RING, HONEST, "2"), Ok(expected));
}

#[test]
fn forgeries_are_named() {
    for (row, forged, words) in [
        ("c b b 1,", "", "vertex c is missing"),
        ("c b b 1", "c b b 1, c b b 1", "vertex c is listed more than once"),
        ("c b b 1", "? b b 1", "only 6 vertices"),
        ("c b b 1", "c ? b 1", "only 6 vertices"),
        ("c b b 1", "c b ? 1", "only 6 vertices"),
        ("c b b 1", "c a b 1", "cluster a does not hold its centre, which is in cluster b"),
        ("b b b 0", "b b a 0", "the centre of cluster b has parent a"),
        ("b b b 0", "b b b 3", "vertex b is its own parent, but has distance 3"),
        ("c b b 1", "c b c 0", "vertex c is its own parent, but is not the centre"),
        ("c b b 1", "c b d 2.5", "vertex c has parent d, which is outside its cluster b"),
        ("c b b 1", "c b a 2", "vertex c has parent a, which is not its neighbour"),
        ("e d d 1", "e d d 0.5", "vertex e has distance 0.5, but its parent d gives 1"),
        ("e d d 1", "e d d inf", "vertex e has distance inf"),
        ("e d d 1", "e d f 1", "vertex e is on a cycle"),
        ("e d d 1", "e e e 0", "cluster d is disconnected: no path in it joins vertex f"),
        ("e d d 1, f d e 2", "e b e 0, f f f 0", "cluster b is disconnected"),
    ] {
        assert_rejected(check(RING, &HONEST.replace(row, forged), "9"), words);
    }
}

#[test]
fn a_cycle_of_zero_lengths_is_found() {
    let verdict = check("a b 0, b c 0, c d 0, d b 0", "a a a 0, b a d 0, c a b 0, d a c 0", "1");
    assert_rejected(verdict, "vertex b is on a cycle");
}

#[test]
fn width_is_measured_inside_the_cluster() {
    let rows = "a a a 0, b a a 1, c a b 2, d a c 4.5, e a d 5.5, f f f 0";
    let words = "cluster a is too wide: vertices a and e are 5.5 apart";
    assert_rejected(check(RING, rows, "5.4"), words);
    assert!(check(RING, rows, "5.5").is_ok());
}

#[test]
fn a_large_cluster_with_a_poor_tree_is_judged_by_its_true_diameter() {
    let graph = grid(300);
    let rows = deep_clusters(&graph, |_, _| true);
    let check = |diameter: Option<u32>| {
        let diameter = diameter.map(|diameter| length(&graph, diameter));
        decomposition(&graph, &rows, diameter).map(|found| found.proven_diameter)
    };
    assert!(check(None).unwrap() > length(&graph, 10_000));
    assert_eq!(check(Some(598)), Ok(length(&graph, 598)));
    assert_rejected(check(Some(597)), "are 598 apart");
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn width_agrees_with_all_pairs(
        graph in graphs(20, 0),
        colours in vec(prop::bool::weighted(0.2), 20),
        slack in 0..4_u64,
    ) {
        let joins = |from: Rank, to: Rank| colours[from.index()] == colours[to.index()];
        let rows = deep_clusters(&graph, joins);
        let distance = all_pairs(&graph, |from, to, length| joins(from, to).then_some(length));
        let pairs = graph.ranks().flat_map(|from| graph.ranks().map(move |to| (from, to)));
        let distances = pairs.map(|(from, to)| distance(from, to));
        let widest = distances.filter(|&distance| distance < Length::INFINITE).max().unwrap();

        let diameter = widest + length(&graph, slack) - length(&graph, 1);
        match decomposition(&graph, &rows, Some(diameter)) {
            Ok(found) => prop_assert!((widest..=diameter).contains(&found.proven_diameter)),
            Err(Violation::TooWide { from, to, distance: claimed, .. }) => {
                let distance = distance(rank(&graph, &from), rank(&graph, &to));
                prop_assert_eq!(distance, length(&graph, claimed));
                prop_assert!(diameter < distance && distance <= widest);
            }
            Err(other) => prop_assert!(false, "{other}"),
        }
    }

    #[test]
    fn whatever_passes_has_connected_clusters(
        graph in graphs(5, 0),
        forgeries in vec((0..5_usize, 0..6_u32, 0..6_u32, 0..3_u64), 1..3),
    ) {
        let mut rows = deep_clusters(&graph, |_, _| true);
        for (place, cluster, parent, distance) in forgeries {
            let row = &mut rows[place % graph.vertex_count()];
            (row.cluster, row.parent) = (Rank::new(cluster), Rank::new(parent));
            row.distance = length(&graph, distance);
        }
        if decomposition(&graph, &rows, None).is_ok() {
            rows.sort_by_key(|row| row.vertex);
            let cluster = |vertex: Rank| rows[vertex.index()].cluster;
            let distance = all_pairs(&graph, |a, b, len| (cluster(a) == cluster(b)).then_some(len));
            prop_assert!(rows.iter().all(|row| distance(row.vertex, row.cluster) <= row.distance));
        }
    }
}
