//! How the rounds and messages of embeddings and spanners grow.

use lowdiam_algorithms::metric::network::{ListNetwork, Order};
use lowdiam_algorithms::metric::{DEFAULT_EPSILON, Plan};
use lowdiam_algorithms::network::Network;
use lowdiam_graph::Graph;
use lowdiam_graph::generate::{Kind, generate};
use lowdiam_node::{Costs, Model};

use super::{run, run_plan};
use crate::inputs::path;
use crate::shards::one_shard;

fn costs(graph: &Graph, plan: Plan, seed: u64) -> Costs {
    run_plan(graph, Model::Congest, one_shard(graph), plan, seed).1
}

/// The rounds of both embeddings on a light path with heavy edges to a hub, summed over seeds.
fn rounds_around_a_hub(vertices: u32) -> (u64, u64) {
    let path = (2..vertices).map(|v| (v - 1, v, 1));
    let spokes = (1..vertices).map(|v| (0, v, u64::from(vertices)));
    let graph = Graph::from_edges(vertices, path.chain(spokes)).unwrap();
    let rounds = |seed| {
        let plans = [Plan::frt(seed), Plan::skeleton_frt(&graph, DEFAULT_EPSILON, seed)];
        plans.map(|plan| costs(&graph, plan, seed).rounds)
    };
    (0..2).map(rounds).fold((0, 0), |sums, [plain, skeleton]| (sums.0 + plain, sums.1 + skeleton))
}

#[test]
fn a_skeleton_saves_rounds_where_shortest_paths_have_many_hops() {
    let (small, large) = (rounds_around_a_hub(1 << 8), rounds_around_a_hub(1 << 12));
    assert!(large.0 >= 10 * small.0 && large.1 <= 7 * small.1, "{small:?} and then {large:?}");
    assert!(2 * large.1 <= large.0, "{large:?}");
}

#[test]
fn lists_on_a_weighted_grid_send_about_ln_n_messages_an_arc() {
    let graph = generate(&Kind::Grid { rows: 50, columns: 50 }, Some(1..=100), 0).unwrap().graph;
    let costs = costs(&graph, Plan::frt(0), 0);
    assert!(costs.local_messages <= 10 * 2 * graph.edge_count() as u64, "{costs:?}");
    assert!(costs.rounds <= 8 * 100, "{costs:?}");
}

#[test]
fn a_spanner_takes_one_round_an_iteration() {
    let graph = generate(&Kind::Expander { vertices: 500, degree: 20 }, None, 0).unwrap().graph;
    for (stretch, iterations) in [(1, 1), (3, 2), (6, 3)] {
        let costs = costs(&graph, Plan::spanner(&graph, stretch.into()), 0);
        assert_eq!(costs.rounds, iterations);
        assert!(costs.local_messages <= iterations * 2 * graph.edge_count() as u64, "{costs:?}");
    }
}

#[test]
fn a_broadcast_is_pipelined() {
    let (vertices, each) = (200, 50);
    let graph = path(vertices, |_| 1);
    let (shares, costs) = run(&graph, Model::Congest, one_shard(&graph), |net, _| {
        let parents = net.breadth_first(Order::new(0))?;
        let tree = net.take_costs();
        let is_terminal = net.local(|v| [0, vertices - 1].contains(&v.rank().get()));
        let items = net.lists(|_| Vec::from_iter(0..each));
        net.broadcast(&parents, &is_terminal, &items, |_, all| all.to_vec())?;
        Ok(tree)
    });
    let (edges, tree) = (u64::from(vertices - 1), shares[0].1);
    assert!(tree.rounds <= edges + 1, "{tree:?}");
    assert!((edges + 2 * each..=2 * (edges + 2 * each)).contains(&costs.rounds), "{costs:?}");
    assert_eq!(costs.local_messages, 3 * each * edges);
}
