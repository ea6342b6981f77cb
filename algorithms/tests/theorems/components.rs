//! Components come with their least rank and a minimum spanning tree.

use std::iter;

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::network::Vertex;
use lowdiam_algorithms::primitives::components;
use lowdiam_graph::{Graph, Length, Rank};
use proptest::prelude::*;

use crate::inputs::{config, inputs, parts};
use crate::naive::at;

/// The least rank in each vertex's component, and the length of a minimum spanning forest.
fn kruskal(graph: &Graph, joins: impl Fn(Rank, Rank) -> bool) -> (Vec<Rank>, Length) {
    let mut edges: Vec<_> = graph.edges().filter(|&(from, to, _)| joins(from, to)).collect();
    edges.sort_by_key(|&(_, _, length)| length);
    let (mut leaders, mut total) = (Vec::from_iter(graph.ranks()), Length::ZERO);
    for (from, to, length) in edges {
        let (one, other) = (leaders[from.index()], leaders[to.index()]);
        if one != other {
            total = total + length;
            for leader in leaders.iter_mut().filter(|leader| **leader == one.max(other)) {
                *leader = one.min(other);
            }
        }
    }
    (leaders, total)
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn components_agree_with_kruskal(input in inputs(), parts in parts()) {
        let (graph, _) = input.build();
        let part = |vertex: Rank| parts[vertex.index()];
        let Ok(members) = components(&mut Direct::new(&graph), |v: Vertex| part(v.rank()));
        let (leaders, least) = kruskal(&graph, |a, b| part(a).is_some() && part(a) == part(b));

        let above = |&v: &Rank| members[at(v)].map(|member| member.parent).filter(|&up| up != v);
        let root = |v| iter::successors(Some(v), above).take(graph.vertex_count()).last().unwrap();
        for vertex in graph.ranks() {
            let leader = leaders[vertex.index()];
            let claimed = members[at(vertex)].map(|member| member.leader);
            prop_assert_eq!(claimed, part(vertex).and(Some(leader)));
            prop_assert_eq!(above(&root(vertex)), None, "a cycle above {}", vertex);
            prop_assert_eq!(root(vertex), root(leader));
            prop_assert_eq!(leaders[root(vertex).index()], leader);
        }
        let lengths = graph.ranks().filter_map(|v| Some(graph.length(v, above(&v)?)));
        prop_assert_eq!(lengths.sum::<Option<Length>>(), Some(least));
    }
}
