use proptest::option::weighted;

use super::*;
use crate::check::{Separator, SeparatorRow, separator};

/// Two rows of four, `a b c d` over `e f g h`, and `x` on its own.
const LADDER: &str =
    "a b 1, b c 1, c d 1, e f 1, f g 1, g h 1, a e 1.5, b f 1.5, c g 1.5, d h 1.5, x x 1";

/// Checks `vertex path on_path` rows, with a ball radius of 2.
fn check(edges: &str, rows: &str, diameter: &str) -> Result<Separator, Violation> {
    let graph = graph(edges);
    let row = |[vertex, path, on_path]: [&str; 3]| SeparatorRow {
        vertex: rank(&graph, vertex),
        path: path.parse().unwrap(),
        on_path: on_path == "1",
    };
    let rows: Vec<_> = records(rows).map(row).collect();
    separator(&graph, &rows, length(&graph, diameter), Some(length(&graph, 2)))
}

#[test]
fn an_honest_result_passes() {
    let expected = Separator { paths: 2, removed: 5, ball_radius: length(&graph(LADDER), 1.5) };
    assert_eq!(check(LADDER, "h 1 1, b 0 1, f 0 0, c 0 1, a 0 1", "9"), Ok(expected));
}

#[test]
fn forgeries_are_named() {
    for (rows, diameter, words) in [
        ("? 0 1", "9", "only 9 vertices"),
        ("a 0 1, a 1 1", "9", "vertex a is listed more than once"),
        ("a 0 1, b 4294967295 0", "9", "vertex b is in the ball of path 4294967295, but no vertex"),
        ("a 0 1, c 0 1", "9", "path 0 is not a shortest path: it breaks between vertices a and c"),
        ("a 0 1, b 0 1, c 0 1, f 0 1", "9", "path 0 is not a shortest path: it breaks"),
        ("a 0 1, b 0 1, c 0 1", "0.4", "path 0 has length 2, more than four times the diameter"),
        ("a 0 1, e 0 1, f 0 1, g 0 1, c 0 1", "9", "length 5, but its ends a and c are 2 apart"),
        ("a 0 1, d 0 0", "9", "vertex d is 3 from path 0, more than the ball radius 2"),
        ("a 0 1, x 0 0", "9", "vertex x is in the ball of path 0, but in another component"),
        ("", "3.5", "vertex c is not separated: it still has 8 of the 9 vertices within 3.5"),
    ] {
        assert_rejected(check(LADDER, rows, diameter), words);
    }
}

#[test]
fn a_path_may_go_round_earlier_paths_only() {
    let detour = "a 1 1, e 1 1, f 1 1, g 1 1, c 1 1";
    assert!(check(LADDER, &format!("{detour}, b 0 1"), "9").is_ok());
    assert_rejected(check(LADDER, &format!("{detour}, b 2 1"), "9"), "path 1 is not a shortest");
}

#[test]
fn a_ball_may_reach_across_earlier_paths() {
    assert!(check(LADDER, "b 0 1, a 1 1, c 1 0", "9").is_ok());
}

#[test]
fn hops_order_a_path_of_zero_lengths() {
    assert!(check("c a 0, a d 0, d b 0", "a 0 1, b 0 1, c 0 1, d 0 1", "1").is_ok());
}

#[test]
fn a_grid_is_separated_up_to_the_exact_distance() {
    // Around the middle of this grid, 46 is the first radius to hold more than 7/8 of it.
    let graph = grid(61);
    assert!(separator(&graph, &[], length(&graph, 45), None).is_ok());
    assert_rejected(separator(&graph, &[], length(&graph, 46), None), "is not separated");
}

#[test]
fn a_large_grid_takes_few_sweeps() {
    let graph = grid(301);
    assert!(separator(&graph, &[], length(&graph, 180), None).is_ok());
    assert_rejected(separator(&graph, &[], length(&graph, 240), None), "is not separated");
}

