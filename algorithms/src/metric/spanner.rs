//! Baswana and Sen's spanner, of the graph or of a skeleton.
//!
//! Every vertex starts as a cluster. In each of k iterations some clusters are marked, and none in
//! the last. A vertex of an unmarked cluster joins the nearest marked one, and keeps an edge to it
//! and to each cluster that is nearer still. If no marked one is adjacent, it drops out.
//!
//! Baswana and Sen compare clusters by the lightest edge into them, among the edges not yet dealt
//! with. The edges of a skeleton are never listed, so none can be struck off. We compare by the way
//! to the cluster's centre instead, over any edge. After i iterations, an edge of length ℓ has a
//! detour of at most (2i − 1)ℓ, or both its ends are within iℓ of their centres: for if one end
//! keeps no edge to the other's cluster, it joins one that is no farther.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use super::network::{ListNetwork, Offer};
use super::{Skeleton, State};
use crate::draws::Draws;
use crate::network::{Column, Vertex};

/// The graph that a spanner is made of.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Host {
    /// The network's own.
    Graph,
    /// A skeleton of it.
    Skeleton(Skeleton),
}

/// One iteration of the algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Iteration {
    /// What the spanner is made of.
    pub host: Host,
    /// Which iteration it is, from 1.
    pub number: u32,
    /// The number k of iterations. The stretch is 2k − 1.
    pub of: u32,
}

/// A vertex's place in a cluster.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Member {
    cluster: Rank,
    /// The length of its way to the centre, in the spanner.
    depth: Length,
}

impl Host {
    /// Its vertices, how many there are in expectation, and the most hops that one of its edges has.
    fn survey<N: ListNetwork>(self, net: &N) -> (Column<bool>, f64, u32) {
        match self {
            Self::Graph => (net.local(|_| true), net.facts().vertices.into(), 1),
            Self::Skeleton(skeleton) => {
                (skeleton.vertices(net), Skeleton::size(net.facts()), skeleton.hops)
            }
        }
    }
}

/// Adds an iteration's edges to the spanner. Returns how many vertices are still in a cluster.
pub(super) fn iterate<N: ListNetwork>(
    net: &mut N,
    draws: &mut Draws,
    Iteration { host, number, of }: Iteration,
    state: &mut State,
) -> Result<u64, N::Error> {
    let (is_in_host, size, hops) = host.survey(net);
    if number == 1 {
        let alone = |v: Vertex| Member { cluster: v.rank(), depth: Length::ZERO };
        state.members = net.local(|v| is_in_host[v].then(|| alone(v)));
    }
    let (is_last, draw) = (number >= of, draws.step());
    let share = if is_last { 0.0 } else { libm::pow(size, -1.0 / f64::from(of)) };
    let own = net.local(|v| {
        let Member { cluster, depth } = state.members[v]?;
        let is_marked = draw.uniform(cluster) < share;
        Some(Offer { reach: depth, cluster, member: v.rank(), length: Length::ZERO, is_marked })
    });
    let nearby = net.nearby_clusters(hops, &is_in_host, &own)?;

    state.spanner = net.lists(|v| {
        let mut edges = state.spanner[v].to_vec();
        if let Some(Offer { cluster, is_marked: false, .. }) = own[v] {
            // In the last iteration all vertices act, so one end of each edge can leave it to the other.
            let is_needed =
                |offer: &&Offer| offer.cluster < cluster || (!is_last && offer.cluster > cluster);
            edges.extend(nearby[v].iter().filter(is_needed).map(|to| (to.member, to.length)));
            edges.sort_unstable();
            edges.dedup_by_key(|&mut (member, _)| member);
        }
        edges
    });
    state.members = net.local(|v| {
        let joined = [own[v]?].into_iter().chain(nearby[v].first().copied()).find(|o| o.is_marked);
        joined.map(|offer| Member { cluster: offer.cluster, depth: offer.reach })
    });
    net.count(|v| state.members[v].is_some())
}
