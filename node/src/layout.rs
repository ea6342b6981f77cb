//! Which shard hosts which vertex, and what a shard holds of the graph.

use std::ops::Range;
use std::sync::Arc;

use lowdiam_algorithms::network::Facts;
use lowdiam_graph::{Edge, Graph, Length, Rank, Scale};

/// Where a vertex is stored: its position when the shards' vertices are laid end to end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Address(u32);

/// The directory of all vertices. Every shard has it, to route global messages.
#[derive(Debug)]
pub struct Placement {
    addresses: Vec<Address>,
    /// The first address of each shard, and then the number of vertices.
    starts: Vec<u32>,
}

impl Placement {
    /// Puts each vertex on the shard that `owners` gives for its rank, or on the last if there is
    /// no such shard. A shard keeps its vertices in the order of their ranks.
    pub fn new(owners: &[u16], shards: usize) -> Self {
        let shards = shards.max(1);
        let shard_of = |&owner: &u16| usize::from(owner).min(shards - 1);
        let mut starts = vec![0; shards + 1];
        owners.iter().map(shard_of).for_each(|shard| starts[shard + 1] += 1);
        (0..shards).for_each(|shard| starts[shard + 1] += starts[shard]);

        let mut next = starts.clone();
        let take_address = |shard: usize| {
            next[shard] += 1;
            Address(next[shard] - 1)
        };
        Self { addresses: owners.iter().map(shard_of).map(take_address).collect(), starts }
    }

    /// The number of shards.
    pub fn shards(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of vertices on all shards.
    pub fn vertex_count(&self) -> usize {
        self.addresses.len()
    }

    /// The vertices of `shard`, by slot.
    pub fn ranks(&self, shard: usize) -> Vec<Rank> {
        let range = self.starts[shard]..self.starts[shard + 1];
        let here = (0..).zip(&self.addresses).filter(|(_, address)| range.contains(&address.0));
        here.map(|(rank, _)| Rank::new(rank)).collect()
    }

    #[inline]
    pub(crate) fn address(&self, rank: usize) -> Option<Address> {
        self.addresses.get(rank).copied()
    }

    /// The shard and slot at `address`.
    #[inline]
    pub(crate) fn locate(&self, Address(address): Address) -> (usize, u32) {
        let shard = self.starts.partition_point(|&start| start <= address) - 1;
        (shard, address - self.starts[shard])
    }
}

/// One end of an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Port {
    length: Length,
    neighbour: Rank,
    pub address: Address,
}

impl Port {
    #[inline]
    pub fn edge(&self) -> Edge {
        Edge { neighbour: self.neighbour, length: self.length }
    }
}

/// The vertices of one shard, with their edges.
#[derive(Debug)]
pub struct Slice {
    pub(crate) facts: Facts,
    pub(crate) scale: Scale,
    pub(crate) placement: Arc<Placement>,
    pub(crate) shard: usize,
    pub(crate) ranks: Vec<Rank>,
    /// Each vertex's ports in the order of its neighbours' ranks, vertex after vertex.
    pub(crate) ports: Vec<Port>,
    offsets: Vec<usize>,
    first_address: u32,
}

impl Slice {
    /// The part of `graph` that `placement` gives to `shard`.
    pub fn of(graph: &Graph, placement: Arc<Placement>, shard: usize) -> Self {
        let ranks = placement.ranks(shard);
        let mut ports = Vec::with_capacity(ranks.iter().map(|&rank| graph.degree(rank)).sum());
        let mut offsets = Vec::with_capacity(ranks.len() + 1);
        offsets.push(0);
        for &rank in &ranks {
            ports.extend(graph.neighbours(rank).map(|Edge { neighbour, length }| Port {
                length,
                neighbour,
                address: placement.addresses[neighbour.index()],
            }));
            offsets.push(ports.len());
        }
        let first_address = placement.starts[shard];
        let (facts, scale) = (Facts::of(graph), graph.scale());
        Self { facts, scale, placement, shard, ranks, ports, offsets, first_address }
    }

    /// The shard's vertices, by slot.
    pub fn ranks(&self) -> &[Rank] {
        &self.ranks
    }

    /// Where in `ports` those of the vertex at `slot` are.
    #[inline]
    pub(crate) fn port_range(&self, slot: u32) -> Range<usize> {
        self.offsets[slot as usize]..self.offsets[slot as usize + 1]
    }

    /// The slot at `address`, if it is on this shard.
    #[inline]
    pub(crate) fn slot(&self, Address(address): Address) -> Option<u32> {
        let slot = address.wrapping_sub(self.first_address);
        ((slot as usize) < self.ranks.len()).then_some(slot)
    }
}
