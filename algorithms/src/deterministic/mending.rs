//! Moves split balls and dear edges into one cluster. No paper is behind this.
//!
//! A blur moves a whole stretch of border at once, and so cannot dodge everything on it. Here each
//! split ball claims its vertices for its own cluster, and each vertex is claimed by the cluster that
//! its edges weigh most towards. Claims that touch are judged together, and stand only if they keep
//! the radius and split less. So the hard bound survives, and so does that of Theorem 5.1.

use lowdiam_graph::{Edge, Length, Rank};

use super::stakes::{Cost, Stakes};
use super::{from_roots, has_bit};
use crate::network::{Column, Forest, Label, Network, Search, Vertex, Whole, plurality};
use crate::primitives::{components, margin};

/// One pass. Returns how many vertices changed their cluster.
pub(super) fn mend<N: Network>(
    net: &mut N,
    stakes: &Stakes<'_>,
    radius: Length,
    pass: u32,
    clusters: &mut Forest,
) -> Result<u64, N::Error> {
    let mending = Mending { stakes, clusters, was_split: split_balls(net, stakes, clusters)? };
    let claims = mending.claims(net, pass)?;
    if net.count(|v| claims[v].is_some())? == 0 {
        return Ok(0);
    }
    // A vertex takes along all that hangs from it, so the trees that are left stay whole.
    let parent = |v: Vertex| claims[v].map_or(clusters[v].parent, |_| v.rank());
    let branches = net.plant(|v| Some(parent(v)))?;
    let targets = from_roots(net, &branches, |v| claims[v])?;

    let stands = mending.judge(net, &targets, radius)?;
    let cluster = |v: Vertex| targets[v].filter(|_| stands[v]).or(clusters[v].tree());
    let centres = Search::from(|v| cluster(v) == Some(v.rank()));
    *clusters = net.search(centres.within(cluster))?;
    net.count(|v| targets[v].is_some() && stands[v])
}

struct Mending<'a> {
    stakes: &'a Stakes<'a>,
    clusters: &'a Forest,
    was_split: Column<bool>,
}

impl Mending<'_> {
    /// The other cluster that claims each vertex. Rivals take turns from pass to pass.
    fn claims<N: Network>(&self, net: &mut N, pass: u32) -> Result<Column<Option<Rank>>, N::Error> {
        let Self { stakes, clusters, was_split } = self;
        let is_even = pass.is_multiple_of(2);
        let by_edges = net.exchange(
            |v| clusters[v].tree(),
            |v, heard| {
                let own = clusters[v].source;
                let vote =
                    |&(edge, cluster): &(Edge, Rank)| (cluster, (stakes.edge_weight)(edge).into());
                let votes = || heard.iter().map(vote);
                let (rival, pull) =
                    plurality(votes().filter(|vote| vote.0 != own && (vote.0 > own) == is_even))?;
                let hold: u64 = votes().filter(|vote| vote.0 == own).map(|vote| vote.1).sum();
                (pull > hold).then_some(rival)
            },
        )?;
        if stakes.widest == Length::ZERO {
            return Ok(by_edges);
        }
        let has_turn = |v: Vertex| pass == 0 || has_bit(v.rank(), (pass - 1) / 2) == is_even;
        let balls = stakes.balls_of(net, Whole, |v| was_split[v] && has_turn(v))?;
        let trees = net.plant_forest(&balls)?;
        let by_balls =
            from_roots(net, &trees, |v| clusters[v].tree().filter(|_| balls[v].is_root()))?;
        Ok(net.local(|v| by_balls[v].or(by_edges[v]).filter(|&claim| claim != clusters[v].source)))
    }

    /// Whether the moves to `targets` around each vertex are allowed, and together split less.
    fn judge<N: Network>(
        &self,
        net: &mut N,
        targets: &Column<Option<Rank>>,
        radius: Length,
    ) -> Result<Column<bool>, N::Error> {
        let Self { stakes, clusters, was_split } = self;
        let moved = net
            .local(|v| Label { source: targets[v].unwrap_or(clusters[v].source), ..clusters[v] });
        let outlooks = net.exchange(
            |v| Some((clusters[v].source, moved[v].source, clusters[v].distance)),
            |v, heard| match targets[v] {
                Some(target) => self.outlook(v, target, heard),
                None => Outlook::default(),
            },
        )?;
        let from_entries = Search::delayed(|v| outlooks[v].entry).within(|v: Vertex| targets[v]);
        let within_radius = net.search(from_entries.up_to(radius))?;
        let is_split = split_balls(net, stakes, &moved)?;

        let zone = stakes.zone(net, Whole, |v| targets[v].is_some())?;
        let groups = components(net, |v: Vertex| zone[v])?;
        let groups = net.plant(|v| groups[v].map(|member| member.parent))?;
        let opinion = |v: Vertex| {
            let ball = |is_split: bool| cost(stakes.balls[v].weight, is_split);
            let is_astray = targets[v].is_some() && !within_radius[v].is_reached();
            let vetoes = u64::from(is_astray || outlooks[v].cuts_zero_length);
            (outlooks[v].gain + ball(was_split[v]) - ball(is_split[v]), vetoes)
        };
        let verdicts = net.aggregate(&groups, opinion, |a, b| (a.0 + b.0, a.1 | b.1))?;
        Ok(net
            .local(|v| verdicts[v].is_some_and(|(gain, vetoes)| gain > Cost::ZERO && vetoes == 0)))
    }

    /// Each neighbour has said its cluster before and after the moves, and its distance before.
    fn outlook(&self, v: Vertex, target: Rank, heard: &[(Edge, (Rank, Rank, Length))]) -> Outlook {
        let mut outlook = Outlook::default();
        for &(edge, (before, after, distance)) in heard {
            if before == after && after == target {
                let way = distance + edge.length;
                outlook.entry = Some(outlook.entry.map_or(way, |entry| entry.min(way)));
            }
            if before == after || v.rank() < edge.neighbour {
                let weight = (self.stakes.edge_weight)(edge);
                let was_cut = before != self.clusters[v].source;
                outlook.gain = outlook.gain + cost(weight, was_cut) - cost(weight, after != target);
            }
            outlook.cuts_zero_length |= edge.length == Length::ZERO && after != target;
        }
        outlook
    }
}

/// What a vertex that would move makes of its edges.
#[derive(Clone, Copy, Default)]
struct Outlook {
    /// Its distance from its new centre, by way of a neighbour that stays.
    entry: Option<Length>,
    /// How much less of the edges that it answers for would be cut.
    gain: Cost,
    cuts_zero_length: bool,
}

fn cost(weight: u32, is_split: bool) -> Cost {
    Cost::of(weight, Length::from_ticks(is_split.into()))
}

fn split_balls<N: Network>(
    net: &mut N,
    stakes: &Stakes<'_>,
    clusters: &Forest,
) -> Result<Column<bool>, N::Error> {
    if stakes.widest == Length::ZERO {
        return Ok(Column::default());
    }
    let others = margin(net, Whole, clusters, stakes.widest)?;
    Ok(net.local(|v| others[v].distance <= stakes.balls[v].radius))
}
