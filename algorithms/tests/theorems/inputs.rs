//! The graphs, distances and settings that the tests run on.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::{Algorithm, Constants, Plan, State};
use lowdiam_graph::{Graph, Length, Rank};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng};
use rand_xoshiro::SplitMix64;

/// No random graph has more vertices.
pub const MAX_VERTICES: usize = 36;

/// The same `cases` on every run.
pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() }
}

/// Every algorithm with each set of constants.
pub fn variants() -> impl Iterator<Item = (Algorithm, Constants)> {
    [Algorithm::Sampled, Algorithm::Mpx, Algorithm::General, Algorithm::Separable]
        .into_iter()
        .flat_map(|algorithm| [(algorithm, Constants::Practical), (algorithm, Constants::Paper)])
}

/// Runs `plan` on the direct engine.
pub fn run(graph: &Graph, plan: Plan) -> State {
    let Ok(state) = plan.run(&mut Direct::new(graph));
    state
}

/// So many of the input's units.
pub fn units(graph: &Graph, units: u64) -> Length {
    graph.scale().floor(units.into())
}

/// A square grid whose edges each have one of `lengths`, at random.
pub fn grid(side: u32, lengths: &[u64]) -> Graph {
    let mut rng = SplitMix64::seed_from_u64(0);
    let mut length = || lengths[rng.next_u32() as usize % lengths.len()];
    let edges = lattice(side * side, side).into_iter().map(|(from, to)| (from, to, length()));
    Graph::from_edges(side * side, edges).unwrap()
}

/// A graph and a distance to try on it, in a form that prints well when a test fails.
#[derive(Clone, Debug)]
pub struct Input {
    vertices: u32,
    edges: Vec<(u32, u32, u64)>,
    span: Span,
}

impl Input {
    pub fn build(&self) -> (Graph, Length) {
        let graph = Graph::from_edges(self.vertices, self.edges.iter().copied()).unwrap();
        let distance = self.span.on(&graph);
        (graph, distance)
    }
}

/// A distance, in terms that suit any graph.
#[derive(Clone, Copy, Debug)]
pub enum Span {
    Ticks(u64),
    Lightest(u64),
    Heaviest(u64),
    PercentOfTotal(u32),
}

impl Span {
    pub fn on(self, graph: &Graph) -> Length {
        match self {
            Self::Ticks(ticks) => Length::from_ticks(ticks),
            Self::Lightest(times) => graph.lightest().unwrap_or_default() * times,
            Self::Heaviest(times) => graph.heaviest() * times,
            Self::PercentOfTotal(share) => graph.total_length().times(f64::from(share) / 100.0),
        }
    }
}

/// Distances from nothing to infinity, many of which tie with the lengths of paths.
pub fn spans() -> impl Strategy<Value = Span> {
    prop_oneof![
        1 => (0..4_u64).prop_map(Span::Ticks),
        1 => (u64::MAX - 1..).prop_map(Span::Ticks),
        4 => (1..16_u64).prop_map(Span::Lightest),
        4 => (1..12_u64).prop_map(Span::Heaviest),
        4 => (1..220_u32).prop_map(Span::PercentOfTotal),
    ]
}

/// Small graphs of every shape and kind of length, each with a distance.
pub fn inputs() -> impl Strategy<Value = Input> {
    let vertices = prop_oneof![1 => 1..4_u32, 9 => 4..=MAX_VERTICES as u32];
    let shapes = vertices.prop_flat_map(|vertices| (Just(vertices), shapes(vertices)));
    shapes.prop_flat_map(|(vertices, ends)| {
        (lengths(ends.len()), spans()).prop_map(move |(lengths, span)| {
            let edges = ends.iter().zip(lengths).map(|(&(from, to), length)| (from, to, length));
            Input { vertices, edges: edges.collect(), span }
        })
    })
}

/// A part for each rank: one for all, or a few that leave some vertices out.
pub fn parts() -> impl Strategy<Value = Vec<Option<Rank>>> {
    let few = vec(weighted(0.9, (0..2_u32).prop_map(Rank::new)), MAX_VERTICES);
    prop_oneof![Just(vec![Some(Rank::new(0)); MAX_VERTICES]), few]
}

/// Random graphs, often disconnected; paths and grids; stars; and expanders made of three cycles.
fn shapes(n: u32) -> impl Strategy<Value = Vec<(u32, u32)>> {
    let cycle = Just(Vec::from_iter(0..n)).prop_shuffle().prop_map(|order| {
        Vec::from_iter(order.iter().copied().zip(order.iter().copied().cycle().skip(1)))
    });
    prop_oneof![
        3 => vec((0..n, 0..n), 0..=2 * n as usize),
        3 => (1..=6_u32).prop_map(move |width| lattice(n, width)),
        1 => (0..n).prop_map(move |hub| (0..n).map(|leaf| (hub, leaf)).collect()),
        2 => vec(cycle, 3).prop_map(|cycles| cycles.concat()),
    ]
}

fn lattice(vertices: u32, width: u32) -> Vec<(u32, u32)> {
    let across = (0..vertices).filter(|v| v % width > 0).map(|v| (v - 1, v));
    across.chain((width..vertices).map(|v| (v - width, v))).collect()
}

fn lengths(edges: usize) -> impl Strategy<Value = Vec<u64>> {
    prop_oneof![
        1 => Just(vec![0; edges]),
        3 => Just(vec![1; edges]),
        4 => vec(0..3_u64, edges),
        3 => vec(1..100_u64, edges),
        2 => vec((0..64).prop_map(|power| 1_u64 << power), edges),
        1 => vec(u64::MAX / 2.., edges),
    ]
}
