//! Connected components, by Borůvka's algorithm.

use lowdiam_graph::{Edge, Length, Rank};

use super::{minimum, paths_to};
use crate::network::{Column, Network, Parts, Vertex};

/// A vertex's place in its component.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    /// The least rank in the component.
    pub leader: Rank,
    /// The vertex's parent in a minimum spanning tree of the component.
    pub parent: Rank,
}

/// An edge as its length, its lower end and its higher end. No two edges compare equal.
type Key = (Length, Rank, Rank);

const NO_EDGE: Key = (Length::INFINITE, Rank::NONE, Rank::NONE);

/// The connected components of each part, with a minimum spanning tree of each.
///
/// Every tree hooks onto another by its lightest edge, which at least halves their number. So this
/// takes O(log n) tree operations and exchanges, and draws no random number.
pub fn components<N: Network>(
    net: &mut N,
    parts: impl Parts,
) -> Result<Column<Option<Member>>, N::Error> {
    let mut parents = net.local(|v| parts.of(v).map(|_| v.rank()));
    loop {
        let trees = net.plant(|v| parents[v])?;
        let leaders = minimum(net, &trees, Vertex::rank)?;
        let exits = net.exchange(
            |v| parts.of(v).zip(leaders[v]),
            |v, heard| {
                let (part, leader) = parts.of(v).zip(leaders[v])?;
                let foreign = heard.iter().filter(|(_, its)| its.0 == part && its.1 != leader);
                foreign.map(|&(edge, _)| key(v, edge)).min()
            },
        )?;
        if net.count(|v| exits[v].is_some())? == 0 {
            let member = |(leader, parent)| Member { leader, parent };
            return Ok(net.local(|v| leaders[v].zip(parents[v]).map(member)));
        }
        let lightest = minimum(net, &trees, |v| exits[v].unwrap_or(NO_EDGE))?;
        let hooks = net.local(|v| {
            let (_, low, high) = exits[v].filter(|&exit| lightest[v] == Some(exit))?;
            Some(if low == v.rank() { high } else { low })
        });
        parents = hook(net, &trees, &parents, &hooks)?;
    }
}

fn key(vertex: Vertex, edge: Edge) -> Key {
    (edge.length, vertex.rank().min(edge.neighbour), vertex.rank().max(edge.neighbour))
}

/// Makes the one vertex with a hook its tree's root, and hangs it from the neighbour it names.
/// Where two vertices name each other, the lower stays a root.
fn hook<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    parents: &Column<Option<Rank>>,
    hooks: &Column<Option<Rank>>,
) -> Result<Column<Option<Rank>>, N::Error> {
    let is_reversed = paths_to(net, trees, |v| hooks[v].is_some())?;
    net.exchange(
        |v| parents[v].filter(|_| is_reversed[v]).map(|up| (up, hooks[v].unwrap_or(Rank::NONE))),
        |v, heard| match hooks[v] {
            Some(target) => {
                let is_mutual = |(edge, (_, its_hook)): &(Edge, (Rank, Rank))| {
                    edge.neighbour == target && *its_hook == v.rank()
                };
                Some(if heard.iter().any(is_mutual) { target.min(v.rank()) } else { target })
            }
            None => {
                let child = heard.iter().find(|(_, (its_parent, _))| *its_parent == v.rank());
                child.map(|(edge, _)| edge.neighbour).or(parents[v])
            }
        },
    )
}
