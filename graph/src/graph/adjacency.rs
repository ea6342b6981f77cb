//! Lists of arcs by vertex, in as little memory as their lengths allow.

use std::ops::Range;

use super::Edge;
use crate::{Length, Rank};

/// What one pass over some lengths learns of them. They are counted in multiples of a `grain`.
#[derive(Clone, Copy)]
pub(crate) struct Summary {
    grain: u64,
    total: u64,
    least: u64,
    least_above_zero: u64,
    greatest: u64,
}

impl Summary {
    pub fn of(grain: u64, multiples: impl Iterator<Item = u64>) -> Self {
        let none =
            Self { grain, total: 0, least: u64::MAX, least_above_zero: u64::MAX, greatest: 0 };
        multiples.fold(none, |so_far, next| Self {
            grain,
            total: so_far.total + next,
            least: so_far.least.min(next),
            least_above_zero: so_far.least_above_zero.min(if next > 0 { next } else { u64::MAX }),
            greatest: so_far.greatest.max(next),
        })
    }

    pub fn total(&self) -> Length {
        Length::from_ticks(self.total * self.grain)
    }

    pub fn lightest(&self) -> Option<Length> {
        (self.greatest > 0).then(|| Length::from_ticks(self.least_above_zero * self.grain))
    }

    pub fn has_zero(&self) -> bool {
        self.least == 0
    }

    pub fn heaviest(&self) -> Length {
        Length::from_ticks(self.greatest * self.grain)
    }
}

/// The arcs that leave each vertex.
#[derive(Clone)]
pub(crate) struct Adjacency {
    /// The arcs of vertex `v` are `offsets[v]..offsets[v + 1]`.
    offsets: Box<[usize]>,
    /// Where each arc leads.
    heads: Box<[u32]>,
    lengths: Lengths,
    /// One for each arc, if the input has them.
    pub importances: Option<Box<[u32]>>,
}

/// A length for each arc.
#[derive(Clone)]
enum Lengths {
    Equal(Length),
    Narrow { multiples: Box<[u32]>, grain: u64 },
    Wide(Box<[u64]>),
}

impl Adjacency {
    /// Lays out `links`, each a tail, a head and a multiple that `summary` has seen, and if they go
    /// `both_ways` their reverses too. They are sorted by their lower and then their higher end.
    pub fn new(
        vertices: usize,
        links: impl Iterator<Item = (Rank, Rank, u64)> + Clone,
        both_ways: bool,
        summary: &Summary,
    ) -> Self {
        // Each vertex's start is kept a place late, where filling turns it into the next one's.
        let mut offsets = vec![0; vertices + 1].into_boxed_slice();
        for (tail, head, _) in links.clone() {
            offsets[tail.index() + 1] += 1;
            offsets[head.index() + 1] += usize::from(both_ways);
        }
        let mut count = 0;
        offsets.iter_mut().for_each(|offset| count += std::mem::replace(offset, count));

        let Summary { grain, least, greatest, .. } = *summary;
        let mut lengths = if least >= greatest {
            Lengths::Equal(summary.heaviest())
        } else if u32::try_from(greatest).is_ok() {
            Lengths::Narrow { multiples: vec![0; count].into(), grain }
        } else {
            Lengths::Wide(vec![0; count].into())
        };
        let mut heads = vec![0; count].into_boxed_slice();
        for (one, other, multiple) in links {
            for (tail, head) in [(one, other), (other, one)] {
                let arc = offsets[tail.index() + 1];
                offsets[tail.index() + 1] += 1;
                heads[arc] = head.get();
                match &mut lengths {
                    Lengths::Equal(_) => {}
                    Lengths::Narrow { multiples, .. } => multiples[arc] = multiple as u32,
                    Lengths::Wide(ticks) => ticks[arc] = multiple * grain,
                }
                if !both_ways {
                    break;
                }
            }
        }
        Self { offsets, heads, lengths, importances: None }
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    #[inline]
    pub fn arc_count(&self) -> usize {
        self.heads.len()
    }

    /// The places of the arcs that leave `tail`.
    #[inline]
    pub fn places(&self, tail: Rank) -> Range<usize> {
        self.offsets[tail.index()]..self.offsets[tail.index() + 1]
    }

    #[inline]
    pub fn leaving(&self, tail: Rank) -> impl ExactSizeIterator<Item = Edge> + Clone {
        let (places, importances) =
            (self.places(tail), self.importances.as_deref().unwrap_or_default());
        (self.heads[places.clone()].iter().zip(places)).map(move |(&head, arc)| Edge {
            neighbour: Rank::new(head),
            length: self.length_at(arc),
            importance: importances.get(arc).copied().unwrap_or(1),
        })
    }

    #[inline]
    pub fn length(&self, tail: Rank, head: Rank) -> Option<Length> {
        let places = self.places(tail);
        let place = self.heads[places.clone()].binary_search(&head.get()).ok()?;
        Some(self.length_at(places.start + place))
    }

    #[inline]
    fn length_at(&self, arc: usize) -> Length {
        match &self.lengths {
            Lengths::Equal(length) => *length,
            Lengths::Narrow { multiples, grain } => {
                Length::from_ticks(u64::from(multiples[arc]) * grain)
            }
            Lengths::Wide(ticks) => Length::from_ticks(ticks[arc]),
        }
    }
}
