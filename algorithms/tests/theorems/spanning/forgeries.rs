//! The checker of embeddings rejects each kind of fault.

use lowdiam_algorithms::check::embedding::{Embedding, PointRow, embedding};
use lowdiam_graph::{Graph, Rank};

/// What the checker says of these points for the path 0, 1, 2, 3 with lengths 2, 0 and 4, and the
/// lone vertex 4.
fn judge(points: &[&[f64]], bound: Option<f64>) -> Result<Embedding, String> {
    let graph = Graph::from_edges(5, [(0, 1, 2_u64), (1, 2, 0), (2, 3, 4)]).unwrap();
    let row = |(rank, point): (u32, &&[f64])| PointRow {
        vertex: Rank::new(rank),
        coordinates: point.to_vec(),
    };
    let rows = Vec::from_iter((0..points.len() as u32).zip(points).map(row).rev());
    embedding(&graph, &rows, bound).map_err(|violation| violation.to_string())
}

fn on_a_line(places: [f64; 5], bound: Option<f64>) -> Result<Embedding, String> {
    judge(&Vec::from_iter(places.chunks(1)), bound)
}

#[test]
fn a_true_embedding_passes_with_its_distortion() {
    let places = [0.0, 2.0, 2.0, 3.0, 9.0];
    assert_eq!(on_a_line(places, None), Ok(Embedding { dimensions: 1, distortion: None }));
    assert_eq!(on_a_line(places, Some(4.0)).unwrap().distortion, Some(4.0));
}

#[test]
fn each_fault_is_named() {
    let faults = [
        (on_a_line([0.0, 2.000_001, 2.000_001, 3.0, 9.0], None), "0 and 1 has length 2, but"),
        (on_a_line([0.0, 2.0, 2.0 + 1e-15, 3.0, 9.0], None), "1 and 2 has length 0, but"),
        (on_a_line([0.0, 1.0, 1.0, 4.0, 9.0], None), "at most 0.75 times"),
        (on_a_line([0.0, 2.0, 2.0, -0.0, 9.0], None), "0 and 3 have the same point"),
        (on_a_line([0.0, 2.0, 2.0, 3.0, 2.0], None), "1 and 4 have the same point"),
        (on_a_line([0.0; 5], None), "0 and 1 have the same point"),
        (on_a_line([0.0, 2.0, 2.0, 3.0, 9.0], Some(3.9)), "1 and 3 are 4 apart"),
        (on_a_line([0.0, 2.0, 2.0, 3.0, f64::NAN], None), "NaN, which is not a finite"),
        (judge(&[&[0.0], &[2.0], &[2.0], &[3.0, 0.0], &[9.0]], None), "2 coordinates instead of 1"),
        (judge(&[&[0.0], &[2.0], &[2.0], &[3.0]], None), "vertex 4 is missing"),
    ];
    for (verdict, words) in faults {
        let message = verdict.unwrap_err();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_long_edge_elsewhere_excuses_no_expansion() {
    let graph = Graph::from_edges(4, [(0, 1, 1_u64), (2, 3, 10_000_000_000_000_000)]).unwrap();
    let row = |(vertex, x)| PointRow { vertex, coordinates: vec![x] };
    let rows = Vec::from_iter(graph.ranks().zip([0.0, 30.0, 100.0, 101.0]).map(row));
    assert!(embedding(&graph, &rows, None).unwrap_err().to_string().contains("30 apart"));
}
