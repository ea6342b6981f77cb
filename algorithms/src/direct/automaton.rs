//! Repeated exchanges, at the cost of what changes.

use lowdiam_graph::{Edge, Graph};

use super::at;
use super::parallel::map_stretches;
use crate::network::{Value, Vertex};

/// [`Network::iterate`](crate::network::Network::iterate), on values by rank.
pub(super) fn run<M: Value + Eq>(
    graph: &Graph,
    values: &mut [M],
    rounds: u32,
    step: &(impl Fn(Vertex, M, &[(Edge, M)]) -> M + Sync),
) {
    let mut due: Vec<u32> = (0..values.len() as u32).collect();
    let mut is_due = vec![false; values.len()];
    for _ in 0..rounds {
        let changes = map_stretches(due.len(), &|places| {
            let mut heard = Vec::new();
            let change = |&slot: &u32| {
                let (v, own) = (at(slot as usize), values[slot as usize]);
                let with_value = |edge: Edge| (edge, values[edge.neighbour.index()]);
                heard.clear();
                heard.extend(graph.neighbours(v.rank()).map(with_value));
                Some((v.rank(), step(v, own, &heard))).filter(|&(_, new)| new != own)
            };
            Vec::from_iter(due[places].iter().filter_map(change))
        });
        due.drain(..).for_each(|slot| is_due[slot as usize] = false);
        for (vertex, value) in changes.flatten() {
            values[vertex.index()] = value;
            let near = graph.neighbours(vertex).map(|edge| edge.neighbour).chain([vertex]);
            let new = near.filter(|near| !std::mem::replace(&mut is_due[near.index()], true));
            due.extend(new.map(|near| near.get()));
        }
    }
}
