//! Sparse stress, from Ortmann, Klimenta and Brandes, *A Sparse Stress Model*. It unfolds the
//! detail that a projection flattens.

use super::component::Component;
use super::pivots::Pivots;
use super::{Point, distance};

/// Moves each vertex in turn to where its neighbours and the pivots would have it, `sweeps` times.
pub fn lower(component: &Component, pivots: &Pivots, points: &mut [Point], sweeps: usize) {
    // A pivot speaks for those of its region that are nearer to it than to the vertex.
    let weight = |(pivot, &far): (usize, &f32)| {
        if far > 0.0 { pivots.near(pivot, far / 2.0) as f32 / (far * far) } else { 0.0 }
    };
    let weights = Vec::from_iter(pivots.rows().flat_map(|row| row.iter().enumerate().map(weight)));
    // An edge speaks for all that is nearer than any pivot. Else the drawing frays where they are far.
    let stiffness = (points.len() as f32 / pivots.vertices.len() as f32).sqrt().sqrt();
    for _ in 0..sweeps {
        let rows = pivots.rows().zip(weights.chunks_exact(pivots.vertices.len()));
        for (vertex, (distances, weights)) in rows.enumerate() {
            let mut vote = Vote { at: points[vertex], sum: [0.0; 2], weight: 0.0 };
            for &(neighbour, length) in component.edges(vertex) {
                vote.add(points[neighbour as usize], length, stiffness / (length * length));
            }
            for pivot in 0..distances.len() {
                vote.add(points[pivots.vertices[pivot]], distances[pivot], weights[pivot]);
            }
            if vote.weight > 0.0 {
                points[vertex] = vote.sum.map(|sum| sum / vote.weight);
            }
        }
    }
}

/// A weighted mean of the places that others wish for a vertex.
struct Vote {
    at: Point,
    sum: Point,
    weight: f64,
}

impl Vote {
    /// The `other` wishes it in the same direction, but this `far` away.
    #[inline]
    fn add(&mut self, other: Point, far: f32, weight: f32) {
        let stretch = f64::from(far) / (distance(self.at, other) + 1e-9);
        let weight = f64::from(weight);
        self.sum[0] += weight * (other[0] + stretch * (self.at[0] - other[0]));
        self.sum[1] += weight * (other[1] + stretch * (self.at[1] - other[1]));
        self.weight += weight;
    }
}
