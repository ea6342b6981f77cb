//! The list primitives equal their definitions.

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::metric::network::{Element, ListNetwork, Offer, Order};
use lowdiam_algorithms::network::{Network, Vertex};
use lowdiam_graph::{Graph, Length, Rank};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use super::all_pairs;
use crate::inputs::{MAX_VERTICES, config, inputs};
use crate::naive::at;

/// The least length of a walk from `source` to each vertex, over 1 to `hops` edges and through no
/// terminal.
fn walks(
    graph: &Graph,
    source: Rank,
    hops: u32,
    is_terminal: impl Fn(Rank) -> bool,
) -> Vec<Length> {
    (0..hops).fold(vec![Length::INFINITE; graph.vertex_count()], |lengths, _| {
        let onward = |from: Rank| match is_terminal(from) {
            true if from == source => Length::ZERO,
            true => Length::INFINITE,
            false => lengths[from.index()],
        };
        let least =
            |to| graph.neighbours(to).map(|edge| onward(edge.neighbour) + edge.length).min();
        graph.ranks().map(|to| least(to).unwrap_or(Length::INFINITE)).collect()
    })
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn least_element_lists_equal_their_definition(input in inputs(), seed: u64) {
        let ((graph, _), order) = (input.build(), Order::new(seed));
        let mut net = Direct::new(&graph);
        let Ok(lists) = net.least_elements(order, &net.lists(|v| vec![Element::own(v.rank())]));

        let distance = all_pairs(&graph, |_, _| true);
        for v in graph.ranks() {
            let beats = |u, w| order.id(u) < order.id(w) && distance(v, u) <= distance(v, w);
            let mut expected: Vec<_> = (graph.ranks())
                .filter(|&w| distance(v, w) < Length::INFINITE)
                .filter(|&w| !graph.ranks().any(|u| beats(u, w)))
                .map(|w| Element::own(w).across(distance(v, w)))
                .collect();
            expected.sort();
            prop_assert_eq!(&lists[at(v)], expected);
        }
    }

    #[test]
    fn nearby_clusters_equal_their_definition(
        input in inputs(),
        terminals in vec(weighted(0.3, (0..8_u32, 0..3_u64)), MAX_VERTICES),
        marked in 0..3_u32,
        hops in 0..6_u32,
    ) {
        let (graph, _) = input.build();
        let own = |member: Rank| {
            let (cluster, depth) = terminals[member.index()]?;
            let (reach, is_marked) = (graph.heaviest() * depth, cluster < marked);
            Some(Offer { reach, cluster: Rank::new(cluster), member, length: Length::ZERO, is_marked })
        };
        let mut net = Direct::new(&graph);
        let offers = net.local(|v: Vertex| own(v.rank()));
        let Ok(lists) = net.nearby_clusters(hops, &net.local(|v| offers[v].is_some()), &offers);

        let spread = |offer: Offer| (offer, walks(&graph, offer.member, hops, |v| own(v).is_some()));
        let spread = Vec::from_iter(graph.ranks().filter_map(own).map(spread));
        for v in graph.ranks().filter(|&v| own(v).is_some()) {
            let heard = spread.iter().map(|(offer, walks)| offer.across(walks[v.index()])).chain(own(v));
            let heard = heard.filter(|offer| offer.length < Length::INFINITE);
            let marked = heard.clone().filter(|offer| offer.is_marked).min();
            let nearer = heard.filter(|offer| marked.is_none_or(|best| offer.reach < best.reach));
            let of_cluster = |c| nearer.clone().filter(|offer| offer.cluster.get() == c).min();
            let expected = Vec::from_iter(marked.into_iter().chain((0..8).filter_map(of_cluster)));
            prop_assert_eq!(&lists[at(v)], expected);
        }
    }
}
