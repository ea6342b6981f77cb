//! Dijkstra's search, in a form that can be cancelled.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use lowdiam_graph::Length;

use super::piece::{Lists, Local};

/// How many vertices are visited between two questions whether to stop: about a millisecond.
const POLL_INTERVAL: u32 = 4096;

/// What a search does after visiting a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    /// It follows the vertex's arcs.
    Follow,
    /// It goes on as if the vertex had none.
    Skip,
    /// It ends.
    End,
}

/// Room for any number of searches, each of which costs only what it touches. They give `None` if
/// the run was cancelled.
pub struct Search<'a> {
    distances: Vec<Length>,
    touched: Vec<Local>,
    queue: BinaryHeap<Reverse<(Length, Local)>>,
    visits: u32,
    should_stop: &'a dyn Fn() -> bool,
}

impl<'a> Search<'a> {
    pub fn new(vertices: usize, should_stop: &'a dyn Fn() -> bool) -> Self {
        let distances = vec![Length::INFINITE; vertices];
        Self { distances, touched: Vec::new(), queue: BinaryHeap::new(), visits: 0, should_stop }
    }

    /// Visits the vertices within `radius` of `sources`, the nearest first.
    pub fn run(
        &mut self,
        lists: &Lists,
        sources: &[Local],
        radius: Length,
        visit: impl FnMut(Local, Length) -> Then,
    ) -> Option<()> {
        self.forget();
        self.improve(lists, sources, Length::ZERO, radius, visit)
    }

    /// The same with `sources` at the distance `delay`, but visits only the vertices to which it
    /// comes nearer than all searches since the last [`Search::forget`].
    pub fn improve(
        &mut self,
        lists: &Lists,
        sources: &[Local],
        delay: Length,
        radius: Length,
        mut visit: impl FnMut(Local, Length) -> Then,
    ) -> Option<()> {
        self.queue.clear();
        sources.iter().for_each(|&source| self.offer(source, delay));
        while let Some(Reverse((distance, vertex))) = self.queue.pop() {
            if distance > self.distance(vertex) {
                continue;
            }
            self.visits = (self.visits + 1) % POLL_INTERVAL;
            if self.visits == 0 && (self.should_stop)() {
                return None;
            }
            match visit(vertex, distance) {
                Then::Follow => {}
                Then::Skip => continue,
                Then::End => break,
            }
            for &(other, length) in lists.of(vertex) {
                if distance + length <= radius {
                    self.offer(other, distance + length);
                }
            }
        }
        Some(())
    }

    pub fn forget(&mut self) {
        for vertex in self.touched.drain(..) {
            self.distances[vertex as usize] = Length::INFINITE;
        }
    }

    /// The length of the shortest way found to `vertex`; infinite if there was none.
    #[inline]
    pub fn distance(&self, vertex: Local) -> Length {
        self.distances[vertex as usize]
    }

    #[inline]
    fn offer(&mut self, vertex: Local, distance: Length) {
        let best = &mut self.distances[vertex as usize];
        if distance < *best {
            if *best == Length::INFINITE {
                self.touched.push(vertex);
            }
            *best = distance;
            self.queue.push(Reverse((distance, vertex)));
        }
    }
}
