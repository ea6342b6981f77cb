//! A vertex's places in the trees, and the round in which it takes a new one.

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Rank;

use crate::SendError;
use crate::protocols::{Protocol, Turn};

/// A vertex's neighbours in all the trees that it is in, each after the cluster whose tree it is.
/// It is always in the tree of the cluster that it founded, as the root.
#[derive(Default)]
pub(super) struct Stations {
    parents: Vec<(Rank, Rank)>,
    children: Vec<(Rank, Rank)>,
}

impl Stations {
    pub fn parent(&self, cluster: Rank) -> Option<Rank> {
        of(&self.parents, cluster).next()
    }

    pub fn child_count(&self, cluster: Rank) -> usize {
        of(&self.children, cluster).count()
    }

    pub fn tell_children(
        &self,
        cluster: Rank,
        content: impl Payload,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        of(&self.children, cluster).try_for_each(|child| turn.send_local(child, content))
    }
}

fn of(neighbours: &[(Rank, Rank)], cluster: Rank) -> impl Iterator<Item = Rank> {
    neighbours.iter().filter(move |&&(tree, _)| tree == cluster).map(|&(_, neighbour)| neighbour)
}

/// One round in which each vertex that joins a tree tells its parent.
pub(super) struct Graft;

impl Protocol for Graft {
    /// The stations, and the cluster and parent that the vertex has yet to join.
    type State = (Stations, Option<(Rank, Rank)>);

    fn starts(&self, (_, branch): &Self::State) -> bool {
        branch.is_some()
    }

    fn turn(
        &self,
        (stations, branch): &mut Self::State,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let children = turn.inbox().iter().map(|message| (message.read(), message.origin()));
        stations.children.extend(children);
        match branch.take() {
            Some((cluster, parent))
                if cluster != turn.rank() && stations.parent(cluster).is_none() =>
            {
                stations.parents.push((cluster, parent));
                turn.send_local(parent, cluster)
            }
            _ => Ok(()),
        }
    }
}
