//! Writes out the tree that the vertices' centres describe.
//!
//! Vertices that agree on their centres from some level up are a cluster. A cluster becomes a node
//! on the level at which it splits, so there are fewer inner nodes than vertices. The edge between
//! two nodes is as long as the shortest way from the one's centre to the other's that a member
//! knows of. So every edge stands for a way in the graph, and no distance is shortened.

use lowdiam_graph::{Graph, Length, Rank};

use super::frt::Centre;
use super::network::Lists;
use super::{Malformed, Node, Tree};
use crate::direct::at;

/// A vertex on its way down the levels.
struct Member<'a> {
    vertex: Rank,
    /// Its centre on the current level.
    centre: Centre,
    below: &'a [Centre],
    /// The length of its way to the centre of the last node above it.
    walk_up: Length,
}

impl Member<'_> {
    fn go_below(&mut self, level: u8) {
        if self.centre.level == level
            && let Some((&centre, below)) = self.below.split_last()
        {
            (self.centre, self.below) = (centre, below);
        }
    }
}

pub(super) fn tree(graph: &Graph, centres: &Lists<Centre>) -> Result<Tree, Malformed> {
    let member = |vertex: Rank| {
        let list = &centres[at(vertex.index())];
        let is_sound = list.first().is_some_and(|lowest| lowest.level == 0)
            && list.is_sorted_by(|lower, higher| lower.level < higher.level)
            && list.iter().all(|centre| centre.vertex.index() < graph.vertex_count());
        let (&centre, below) =
            list.split_last().filter(|_| is_sound).ok_or(Malformed::Centres { vertex })?;
        Ok(Member { vertex, centre, below, walk_up: Length::ZERO })
    };
    let mut members = graph.ranks().map(member).collect::<Result<Vec<_>, Malformed>>()?;
    let mut nodes = Vec::from_iter(graph.ranks().map(|vertex| Node {
        parent: vertex.get(),
        length: Length::ZERO,
        centre: Some(vertex),
    }));
    for component in clusters(&mut members) {
        hang(component, None, &mut nodes);
    }
    // A way may double back, but there is always a path that takes no edge twice.
    nodes.iter_mut().for_each(|node| node.length = node.length.min(graph.total_length()));
    Tree::new(graph, nodes)
}

fn clusters<'m, 'a>(members: &'m mut [Member<'a>]) -> impl Iterator<Item = &'m mut [Member<'a>]> {
    members.sort_unstable_by_key(|member| member.centre.vertex);
    members.chunk_by_mut(|one, other| one.centre.vertex == other.centre.vertex)
}

/// Adds the subtree of a `cluster` below `parent`. Each call is for a lower level than its caller.
fn hang(cluster: &mut [Member<'_>], parent: Option<u32>, nodes: &mut Vec<Node>) {
    if let [leaf] = cluster {
        let node = &mut nodes[leaf.vertex.index()];
        (node.parent, node.length) = (parent.unwrap_or(node.parent), leaf.walk_up);
        return;
    }
    let level = descend_to_split(cluster);
    let number = nodes.len() as u32;
    let ways_up = cluster.iter().map(|member| member.centre.walk + member.walk_up);
    nodes.push(Node {
        parent: parent.unwrap_or(number),
        length: parent.and(ways_up.min()).unwrap_or_default(),
        centre: Some(cluster[0].centre.vertex),
    });
    for member in cluster.iter_mut() {
        member.walk_up = member.centre.walk;
        member.go_below(level);
    }
    match level {
        0 => cluster.chunks_mut(1).for_each(|leaf| hang(leaf, Some(number), nodes)),
        _ => clusters(cluster).for_each(|child| hang(child, Some(number), nodes)),
    }
}

/// Goes down to the lowest level on which the members are still one cluster, and returns it.
fn descend_to_split(cluster: &mut [Member<'_>]) -> u8 {
    loop {
        let level = cluster.iter().map(|member| member.centre.level).max().unwrap_or(0);
        let next = |member: &Member<'_>| {
            let lower = member.below.last().filter(|_| member.centre.level == level);
            lower.unwrap_or(&member.centre).vertex
        };
        if level == 0 || cluster.iter().any(|member| next(member) != next(&cluster[0])) {
            return level;
        }
        cluster.iter_mut().for_each(|member| member.go_below(level));
    }
}
