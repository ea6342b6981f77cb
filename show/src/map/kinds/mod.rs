//! A painter for each kind of table.

mod clusters;
mod edges;
mod separator;
mod values;

pub use clusters::{clusters, ordered};
pub use edges::{subgraph, tree};
pub use separator::separator;
pub use values::{distances, embedding};

use super::Subject;
use crate::ShowError;
use crate::text::figure;

impl Subject<'_> {
    /// The place, among a map's points, of each vertex in a column.
    fn vertices(&self, column: &str) -> Result<Vec<usize>, ShowError> {
        let vertices = self.table.vertices(column, self.source.graph)?;
        Ok(vertices.into_iter().map(|vertex| vertex.index()).collect())
    }

    /// These `words` and then the report's number under `key`, or nothing if it has none.
    fn phrase(&self, words: &str, key: &str) -> String {
        let number = self.report[key].as_f64();
        number.map(|number| format!("{words} {}", figure(number))).unwrap_or_default()
    }
}
