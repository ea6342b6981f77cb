//! The hard bound needs no more than the (1 + ε)-approximate searches of the paper.

use std::convert::Infallible;

use lowdiam_algorithms::direct::{Direct, Trees};
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::{
    Column, Facts, Forest, Label, Network, Parts, Payload, Search, Sources, Value, Vertex, Visit,
    Vote,
};
use lowdiam_algorithms::{Phase, Plan, State, Summary};
use lowdiam_graph::{Edge, Graph, Length, Rank};
use proptest::prelude::*;

use crate::hard_bound::judge;
use crate::inputs::{config, grid, inputs, units, variants};
use crate::naive::{self, at};

/// The direct engine, but each search picks its trees as if edges were up to 1 + ε times as long.
/// Labels hold true distances along those trees, and those beyond the radius are dropped.
struct Approximate<'g> {
    graph: &'g Graph,
    exact: Direct<'g>,
    epsilon: f64,
    draws: Draws,
}

impl<'g> Approximate<'g> {
    fn new(graph: &'g Graph, epsilon: f64) -> Self {
        Self { graph, exact: Direct::new(graph), epsilon, draws: Draws::new(0, u32::MAX) }
    }

    fn run(mut self, plan: Plan) -> State {
        let (mut state, mut last) = (State::default(), None);
        while let Some(step) = plan.next(last) {
            let Phase::Basic(phase) = step.phase else { panic!("{step:?} needs more primitives") };
            let Ok(remaining) = phase.run(&mut self, &mut step.draws(), &mut state);
            last = Some((step, Summary { remaining }));
        }
        state
    }
}

impl Network for Approximate<'_> {
    type Error = Infallible;
    type Trees = Trees;

    fn extend(
        &mut self,
        forest: &mut Forest,
        search: Search<impl Sources, impl Parts>,
    ) -> Result<(), Infallible> {
        let (graph, draw) = (self.graph, self.draws.step());
        let delay = |v: Vertex| {
            let old = Some(forest[v]).filter(|label| label.is_root());
            old.into_iter().chain(search.start(v)).map(|root| root.distance).min()
        };
        let delays: Vec<_> = graph.ranks().map(at).map(delay).collect();
        let parts: Vec<_> = graph.ranks().map(|v| search.parts.of(at(v))).collect();
        let stretch = |from: Rank, to: Rank, length: Length| {
            let arc = Rank::new(from.get() * graph.vertex_count() as u32 + to.get());
            length + length.times(self.epsilon * draw.uniform(arc))
        };
        let mut labels = naive::labels(graph, &delays, &parts, Length::INFINITE, stretch);

        let mut below: Vec<_> = graph.ranks().filter(|v| labels[v.index()].is_reached()).collect();
        below.sort_by_key(|v| labels[v.index()].hops);
        for vertex in below {
            let parent = labels[vertex.index()].parent;
            let length = graph.length(parent, vertex).unwrap_or(Length::ZERO);
            labels[vertex.index()].distance = labels[parent.index()].distance + length;
        }
        let kept = |label: Label| Some(label).filter(|label| label.distance <= search.radius);
        *forest = labels.into_iter().map(|label| kept(label).unwrap_or_default()).collect();
        Ok(())
    }

    fn facts(&self) -> Facts {
        self.exact.facts()
    }

    fn local<T: Value>(&self, step: impl Fn(Vertex) -> T + Sync) -> Column<T> {
        self.exact.local(step)
    }

    fn update<T: Value>(&self, column: &mut Column<T>, step: impl Fn(Vertex, &mut T) + Sync) {
        self.exact.update(column, step);
    }

    fn exchange<M: Payload, T: Value>(
        &mut self,
        say: impl Fn(Vertex) -> Option<M> + Sync,
        hear: impl Fn(Vertex, &[(Edge, M)]) -> T + Sync,
    ) -> Result<Column<T>, Infallible> {
        self.exact.exchange(say, hear)
    }

    fn plant(
        &mut self,
        parent: impl Fn(Vertex) -> Option<Rank> + Sync,
    ) -> Result<Trees, Infallible> {
        self.exact.plant(parent)
    }

    fn aggregate<M: Payload>(
        &mut self,
        trees: &Trees,
        value: impl Fn(Vertex) -> M + Sync,
        combine: fn(M, M) -> M,
    ) -> Result<Column<Option<M>>, Infallible> {
        self.exact.aggregate(trees, value, combine)
    }

    fn elect(
        &mut self,
        trees: &Trees,
        vote: impl Fn(Vertex) -> Option<Vote> + Sync,
    ) -> Result<Column<Option<Rank>>, Infallible> {
        self.exact.elect(trees, vote)
    }

    fn walk(
        &mut self,
        trees: &Trees,
        adds: impl Fn(Vertex) -> Visit + Sync,
    ) -> Result<Column<Option<Visit>>, Infallible> {
        self.exact.walk(trees, adds)
    }

    fn control<M: Payload>(
        &mut self,
        value: impl Fn(Vertex) -> M + Sync,
        neutral: M,
        combine: fn(M, M) -> M,
    ) -> Result<M, Infallible> {
        self.exact.control(value, neutral, combine)
    }
}

#[test]
fn searches_are_inexact_but_within_their_factor() {
    let graph = grid(12, &[8, 9, 10, 11, 12]);
    let source = Rank::new(0);
    let state = Approximate::new(&graph, 0.5).run(Plan::distances(source));
    let shortest = naive::distances(&graph, |v| v == source, |_, _| true);
    let pairs = || graph.ranks().map(|v| (state.clusters[at(v)].distance, shortest[v.index()]));
    assert!(pairs().all(|(found, shortest)| (shortest..=shortest.times(1.5)).contains(&found)));
    assert!(pairs().filter(|(found, shortest)| found > shortest).count() > 20);
}

#[test]
fn the_bound_holds_on_a_grid() {
    let graph = grid(12, &[8, 9, 10, 11, 12]);
    let diameter = units(&graph, 150);
    for variant @ (algorithm, constants) in variants() {
        let plan = Plan::decomposition(&graph, diameter, algorithm, constants, 1);
        let state = Approximate::new(&graph, 0.5).run(plan);
        assert_eq!(judge(&graph, &state.clusters, diameter), Ok(()), "{variant:?}");
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_bound_holds(input in inputs(), epsilon in 0.01..1.0, seed: u64) {
        let (graph, diameter) = input.build();
        for variant @ (algorithm, constants) in variants() {
            let plan = Plan::decomposition(&graph, diameter, algorithm, constants, seed);
            let state = Approximate::new(&graph, epsilon).run(plan);
            prop_assert_eq!(judge(&graph, &state.clusters, diameter), Ok(()), "{:?}", variant);
        }
    }
}
