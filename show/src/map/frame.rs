//! How large a map's panels are drawn, and with how fine a line. All is in pixels.

use super::Map;
use crate::layout::{Bounds, Point};

/// The room for a lone panel, and for several together.
const ROOM: [Point; 2] = [[1140.0, 960.0], [1500.0, 1200.0]];
/// A small graph is not blown up until its edges are longer than this.
const MAX_SPACING: f64 = 90.0;

/// The usual line is this share of the usual edge's length wide, within these limits.
const WIDTH_BY_SPACING: f64 = 0.15;
const WIDTHS: [f64; 2] = [0.6, 2.4];
/// Lines get thinner, down to this, where they would cover more than this share of a panel.
const THINNEST: f64 = 0.35;
const MAX_COVER: f64 = 0.2;

/// With more edges in all panels, ends are moved to a grid of about so many points. Edges that then
/// coincide are drawn once, which bounds the size of the file.
const MAX_EXACT_EDGES: usize = 500_000;
const GRID_POINTS: f64 = 200_000.0;
/// An edge over so many steps of that grid seldom coincides with another.
const LONG_EDGE_STEPS: f64 = 3.0;
/// Long edges are thinned out to this many, and until they cross each pixel about this often.
const MAX_LONG_EDGES: f64 = 200_000.0;
const MAX_CROSSINGS: f64 = 12.0;

/// Areas get a wash unless there are so many edges that it would not show...
const MAX_WASHED_EDGES: usize = 150_000;
/// ...or edges are so much longer than the gaps between vertices that areas overlap.
const MAX_WASHED_REACH: f64 = 1.6;
/// A wash spreads over so many gaps between vertices, but no further than this.
const WASH_IN_GAPS: f64 = 1.5;
const MAX_WASH: f64 = 44.0;

pub struct Frame {
    pub columns: usize,
    /// Of one panel.
    pub size: Point,
    /// Pixels for each unit of the map.
    pub scale: f64,
    bounds: Bounds,
    /// The length of the usual edge.
    pub spacing: f64,
    /// The width of the usual line.
    pub width: f64,
    /// The step of the grid, if there is one.
    grain: Option<f64>,
    /// Of so many long edges, one is drawn.
    pub stride: usize,
    /// The width of the wash around an area, if there is one.
    pub wash: Option<f64>,
}

impl Frame {
    pub fn of(map: &Map) -> Self {
        let (bounds, panels) = (Bounds::of(&map.points), map.panels.len().max(1));
        let (room, spacing) = (ROOM[usize::from(panels > 1)], map.spacing());
        let fit = |columns: usize| {
            let shares = [columns, panels.div_ceil(columns)];
            let [x, y] = [0, 1].map(|axis| room[axis] / shares[axis] as f64 / bounds.size()[axis]);
            x.min(y)
        };
        let columns = (1..=panels).max_by(|&one, &other| fit(one).total_cmp(&fit(other)));
        let columns = columns.unwrap_or(1);
        let scale = fit(columns).min(MAX_SPACING / spacing);
        let (size, spacing) = (bounds.size().map(|side| side * scale), spacing * scale);
        let area = size[0].max(spacing) * size[1].max(spacing);

        let edges = map.edges.len() * panels;
        let grain = (edges > MAX_EXACT_EDGES).then(|| (area * panels as f64 / GRID_POINTS).sqrt());
        let lengths = || map.lengths().map(|length| length * scale);
        let long = lengths().filter(|&length| is_long(length, grain)).count() * panels;
        let ink: f64 = lengths().sum();
        let excess = (long as f64 / MAX_LONG_EDGES).max(ink / area / MAX_CROSSINGS);
        let stride = excess.ceil().max(1.0);

        let gap = (area / map.points.len() as f64).sqrt();
        let reach = ink / map.edges.len().max(1) as f64 / gap;
        let width = (WIDTH_BY_SPACING * spacing.midpoint(gap)).clamp(WIDTHS[0], WIDTHS[1]);
        let thinnest = if reach > MAX_WASHED_REACH { THINNEST } else { grain.unwrap_or(WIDTHS[0]) };
        let width = width.min(MAX_COVER * area * stride / ink).max(thinnest);
        let is_washed = edges <= MAX_WASHED_EDGES && reach <= MAX_WASHED_REACH;
        let wash = is_washed.then(|| (WASH_IN_GAPS * gap).min(MAX_WASH));
        Self { columns, size, scale, bounds, spacing, width, grain, stride: stride as usize, wash }
    }

    /// Where a point of the map is, from the top left corner of its panel.
    pub fn place(&self, [x, y]: Point) -> Point {
        let place = [x - self.bounds.low[0], self.bounds.high[1] - y].map(|far| far * self.scale);
        self.grain.map_or(place, |grain| place.map(|far| (far / grain).round() * grain))
    }

    /// Whether to draw the edge with this `number` and `length`.
    pub fn shows(&self, number: usize, length: f64) -> bool {
        number.is_multiple_of(self.stride) || !is_long(length, self.grain)
    }
}

fn is_long(length: f64, grain: Option<f64>) -> bool {
    length > LONG_EDGE_STEPS * grain.unwrap_or(WIDTHS[1])
}
