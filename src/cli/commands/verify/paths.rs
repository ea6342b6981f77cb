//! Checks shortest paths and separators.

use lowdiam_algorithms::check::{self, SeparatorRow};
use lowdiam_coordinator::Task;
use lowdiam_graph::Graph;

use super::Claims;
use crate::failure::Failure;
use crate::table::Table;
use crate::text::{count, counted};

pub fn distances(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let rows = table.distances(graph)?;
    let rank = |id: &str| {
        graph
            .rank_of(id)
            .ok_or_else(|| Failure::Usage(format!("--source: the graph has no vertex `{id}`")))
    };
    let source = claims.source.as_deref().map(rank).transpose()?;
    let found = check::distances(graph, &rows, source).map_err(|cause| table.reject(cause))?;
    let (source, reached) = (graph.id(found.source), count(found.reached));
    Ok(format!("shortest paths from {source} to {reached} of {}", counted(rows.len(), "vertex")))
}

pub fn separator(claims: &Claims, graph: &Graph, table: &mut Table) -> Result<String, Failure> {
    let missing = || Failure::Usage("a separator is checked against --diameter".to_owned());
    let diameter = claims.diameter.ok_or_else(missing)?;
    let rows = table.rows(graph, |row| {
        Ok(SeparatorRow {
            vertex: row.vertex("vertex")?,
            path: row.parse("path")?,
            on_path: row.flag("on_path")?,
        })
    })?;
    let unchecked =
        if claims.epsilon.is_none() { " (give --epsilon to bound the balls)" } else { "" };
    let ball_radius = claims.epsilon.map(|epsilon| Task::ball_radius(graph, diameter, epsilon));
    let found = check::separator(graph, &rows, graph.scale().floor(diameter), ball_radius)
        .map_err(|cause| table.reject(cause))?;
    Ok(format!(
        "{} with balls of radius {} remove {}; no vertex left has over 7/8 of the graph within \
         {diameter}{unchecked}",
        counted(found.paths, "shortest path"),
        graph.scale().display(found.ball_radius),
        counted(found.removed, "vertex"),
    ))
}
