//! Vertex programs of your own.

use crate::{Costs, Error, Graph, Options, SendError, Vertex};

/// The end of a vertex program's run.
#[derive(Debug)]
#[non_exhaustive]
pub struct Simulation<T> {
    /// What each vertex returned, by rank.
    pub outputs: Vec<T>,
    /// Rounds and messages. The rounds are those up to the last in which any vertex had a turn.
    pub costs: Costs,
}

/// Runs `program` on every vertex, each as a tokio task, until no message is under way and no alarm
/// is set. The runtime enforces the limits of the model, as [`Vertex`] describes, and counts.
///
/// Outputs and costs do not depend on the number of threads, as long as vertices share no state.
/// A program should await nothing but [`Vertex::next_round`]: a round waits for all its turns.
///
/// ```
/// # let mut path = lowdiam::GraphBuilder::new();
/// # (0..9).try_for_each(|v| path.add_edge(v, v + 1, 1.0))?;
/// # let path = path.build()?;
/// // Each vertex of a path of ten learns its number of hops from vertex 0.
/// let flood = lowdiam::simulate(&path, &lowdiam::Options::new(), async |mut vertex| {
///     if vertex.rank() != 0 && vertex.next_round().await.is_none() {
///         return Ok(None);
///     }
///     for neighbour in vertex.neighbours() {
///         vertex.send_local(neighbour.rank, &[])?;
///     }
///     Ok(Some(vertex.round()))
/// })?;
/// assert_eq!(flood.outputs[9], Some(9));
/// assert_eq!((flood.costs.rounds, flood.costs.local_messages), (10, 18));
/// # Ok::<(), lowdiam::Error>(())
/// ```
pub fn simulate<T, F>(
    graph: &Graph,
    options: &Options,
    program: impl Fn(Vertex) -> F + Sync,
) -> Result<Simulation<T>, Error>
where
    T: Send + 'static,
    F: Future<Output = Result<T, SendError>> + 'static,
{
    let (model, threads) = (options.limits(), options.threads_for(graph));
    let (outputs, costs) =
        lowdiam_coordinator::simulate(&graph.0, model, threads, options.round_limit, program)
            .map_err(Error::of_job)?;
    Ok(Simulation { outputs, costs })
}
