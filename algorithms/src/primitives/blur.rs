//! Blurry ball growing: Lemma 2 of Dou et al., by Algorithm 1 of Rozhoň et al., which is their
//! randomised Algorithm 2 for exact distances.

use lowdiam_graph::Length;

use crate::draws::Draws;
use crate::network::{Column, Network, Parts, Search, Vertex};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Side {
    #[default]
    Outside,
    /// In the set, and possibly next to a vertex that is not.
    Rim,
    /// In the set with all its neighbours, so no search needs it.
    Interior,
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
    let mut step = radius / 2;
    if step < lightest {
        return Ok(net.local(is_inside));
    }
    let mut sides = net.exchange(
        |v| parts.of(v).filter(|_| !is_inside(v)),
        |v, outsiders| match is_inside(v) {
            false => Side::Outside,
            true if outsiders.iter().any(|&(_, part)| parts.of(v) == Some(part)) => Side::Rim,
            true => Side::Interior,
        },
    )?;
    while step >= lightest {
        let draw = draws.step();
        let growing = |v| parts.of(v).filter(|&part| sides[v] != Side::Interior && draw.coin(part));
        let ball =
            net.search(Search::from(|v| sides[v] == Side::Rim).within(growing).up_to(step))?;
        net.update(&mut sides, |v, side| {
            if ball[v].is_reached() {
                *side = Side::Rim;
            }
        });
        step = step / 2;
    }
    Ok(net.local(|v| sides[v] != Side::Outside))
}
