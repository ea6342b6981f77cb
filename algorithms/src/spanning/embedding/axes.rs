//! From partitions to axes.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use super::code;
use crate::deterministic::{Ball, padded_partition};
use crate::network::{Column, Forest, Network, Search, Vertex, Whole};
use crate::primitives::margin;

/// Axes that differ only in their signs, and so take the room of one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bundle {
    /// Each vertex's coordinate, in ticks.
    pub values: Column<i64>,
    /// The rank whose codeword tells on which of the axes the vertex's value is negated.
    pub cells: Column<Rank>,
    /// How many axes there are.
    pub axes: u32,
    /// For how many plain axes they count together.
    pub weight: u32,
}

impl Bundle {
    /// The distance to the roots of `cells`.
    pub fn distances<N: Network>(net: &N, cells: &Forest) -> Self {
        Self::single(net.local(|v| ticks(cells[v].distance)))
    }

    /// The depth in the union of the `cells` whose codewords agree at this `place`.
    pub fn coloured<N: Network>(net: &mut N, cells: &Forest, place: u32) -> Result<Self, N::Error> {
        let colours = net.local(|v| code::bit(cells[v].source, place));
        let mut depths = depths(net, &net.local(|v| Rank::new(colours[v].into())))?;
        net.update(&mut depths, |v, depth| *depth *= if colours[v] { -1 } else { 1 });
        Ok(Self::single(depths))
    }

    /// The depth in the `cells`, with a sign for each of so many bits of their codewords.
    pub fn coded<N: Network>(
        net: &mut N,
        cells: &Forest,
        axes: u32,
        weight: u32,
    ) -> Result<Self, N::Error> {
        let cells = net.local(|v| cells[v].source);
        Ok(Self { values: depths(net, &cells)?, cells, axes, weight })
    }

    /// One plain axis.
    pub fn single(values: Column<i64>) -> Self {
        Self { values, cells: Column::default(), axes: 1, weight: 1 }
    }

    pub fn select(&self, ranks: &[Rank]) -> Self {
        Self { values: self.values.select(ranks), cells: self.cells.select(ranks), ..*self }
    }

    pub fn place(&mut self, slice: Self, ranks: &[Rank], vertices: usize) {
        let Self { values, cells, axes, weight } = slice;
        self.values.place(values, ranks, vertices);
        self.cells.place(cells, ranks, vertices);
        (self.axes, self.weight) = (axes, weight);
    }
}

/// One step of Theorem 5.5: a partition that keeps most balls of this `radius` whole, and the
/// vertices whose ball it splits. A ball weighs twice as much for each of its earlier `splits`.
pub fn cover_step<N: Network>(
    net: &mut N,
    radius: Length,
    blur_radius: Length,
    splits: &Column<u32>,
) -> Result<(Forest, Column<bool>), N::Error> {
    let ball = |v: Vertex| Ball { radius, weight: 2_u32.saturating_pow(splits[v]) };
    let cells = padded_partition(net, blur_radius, ball)?;
    let split = margin(net, Whole, &cells, radius)?;
    Ok((cells, net.local(|v| split[v].is_reached())))
}

/// Each vertex's distance to the middle of an edge between two `cells`. Signs may change there
/// without a jump. It takes one exchange and one search.
fn depths<N: Network>(net: &mut N, cells: &Column<Rank>) -> Result<Column<i64>, N::Error> {
    let half_exits = net.exchange(
        |v| Some(cells[v]),
        |v, heard| {
            let exits = heard.iter().filter(|&&(_, cell)| cell != cells[v]);
            exits.map(|(edge, _)| edge.length - edge.length / 2).min()
        },
    )?;
    let depths = net.search(Search::delayed(|v| half_exits[v]))?;
    Ok(net.local(|v| ticks(depths[v].distance)))
}

/// A search reaches all of a component or none, so any one number will do for the unreached.
fn ticks(distance: Length) -> i64 {
    i64::try_from(distance.ticks()).unwrap_or(0)
}
