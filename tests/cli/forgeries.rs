//! `verify` rejects a forged result with status 1, and names the culprit.

use crate::common::{Run, Sandbox};

const PATH: &str = "source,target\nash,birch\nbirch,cedar\ncedar,elm\nelm,fir\n";

const CLUSTERS: &str = "vertex cluster parent distance
ash ash ash 0
birch ash ash 1
cedar ash birch 2
elm elm elm 0
fir elm elm 1
";

const DISTANCES: &str = "vertex distance parent
ash 0 ash
birch 1 ash
cedar 2 birch
elm 3 cedar
fir 4 elm
";

const SEPARATOR: &str = "vertex path on_path\nbirch 0 0\ncedar 0 1\n";

fn verify(result: &str, flags: &str) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("path.csv", PATH);
    sandbox.verify("path.csv", &result.replace(' ', "\t"), flags)
}

/// Each forgery is a piece of the `honest` result, its replacement, and what must be said of that.
fn check(honest: &str, flags: &str, forgeries: &[(&str, &str, &[&str])]) {
    assert!(verify(honest, flags).expect(0, &[]).stdout.starts_with("ok"));
    for &(piece, replacement, phrases) in forgeries {
        let run = verify(&honest.replace(piece, replacement), flags);
        assert_eq!(run.expect(1, &["result.tsv"]).expect(1, phrases).stdout, "");
    }
}

#[test]
fn forged_clusters_are_rejected() {
    check(
        CLUSTERS,
        "--diameter 2",
        &[
            (
                "elm elm elm 0\nfir elm elm 1",
                "elm ash cedar 3\nfir fir fir 0",
                &["cluster ash", "too wide"],
            ),
            ("fir elm elm 1", "fir ash cedar 3", &["cluster ash", "disconnected", "fir"]),
            ("cedar ash birch 2", "cedar ash birch 1.5", &["vertex cedar", "distance 1.5"]),
            ("fir elm elm 1\n", "", &["vertex fir", "missing"]),
            (
                "fir elm elm 1\n",
                "fir elm elm 1\nfir elm elm 1\n",
                &["vertex fir", "more than once"],
            ),
            ("birch ash ash 1", "birch ash cedar 1", &["vertex birch", "cycle"]),
            ("cedar ash birch 2", "cedar ash ash 1", &["vertex cedar", "not its neighbour"]),
            ("fir elm elm 1", "oak elm elm 1", &["result.tsv:6", "oak"]),
        ],
    );
}

#[test]
fn blank_rows_are_skipped() {
    verify(&format!("{CLUSTERS}   \n\n"), "--diameter 2").expect(0, &[]);
}

#[test]
fn the_bound_has_no_slack() {
    verify(CLUSTERS, "--diameter 1.999999999").expect(1, &["cluster ash", "too wide"]);
}

#[test]
fn forged_distances_are_rejected() {
    check(
        DISTANCES,
        "--source ash",
        &[
            ("fir 4 elm", "fir 5 elm", &["vertex fir", "distance 5"]),
            ("fir 4 elm", "fir inf ", &["vertex fir", "distance inf"]),
            ("fir 4 elm\n", "", &["vertex fir", "missing"]),
            ("elm 3 cedar", "elm 3 fir", &["vertex elm", "cycle"]),
        ],
    );
    verify(DISTANCES, "--source elm").expect(1, &["vertex elm", "source"]);
}

#[test]
fn forged_separators_are_rejected() {
    check(
        SEPARATOR,
        "--diameter 4 --epsilon 0.25",
        &[
            ("birch 0 0\ncedar 0 1\n", "", &["vertex ", "not separated"]),
            ("birch 0 0", "ash 0 1", &["path 0", "not a shortest path"]),
            ("birch 0 0", "ash 0 0", &["vertex ash", "ball radius"]),
            ("birch 0 0", "birch 1 0", &["vertex birch", "path 1"]),
        ],
    );
}

#[test]
fn a_table_that_cannot_be_read_is_bad_input() {
    verify("colour size\n", "").expect(2, &["result.tsv:1", "header"]);
    verify(&CLUSTERS.replace("birch 2", "birch far"), "").expect(2, &["result.tsv:4", "distance"]);
    verify(SEPARATOR, "").expect(2, &["--diameter"]);
}
