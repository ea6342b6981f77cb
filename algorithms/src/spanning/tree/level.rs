//! The parts on one level of star decompositions.

use lowdiam_graph::{Edge, Length, Rank};

use super::weights::{Dearest, dearest};
use crate::network::{Column, Forest, Label, Network, Search, Vertex};

/// What a vertex knows about its part.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    root: Rank,
    parent: Rank,
    /// The vertex's distance from the root.
    distance: Length,
    pub radius: Length,
    pub size: u32,
}

/// The parts that are still to be split.
pub struct Level {
    pub places: Column<Option<Place>>,
}

impl Level {
    /// The unfinished `parts`, and the trees of all. A part is done if it has no edge beyond its tree,
    /// or if its radius is zero.
    pub fn survey<N: Network>(net: &mut N, parts: &Forest) -> Result<(Self, N::Trees), N::Error> {
        let has_chord = net.exchange(
            |v| parts[v].tree().map(|root| (root, parts[v].parent)),
            |v, heard| {
                heard.iter().any(|&(edge, (root, its_parent))| {
                    let is_in_tree = its_parent == v.rank() || parts[v].parent == edge.neighbour;
                    root == parts[v].source && !is_in_tree
                })
            },
        )?;
        let trees = net.plant_forest(parts)?;
        // Two counts share a word: the vertices with a chord, and below them all vertices.
        let own = |v| (parts[v].distance, parts[v].distance, u64::from(has_chord[v]) << 32 | 1);
        let totals =
            net.aggregate(&trees, own, |a, b| (a.0.min(b.0), a.1.max(b.1), a.2.wrapping_add(b.2)))?;
        let places = net.local(|v| {
            let ((delay, farthest, counts), Label { source, parent, distance, .. }) =
                (totals[v]?, parts[v]);
            let (distance, radius, size) = (distance - delay, farthest - delay, counts as u32);
            let place = Place { root: source, parent, distance, radius, size };
            (counts >> 32 > 0 && radius > Length::ZERO).then_some(place)
        });
        Ok((Self { places }, trees))
    }

    pub fn root(&self, vertex: Vertex) -> Option<Rank> {
        self.places[vertex].map(|place| place.root)
    }

    /// The greatest price of an edge inside a part. It takes an exchange and a control step.
    pub fn dearest<N: Network>(&self, net: &mut N) -> Result<Dearest, N::Error> {
        let prices = net.exchange(
            |v| self.root(v),
            |v, heard| {
                dearest(heard.iter().filter(|its| Some(its.1) == self.root(v)).map(|its| its.0))
            },
        )?;
        net.control(|v| prices[v], 0, u64::max)
    }

    /// Who is within the `share` of its part's radius that goes with the part's root.
    pub fn ball<N: Network>(&self, net: &N, share: impl Fn(Rank) -> f64 + Sync) -> Column<bool> {
        net.local(|v| {
            self.places[v].is_some_and(|own| own.distance <= own.radius.times(share(own.root)))
        })
    }

    /// Names each part's `ball`, and the rest of that part. No rank has the highest bit.
    pub fn side(&self, vertex: Vertex, ball: &Column<bool>) -> Option<Rank> {
        self.root(vertex).map(|root| Rank::new(root.get() | u32::from(ball[vertex]) << 31))
    }

    /// The balls, and the cones of portals that each start late by a share of the radius.
    pub fn split<N: Network>(
        &self,
        net: &mut N,
        ball: &Column<bool>,
        lateness: &(dyn Fn(Vertex, Place) -> f64 + Sync),
    ) -> Result<Forest, N::Error> {
        let delays = net.exchange(
            |v| ball[v].then_some(()),
            |v, in_ball| {
                let own = self.places[v]?;
                if ball[v] {
                    return (own.root == v.rank()).then_some(Length::ZERO);
                }
                let is_portal = in_ball.iter().any(|(edge, ())| edge.neighbour == own.parent);
                is_portal.then(|| own.distance + own.radius.times(lateness(v, own)))
            },
        )?;
        let sides = net.local(|v| self.side(v, ball));
        net.search(Search::delayed(|v| delays[v]).within(|v: Vertex| sides[v]))
    }

    /// Keeps the parts in which the `stars` cut more than the `allowance`.
    pub fn dear_parts<N: Network>(
        mut self,
        net: &mut N,
        trees: &N::Trees,
        weight: &(dyn Fn(Edge) -> u32 + Sync),
        allowance: u32,
        stars: &Forest,
    ) -> Result<Self, N::Error> {
        let sums = net.exchange(
            |v| self.root(v).map(|root| (root, stars[v].source)),
            |v, heard| {
                let Some(Place { root, radius, .. }) = self.places[v] else { return (0, 0) };
                let (mut cut, mut allowed) = (0, 0.0);
                for &(edge, (_, cell)) in heard.iter().filter(|(_, its)| its.0 == root) {
                    let share = edge.length.ticks() as f64 / radius.ticks() as f64;
                    allowed += f64::from(weight(edge)) * (share * f64::from(allowance)).min(1.0);
                    cut += if cell == stars[v].source { 0 } else { u64::from(weight(edge)) };
                }
                (cut, allowed.ceil() as u64)
            },
        )?;
        let add = |a: (u64, u64), b: (u64, u64)| (a.0.saturating_add(b.0), a.1.saturating_add(b.1));
        let sums = net.aggregate(trees, |v| sums[v], add)?;
        net.update(&mut self.places, |v, place| {
            *place = place.filter(|_| sums[v].is_some_and(|(cut, allowed)| cut > allowed));
        });
        Ok(self)
    }
}
