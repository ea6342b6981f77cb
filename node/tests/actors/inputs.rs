//! The graphs, forests and placements that the tests run on.

use lowdiam_graph::{Graph, Length, Rank};
use lowdiam_node::Placement;
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// No random graph has more vertices.
pub const MAX_VERTICES: usize = 24;

/// The same `cases` on every run.
pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// A path whose edge from each vertex to the one before has this `length`.
pub fn path(vertices: u32, length: impl Fn(u32) -> u64) -> Graph {
    Graph::from_edges(vertices, (1..vertices).map(|v| (v - 1, v, length(v)))).unwrap()
}

/// So many of the input's units.
pub fn units(graph: &Graph, units: u64) -> Length {
    graph.scale().floor(units.into())
}

/// A graph, a forest in it, and a way to spread it over any number of shards.
#[derive(Clone, Debug)]
pub struct Input {
    /// By rank: a neighbour, the vertex itself at a root, or nothing outside the forest.
    pub parents: Vec<Option<Rank>>,
    edges: Vec<(u32, u32, u64)>,
    owners: Vec<u16>,
}

impl Input {
    pub fn graph(&self) -> Graph {
        Graph::from_edges(self.parents.len() as u32, self.edges.iter().copied()).unwrap()
    }

    pub fn placement(&self, shards: u16) -> Placement {
        let owners = Vec::from_iter(self.owners.iter().map(|owner| owner % shards));
        Placement::new(&owners, shards.into())
    }
}

/// Forests with some more edges, often disconnected, on placements that often leave shards empty.
pub fn inputs() -> impl Strategy<Value = Input> {
    let vertices = prop_oneof![1 => 1..3_u32, 6 => 3..=MAX_VERTICES as u32];
    vertices.prop_flat_map(|n| {
        let size = n as usize;
        let more = prop_oneof![1 => Just(Vec::new()), 3 => vec((0..n, 0..n), 0..=2 * size)];
        let owners = prop_oneof![3 => vec(0..30_u16, size), 1 => vec(1..3_u16, size)];
        (forests(n), more, lengths(3 * size), owners).prop_map(
            |(parents, more, lengths, owners)| {
                let forest = (0..).zip(&parents).filter_map(|(v, &up)| Some((v, up?.get())));
                let edges = forest.chain(more).zip(lengths).map(|((a, b), length)| (a, b, length));
                Input { edges: edges.collect(), parents, owners }
            },
        )
    })
}

/// A part for each rank: one for all, or a few that leave some vertices out.
pub fn parts() -> impl Strategy<Value = Vec<Option<Rank>>> {
    let few = vec(weighted(0.9, (0..2_u32).prop_map(Rank::new)), MAX_VERTICES);
    prop_oneof![Just(vec![Some(Rank::new(0)); MAX_VERTICES]), few]
}

/// Random trees, stars and paths on shuffled ranks. Each vertex hangs from one placed before it.
fn forests(n: u32) -> impl Strategy<Value = Vec<Option<Rank>>> {
    let size = n as usize;
    let picks = prop_oneof![
        2 => vec(0..1000_usize, size),
        1 => Just(vec![0; size]),
        1 => Just(Vec::from_iter((0..size).map(|place| place.saturating_sub(1)))),
    ];
    let order = Just(Vec::from_iter((0..n).map(Rank::new))).prop_shuffle();
    (order, picks, 0..4_usize).prop_map(move |(order, picks, left_out)| {
        let members = order.iter().take(size.saturating_sub(left_out));
        let mut parents = vec![None; size];
        for (place, (vertex, pick)) in members.zip(picks).enumerate() {
            parents[vertex.index()] = Some(order[pick % (place + 1)]);
        }
        parents
    })
}

fn lengths(edges: usize) -> impl Strategy<Value = Vec<u64>> {
    prop_oneof![
        1 => Just(vec![0; edges]),
        2 => Just(vec![1; edges]),
        4 => vec(0..3_u64, edges),
        2 => vec(1..20_u64, edges),
        1 => vec((0..64).prop_map(|power| 1_u64 << power), edges),
    ]
}
