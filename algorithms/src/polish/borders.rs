//! Moves single vertices across borders.
//!
//! Only a leaf of its cluster's tree moves, and only to where it is within the radius, so all trees
//! stay valid. It moves if that cuts fewer edges. If it cuts as many, it moves towards the cluster
//! that ranks higher in this pass: so borders slide, until they meet a better place.

use lowdiam_graph::{Edge, Length, Rank};

use crate::draws::{Draw, Draws};
use crate::network::{Column, Forest, Label, Network, Vertex, plurality};

/// The most times in a pass that a vertex gets the chance to move. Borders on a mesh slide far.
const MAX_STEPS: u32 = 48;

/// A pass ends once fewer than one in so many vertices on a border wish to move. On a mesh only
/// the corners of a sliding border do, so it takes a very small share.
const AT_REST: u64 = 4000;

/// What a vertex tells its neighbours: its cluster, its parent and its distance.
type Place = (Rank, Rank, Length);

/// What a vertex has made of its neighbours' places.
#[derive(Clone, Copy, Default)]
struct Outlook {
    /// How many neighbours spoke.
    heard: u32,
    is_on_border: bool,
    wish: Option<Wish>,
}

#[derive(Clone, Copy)]
struct Wish {
    /// The edges saved in the upper half, and random bits below. Never zero.
    urge: u64,
    cluster: Rank,
    parent: Rank,
    distance: Length,
}

/// One pass. It leaves `clusters` with valid trees, which need not be of shortest paths.
pub(super) fn slide<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    radius: Length,
    clusters: &mut Forest,
) -> Result<(), N::Error> {
    let standing = draws.step();
    // At first all vertices speak, and so learn their degrees. Then only those near a border do.
    let (mut is_near, mut degrees) = (net.local(|_| true), Column::<u32>::default());
    for step in 0..MAX_STEPS {
        let luck = draws.step();
        let outlooks = net.exchange(
            |v| is_near[v].then(|| (clusters[v].source, clusters[v].parent, clusters[v].distance)),
            |v, heard| {
                let is_on_border = heard.iter().any(|(_, place)| place.0 != clusters[v].source);
                let knows_all = is_on_border && heard.len() as u32 >= degrees[v];
                let wish =
                    knows_all.then(|| wish(v, clusters[v].source, heard, radius, standing, luck));
                Outlook { heard: heard.len() as u32, is_on_border, wish: wish.flatten() }
            },
        )?;
        if step == 0 {
            degrees = net.local(|v| outlooks[v].heard);
        }
        let census = |v: Vertex| {
            (u64::from(outlooks[v].wish.is_some()), u64::from(outlooks[v].is_on_border))
        };
        let (wishing, on_border) =
            net.control(census, (0, 0), |a, b| (a.0.wrapping_add(b.0), a.1.wrapping_add(b.1)))?;
        if wishing == 0 || wishing < on_border / AT_REST {
            break;
        }
        // No two neighbours move at once, so each saves what it reckoned, and keeps its new parent.
        let urge = |v: Vertex| outlooks[v].wish.map_or(0, |wish| wish.urge);
        let turns = net.exchange(
            |v| outlooks[v].is_on_border.then(|| urge(v)),
            |v, heard| (!heard.is_empty(), heard.iter().all(|&(_, its)| its < urge(v))),
        )?;
        net.update(clusters, |v, label| {
            if let (true, true) = turns[v]
                && let Some(Wish { cluster, parent, distance, .. }) = outlooks[v].wish
            {
                *label = Label { distance, source: cluster, parent, hops: 1 };
            }
        });
        is_near = net.local(|v| turns[v].0);
    }
    Ok(())
}

fn wish(
    v: Vertex,
    own: Rank,
    heard: &[(Edge, Place)],
    radius: Length,
    standing: Draw,
    luck: Draw,
) -> Option<Wish> {
    let is_tied =
        |&(edge, (_, parent, _)): &(Edge, Place)| parent == v.rank() || edge.length == Length::ZERO;
    if heard.iter().any(is_tied) {
        return None;
    }
    let edges_to =
        |cluster: Rank| heard.iter().filter(|(_, place)| place.0 == cluster).count() as u64;
    let ways = || {
        let ways = heard.iter().map(|&(edge, (cluster, _, distance))| {
            (distance + edge.length, edge.neighbour, cluster)
        });
        ways.filter(|&(distance, _, cluster)| cluster != own && distance <= radius)
    };
    // An edge outweighs any standing.
    let (cluster, _) =
        plurality(ways().map(|way| (way.2, (1 << 32) + (standing.word(way.2) >> 56))))?;
    let (distance, parent, _) = ways().filter(|way| way.2 == cluster).min()?;
    let saved = edges_to(cluster).checked_sub(edges_to(own))?;
    (saved > 0 || standing.word(cluster) > standing.word(own)).then(|| Wish {
        urge: saved << 32 | luck.word(v.rank()) >> 32 | 1,
        cluster,
        parent,
        distance,
    })
}
