//! Least-element lists: section 3.2 of Ghaffari and Lenzen.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use crate::draws::{Draw, Draws};
use crate::network::Payload;

/// The random choices behind an embedding, which all its phases share: an order of the vertices,
/// and the scale of its radii.
#[derive(Clone, Copy, Debug)]
pub struct Order(Draw);

impl Order {
    /// The order of the run with this `seed`. No phase has the number that it is drawn under.
    pub fn new(seed: u64) -> Self {
        Self(Draws::new(seed, u32::MAX).step())
    }

    /// The random id of `vertex`. The least comes first, and no two are the same.
    #[inline]
    pub fn id(self, vertex: Rank) -> u64 {
        self.0.word(vertex)
    }

    /// Whether the id of `vertex` is in the first `share` of all possible ids.
    #[inline]
    pub fn is_early(self, vertex: Rank, share: f64) -> bool {
        self.0.uniform(vertex) < share
    }

    /// The random bits of the radii.
    pub(crate) fn scale(self) -> u64 {
        self.0.word(Rank::NONE)
    }
}

/// A vertex as seen from another. Of two ways to the same vertex, the lesser is the better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Element {
    /// How far away it is, where the edges of a skeleton count for less than their length.
    pub distance: Length,
    /// The true length of that way. Without a skeleton it is the distance.
    pub walk: Length,
    /// The vertex that is seen.
    pub centre: Rank,
}

impl Element {
    /// A vertex as it sees itself.
    pub fn own(centre: Rank) -> Self {
        Self { distance: Length::ZERO, walk: Length::ZERO, centre }
    }

    /// The same vertex from the other end of an edge of this `length`.
    #[inline]
    pub fn across(self, length: Length) -> Self {
        Self { distance: self.distance + length, walk: self.walk + length, ..self }
    }
}

impl Payload for Element {
    const WORDS: usize = 3;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        (self.distance, self.walk, self.centre).pack(words);
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        let (distance, walk, centre) = Payload::unpack(words);
        Self { distance, walk, centre }
    }
}

/// The elements that come before all others that are no farther away, nearest first.
#[derive(Clone, Debug, Default)]
pub struct LeastElements(Vec<Element>);

impl LeastElements {
    /// Adds `element` unless one in the list beats it, and drops those that it beats. Tells whether
    /// it was added.
    #[inline]
    pub fn admit(&mut self, order: Order, element: Element) -> bool {
        let beats = |one: &Element, other: &Element| match one.centre == other.centre {
            true => one <= other,
            false => {
                one.distance <= other.distance && order.id(one.centre) < order.id(other.centre)
            }
        };
        let place = self.0.partition_point(|held| held.distance < element.distance);
        let mut rivals = self.0[place.saturating_sub(1)..].iter().take(2);
        if rivals.any(|held| beats(held, &element)) {
            return false;
        }
        let beaten = self.0[place..].iter().take_while(|held| beats(&element, held)).count();
        self.0.splice(place..place + beaten, [element]);
        true
    }

    /// Whether `element` is in the list.
    #[inline]
    pub fn holds(&self, element: Element) -> bool {
        self.0.binary_search(&element).is_ok()
    }

    /// The list.
    pub fn into_vec(self) -> Vec<Element> {
        self.0
    }
}
