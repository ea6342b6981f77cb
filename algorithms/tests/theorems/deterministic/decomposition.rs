//! Decompositions keep the hard bound, have terminals as centres, and heed what they are told.

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::deterministic::{Phase, Plan, State, Stranded};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::Forest;
use lowdiam_graph::{Graph, GraphBuilder, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{CONSTANTS, run, weights};
use crate::hard_bound::judge;
use crate::inputs::{MAX_VERTICES, config, grid, inputs, units};
use crate::naive::{self, at};

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_bound_holds_and_no_zero_length_is_cut(input in inputs(), weights in weights()) {
        let (graph, diameter) = input.build();
        let radii = graph.ranks().map(|v| weights.ball(&graph, v).radius).collect();
        let inputs = State { radii, ..State::default() };
        for constants in CONSTANTS {
            let plan = Plan::decomposition(&graph, diameter, constants, false);
            let clusters = run(&graph, plan, inputs.clone()).into_clusters(&graph, diameter).unwrap();
            prop_assert_eq!(judge(&graph, &clusters, diameter), Ok(()), "{:?}", constants);
            let may_cut = |length| length > Length::ZERO && diameter / 2 < graph.total_length();
            for (from, to, length) in graph.edges() {
                prop_assert!(may_cut(length) || clusters[at(from)].source == clusters[at(to)].source);
            }
        }
    }

    #[test]
    fn mending_never_cuts_more(input in inputs(), importances in vec(prop_oneof![Just(0), 0..20_u32], 7)) {
        let (shape, diameter) = input.build();
        let importance = |from: Rank, to: Rank| importances[(from.index() + 3 * to.index()) % 7];
        let graph = with_importances(&shape, importance);
        let plan = Plan::decomposition(&graph, diameter, Constants::Practical, false);
        let (net, mut state, mut last) = (&mut Direct::new(&graph), State::default(), None);
        while let Some(phase) = plan.next(last) {
            let before = cut(&graph, &state.clusters, importance);
            let Ok(summary) = phase.run(net, &mut state);
            if let Phase::Mending { .. } = phase {
                prop_assert!(cut(&graph, &state.clusters, importance) + summary.min(1) <= before);
            }
            last = Some((phase, summary));
        }
        prop_assert_eq!(judge(&graph, &state.clusters, diameter), Ok(()));
        let is_weightless = |from, to| u32::from(graph.length(from, to) == Some(Length::ZERO));
        prop_assert_eq!(cut(&graph, &state.clusters, is_weightless), 0);
    }

    #[test]
    fn centres_are_terminals_or_the_farthest_vertex_is_named(
        input in inputs(),
        terminals in vec(prop::bool::weighted(0.3), MAX_VERTICES),
    ) {
        let (graph, diameter) = input.build();
        let inputs = State { terminals: terminals[..graph.vertex_count()].to_vec().into(), ..State::default() };
        let distances = naive::distances(&graph, |v| terminals[v.index()], |_, _| true);
        let reach = *distances.iter().max().unwrap();
        for constants in CONSTANTS {
            let decompose = |diameter| {
                let plan = Plan::decomposition(&graph, diameter, constants, true);
                run(&graph, plan, inputs.clone()).into_clusters(&graph, diameter)
            };
            let (clusters, diameter) = match decompose(diameter) {
                Ok(clusters) => (clusters, diameter),
                Err(Stranded { vertex, diameter: enough }) => {
                    prop_assert!(distances[vertex.index()] == reach && reach > diameter / 2);
                    prop_assert_eq!(enough, (reach < Length::INFINITE).then(|| reach * 2));
                    let Some(enough) = enough else { continue };
                    (decompose(enough).unwrap(), enough)
                }
            };
            prop_assert_eq!(judge(&graph, &clusters, diameter), Ok(()), "{:?}", constants);
            prop_assert!(graph.ranks().all(|v| terminals[clusters[at(v)].source.index()]));
        }
    }
}

fn decompose(graph: &Graph, diameter: u64, inputs: State) -> Forest {
    let diameter = units(graph, diameter);
    let plan = Plan::decomposition(graph, diameter, Constants::Practical, false);
    let clusters = run(graph, plan, inputs).into_clusters(graph, diameter).unwrap();
    assert!(graph.ranks().all(|v| clusters[at(v)].distance <= diameter / 2));
    clusters
}

fn with_importances(shape: &Graph, importance: impl Fn(Rank, Rank) -> u32) -> Graph {
    let (mut builder, id) = (GraphBuilder::new(), |vertex: Rank| u64::from(vertex.get()));
    shape.ranks().for_each(|vertex| builder.add_vertex(id(vertex)));
    for (from, to, length) in shape.edges() {
        let length = shape.scale().to_decimal(length).unwrap();
        builder.add_edge_with_importance(
            id(from),
            id(to),
            length,
            u64::from(importance(from, to)).into(),
        );
    }
    builder.build().unwrap()
}

fn cut(graph: &Graph, clusters: &Forest, weight: impl Fn(Rank, Rank) -> u32) -> u64 {
    let is_cut = |from, to| clusters[at(from)].source != clusters[at(to)].source;
    let edges = graph.edges().filter(|&(from, to, _)| is_cut(from, to));
    edges.map(|(from, to, _)| u64::from(weight(from, to))).sum()
}

#[test]
fn a_grid_is_cut_about_as_little_as_by_sampling() {
    let graph = grid(80, &[1]);
    let cut = cut(&graph, &decompose(&graph, 32, State::default()), |_, _| 1);
    let quality = cut as f64 * 32.0 / graph.edge_count() as f64;
    assert!(quality < 4.5, "{quality}");
}

#[test]
fn dear_edges_are_spared() {
    let is_dear = |from: Rank, to: Rank| u32::from((from.get() * 7 + to.get()).is_multiple_of(23));
    let plain = grid(60, &[1]);
    let told = with_importances(&plain, |from, to| 1 + 999 * is_dear(from, to));
    let [plain, told] =
        [plain, told].map(|graph| cut(&graph, &decompose(&graph, 32, State::default()), is_dear));
    assert!(plain >= 10 && told <= plain / 5, "{told} of them are cut, against {plain}");
}

#[test]
fn surroundings_are_kept_whole() {
    let graph = grid(60, &[1]);
    let wants = |vertex: &Rank| vertex.get().is_multiple_of(131);
    let radius = |vertex| units(&graph, if wants(&vertex) { 3 } else { 0 });
    let told = State { radii: graph.ranks().map(radius).collect(), ..State::default() };
    let [plain, told] = [State::default(), told].map(|inputs| {
        let clusters = decompose(&graph, 32, inputs);
        let is_split = |&centre: &Rank| {
            let hops = |v: Rank| {
                (v.get() / 60).abs_diff(centre.get() / 60)
                    + (v.get() % 60).abs_diff(centre.get() % 60)
            };
            graph
                .ranks()
                .any(|v| hops(v) <= 3 && clusters[at(v)].source != clusters[at(centre)].source)
        };
        graph.ranks().filter(wants).filter(is_split).count()
    });
    assert!(plain >= 8 && told <= plain / 4, "{told} of them are split, against {plain}");
}
