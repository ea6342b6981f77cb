//! Decides whether some vertices are near enough to one, by searching from both ends.

use lowdiam_graph::{Graph, Length, Rank};

use crate::check::dijkstra::Dijkstra;

/// Room for any number of such questions.
pub struct Detours<'g> {
    graph: &'g Graph,
    searches: [Dijkstra<'g>; 2],
    /// For each side: where the last search to list a vertex started, and the distance from there.
    marks: [Vec<(Rank, Length)>; 2],
}

impl<'g> Detours<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let marks = vec![(Rank::NONE, Length::INFINITE); graph.vertex_count()];
        let searches = [Dijkstra::new(graph), Dijkstra::new(graph)];
        Self { graph, searches, marks: [marks.clone(), marks] }
    }

    /// The first of the `targets` that is farther from `source` than its bound, with its distance.
    /// One search from the source serves them all.
    pub fn first_too_far(
        &mut self,
        source: Rank,
        targets: impl Iterator<Item = (Rank, Length)>,
    ) -> Option<(Rank, Length)> {
        let Self { graph, searches: [forward, backward], marks } = self;
        let mut forward = forward.search([source], |_| true);
        // The edges that each side will have scanned after its next step. The lesser goes on.
        let mut work = [graph.degree(source), 0];
        marks[0][source.index()] = (source, Length::ZERO);
        for (target, bound) in targets {
            let (ends, mut side) = ([source, target], 1);
            let mut from_target = backward.search([target], |_| true);
            let is_near = loop {
                let next = if side == 0 { forward.next() } else { from_target.next() };
                let Some((vertex, distance)) = next else { break false };
                marks[side][vertex.index()] = (ends[side], distance);
                work[side] += graph.degree(vertex) + 1;
                let (start, rest) = marks[1 - side][vertex.index()];
                if start == ends[1 - side] && distance + rest <= bound {
                    break true;
                } else if distance > bound {
                    break false;
                }
                side = usize::from(work[0] > work[1]);
            };
            drop(from_target);
            if !is_near {
                let found = backward.search([target], |_| true).find(|&(v, _)| v == source);
                return Some((target, found.map_or(Length::INFINITE, |(_, distance)| distance)));
            }
        }
        None
    }
}
