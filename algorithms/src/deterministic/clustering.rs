//! Theorem 5.1, with Corollaries 5.4 and 5.6: clusters around given centres that split little.
//!
//! Every vertex is in the cell of a centre. Each bit of a rank in turn colours the centres, and
//! Lemma 5.3 cuts the colours apart. So before bit i the graph has fallen into *classes*, whose
//! centres agree in the bits below i, and after the last bit each class has one centre.

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use super::blur::blur;
use super::stakes::{Ball, Cost, Stakes};
use super::{has_bit, rank_bits};
use crate::network::{Column, Forest, Network, Parts, Search, Vertex, Whole};
use crate::primitives::ancestor_sums;

/// Theorem 5.1: moves the borders between `cells`, the result of a search of `parts` with any
/// delays, and may dissolve some. The result is a shortest-path tree of each cluster, whose
/// distances include its centre's delay.
///
/// With blurs of ρ, which may differ from part to part, a distance grows by O(ρ log² n), and far
/// less in practice. What is split weighs at most 2b times what one [`blur`] may split.
pub fn cluster<N: Network>(
    net: &mut N,
    stakes: &Stakes<'_>,
    blur_radius: impl Fn(Vertex) -> Length + Sync,
    parts: impl Parts,
    mut cells: Forest,
) -> Result<Forest, N::Error> {
    let (radii, parts) = (net.local(blur_radius), net.local(|v| parts.of(v)));
    let lightest = net.facts().lightest;
    if net.count(|v| parts[v].is_some() && radii[v] / 2 >= lightest)? == 0 {
        return Ok(cells);
    }
    let loads = stakes.loads(net)?;
    for bit in 0..rank_bits(net.facts().vertices) {
        let split = Split { stakes, loads: &loads, radii: &radii, parts: &parts, bit };
        if let Some(moved) = split.run(net, &cells)? {
            cells = moved;
        }
    }
    Ok(cells)
}

/// Corollary 5.4: clusters around any vertices, which keep most of each `ball` whole. Those that
/// are split weigh at most 16b Σ μ(v) r(v) / `blur_radius`.
pub fn padded_partition<N: Network>(
    net: &mut N,
    blur_radius: Length,
    ball: impl Fn(Vertex) -> Ball + Sync,
) -> Result<Forest, N::Error> {
    let stakes = Stakes::edges(&|_| 0).with_balls(net, ball)?;
    let cells = net.search(Search::from(|_| true).up_to(Length::ZERO))?;
    cluster(net, &stakes, |_| blur_radius, Whole, cells)
}

/// One bit of Theorem 5.1 under a hard bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Splitting {
    /// The bit that colours the centres.
    pub bit: u32,
    /// The radius of the blurs that is tried first.
    pub blur_radius: Length,
    /// No vertex may end up farther from its centre.
    pub limit: Length,
    /// By how much the next bit's limit is higher, so that it has room whatever this one does.
    pub reserve: Length,
}

impl Splitting {
    /// Halves the blurs until the result keeps the limit, as `cells` do. Returns their radius.
    pub(super) fn run<N: Network>(
        self,
        net: &mut N,
        stakes: &Stakes<'_>,
        cells: &mut Forest,
    ) -> Result<Length, N::Error> {
        let (loads, parts) = (stakes.loads(net)?, net.local(|_| Some(Whole::PART)));
        let mut radius = self.blur_radius;
        while radius / 2 >= net.facts().lightest {
            let radii = net.local(|_| radius);
            let split =
                Split { stakes, loads: &loads, radii: &radii, parts: &parts, bit: self.bit };
            let Some(moved) = split.run(net, cells)? else { break };
            if net.count(|v| moved[v].distance > self.limit)? == 0 {
                *cells = moved;
                break;
            }
            radius = radius / 2;
        }
        Ok(radius)
    }
}

/// Lemma 5.3.
struct Split<'a> {
    stakes: &'a Stakes<'a>,
    loads: &'a Column<Cost>,
    radii: &'a Column<Length>,
    parts: &'a Column<Option<Rank>>,
    bit: u32,
}

