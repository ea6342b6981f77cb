//! A spanning forest from the bottom up, which is not in the paper.
//!
//! Fragments merge with the neighbour that they share most weight with, so the borders that last
//! longest are the cheapest to cross. The edge that joins two is the one nearest to the middle of
//! their borders, since every edge on those will take its detour from there.

use lowdiam_graph::{Edge, Length, Rank};

use super::weights::{dearest, weight};
use crate::network::{Column, Network, Search, Vertex, Vote, plurality};
use crate::primitives::{ancestor_sums, maximum, minimum, paths_to, subtree_sums};

/// The first fragments: the sets of vertices at distance zero.
pub fn start<N: Network>(net: &mut N) -> Result<Column<Rank>, N::Error> {
    let fragments = net.search(Search::from(|_| true).up_to(Length::ZERO))?;
    Ok(net.local(|v| fragments[v].parent))
}

/// One round of merges among the trees of `parents`. Returns how many vertices had a neighbour in
/// another tree before it.
///
/// Two fragments that pick each other are a pair. A fragment of at most `size_limit` vertices joins
/// its pick if that is in a pair, or is greater by size and then by name. So no cycle forms. That
/// may be slow, so without a limit each joins its neighbour of the least name, if that is less than
/// its own, which halves their number in two rounds.
pub fn merge<N: Network>(
    net: &mut N,
    size_limit: Option<u64>,
    parents: &mut Column<Rank>,
) -> Result<u64, N::Error> {
    let trees = net.plant(|v| Some(parents[v]))?;
    let census =
        net.aggregate(&trees, |v| (v.rank(), 1_u64), |a, b| (a.0.min(b.0), a.1.wrapping_add(b.1)))?;
    let fragment = |v: Vertex| census[v].unwrap_or_default();
    // Each fragment weighs its own border, so a very short edge elsewhere takes no bits from it.
    let prices = net.exchange(
        |v| Some(fragment(v).0),
        |v, heard| dearest(heard.iter().filter(|its| its.1 != fragment(v).0).map(|its| its.0)),
    )?;
    let prices = maximum(net, &trees, |v| prices[v])?;
    let borders = net.exchange(
        |v| Some(fragment(v)),
        |v, heard| {
            let weight = |edge| weight(edge, prices[v].unwrap_or_default());
            Border::new(fragment(v).0, parents[v], heard, &weight)
        },
    )?;
    let on_borders = net.count(|v| borders[v].vote.is_some())?;
    if on_borders == 0 {
        return Ok(0);
    }

    let picks = match size_limit {
        Some(_) => {
            let winners = net.elect(&trees, |v| borders[v].vote)?;
            net.local(|v| winners[v].map(|winner| likeness(fragment(v).0, winner)))
        }
        None => minimum(net, &trees, |v| borders[v].least_name)?,
    };
    let partners = net.exchange(
        |v| borders[v].vote.and(picks[v]).map(|pick| (fragment(v).0, pick, fragment(v).1)),
        |v, heard| {
            let is_mutual =
                |its: &(Rank, Rank, u64)| (Some(its.0), its.1) == (picks[v], fragment(v).0);
            heard.iter().map(|&(_, its)| its).find(is_mutual).map_or(0, |(.., size)| size)
        },
    )?;
    // The weight of the whole border, and the size of the other fragment of a pair.
    let own = |v| (borders[v].weight, partners[v]);
    let totals = net.aggregate(&trees, own, |a, b| (a.0.wrapping_add(b.0), a.1.max(b.1)))?;
    let totals = |v: Vertex| totals[v].unwrap_or_default();
    let detours = detours(net, &trees, &borders, |v| totals(v).0)?;

    let target = |v: Vertex| {
        let ((name, size), (_, partner), pick) = (fragment(v), totals(v), picks[v]?);
        let joins = match size_limit {
            Some(limit) if partner == 0 => size <= limit,
            Some(limit) => pick < name && size.min(partner) <= limit,
            None => pick < name,
        };
        joins.then_some(pick)
    };
    let standing = |v: Vertex| match size_limit.is_none() || totals(v).1 > 0 {
        true => (u64::MAX, fragment(v).0),
        false => (fragment(v).1, fragment(v).0),
    };
    let offers = net.exchange(
        |v| borders[v].vote.map(|_| (standing(v), detours[v])),
        |v, heard| {
            let (target, (name, size)) = (target(v)?, fragment(v));
            let hosts = heard.iter().filter(|(_, (its, _))| its.1 == target && *its > (size, name));
            let offer =
                |edge: Edge, detour| (detours[v] + edge.length + detour, v.rank(), edge.neighbour);
            hosts.map(|&(edge, (_, detour))| offer(edge, detour)).min()
        },
    )?;
    let no_offer = (Length::INFINITE, Rank::NONE, Rank::NONE);
    let best = minimum(net, &trees, |v| offers[v].unwrap_or(no_offer))?;
    let hooks = net.local(|v| offers[v].filter(|_| offers[v] == best[v]).map(|(.., host)| host));

    // A hook becomes its fragment's root, so the path from the old one turns round.
    let is_turned = paths_to(net, &trees, |v| hooks[v].is_some())?;
    *parents = net.exchange(
        |v| is_turned[v].then_some(parents[v]),
        |v, turned| {
            let child = turned.iter().find(|&&(_, its_parent)| its_parent == v.rank());
            hooks[v].or(child.map(|(edge, _)| edge.neighbour)).unwrap_or(parents[v])
        },
    )?;
    Ok(on_borders)
}

