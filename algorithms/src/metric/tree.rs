//! The result of every algorithm that makes a tree.

use lowdiam_graph::{Graph, Length, Rank};

use super::{Malformed, Router};
use crate::check::metric::TreeRow;

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// The number of its parent. A root is its own.
    pub parent: u32,
    /// The length of the edge to its parent; zero at a root.
    pub length: Length,
    /// The vertex that it is, or that stands for it if it is an inner node. A table does not tell
    /// the latter.
    pub centre: Option<Rank>,
}

/// A forest over a graph's vertices, which answers distance queries.
///
/// The first nodes are the vertices, by rank. Any further ones are inner nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    vertices: usize,
    nodes: Vec<Node>,
    /// The number of edges above each node.
    levels: Vec<u32>,
    /// Their total length, in ticks.
    depths: Vec<u128>,
    /// The highest node of each node's heavy path. A way to the root meets at most log₂ n of those.
    tops: Vec<u32>,
}

impl Tree {
    /// The forest of these `nodes`, of which the first must be the vertices of `graph`.
    pub fn new(graph: &Graph, nodes: Vec<Node>) -> Result<Self, Malformed> {
        let vertices = graph.vertex_count();
        let is_placed = |v: &Rank| nodes.get(v.index()).is_some_and(|node| node.centre == Some(*v));
        if let Some(vertex) = graph.ranks().find(|v| !is_placed(v)) {
            return Err(Malformed::Vertex { vertex });
        }
        let dangles = |node: &Node| {
            node.parent as usize >= nodes.len()
                || node.centre.is_some_and(|c| c.index() >= vertices)
        };
        if let Some(node) = nodes.iter().position(dangles) {
            return Err(Malformed::Node { node: node as u64 });
        }

        let levels = levels(&nodes)?;
        let mut downwards = Vec::from_iter((0..nodes.len()).filter(|&node| levels[node] > 0));
        downwards.sort_unstable_by_key(|&node| levels[node]);
        let mut sizes = vec![1_usize; nodes.len()];
        for &node in downwards.iter().rev() {
            sizes[nodes[node].parent as usize] += sizes[node];
        }
        let (mut depths, mut tops) = (vec![0; nodes.len()], Vec::from_iter(0..nodes.len() as u32));
        for node in downwards {
            let parent = nodes[node].parent as usize;
            depths[node] = depths[parent] + u128::from(nodes[node].length.ticks());
            if 2 * sizes[node] > sizes[parent] {
                tops[node] = tops[parent];
            }
        }
        Ok(Self { vertices, nodes, levels, depths, tops })
    }

    /// The spanning forest in which each vertex has this `parent`: a neighbour, or itself.
    pub fn spanning(graph: &Graph, parent: impl Fn(Rank) -> Rank) -> Result<Self, Malformed> {
        let node = |from: Rank| {
            let to = parent(from);
            let length = if to == from { Some(Length::ZERO) } else { graph.length(from, to) };
            let length = length.ok_or(Malformed::NoEdge { from, to })?;
            Ok(Node { parent: to.get(), length, centre: Some(from) })
        };
        Self::new(graph, graph.ranks().map(node).collect::<Result<_, Malformed>>()?)
    }

    /// The forest that a table describes, with its nodes numbered anew.
    pub fn from_rows(graph: &Graph, rows: &[TreeRow]) -> Result<Self, Malformed> {
        let mut rows = rows.to_vec();
        rows.sort_unstable_by_key(|row| (row.vertex.unwrap_or(Rank::NONE), row.node));
        let mut numbers: Vec<(u64, u32)> = rows.iter().map(|row| row.node).zip(0..).collect();
        numbers.sort_unstable();
        if let Some(pair) = numbers.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Malformed::Node { node: pair[0].0 });
        }
        if let Some(vertex) = rows.get(graph.vertex_count()).and_then(|row| row.vertex) {
            return Err(Malformed::Vertex { vertex });
        }
        let node = |row: &TreeRow| {
            let place = numbers.binary_search_by_key(&row.parent, |&(node, _)| node);
            let (_, parent) = numbers[place.map_err(|_| Malformed::Node { node: row.node })?];
            Ok(Node { parent, length: row.length, centre: row.vertex })
        };
        Self::new(graph, rows.iter().map(node).collect::<Result<_, Malformed>>()?)
    }

    /// The nodes, by number.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The table of the nodes, by number.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = TreeRow> {
        self.nodes.iter().enumerate().map(|(number, node)| TreeRow {
            node: number as u64,
            parent: node.parent.into(),
            length: node.length,
            vertex: node.centre.filter(|_| number < self.vertices),
        })
    }

    /// The length of the way between two vertices, in O(log n) steps. `None` if they are in
    /// different trees, or not in the graph. A length beyond the scale saturates.
    pub fn distance(&self, from: Rank, to: Rank) -> Option<Length> {
        let ticks = self.ticks_between(from, to)?;
        Some(u64::try_from(ticks).map_or(Length::INFINITE, Length::from_ticks))
    }

    pub(super) fn ticks_between(&self, from: Rank, to: Rank) -> Option<u128> {
        if from.max(to).index() >= self.vertices {
            return None;
        }
        let (mut one, mut other) = (from.index(), to.index());
        while self.tops[one] != self.tops[other] {
            let level_of_top = |node: usize| self.levels[self.tops[node] as usize];
            if level_of_top(one) < level_of_top(other) {
                (one, other) = (other, one);
            }
            if level_of_top(one) == 0 {
                return None;
            }
            one = self.nodes[self.tops[one] as usize].parent as usize;
        }
        let fork = self.depths[one].min(self.depths[other]);
        Some(self.depths[from.index()] + self.depths[to.index()] - 2 * fork)
    }

    /// The path in the graph that the edge above `node` stands for, from the node's centre to its
    /// parent's. It is no longer than the edge, and the paths of adjacent edges meet.
    ///
    /// `None` if there is no such node, or a centre is not known. The `router` must be for the
    /// tree's graph.
    pub fn path(&self, router: &mut Router<'_>, node: u32) -> Option<Vec<Rank>> {
        let Node { parent, centre, .. } = *self.nodes.get(node as usize)?;
        let (from, to) = (centre?, self.nodes[parent as usize].centre?);
        if self.nodes.len() == self.vertices && from != to {
            return Some(vec![from, to]);
        }
        router.path(from, to)
    }
}

/// The number of edges above each node.
fn levels(nodes: &[Node]) -> Result<Vec<u32>, Malformed> {
    let is_root = |(number, node): (u32, &Node)| (node.parent == number).then_some(0);
    let mut levels: Vec<Option<u32>> = (0..).zip(nodes).map(is_root).collect();
    let mut way_up = Vec::new();
    for start in 0..nodes.len() {
        let mut node = start;
        while levels[node].is_none() {
            if way_up.len() == nodes.len() {
                return Err(Malformed::Cycle { node: start as u64 });
            }
            way_up.push(node);
            node = nodes[node].parent as usize;
        }
        while let Some(below) = way_up.pop() {
            levels[below] = levels[nodes[below].parent as usize].map(|level| level + 1);
        }
    }
    Ok(levels.into_iter().flatten().collect())
}
