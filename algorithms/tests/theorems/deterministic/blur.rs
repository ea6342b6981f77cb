//! Theorem 4.1: a blurred set grows by at most the radius, and splits little.

use lowdiam_algorithms::deterministic::{Stakes, blur};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::{Vertex, Whole};
use lowdiam_graph::{Edge, Graph, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{blur_constant, weights};
use crate::inputs::{MAX_VERTICES, config, inputs, parts, spans, units};
use crate::naive::{self, at};

proptest! {
    #![proptest_config(config(1200))]

    #[test]
    fn the_inequality_holds_in_every_part(
        input in inputs(),
        other_radius in spans(),
        parts in parts(),
        set in vec(prop::bool::weighted(0.1), MAX_VERTICES),
        weights in weights(),
    ) {
        let (graph, radius) = input.build();
        let radii = [radius, other_radius.on(&graph)];
        let part = |v: Vertex| parts[v.slot()];
        let radius = |v| part(v).map_or(Length::ZERO, |part| radii[part.index()]);
        let Ok(grown) = weights
            .with_stakes(&graph, |net, stakes| blur(net, stakes, radius, part, |v| set[v.slot()]));

        let kept = |vertex| part(at(vertex)).filter(|_| grown[at(vertex)]);
        let joins = |from, to| kept(from).is_some() && kept(from) == kept(to);
        let distances = naive::distances(&graph, |v| set[v.index()], joins);
        for v in graph.ranks().map(at) {
            prop_assert!(grown[v] == set[v.slot()] || (grown[v] && distances[v.slot()] <= radius(v)));
        }
        for (name, radius) in (0..).map(Rank::new).zip(radii) {
            let is_inside = |v| part(at(v)) == Some(name);
            let (split, load) = weights.split_and_load(&graph, is_inside, |v| grown[at(v)]);
            let bound = blur_constant(&graph) * load as f64 / radius.ticks().max(1) as f64;
            prop_assert!(split as f64 <= bound, "{split} is split in part {name}, over {bound}");
        }
    }
}

/// Two paths hang from the set. One is dear up to where the other starts to be, so no single radius
/// would do.
#[test]
fn each_stretch_of_the_border_avoids_its_own_dear_edges() {
    let is_dear = |v: u32| (11..=20).contains(&v) || v > 26;
    let edges = (1..41).map(|v| (v - 1, v, 1000 + u64::from(is_dear(v))));
    let graph = Graph::from_edges(41, edges).unwrap();
    let weight = |edge: Edge| if edge.length == units(&graph, 1000) { 1 } else { 1000 };
    let (net, radius) = (&mut Direct::new(&graph), units(&graph, 16 * 1001));
    let Ok(set) = blur(net, &Stakes::edges(&weight), |_| radius, Whole, |v| v.slot() == 20);
    let cut = Vec::from_iter(graph.edges().filter(|edge| set[at(edge.0)] != set[at(edge.1)]));
    assert!(cut.len() == 2 && !cut.iter().any(|edge| is_dear(edge.1.get())), "{cut:?}");
}
