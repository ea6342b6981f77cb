//! Checks trees, spanners and embeddings.

use lowdiam_algorithms::check::embedding::PointRow;
use lowdiam_algorithms::check::metric::{SpannerRow, TreeRow};
use lowdiam_algorithms::{check, metric};
use lowdiam_graph::Graph;

use super::Claims;
use crate::failure::Failure;
use crate::table::Table;
use crate::text::{count, counted, figure};

pub fn tree(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let rows = table.rows(graph, |row| {
        Ok(TreeRow {
            node: row.parse("node")?,
            parent: row.parse("parent")?,
            length: row.length("length")?,
            vertex: row.optional_vertex("vertex")?,
        })
    })?;
    let found = check::metric::tree(graph, &rows).map_err(|cause| table.reject(cause))?;
    if claims.minimum {
        check::metric::minimum(graph, &rows).map_err(|cause| table.reject(cause))?;
    }
    let tree = metric::Tree::from_rows(graph, &rows).map_err(|cause| table.reject(cause))?;
    let stretch = metric::Stretch::of_tree(graph, &tree);
    let kind = match found.inner_nodes {
        0 if claims.minimum => "of minimum length".to_owned(),
        0 => "of the graph's edges".to_owned(),
        nodes => format!("with {}", counted(nodes, "inner node")),
    };
    Ok(format!(
        "{} {kind}, one for each component; no distance is shortened; edges stretch by {} on \
         average and {} at worst",
        counted(found.trees, "tree"),
        figure(stretch.mean),
        figure(stretch.worst),
    ))
}

pub fn spanner(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let rows = table.rows(graph, |row| {
        Ok(SpannerRow {
            source: row.vertex("source")?,
            target: row.vertex("target")?,
            length: row.length("length")?,
        })
    })?;
    let found = check::metric::spanner(graph, &rows, claims.stretch)
        .map_err(|cause| table.reject(cause))?;
    let promise = match claims.stretch {
        Some(stretch) => format!("no distance grows by more than a factor of {stretch}"),
        None => "no component comes apart (give --stretch to bound distances)".to_owned(),
    };
    Ok(format!("{} of {}; {promise}", count(found.edges), counted(graph.edge_count(), "edge")))
}

pub fn embedding(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let is_axis =
        |name: &&str| name.strip_prefix(['x', 'X']).is_some_and(|n| n.parse::<u32>().is_ok());
    let axes: Vec<String> = table.columns().filter(is_axis).map(str::to_owned).collect();
    let rows = table.rows(graph, |row| {
        let coordinates = axes.iter().map(|axis| row.parse(axis)).collect::<Result<_, _>>()?;
        Ok(PointRow { vertex: row.vertex("vertex")?, coordinates })
    })?;
    let distortion = claims.distortion.map(|bound| bound.to_f64());
    check::embedding::embedding(graph, &rows, distortion).map_err(|cause| table.reject(cause))?;
    let promise = match claims.distortion {
        Some(bound) => format!("none shrinks by more than a factor of {bound}"),
        None => "none vanishes (give --distortion to bound how they shrink)".to_owned(),
    };
    Ok(format!(
        "{} in {}; no distance is expanded, and {promise}",
        counted(rows.len(), "vertex"),
        counted(axes.len(), "dimension"),
    ))
}
