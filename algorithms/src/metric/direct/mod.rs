//! The list primitives on the direct engine.

mod nearby;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::convert::Infallible;

use lowdiam_graph::{Length, Rank};

use super::network::{Element, ListNetwork, Lists, Offer, Order};
use crate::direct::parallel::map_stretches;
use crate::direct::{Direct, at};
use crate::network::{Column, Network, Payload, Vertex};
use nearby::Spread;

impl Direct<'_> {
    fn each_vertex(&self) -> impl Iterator<Item = Vertex> + use<> {
        (0..self.graph.vertex_count()).map(at)
    }
}

impl ListNetwork for Direct<'_> {
    fn lists<T: Send>(&self, step: impl Fn(Vertex) -> Vec<T> + Sync) -> Lists<T> {
        let stretches = map_stretches(self.graph.vertex_count(), &|slots| {
            slots.map(at).map(&step).collect::<Vec<_>>()
        });
        stretches.flatten().collect()
    }

    /// Cohen's algorithm: a search from each centre in turn, which ends wherever an earlier centre
    /// is as near. A vertex is scanned once for each element that it keeps.
    fn least_elements(
        &mut self,
        order: Order,
        start: &Lists<Element>,
    ) -> Result<Lists<Element>, Infallible> {
        let held_by = |v: Vertex| start[v].iter().map(move |&element| (element, v.rank()));
        let mut sources: Vec<_> = self.each_vertex().flat_map(held_by).collect();
        sources.sort_unstable_by_key(|(element, _)| order.id(element.centre));

        let mut lists = vec![Vec::new(); self.graph.vertex_count()];
        let mut nearest = vec![Length::INFINITE; lists.len()];
        let mut queue = BinaryHeap::new();
        for of_centre in sources.chunk_by(|one, other| one.0.centre == other.0.centre) {
            queue.extend(of_centre.iter().copied().map(Reverse));
            while let Some(Reverse((element, vertex))) = queue.pop() {
                if element.distance >= nearest[vertex.index()] {
                    continue;
                }
                nearest[vertex.index()] = element.distance;
                lists[vertex.index()].push(element);
                for edge in self.graph.neighbours(vertex) {
                    let offer = element.across(edge.length);
                    if offer.distance < nearest[edge.neighbour.index()] {
                        queue.push(Reverse((offer, edge.neighbour)));
                    }
                }
            }
        }
        lists.iter_mut().for_each(|list| list.reverse());
        Ok(lists.into_iter().collect())
    }

    fn nearby_clusters(
        &mut self,
        hops: u32,
        is_terminal: &Column<bool>,
        offer: &Column<Option<Offer>>,
    ) -> Result<Lists<Offer>, Infallible> {
        let terminals = self.each_vertex().filter(|&v| is_terminal[v]);
        let own = terminals.filter_map(|v| Some((v.rank(), offer[v]?))).collect();
        let spread = Spread { graph: self.graph, hops, is_terminal, own };
        Ok(spread.by_distance().unwrap_or_else(|| spread.by_hops()))
    }

    fn breadth_first(&mut self, order: Order) -> Result<Column<Rank>, Infallible> {
        let mut roots = Vec::from_iter(self.graph.ranks());
        roots.sort_unstable_by_key(|&root| order.id(root));
        let mut parents = vec![Rank::NONE; roots.len()];
        for root in roots {
            let mut layer = vec![(root, root)];
            while !layer.is_empty() {
                layer.sort_unstable();
                for (vertex, parent) in std::mem::take(&mut layer) {
                    if parents[vertex.index()] == Rank::NONE {
                        parents[vertex.index()] = parent;
                        let edges = self.graph.neighbours(vertex);
                        layer.extend(edges.map(|edge| (edge.neighbour, vertex)));
                    }
                }
            }
        }
        Ok(parents.into())
    }

    fn broadcast<M: Payload + Ord, T: Send>(
        &mut self,
        parents: &Column<Rank>,
        is_terminal: &Column<bool>,
        items: &Lists<M>,
        digest: impl Fn(Vertex, &[M]) -> Vec<T> + Sync,
    ) -> Result<Lists<T>, Infallible> {
        let trees = self.plant(|v| Some(parents[v]))?;
        let leaders = self.aggregate(&trees, Vertex::rank, Rank::min)?;
        let mut pools: BTreeMap<_, Vec<M>> = BTreeMap::new();
        for v in self.each_vertex().filter(|&v| is_terminal[v]) {
            pools.entry(leaders[v]).or_default().extend(&items[v]);
        }
        pools.values_mut().for_each(|pool| pool.sort_unstable());
        Ok(self.lists(|v| if is_terminal[v] { digest(v, &pools[&leaders[v]]) } else { Vec::new() }))
    }
}
