//! The phases of searches, of randomised decompositions and of polishing.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use super::backbone::{self, Growth};
use super::constants::PATHS_PER_PHASE;
use super::general::{self, Clustering};
use super::padded::{self, Shifts};
use super::separator::{self, Separator};
use super::{refinement, sampled, whole};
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
    /// One round of sampling centres, among all vertices or among the terminals.
    Sampling { probability: f64, covering_radius: Length, has_terminals: bool },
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
    /// Moves borders alone, so that centres stay.
    Slide { radius: Length },
    /// One pass of moving centres and borders.
    Borders { radius: Length, pass: u32, cut: u64 },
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
            Self::Slide { .. } | Self::Borders { .. } => "borders",
        }
    }

    /// Carries out the phase on the vertices that `net` holds. Returns how much the loop that it
    /// belongs to has yet to deal with.
    pub fn run<N: Network>(
        self,
        net: &mut N,
        draws: &mut Draws,
        state: &mut State,
    ) -> Result<u64, N::Error> {
        let unclustered =
            |net: &mut N, state: &State| net.count(|v| !state.clusters[v].is_reached());
        let uncharted =
            |net: &mut N, state: &State| net.count(|v| backbone::is_uncharted(state, v));
        Ok(match self {
            Self::Search { source } => {
                state.clusters = net.search(Search::from(|v| v.rank() == source))?;
                0
            }
            Self::Components => {
                state.clusters = whole::cluster_components(net)?;
                0
            }
            Self::Sampling { probability, covering_radius, has_terminals } => {
                let State { clusters: cells, coverage, .. } = state;
                let cells = has_terminals.then_some(&*cells);
                sampled::add_centres(net, draws, probability, covering_radius, cells, coverage)?;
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
            Self::Slide { radius } => polish::settle(net, draws, radius, &mut state.clusters)?,
            Self::Borders { radius, cut, .. } => {
                polish::move_borders(net, draws, radius, cut, &mut state.clusters)?
            }
        })
    }
}
