//! Theorem 5, which clusters most vertices, and Theorem 2, which repeats it on the rest (Lemma 3).

use lowdiam_graph::Length;
use serde::{Deserialize, Serialize};

use super::padded::{self, Shifts};
use crate::draws::Draws;
use crate::network::{Forest, Network, Parts, Search, Vertex};
use crate::primitives::{blur, margin};

/// The parameters of Theorem 5.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Clustering {
    /// The shifts of the pseudo-padded decomposition.
    pub shifts: Shifts,
    /// How far clusters shrink from each other, and the most they grow back: ρ.
    pub padding: Length,
    /// The radius of a shrunk cluster.
    pub core_radius: Length,
    /// The radius of a finished cluster.
    pub radius: Length,
}

/// Theorem 5, in the five steps of appendix C: clusters each vertex with constant probability, and
/// cuts an edge of length ℓ with probability O(ℓ / ρ).
pub fn cluster<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    clustering: Clustering,
    parts: impl Parts,
    is_centre: impl Fn(Vertex) -> bool + Sync,
) -> Result<Forest, N::Error> {
    let Clustering { shifts, padding, core_radius, radius } = clustering;
    let cells = padded::decompose(net, draws, shifts, radius, parts, is_centre)?;
    let cell = |v: Vertex| cells[v].tree();
    let centres = || Search::from(|v| cells[v].is_root());

    let margin = margin(net, parts, &cells, padding)?;
    let active = |v| cell(v).filter(|_| !margin[v].is_reached());
    let cores = net.search(centres().within(active).up_to(core_radius))?;
    let is_kept = blur(net, draws, padding, cell, |v| cores[v].is_reached())?;
    net.search(centres().within(|v| cell(v).filter(|_| is_kept[v])).up_to(radius))
}

/// One iteration of Theorem 2: adds clusters of the vertices in `parts` that have none yet.
pub fn cluster_more<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    clustering: Clustering,
    parts: impl Parts,
    clusters: &mut Forest,
) -> Result<(), N::Error> {
    let unclustered = |v| parts.of(v).filter(|_| !clusters[v].is_reached());
    let added = cluster(net, draws, clustering, unclustered, |_| true)?;
    adopt(net, clusters, &added);
    Ok(())
}

/// Theorem 2: adds clusters until every vertex in `parts` has one, in O(log n) iterations with high
/// probability.
pub fn cluster_all<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    clustering: Clustering,
    parts: impl Parts,
    clusters: &mut Forest,
) -> Result<(), N::Error> {
    loop {
        cluster_more(net, draws, clustering, parts, clusters)?;
        if net.count(|v| parts.of(v).is_some() && !clusters[v].is_reached())? == 0 {
            return Ok(());
        }
    }
}

/// Adds to `clusters` the ones in `added`, which share no vertex with them.
pub fn adopt<N: Network>(net: &N, clusters: &mut Forest, added: &Forest) {
    net.update(clusters, |v, label| *label = added[v].min(*label));
}
