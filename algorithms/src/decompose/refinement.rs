//! Lemma 6: turns backbone clusters into clusters of bounded diameter (appendix G).

use lowdiam_graph::Length;

use super::general::{self, Clustering};
use super::separator::Separation;
use crate::State;
use crate::draws::Draws;
use crate::network::{Column, Network, Vertex};

/// Runs Theorem 5 once in every backbone cluster, with a net on its paths as centres. The vertices
/// it leaves out are uncharted again.
pub fn refine<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    spacing: Length,
    clustering: Clustering,
    state: &mut State,
) -> Result<(), N::Error> {
    let is_centre = net_points(net, spacing, &state.separator)?;
    let backbone = |v: Vertex| state.backbones[v];
    let added = general::cluster(net, draws, clustering, backbone, |v| is_centre[v])?;
    general::adopt(net, &mut state.clusters, &added);
    *state = State { clusters: std::mem::take(&mut state.clusters), ..State::default() };
    Ok(())
}

/// Lemma A28: cuts each path into stretches of length `spacing`, and marks the first vertex of
/// each. So every vertex of a path is at most `spacing` behind a marked one.
fn net_points<N: Network>(
    net: &mut N,
    spacing: Length,
    separator: &Column<Separation>,
) -> Result<Column<bool>, N::Error> {
    let place = |v: Vertex| separator[v].removal?.place;
    let stretch = |v| place(v).map(|place| place.along.ticks() / spacing.ticks().max(1));
    net.exchange(stretch, |v, heard| {
        place(v).is_some_and(|place| {
            let previous = heard.iter().find(|(edge, _)| edge.neighbour == place.previous);
            previous.map(|&(_, its_stretch)| its_stretch) != stretch(v)
        })
    })
}
