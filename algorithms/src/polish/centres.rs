//! Finds a good centre for each part, by a few searches.

use std::ops::RangeInclusive;

use lowdiam_graph::{Length, Rank};

use crate::draws::Draws;
use crate::network::{Column, Forest, Label, Network, Search, Vertex};
use crate::primitives::{maximum, minimum};

/// Where the searches after the first start. The two ends of a part tell where its middle is.
const SOURCES: [Source; 3] = [Source::Farthest, Source::Farthest, Source::MostCentral];

#[derive(Clone, Copy)]
enum Source {
    Farthest,
    MostCentral,
}

/// A vertex's place around the best centre found for its part.
#[derive(Clone, Copy, Debug)]
pub(super) struct Centred {
    pub label: Label,
    /// The greatest distance from that centre; infinite if no search reached the vertex.
    pub radius: Length,
    /// No less than this is the greatest distance from the vertex itself.
    reach_at_least: Length,
}

impl Default for Centred {
    fn default() -> Self {
        Self { label: Label::UNREACHED, radius: Length::INFINITE, reach_at_least: Length::ZERO }
    }
}

/// Improves on the roots of `reach`, a search whose trees are the parts. A part is done once it has a
/// radius below the `wanted` range, or is shown to have none in it that beats its best.
pub(super) fn find<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    mut reach: Forest,
    wanted: RangeInclusive<Length>,
) -> Result<Column<Centred>, N::Error> {
    let mut best = Column::<Centred>::default();
    let mut sources = SOURCES.into_iter();
    loop {
        let trees = net.plant_forest(&reach)?;
        let farthest = maximum(net, &trees, |v| (reach[v].distance, v.rank()))?;
        net.update(&mut best, |v, best| {
            let Some((radius, _)) = farthest[v] else { return };
            let distance = reach[v].distance;
            best.reach_at_least = best.reach_at_least.max(distance).max(radius - distance);
            if radius < best.radius {
                (best.label, best.radius) = (reach[v], radius);
            }
        });
        let is_wanting = |v: Vertex| reach[v].is_reached() && best[v].radius > *wanted.start();
        let Some(source) = sources.next() else { return Ok(best) };
        if net.count(is_wanting)? == 0 {
            return Ok(best);
        }

        let draw = draws.step();
        let central =
            minimum(net, &trees, |v| (best[v].reach_at_least, draw.word(v.rank()), v.rank()))?;
        let next_source = |v: Vertex| -> Option<Rank> {
            let (least_radius, _, most_central) = central[v].filter(|_| is_wanting(v))?;
            (least_radius < best[v].radius && least_radius <= *wanted.end()).then_some(match source
            {
                Source::Farthest => farthest[v]?.1,
                Source::MostCentral => most_central,
            })
        };
        let next_sources = net.local(next_source);
        let from_next = Search::from(|v| next_sources[v] == Some(v.rank()));
        reach = net.search(from_next.within(|v: Vertex| next_sources[v]))?;
    }
}
