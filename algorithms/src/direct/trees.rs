//! Operations on a forest, by following pointers.

use lowdiam_graph::Rank;

use super::at;
use crate::network::{Vertex, Visit};

const NONE: u32 = u32::MAX;

/// A forest, stored as its depth-first walk.
#[derive(Debug)]
pub struct Trees {
    /// Every entry to and exit from a vertex, tree after tree.
    walk: Vec<Move>,
    /// The number of each vertex's tree.
    tree: Vec<u32>,
    count: usize,
}

#[derive(Clone, Copy, Debug)]
enum Move {
    Start,
    Enter(u32),
    Exit(u32),
}

impl Trees {
    pub(super) fn new(parents: &[Option<Rank>]) -> Self {
        let mut first_child = vec![NONE; parents.len()];
        let mut next_sibling = vec![NONE; parents.len()];
        let mut roots = Vec::new();
        for (vertex, parent) in parents.iter().enumerate().rev() {
            match parent.map(Rank::index) {
                Some(parent) if parent == vertex => roots.push(vertex as u32),
                Some(parent) => {
                    next_sibling[vertex] =
                        std::mem::replace(&mut first_child[parent], vertex as u32);
                }
                None => {}
            }
        }

        let mut trees =
            Self { walk: Vec::new(), tree: vec![NONE; parents.len()], count: roots.len() };
        let mut ancestors = Vec::new();
        for (number, root) in roots.into_iter().enumerate() {
            trees.walk.push(Move::Start);
            let mut next = root;
            loop {
                if next != NONE {
                    trees.walk.push(Move::Enter(next));
                    trees.tree[next as usize] = number as u32;
                    ancestors.push(next);
                    next = first_child[next as usize];
                } else if let Some(done) = ancestors.pop() {
                    trees.walk.push(Move::Exit(done));
                    next = next_sibling[done as usize];
                } else {
                    break;
                }
            }
        }
        trees
    }

    #[inline]
    pub(super) fn tree_of(&self, vertex: Vertex) -> Option<usize> {
        let tree = self.tree[vertex.slot()];
        (tree != NONE).then_some(tree as usize)
    }

    /// What the values of each tree combine to.
    pub(super) fn totals<M: Copy>(
        &self,
        value: impl Fn(Vertex) -> M,
        combine: fn(M, M) -> M,
    ) -> Vec<Option<M>> {
        let mut totals = vec![None; self.count];
        for vertex in (0..self.tree.len()).map(at) {
            if let Some(tree) = self.tree_of(vertex) {
                let own = value(vertex);
                totals[tree] = Some(totals[tree].map_or(own, |total| combine(total, own)));
            }
        }
        totals
    }

    pub(super) fn walk(&self, adds: impl Fn(Vertex) -> Visit) -> Vec<Option<Visit>> {
        let mut visits: Vec<Option<Visit>> = vec![None; self.tree.len()];
        let mut total = 0_u64;
        for step in &self.walk {
            match *step {
                Move::Start => total = 0,
                Move::Enter(vertex) => {
                    visits[vertex as usize] = Some(Visit { entry: total, exit: 0 });
                    total = total.wrapping_add(adds(at(vertex as usize)).entry);
                }
                Move::Exit(vertex) => {
                    total = total.wrapping_add(adds(at(vertex as usize)).exit);
                    visits[vertex as usize].get_or_insert_default().exit = total;
                }
            }
        }
        visits
    }
}
