//! Quality on public graphs, which are in the folder `graphs` of `LOWDIAM_DATA`.

use std::path::PathBuf;

use lowdiam_algorithms::check::metric as check;
use lowdiam_algorithms::metric::{DEFAULT_EPSILON, Plan, Stretch};
use lowdiam_graph::{Graph, read};

use super::{run, spanner_rows};

fn load(name: &str) -> Graph {
    let data = PathBuf::from(std::env::var_os("LOWDIAM_DATA").expect("LOWDIAM_DATA is not set"));
    read::path(&data.join("graphs").join(name)).unwrap().graph
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn embeddings_of_rome_stretch_little() {
    let graph = load("rome99.gr");
    let mean_stretch = |plan: &dyn Fn(u64) -> Plan| {
        let stretch = |seed| {
            let tree = run(&graph, plan(seed), seed).tree(&graph).unwrap();
            check::tree(&graph, &Vec::from_iter(tree.rows())).unwrap();
            Stretch::of_tree(&graph, &tree).mean
        };
        (0..8).map(stretch).sum::<f64>() / 8.0
    };
    let plain = mean_stretch(&Plan::frt);
    let skeleton = mean_stretch(&|seed| Plan::skeleton_frt(&graph, DEFAULT_EPSILON, seed));
    assert!(plain <= 30.0 && skeleton <= 45.0, "{plain} and {skeleton}");
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn a_spanner_of_wiki_vote_is_sparse() {
    let graph = load("wiki-Vote.txt");
    let edges = run(&graph, Plan::spanner(&graph, 5.into()), 0).spanner(&graph).unwrap();
    assert!(check::spanner(&graph, &spanner_rows(&edges), Some(5.into())).unwrap().edges <= 80_000);
    assert!(Stretch::of_spanner(&graph, &edges).unwrap().worst <= 5.0);
}
