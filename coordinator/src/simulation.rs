//! Runs a user's own vertex program on threads of this process.

use std::thread;

use lowdiam_graph::Graph;
use lowdiam_node::{Costs, Model, Round, RunError, SendError, Vertex, add, run_program};
use tokio_util::sync::CancellationToken;

use crate::{JobError, workers};

/// Runs `program` on every vertex of `graph` until the network is quiet. Returns what each vertex
/// returned, by rank, and the costs.
pub fn simulate<T: Send + 'static, F: Future<Output = Result<T, SendError>> + 'static>(
    graph: &Graph,
    model: Model,
    threads: usize,
    round_limit: Option<Round>,
    program: impl Fn(Vertex) -> F + Sync,
) -> Result<(Vec<T>, Costs), JobError> {
    crate::job::validate_model(model)?;
    let (placement, setups) = workers::setups(graph, model, threads, &CancellationToken::new())?;
    let results: Vec<Result<_, JobError>> = thread::scope(|scope| {
        let program = &program;
        let start = |setup| {
            thread::Builder::new()
                .spawn_scoped(scope, move || run_program(setup, round_limit, program))
        };
        let shards: Vec<_> = setups.into_iter().map(start).collect();
        let finish =
            |(shard, thread): (usize, std::io::Result<thread::ScopedJoinHandle<'_, _>>)| {
                let result: Result<_, RunError> = thread
                    .map_err(RunError::Start)?
                    .join()
                    .map_err(|_| JobError::NoReply(shard))?;
                Ok(result?)
            };
        shards.into_iter().enumerate().map(finish).collect()
    });

    let (mut outputs, mut costs, mut errors) = (Vec::new(), Costs::default(), Vec::new());
    for (shard, result) in results.into_iter().enumerate() {
        match result {
            Ok((values, share)) => {
                outputs.extend(placement.ranks(shard).into_iter().zip(values));
                costs = add::side_by_side(costs, share);
            }
            Err(error) => errors.push(error),
        }
    }
    if let Some(error) = JobError::root_cause(errors) {
        return Err(error);
    }
    outputs.sort_by_key(|&(rank, _)| rank);
    Ok((outputs.into_iter().map(|(_, output)| output).collect(), costs))
}
