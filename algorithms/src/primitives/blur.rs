//! Blurry ball growing: Lemma 2 of Dou et al., by Algorithm 1 of Rozhoň et al., which is their
//! randomised Algorithm 2 for exact distances. The deterministic blur takes the same steps, and only
//! chooses among them differently.

use std::iter::successors;

use lowdiam_graph::Length;

use crate::draws::Draws;
use crate::network::{Column, Forest, Network, Parts, Search, Vertex};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Side {
    #[default]
    Outside,
    /// In the set, and possibly next to a vertex that is not.
    Rim,
    /// In the set with all its neighbours, so no search needs it.
    Interior,
}

/// A set that is being blurred.
pub(crate) struct Growth(Column<Side>);

impl Growth {
    /// Finds the rim of the set in each part, by one exchange.
    pub fn new<N: Network>(
        net: &mut N,
        parts: impl Parts,
        is_inside: impl Fn(Vertex) -> bool + Sync,
    ) -> Result<Self, N::Error> {
        let sides = net.exchange(
            |v| parts.of(v).filter(|_| !is_inside(v)),
            |v, outsiders| match is_inside(v) {
                false => Side::Outside,
                true if outsiders.iter().any(|&(_, part)| parts.of(v) == Some(part)) => Side::Rim,
                true => Side::Interior,
            },
        )?;
        Ok(Self(sides))
    }

    pub fn holds(&self, vertex: Vertex) -> bool {
        self.0[vertex] != Side::Outside
    }

    /// Reaches the vertices that are within `step` of the set, less its `delay` in their part.
    pub fn surroundings<N: Network>(
        &self,
        net: &mut N,
        parts: impl Parts,
        step: Length,
        delay: impl Fn(Vertex) -> Length + Sync,
    ) -> Result<Forest, N::Error> {
        let rim = Search::delayed(|v| (self.0[v] == Side::Rim).then(|| delay(v)));
        net.search(rim.within(|v| parts.of(v).filter(|_| self.0[v] != Side::Interior)).up_to(step))
    }

    pub fn add<N: Network>(&mut self, net: &N, joins: impl Fn(Vertex) -> bool + Sync) {
        net.update(&mut self.0, |v, side| {
            if joins(v) {
                *side = Side::Rim;
            }
        });
    }
}

/// Half of `radius`, half of that, and so on, while a step can still cross an edge.
pub(crate) fn steps(radius: Length, lightest: Length) -> impl Iterator<Item = Length> {
    successors(Some(radius / 2), |&step| Some(step / 2)).take_while(move |&step| step >= lightest)
}

/// Grows a set, inside each part, by a random amount less than `radius`.
///
/// An edge of length ℓ ends up with just one end in the set with probability O(ℓ / `radius`). Every
/// added vertex has a path that short to the old set inside the new one. Each part throws its own
/// coins. It takes one exchange and log₂(`radius` / lightest length) searches.
pub fn blur<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    parts: impl Parts,
    is_inside: impl Fn(Vertex) -> bool + Sync,
) -> Result<Column<bool>, N::Error> {
    let lightest = net.facts().lightest;
    if radius / 2 < lightest {
        return Ok(net.local(is_inside));
    }
    let mut set = Growth::new(net, parts, is_inside)?;
    for step in steps(radius, lightest) {
        let draw = draws.step();
        let growing = |v| parts.of(v).filter(|&part| draw.coin(part));
        let ball = set.surroundings(net, growing, step, |_| Length::ZERO)?;
        set.add(net, |v| ball[v].is_reached());
    }
    Ok(net.local(|v| set.holds(v)))
}
