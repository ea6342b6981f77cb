//! How round counts grow. These are bounds, never exact counts.

use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::{Network, Search, Vertex};
use lowdiam_algorithms::primitives::{subtree_sums, sum};
use lowdiam_graph::{Graph, Length, Rank};
use lowdiam_node::{Costs, Model};
use proptest::prelude::*;

use crate::inputs::{config, inputs, path};
use crate::shards::{HYBRID, one_shard, run};

const SIZES: [u32; 3] = [1 << 10, 1 << 12, 1 << 14];

/// The constant in the O(log n) of a search.
const SEARCH_ROUNDS_PER_BIT: u64 = 8;

/// A number below `bound` that looks random.
fn scattered(vertex: u32, bound: u32) -> u32 {
    (Draws::new(1, 0).step().word(Rank::new(vertex)) % u64::from(bound)) as u32
}

/// The costs of planting a tree with root 0, one aggregation and one subtree sum.
fn tree_costs(vertices: u32, model: Model, parent: fn(u32) -> u32) -> Costs {
    let graph = Graph::from_edges(vertices, (1..vertices).map(|v| (parent(v), v, 1))).unwrap();
    let (sizes, costs) = run(&graph, model, one_shard(&graph), |net| {
        let trees = net.plant(|v| match v.rank().get() {
            0 => Some(v.rank()),
            v => Some(Rank::new(parent(v))),
        })?;
        let (all, below) = (sum(net, &trees, |_| 1)?, subtree_sums(net, &trees, |_| 1)?);
        Ok(net.local(|v| (all[v], below[v])))
    });
    assert!(sizes.iter().all(|&(all, _)| all == Some(vertices.into())));
    assert_eq!(sizes[0].1, Some(vertices.into()));
    costs
}

#[test]
fn hybrid_rounds_on_a_path_grow_like_log_n() {
    let rounds = SIZES.map(|n| tree_costs(n, HYBRID, |v| v - 1).rounds);
    assert!(rounds[2] <= 2 * rounds[0], "{rounds:?}");
    for (n, rounds) in SIZES.into_iter().zip(rounds) {
        assert!(rounds <= 24 * u64::from(n.ilog2()), "{rounds} rounds on {n} vertices");
    }
}

#[test]
fn congest_rounds_on_a_path_grow_like_n() {
    for n in SIZES {
        let rounds = tree_costs(n, Model::Congest, |v| v - 1).rounds;
        assert!((1..=5).contains(&(rounds / u64::from(n))), "{rounds} rounds on {n} vertices");
    }
}

#[test]
fn a_star_and_a_random_tree_cost_about_what_a_path_does() {
    for n in SIZES {
        let on_path = tree_costs(n, HYBRID, |v| v - 1);
        let on_star = tree_costs(n, HYBRID, |_| 0);
        let on_random = tree_costs(n, HYBRID, |v| scattered(v, v));
        for (shape, costs) in [("path", on_path), ("star", on_star), ("random tree", on_random)] {
            let case = format!("a {shape} of {n}: {costs:?}; a path takes {}", on_path.rounds);
            assert!(costs.rounds <= 2 * on_path.rounds, "{case}");
            assert!(costs.peak_global_backlog <= 3 * HYBRID.global_capacity(n), "{case}");
        }
    }
}

fn check_search(graph: &Graph, delay: impl Fn(u32) -> Option<Length> + Sync) {
    let log_n = u64::from(graph.vertex_count().ilog2()) + 1;
    for model in [HYBRID, Model::Congest] {
        let search = Search::delayed(|v: Vertex| delay(v.rank().get()));
        let (labels, costs) = run(graph, model, one_shard(graph), |net| net.search(search));
        let reached = labels.iter().filter(|label| label.is_reached());
        let hops = reached.map(|label| u64::from(label.hops)).max().unwrap();
        let allowed = hops..=8 * hops + SEARCH_ROUNDS_PER_BIT * log_n;
        assert!(allowed.contains(&costs.rounds), "{} rounds for {hops} hops", costs.rounds);
    }
}

fn from_first(vertex: u32) -> Option<Length> {
    (vertex == 0).then_some(Length::ZERO)
}

#[test]
fn a_search_is_not_held_up_by_one_huge_edge() {
    for huge in [0, 1, 500, 999] {
        check_search(&path(1000, |v| if v == huge { 1 << 40 } else { 1 }), from_first);
    }
    let spokes = (1..2000).map(|v| (0, v, if v == 1 { 1 << 40 } else { 1 }));
    check_search(&Graph::from_edges(2001, spokes.chain([(1, 2000, 1)])).unwrap(), from_first);
}

#[test]
fn a_search_is_not_held_up_by_late_sources() {
    let late = |v: u32| v.is_multiple_of(10).then_some(Length::from_ticks(1 << 50));
    check_search(&path(1000, |_| 1), late);
}

#[test]
fn a_search_of_a_grid_takes_rounds_in_proportion_to_its_hops() {
    let (side, vertices) = (40_u32, 1600_u32);
    let across = (0..vertices).filter(|v| v % side > 0).map(|v| (v - 1, v));
    let ends = across.chain((side..vertices).map(|v| (v - side, v)));
    let edges = ends.map(|(a, b)| (a, b, 1 << scattered(a * vertices + b, 20)));
    check_search(&Graph::from_edges(vertices, edges).unwrap(), from_first);
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn any_search_takes_rounds_in_proportion_to_its_hops(input in inputs()) {
        check_search(&input.graph(), from_first);
    }
}

#[test]
fn a_search_of_a_weighted_grid_sends_about_one_message_an_arc() {
    let kind = lowdiam_graph::generate::Kind::Grid { rows: 200, columns: 200 };
    let graph = lowdiam_graph::generate::generate(&kind, Some(1..=100), 0).unwrap().graph;
    let search = Search::delayed(|v: Vertex| (v.rank().get() == 0).then_some(Length::ZERO));
    let (_, costs) = run(&graph, Model::Congest, one_shard(&graph), |net| net.search(search));
    assert!(costs.local_messages <= 3 * graph.edge_count() as u64, "{costs:?}");
}
