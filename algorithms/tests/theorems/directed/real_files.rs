//! Road networks with one-way streets, from `graphs/` in the folder that `LOWDIAM_DATA` names.

use std::path::PathBuf;

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::directed::Figures;
use lowdiam_graph::read::{self, Options};

use super::{both, run, verify};

/// The figures of both algorithms for a few seeds, each result being checked.
fn figures(file: &str, diameter: u64, separation: Option<u64>) -> Vec<Figures> {
    let directory =
        PathBuf::from(std::env::var_os("LOWDIAM_DATA").expect("LOWDIAM_DATA is not set"));
    let options = Options { directed: true, ..Options::default() };
    let graph = read::path_with(&directory.join("graphs").join(file), &options).unwrap().graph;
    let runs = both(&graph, Constants::Practical, diameter, separation).repeat(3);
    let figures = |(parameters, seed)| {
        let clustering = run(&graph, parameters, seed);
        verify(&graph, &clustering, parameters).unwrap();
        clustering.figures(&graph, parameters.diameter)
    };
    runs.into_iter().zip(0..).map(figures).collect()
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn few_arcs_of_bremen_run_backward() {
    for figures in figures("bremen_dist.gr", 8000, None) {
        assert!(figures.quality < 2.0, "{figures:?}");
    }
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn little_of_rome_is_marked() {
    for figures in figures("rome99.gr", 30_000, Some(300)) {
        assert!((1..3353 / 8).contains(&figures.marked), "{figures:?}");
    }
}
