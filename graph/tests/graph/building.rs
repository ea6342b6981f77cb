use std::collections::BTreeMap;

use lowdiam_graph::{BuildError, Decimal, Graph, GraphBuilder, Id, Length, Rank};
use proptest::prelude::*;

use crate::spell;

fn with_ids(ids: &[&str]) -> Graph {
    let mut builder = GraphBuilder::new();
    ids.iter().for_each(|&id| builder.add_vertex(id));
    builder.build().unwrap()
}

#[test]
fn numbers_sort_by_value_and_names_by_bytes() {
    let numbers = with_ids(&["10", "18446744073709551615", "9", "4000000000", "0"]);
    assert_eq!(spell(&numbers), "0 9 10 4000000000 18446744073709551615");
    assert_eq!(numbers.id(numbers.rank_of("9").unwrap()), Id::Number(9));
    assert_eq!(numbers.rank_of("09"), None);

    let names = with_ids(&["10", "9", "09", "+9", "4000000000"]);
    assert_eq!(spell(&names), "+9 09 10 4000000000 9");
    assert_eq!(names.id(names.rank_of("9").unwrap()), Id::Name("9"));
}

#[test]
fn a_name_that_spells_a_number_is_that_number() {
    let mut builder = GraphBuilder::new();
    builder.add_edge(7, Id::Name("7"), Decimal::ONE);
    assert_eq!(spell(&builder.build().unwrap()), "7");
}

#[test]
fn dropped_edges_do_not_affect_the_scale() {
    let mut builder = GraphBuilder::new();
    for (from, to, length) in [(1, 2, "3.001"), (2, 1, "2"), (3, 3, "0.0001")] {
        builder.add_edge(from, to, length.parse().unwrap());
    }
    let graph = builder.build().unwrap();
    assert_eq!(graph.total_length().ticks(), 20_000);
    assert_eq!(
        graph.cleanup().to_string(),
        "dropped 1 parallel edge (the lightest is kept); dropped 1 self-loop"
    );
}

#[test]
fn only_arcs_without_an_equal_reverse_are_reported() {
    let mut builder = GraphBuilder::for_arcs();
    builder.add_edge(1, 2, 5.into());
    builder.add_edge(2, 1, 5.into());
    assert!(builder.clone().build().unwrap().cleanup().is_empty());
    for (from, to, length) in [(2, 3, 1), (3, 4, 1), (4, 3, 2)] {
        builder.add_edge(from, to, length.into());
    }
    let cleanup = builder.build().unwrap().cleanup();
    assert_eq!((cleanup.one_way_arcs, cleanup.unequal_arcs, cleanup.parallel_edges), (1, 1, 0));
}

#[test]
fn importances_are_exact_where_they_fit_and_never_vanish() {
    let at_hub = |importances: &[&str]| {
        let mut builder = GraphBuilder::new();
        for (leaf, importance) in (1..).zip(importances) {
            builder.add_edge_with_importance(0, leaf, Decimal::ONE, importance.parse().unwrap());
        }
        builder.add_edge(0, 9, Decimal::ONE);
        let graph = builder.build().unwrap();
        let importances = graph.importances(Rank::new(0)).unwrap().to_vec();
        assert!(graph.neighbours(Rank::new(0)).map(|edge| edge.importance).eq(importances.clone()));
        assert_eq!(graph.importances(Rank::new(1)).unwrap(), &importances[..1]);
        importances
    };
    assert_eq!(at_hub(&["20", "0", "4294967295"]), [20, 0, u32::MAX, 1]);
    assert_eq!(at_hub(&["0.25", "1.5"]), [1, 6, 4]);
    let scaled = at_hub(&["1e-30", "0", "1e30", "5e29"]);
    assert_eq!([scaled[0], scaled[1], scaled[4]], [1, 0, 1]);
    assert!(scaled[2] > 1 << 31 && scaled[2].abs_diff(2 * (scaled[3] - 1)) <= 2, "{scaled:?}");
    assert_eq!(Graph::from_edges(2, [(0, 1, 1)]).unwrap().importances(Rank::new(0)), None);
}

