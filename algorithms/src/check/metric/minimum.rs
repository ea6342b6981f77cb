//! Checks that a spanning forest is as short as any, by Prim's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::{Graph, Length};

use super::{TreeRow, Violation};
use crate::check::violation::show;

/// Checks that `rows`, which must be a [valid forest](super::tree), are a minimum spanning forest.
pub fn minimum(graph: &Graph, rows: &[TreeRow]) -> Result<(), Violation> {
    if let Some(inner) = rows.iter().find(|row| row.vertex.is_none()) {
        return Err(Violation::InnerNode { node: inner.node });
    }
    let (mut is_joined, mut least) = (vec![false; graph.vertex_count()], Length::ZERO);
    let mut offers = BinaryHeap::new();
    for root in graph.ranks() {
        offers.push(Reverse((Length::ZERO, root)));
        while let Some(Reverse((length, vertex))) = offers.pop() {
            if !std::mem::replace(&mut is_joined[vertex.index()], true) {
                least = least + length;
                offers.extend(
                    graph.neighbours(vertex).map(|edge| Reverse((edge.length, edge.neighbour))),
                );
            }
        }
    }
    let length: Length = rows.iter().map(|row| row.length).sum();
    if length > least {
        return Err(Violation::NotMinimum {
            length: show(graph, length),
            least: show(graph, least),
        });
    }
    Ok(())
}
