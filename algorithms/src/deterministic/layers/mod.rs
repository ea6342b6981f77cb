//! One layer of a separated clustering or of a cover.
//!
//! A layer is for the vertices that are *wanted*: those that no earlier layer serves. Its clusters
//! may take in others, as they must stay connected.

mod bands;
mod carving;
mod cores;
mod weak;

use lowdiam_graph::Length;
use serde::{Deserialize, Serialize};

use super::clustering::padded_partition;
use super::grove::Groves;
use super::stakes::Ball;
use crate::network::{Column, Forest, Label, Network, Vertex, Whole};
use crate::primitives::{margin, paths_to};

/// A way to make a layer, with its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the fields are the arguments of the functions that `run` calls")]
pub enum Method {
    /// Separates by shrinking the cells of spread centres.
    Cores { separation: Length, radius: Length },
    /// Separates by Theorem C.2.
    Carving { separation: Length, levels: u32, patience: u32 },
    /// Separates by one hop, by Theorem 3.1.
    Bands { bands: u32, patience: u32 },
    /// Covers by Theorem C.4: grows cores that are two balls apart.
    Hulls { ball: Length, radius: Length },
    /// Covers by a step of Theorem 5.5, in which a ball that is covered weighs nothing.
    Padding { ball: Length, blur_radius: Length },
}

impl Method {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Cores { .. } => "cores",
            Self::Carving { .. } => "carving",
            Self::Bands { .. } => "network decomposition",
            Self::Hulls { .. } => "hulls",
            Self::Padding { .. } => "padded partition",
        }
    }

    /// The layer's clusters, and whether it serves each vertex.
    pub(super) fn run<N: Groves>(
        self,
        net: &mut N,
        is_wanted: &Column<bool>,
    ) -> Result<(Forest, Column<bool>), N::Error> {
        let layer = match self {
            Self::Cores { separation, radius } => cores::cores(net, separation, radius, is_wanted)?,
            Self::Carving { separation, levels, patience } => {
                carving::carve(net, separation, levels, patience, is_wanted)?
            }
            Self::Bands { bands, patience } => bands::separate(net, bands, patience, is_wanted)?,
            Self::Hulls { ball, radius } => cores::hulls(net, ball, radius, is_wanted)?,
            Self::Padding { ball, blur_radius } => padded_partition(net, blur_radius, |v| Ball {
                radius: ball,
                weight: is_wanted[v].into(),
            })?,
        };
        let split = match self {
            Self::Hulls { ball, .. } | Self::Padding { ball, .. } => {
                margin(net, Whole, &layer, ball)?
            }
            _ => Forest::default(),
        };
        let serves = net.local(|v| layer[v].is_reached() && !split[v].is_reached());
        Ok((layer, serves))
    }
}

/// Keeps only the paths from the roots of `forest` to the vertices that are `wanted`.
fn prune<N: Network>(
    net: &mut N,
    forest: &Forest,
    is_wanted: impl Fn(Vertex) -> bool + Sync,
) -> Result<Forest, N::Error> {
    let trees = net.plant_forest(forest)?;
    let is_needed = paths_to(net, &trees, is_wanted)?;
    Ok(net.local(|v| if is_needed[v] { forest[v] } else { Label::UNREACHED }))
}
