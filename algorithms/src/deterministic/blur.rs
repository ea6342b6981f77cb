//! Theorem 4.1 and Corollary 4.11: blurry ball growing by Algorithm 2, with no coin.
//!
//! A vertex is *open* while the set may yet reach it. A step splits the open vertices into the near
//! ones, within half the radius that is left, and the far ones. Either the near ones join the set,
//! or the far ones are out for good. The choice goes to the side with the lower [`risk`].

use std::ops::Add;

use lowdiam_graph::{Edge, Length, Rank};

use super::stakes::{Cost, Stakes};
use crate::network::{Column, Network, Parts, Search, Vertex};
use crate::primitives::blur::{Growth, steps};
use crate::primitives::components;

/// The kinds of vertices in an edge or a ball, a bit for each.
type Kinds = u64;

const INSIDE: Kinds = 1;
const NEAR: Kinds = 2;
const FAR: Kinds = 4;
const OUTSIDE: Kinds = 8;

/// Grows a set, inside each part, by at most that part's `radius` ρ.
///
/// Every added vertex has a path that short to the old set inside the new one. In each part, the
/// edges and balls that end up split weigh at most (4 Σ μ(e) ℓ(e) + 8 Σ μ(v) r(v)) / ρ; up to twice
/// that where lengths are a few ticks, so that halving ρ rounds.
///
/// Each connected stretch of the border chooses for itself. Finding those takes a search and
/// [`components`]. Then come log₂(ρ / lightest length) steps of a search, an exchange and an
/// aggregation; with balls, of four more searches.
pub fn blur<N: Network>(
    net: &mut N,
    stakes: &Stakes<'_>,
    radius: impl Fn(Vertex) -> Length + Sync,
    parts: impl Parts,
    is_inside: impl Fn(Vertex) -> bool + Sync,
) -> Result<Column<bool>, N::Error> {
    let radii = net.local(|v| radius(v).min(Length::MAX_TOTAL * 2));
    let parts = net.local(|v| parts.of(v));
    let is_inside = net.local(is_inside);
    Blur { stakes, radii, parts }.grow(net, is_inside)
}

struct Blur<'a> {
    stakes: &'a Stakes<'a>,
    radii: Column<Length>,
    parts: Column<Option<Rank>>,
}

