//! `--directed`.

use crate::common::{Sandbox, number, rows};

/// A one-way ring of 40, with a way in from 40 and a way out to 41.
fn ring() -> Sandbox {
    let sandbox = Sandbox::new();
    let arcs = String::from_iter((0..40).map(|v| format!("{v} {} 1\n", (v + 1) % 40)));
    sandbox.write("ring.txt", arcs + "40 0 1\n7 41 1\n");
    sandbox
}

#[test]
fn clusters_verify_and_the_report_counts_backward_arcs() {
    let sandbox = ring();
    for algorithm in ["li", "bfhl"] {
        let bounds = "--directed --diameter 30 --separation 2";
        let line = format!("decompose ring.txt {bounds} --algorithm {algorithm} --plot map.svg");
        let (result, report) = sandbox.compute(&line);
        sandbox.verify("ring.txt", &result, bounds).expect(0, &[]);
        let places = Vec::from_iter(rows(&result).iter().map(|row| row[1].parse::<u32>().unwrap()));
        let backward = (0..40).filter(|&v| places[v] > places[(v + 1) % 40]).count();
        assert!(backward > 0 && places[40] < places[0] && places[7] < places[41]);
        assert_eq!((&report["cut_edges"], &report["engine"]), (&backward.into(), &"direct".into()));
        assert_eq!(number(&report, "quality"), backward as f64 * 30.0 / 42.0);
    }
    let whole = sandbox.ok("decompose ring.txt --directed --diameter 400").stdout;
    sandbox.verify("ring.txt", &whole, "--diameter 39").expect(0, &[]);
    sandbox.verify("ring.txt", &whole, "--diameter 38").expect(1, &[]);
}

#[test]
fn distances_follow_arcs_on_both_engines() {
    let sandbox = ring();
    for flags in ["--engine direct", "--threads 2", "--nodes 2"] {
        let result =
            sandbox.ok(&format!("distances ring.txt --source 1 --directed {flags}")).stdout;
        let rows = rows(&result);
        assert_eq!(
            [&rows[0], &rows[40], &rows[41]],
            [&["0", "39", "39"], &["40", "inf", ""], &["41", "7", "7"]]
        );
        sandbox.verify("ring.txt", &result, "--directed --source 1").expect(0, &[]);
        sandbox.verify("ring.txt", &result, "--source 1").expect(1, &[]);
    }
}

#[test]
fn measure_counts_arcs_and_paths() {
    let sandbox = ring();
    let (table, report) =
        sandbox.compute("measure ring.txt --directed --diameter 30 --trials 20 --radius 3");
    assert_eq!(rows(&table)[0][2], "42");
    let uncut = number(&report["uncut_paths"], "mean");
    assert!(number(&report, "cut_edges") >= 1.0 && 0.0 < uncut && uncut < 1.0, "{report}");
}

#[test]
fn what_does_not_go_with_directions_is_refused() {
    let sandbox = ring();
    for (flags, phrase) in [
        ("--directed --engine actors", "sequential"),
        ("--directed --algorithm mpx", "`li` or `bfhl`"),
        ("--directed --polish", "undirected"),
        ("--directed --shortcuts", "undirected"),
        ("--algorithm li", "--directed"),
        ("--separation 2", "`separate`"),
    ] {
        sandbox.run(&format!("decompose ring.txt --diameter 9 {flags}")).expect(2, &[phrase]);
    }
}
