//! The checkers name what is wrong with a forged table.

use lowdiam_algorithms::check::metric::{self as check, SpannerRow, TreeRow};
use lowdiam_algorithms::metric::Tree;
use lowdiam_graph::{Graph, Length, Rank};

/// A triangle with sides 5, 7 and 10, and a vertex on its own.
fn graph() -> Graph {
    Graph::from_edges(4, [(0, 1, 5), (1, 2, 7), (0, 2, 10)]).unwrap()
}

fn records(text: &str) -> impl Iterator<Item = Vec<&str>> {
    text.split(',').map(|record| record.split_whitespace().collect())
}

fn length(text: &str) -> Length {
    text.parse().map_or(Length::INFINITE, |value| graph().scale().nearest(value))
}

fn rank(text: &str) -> Rank {
    Rank::new(text.parse().unwrap())
}

fn tree_rows(text: &str) -> Vec<TreeRow> {
    let row = |words: Vec<&str>| TreeRow {
        node: words[0].parse().unwrap(),
        parent: words[1].parse().unwrap(),
        length: length(words[2]),
        vertex: words.get(3).copied().map(rank),
    };
    records(text).map(row).collect()
}

/// The verdict on these `node parent length vertex` rows, in words.
fn tree(text: &str) -> String {
    check::tree(&graph(), &tree_rows(text)).map_or_else(|fault| fault.to_string(), |_| "ok".into())
}

/// The verdict on these `source target length` rows, in words.
fn spanner(text: &str, stretch: &str) -> String {
    let row = |words: Vec<&str>| SpannerRow {
        source: rank(words[0]),
        target: rank(words[1]),
        length: length(words[2]),
    };
    let verdict =
        check::spanner(&graph(), &Vec::from_iter(records(text).map(row)), stretch.parse().ok());
    verdict.map_or_else(|fault| fault.to_string(), |_| "ok".into())
}

#[test]
fn what_is_no_forest_on_the_vertices_is_rejected_and_not_loaded() {
    for (rows, words) in [
        ("0 0 0 0, 1 0 5 1, 1 0 10 2, 3 3 0 3", "node 1 is listed more than once"),
        ("0 0 0 0, 1 0 5 1, 2 8 7 2, 3 3 0 3", "node 2 has parent 8, which is not listed"),
        ("0 1 5 0, 1 2 7 1, 2 1 7 2, 3 3 0 3", "node 2 is on a cycle"),
        ("0 0 0 0, 1 0 5 1, 2 1 7 2", "vertex 3 is missing"),
        ("0 0 0 0, 1 0 5 1, 2 1 7 2, 3 3 0 3, 4 3 0 3", "vertex 3 is listed more than once"),
        ("0 0 0 0, 1 0 5 1, 2 1 7 2, 3 3 0 3, 4 3 0 4", "the graph has only 4 vertices"),
    ] {
        assert!(tree(rows).contains(words), "{rows}: {}", tree(rows));
        assert!(Tree::from_rows(&graph(), &tree_rows(rows)).is_err(), "{rows}");
    }
}

#[test]
fn a_forest_is_held_to_the_graph() {
    for (rows, words) in [
        ("0 0 0 0, 1 0 5 1, 2 1 7 2, 3 3 0 3", "ok"),
        ("9 9 0, 0 9 4 0, 1 9 1 1, 2 9 6 2, 3 3 0 3", "ok"),
        ("0 0 1 0, 1 0 5 1, 2 1 7 2, 3 3 0 3", "its own parent, but has length 1"),
        ("0 0 0 0, 1 0 5 1, 2 1 8 2, 3 3 0 3", "vertices 2 and 1 has length 7, not 8"),
        ("0 0 0 0, 1 0 5 1, 2 1 7 2, 3 2 1 3", "vertices 3 and 2, but the graph has no such edge"),
        (
            "0 0 0 0, 1 0 5 1, 2 2 0 2, 3 3 0 3",
            "0 and 2 are connected in the graph, but in different",
        ),
        ("9 9 0, 0 9 9 0, 1 9 9 1, 2 9 9 2, 3 9 9 3", "0 and 3 are in one tree, but not connected"),
        ("0 0 0 0, 1 0 5 1, 2 1 7 2, 3 3 0 3, 9 9 0", "the tree of node 9 holds no vertex"),
        ("9 9 0, 0 9 inf 0, 1 9 1 1, 2 9 6 2, 3 3 0 3", "node 0 has a length that is infinite"),
        (
            "9 9 0, 0 9 3 0, 1 9 2 1, 2 9 6 2, 3 3 0 3",
            "0 and 2 are 10 apart in the graph, but at most 9",
        ),
    ] {
        assert!(tree(rows).contains(words), "{rows}: {}", tree(rows));
    }
}

#[test]
fn a_spanner_is_held_to_the_graph_and_its_stretch() {
    for (rows, stretch, words) in [
        ("0 1 5, 2 1 7", "1.2", "ok"),
        ("0 1 5, 2 1 7", "1e300", "ok"),
        ("0 1 5, 2 1 7", "", "ok"),
        (
            "0 1 5, 2 1 7",
            "1.199999999999999999",
            "0 and 2 are 12 apart in the spanner, more than 1.19",
        ),
        ("0 1 5", "", "0 and 2 are neighbours, but no path"),
        ("0 1 5", "1e300", "0 and 2 are neighbours, but no path"),
        ("0 1 5, 2 1 6", "3", "has length 7, not 6"),
        ("0 1 5, 2 1 7, 1 0 5", "3", "0 and 1 is listed more than once"),
        ("0 1 5, 2 1 7, 3 3 0", "3", "the graph has no such edge"),
        ("0 1 5, 2 1 7, 4 0 1", "3", "the graph has only 4 vertices"),
    ] {
        assert!(spanner(rows, stretch).contains(words), "{rows}: {}", spanner(rows, stretch));
    }
}
