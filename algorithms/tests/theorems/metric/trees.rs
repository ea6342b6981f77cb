//! Distance queries, figures and the checker agree with brute force on arbitrary trees.

use lowdiam_algorithms::check::metric::{self as check, TreeRow, Violation};
use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::metric::{Malformed, Plan, Router, Stretch, Tree};
use lowdiam_algorithms::network::Whole;
use lowdiam_algorithms::primitives::components;
use lowdiam_graph::{Graph, Length, Rank};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::{all_pairs, pairs, run};
use crate::inputs::{config, grid, inputs};
use crate::naive::at;

fn minimum_spanning_forest(graph: &Graph) -> Tree {
    let Ok(members) = components(&mut Direct::new(graph), Whole);
    Tree::spanning(graph, |v| members[at(v)].unwrap().parent).unwrap()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn queries_and_figures_agree_with_brute_force(input in inputs()) {
        let (graph, _) = input.build();
        let tree = minimum_spanning_forest(&graph);
        let parent = |v: Rank| Rank::new(tree.nodes()[v.index()].parent);
        let distance = all_pairs(&graph, |a, b| parent(a) == b || parent(b) == a);
        for (from, to) in pairs(&graph) {
            let expected = Some(distance(from, to)).filter(|&it| it < Length::INFINITE);
            prop_assert_eq!(tree.distance(from, to), expected);
        }
        prop_assert_eq!(tree.distance(Rank::new(0), Rank::NONE), None);

        let ratios = Vec::from_iter(graph.edges().map(|(from, to, length)| match length {
            Length::ZERO => 1.0,
            _ => distance(from, to).ticks() as f64 / length.ticks() as f64,
        }));
        let ratios = if ratios.is_empty() { vec![1.0] } else { ratios };
        let mean = ratios.iter().sum::<f64>() / ratios.len() as f64;
        let worst = ratios.into_iter().fold(0.0, f64::max);
        prop_assert_eq!(Stretch::of_tree(&graph, &tree), Stretch { mean, worst, sample: None });

        let renumber = |row: TreeRow| TreeRow { node: !row.node, parent: !row.parent, ..row };
        let rows = Vec::from_iter(tree.rows().map(renumber));
        prop_assert_eq!(check::tree(&graph, &rows)?.inner_nodes, 0);
        prop_assert_eq!(&Tree::from_rows(&graph, &rows)?, &tree);
    }

    /// An embedding with a few edges shortened, which about half of the time shortens a distance.
    #[test]
    fn the_checker_finds_just_the_trees_that_shorten(
        input in inputs(),
        seed: u64,
        cuts in vec((any::<Index>(), 0.0..1.5), 1..4),
    ) {
        let (graph, _) = input.build();
        let mut rows = Vec::from_iter(run(&graph, Plan::frt(seed), seed).tree(&graph)?.rows());
        for (row, share) in cuts {
            let length = &mut row.get_mut(&mut rows).length;
            *length = length.times(share).min(*length - Length::from_ticks(1));
        }
        let (tree, distance) = (Tree::from_rows(&graph, &rows)?, all_pairs(&graph, |_, _| true));
        let is_short = |(from, to)| tree.distance(from, to).is_some_and(|it| it < distance(from, to));
        match check::tree(&graph, &rows) {
            Err(Violation::Shortened { from, to, .. }) => {
                prop_assert!(is_short(graph.rank_of(&from).zip(graph.rank_of(&to)).unwrap()));
            }
            verdict => prop_assert!(verdict.is_ok() && !pairs(&graph).any(is_short), "{:?}", verdict),
        }
    }
}

#[test]
fn a_deep_tree_with_an_inner_node_is_checked() {
    let vertices = 20_000;
    let graph = Graph::from_edges(vertices, (1..vertices).map(|v| (v - 1, v, 1))).unwrap();
    let row = |node: u32| TreeRow {
        node: node.into(),
        parent: (node + 1).min(vertices).into(),
        length: if node < vertices { graph.heaviest() } else { Length::ZERO },
        vertex: (node < vertices).then_some(Rank::new(node)),
    };
    let mut rows = Vec::from_iter((0..=vertices).map(row));
    assert_eq!(check::tree(&graph, &rows), Ok(check::Tree { trees: 1, inner_nodes: 1 }));
    let tree = Tree::from_rows(&graph, &rows).unwrap();
    assert_eq!(tree.distance(Rank::new(0), Rank::new(vertices - 1)), Some(graph.total_length()));
    rows[7].length = rows[7].length - Length::from_ticks(1);
    assert!(matches!(check::tree(&graph, &rows), Err(Violation::Shortened { .. })));
}

#[test]
fn an_edge_of_a_spanning_tree_stands_for_itself() {
    let graph = Graph::from_edges(3, [(0, 1, 1), (1, 2, 1), (0, 2, 9)]).unwrap();
    let tree = Tree::spanning(&graph, |_| Rank::new(0)).unwrap();
    let paths = [0, 2, 3].map(|node| tree.path(&mut Router::new(&graph), node));
    assert_eq!(paths, [Some(vec![Rank::new(0)]), Some([2, 0].map(Rank::new).to_vec()), None]);
}

#[test]
fn parents_that_are_no_spanning_forest_are_refused() {
    let graph = grid(2, &[1]);
    let of = |parents: [u32; 4]| Tree::spanning(&graph, |v| Rank::new(parents[v.index()]));
    assert_eq!(of([1, 0, 0, 1]), Err(Malformed::Cycle { node: 0 }));
    assert_eq!(of([0, 0, 0, 0]), Err(Malformed::NoEdge { from: Rank::new(3), to: Rank::new(0) }));
    assert_eq!(of([0, 0, 0, 9]), Err(Malformed::NoEdge { from: Rank::new(3), to: Rank::new(9) }));
}
