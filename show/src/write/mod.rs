//! A result in the formats of other programs.

mod geojson;
mod graphml;
mod json;
mod network;
mod spreadsheet;

use std::collections::BTreeSet;
use std::io::Write;

use self::network::Network;
use crate::table::Kind;
use crate::{ShowError, Source, Table};
pub use json::json_as_tsv;
pub use spreadsheet::unguarded;

/// A format for a result, besides the tab-separated one that it comes in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableFormat {
    /// Comma-separated, and safe to open in a spreadsheet.
    Csv,
    /// An array with an object for each row.
    Json,
    /// The graph, with the result as attributes.
    GraphMl,
    /// Points and lines on the globe, with the result as properties.
    GeoJson,
    /// The number of each vertex's cluster, one a line.
    Metis,
}

impl TableFormat {
    /// Whether it holds the graph as well as the result.
    pub fn needs_graph(self) -> bool {
        matches!(self, Self::GraphMl | Self::GeoJson)
    }

    /// Refuses, before any work, a `command` whose result this format cannot hold.
    pub fn check_command(self, command: &str) -> Result<(), ShowError> {
        match self {
            Self::Metis if command != "decompose" => Err(ShowError::NoPartition),
            Self::GraphMl | Self::GeoJson if command == "measure" => Err(ShowError::NoNetwork),
            _ => Ok(()),
        }
    }

    /// Refuses, before any work, a graph that this format cannot hold.
    pub fn check_source(self, source: Option<Source<'_>>) -> Result<(), ShowError> {
        match (self, source) {
            (_, None) if self.needs_graph() => Err(ShowError::NoGraph),
            (Self::GraphMl, Some(source)) => graphml::check_ids(source.graph),
            (Self::GeoJson, Some(source)) if !source.is_geographic() => {
                Err(ShowError::NotGeographic)
            }
            _ => Ok(()),
        }
    }

    /// Writes `table`, which is a result on `source`.
    pub fn write(
        self,
        table: &Table,
        source: Option<Source<'_>>,
        sink: &mut dyn Write,
    ) -> Result<(), ShowError> {
        self.check_source(source)?;
        let network = || Network::of(table, source.ok_or(ShowError::NoGraph)?);
        match self {
            Self::Csv => spreadsheet::write(table, sink)?,
            Self::Json => json::write(table, sink)?,
            Self::GraphMl => graphml::write(&network()?, sink)?,
            Self::GeoJson => geojson::write(&network()?, sink)?,
            Self::Metis => partition(table, sink)?,
        }
        Ok(())
    }
}

/// Writes a graph alone as GraphML, with its lengths and coordinates.
pub fn graphml(source: Source<'_>, sink: &mut dyn Write) -> Result<(), ShowError> {
    graphml::check_ids(source.graph)?;
    Ok(graphml::write(&Network::plain(source), sink)?)
}

/// Clusters are numbered from 0 in the order of their centres, unless they have numbers already.
fn partition(table: &Table, sink: &mut dyn Write) -> Result<(), ShowError> {
    let clusters = match table.kind() {
        Kind::Clusters => table.rows_named("cluster", "vertex")?,
        Kind::Ordered => table.counts("cluster")?.into_iter().map(|place| place as usize).collect(),
        _ => return Err(ShowError::NoPartition),
    };
    let sorted = Vec::from_iter(BTreeSet::from_iter(&clusters));
    for cluster in &clusters {
        writeln!(sink, "{}", sorted.partition_point(|&other| other < cluster))?;
    }
    Ok(())
}