/// What a vertex sees of other fragments.
#[derive(Clone, Copy, Debug, Default)]
struct Border {
    /// The weight of its edges to them.
    weight: u64,
    /// For the [`likeness`] of the one that it is most attached to.
    vote: Option<Vote>,
    /// The least name among them and its own.
    least_name: Rank,
    /// The length of the edge to its parent.
    way_up: Length,
}

impl Border {
    fn new(
        name: Rank,
        parent: Rank,
        heard: &[(Edge, (Rank, u64))],
        weight: &dyn Fn(Edge) -> u32,
    ) -> Self {
        let foreign = || heard.iter().filter(|(_, its)| its.0 != name);
        // A slight handicap keeps large fragments from growing by one layer a round.
        let vote = |&(edge, (its_name, size)): &(Edge, (Rank, u64))| {
            let attachment = f64::from(weight(edge)) / (size as f64).sqrt().sqrt();
            (likeness(name, its_name), attachment as u64 + 1)
        };
        let way_up = heard.iter().find(|(edge, _)| edge.neighbour == parent);
        Self {
            weight: foreign().map(|&(edge, _)| u64::from(weight(edge))).sum(),
            vote: plurality(foreign().map(vote)),
            least_name: foreign().map(|(_, its)| its.0).fold(name, Ord::min),
            way_up: way_up.map_or(Length::ZERO, |(edge, _)| edge.length),
        }
    }
}

/// The bits in which two names agree, from which either gives back the other. Ties between votes go
/// to the greatest, which both sides see alike, so that they do not form chains.
fn likeness(one: Rank, other: Rank) -> Rank {
    Rank::new(!(one.get() ^ other.get()))
}

/// Each vertex's mean distance, in its tree, to the border of that tree, which has a `total` weight.
/// It is off by the same amount throughout a tree.
fn detours<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    borders: &Column<Border>,
    total: impl Fn(Vertex) -> u64 + Sync,
) -> Result<Column<Length>, N::Error> {
    let below = subtree_sums(net, trees, |v| borders[v].weight)?;
    // A step down comes nearer to the weight below, and leaves the rest behind.
    let changes = net.local(|v| {
        let share_below = below[v].unwrap_or(0) as f64 / total(v).max(1) as f64;
        let way_up = borders[v].way_up;
        way_up.ticks().wrapping_sub((way_up.times(share_below) * 2).ticks())
    });
    let sums = ancestor_sums(net, trees, |v| changes[v])?;
    let at_root = Length::MAX_TOTAL.ticks();
    Ok(net.local(|v| Length::from_ticks(at_root.wrapping_add(sums[v].unwrap_or(0)))))
}