impl Split<'_> {
    /// The cells once the colours are apart; `None` if they do not meet in any class.
    fn run<N: Network>(&self, net: &mut N, cells: &Forest) -> Result<Option<Forest>, N::Error> {
        let prefix = |v: Vertex| cells[v].tree().map(|centre| centre.get() % (1 << self.bit));
        let is_red = net.local(|v| has_bit(cells[v].source, self.bit));
        let classes = self.name_classes(net, &net.local(prefix))?;
        let is_contested = net.exchange(
            |v| classes[v].filter(|_| is_red[v]),
            |v, reds| !is_red[v] && reds.iter().any(|&(_, class)| classes[v] == Some(class)),
        )?;
        if net.count(|v| is_contested[v])? == 0 {
            return Ok(None);
        }

        let is_red = self.recolour(net, cells, classes, is_red)?;
        let longer = net.local(|v| Some(prefix(v)? | u32::from(is_red[v]) << self.bit));
        let classes = self.name_classes(net, &longer)?;
        let centres = Search::delayed(|v: Vertex| {
            let is_left = cells[v].is_root() && is_red[v] == has_bit(v.rank(), self.bit);
            is_left.then_some(cells[v].distance)
        });
        net.search(centres.within(|v: Vertex| classes[v])).map(Some)
    }

    /// The lemma's recursion. The heavier colour is blurred, and is then settled. A vertex that it
    /// has cut off from its centre takes its colour. At most half the load is left for the next turn.
    fn recolour<N: Network>(
        &self,
        net: &mut N,
        cells: &Forest,
        mut unsettled: Column<Option<Rank>>,
        mut is_red: Column<bool>,
    ) -> Result<Column<bool>, N::Error> {
        let mut parents = net.local(|v| unsettled[v].map(|_| cells[v].parent));
        loop {
            let load = |v: Vertex, colour: bool| match unsettled[v] {
                Some(_) if is_red[v] == colour => (self.loads[v], 1),
                _ => (Cost::ZERO, 0_u64),
            };
            let add = |a: (Cost, u64), b: (Cost, u64)| (a.0 + b.0, a.1.wrapping_add(b.1));
            let reds = net.control(|v| load(v, true), (Cost::ZERO, 0), add)?;
            let blues = net.control(|v| load(v, false), (Cost::ZERO, 0), add)?;
            if reds.1.min(blues.1) == 0 {
                return Ok(is_red);
            }
            let heavier = reds >= blues;
            let (radius, class) = (|v: Vertex| self.radii[v], |v: Vertex| unsettled[v]);
            let is_taken = blur(net, self.stakes, radius, class, |v| is_red[v] == heavier)?;

            let lighter = net.plant(|v| parents[v].filter(|_| is_red[v] != heavier))?;
            let taken_above = ancestor_sums(net, &lighter, |v| is_taken[v].into())?;
            parents = net.exchange(
                |v| taken_above[v].filter(|_| is_taken[v]).map(|_| ()),
                |v, taken| {
                    let parent = parents[v].filter(|_| !is_taken[v])?;
                    let is_cut_off = taken.iter().any(|(edge, ())| edge.neighbour == parent);
                    Some(if is_cut_off { v.rank() } else { parent })
                },
            )?;
            net.update(&mut is_red, |v, is_red| {
                *is_red ^= taken_above[v].is_some_and(|taken| taken > 0);
            });
            net.update(&mut unsettled, |v, class| *class = parents[v].and(*class));
        }
    }

    /// A name for each pair of a part and a prefix, such that no edge joins two pairs of one name.
    /// A pair does not fit in a rank, so it mixes them by one multiplier after another.
    fn name_classes<N: Network>(
        &self,
        net: &mut N,
        prefixes: &Column<Option<u32>>,
    ) -> Result<Column<Option<Rank>>, N::Error> {
        const STRIDE: u32 = 0x9e37_79b9;
        let is_whole = net.count(|v| self.parts[v].is_some_and(|part| part != Whole::PART))? == 0;
        let mut multiplier = STRIDE;
        loop {
            let names = net.local(|v| {
                let (part, prefix) = self.parts[v].zip(prefixes[v])?;
                Some(Rank::new(part.get().wrapping_mul(multiplier).wrapping_add(prefix)))
            });
            if is_whole {
                return Ok(names);
            }
            let place = |v: Vertex| names[v].zip(self.parts[v]);
            let clashes = net.exchange(place, |v, heard| {
                heard.iter().any(|&(_, its)| names[v] == Some(its.0) && place(v) != Some(its))
            })?;
            if net.count(|v| clashes[v])? == 0 {
                return Ok(names);
            }
            multiplier = multiplier.wrapping_add(STRIDE);
        }
    }
}
