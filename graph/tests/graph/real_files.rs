//! Checks against public files that the repository does not hold.
//!
//! `LOWDIAM_DATA` names a folder with `graphs/`, whose `SOURCES.md` tabulates each file's counts,
//! and `cases/`, whose `expected.tsv` does the same.

use std::path::{Path, PathBuf};
use std::{env, fs};

use lowdiam_graph::read;

fn folder(name: &str) -> PathBuf {
    Path::new(&env::var_os("LOWDIAM_DATA").expect("LOWDIAM_DATA is not set")).join(name)
}

/// `expected` is the vertices, edges and total length, or `None` for a broken file.
fn check(path: &Path, expected: Option<[&str; 3]>) {
    let name = path.display().to_string();
    let result = read::path(path);
    let Some(expected) = expected else {
        return assert!(result.unwrap_err().line.is_some(), "{name}");
    };
    let [vertices, edges, total] =
        expected.map(|count| count.replace(',', "").parse::<f64>().unwrap());
    let graph = result.unwrap().graph;
    assert_eq!(
        [graph.vertex_count() as f64, graph.edge_count() as f64],
        [vertices, edges],
        "{name}"
    );
    assert!((graph.scale().to_f64(graph.total_length()) - total).abs() < 1e-4, "{name}");
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn real_graphs_have_their_known_counts() {
    let folder = folder("graphs");
    let sources = fs::read_to_string(folder.join("SOURCES.md")).unwrap();
    let rows: Vec<_> = sources.lines().filter(|line| line.starts_with("| ")).skip(1).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        let has_negative_length = cells[8].starts_with('-');
        check(
            &folder.join(cells[1]),
            (!has_negative_length).then(|| [cells[3], cells[4], cells[11]]),
        );
    }
}

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn small_cases_have_their_known_outcomes() {
    let folder = folder("cases");
    let expected = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<_> = expected.lines().skip(1).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let cells: Vec<_> = row.split('\t').collect();
        check(&folder.join(cells[0]), (cells[4] == "ok").then(|| [cells[1], cells[2], cells[3]]));
    }
}
