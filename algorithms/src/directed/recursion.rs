//! The recursion of both algorithms, as a loop over a stack of strongly connected pieces.

use std::ops::Range;

use lowdiam_graph::{Graph, Length};

use super::carving::{Carving, LEFT};
use super::components::{Components, strong_components};
use super::constants::Tuning;
use super::narrow::Members;
use super::piece::{Local, Piece};
use super::search::Search;
use super::{Algorithm, Clustering, Parameters, bfhl, li};
use crate::draws::Draws;

/// A strongly connected piece that has its place in the order.
struct Task {
    /// Where its vertices are in [`Agenda::order`].
    range: Range<usize>,
    /// A vertex that may be central to it. There is none if it is known to be a cluster.
    centre: Option<Local>,
}

/// The pieces that are not yet clusters.
struct Agenda {
    /// All vertices, in the order of their pieces.
    order: Vec<Local>,
    /// Where each vertex is in that list.
    positions: Vec<u32>,
    /// The first piece of the order is on top.
    tasks: Vec<Task>,
}

pub fn run(
    graph: &Graph,
    parameters: Parameters,
    seed: u64,
    should_stop: &dyn Fn() -> bool,
) -> Option<Clustering> {
    let Parameters { algorithm, constants, diameter, separation } = parameters;
    let (whole, vertices) = (Piece::whole(graph), graph.vertex_count());
    let tuning = Tuning::new(constants, diameter, graph);
    let (mut draws, mut search) = (Draws::new(seed, 0), Search::new(vertices, should_stop));
    let mut result = Clustering { cluster: vec![0; vertices], marked: vec![false; vertices] };
    let mut clusters = 0;

    let all = Vec::from_iter(whole.vertices());
    let mut agenda = Agenda { order: all.clone(), positions: all.clone(), tasks: Vec::new() };
    agenda.divide(0..vertices, &whole, &vec![0; vertices], &all);
    while let Some(Task { range, centre }) = agenda.tasks.pop() {
        if should_stop() {
            return None;
        }
        let list = &agenda.order[range.clone()];
        if let Some(centre) = centre.filter(|_| list.len() > 1) {
            let local = |vertex| agenda.local(&range, vertex);
            let members = Members { whole: &whole, list, contains: &|v| local(v).is_some() };
            if !members.are_within(diameter, centre, &mut search)? {
                let piece = whole.induced(list, local);
                if piece.total_length() > diameter {
                    let separation = separation.unwrap_or(Length::ZERO);
                    let mut carving = Carving::new(&piece, separation, &mut draws, should_stop);
                    match algorithm {
                        Algorithm::Li => li::split(&mut carving, &tuning.li(&piece))?,
                        Algorithm::Bfhl => bfhl::split(&mut carving, &tuning.bfhl(&piece))?,
                    }
                    for (&vertex, is_marked) in list.iter().zip(carving.marked) {
                        result.marked[vertex as usize] |= is_marked;
                    }
                    agenda.divide(range, &piece, &carving.parts, &carving.centres);
                    continue;
                }
            }
        }
        list.iter().for_each(|&vertex| result.cluster[vertex as usize] = clusters);
        clusters += 1;
    }
    Some(result)
}

impl Agenda {
    /// The number of `vertex` in the piece at `range`, if it is there.
    fn local(&self, range: &Range<usize>, vertex: Local) -> Option<Local> {
        let position = self.positions[vertex as usize] as usize;
        range.contains(&position).then(|| (position - range.start) as Local)
    }

    /// Replaces the `piece` at `range` with the strong components of its `parts`.
    fn divide(&mut self, range: Range<usize>, piece: &Piece, parts: &[u32], centres: &[Local]) {
        let Components { vertices, mut ranges } = strong_components(piece, parts);
        ranges.sort_by_key(|component| parts[vertices[component.start] as usize]);
        let members = self.order[range.clone()].to_vec();
        let mut end = range.end;
        for component in ranges.into_iter().rev() {
            let (first, range) = (vertices[component.start] as usize, end - component.len()..end);
            for (position, &local) in range.clone().zip(&vertices[component]) {
                let vertex = members[local as usize];
                (self.order[position], self.positions[vertex as usize]) = (vertex, position as u32);
            }
            end = range.start;
            let centre = (parts[first] != LEFT).then(|| members[centres[first] as usize]);
            self.tasks.push(Task { range, centre });
        }
    }
}
