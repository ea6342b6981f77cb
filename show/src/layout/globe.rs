//! Mercator's projection, which keeps angles and is the one that people know from street maps.

use super::{Bounds, Point};

/// Along the equator.
const METRES_PER_DEGREE: f64 = 111_319.5;
/// The projection puts the poles infinitely far away.
const MAX_LATITUDE: f64 = 85.0;
/// A scale bar is shown only if the scale varies by less than this factor over the map.
const MAX_DISTORTION: f64 = 1.25;

/// Projects longitudes and latitudes, and returns the metres in a unit if a scale bar would be fair.
pub fn project(places: &mut [Option<Point>]) -> Option<f64> {
    let known = Vec::from_iter(places.iter().flatten().copied());
    let eastward = |[x, y]: Point| [x.rem_euclid(360.0), y];
    let bounds = Bounds::of(&known);
    let across_date_line = Bounds::of(&Vec::from_iter(known.into_iter().map(eastward)));
    // Fiji is whole only if the map goes on past 180°. The world stays as it is usually shown.
    let is_on_date_line = across_date_line.size()[0] < bounds.size()[0].min(360.0) * 0.7;

    let radians = |latitude: f64| latitude.clamp(-MAX_LATITUDE, MAX_LATITUDE).to_radians();
    for place in places.iter_mut().flatten() {
        let [x, y] = if is_on_date_line { eastward(*place) } else { *place };
        *place = [x, libm::asinh(libm::tan(radians(y))).to_degrees()];
    }
    let (south, north) = (bounds.low[1], bounds.high[1]);
    let shrinkage = |latitude| libm::cos(radians(latitude));
    let least = shrinkage(south).min(shrinkage(north));
    let is_even = shrinkage(0_f64.clamp(south, north)) < MAX_DISTORTION * least;
    is_even.then(|| METRES_PER_DEGREE * shrinkage(south.midpoint(north)))
}
