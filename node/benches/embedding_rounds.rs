//! Counts the CONGEST rounds of both tree embeddings where shortest paths have many hops and the
//! diameter is 2: on a path of light edges, each of whose vertices has a heavy edge to one hub.
//!
//!     cargo bench --bench embedding_rounds

use std::error::Error;
use std::sync::Arc;

use lowdiam_algorithms::metric::{DEFAULT_EPSILON, Plan};
use lowdiam_graph::Graph;
use lowdiam_node::{Actors, Costs, Model, Placement, Setup, Slice, ThreadLink};
use tokio_util::sync::CancellationToken;

const SEEDS: u64 = 8;

fn costs(graph: &Graph, plan: Plan, seed: u64) -> Result<Costs, Box<dyn Error>> {
    let slice = Slice::of(graph, Arc::new(Placement::new(&vec![0; graph.vertex_count()], 1)), 0);
    let (link, cancel) = (Box::new(ThreadLink::mesh(1).remove(0)), CancellationToken::new());
    let mut net = Actors::new(Setup { slice, model: Model::Congest, link, cancel })?;
    plan.run(&mut net, seed)?;
    Ok(net.take_costs())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("log2_n\tfrt_rounds\tfrt_messages\tskeleton_rounds\tskeleton_messages");
    for log_n in [6, 7, 8, 9, 10, 12, 14] {
        let vertices = 1_u32 << log_n;
        let path = (2..vertices).map(|v| (v - 1, v, 1));
        let spokes = (1..vertices).map(|v| (0, v, u64::from(vertices)));
        let graph = Graph::from_edges(vertices, path.chain(spokes))?;
        let mut totals = [[0; 2]; 2];
        for seed in 0..SEEDS {
            let plans = [Plan::frt(seed), Plan::skeleton_frt(&graph, DEFAULT_EPSILON, seed)];
            for (plan, [rounds, messages]) in plans.into_iter().zip(&mut totals) {
                let costs = costs(&graph, plan, seed)?;
                (*rounds, *messages) = (*rounds + costs.rounds, *messages + costs.local_messages);
            }
        }
        let means = totals.as_flattened().iter().map(|total| (total / SEEDS).to_string());
        println!("{log_n}\t{}", Vec::from_iter(means).join("\t"));
    }
    Ok(())
}
