//! Clusterings that draw no random number, after Rozhoň, Elkin, Grunau and Haeupler: *Deterministic
//! Low-Diameter Decompositions for Weighted Graphs and Distributed and Parallel Applications*.
//!
//! Where a randomised algorithm throws a coin, these add up what is at [stake](Stakes) either way.
//! Where it breaks symmetry by chance, these go through the bits of the ranks.

mod blur;
mod centres;
mod clustering;
mod constants;
mod grove;
mod layers;
mod mending;
mod phase;
mod plan;
mod stakes;
mod state;

use lowdiam_graph::Rank;

use crate::network::{Column, Network, Vertex};
use crate::primitives::minimum;
pub use blur::blur;
pub use centres::spread_centres;
pub use clustering::{Splitting, cluster, padded_partition};
pub use grove::{Census, Groves, Verdicts};
pub use layers::Method;
pub use phase::Phase;
pub use plan::Plan;
pub use stakes::{Ball, Stakes};
pub use state::{State, Stranded};

/// How many bits tell the ranks of so many `vertices` apart: the paper's b. At least one.
pub(crate) fn rank_bits(vertices: u32) -> u32 {
    vertices.next_power_of_two().ilog2().max(1)
}

fn has_bit(rank: Rank, bit: u32) -> bool {
    rank.get() >> bit & 1 == 1
}

/// Tells each vertex of `trees` the `name` that its root has, if any. No other vertex may have one.
fn from_roots<N: Network>(
    net: &mut N,
    trees: &N::Trees,
    name: impl Fn(Vertex) -> Option<Rank> + Sync,
) -> Result<Column<Option<Rank>>, N::Error> {
    let names = minimum(net, trees, |v| name(v).unwrap_or(Rank::NONE))?;
    Ok(net.local(|v| names[v].filter(|&name| name != Rank::NONE)))
}
