//! Trees and spanners on actors: the direct engine's results, at true costs.

mod rounds;
mod values;

use lowdiam_algorithms::metric::{Plan, State};
use lowdiam_graph::{Graph, Rank};
use lowdiam_node::{Actors, Costs, Model, Placement, RunError, add};

use crate::shards::{on_threads, setups};

/// What `script` gives on each shard, with the shard's ranks, which it is handed; and the costs of all.
fn run<T: Send>(
    graph: &Graph,
    model: Model,
    placement: Placement,
    script: impl Fn(&mut Actors, &[Rank]) -> Result<T, RunError> + Sync,
) -> (Vec<(Vec<Rank>, T)>, Costs) {
    let shares = on_threads(setups(graph, model, placement), |setup| {
        let ranks = setup.slice.ranks().to_vec();
        let mut actors = Actors::new(setup).unwrap();
        let output = script(&mut actors, &ranks).unwrap();
        ((ranks, output), actors.take_costs())
    });
    let (shares, costs): (Vec<_>, Vec<_>) = shares.into_iter().unzip();
    (shares, costs.into_iter().fold(Costs::default(), add::side_by_side))
}

/// The state that `plan` leaves, by rank, and its costs.
fn run_plan(
    graph: &Graph,
    model: Model,
    placement: Placement,
    plan: Plan,
    seed: u64,
) -> (State, Costs) {
    let (shares, costs) = run(graph, model, placement, |net, _| plan.run(net, seed));
    let mut state = State::default();
    shares.into_iter().for_each(|(ranks, slice)| state.place(slice, &ranks, graph.vertex_count()));
    (state, costs)
}
