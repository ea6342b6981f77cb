//! The clusters in a table, with what the table alone tells about each.

use std::collections::HashMap;

use crate::table::Kind;
use crate::{ShowError, Table};

/// The clusters of one layer.
pub struct Layer<'a> {
    pub number: u32,
    pub clusters: Vec<Cluster<'a>>,
    /// Each row of the layer, with the place of its cluster.
    pub members: Vec<(usize, u32)>,
}

pub struct Cluster<'a> {
    /// The id of its centre, or its place in an order.
    pub name: &'a str,
    pub size: usize,
    /// The greatest distance from the centre, if it has one.
    pub radius: Option<f64>,
}

pub fn layers(table: &Table) -> Result<Vec<Layer<'_>>, ShowError> {
    let names = Vec::from_iter(table.texts("cluster")?);
    let distances =
        (table.kind() != Kind::Ordered).then(|| table.numbers("distance")).transpose()?;
    let layers = table.layers()?.into_iter().map(|(number, rows)| {
        let (mut places, mut clusters) = (HashMap::new(), Vec::new());
        let members = rows.into_iter().map(|row| {
            let place = *places.entry(names[row]).or_insert_with(|| {
                clusters.push(Cluster { name: names[row], size: 0, radius: None });
                clusters.len() - 1
            });
            let Cluster { size, radius, .. } = &mut clusters[place];
            *size += 1;
            *radius = distances.as_ref().map(|all| all[row].max(radius.unwrap_or(0.0)));
            (row, place as u32)
        });
        let members = members.collect();
        Layer { number, clusters, members }
    });
    Ok(layers.collect())
}
