//! Rows that claim to be a forest.

use lowdiam_graph::{Graph, Length};

use super::{TreeRow, Violation};
use crate::check::violation::show;

/// A forest. Its nodes are known by their place among the rows.
pub struct Shape {
    /// Sorted by node.
    pub rows: Vec<TreeRow>,
    pub parents: Vec<usize>,
    /// The edges at each node, in both directions.
    pub edges: Vec<Vec<(usize, Length)>>,
    /// The root of each node's tree.
    pub root_of: Vec<usize>,
}

impl Shape {
    /// Checks that nodes have different numbers, and that parents lead to roots of length zero.
    pub fn new(graph: &Graph, rows: &[TreeRow]) -> Result<Self, Violation> {
        let mut rows = rows.to_vec();
        rows.sort_unstable_by_key(|row| row.node);
        if let Some(twins) = rows.chunk_by(|a, b| a.node == b.node).find(|same| same.len() > 1) {
            return Err(Violation::RepeatedNode { node: twins[0].node });
        }
        let (mut parents, mut edges) = (Vec::new(), vec![Vec::new(); rows.len()]);
        for (place, &TreeRow { node, parent, length, .. }) in rows.iter().enumerate() {
            let above = rows.binary_search_by_key(&parent, |row| row.node);
            let above = above.map_err(|_| Violation::UnknownParent { node, parent })?;
            if length == Length::INFINITE {
                return Err(Violation::InfiniteLength { node });
            } else if above != place {
                edges[place].push((above, length));
                edges[above].push((place, length));
            } else if length != Length::ZERO {
                return Err(Violation::RootWithLength { node, length: show(graph, length) });
            }
            parents.push(above);
        }

        let mut root_of = vec![None; rows.len()];
        let roots = (0..rows.len()).filter(|&node| parents[node] == node);
        let mut stack: Vec<_> = roots.map(|root| (root, root)).collect();
        while let Some((node, root)) = stack.pop() {
            if root_of[node].replace(root).is_none() {
                stack.extend(edges[node].iter().map(|&(next, _)| (next, root)));
            }
        }
        if let Some(stray) = root_of.iter().position(Option::is_none) {
            let on_cycle = (0..rows.len()).fold(stray, |node, _| parents[node]);
            return Err(Violation::ParentCycle { node: rows[on_cycle].node });
        }
        Ok(Self { rows, parents, edges, root_of: root_of.into_iter().flatten().collect() })
    }

    pub fn roots(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.len()).filter(|&node| self.parents[node] == node)
    }
}
