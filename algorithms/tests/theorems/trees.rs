//! Aggregations and the tree operations of Lemma A30 agree with their definitions.

use std::iter;

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::{Column, Network, Value, Vertex, Visit};
use lowdiam_algorithms::primitives::{
    ancestor_sums, depth_first_labels, lottery, maximum, minimum, paths_to, subtree_sums, sum,
};
use lowdiam_graph::{Graph, Rank};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{MAX_VERTICES, config, grid};
use crate::naive::at;

/// A rooted forest on some of the ranks.
#[derive(Clone, Debug)]
struct Parents(Vec<Option<Rank>>);

impl Parents {
    fn of(&self, vertex: Rank) -> Option<Rank> {
        self.0[vertex.index()]
    }

    fn ranks(&self) -> impl Iterator<Item = Rank> + use<> {
        (0..self.0.len() as u32).map(Rank::new)
    }

    fn graph(&self) -> Graph {
        let edges = self.ranks().filter_map(|v| Some((v.get(), self.of(v)?.get(), 1)));
        Graph::from_edges(self.0.len() as u32, edges).unwrap()
    }

    /// From `vertex` up to its root.
    fn ancestors(&self, vertex: Rank) -> impl Iterator<Item = Rank> {
        iter::successors(Some(vertex), |&v| self.of(v).filter(|&parent| parent != v))
    }

    fn subtree(&self, top: Rank) -> impl Iterator<Item = Rank> {
        self.ranks().filter(move |&v| self.ancestors(v).any(|ancestor| ancestor == top))
    }

    fn root(&self, vertex: Rank) -> Rank {
        self.ancestors(vertex).last().unwrap()
    }

    fn tree(&self, vertex: Rank) -> impl Iterator<Item = Rank> {
        self.subtree(self.root(vertex))
    }

    /// The vertices as a depth-first search from `top` enters and leaves them.
    fn tour(&self, top: Rank) -> Vec<Rank> {
        let children = self.ranks().filter(|&v| v != top && self.of(v) == Some(top));
        iter::once(top).chain(children.flat_map(|child| self.tour(child))).chain([top]).collect()
    }

    /// The column with `value` at each vertex of a tree.
    fn column<T: Value>(&self, value: impl Fn(Rank) -> Option<T>) -> Column<Option<T>> {
        self.ranks().map(|v| self.of(v).and_then(|_| value(v))).collect()
    }
}

/// Forests from paths to bushes, with ranks in any order.
fn forests() -> impl Strategy<Value = Parents> {
    let order = (1..=MAX_VERTICES as u32)
        .prop_flat_map(|n| Just(Vec::from_iter((0..n).map(Rank::new))).prop_shuffle());
    let picks = vec((0..12, 0..MAX_VERTICES), MAX_VERTICES);
    (order, picks, 1..MAX_VERTICES).prop_map(|(order, picks, spread)| {
        let (mut parents, mut planted) = (vec![None; order.len()], Vec::new());
        for (vertex, (kind, pick)) in order.into_iter().zip(picks) {
            let earlier = planted.iter().rev().take(spread).cycle().nth(pick).copied();
            parents[vertex.index()] = match kind {
                0 => continue,
                1 => Some(vertex),
                _ => earlier.or(Some(vertex)),
            };
            planted.push(vertex);
        }
        Parents(parents)
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn aggregations_and_sums(forest in forests(), values in vec(any::<u64>(), MAX_VERTICES)) {
        let graph = forest.graph();
        let net = &mut Direct::new(&graph);
        let Ok(trees) = net.plant(|v| forest.of(v.rank()));
        let value = |v: Vertex| values[v.slot()];
        let of = |vertex| value(at(vertex));

        let least = forest.column(|v| forest.tree(v).map(of).min());
        prop_assert_eq!(minimum(net, &trees, value), Ok(least));
        let greatest = forest.column(|v| forest.tree(v).map(of).max());
        prop_assert_eq!(maximum(net, &trees, value), Ok(greatest));
        let totals = forest.column(|v| forest.tree(v).map(of).reduce(u64::wrapping_add));
        prop_assert_eq!(sum(net, &trees, value), Ok(totals));
        let above = forest.column(|v| forest.ancestors(v).map(of).reduce(u64::wrapping_add));
        prop_assert_eq!(ancestor_sums(net, &trees, value), Ok(above));
        let below = forest.column(|v| forest.subtree(v).map(of).reduce(u64::wrapping_add));
        prop_assert_eq!(subtree_sums(net, &trees, value), Ok(below));
    }

    #[test]
    fn paths_labels_and_lotteries(
        forest in forests(),
        marks in vec(prop::bool::weighted(0.15), MAX_VERTICES),
        seed: u64,
    ) {
        let graph = forest.graph();
        let net = &mut Direct::new(&graph);
        let Ok(trees) = net.plant(|v| forest.of(v.rank()));
        let is_marked = |v: Vertex| marks[v.slot()];

        let is_on_path = |v| forest.of(v).is_some() && forest.subtree(v).map(at).any(is_marked);
        let paths = forest.ranks().map(is_on_path).collect();
        prop_assert_eq!(paths_to(net, &trees, is_marked), Ok(paths));

        let visits = forest.column(|vertex| {
            let tour = forest.tour(forest.root(vertex));
            let mut times = (0..).zip(tour).filter(|&(_, v)| v == vertex).map(|(time, _)| time);
            Some(Visit { entry: times.next()?, exit: times.next()? })
        });
        prop_assert_eq!(depth_first_labels(net, &trees), Ok(visits));

        let Ok(drawn) = lottery(net, &trees, Draws::new(seed, 0).step(), is_marked);
        for vertex in forest.ranks() {
            let enters = |&v: &Rank| forest.of(v).is_some() && is_marked(at(v));
            let entrants: Vec<_> = forest.tree(vertex).filter(enters).collect();
            let outcome = drawn[at(vertex)];
            prop_assert_eq!(outcome, drawn[at(forest.root(vertex))]);
            prop_assert_eq!(outcome.map_or(0, |outcome| outcome.entrants), entrants.len() as u64);
            prop_assert!(outcome.is_none_or(|outcome| entrants.contains(&outcome.winner)));
        }
    }
}

#[test]
fn a_lottery_is_uniform() {
    const ROUNDS: u64 = 9000;
    let graph = grid(5, &[1]);
    let net = &mut Direct::new(&graph);
    let up_or_left = |v: u32| v.checked_sub(5).unwrap_or(v.saturating_sub(1));
    let Ok(tree) = net.plant(|v| Some(Rank::new(up_or_left(v.rank().get()))));

    let mut wins = [0.0_f64; 9];
    for seed in 0..ROUNDS {
        let Ok(drawn) = lottery(net, &tree, Draws::new(seed, 0).step(), |v| v.slot() % 3 == 0);
        wins[drawn[at(Rank::new(0))].unwrap().winner.index() / 3] += 1.0;
    }
    let expected = ROUNDS as f64 / wins.len() as f64;
    let chi_squared: f64 = wins.iter().map(|wins| (wins - expected).powi(2) / expected).sum();
    // With 8 degrees of freedom, a fair lottery exceeds this once in a thousand.
    assert!(chi_squared < 26.1, "{wins:?}");
}
