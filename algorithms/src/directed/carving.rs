//! Cutting parts off a piece, putting them in order, and marking the vertices near each cut.
//!
//! A part goes to the back of the order if the arcs that leave it are to be cut, as with an
//! out-ball, and to the front if those that enter it are. What is left stays in between.

use lowdiam_graph::{Length, Rank};

use super::piece::{Direction, Local, Piece};
use super::search::{Search, Then};
use crate::draws::Draws;

/// The part of the vertices that are left. The front counts up from 0, the back down from the top.
pub const LEFT: u32 = 1 << 31;

/// A piece on its way to being split. When an algorithm is done with it, the vertices that are left
/// must have a diameter of at most D.
pub struct Carving<'a> {
    pub piece: &'a Piece,
    /// The place of each vertex's part in the order.
    pub parts: Vec<u32>,
    /// The centre of the ball that took each vertex, or else the vertex itself.
    pub centres: Vec<Local>,
    pub marked: Vec<bool>,
    /// Free for any use between two calls.
    pub search: Search<'a>,
    pub draws: &'a mut Draws,
    /// The searches of [`Carving::ball`], each of which goes only where it beats the earlier ones.
    balls: Search<'a>,
    separation: Length,
    /// How many parts are at the back, and how many at the front.
    counts: [u32; 2],
}

/// The kind of the balls in a series, and a bound on their radii.
#[derive(Clone, Copy)]
pub struct Series {
    direction: Direction,
    widest: Length,
    /// Whether distances are those of the whole piece, rather than of what is left.
    crosses_parts: bool,
}

impl<'a> Carving<'a> {
    pub fn new(
        piece: &'a Piece,
        separation: Length,
        draws: &'a mut Draws,
        should_stop: &'a dyn Fn() -> bool,
    ) -> Self {
        let vertices = piece.vertex_count();
        Self {
            piece,
            parts: vec![LEFT; vertices],
            centres: piece.vertices().collect(),
            marked: vec![false; vertices],
            search: Search::new(vertices, should_stop),
            draws,
            balls: Search::new(vertices, should_stop),
            separation,
            counts: [0; 2],
        }
    }

    pub fn is_left(&self, vertex: Local) -> bool {
        self.parts[vertex as usize] == LEFT
    }

    /// Starts a series of balls, during which nothing else may be cut.
    pub fn series(&mut self, direction: Direction, widest: Length, crosses_parts: bool) -> Series {
        self.balls.forget();
        Series { direction, widest, crosses_parts }
    }

    /// Cuts off what is left within `radius` of `centres`, and marks on both sides of the cut.
    ///
    /// A smaller ball starts later, so that all of a series end at one distance. Behind a vertex
    /// that an earlier ball reached as soon, everything in reach is then already cut off or marked.
    pub fn ball(&mut self, series: Series, centres: &[Local], radius: Length) -> Option<()> {
        let Series { direction, widest, crosses_parts } = series;
        let (part, separation) = (self.next_part(direction), self.separation);
        let (lists, reach) = (self.piece.lists(direction), widest + separation);
        let mut is_empty = true;
        self.balls.improve(lists, centres, widest - radius, reach, |vertex, distance| {
            let vertex = vertex as usize;
            if self.parts[vertex] != LEFT {
                return if crosses_parts { Then::Follow } else { Then::Skip };
            }
            self.marked[vertex] |= distance + separation > widest;
            if distance <= widest {
                (self.parts[vertex], self.centres[vertex], is_empty) = (part, centres[0], false);
            }
            Then::Follow
        })?;
        self.counts[direction as usize] += u32::from(!is_empty);
        Some(())
    }

    /// Cuts off what is left *outside* a ball of the whole piece, and marks on both sides.
    pub fn all_but_ball(
        &mut self,
        direction: Direction,
        centre: Local,
        radius: Length,
    ) -> Option<()> {
        let (part, reach) = (self.next_part(direction.reversed()), radius + self.separation);
        self.search.run(self.piece.lists(direction), &[centre], reach, |_, _| Then::Follow)?;
        for vertex in self.piece.vertices() {
            if self.is_left(vertex) {
                let distance = self.search.distance(vertex);
                self.marked[vertex as usize] |=
                    distance <= reach && distance + self.separation > radius;
                if distance > radius {
                    self.parts[vertex as usize] = part;
                }
            }
        }
        self.counts[direction.reversed() as usize] += 1;
        Some(())
    }

    /// Of the vertices that are left, each with the chance `density` × its share of the volume.
    pub fn sample(&mut self, density: f64) -> Vec<Local> {
        let (draw, per_arc) = (self.draws.step(), density / self.piece.volume() as f64);
        let chance = |vertex| per_arc * self.piece.degree(vertex) as f64;
        let is_drawn = |&v: &Local| self.is_left(v) && draw.uniform(Rank::new(v)) < chance(v);
        self.piece.vertices().filter(is_drawn).collect()
    }

    pub fn shuffle(&mut self, vertices: &mut [Local]) {
        let draw = self.draws.step();
        vertices.sort_unstable_by_key(|&vertex| draw.word(Rank::new(vertex)));
    }

    /// A radius drawn uniformly between two others.
    pub fn uniform(&mut self, [least, most]: [Length; 2]) -> Length {
        least + (most - least).times(self.draws.step().uniform(Rank::new(0)))
    }

    fn next_part(&self, direction: Direction) -> u32 {
        match direction {
            Direction::Out => u32::MAX - self.counts[direction as usize],
            Direction::In => self.counts[direction as usize],
        }
    }
}
