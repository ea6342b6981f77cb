//! Counts the rounds of one aggregation and of one subtree sum, each with the planting of its tree,
//! on paths, stars and random trees of 2¹⁰ to 2¹⁸ vertices.
//!
//!     cargo bench --bench tree_rounds

use std::error::Error;
use std::sync::Arc;

use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::Network;
use lowdiam_algorithms::primitives::{subtree_sums, sum};
use lowdiam_graph::{Graph, Rank};
use lowdiam_node::{Actors, Costs, Model, Placement, Setup, Slice, ThreadLink, add};
use tokio_util::sync::CancellationToken;

/// The costs of an aggregation and of a subtree sum, on the tree in which `parents[v] <= v`.
fn costs(parents: &[u32], model: Model) -> Result<[Costs; 2], Box<dyn Error>> {
    let edges = (0..).zip(parents).map(|(child, &parent)| (child, parent, 1));
    let graph = Graph::from_edges(parents.len() as u32, edges)?;
    let slice = Slice::of(&graph, Arc::new(Placement::new(&vec![0; parents.len()], 1)), 0);
    let link = Box::new(ThreadLink::mesh(1).remove(0));
    let mut net = Actors::new(Setup { slice, model, link, cancel: CancellationToken::new() })?;

    let trees = net.plant(|v| Some(Rank::new(parents[v.rank().index()])))?;
    let planting = net.take_costs();
    sum(&mut net, &trees, |_| 1)?;
    let aggregation = net.take_costs();
    subtree_sums(&mut net, &trees, |_| 1)?;
    Ok([aggregation, net.take_costs()].map(|costs| add::in_turn(planting, costs)))
}

fn main() -> Result<(), Box<dyn Error>> {
    let draw = Draws::new(0, 0).step();
    let shapes: [(&str, &dyn Fn(u32) -> u32); 3] = [
        ("path", &|vertex| vertex.saturating_sub(1)),
        ("star", &|_| 0),
        ("random", &|vertex| (draw.uniform(Rank::new(vertex)) * f64::from(vertex)) as u32),
    ];
    println!(
        "tree\tlog2_n\thybrid_sum\thybrid_subtree\tcapacity\tbacklog\tcongest_sum\tcongest_subtree"
    );
    for (name, parent) in shapes {
        for log_n in (10..=18).step_by(2) {
            let parents: Vec<u32> = (0..1 << log_n).map(parent).collect();
            let hybrid = costs(&parents, Model::default())?;
            let [sum, subtree] = hybrid.map(|costs| costs.rounds);
            let capacity = Model::default().global_capacity(1 << log_n);
            let backlog = hybrid[0].peak_global_backlog.max(hybrid[1].peak_global_backlog);
            let [slow_sum, slow_subtree] =
                costs(&parents, Model::Congest)?.map(|costs| costs.rounds);
            println!(
                "{name}\t{log_n}\t{sum}\t{subtree}\t{capacity}\t{backlog}\t{slow_sum}\t{slow_subtree}"
            );
        }
    }
    Ok(())
}