impl Blur<'_> {
    fn grow<N: Network>(
        &self,
        net: &mut N,
        is_inside: Column<bool>,
    ) -> Result<Column<bool>, N::Error> {
        let (part, lightest) = (|v: Vertex| self.parts[v], net.facts().lightest);
        let radius = |v| part(v).map_or(Length::ZERO, |_| self.radii[v]);
        let widest = net.control(radius, Length::ZERO, Ord::max)?;
        let mut set = Growth::new(net, part, |v| is_inside[v])?;
        let in_reach = set.surroundings(net, part, widest, |v| widest - radius(v))?;
        // An edge of length zero has nothing to pay for being cut with.
        set.add(net, |v| in_reach[v].distance == widest - radius(v));
        let mut is_open =
            net.local(|v| in_reach[v].is_reached() && !set.holds(v) && radius(v) / 2 >= lightest);
        if net.count(|v| is_open[v])? == 0 {
            return Ok(net.local(|v| set.holds(v)));
        }

        let zone = self.stakes.zone(net, part, |v| is_open[v])?;
        let stretches = components(net, |v: Vertex| zone[v])?;
        let stretches = net.plant(|v| stretches[v].map(|member| member.parent))?;
        let is_heard =
            net.exchange(|v| is_open[v].then_some(()), |v, open| is_open[v] || !open.is_empty())?;

        for (halvings, longest) in (1..).zip(steps(widest, lightest)) {
            let step = |v| radius(v) / (1 << halvings);
            let passable = |v| part(v).filter(|_| is_open[v] || set.holds(v));
            let near = set.surroundings(net, passable, longest, |v| longest - step(v))?;
            let kinds = net.local(|v| match (is_open[v], near[v].is_reached()) {
                (true, true) => NEAR,
                (true, false) => FAR,
                (false, _) if set.holds(v) => INSIDE,
                (false, _) => OUTSIDE,
            });

            let gain = |v, kinds, span, weight| gain(kinds, span, weight, step(v), lightest);
            let on_edges = net.exchange(
                |v| part(v).filter(|_| is_heard[v]).map(|part| (part, kinds[v])),
                |v, heard| {
                    let is_own = |&&(edge, (its_part, its_kind)): &&(Edge, (Rank, Kinds))| {
                        let is_first = its_kind & (NEAR | FAR) == 0 || v.rank() < edge.neighbour;
                        is_open[v] && part(v) == Some(its_part) && is_first
                    };
                    let gains = heard.iter().filter(is_own).map(|&(edge, (_, its_kind))| {
                        gain(v, kinds[v] | its_kind, edge.length, (self.stakes.edge_weight)(edge))
                    });
                    gains.sum::<Cost>()
                },
            )?;
            let in_balls = self.kinds_in_balls(net, &zone, &kinds)?;
            let own_gain = |v: Vertex| {
                let ball = self.stakes.balls[v];
                on_edges[v] + gain(v, in_balls[v], ball.radius * 2, ball.weight)
            };
            let gains = net.aggregate(&stretches, own_gain, Cost::add)?;

            let grows = |v: Vertex| gains[v].is_some_and(|gain| gain > Cost::ZERO);
            set.add(net, |v| kinds[v] == NEAR && grows(v));
            is_open = net.local(|v| {
                kinds[v] == if grows(v) { FAR } else { NEAR } && step(v) / 2 >= lightest
            });
            if net.count(|v| is_open[v])? == 0 {
                break;
            }
        }
        Ok(net.local(|v| set.holds(v)))
    }

    fn kinds_in_balls<N: Network>(
        &self,
        net: &mut N,
        zone: &Column<Option<Rank>>,
        kinds: &Column<Kinds>,
    ) -> Result<Column<Kinds>, N::Error> {
        let (Stakes { balls, widest, .. }, mut found) = (self.stakes, Column::default());
        for kind in [INSIDE, NEAR, FAR, OUTSIDE].into_iter().filter(|_| *widest > Length::ZERO) {
            let from_kind = Search::from(|v| kinds[v] == kind).within(|v: Vertex| zone[v]);
            let nearest = net.search(from_kind.up_to(*widest))?;
            net.update(&mut found, |v, found| {
                *found |= if nearest[v].distance <= balls[v].radius { kind } else { 0 };
            });
        }
        Ok(found)
    }
}

/// How much less an edge or ball is at risk if the set takes this `step` than if it does not.
fn gain(kinds: Kinds, span: Length, weight: u32, step: Length, lightest: Length) -> Cost {
    let has = |kind: Kinds| kinds & kind != 0;
    // After the last step, what is still open stays outside.
    let outcome = |inside, open, outside| match step / 2 < lightest {
        true => risk(has(inside), false, has(open | outside), span, step),
        false => risk(has(inside), has(open), has(outside), span, step),
    };
    let (staying, growing) =
        (outcome(INSIDE, NEAR, FAR | OUTSIDE), outcome(INSIDE | NEAR, FAR, OUTSIDE));
    Cost::of(weight, staying) - Cost::of(weight, growing)
}

/// The paper's potential, as a share of the `radius` that is left: a bound on the chance that coins
/// would split something no wider than `span`. It counts twice while both its ends are open, which
/// is the paper's V^middle. Its mean over the two choices never rises.
fn risk(is_inside: bool, is_open: bool, is_outside: bool, span: Length, radius: Length) -> Length {
    match (is_inside, is_open, is_outside) {
        (true, _, true) => radius,
        (_, false, _) => Length::ZERO,
        (false, true, false) => radius.min(span * 4),
        _ => radius.min(span * 2),
    }
}
