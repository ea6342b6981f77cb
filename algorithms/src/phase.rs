//! The units of work that a coordinator hands out.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use crate::decompose::backbone::{self, Growth};
use crate::decompose::constants::PATHS_PER_PHASE;
use crate::decompose::general::{self, Clustering};
use crate::decompose::padded::{self, Shifts};
use crate::decompose::separator::{self, Separator};
use crate::decompose::{refinement, sampled, whole};
use crate::draws::Draws;
use crate::network::{Network, Search, Whole};
use crate::{State, polish};

/// A map from one [`State`] to the next, with all its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the fields are the arguments of the functions that `run` calls")]
pub enum Phase {
    /// Shortest paths from one vertex.
    Search { source: Rank },
    /// Every component becomes a cluster.
    Components,
    /// One round of sampling centres.
    Sampling { probability: f64, covering_radius: Length },
    /// Theorem 4, on the sampled centres or on all vertices.
    Shifting { shifts: Shifts, radius: Length, is_sampled: bool },
    /// One iteration of Theorem 2.
    Clustering(Clustering),
    /// Finds the component that a separator is needed in.
    LargestComponent { diameter: Length },
    /// Splits the uncharted vertices into pieces.
    Divide(Clustering),
    /// Draws a batch of paths in each piece.
    WeakSeparator { separator: Separator, first_path: u32 },
    /// Theorem 2 on the pieces that were not separated.
    Inseparable(Clustering),
    /// Grows the separators into backbone clusters.
    Backbone(Growth),
    /// Splits the backbone clusters into clusters.
    Refinement { net_spacing: Length, clustering: Clustering },
    /// Merges finished clusters.
    Merge { radius: Length },
    /// One pass of moving centres and borders.
    Borders { radius: Length, pass: u32, cut: u64 },
}

/// What the driver needs to know of a finished phase. Every shard reports the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// How many vertices the loop that this phase belongs to has yet to deal with.
    pub remaining: u64,
}

impl Phase {
    /// The phase's name in progress lines and reports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Search { .. } => "search",
            Self::Components | Self::LargestComponent { .. } => "components",
            Self::Sampling { .. } => "sampling",
            Self::Shifting { .. } | Self::Clustering(_) => "clustering",
            Self::Inseparable(_) => "fallback",
            Self::Divide(_) => "divide",
            Self::WeakSeparator { .. } => "weak separator",
            Self::Backbone(_) => "backbone",
            Self::Refinement { .. } => "refinement",
            Self::Merge { .. } => "merge",
            Self::Borders { .. } => "borders",
        }
    }

    /// Carries out the phase on the vertices that `net` holds.
    pub fn run<N: Network>(
        self,
        net: &mut N,
        draws: &mut Draws,
        state: &mut State,
    ) -> Result<Summary, N::Error> {
        let unclustered =
            |net: &mut N, state: &State| net.count(|v| !state.clusters[v].is_reached());
        let uncharted =
            |net: &mut N, state: &State| net.count(|v| backbone::is_uncharted(state, v));
        let remaining = match self {
            Self::Search { source } => {
                state.clusters = net.search(Search::from(|v| v.rank() == source))?;
                0
            }
            Self::Components => {
                state.clusters = whole::cluster_components(net)?;
                0
            }
            Self::Sampling { probability, covering_radius } => {
                sampled::add_centres(
                    net,
                    draws,
                    probability,
                    covering_radius,
                    &mut state.coverage,
                )?;
                net.count(|v| !state.coverage[v].is_reached())?
            }
            Self::Shifting { shifts, radius, is_sampled } => {
                let is_centre = net.local(|v| !is_sampled || state.coverage[v].is_root());
                *state = State::default();
                state.clusters =
                    padded::decompose(net, draws, shifts, radius, Whole, |v| is_centre[v])?;
                unclustered(net, state)?
            }
            Self::Clustering(clustering) => {
                general::cluster_more(net, draws, clustering, Whole, &mut state.clusters)?;
                unclustered(net, state)?
            }
            Self::LargestComponent { diameter } => {
                state.pieces = whole::piece_to_separate(net, diameter)?;
                net.count(|v| state.pieces[v].is_reached())?
            }
            Self::Divide(clustering) => {
                backbone::divide(net, draws, clustering, state)?;
                uncharted(net, state)?
            }
            Self::WeakSeparator { separator, first_path } => {
                let paths = first_path..first_path.saturating_add(PATHS_PER_PHASE);
                let State { pieces, separator: rows, .. } = state;
                separator::separate(net, draws, separator, paths, pieces, rows)?
            }
            Self::Inseparable(clustering) => {
                backbone::cluster_inseparable(net, draws, clustering, state)?;
                uncharted(net, state)?
            }
            Self::Backbone(growth) => {
                backbone::carve(net, draws, growth, state)?;
                uncharted(net, state)?
            }
            Self::Refinement { net_spacing, clustering } => {
                refinement::refine(net, draws, net_spacing, clustering, state)?;
                unclustered(net, state)?
            }
            Self::Merge { radius } => polish::merge(net, draws, radius, &mut state.clusters)?,
            Self::Borders { radius, cut, .. } => {
                polish::move_borders(net, draws, radius, cut, &mut state.clusters)?
            }
        };
        Ok(Summary { remaining })
    }
}
