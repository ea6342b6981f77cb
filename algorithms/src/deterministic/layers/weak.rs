//! Lemma C.5, which also serves as Theorem 3.3: clusters that are far apart and have a small weak
//! radius, after Rozhoň and Ghaffari.
//!
//! Each vertex starts as a cluster. For each bit of a rank, the clusters whose name lacks it grow
//! at the cost of the others. One that would gain too little kills its would-be members, and rests.

use lowdiam_graph::{Length, Rank};

use crate::deterministic::grove::{Census, Groves};
use crate::deterministic::{from_roots, has_bit, rank_bits};
use crate::network::{Column, Search, Vertex};
use crate::primitives::subtree_sums;

/// Clusters that need not be connected, with a Steiner tree of each.
pub(super) struct Weak<N: Groves> {
    /// Each vertex's cluster, if it is alive.
    pub clusters: Column<Option<Rank>>,
    pub grove: N::Grove,
}

/// Clusters of the `wanted` vertices that are more than `separation` apart.
///
/// A cluster grows while it gains one member for every `patience` that it has. So each bit kills at
/// most one vertex in that many, and takes O(`patience` log n) steps, each of which deepens a tree
/// by the separation at most.
pub(super) fn cluster<N: Groves>(
    net: &mut N,
    separation: Length,
    patience: u32,
    is_wanted: impl Fn(Vertex) -> bool + Sync,
) -> Result<Weak<N>, N::Error> {
    let is_founder = net.local(is_wanted);
    let clusters = net.local(|v| is_founder[v].then_some(v.rank()));
    let mut weak = Weak { clusters, grove: N::Grove::default() };
    for bit in 0..rank_bits(net.facts().vertices) {
        let mut growing = net.local(|v| Growing {
            joined: weak.clusters[v].is_some_and(|cluster| !has_bit(cluster, bit)),
            founded: is_founder[v] && !has_bit(v.rank(), bit),
        });
        while weak.step(net, separation, patience, bit, &mut growing)? {}
    }
    Ok(weak)
}

/// Whether the cluster that a vertex is a member of is growing, and the one that it founded.
#[derive(Clone, Copy, Default)]
struct Growing {
    joined: bool,
    founded: bool,
}

impl<N: Groves> Weak<N> {
    /// One step of growth. Tells whether any vertex was near enough for it.
    fn step(
        &mut self,
        net: &mut N,
        separation: Length,
        patience: u32,
        bit: u32,
        growing: &mut Column<Growing>,
    ) -> Result<bool, N::Error> {
        let Self { clusters, grove } = self;
        let near = net.search(Search::from(|v| growing[v].joined).up_to(separation))?;
        let proposes = net.local(|v| {
            near[v].is_reached() && clusters[v].is_some_and(|cluster| has_bit(cluster, bit))
        });
        if net.count(|v| proposes[v])? == 0 {
            return Ok(false);
        }
        let trees = net.plant_forest(&near)?;
        let below = subtree_sums(net, &trees, |v| proposes[v].into())?;

        let count = |v: Vertex, bins: &mut [u32]| {
            bins[0] += 1;
            bins[1] += below[v].filter(|_| near[v].is_root()).unwrap_or(0) as u32;
        };
        let verdict = |totals: &[u32]| {
            let (members, proposals) = (u64::from(totals[0]), u64::from(totals[1]));
            u32::from(proposals * u64::from(patience) >= members.max(1))
        };
        let (is_called, cluster) = (&|v| growing[v].founded, &|v| clusters[v]);
        let census = Census { is_called, cluster, bins: 2, count: &count, verdict: &verdict };
        let verdicts = net.census(grove, census)?;

        let accepting =
            |v: Vertex| clusters[v].filter(|_| near[v].is_root() && verdicts[v].joined == Some(1));
        let hosts = from_roots(net, &trees, accepting)?;
        net.graft(grove, &|v| hosts[v].zip((below[v] > Some(0)).then_some(near[v].parent)))?;
        net.update(clusters, |v, cluster| {
            if proposes[v] {
                *cluster = hosts[v];
            }
        });
        *growing = net.local(|v| Growing {
            joined: verdicts[v].joined == Some(1) || (proposes[v] && hosts[v].is_some()),
            founded: verdicts[v].founded == Some(1),
        });
        Ok(true)
    }
}
