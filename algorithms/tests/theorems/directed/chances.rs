//! How often arcs and paths are cut, and vertices marked.

use lowdiam_algorithms::Constants;
use lowdiam_algorithms::directed::{Clustering, PathSample};
use lowdiam_graph::Graph;

use super::inputs::{cycle, torus};
use super::{both, run};
use crate::inputs::{grid, units};

/// The greatest share of the `runs` in which something `befalls` one of the `subjects`.
fn worst<T: Copy>(
    runs: &[Clustering],
    subjects: impl Iterator<Item = T>,
    befalls: impl Fn(&Clustering, T) -> bool,
) -> f64 {
    let counts = subjects.map(|subject| runs.iter().filter(|run| befalls(run, subject)).count());
    counts.max().unwrap() as f64 / runs.len() as f64
}

#[test]
fn no_arc_is_often_cut_and_no_vertex_often_marked() {
    // The bounds allow a factor of log n log log n over ℓ/D and d/D, which is about 30 here.
    for (graph, diameter) in [(cycle(400).build(), 100), (torus(24), 30), (grid(24, &[1]), 30)] {
        let n = graph.vertex_count();
        let arcs = graph.edges().flat_map(|(one, other, _)| [(one, other), (other, one)]);
        let arcs =
            arcs.filter(|arc| graph.arcs().is_none_or(|it| it.length(arc.0, arc.1).is_some()));
        for parameters in both(&graph, Constants::Practical, diameter, Some(1)) {
            let runs: Vec<_> = (0..100).map(|seed| run(&graph, parameters, seed)).collect();
            let cut = worst(&runs, arcs.clone(), |run, (tail, head)| {
                run.cluster[tail.index()] > run.cluster[head.index()]
            });
            let marked = worst(&runs, 0..n, |run, vertex| run.marked[vertex]);
            let losses = [cut, marked / 2.0].map(|chance| chance * diameter as f64);
            assert!(losses.iter().all(|&loss| loss < 12.0), "{parameters:?} loses {losses:?}");
        }
    }
}

#[test]
fn few_arcs_of_a_grid_run_backward_and_most_short_paths_stay_uncut() {
    let graph = grid(80, &[1, 2, 3]);
    let paths = PathSample::new(&graph, units(&graph, 6), 0);
    for parameters in both(&graph, Constants::Practical, 60, None) {
        let clustering = run(&graph, parameters, 0);
        let quality = clustering.figures(&graph, parameters.diameter).quality;
        let uncut = paths.uncut_share(&clustering).unwrap();
        assert!(quality < 3.1 && uncut > 0.75, "{parameters:?}: α {quality}, {uncut} uncut");
    }
}

#[test]
fn a_path_is_cut_just_if_one_of_its_arcs_runs_backward() {
    // Within 3, the only ways are those along 0, 1, 2, where 1 lies on a cycle of length zero.
    let arcs = [(0, 1, 1), (1, 3, 0), (3, 1, 0), (1, 2, 2), (0, 2, 4), (2, 0, 9)];
    let graph = Graph::from_arcs(4, arcs).unwrap();
    let paths = PathSample::new(&graph, units(&graph, 3), 5);
    assert_eq!(paths, PathSample::new(&graph, units(&graph, 3), 5));
    assert_eq!((paths.lengths().len(), paths.lengths().max()), (1024, Some(units(&graph, 3))));

    let share = |cluster: [u32; 4]| {
        paths.uncut_share(&Clustering { cluster: cluster.into(), marked: vec![false; 4] }).unwrap()
    };
    assert_eq!(share([0, 1, 2, 1]), 1.0);
    // All paths from 0 are cut, even that to 2, which ends in the cluster that it left.
    let from_elsewhere = paths.lengths().filter(|it| [0, 2].map(|l| units(&graph, l)).contains(it));
    assert_eq!(share([1, 0, 1, 0]), from_elsewhere.count() as f64 / 1024.0);
}

#[test]
fn there_is_no_share_of_no_paths() {
    let graph = cycle(3).build();
    let clustering = Clustering { cluster: vec![0; 3], marked: vec![false; 3] };
    assert_eq!(PathSample::new(&graph, units(&graph, 0), 0).uncut_share(&clustering), None);
}
