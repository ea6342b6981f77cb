//! Checks clusters: of a partition, in an order, or in layers.

use std::collections::HashSet;

use lowdiam_algorithms::check::directed::DirectedRow;
use lowdiam_algorithms::check::layers::LayerRow;
use lowdiam_algorithms::check::{self, layers};
use lowdiam_graph::{Graph, Rank, read};

use super::Claims;
use crate::failure::Failure;
use crate::table::Table;
use crate::text::counted;

pub fn partition(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let rows = table.clusters(graph)?;
    let diameter = claims.diameter.map(|diameter| graph.scale().floor(diameter));
    let found =
        check::decomposition(graph, &rows, diameter).map_err(|cause| table.reject(cause))?;
    if let Some(path) = &claims.terminals {
        let terminals: HashSet<Rank> = read::vertex_list(path, graph)?.into_iter().collect();
        if let Some(row) = rows.iter().find(|row| !terminals.contains(&row.cluster)) {
            return Err(
                table.reject(format!("the centre {} is no terminal", graph.id(row.cluster)))
            );
        }
    }
    Ok(format!(
        "{} in {}{}, each connected and of diameter at most {}; {} cut",
        counted(rows.len(), "vertex"),
        counted(found.clusters, "cluster"),
        if claims.terminals.is_some() { " around terminals" } else { "" },
        graph.scale().display(found.proven_diameter),
        counted(found.cut_edges, "edge"),
    ))
}

pub fn ordered(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let rows = table.rows(graph, |row| {
        Ok(DirectedRow {
            vertex: row.vertex("vertex")?,
            cluster: row.parse("cluster")?,
            marked: row.flag("marked")?,
        })
    })?;
    let [diameter, separation] =
        [claims.diameter, claims.separation].map(|bound| Some(graph.scale().floor(bound?)));
    let found = check::directed::decomposition(graph, &rows, diameter, separation)
        .map_err(|cause| table.reject(cause))?;
    let marked = counted(found.marked, "vertex");
    let apart =
        claims.separation.map(|apart| format!("; separated by {apart} with {marked} marked"));
    Ok(format!(
        "{} in {}, each strongly connected and of weak diameter at most {}; {}{}",
        counted(rows.len(), "vertex"),
        counted(found.clusters, "cluster"),
        graph.scale().display(found.proven_diameter),
        counted(found.backward_arcs, "backward arc"),
        apart.unwrap_or_default(),
    ))
}

pub fn layers(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let rows = table.rows(graph, |row| {
        Ok(LayerRow {
            layer: row.parse("layer")?,
            vertex: row.vertex("vertex")?,
            cluster: row.vertex("cluster")?,
            parent: row.vertex("parent")?,
            distance: row.length("distance")?,
        })
    })?;
    let scale = graph.scale();
    let (found, promise) = match (claims.separation, claims.radius) {
        (Some(apart), None) => {
            let holds_all = claims.all || rows.iter().any(|row| row.layer > 0);
            let found = layers::separated(graph, &rows, scale.floor(apart), holds_all);
            (found, format!("those of one layer are more than {apart} apart"))
        }
        (None, Some(radius)) => {
            let found = layers::cover(graph, &rows, scale.floor(radius));
            (found, format!("each ball of radius {radius} lies in one"))
        }
        _ => {
            let cause = "layers are checked against either --separation or --radius";
            return Err(Failure::Usage(cause.to_owned()));
        }
    };
    let found = found.map_err(|cause| table.reject(cause))?;
    Ok(format!(
        "{} in {} and {}, each connected and of radius at most {}; {promise}",
        counted(found.clustered, "vertex"),
        counted(found.layers, "layer"),
        counted(found.clusters, "cluster"),
        scale.display(found.radius),
    ))
}