#[test]
fn impossible_graphs_are_errors() {
    assert_eq!(GraphBuilder::new().build().unwrap_err(), BuildError::NoVertices);
    assert_eq!(Graph::from_edges(1 << 31, []).unwrap_err(), BuildError::TooManyVertices);
    let unknown = BuildError::UnknownVertex { vertex: 2, vertices: 2 };
    assert_eq!(Graph::from_edges(2, [(0, 2, 1)]).unwrap_err(), unknown);
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn the_arcs_are_the_map_of_lightest_arcs(
        arcs in prop::collection::vec((0..8_u32, 0..8_u32, any::<u64>()), 0..40),
        limit in prop::sample::select(&[1_u64, 3, 1 << 50, u64::MAX][..]),
    ) {
        let arcs = arcs.into_iter().map(|(tail, head, length)| (tail, head, length % limit));
        let graph = Graph::from_arcs(8, arcs.clone()).unwrap();
        let mut lightest = BTreeMap::new();
        for (tail, head, length) in arcs.filter(|arc| arc.0 != arc.1) {
            let length = graph.scale().ceil(length.into());
            let kept = lightest.entry((Rank::new(tail), Rank::new(head))).or_insert(length);
            *kept = length.min(*kept);
        }
        let arcs = graph.arcs().unwrap();
        prop_assert_eq!((arcs.count(), arcs.total_length()), (lightest.len(), lightest.values().copied().sum()));
        prop_assert!(arcs.total_length() <= Length::MAX_TOTAL);
        for vertex in graph.ranks() {
            let length = |tail, head| lightest.get(&(tail, head)).copied();
            let leaving = graph.ranks().filter_map(|head| Some((head, length(vertex, head)?)));
            let entering = graph.ranks().filter_map(|tail| Some((tail, length(tail, vertex)?)));
            prop_assert!(arcs.leaving(vertex).map(|arc| (arc.neighbour, arc.length)).eq(leaving));
            prop_assert!(arcs.entering(vertex).map(|arc| (arc.neighbour, arc.length)).eq(entering));
            for other in graph.ranks() {
                let lighter = length(vertex, other).into_iter().chain(length(other, vertex)).min();
                prop_assert_eq!((arcs.length(vertex, other), graph.length(vertex, other)), (length(vertex, other), lighter));
            }
        }
    }

    #[test]
    fn the_graph_is_the_map_of_lightest_edges(
        edges in prop::collection::vec((0..12_u64, 0..12_u64, any::<u64>()), 1..40),
        stride in prop::sample::select(&[1_u64, 1000, 1 << 29][..]),
        limit in prop::sample::select(&[1_u64, 3, 1 << 30, 1 << 50][..]),
    ) {
        let (mut builder, mut lightest) = (GraphBuilder::new(), BTreeMap::new());
        for (from, to, length) in edges {
            let (from, to, length) = (from * stride, to * stride, Decimal::from(length % limit));
            builder.add_edge(from, to, length);
            for ends in [(from, to), (to, from)].into_iter().filter(|_| from != to) {
                let kept = lightest.entry(ends).or_insert(length);
                *kept = length.min(*kept);
            }
        }
        let graph = builder.build().unwrap();
        let mut expected = lightest.into_iter();
        for vertex in graph.ranks() {
            for edge in graph.neighbours(vertex) {
                let ((from, to), length) = expected.next().unwrap();
                prop_assert_eq!((graph.id(vertex), graph.id(edge.neighbour)), (from.into(), to.into()));
                prop_assert_eq!(graph.scale().to_decimal(edge.length), Some(length));
                prop_assert_eq!(graph.length(edge.neighbour, vertex), Some(edge.length));
            }
        }
        prop_assert_eq!(expected.next(), None);

        let lengths = || graph.edges().map(|(.., length)| length);
        prop_assert_eq!(graph.total_length(), lengths().sum());
        prop_assert_eq!(graph.heaviest(), lengths().max().unwrap_or_default());
        prop_assert_eq!(graph.lightest(), lengths().filter(|&length| length > Length::ZERO).min());
        prop_assert_eq!(graph.has_zero_length(), lengths().any(|length| length == Length::ZERO));
    }
}
