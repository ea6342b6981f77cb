//! The theorems of Rozhoň et al. They leave nothing to chance, so each holds on every run.

mod blur;
mod clustering;
mod decomposition;
mod layers;

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::deterministic::{Ball, Plan, Stakes, State};
use lowdiam_algorithms::direct::Direct;
use lowdiam_graph::{Edge, Graph, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{MAX_VERTICES, Span};
use crate::naive;

const CONSTANTS: [Constants; 2] = [Constants::Practical, Constants::Paper];

fn run(graph: &Graph, plan: Plan, inputs: State) -> State {
    let Ok(state) = plan.run(&mut Direct::new(graph), inputs);
    state
}

/// Weights for edges and balls, on any graph.
#[derive(Clone, Debug)]
struct Weights {
    /// By an edge's length in ticks, modulo their number.
    edges: [u32; 7],
    /// By rank.
    balls: Vec<(Span, u32)>,
}

fn weights() -> impl Strategy<Value = Weights> {
    let weight = || prop_oneof![Just(0), Just(1), 0..1000_u32, any::<u32>()];
    let radius = prop_oneof![(0..4_u64).prop_map(Span::Lightest), Just(Span::Heaviest(1))];
    let no_balls = Just(vec![(Span::Ticks(0), 0); MAX_VERTICES]);
    let balls = prop_oneof![no_balls, vec((radius, weight()), MAX_VERTICES)];
    (prop::array::uniform7(weight()), balls).prop_map(|(edges, balls)| Weights { edges, balls })
}

impl Weights {
    fn of_length(&self, length: Length) -> u32 {
        self.edges[(length.ticks() % 7) as usize]
    }

    fn ball(&self, graph: &Graph, vertex: Rank) -> Ball {
        let (radius, weight) = self.balls[vertex.index()];
        Ball { radius: radius.on(graph), weight }
    }

    fn with_stakes<T>(&self, graph: &Graph, work: impl FnOnce(&mut Direct, &Stakes) -> T) -> T {
        let (net, of_edge) = (&mut Direct::new(graph), |edge: Edge| self.of_length(edge.length));
        let Ok(stakes) = Stakes::edges(&of_edge).with_balls(net, |v| self.ball(graph, v.rank()));
        work(net, &stakes)
    }

    /// In the subgraph of the vertices that are `inside`: the weight of the edges and balls with
    /// more than one `side`, and Σ μ(e) ℓ(e) + 2 Σ μ(v) r(v).
    fn split_and_load<T: PartialEq>(
        &self,
        graph: &Graph,
        is_inside: impl Fn(Rank) -> bool,
        side: impl Fn(Rank) -> T,
    ) -> (u128, u128) {
        let joins = |from, to| is_inside(from) && is_inside(to);
        let edges = graph.edges().filter(|&(from, to, _)| joins(from, to));
        let edges = edges
            .map(|(from, to, length)| (self.of_length(length), length, side(from) != side(to)));
        let balls =
            graph.ranks().filter(|&v| is_inside(v) && self.ball(graph, v).weight > 0).map(|v| {
                let Ball { radius, weight } = self.ball(graph, v);
                let distances = naive::distances(graph, |centre| centre == v, joins);
                let mut ball = graph.ranks().filter(|other| distances[other.index()] <= radius);
                (weight, radius * 2, ball.any(|other| side(other) != side(v)))
            });
        edges.chain(balls).fold((0, 0), |(split, load), (weight, span, is_split)| {
            let weight = u128::from(weight);
            (split + weight * u128::from(is_split), load + weight * u128::from(span.ticks()))
        })
    }
}

/// The constant of Theorem 4.1. It is 4, but for the ticks that halving a radius drops.
fn blur_constant(graph: &Graph) -> f64 {
    if graph.lightest() >= Some(Length::from_ticks(1000)) { 4.01 } else { 8.0 }
}
