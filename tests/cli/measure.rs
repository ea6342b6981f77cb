//! `measure` counts what separate runs of `decompose` cut.

use crate::common::{Sandbox, number, rows};

const SEEDS: [u32; 5] = [11, 12, 13, 14, 15];

#[test]
fn measure_agrees_with_separate_decompositions() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 10 10 --lengths 0..3 --output grid.tsv");
    let graph = sandbox.read("grid.tsv");
    let edges = rows(&graph);
    let total_length: f64 = edges.iter().map(|edge| edge[2].parse::<f64>().unwrap()).sum();
    let trials = SEEDS.len() as f64;

    for algorithm in ["sampled", "mpx", "general", "separable"] {
        let flags = format!("grid.tsv --diameter 16 --algorithm {algorithm} --engine direct");
        let mut cuts = vec![0.0; edges.len()];
        for seed in SEEDS {
            let result = sandbox.ok(&format!("decompose {flags} --seed {seed}")).stdout;
            let members = rows(&result);
            let cluster = |id: &str| members[id.parse::<usize>().unwrap()][1];
            for (edge, cuts) in edges.iter().zip(&mut cuts) {
                *cuts += f64::from(cluster(edge[0]) != cluster(edge[1]));
            }
        }
        let close = |found: f64, counted: f64| {
            assert!((found - counted).abs() < 1e-6, "{algorithm}: {found}, counted {counted}");
        };

        let line = format!("measure {flags} --trials {} --seed {}", SEEDS.len(), SEEDS[0]);
        let (table, report) = sandbox.compute(&line);
        let mean = cuts.iter().sum::<f64>() / trials;
        close(number(&report, "cut_edges"), mean);
        close(number(&report, "quality"), mean * 16.0 / total_length);

        assert!(table.starts_with("min_length\tmax_length\tedges\tprobability\tlow\thigh"));
        assert_eq!(Vec::from_iter(rows(&table).iter().map(|row| row[0])), ["0", "1", "2", "3"]);
        for row in rows(&table) {
            let [count, probability, low, high] = [2, 3, 4, 5].map(|at| row[at].parse().unwrap());
            let class = edges.iter().zip(&cuts).filter(|(edge, _)| edge[2] == row[0]);
            close(count, class.clone().count() as f64);
            close(probability, class.map(|(_, cuts)| cuts).sum::<f64>() / count / trials);
            assert!(0.0 <= low && low <= probability && probability <= high && high <= 1.0);
        }

        let worst = &report["worst_edge"];
        let is_worst = |edge: &Vec<&str>| worst["source"] == edge[0] && worst["target"] == edge[1];
        let place = edges.iter().position(is_worst).unwrap();
        close(number(&worst["probability"], "mean"), cuts[place] / trials);
    }
}
