//! Moves single vertices across borders.
//!
//! Only a leaf of its cluster's tree moves, and only to where it is within the radius, so all trees
//! stay valid. It moves if that cuts fewer edges. If it cuts as many, it moves towards the cluster
//! that ranks higher in this pass: so borders slide, until they meet a better place.

use lowdiam_graph::{Edge, Length, Rank};

use crate::draws::{Draw, Draws};
use crate::network::{Forest, Label, Network, Payload, Vertex, plurality};

/// The most rounds of one slide; a move takes two. Borders on a mesh slide far.
const MAX_ROUNDS: u32 = 300;

/// What a vertex tells its neighbours.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Place {
    cluster: Rank,
    parent: Rank,
    distance: Length,
    /// Zero, unless the vertex wishes to move. Then the edges that would save, and random bits.
    urge: u64,
}

impl Payload for Place {
    const WORDS: usize = 4;

    fn pack(self, words: &mut [u64]) {
        ((self.cluster, self.parent), self.distance, self.urge).pack(words);
    }

    fn unpack(words: &[u64]) -> Self {
        let ((cluster, parent), distance, urge) = Payload::unpack(words);
        Self { cluster, parent, distance, urge }
    }
}

/// Leaves `clusters` with valid trees, which need not be of shortest paths, and with hops that tell
/// only roots from other vertices.
pub(super) fn slide<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<(), N::Error> {
    let mut places = net.local(|v| {
        let Label { source, parent, distance, .. } = clusters[v];
        Place { cluster: source, parent, distance, urge: 0 }
    });
    let (standing, luck) = (draws.step(), draws.step());
    net.iterate(&mut places, MAX_ROUNDS, |v, own, heard| {
        // No two neighbours move at once, so each saves what it reckoned, and keeps its new parent.
        let is_first = || heard.iter().all(|(_, its)| its.urge < own.urge);
        match wish(v, own, heard, radius, standing, luck) {
            Some(wish) if is_first() => Place { urge: 0, ..wish },
            wish => Place { urge: wish.map_or(0, |wish| wish.urge), ..own },
        }
    })?;
    net.update(clusters, |v, label| {
        let Place { cluster, parent, distance, .. } = places[v];
        *label = Label { distance, source: cluster, parent, hops: label.hops };
    });
    Ok(())
}

/// Where `v` would rather be.
#[inline]
fn wish(
    v: Vertex,
    own: Place,
    heard: &[(Edge, Place)],
    radius: Length,
    standing: Draw,
    luck: Draw,
) -> Option<Place> {
    let edges_to = |cluster: Rank| heard.iter().filter(|(_, its)| its.cluster == cluster).count();
    let is_tied =
        |(edge, its): &(Edge, Place)| its.parent == v.rank() || edge.length == Length::ZERO;
    let staying = edges_to(own.cluster);
    if 2 * staying > heard.len() || own.parent == v.rank() || heard.iter().any(is_tied) {
        return None;
    }
    let ways = || {
        let ways = heard
            .iter()
            .map(|(edge, its)| (its.distance + edge.length, edge.neighbour, its.cluster));
        ways.filter(|&(distance, _, cluster)| cluster != own.cluster && distance <= radius)
    };
    // An edge outweighs any standing.
    let (cluster, _) =
        plurality(ways().map(|way| (way.2, (1 << 32) + (standing.word(way.2) >> 56))))?;
    let (distance, parent, _) = ways().filter(|way| way.2 == cluster).min()?;
    let saved = edges_to(cluster).checked_sub(staying)? as u64;
    let urge = saved << 32 | luck.word(v.rank()) >> 32 | 1;
    (saved > 0 || standing.word(cluster) > standing.word(own.cluster)).then_some(Place {
        cluster,
        parent,
        distance,
        urge,
    })
}
