//! Actors give the direct engine's values in every model, at costs that no placement changes.

use std::convert::Infallible;
use std::fmt::Debug;

use lowdiam_algorithms::direct::Direct;
use lowdiam_algorithms::draws::Draws;
use lowdiam_algorithms::network::{Column, Forest, Network, Search, Value, Vertex, Visit};
use lowdiam_algorithms::primitives::{components, lottery, minimum, sum};
use lowdiam_graph::{Edge, Length};
use lowdiam_node::{Actors, Model, RunError};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use crate::inputs::{Input, MAX_VERTICES, config, inputs, parts, units};
use crate::shards::{HYBRID, NARROW, run};

fn compare<T: Value + Debug + PartialEq>(
    input: &Input,
    on_direct: impl Fn(&mut Direct<'_>) -> Result<Column<T>, Infallible>,
    on_actors: impl Fn(&mut Actors) -> Result<Column<T>, RunError> + Sync,
) {
    let graph = input.graph();
    let Ok(expected) = on_direct(&mut Direct::new(&graph));
    let expected = expected.into_slots(graph.vertex_count());
    for model in [HYBRID, NARROW, Model::Congest] {
        let costs = [1, 2, 3, 5].map(|shards| {
            let (values, costs) = run(&graph, model, input.placement(shards), &on_actors);
            assert_eq!(values, expected, "{model:?} on {shards} shards");
            costs
        });
        assert_eq!(costs, [costs[0]; 4], "{model:?}");
        let capacity = model.global_capacity(graph.vertex_count() as u32);
        assert!(costs[0].peak_global_sent <= capacity, "{model:?}: {costs:?}");
        assert!(costs[0].peak_global_received <= capacity, "{model:?}: {costs:?}");
        assert!(model != Model::Congest || costs[0].global_messages == 0, "{costs:?}");
    }
}

/// Compares the engines on a script. A closure cannot be generic, so it is written out for each.
macro_rules! check {
    ($input:expr, $script:expr) => {
        compare(&$input, $script, $script)
    };
}

/// The entry of `vertex` in a table by rank.
fn of<T: Copy>(table: &[T], vertex: Vertex) -> T {
    table[vertex.rank().index()]
}

/// A delay for some of the ranks.
fn sources() -> impl Strategy<Value = Vec<Option<u64>>> {
    vec(weighted(0.25, prop_oneof![4 => 0..4_u64, 1 => 0..1000_u64]), MAX_VERTICES)
}

fn radii() -> impl Strategy<Value = Option<u64>> {
    weighted(0.5, 0..12_u64)
}

fn words() -> impl Strategy<Value = Vec<u64>> {
    vec(prop_oneof![0..3_u64, any::<u64>()], MAX_VERTICES)
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn searches_agree(input in inputs(), delays in sources(), parts in parts(), radius in radii()) {
        let graph = input.graph();
        let radius = radius.map_or(Length::INFINITE, |radius| units(&graph, radius));
        let sources = |v: Vertex| of(&delays, v).map(|delay| units(&graph, delay));
        let search = Search::delayed(sources).within(|v: Vertex| of(&parts, v)).up_to(radius);
        check!(input, |net| net.search(search));
    }

    #[test]
    fn extended_searches_agree(
        input in inputs(),
        batches in vec(sources(), 2..4),
        parts in parts(),
        radius in radii(),
    ) {
        let graph = input.graph();
        let radius = radius.map_or(Length::INFINITE, |radius| units(&graph, radius));
        check!(input, |net| {
            let mut forest = Forest::default();
            for delays in &batches {
                let sources = |v: Vertex| of(delays, v).map(|delay| units(&graph, delay));
                let search = Search::delayed(sources).within(|v: Vertex| of(&parts, v));
                net.extend(&mut forest, search.up_to(radius))?;
            }
            Ok(forest)
        });
    }

    #[test]
    fn exchanges_agree(input in inputs(), said in vec(weighted(0.7, any::<u64>()), MAX_VERTICES)) {
        let hear = |_: Vertex, heard: &[(Edge, u64)]| {
            let mut notes = [None; MAX_VERTICES];
            notes.iter_mut().zip(heard).for_each(|(note, &heard)| *note = Some(heard));
            notes
        };
        check!(input, |net| net.exchange(|v| of(&said, v), hear));
    }

    #[test]
    fn iterations_agree(input in inputs(), words in words(), rounds in 0..9_u32) {
        let step = |v: Vertex, own: u64, heard: &[(Edge, u64)]| {
            let offers = heard.iter().map(|&(edge, its)| its.saturating_add(edge.length.ticks()));
            offers.fold(own - own.min(u64::from(v.rank().get() % 2)), u64::min)
        };
        check!(input, |net| {
            let mut values = net.local(|v| of(&words, v));
            net.iterate(&mut values, rounds, step)?;
            let mut defined = net.local(|v| of(&words, v));
            for _ in 0..rounds {
                defined = net.exchange(|v| Some(defined[v]), |v, heard| step(v, defined[v], heard))?;
            }
            assert_eq!(values, defined);
            Ok(values)
        });
    }

    #[test]
    fn aggregations_agree(input in inputs(), words in words()) {
        check!(input, |net| {
            let trees = net.plant(|v| of(&input.parents, v))?;
            let sums = sum(net, &trees, |v| of(&words, v))?;
            let least = minimum(net, &trees, |v| (of(&words, v), v.rank(), !of(&words, v)))?;
            Ok(net.local(|v| (sums[v], least[v])))
        });
    }

    #[test]
    fn elections_agree(input in inputs(), candidates in parts(), weights in words()) {
        check!(input, |net| {
            let trees = net.plant(|v| of(&input.parents, v))?;
            net.elect(&trees, |v| Some((of(&candidates, v)?, of(&weights, v))))
        });
    }

    #[test]
    fn walks_agree(input in inputs(), entries in words(), exits in words()) {
        check!(input, |net| {
            let trees = net.plant(|v| of(&input.parents, v))?;
            net.walk(&trees, |v| Visit { entry: of(&entries, v), exit: of(&exits, v) })
        });
    }

    #[test]
    fn lotteries_agree(input in inputs(), enters in vec(any::<bool>(), MAX_VERTICES), seed: u64) {
        check!(input, |net| {
            let trees = net.plant(|v| of(&input.parents, v))?;
            lottery(net, &trees, Draws::new(seed, 0).step(), |v| of(&enters, v))
        });
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn components_agree(input in inputs(), parts in parts()) {
        check!(input, |net| components(net, |v: Vertex| of(&parts, v)));
    }
}
