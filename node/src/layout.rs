//! Which shard hosts which vertex, and what a shard holds of the graph.

use std::ops::Range;
use std::sync::Arc;

use lowdiam_algorithms::network::Facts;
use lowdiam_graph::{Edge, Graph, Length, Rank, Scale};
use serde::{Deserialize, Serialize};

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
    pub length: Length,
    pub neighbour: Rank,
    pub address: Address,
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
    /// By port, as far as any is other than 1.
    importances: Vec<u32>,
    offsets: Vec<usize>,
    first_address: u32,
}

/// A [`Slice`] as it travels to its node.
#[derive(Debug, Serialize, Deserialize)]
pub struct Consignment {
    facts: Facts,
    scale: Scale,
    owners: Vec<u16>,
    degrees: Vec<u32>,
    edges: Vec<(Rank, Length, u32)>,
}

impl Consignment {
    /// The part of `graph` that `owners` gives to `shard`.
    pub fn of(graph: &Graph, owners: &[u16], shard: u16) -> Self {
        let ranks = || graph.ranks().filter(|rank| owners[rank.index()] == shard);
        let edges = ranks().flat_map(|rank| graph.neighbours(rank));
        Self {
            facts: Facts::of(graph),
            scale: graph.scale(),
            owners: owners.to_vec(),
            degrees: ranks().map(|rank| graph.degree(rank) as u32).collect(),
            edges: edges.map(|edge| (edge.neighbour, edge.length, edge.importance)).collect(),
        }
    }

    /// The slice of `shard`, one of so many `shards`. `None` if the pieces do not fit together.
    pub fn unpack(self, shard: usize, shards: usize) -> Option<Slice> {
        let Self { facts, scale, owners, degrees, edges } = self;
        let is_sound = shard < shards
            && owners.len() == facts.vertices as usize
            && degrees.iter().map(|&degree| degree as usize).sum::<usize>() == edges.len()
            && edges.iter().all(|(neighbour, ..)| neighbour.index() < owners.len());
        let placement = is_sound.then(|| Arc::new(Placement::new(&owners, shards)))?;
        let ranks = Some(placement.ranks(shard)).filter(|ranks| ranks.len() == degrees.len())?;
        let degrees = degrees.into_iter().map(|degree| degree as usize);
        let edges = edges.into_iter();
        let edges =
            edges.map(|(neighbour, length, importance)| Edge { neighbour, length, importance });
        Some(Slice::new((facts, scale), placement, shard, ranks, degrees, edges))
    }
}

impl Slice {
    /// The part of `graph` that `placement` gives to `shard`.
    pub fn of(graph: &Graph, placement: Arc<Placement>, shard: usize) -> Self {
        let ranks = placement.ranks(shard);
        let degrees = ranks.iter().map(|&rank| graph.degree(rank));
        let edges = ranks.iter().flat_map(|&rank| graph.neighbours(rank));
        Self::new(
            (Facts::of(graph), graph.scale()),
            placement,
            shard,
            ranks.clone(),
            degrees,
            edges,
        )
    }

    fn new(
        (facts, scale): (Facts, Scale),
        placement: Arc<Placement>,
        shard: usize,
        ranks: Vec<Rank>,
        degrees: impl Iterator<Item = usize>,
        edges: impl Iterator<Item = Edge>,
    ) -> Self {
        let mut offsets = Vec::with_capacity(ranks.len() + 1);
        offsets.push(0);
        degrees.for_each(|degree| offsets.push(offsets[offsets.len() - 1] + degree));
        let (mut ports, mut importances) = (Vec::with_capacity(offsets[ranks.len()]), Vec::new());
        for Edge { neighbour, length, importance } in edges {
            if importance != 1 {
                importances.resize(ports.len(), 1);
                importances.push(importance);
            }
            ports.push(Port { length, neighbour, address: placement.addresses[neighbour.index()] });
        }
        let first_address = placement.starts[shard];
        Self { facts, scale, placement, shard, ranks, ports, importances, offsets, first_address }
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

    #[inline]
    pub(crate) fn edge(&self, port: usize) -> Edge {
        let Port { neighbour, length, .. } = self.ports[port];
        Edge { neighbour, length, importance: self.importances.get(port).copied().unwrap_or(1) }
    }

    /// The slot at `address`, if it is on this shard.
    #[inline]
    pub(crate) fn slot(&self, Address(address): Address) -> Option<u32> {
        let slot = address.wrapping_sub(self.first_address);
        ((slot as usize) < self.ranks.len()).then_some(slot)
    }
}
