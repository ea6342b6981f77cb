//! Runs one script on every shard of a graph, each on a thread of its own.

use std::sync::Arc;
use std::thread;

use lowdiam_algorithms::network::{Column, Value};
use lowdiam_graph::Graph;
use lowdiam_node::{Actors, Costs, Model, Placement, RunError, Setup, Slice, ThreadLink, add};
use tokio_util::sync::CancellationToken;

pub const HYBRID: Model = Model::Hybrid { capacity_factor: 1.0 };

/// HYBRID with one global message a round.
pub const NARROW: Model = Model::Hybrid { capacity_factor: 1e-9 };

/// The shards of `graph`, linked to each other and sharing one token.
pub fn setups(graph: &Graph, model: Model, placement: Placement) -> Vec<Setup> {
    let (placement, cancel) = (Arc::new(placement), CancellationToken::new());
    let setup = |(shard, link)| Setup {
        slice: Slice::of(graph, Arc::clone(&placement), shard),
        model,
        link: Box::new(link),
        cancel: cancel.clone(),
    };
    ThreadLink::mesh(placement.shards()).into_iter().enumerate().map(setup).collect()
}

/// What `work` returns on each shard.
pub fn on_threads<T: Send>(setups: Vec<Setup>, work: impl Fn(Setup) -> T + Sync) -> Vec<T> {
    thread::scope(|scope| {
        let threads = Vec::from_iter(setups.into_iter().map(|setup| scope.spawn(|| work(setup))));
        threads.into_iter().map(|thread| thread.join().expect("a shard panicked")).collect()
    })
}

/// The values that `script` gives, by rank, and its costs.
pub fn run<T: Value>(
    graph: &Graph,
    model: Model,
    placement: Placement,
    script: impl Fn(&mut Actors) -> Result<Column<T>, RunError> + Sync,
) -> (Vec<T>, Costs) {
    let shares = on_threads(setups(graph, model, placement), |setup| {
        let ranks = setup.slice.ranks().to_vec();
        let mut actors = Actors::new(setup).unwrap();
        let values = script(&mut actors).unwrap().into_slots(ranks.len());
        (ranks, values, actors.take_costs())
    });
    let clocks = Vec::from_iter(shares.iter().map(|(.., its)| (its.rounds, its.control_steps)));
    assert!(clocks.iter().all(|&clock| clock == clocks[0]), "shards are out of step: {clocks:?}");

    let (mut all, mut costs) = (vec![T::default(); graph.vertex_count()], Costs::default());
    for (ranks, values, share) in shares {
        ranks.iter().zip(values).for_each(|(rank, value)| all[rank.index()] = value);
        costs = add::side_by_side(costs, share);
    }
    (all, costs)
}

/// All of `graph` on one shard.
pub fn one_shard(graph: &Graph) -> Placement {
    Placement::new(&vec![0; graph.vertex_count()], 1)
}
