//! What a clustering should keep whole, and what it costs if it does not.

use std::iter::Sum;
use std::ops::{Add, Sub};

use lowdiam_graph::{Edge, Length, Rank};

use crate::network::{Column, Forest, Network, Parts, Payload, Search, Vertex};

/// The surroundings that a vertex wants in its own cluster: the paper's r(v) and μ(v).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ball {
    /// How far they reach.
    pub radius: Length,
    /// What it costs to split them.
    pub weight: u32,
}

/// The edges and balls that should not be split. An edge stands for the middle vertex that the
/// paper gives it in a subdivided graph.
pub struct Stakes<'a> {
    pub(super) edge_weight: &'a (dyn Fn(Edge) -> u32 + Sync),
    pub(super) balls: Column<Ball>,
    /// The greatest radius of a ball that has any weight.
    pub(super) widest: Length,
}

impl<'a> Stakes<'a> {
    /// Edges alone. Both ends of an edge must give it the same `weight`.
    pub fn edges(weight: &'a (dyn Fn(Edge) -> u32 + Sync)) -> Self {
        Self { edge_weight: weight, balls: Column::default(), widest: Length::ZERO }
    }

    /// The same edges, and a `ball` for each vertex. It takes a control step.
    pub fn with_balls<N: Network>(
        self,
        net: &mut N,
        ball: impl Fn(Vertex) -> Ball + Sync,
    ) -> Result<Self, N::Error> {
        let balls = net.local(|v| Some(ball(v)).filter(|ball| ball.weight > 0).unwrap_or_default());
        let widest = net.control(|v| balls[v].radius, Length::ZERO, Ord::max)?;
        Ok(Self { balls, widest, ..self })
    }

    /// The edges by their importance, and balls of the given `radius`. These all weigh the same,
    /// and together as much as the edges, but at least 1 each.
    pub(super) fn balanced<N: Network>(
        net: &mut N,
        radius: impl Fn(Vertex) -> Length + Sync,
    ) -> Result<Self, N::Error> {
        let edges = Self::edges(&|edge| edge.importance);
        let of_balls = net.control(|v| Cost::of(1, radius(v)), Cost::ZERO, Cost::add)?;
        if of_balls == Cost::ZERO {
            return Ok(edges);
        }
        let loads = edges.loads(net)?;
        let of_edges = net.control(|v| loads[v], Cost::ZERO, Cost::add)?;
        let weight = u32::try_from(of_edges.0 / of_balls.0 / 2).unwrap_or(u32::MAX).max(1);
        edges.with_balls(net, |v| Ball { radius: radius(v), weight })
    }

    /// Reaches the balls of the vertices that are `chosen`, inside their `parts`.
    pub(super) fn balls_of<N: Network>(
        &self,
        net: &mut N,
        parts: impl Parts,
        is_chosen: impl Fn(Vertex) -> bool + Sync,
    ) -> Result<Forest, N::Error> {
        let delay = |v| is_chosen(v).then(|| self.widest - self.balls[v].radius);
        net.search(Search::delayed(delay).within(parts).up_to(self.widest))
    }

    /// The parts of the vertices that `may_move`, and of every ball that holds one. No edge or ball
    /// has a stake in two components of this zone.
    pub(super) fn zone<N: Network>(
        &self,
        net: &mut N,
        parts: impl Parts,
        may_move: impl Fn(Vertex) -> bool + Sync,
    ) -> Result<Column<Option<Rank>>, N::Error> {
        let mut balls = Forest::default();
        if self.widest > Length::ZERO {
            let nearest = net.search(Search::from(&may_move).within(parts).up_to(self.widest))?;
            balls = self.balls_of(net, parts, |v| nearest[v].distance <= self.balls[v].radius)?;
        }
        Ok(net.local(|v| parts.of(v).filter(|_| may_move(v) || balls[v].is_reached())))
    }

    /// Weight times length, over each vertex's ball and edges. It takes one exchange.
    pub(super) fn loads<N: Network>(&self, net: &mut N) -> Result<Column<Cost>, N::Error> {
        net.exchange(
            |_| Some(()),
            |v, edges| {
                let Ball { radius, weight } = self.balls[v];
                let load =
                    |&(edge, ()): &(Edge, ())| Cost::of((self.edge_weight)(edge), edge.length);
                edges.iter().map(load).sum::<Cost>() + Cost::of(weight, radius)
            },
        )
    }
}

/// A sum of weights times lengths. It is exact, so no order of adding shows in a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(i128);

impl Cost {
    pub const ZERO: Self = Self(0);

    pub fn of(weight: u32, length: Length) -> Self {
        Self(i128::from(weight) * i128::from(length.ticks()))
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

impl Payload for Cost {
    const WORDS: usize = 2;

    fn pack(self, words: &mut [u64]) {
        ((self.0 >> 64) as u64, self.0 as u64).pack(words);
    }

    fn unpack(words: &[u64]) -> Self {
        Self(i128::from(words[0]) << 64 | i128::from(words[1]))
    }
}
