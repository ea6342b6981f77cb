//! Lemma 5: backbone clustering, by the five steps of appendix F.
//!
//! A level of the recursion is three phases: [`divide`] (step 1), the weak separator (step 2) and
//! [`carve`] (steps 3 to 5). No piece of the next level has more than 7/8 of the vertices of the
//! piece it came from, so there are O(log n) levels.

use lowdiam_graph::Length;
use serde::{Deserialize, Serialize};

use super::general::{self, Clustering};
use super::padded::Shifts;
use super::separator::Separation;
use crate::State;
use crate::draws::Draws;
use crate::network::{Forest, Network, Search, Vertex};
use crate::primitives::blur;

/// How a separator grows into a backbone cluster.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Growth {
    /// The radius of the random ball.
    pub ball: Shifts,
    /// The radius of the blur after it.
    pub blur: Length,
}

/// Whether the vertex is in neither a cluster nor a backbone cluster.
pub fn is_uncharted(state: &State, v: Vertex) -> bool {
    !state.clusters[v].is_reached() && state.backbones[v].is_none()
}

/// Splits what is uncharted of each piece into new pieces of bounded diameter, by Theorem 2.
pub fn divide<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    clustering: Clustering,
    state: &mut State,
) -> Result<(), N::Error> {
    // On the first level no vertex has a piece, so all have the same source.
    let old_pieces = |v| is_uncharted(state, v).then_some(state.pieces[v].source);
    let mut pieces = Forest::default();
    general::cluster_all(net, draws, clustering, old_pieces, &mut pieces)?;
    net.update(&mut state.separator, |v, row| {
        if pieces[v].is_reached() {
            *row = Separation::default();
        }
    });
    state.pieces = pieces;
    Ok(())
}

/// Clusters by Theorem 2 each piece that its share of paths did not separate. The paper has no such
/// step, as it assumes a small separator. It keeps the number of levels logarithmic on any graph.
pub fn cluster_inseparable<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    clustering: Clustering,
    state: &mut State,
) -> Result<(), N::Error> {
    let State { pieces, separator, clusters, .. } = state;
    let inseparable = |v: Vertex| pieces[v].tree().filter(|_| !separator[v].is_complete);
    general::cluster_all(net, draws, clustering, inseparable, clusters)
}

/// Grows each piece's separator by a random ball and a blur, and makes that a backbone cluster.
pub fn carve<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    growth: Growth,
    state: &mut State,
) -> Result<(), N::Error> {
    let State { pieces, separator, backbones, .. } = state;
    let piece = |v: Vertex| pieces[v].tree().filter(|_| separator[v].is_complete);

    // One search serves all radii: a separator starts as late as its ball is small.
    let delay = growth.ball.delays(draws);
    let separators = |v: Vertex| separator[v].removal.and(piece(v)).map(delay);
    let ball = net.search(Search::delayed(separators).within(piece).up_to(growth.ball.range))?;
    let is_carved = blur(net, draws, growth.blur, piece, |v| ball[v].is_reached())?;

    net.update(backbones, |v, backbone| {
        if is_carved[v] {
            *backbone = separator[v].name;
        }
    });
    Ok(())
}
