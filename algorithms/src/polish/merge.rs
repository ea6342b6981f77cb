//! Rounds of merging neighbouring clusters.
//!
//! Each cluster elects the neighbour that it shares most edges with, for their sizes. Two that
//! elect each other merge if their union has a centre that keeps the radius. A small cluster whose
//! choice is taken goes along with it.

use lowdiam_graph::{Edge, Length, Rank};

use super::borders::slide;
use super::centres;
use crate::draws::{Draw, Draws};
use crate::network::{Column, Forest, Network, Search, Vertex, plurality};
use crate::primitives::minimum;

/// Merging goes on while a round saves one cut edge for so many that it leaves. With 10 it takes a
/// third longer on roads, and cuts a tenth fewer.
const WORTHWHILE_ROUND: u64 = 4;

/// Borders slide before one round in so many. That shows which neighbours truly share many edges.
const ROUNDS_PER_SLIDE: u32 = 3;

const MAX_ROUNDS: u32 = 64;

/// An edge is no reason to merge if the way across it is this many radii long. The way through the
/// centres overstates distances, but seldom by more.
const HOPELESS: f64 = 1.6;

/// Clusters up to this share of the radius can join a pair and still leave it room.
const SMALL: f64 = 0.7;

/// The most by which chance raises the weight of a border, anew in each round. A vertex has one
/// vote, so two sides can weigh a border differently, and without noise choices get stuck in cycles.
const NOISE: f64 = 0.3;

/// A cluster's size and radius.
type Shape = (u64, Length);

/// The last two clusters next to a vertex that its own, as it is now, failed to merge with.
type Refusals = [Option<Rank>; 2];

/// Leaves `clusters` as [`slide`] does.
pub(super) fn merge_all<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<(), N::Error> {
    let (mut refusals, mut last_cut) = (Column::default(), u64::MAX);
    let mut is_inner = Column::default();
    for number in 0..MAX_ROUNDS {
        if number % ROUNDS_PER_SLIDE == 1 {
            slide(net, draws, radius, clusters)?;
            is_inner = Column::default();
        }
        let trees = net.plant_forest(clusters)?;
        let add = |a: Shape, b: Shape| (a.0.wrapping_add(b.0), a.1.max(b.1));
        let shapes = net.aggregate(&trees, |v| (1, clusters[v].distance), add)?;
        let round = Round { radius, clusters, shapes: &shapes };

        let ballots = round.ballots(net, draws.step(), &is_inner, &refusals)?;
        is_inner = net.local(|v| ballots[v].cut_ends == 0);
        let cut = net.control(|v| u64::from(ballots[v].cut_ends), 0, u64::wrapping_add)? / 2;
        if cut == 0 {
            break;
        }

        let choices = net.elect(&trees, |v| ballots[v].vote)?;
        let unions = round.unions(net, &trees, &is_inner, &choices)?;
        let union = |v: Vertex| unions[v].map(|union| union.name);
        let is_guess = |v: Vertex| unions[v].is_some_and(|union| union.is_guess);
        let reach = net.search(Search::from(is_guess).within(union))?;
        let merged = centres::find(net, draws, reach, radius..=radius)?;

        net.update(&mut refusals, |v, refusals| {
            if merged[v].radius <= radius {
                *refusals = Refusals::default();
            } else if unions[v].is_some_and(|union| union.is_on_seam) {
                *refusals = [choices[v], refusals[0]];
            }
        });
        net.update(clusters, |v, label| {
            if merged[v].radius <= radius {
                *label = merged[v].label;
            }
        });
        // What a round saved shows only in the next, which is then the last.
        if std::mem::replace(&mut last_cut, cut).saturating_sub(cut) <= cut / WORTHWHILE_ROUND {
            break;
        }
    }
    Ok(())
}

struct Round<'a> {
    radius: Length,
    clusters: &'a Forest,
    shapes: &'a Column<Option<Shape>>,
}

#[derive(Clone, Copy, Default)]
struct Ballot {
    vote: Option<(Rank, u64)>,
    cut_ends: u32,
}

/// The merge that a vertex's cluster tries.
#[derive(Clone, Copy)]
struct Union {
    /// The lesser of the two clusters that elected each other.
    name: Rank,
    /// Whether this vertex is on the border between those two.
    is_on_seam: bool,
    /// Whether this vertex is the first guess at its centre.
    is_guess: bool,
}

