//! What other programs find in our files.

use lowdiam_graph::{Coordinates, Graph, read};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{TABLES, config, path, source, table};
use crate::write::{json_as_tsv, unguarded};
use crate::{Source, Table, TableFormat};

fn written(format: TableFormat, table: &Table, source: Option<Source<'_>>) -> String {
    let mut file = Vec::new();
    format.write(table, source, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn features(graph: &Graph, text: &str) -> Vec<Value> {
    let places =
        Coordinates::geographic([Some([8.5, 47.0]), Some([8.6, 47.1]), Some([9.0; 2]), None]);
    let file = written(TableFormat::GeoJson, &table(text), Some(source(graph, Some(&places))));
    serde_json::from_str::<Value>(&file).unwrap()["features"].as_array().unwrap().clone()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, ..config() })]

    #[test]
    fn any_name_comes_back_and_is_no_formula(name in "[-=+@'\",;\t\n 01é]{1,4}") {
        let text = format!("vertex\tdistance\n\"{}\"\t1.000000000000000001\n", name.replace('"', "\"\""));
        let table = Table::parse(text.as_bytes()).unwrap();

        let file = written(TableFormat::Csv, &table, None);
        let row = csv::Reader::from_reader(file.as_bytes()).records().next().unwrap().unwrap();
        prop_assert_eq!(unguarded(&row[0]), &name);
        let is_formula = row[0].trim().starts_with(['=', '+', '-', '@']);
        prop_assert!(!is_formula || row[0].parse::<i32>().is_ok(), "{}", file);

        let back = json_as_tsv(&written(TableFormat::Json, &table, None)).unwrap();
        let back = Table::parse(back.as_bytes()).unwrap();
        prop_assert_eq!([back.text(0, 0), back.text(0, 1)], ["1.000000000000000001", &name]);
    }
}

#[test]
fn each_kind_of_table_is_a_graph_in_graphml_and_geojson() {
    let sizes = [[4, 3], [4, 3], [4, 3], [4, 3], [4, 3], [4, 3], [4, 3], [6, 5], [4, 2]];
    for (text, [nodes, edges]) in TABLES.into_iter().zip(sizes) {
        let file = written(TableFormat::GraphMl, &table(text), Some(source(&path(), None)));
        let graph = read::stream(file.as_bytes(), "written").unwrap().graph;
        assert_eq!([graph.vertex_count(), graph.edge_count()], [nodes, edges], "{file}");
        assert_eq!(features(&path(), text).len(), nodes + edges, "{text}");
    }
}

#[test]
fn features_carry_their_rows() {
    let clusters = features(&path(), TABLES[0]);
    assert_eq!(clusters[1]["geometry"], json!({ "type": "Point", "coordinates": [8.6, 47.1] }));
    assert_eq!(clusters[3]["geometry"], Value::Null);
    assert_eq!(
        clusters[2]["properties"],
        json!({ "vertex": "2", "cluster": "3", "parent": "3", "distance": 1 })
    );
    assert_eq!(
        clusters[5]["properties"],
        json!({ "source": "1", "target": "2", "length": 1, "cut": 1 })
    );

    let layered = &features(&path(), TABLES[2])[2]["properties"];
    assert_eq!([&layered["cluster_0"], &layered["cluster_1"]], [&Value::Null, &json!("1")]);
    let arcs = features(&Graph::from_arcs(4, [(1, 2, 1), (2, 1, 1)]).unwrap(), TABLES[1]);
    assert_eq!([4, 5].map(|arc| &arcs[arc]["properties"]["backward"]), [1, 0]);
}

#[test]
fn a_partition_numbers_clusters_from_zero() {
    let partition = |text| written(TableFormat::Metis, &table(text), None);
    assert_eq!([TABLES[0], TABLES[1]].map(partition), ["0\n0\n1\n1\n", "1\n1\n0\n2\n"]);
}
