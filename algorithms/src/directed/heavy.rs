//! Which balls hold most of a piece, judged by a sample: steps 4 and 5 of Algorithm 3.

use lowdiam_graph::{Length, Rank};

use super::carving::Carving;
use super::piece::{Direction, Local};
use super::search::Then;

/// For each vertex, how many of the sampled vertices its out-ball and its in-ball hold.
pub struct Weights {
    hits: [Vec<u32>; 2],
    samples: u32,
}

impl Weights {
    /// Draws so many `samples` by degree, and searches from each in both directions.
    pub fn estimate(carving: &mut Carving, radius: Length, samples: u32) -> Option<Self> {
        let (piece, draw) = (carving.piece, carving.draws.step());
        let end = |sample| draw.word(Rank::new(sample)) % piece.volume() as u64;
        let mut drawn: Vec<Local> = (0..samples).map(|it| piece.end(end(it) as usize)).collect();
        drawn.sort_unstable();

        let mut hits = Direction::BOTH.map(|_| vec![0; piece.vertex_count()]);
        for copies in drawn.chunk_by(Local::eq) {
            for direction in Direction::BOTH {
                let lists = piece.lists(direction.reversed());
                carving.search.run(lists, &copies[..1], radius, |vertex, _| {
                    hits[direction as usize][vertex as usize] += copies.len() as u32;
                    Then::Follow
                })?;
            }
        }
        Some(Self { hits, samples })
    }

    pub fn hits(&self, vertex: Local, direction: Direction) -> u32 {
        self.hits[direction as usize][vertex as usize]
    }

    /// Whether the ball holds 5/8 of the sample: midway between the half of the piece that a heavy
    /// ball should hold, and the three quarters that a light one may.
    ///
    /// However the sample fell, two heavy balls share a vertex, and a light ball misses one.
    pub fn is_heavy(&self, vertex: Local, direction: Direction) -> bool {
        8 * self.hits(vertex, direction) >= 5 * self.samples
    }
}
