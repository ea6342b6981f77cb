//! Few centres that still cover the graph, for Theorem 4 to shift.
//!
//! Uncovered vertices become centres with a probability that starts at 1/n and doubles, so new
//! centres are seldom close to each other, and after ⌈log₂ n⌉ + 1 rounds of it none is left.

use lowdiam_graph::Length;

use crate::draws::Draws;
use crate::network::{Forest, Network, Search};
use crate::primitives::sum;

/// One round of sampling. `coverage` is the forest of all centres so far, which are its roots. Where
/// there are the `cells` of terminals, a vertex that is drawn makes its nearest terminal a centre.
pub fn add_centres<N: Network>(
    net: &mut N,
    draws: &mut Draws,
    probability: f64,
    covering_radius: Length,
    cells: Option<&Forest>,
    coverage: &mut Forest,
) -> Result<(), N::Error> {
    let is_drawn = draws.step().chance(probability);
    let mut is_new = net.local(|v| is_drawn(v.rank()) && !coverage[v].is_reached());
    if let Some(cells) = cells {
        let trees = net.plant_forest(cells)?;
        let drawn = sum(net, &trees, |v| is_new[v].into())?;
        is_new = net.local(|v| cells[v].is_root() && drawn[v] > Some(0));
    }
    net.extend(coverage, Search::from(|v| is_new[v]).up_to(covering_radius))
}
