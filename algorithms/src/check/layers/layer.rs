//! One layer: some of the vertices, in connected clusters.

use lowdiam_graph::{Graph, Length, Rank};

use super::{LayerRow, LayerViolation};
use crate::check::violation::name;
use crate::check::{ClusterRow, decomposition, rows};

/// A layer whose trees are valid.
pub struct Layer {
    pub number: u32,
    rows: Vec<Option<LayerRow>>,
}

impl Layer {
    /// With each vertex that it leaves out as a cluster of its own, a layer is a decomposition.
    pub fn new(graph: &Graph, number: u32, rows: &[LayerRow]) -> Result<Self, LayerViolation> {
        let in_layer = |cause| LayerViolation::Trees { layer: number, cause: Box::new(cause) };
        let by_rank = rows::at_most_once(graph, rows, |row| row.vertex).map_err(in_layer)?;
        for row in rows {
            for other in [row.cluster, row.parent] {
                rows::known(graph, other).map_err(in_layer)?;
                if by_rank[other.index()].is_none() {
                    let (vertex, other) = (name(graph, row.vertex), name(graph, other));
                    return Err(LayerViolation::LeadsOutside { layer: number, vertex, other });
                }
            }
        }
        let row = |vertex: Rank| match by_rank[vertex.index()] {
            Some(LayerRow { cluster, parent, distance, .. }) => {
                ClusterRow { vertex, cluster, parent, distance }
            }
            None => ClusterRow { vertex, cluster: vertex, parent: vertex, distance: Length::ZERO },
        };
        decomposition(graph, &Vec::from_iter(graph.ranks().map(row)), None).map_err(in_layer)?;
        Ok(Self { number, rows: by_rank })
    }

    pub fn cluster(&self, vertex: Rank) -> Option<Rank> {
        self.rows[vertex.index()].map(|row| row.cluster)
    }
}
