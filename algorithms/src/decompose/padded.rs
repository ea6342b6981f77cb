//! Theorem 4: the pseudo-padded decomposition, by random shifts. With every vertex a centre this is
//! the clustering of Miller, Peng and Xu.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use crate::draws::Draws;
use crate::network::{Forest, Network, Parts, Search, Vertex};

/// The distribution of the centres' head starts.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shifts {
    /// The greatest head start.
    pub range: Length,
    /// The parameter λ of the truncated exponential distribution.
    pub rate: f64,
}

impl Shifts {
    /// Draws a shift for every rank, and gives how far each falls short of the range.
    pub fn delays(self, draws: &mut Draws) -> impl Fn(Rank) -> Length + Copy + Sync + use<> {
        let shift = draws.step().truncated_exponential(self.rate);
        move |rank| self.range - self.range.times(shift(rank))
    }
}

/// Gives each centre a random head start, and each vertex to the centre that reaches it first.
///
/// Every vertex within `radius` minus the range of some centre is reached. The labels hold plain
/// distances to the centres. It takes one search.
pub fn decompose<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    shifts: Shifts,
    radius: Length,
    parts: impl Parts,
    is_centre: impl Fn(Vertex) -> bool + Sync,
) -> Result<Forest, N::Error> {
    let delay = shifts.delays(draws);
    let centres = |v: Vertex| is_centre(v).then(|| delay(v.rank()));
    let mut forest = net.search(Search::delayed(centres).within(parts).up_to(radius))?;
    net.update_by_source(&mut forest, delay, |&delay, label| {
        label.distance = label.distance - delay
    });
    Ok(forest)
}