impl Round<'_> {
    #[inline]
    fn shape(&self, v: Vertex) -> Shape {
        self.shapes[v].unwrap_or_default()
    }

    /// A bound on the distance from `v` to all of its cluster and of the one across `edge`, whose
    /// vertex there has a `detour` of its distance plus its cluster's radius.
    #[inline]
    fn span(&self, v: Vertex, edge: Edge, detour: Length) -> Length {
        self.detour(v).max(edge.length + detour)
    }

    #[inline]
    fn detour(&self, v: Vertex) -> Length {
        self.clusters[v].distance + self.shape(v).1
    }

    /// Each vertex votes for one neighbouring cluster. An edge counts 1/√size from either side, so
    /// that small clusters go first and both sides weigh it alike.
    fn ballots<N: Network>(
        &self,
        net: &mut N,
        noise: Draw,
        is_inner: &Column<bool>,
        refusals: &Column<Refusals>,
    ) -> Result<Column<Ballot>, N::Error> {
        let hopeless = self.radius.times(HOPELESS);
        let pull = |size: u64| 1.0 / (size.max(1) as f64).sqrt();
        net.exchange(
            #[inline(always)]
            |v| (!is_inner[v]).then(|| (self.clusters[v].source, self.shape(v).0, self.detour(v))),
            |v, heard| {
                if heard.is_empty() {
                    return Ballot::default();
                }
                let own = self.clusters[v].source;
                let foreign = || heard.iter().filter(|(_, (cluster, ..))| *cluster != own);
                let eligible = foreign().filter(|&&(edge, (cluster, _, detour))| {
                    !refusals[v].contains(&Some(cluster))
                        && edge.length / 2 + self.detour(v).max(detour) <= hopeless
                });
                let vote = plurality(eligible.map(|&(_, (cluster, size, _))| {
                    let pair = Rank::new(cluster.get() ^ own.get());
                    let weight = (pull(size) + pull(self.shape(v).0)) * 1e9;
                    (cluster, (weight * (1.0 + NOISE * noise.uniform(pair))) as u64)
                }));
                Ballot { vote, cut_ends: foreign().count() as u32 }
            },
        )
    }

    /// Tells each cluster what the neighbour of its choice chose, by way of its most central
    /// vertex on their border.
    fn unions<N: Network>(
        &self,
        net: &mut N,
        trees: &N::Trees,
        is_inner: &Column<bool>,
        choices: &Column<Option<Rank>>,
    ) -> Result<Column<Option<Union>>, N::Error> {
        let small = self.radius.times(SMALL);
        let gates = net.exchange(
            #[inline(always)]
            |v| {
                let choice = (!is_inner[v]).then(|| choices[v]).flatten()?;
                Some(((self.clusters[v].source, choice), self.shape(v).1, self.detour(v)))
            },
            |v, heard| {
                heard.first()?;
                let (own, choice, own_radius) =
                    (self.clusters[v].source, choices[v]?, self.shape(v).1);
                let across = heard.iter().filter(|(_, ((cluster, _), ..))| *cluster == choice);
                let gates = across.filter_map(|&(edge, ((_, its_choice), its_radius, detour))| {
                    // The centre of a pair is sought first on the side of the wider cluster.
                    let is_wider = its_choice == own && (own_radius, own) > (its_radius, choice);
                    let guess = if is_wider { v.rank() } else { Rank::NONE };
                    (its_choice == own || own_radius.max(its_radius) <= small)
                        .then(|| (self.span(v, edge, detour), guess, its_choice))
                });
                gates.min()
            },
        )?;
        let no_gate = (Length::INFINITE, Rank::NONE, Rank::NONE);
        let best = minimum(net, trees, |v| gates[v].unwrap_or(no_gate))?;
        Ok(net.local(|v| {
            let (_, guess, its_choice) = best[v].filter(|&gate| gate != no_gate)?;
            Some(Union {
                name: choices[v]?.min(its_choice),
                is_on_seam: its_choice == self.clusters[v].source && gates[v].is_some(),
                is_guess: guess == v.rank(),
            })
        }))
    }
}
