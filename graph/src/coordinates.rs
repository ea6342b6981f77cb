//! Where the vertices of a graph lie.

use crate::Rank;

/// A point for each vertex whose place is known.
#[derive(Clone, Debug, PartialEq)]
pub struct Coordinates {
    points: Box<[Option<[f64; 2]>]>,
    is_geographic: bool,
}

impl Coordinates {
    /// Points in the plane, by rank, with y growing upward. One that is not finite is unknown.
    pub fn planar(points: impl IntoIterator<Item = impl Into<Option<[f64; 2]>>>) -> Self {
        let is_finite = |point: &[f64; 2]| point.iter().all(|value| value.is_finite());
        let points = points.into_iter().map(|point| point.into().filter(is_finite)).collect();
        Self { points, is_geographic: false }
    }

    /// Longitudes and latitudes in degrees, by rank. If one is out of range, all are planar.
    pub fn geographic(points: impl IntoIterator<Item = impl Into<Option<[f64; 2]>>>) -> Self {
        let Self { points, .. } = Self::planar(points);
        let is_on_earth = |[x, y]: &[f64; 2]| x.abs() <= 180.0 && y.abs() <= 90.0;
        Self { is_geographic: points.iter().flatten().all(is_on_earth), points }
    }

    /// The place of `vertex`, if it is known: x or longitude, then y or latitude.
    #[inline]
    pub fn get(&self, vertex: Rank) -> Option<[f64; 2]> {
        *self.points.get(vertex.index())?
    }

    /// Whether the points are longitudes and latitudes.
    pub fn is_geographic(&self) -> bool {
        self.is_geographic
    }
}
