//! The finished embedding, for whoever holds the whole graph.

use std::iter::successors;

use lowdiam_graph::{Graph, Length, Rank};

use super::axes::Bundle;
use super::code::codeword;
use crate::network::Column;

/// Lengths in ticks, weights and numbers of components together span less than this factor.
const HEADROOM: f64 = 1e40;

/// The graph's unit of length is too large or too small for floats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the lengths are too large or too small for coordinates in floating point")]
pub struct OutOfRange;

/// A point in ℓ1 for each vertex, in the input's unit.
///
/// No edge is longer between the points than in the graph, and one is as long. Only vertices at
/// distance zero share a point. No axis is constant. In a disconnected graph the last axis sets the
/// components, in the order of their least ranks, the graph's total length apart, or 1 if that is 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Embedding {
    vertices: usize,
    pub(super) sheaves: Vec<Sheaf>,
}

/// A [`Bundle`], ready to be read.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Sheaf {
    values: Vec<f64>,
    /// For each vertex, the axes on which its value is negated. Empty if there is only one axis.
    signs: Vec<u128>,
    /// The axes that are not constant.
    axes: u128,
}

impl Embedding {
    pub(in crate::spanning) fn new(
        graph: &Graph,
        bundles: Vec<Bundle>,
        leaders: Column<Rank>,
    ) -> Result<Self, OutOfRange> {
        let (vertices, tick) = (graph.vertex_count(), graph.scale().to_f64(Length::from_ticks(1)));
        if !(tick / HEADROOM).is_normal() || !(tick * HEADROOM).is_normal() {
            return Err(OutOfRange);
        }
        let sheaves = bundles.into_iter().filter_map(|bundle| Sheaf::new(bundle, vertices));
        let mut sheaves = Vec::from_iter(sheaves);

        let expansion = |(from, to, length): (Rank, Rank, Length)| {
            let gaps = sheaves.iter().map(|sheaf| sheaf.gap(from.index(), to.index()));
            gaps.sum::<f64>() / length.ticks().max(1) as f64
        };
        let greatest = graph.edges().map(expansion).fold(0.0, f64::max);
        let factor = if greatest > 0.0 { tick / greatest } else { tick };
        sheaves.iter_mut().flat_map(|sheaf| &mut sheaf.values).for_each(|value| *value *= factor);
        sheaves.extend(Sheaf::of_components(graph, &leaders.into_slots(vertices)));
        Ok(Self { vertices, sheaves })
    }

    /// The number of axes. It is zero if all vertices are at distance zero.
    pub fn dimensions(&self) -> usize {
        self.sheaves.iter().map(|sheaf| sheaf.axes.count_ones() as usize).sum()
    }

    /// The coordinates of `vertex`, if it is in the graph. Print them in full, as `Display` does.
    pub fn point(&self, vertex: Rank) -> Option<Vec<f64>> {
        let coordinates = |sheaf| Sheaf::coordinates(sheaf, vertex.index());
        (vertex.index() < self.vertices)
            .then(|| self.sheaves.iter().flat_map(coordinates).collect())
    }

    /// Each vertex with its coordinates, by rank. They are worked out row by row.
    pub fn rows(&self) -> impl Iterator<Item = (Rank, Vec<f64>)> {
        (0..).map(Rank::new).map_while(|vertex| Some((vertex, self.point(vertex)?)))
    }
}

impl Sheaf {
    /// `None` if all axes of the `bundle` are constant.
    fn new(Bundle { values, cells, axes, weight }: Bundle, vertices: usize) -> Option<Self> {
        let axes = axes.clamp(1, u128::BITS);
        let each = f64::from(weight) / f64::from(axes);
        let values = values.into_slots(vertices).into_iter().map(|value| value as f64 * each);
        let values = Vec::from_iter(values);
        let signs = match axes {
            1 => Vec::new(),
            _ => cells.into_slots(vertices).into_iter().map(codeword).collect(),
        };
        let mut sheaf = Self { values, signs, axes: 0 };
        let is_varied = |&axis: &u32| (1..vertices).any(|v| sheaf.at(v, axis) != sheaf.at(0, axis));
        sheaf.axes = (0..axes).filter(is_varied).map(|axis| 1 << axis).sum();
        (sheaf.axes != 0).then_some(sheaf)
    }

    /// `None` if all vertices have one leader.
    fn of_components(graph: &Graph, leaders: &[Rank]) -> Option<Self> {
        let mut names = leaders.to_vec();
        names.sort_unstable();
        names.dedup();
        let total = graph.scale().to_f64(graph.total_length());
        let spacing = if total > 0.0 { total } else { 1.0 };
        let value = |leader| names.partition_point(|name| name < leader) as f64 * spacing;
        let values = || leaders.iter().map(value).collect();
        (names.len() > 1).then(|| Self { values: values(), signs: Vec::new(), axes: 1 })
    }

    fn at(&self, vertex: usize, axis: u32) -> f64 {
        let is_negated = self.signs.get(vertex).is_some_and(|signs| signs >> axis & 1 == 1);
        // Unlike negation, this never gives −0.
        if is_negated { 0.0 - self.values[vertex] } else { self.values[vertex] }
    }

    fn coordinates(&self, vertex: usize) -> impl Iterator<Item = f64> {
        let left = successors(Some(self.axes), |left| Some(left & (left - 1)).filter(|&l| l != 0));
        left.map(move |left| self.at(vertex, left.trailing_zeros()))
    }

    /// The ℓ1 distance between two vertices on these axes.
    fn gap(&self, one: usize, other: usize) -> f64 {
        let (here, there) = (self.values[one], self.values[other]);
        if self.signs.is_empty() {
            return (here - there).abs();
        }
        let opposed = ((self.signs[one] ^ self.signs[other]) & self.axes).count_ones();
        let aligned = self.axes.count_ones() - opposed;
        f64::from(aligned) * (here - there).abs() + f64::from(opposed) * (here + there).abs()
    }

    /// Adds the [`gap`](Self::gap) between `from` and each vertex to its place in `gaps`.
    pub fn add_gaps(&self, from: usize, gaps: &mut [f64]) {
        if self.signs.is_empty() {
            let here = self.values[from];
            gaps.iter_mut().zip(&self.values).for_each(|(gap, there)| *gap += (here - there).abs());
        } else {
            gaps.iter_mut().enumerate().for_each(|(to, gap)| *gap += self.gap(from, to));
        }
    }
}
