//! The skeleton of section 4 of Ghaffari and Lenzen, which gives least-element lists a head start.
//!
//! The paper's virtual graph has the spanner's edges at their length, and the graph's at ρ times
//! theirs. Ours is that graph divided by ρ, so that no distance outgrows the scale.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use lowdiam_graph::{Length, Rank};
use serde::{Deserialize, Serialize};

use super::network::{Element, LeastElements, ListNetwork, Lists, Order};
use crate::network::{Column, Facts, Network};

/// The c in the limit of c √n ln n hops. In expectation, n^(1 − c) pairs of skeleton vertices have
/// a shortest path that is longer and passes through no third.
const HOPS_FACTOR: f64 = 2.0;

/// A graph on the vertices whose random ids are in the first 1/√n of their range. Its edges are the
/// shortest paths between two of them that have few hops and pass through no third.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Skeleton {
    /// The seed of the [`Order`].
    pub seed: u64,
    /// The most hops of an edge.
    pub hops: u32,
}

/// An edge of the spanner, from one end to the other.
type Arc = (Rank, Rank, Length);

impl Skeleton {
    pub(super) fn new(facts: Facts, seed: u64) -> Self {
        let hops = HOPS_FACTOR * Self::size(facts) * libm::log(facts.vertices.into());
        Self { seed, hops: hops.ceil() as u32 }
    }

    /// The expected number of vertices, √n.
    pub(super) fn size(facts: Facts) -> f64 {
        libm::sqrt(facts.vertices.into())
    }

    pub(super) fn vertices<N: Network>(self, net: &N) -> Column<bool> {
        let (order, share) = (Order::new(self.seed), 1.0 / Self::size(net.facts()));
        net.local(|v| order.is_early(v.rank(), share))
    }

    /// Steps 1 and 5: tells the skeleton's vertices their `spanner` of this `stretch`, over a
    /// breadth-first tree. Returns the least-element list that each of them finds in it.
    pub(super) fn broadcast<N: ListNetwork>(
        self,
        net: &mut N,
        spanner: &Lists<(Rank, Length)>,
        stretch: u32,
    ) -> Result<Lists<Element>, N::Error> {
        let order = Order::new(self.seed);
        let parents = net.breadth_first(order)?;
        let arcs = net.lists(|v| spanner[v].iter().map(|to| (v.rank(), to.0, to.1)).collect());
        net.broadcast(&parents, &self.vertices(net), &arcs, |v, arcs| {
            least_elements_in(arcs, stretch, order, v.rank())
        })
    }
}

/// A local step: Dijkstra's algorithm from `source`, on `edges` that count for 1/`stretch` of their
/// length.
fn least_elements_in(edges: &[Arc], stretch: u32, order: Order, source: Rank) -> Vec<Element> {
    let both_ways = |&(from, to, length): &Arc| [(from, to, length), (to, from, length)];
    let mut arcs: Vec<Arc> = edges.iter().flat_map(both_ways).collect();
    arcs.sort_unstable_by_key(|&(from, ..)| from);

    let (mut list, mut settled) = (LeastElements::default(), BTreeSet::new());
    let mut queue = BinaryHeap::from([Reverse(Element::own(source))]);
    while let Some(Reverse(element)) = queue.pop() {
        if !settled.insert(element.centre) {
            continue;
        }
        list.admit(order, element);
        let first = arcs.partition_point(|arc| arc.0 < element.centre);
        let onward = arcs[first..].iter().take_while(|arc| arc.0 == element.centre);
        for &(_, centre, length) in onward.filter(|arc| !settled.contains(&arc.1)) {
            let shrunk = Length::from_ticks(length.ticks().div_ceil(stretch.max(1).into()));
            let (distance, walk) = (element.distance + shrunk, element.walk + length);
            queue.push(Reverse(Element { distance, walk, centre }));
        }
    }
    list.into_vec()
}
