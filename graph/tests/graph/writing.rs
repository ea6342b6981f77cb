use lowdiam_graph::{Format, Graph, GraphBuilder, read, write};
use proptest::prelude::*;

use crate::spell;

fn round_trip(graph: &Graph, format: Format) -> Graph {
    let mut bytes = Vec::new();
    write::graph(graph, format, &mut bytes).unwrap();
    let loaded = read::stream(&bytes[..], "unnamed").unwrap();
    assert_eq!(loaded.format, format);
    loaded.graph
}

#[test]
fn dimacs_holds_any_number_of_isolated_vertices() {
    let graph = Graph::from_edges(1_100_000, []).unwrap();
    assert_eq!(round_trip(&graph, Format::Dimacs).vertex_count(), 1_100_000);
}

#[test]
fn a_name_that_would_not_read_back_is_an_error() {
    let mut builder = GraphBuilder::new();
    builder.add_vertex("two\nlines");
    assert!(write::graph(&builder.build().unwrap(), Format::Edges, Vec::new()).is_err());
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn every_format_reads_back(
        edges in prop::collection::vec((1..6_u64, 1..6_u64, "1|[0-9]{1,3}(e-?[0-9])?"), 1..12),
    ) {
        let mut builder = GraphBuilder::new();
        edges.iter().for_each(|(from, to, length)| builder.add_edge(*from, *to, length.parse().unwrap()));
        let graph = builder.build().unwrap();
        let by_rank = |graph: &Graph| {
            let show = |length| graph.scale().display(length).to_string();
            let edges: Vec<_> = graph.edges().map(|(low, high, length)| (low, high, show(length))).collect();
            (graph.vertex_count(), edges)
        };
        for format in Format::WRITTEN {
            prop_assert_eq!(by_rank(&round_trip(&graph, format)), by_rank(&graph));
        }
    }

    #[test]
    fn an_edge_list_keeps_awkward_names(
        names in prop::collection::vec(r#"source|target|[ac01 ,;"%\#é\u{a0}]{1,4}"#, 2..10),
    ) {
        let mut builder = GraphBuilder::new();
        names.chunks_exact(2).for_each(|ends| builder.add_edge(&*ends[0], &*ends[1], 2.into()));
        let graph = builder.build().unwrap();
        prop_assert_eq!(spell(&round_trip(&graph, Format::Edges)), spell(&graph));
    }
}
