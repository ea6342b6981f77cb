//! Strong components, by Kosaraju and Sharir's two passes.

use std::ops::Range;

use super::piece::{Direction, Local, Piece};

/// The strong components of a piece, in topological order.
pub struct Components {
    /// The vertices, component by component.
    pub vertices: Vec<Local>,
    /// Where each component is in that list.
    pub ranges: Vec<Range<usize>>,
}

/// The components that `piece` has without its arcs between different `parts`.
pub fn strong_components(piece: &Piece, parts: &[u32]) -> Components {
    let mut is_taken = vec![false; piece.vertex_count()];
    let (mut vertices, mut ranges) = (Vec::with_capacity(is_taken.len()), Vec::new());
    for root in finishing_order(piece, parts).into_iter().rev() {
        if std::mem::replace(&mut is_taken[root as usize], true) {
            continue;
        }
        let (start, mut next) = (vertices.len(), vertices.len());
        vertices.push(root);
        while let Some(&vertex) = vertices.get(next) {
            next += 1;
            for &(tail, _) in piece.lists(Direction::In).of(vertex) {
                if parts[tail as usize] == parts[root as usize] && !is_taken[tail as usize] {
                    is_taken[tail as usize] = true;
                    vertices.push(tail);
                }
            }
        }
        ranges.push(start..next);
    }
    Components { vertices, ranges }
}

/// The order in which a depth-first search leaves the vertices. Its stack is on the heap.
fn finishing_order(piece: &Piece, parts: &[u32]) -> Vec<Local> {
    let leaving = |vertex| (vertex, piece.lists(Direction::Out).of(vertex).iter());
    let mut is_seen = vec![false; piece.vertex_count()];
    let (mut order, mut stack) = (Vec::with_capacity(is_seen.len()), Vec::new());
    for root in piece.vertices() {
        if !std::mem::replace(&mut is_seen[root as usize], true) {
            stack.push(leaving(root));
        }
        while let Some((vertex, arcs)) = stack.last_mut() {
            let is_new = |head: usize| parts[head] == parts[root as usize] && !is_seen[head];
            if let Some(&(head, _)) = arcs.find(|arc| is_new(arc.0 as usize)) {
                is_seen[head as usize] = true;
                stack.push(leaving(head));
            } else {
                order.push(*vertex);
                stack.pop();
            }
        }
    }
    order
}
