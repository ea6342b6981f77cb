//! What a search is asked, and what it answers.

use lowdiam_graph::{Edge, Length, Rank};
use serde::{Deserialize, Serialize};

use super::{Column, Vertex};

/// A vertex's place in a shortest-path forest.
///
/// Labels compare field by field, and a search gives each vertex the least one on offer. Every edge
/// adds a hop, so that has one fixed point even among zero lengths, and Dijkstra's algorithm and
/// message passing both arrive at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Label {
    /// The source's delay plus the length of the path from it.
    pub distance: Length,
    /// The root of the vertex's tree.
    pub source: Rank,
    /// The number of edges on the path.
    pub hops: u32,
    /// The vertex before this one on the path; the vertex itself at a root.
    pub parent: Rank,
}

/// The labels of a search.
pub type Forest = Column<Label>;

impl Label {
    /// The label of a vertex that no source reaches. It is greater than every other.
    pub const UNREACHED: Self =
        Self { distance: Length::INFINITE, source: Rank::NONE, hops: u32::MAX, parent: Rank::NONE };

    /// The label that a source offers itself.
    #[inline]
    pub fn root(source: Rank, delay: Length) -> Self {
        Self { distance: delay, source, hops: 0, parent: source }
    }

    /// The label that `holder` offers the neighbour at the other end of `edge`.
    #[inline]
    pub fn across(self, holder: Rank, edge: Edge) -> Self {
        let (distance, hops) = (self.distance + edge.length, self.hops.saturating_add(1));
        Self { distance, source: self.source, hops, parent: holder }
    }

    /// Takes `offer` if it is less. Tells whether that is news to the neighbours, which a mere
    /// change of parent is not.
    #[inline]
    pub fn improve(&mut self, offer: Self) -> bool {
        let is_news = offer.key() < self.key();
        if is_news || (offer.key() == self.key() && offer.parent < self.parent) {
            *self = offer;
        }
        is_news
    }

    /// Whether a source reaches the vertex.
    #[inline]
    pub fn is_reached(self) -> bool {
        self.source != Rank::NONE
    }

    /// Whether the vertex is a source that no other source beats to it.
    #[inline]
    pub fn is_root(self) -> bool {
        self.hops == 0
    }

    /// The root of the vertex's tree, if it is in one.
    #[inline]
    pub fn tree(self) -> Option<Rank> {
        self.is_reached().then_some(self.source)
    }

    /// The vertex's parent, if it is in a tree.
    #[inline]
    pub fn tree_parent(self) -> Option<Rank> {
        self.is_reached().then_some(self.parent)
    }

    /// What labels compare by, but for the parent.
    #[inline]
    pub fn key(self) -> u128 {
        let tie = u64::from(self.source.get()) << 32 | u64::from(self.hops);
        u128::from(self.distance.ticks()) << 64 | u128::from(tie)
    }
}

impl Default for Label {
    fn default() -> Self {
        Self::UNREACHED
    }
}

/// Says which vertices start a search.
pub trait Sources: Sync {
    /// The head start that `vertex` gives away, if it is a source.
    fn delay(&self, vertex: Vertex) -> Option<Length>;
}

impl<F: Fn(Vertex) -> Option<Length> + Sync> Sources for F {
    #[inline]
    fn delay(&self, vertex: Vertex) -> Option<Length> {
        self(vertex)
    }
}

/// Splits some of the vertices into parts, each named by a rank. Only edges inside a part count.
pub trait Parts: Sync + Copy {
    /// The part of `vertex`, if it takes part at all.
    fn of(&self, vertex: Vertex) -> Option<Rank>;
}

impl<F: Fn(Vertex) -> Option<Rank> + Sync + Copy> Parts for F {
    #[inline]
    fn of(&self, vertex: Vertex) -> Option<Rank> {
        self(vertex)
    }
}

/// The whole graph as one part.
#[derive(Clone, Copy, Debug)]
pub struct Whole;

impl Whole {
    /// The name of that part.
    pub const PART: Rank = Rank::NONE;
}

impl Parts for Whole {
    #[inline]
    fn of(&self, _: Vertex) -> Option<Rank> {
        Some(Self::PART)
    }
}

/// A set-source shortest-path search.
#[derive(Clone, Copy, Debug)]
pub struct Search<S, P> {
    /// Where it starts.
    pub sources: S,
    /// The parts that it stays inside.
    pub parts: P,
    /// The greatest distance it gives out, delay included.
    pub radius: Length,
}

impl<S: Sources> Search<S, Whole> {
    /// A search of the whole graph from sources with delays.
    pub fn delayed(sources: S) -> Self {
        Self { sources, parts: Whole, radius: Length::INFINITE }
    }
}

impl Search<(), Whole> {
    /// A search of the whole graph from sources that all start at once.
    pub fn from(is_source: impl Fn(Vertex) -> bool + Sync) -> Search<impl Sources, Whole> {
        Search::delayed(move |v| is_source(v).then_some(Length::ZERO))
    }
}

impl<S: Sources, P: Parts> Search<S, P> {
    /// Keeps the search inside `parts`.
    pub fn within<Q: Parts>(self, parts: Q) -> Search<S, Q> {
        Search { sources: self.sources, parts, radius: self.radius }
    }

    /// Ends the search at `radius`.
    pub fn up_to(self, radius: Length) -> Self {
        Self { radius, ..self }
    }

    /// For engines: the label that `vertex` offers itself, if any.
    #[inline]
    pub fn start(&self, vertex: Vertex) -> Option<Label> {
        self.parts.of(vertex)?;
        let delay = self.sources.delay(vertex).filter(|&delay| delay <= self.radius)?;
        Some(Label::root(vertex.rank(), delay))
    }
}
