//! A few vertices far from each other, whose distances stand in for those of all pairs.

use super::component::Component;

pub struct Pivots {
    pub vertices: Vec<usize>,
    /// For each vertex in turn, its distance to each pivot.
    distances: Vec<f32>,
    /// For each pivot, the distances of the vertices to which it is the nearest, in order.
    regions: Vec<Vec<f32>>,
}

impl Pivots {
    /// Picks up to `count` pivots, each as far as can be from those before it.
    pub fn spread_over(component: &Component, count: usize) -> Self {
        let size = component.vertices.len();
        let count = count.min(size);
        let (mut vertices, mut distances) = (Vec::new(), vec![0.0; size * count]);
        let mut nearest = vec![(f32::INFINITY, 0); size];
        // The last vertex of a breadth-first search is at the rim.
        let mut next = size - 1;
        for pivot in 0..count {
            vertices.push(next);
            let mut farthest = 0.0;
            for (vertex, far) in component.distances(next).into_iter().enumerate() {
                distances[vertex * count + pivot] = far;
                if far < nearest[vertex].0 {
                    nearest[vertex] = (far, pivot);
                }
                if nearest[vertex].0 > farthest {
                    (farthest, next) = (nearest[vertex].0, vertex);
                }
            }
        }
        let mut regions = vec![Vec::new(); count];
        nearest.into_iter().for_each(|(far, pivot)| regions[pivot].push(far));
        regions.iter_mut().for_each(|region| region.sort_unstable_by_key(|far| far.to_bits()));
        Self { vertices, distances, regions }
    }

    /// For each vertex, its distance to each pivot.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f32]> {
        self.distances.chunks_exact(self.vertices.len())
    }

    /// How many vertices of a pivot's region are within `radius` of it.
    pub fn near(&self, pivot: usize, radius: f32) -> usize {
        self.regions[pivot].partition_point(|&far| far <= radius)
    }
}