#[test]
fn many_paths_and_bunched_distances_take_little_time() {
    let leaves = 200_000;
    let star = Graph::from_edges(leaves + 1, (0..leaves).map(|leaf| (leaf, leaves, 2))).unwrap();
    let row = |path| SeparatorRow { vertex: Rank::new(path), path, on_path: true };
    let rows: Vec<_> = (0..leaves / 10).map(row).collect();
    assert_eq!(separator(&star, &rows, length(&star, 1), None).unwrap().paths, rows.len());
}

fn is_separated(graph: &Graph, rows: &[SeparatorRow], diameter: Length) -> bool {
    let is_left = |vertex| rows.iter().all(|row| row.vertex != vertex);
    let distance = all_pairs(graph, |a, b, length| (is_left(a) && is_left(b)).then_some(length));
    let ball = |centre| graph.ranks().filter(|&v| distance(centre, v) <= diameter).count();
    graph.ranks().all(|v| !is_left(v) || 8 * ball(v) <= 7 * graph.vertex_count())
}

fn permutations(vertices: &[Rank]) -> Vec<Vec<Rank>> {
    vertices.iter().fold(vec![Vec::new()], |orders, &vertex| {
        let insertions = |order: Vec<Rank>| {
            (0..=order.len()).map(move |at| [&order[..at], &[vertex], &order[at..]].concat())
        };
        orders.into_iter().flat_map(insertions).collect()
    })
}

/// Parts (a) and (b) of the definition, with paths judged as if each edge were `hop` longer.
fn has_valid_paths(
    graph: &Graph,
    rows: &[SeparatorRow],
    [diameter, radius, hop]: [Length; 3],
) -> bool {
    let whole = all_pairs(graph, |_, _, length| Some(length));
    rows.iter().all(|member| {
        let on_path = rows.iter().filter(|row| row.path == member.path && row.on_path);
        let on_path: Vec<_> = on_path.map(|row| row.vertex).collect();
        let is_left = |v| rows.iter().all(|row| row.vertex != v || row.path >= member.path);
        let left = all_pairs(graph, |a, b, len| (is_left(a) && is_left(b)).then_some(len + hop));
        let is_shortest = |order: &Vec<Rank>| {
            let steps = order.windows(2).map(|step| graph.length(step[0], step[1]));
            let hops = order.len() - 1;
            steps.sum::<Option<Length>>().is_some_and(|length| {
                length <= diameter * 4 && length + hop * hops as u64 == left(order[0], order[hops])
            })
        };
        on_path.iter().any(|&vertex| whole(vertex, member.vertex) <= radius)
            && permutations(&on_path).iter().any(is_shortest)
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn separation_agrees_with_all_pairs(
        graph in graphs(24, 0),
        removed in 0..3_usize,
        diameter in 0..9,
    ) {
        let row = |vertex: Rank| SeparatorRow { vertex, path: vertex.get(), on_path: true };
        let rows: Vec<_> = graph.ranks().take(removed).map(row).collect();
        let diameter = length(&graph, diameter);
        let verdict = separator(&graph, &rows, diameter, None);
        prop_assert_eq!(verdict.is_ok(), is_separated(&graph, &rows, diameter));
    }

    #[test]
    fn the_verdict_is_that_of_the_definition(
        graph in prop_oneof![graphs(6, 0), graphs(6, 1)],
        roles in vec(weighted(0.7, (0..2_u32, prop::bool::weighted(0.8))), 6),
        diameter in 1..4,
        radius in 0..6,
    ) {
        let row = |(vertex, role): (Rank, Option<_>)| {
            role.map(|(path, on_path)| SeparatorRow { vertex, path, on_path })
        };
        let rows: Vec<_> = graph.ranks().zip(roles).filter_map(row).collect();
        let (diameter, radius) = (length(&graph, diameter), length(&graph, radius));
        let holds = |hop| {
            is_separated(&graph, &rows, diameter)
                && has_valid_paths(&graph, &rows, [diameter, radius, Length::from_ticks(hop)])
        };
        match separator(&graph, &rows, diameter, Some(radius)) {
            Ok(_) => prop_assert!(holds(0)),
            Err(fault) => prop_assert!(!holds(graph.has_zero_length().into()), "{fault}"),
        }
    }
}
