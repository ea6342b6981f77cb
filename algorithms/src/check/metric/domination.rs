//! Decides whether a tree shortens any distance, without finding all distances.
//!
//! Take a node of the tree, and call a vertex's distance from it, in the tree, its height. No two
//! vertices may be farther apart in the graph than their heights add up to. That settles every pair
//! whose way leads through the node. So it is taken out, and the pieces are treated likewise. With a
//! centroid for that node, a vertex is in at most log₂ n pieces.

use lowdiam_graph::{Graph, Length, Rank};

use super::Violation;
use super::shape::Shape;
use crate::check::dijkstra::Dijkstra;
use crate::check::violation::{name, show};

/// A node, as a walk through its piece finds it.
#[derive(Clone, Copy)]
struct Visit {
    node: usize,
    /// The place in the walk of the node before it.
    from: usize,
    height: i128,
}

/// A vertex and its height.
type Suspect = (Rank, i128);

/// Checks a forest whose trees are known to match the graph's components.
pub fn check(graph: &Graph, shape: &Shape) -> Result<(), Violation> {
    let mut judge = Judge {
        graph,
        dijkstra: Dijkstra::new(graph),
        is_sought: vec![false; graph.vertex_count()],
    };
    let mut is_out = vec![false; shape.rows.len()];
    let mut pieces = Vec::from_iter(shape.roots());
    while let Some(start) = pieces.pop() {
        let centroid = centroid(&walk(shape, &is_out, start));
        let suspect = |visit: Visit| Some((shape.rows[visit.node].vertex?, visit.height));
        judge.clear(walk(shape, &is_out, centroid).into_iter().filter_map(suspect).collect())?;
        is_out[centroid] = true;
        pieces.extend(shape.edges[centroid].iter().map(|edge| edge.0).filter(|&n| !is_out[n]));
    }
    Ok(())
}

/// The nodes of the piece of `start`, each after the one that it is reached from.
fn walk(shape: &Shape, is_out: &[bool], start: usize) -> Vec<Visit> {
    let (mut visits, mut place) = (vec![Visit { node: start, from: 0, height: 0 }], 0);
    while let Some(&Visit { node, from, height }) = visits.get(place) {
        let before = visits[from].node;
        let onward = shape.edges[node].iter().filter(|edge| edge.0 != before && !is_out[edge.0]);
        let visit =
            |&(node, length): &_| Visit { node, from: place, height: height + ticks(length) };
        visits.extend(onward.map(visit));
        place += 1;
    }
    visits
}

/// The last node of a walk that has more than half of all nodes at or behind it.
fn centroid(visits: &[Visit]) -> usize {
    let mut sizes = vec![1; visits.len()];
    for (place, visit) in visits.iter().enumerate().skip(1).rev() {
        if 2 * sizes[place] > visits.len() {
            return visit.node;
        }
        sizes[visit.from] += sizes[place];
    }
    visits[0].node
}

fn ticks(length: Length) -> i128 {
    length.ticks().into()
}

struct Judge<'g> {
    graph: &'g Graph,
    dijkstra: Dijkstra<'g>,
    is_sought: Vec<bool>,
}

impl Judge<'_> {
    /// Shows that no two `suspects` are farther apart than their heights add up to, or finds two.
    ///
    /// After a search from any vertex, call a suspect's distance less its height its excess. A
    /// suspect is cleared if its excess and the greatest add up to at most zero. A search from a
    /// suspect clears at least that one, or finds a witness. A search from the middle, where the
    /// greatest excess is least, often clears all. So searches start at the two in turn.
    fn clear(&mut self, mut suspects: Vec<Suspect>) -> Result<(), Violation> {
        // The vertices that may be the middle, each with a lower bound on its greatest excess.
        let mut middles: Vec<(i128, Rank)> = Vec::new();
        let mut next = suspects.iter().copied().min_by_key(|&(_, height)| height);
        while let Some((rim, height)) = next.filter(|_| suspects.len() > 1) {
            let reached = self.search(rim, &suspects);
            let radius = reached.last().map_or(Length::ZERO, |&(_, distance)| distance);
            if let Some(witness) = suspects.iter().find(|&suspect| self.excess(suspect) > height) {
                return Err(self.shortened((rim, height), *witness));
            }
            self.acquit(&mut suspects);

            if middles.is_empty() {
                middles.extend(reached.iter().map(|&(vertex, _)| (i128::MIN, vertex)));
            }
            for (least, vertex) in &mut middles {
                *least = (ticks(self.dijkstra.distance(*vertex).min(radius)) - height).max(*least);
            }
            if suspects.len() > 2
                && let Some(best) = (0..middles.len()).min_by_key(|&place| middles[place])
            {
                self.search(middles.swap_remove(best).1, &suspects);
                self.acquit(&mut suspects);
            }
            next = suspects.iter().copied().max_by_key(|suspect| self.excess(suspect));
        }
        Ok(())
    }

    /// Searches from `start` until all `suspects` are reached. Returns all that it reached.
    fn search(&mut self, start: Rank, suspects: &[Suspect]) -> Vec<(Rank, Length)> {
        suspects.iter().for_each(|(vertex, _)| self.is_sought[vertex.index()] = true);
        let (mut reached, mut missing) = (Vec::new(), suspects.len());
        for (vertex, distance) in self.dijkstra.search([start], |_| true) {
            reached.push((vertex, distance));
            missing -= usize::from(std::mem::take(&mut self.is_sought[vertex.index()]));
            if missing == 0 {
                break;
            }
        }
        reached
    }

    fn excess(&self, &(vertex, height): &Suspect) -> i128 {
        ticks(self.dijkstra.distance(vertex)) - height
    }

    fn acquit(&self, suspects: &mut Vec<Suspect>) {
        let greatest = suspects.iter().map(|suspect| self.excess(suspect)).max().unwrap_or(0);
        suspects.retain(|suspect| self.excess(suspect) + greatest > 0);
    }

    /// The fault of the last search's `start` and a `witness` that it found too far away.
    fn shortened(&self, start: Suspect, witness: Suspect) -> Violation {
        Violation::Shortened {
            from: name(self.graph, start.0.min(witness.0)),
            to: name(self.graph, start.0.max(witness.0)),
            distance: show(self.graph, self.dijkstra.distance(witness.0)),
            in_tree: show(self.graph, Length::from_ticks((start.1 + witness.1) as u64)),
        }
    }
}
