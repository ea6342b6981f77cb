//! The units of deterministic work that a coordinator hands out.

use lowdiam_graph::Length;
use serde::{Deserialize, Serialize};

use super::centres::thin_out;
use super::clustering::Splitting;
use super::grove::Groves;
use super::layers::Method;
use super::mending::mend;
use super::rank_bits;
use super::stakes::Stakes;
use super::state::State;
use crate::network::{Column, Network, Search, Vertex, Whole};
use crate::primitives::sum;

/// A map from one [`State`] to the next, with all its parameters. Each returns one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    /// Gives each vertex to its nearest terminal. Returns the greatest distance, in ticks.
    Terminals,
    /// One round of adding centres. Returns how many vertices are not yet covered.
    Centres {
        /// How far a centre covers.
        radius: Length,
        /// How many more rounds may thin out their candidates. With none, all become centres.
        rounds: u32,
        /// Whether only terminals are candidates.
        has_terminals: bool,
    },
    /// One bit of Theorem 5.1. Returns the radius of its blurs, in ticks.
    Splitting(Splitting),
    /// One pass of mending borders. Returns how many vertices changed their cluster.
    Mending {
        /// No vertex may end up farther from its centre.
        radius: Length,
        /// How many passes came before.
        pass: u32,
    },
    /// Tries to add a layer. Returns how many vertices no layer serves yet.
    Layer {
        /// How.
        method: Method,
        /// How many those were before. The layer stands only if it serves half of them.
        unserved: u64,
    },
}

impl Phase {
    /// The phase's name in progress lines and reports.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Terminals => "terminals",
            Self::Centres { .. } => "centres",
            Self::Splitting(_) => "splitting",
            Self::Mending { .. } => "mending",
            Self::Layer { method, .. } => method.name(),
        }
    }

    /// Carries out the phase on the vertices that `net` holds.
    pub fn run<N: Groves>(self, net: &mut N, state: &mut State) -> Result<u64, N::Error> {
        match self {
            Self::Terminals => {
                state.clusters = net.search(Search::from(|v| state.terminals[v]))?;
                let reach = net.control(|v| state.clusters[v].distance, Length::ZERO, Ord::max)?;
                Ok(reach.ticks())
            }
            Self::Centres { radius, rounds, has_terminals } => {
                add_centres(net, radius, rounds > 0, has_terminals, state)
            }
            Self::Splitting(splitting) => {
                let bits_left = rank_bits(net.facts().vertices).saturating_sub(splitting.bit + 1);
                let radius = splitting.limit + splitting.reserve * bits_left.into();
                let stakes = stakes(net, &state.radii, radius)?;
                Ok(splitting.run(net, &stakes, &mut state.clusters)?.ticks())
            }
            Self::Mending { radius, pass } => {
                let stakes = stakes(net, &state.radii, radius)?;
                mend(net, &stakes, radius, pass, &mut state.clusters)
            }
            Self::Layer { method, unserved } => {
                let (layer, serves) = method.run(net, &net.local(|v| !state.is_served[v]))?;
                let left = net.count(|v| !state.is_served[v] && !serves[v])?;
                if left > unserved / 2 {
                    return Ok(unserved);
                }
                state.layers.push(layer);
                net.update(&mut state.is_served, |v, is_served| *is_served |= serves[v]);
                Ok(left)
            }
        }
    }
}

/// Leaves out the balls that only a whole component could hold, among clusters of this `radius`.
fn stakes<N: Network>(
    net: &mut N,
    radii: &Column<Length>,
    radius: Length,
) -> Result<Stakes<'static>, N::Error> {
    Stakes::balanced(net, |v| if radii[v] <= radius * 2 { radii[v] } else { Length::ZERO })
}

/// A vertex that is not covered puts up itself, or its nearest terminal.
fn add_centres<N: Network>(
    net: &mut N,
    radius: Length,
    is_thinned: bool,
    has_terminals: bool,
    State { clusters, coverage, .. }: &mut State,
) -> Result<u64, N::Error> {
    let mut is_new = net.local(|v| !coverage[v].is_reached());
    if has_terminals {
        let cells = net.plant_forest(clusters)?;
        let uncovered = sum(net, &cells, |v| is_new[v].into())?;
        is_new = net.local(|v: Vertex| clusters[v].is_root() && uncovered[v] > Some(0));
    }
    if is_thinned && radius >= net.facts().lightest {
        thin_out(net, Whole, radius, &mut is_new)?;
    }
    net.extend(coverage, Search::from(|v| is_new[v]).up_to(radius))?;
    let uncovered = net.count(|v| !coverage[v].is_reached())?;
    if uncovered == 0 {
        *clusters = std::mem::take(coverage);
    }
    Ok(uncovered)
}
