//! The units of work on spanning trees and embeddings that a coordinator hands out.

use std::mem::take;

use lowdiam_graph::Length;
use serde::{Deserialize, Serialize};

use super::embedding::axes::{Bundle, cover_step};
use super::embedding::{islands, tour};
use super::state::State;
use super::tree::{Star, contest, merging};
use crate::draws::Draws;
use crate::network::{Column, Network, Search, Whole};
use crate::primitives::components;

/// A map from one [`State`] to the next, with all its parameters. Each returns one number, which is
/// zero unless it says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Phase {
    /// Finds the components, and a minimum spanning forest.
    Components,
    /// Makes each component a part, with shortest paths from its least rank.
    Paths,
    /// One level of star decompositions. Returns how many vertices were in parts to split.
    Star(Star),
    /// One round of merging fragments. Returns how many vertices were on their borders.
    Merge {
        /// How many rounds came before.
        round: u32,
        /// How large a fragment may be that joins its favourite. Without a limit, they hurry.
        size_limit: Option<u64>,
    },
    /// Keeps the forest that was just built, in the components where it is the best so far.
    Contest(Entrant),
    /// The axes of the finest partition, which set all vertices apart that are not at distance zero.
    Points {
        /// How many.
        axes: u32,
        /// For how many plain axes they count.
        weight: u32,
    },
    /// Adds the islands of one scale to their axes, which follow those of the finest partition.
    /// Returns how many edges of the minimum spanning forest lie between them.
    Islands {
        /// The length from which an edge parts islands.
        scale: Length,
        /// How many axes all scales share.
        axes: u32,
        /// For how many plain axes they count.
        weight: u32,
    },
    /// Lays out a tour of the minimum spanning forest.
    Tour,
    /// The axis of one partition around centres from the tour.
    Axis {
        /// Which partition, from the coarsest.
        number: u32,
        /// Out of how many.
        count: u32,
    },
    /// The axes of one partition of Theorem 5.5. Returns how many balls it splits. If none, it
    /// stands for all that are left of its cover, which would be the same.
    Cover {
        /// The radius of the balls.
        radius: Length,
        /// The radius of the blurs.
        blur_radius: Length,
        /// How many partitions the cover lacks, with this one.
        left: u32,
        /// How many axes each has.
        axes: u32,
    },
}

/// A forest in the contest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Entrant {
    /// The minimum spanning forest.
    Minimum,
    /// That of the star decompositions.
    Stars,
    /// That of the merged fragments.
    Merged,
}

impl Phase {
    /// The phase's name in progress lines and reports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Components => "components",
            Self::Paths => "search",
            Self::Star(_) => "star decomposition",
            Self::Merge { .. } => "merging",
            Self::Contest(_) => "stretch",
            Self::Tour => "tour",
            Self::Points { .. } | Self::Islands { .. } | Self::Axis { .. } => "axes",
            Self::Cover { .. } => "cover",
        }
    }

    /// Carries out the phase on the vertices that `net` holds.
    pub fn run<N: Network>(
        self,
        net: &mut N,
        draws: &mut Draws,
        state: &mut State,
    ) -> Result<u64, N::Error> {
        let State { leaders, parents, parts, best, stops, splits, bundles } = state;
        match self {
            Self::Components => {
                let members = components(net, Whole)?;
                *leaders = net.local(|v| members[v].map_or(v.rank(), |member| member.leader));
                *parents = net.local(|v| members[v].map_or(v.rank(), |member| member.parent));
            }
            Self::Paths => {
                *parts = net.search(Search::from(|v| leaders[v] == v.rank()))?;
                *parents = net.local(|v| parts[v].parent);
            }
            Self::Star(star) => return star.run(net, draws, parts, parents),
            Self::Merge { round, size_limit } => {
                if round == 0 {
                    *parents = merging::start(net)?;
                }
                return merging::merge(net, size_limit, parents);
            }
            Self::Contest(_) => contest::enter(net, &take(parents), best)?,
            Self::Points { axes, weight } => {
                let cells = net.search(Search::from(|_| true).up_to(Length::ZERO))?;
                bundles.push(Bundle::coded(net, &cells, axes, weight)?);
            }
            Self::Islands { scale, axes, weight } => {
                let lengths = tour::ways_up(net, parents)?;
                bundles.resize(1 + axes as usize, Bundle::single(Column::default()));
                let ways_up = |v| (parents[v], lengths[v]);
                return islands::add(net, ways_up, scale, weight, &mut bundles[1..]);
            }
            Self::Tour => *stops = tour::lay_out(net, &take(parents))?,
            Self::Axis { number, count } => {
                let cells = tour::cells(net, stops, number, count)?;
                bundles.push(match number % 2 {
                    0 => Bundle::coloured(net, &cells, number / 2)?,
                    _ => Bundle::distances(net, &cells),
                });
            }
            Self::Cover { radius, blur_radius, left, axes } => {
                let (cells, is_split) = cover_step(net, radius, blur_radius, splits)?;
                let split = net.count(|v| is_split[v])?;
                bundles.push(Bundle::coded(net, &cells, axes, if split == 0 { left } else { 1 })?);
                match split > 0 && left > 1 {
                    true => net.update(splits, |v, splits| *splits += u32::from(is_split[v])),
                    false => *splits = Column::default(),
                }
                return Ok(split);
            }
        }
        Ok(0)
    }
}
