//! Operations on a forest, by following pointers.

use std::sync::Arc;

use lowdiam_graph::Rank;

use super::at;
use super::parallel::{for_stretches, map_stretches};
use crate::network::{Column, Vertex, Visit, Vote, plurality};

const NONE: u32 = u32::MAX;

/// A forest.
#[derive(Debug)]
pub struct Trees {
    /// By rank. `Rank::NONE` for a vertex in no tree.
    parents: Vec<Rank>,
    /// The number of each vertex's tree.
    tree: Arc<Vec<u32>>,
    count: usize,
}

impl Trees {
    pub(super) fn new(parents: Vec<Rank>) -> Self {
        let (mut tree, mut count, mut way_up) = (vec![NONE; parents.len()], 0, Vec::new());
        for start in (0..parents.len()).filter(|&vertex| parents[vertex] != Rank::NONE) {
            let mut vertex = start;
            while tree[vertex] == NONE && parents[vertex].index() != vertex {
                way_up.push(vertex);
                vertex = parents[vertex].index();
            }
            if tree[vertex] == NONE {
                (tree[vertex], count) = (count as u32, count + 1);
            }
            let number = tree[vertex];
            way_up.drain(..).for_each(|below| tree[below] = number);
        }
        Self { parents, tree: Arc::new(tree), count }
    }

    /// The same without following pointers, where each vertex's `root` is known.
    #[inline]
    pub(super) fn with_roots(parents: Vec<Rank>, root: &(impl Fn(Vertex) -> Rank + Sync)) -> Self {
        let roots = map_stretches(parents.len(), &|slots| {
            Vec::from_iter(slots.filter(|&slot| parents[slot].index() == slot))
        });
        let (mut numbers, mut count) = (vec![0; parents.len()], 0);
        for root in roots.flatten() {
            (numbers[root], count) = (count as u32, count + 1);
        }
        let mut tree = vec![0; parents.len()];
        for_stretches(&mut tree, &|first, trees| {
            for (v, tree) in (first..).map(at).zip(trees) {
                *tree = numbers.get(root(v).index()).copied().unwrap_or(NONE);
            }
        });
        Self { parents, tree: Arc::new(tree), count }
    }

    #[inline]
    fn tree_of(&self, vertex: Vertex) -> Option<usize> {
        let tree = self.tree[vertex.slot()];
        (tree != NONE).then_some(tree as usize)
    }

    /// What the values of each tree combine to. Threads combine each run of one tree's vertices.
    #[inline]
    pub(super) fn totals<M: Copy + Send>(
        &self,
        value: impl Fn(Vertex) -> M + Sync,
        combine: impl Fn(M, M) -> M + Sync,
    ) -> Column<Option<M>> {
        let runs = map_stretches(self.tree.len(), &|slots| {
            let mut runs: Vec<(usize, M)> = Vec::new();
            for v in slots.map(at) {
                match (self.tree_of(v), runs.last_mut()) {
                    (Some(tree), Some((last, total))) if *last == tree => {
                        *total = combine(*total, value(v))
                    }
                    (Some(tree), _) => runs.push((tree, value(v))),
                    (None, _) => {}
                }
            }
            runs
        });
        let mut totals = vec![None; self.count];
        for (tree, run) in runs.flatten() {
            totals[tree] = Some(totals[tree].map_or(run, |total| combine(total, run)));
        }
        Column::shared(totals, Arc::clone(&self.tree))
    }

    /// The winner in each tree.
    pub(super) fn winners(
        &self,
        vote: impl Fn(Vertex) -> Option<Vote> + Sync,
    ) -> Column<Option<Rank>> {
        let cast = |v: Vertex| self.tree_of(v).zip(vote(v));
        let votes = map_stretches(self.tree.len(), &|slots| {
            let mut votes: Vec<_> = slots.map(at).filter_map(cast).collect();
            votes.sort_unstable_by_key(|&(tree, _)| tree);
            votes
        });
        let mut votes: Vec<(usize, Vote)> = votes.flatten().collect();
        votes.sort_by_key(|&(tree, _)| tree); // It merges the sorted runs.
        let mut winners = vec![None; self.count];
        for of_tree in votes.chunk_by(|a, b| a.0 == b.0) {
            winners[of_tree[0].0] =
                plurality(of_tree.iter().map(|&(_, vote)| vote)).map(|(winner, _)| winner);
        }
        Column::shared(winners, Arc::clone(&self.tree))
    }

    pub(super) fn walk(&self, adds: &dyn Fn(Vertex) -> Visit) -> Vec<Option<Visit>> {
        let mut first_child = vec![NONE; self.parents.len()];
        let mut next_sibling = vec![NONE; self.parents.len()];
        let mut roots = Vec::new();
        for (vertex, parent) in self.parents.iter().enumerate().rev() {
            if parent.index() == vertex {
                roots.push(vertex as u32);
            } else if let Some(first) = first_child.get_mut(parent.index()) {
                next_sibling[vertex] = std::mem::replace(first, vertex as u32);
            }
        }

        let (mut visits, mut ancestors) = (vec![None; self.parents.len()], Vec::new());
        for root in roots {
            let (mut next, mut total) = (root, 0_u64);
            loop {
                if next != NONE {
                    let Visit { entry, exit } = adds(at(next as usize));
                    ancestors.push((next as usize, total, exit));
                    (next, total) = (first_child[next as usize], total.wrapping_add(entry));
                } else if let Some((done, entry, exit)) = ancestors.pop() {
                    (next, total) = (next_sibling[done], total.wrapping_add(exit));
                    visits[done] = Some(Visit { entry, exit: total });
                } else {
                    break;
                }
            }
        }
        visits
    }
}
