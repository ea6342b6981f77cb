//! Draws a map: its heading, its panels and its legend.

use std::collections::BTreeMap;

use super::legend::{self, Legend};
use super::{Depth, Frame, Map, Panel, Pen, trails};
use crate::layout::{Point, distance};
use crate::scene::{Anchor, Colour, Lettering, Scene, Spot, Trails};

const MARGIN: f64 = 30.0;
const MIN_WIDTH: f64 = 700.0;
const TITLE_SIZE: f64 = 22.0;
const HEADING_HEIGHT: f64 = 72.0;
const CAPTION_SIZE: f64 = 15.0;
const NAME_SIZE: f64 = 13.0;
/// Around each panel, for washes, dots and names.
const PADDING: f64 = 24.0;

/// Every vertex gets a dot if the usual edge is so many pixels long, and its name if there are so few.
const DOTTED_SPACING: f64 = 13.0;
const MAX_NAMED: usize = 60;
/// A dot is so many lines wide, and at least so many pixels.
const DOT: [f64; 2] = [2.4, 1.8];

/// A wash is laid at these shares of its width in turn, so that the nearer area ends up on top.
const COATS: [f64; 3] = [1.0, 0.55, 0.25];

impl Map {
    pub fn draw(&self) -> Scene {
        let frame = Frame::of(self);
        let caption = Lettering::new(CAPTION_SIZE, Colour::INK).anchored(Anchor::Middle);
        let widest = self.panels.iter().map(|p| caption.width(&p.caption)).fold(0.0, f64::max);
        let caption_height = if widest > 0.0 { 1.5 * CAPTION_SIZE } else { 0.0 };
        let cell = [frame.size[0].max(widest), frame.size[1] + caption_height];
        let cell = cell.map(|side| side + 2.0 * PADDING);
        let rows = self.panels.len().div_ceil(frame.columns);
        let (across, down) = (cell[0] * frame.columns as f64, cell[1] * rows as f64);

        let mut note = self.note();
        if frame.stride > 1 {
            note += &format!("  ·  one in {} long edges drawn", frame.stride);
        }
        let heading = Scene::heading_width(&self.title, &note, TITLE_SIZE).min(2.0 * MIN_WIDTH);
        let width = (across - 2.0 * PADDING).max(MIN_WIDTH).max(heading) + 2.0 * MARGIN;
        let metres = self.metres.map(|metres| metres / frame.scale);
        let legend = Legend::new(&self.legend, metres, width - 2.0 * MARGIN);
        let height = HEADING_HEIGHT + down + legend.height() + MARGIN / 2.0;

        let mut scene = Scene::new([width.ceil() as u32, height.ceil() as u32]);
        scene.heading(&self.title, &note, MARGIN, TITLE_SIZE);
        for (place, panel) in self.panels.iter().enumerate() {
            let middle = (width - across) / 2.0 + cell[0] * ((place % frame.columns) as f64 + 0.5);
            let top = HEADING_HEIGHT + cell[1] * (place / frame.columns) as f64 + PADDING;
            let corner = [middle - frame.size[0] / 2.0, top + caption_height];
            self.draw_panel(panel, &frame, corner, &mut scene);
            if widest > 0.0 {
                scene.text(&panel.caption, [middle, top + CAPTION_SIZE / 3.0], caption);
            }
        }
        legend.draw([MARGIN, HEADING_HEIGHT + down], &mut scene);
        scene
    }

    fn draw_panel(&self, panel: &Panel, frame: &Frame, [left, top]: Point, scene: &mut Scene) {
        let points = self.points.iter().map(|&point| frame.place(point));
        let points = Vec::from_iter(points.map(|[x, y]| [left + x, top + y]));
        let (mut lines, mut dots) = (Segments::default(), Segments::default());
        let mut needs_dot = vec![true; points.len()];
        for (number, (&ends, &pen)) in self.edges.iter().zip(&panel.edges).enumerate() {
            if frame.shows(number, distance(points[ends[0]], points[ends[1]])) {
                lines.add(pen, ends.map(|end| points[end]));
            }
            for end in ends {
                let dot = panel.dots[end];
                let covers = dot == pen || dot.depth == pen.depth && dot.depth != Depth::Ground;
                needs_dot[end] &= !covers || frame.spacing >= DOTTED_SPACING;
            }
        }
        for ((&point, &pen), needs_dot) in points.iter().zip(&panel.dots).zip(needs_dot) {
            if needs_dot {
                dots.add(pen, [point; 2]);
            }
        }

        let (lines, dots) = (lines.joined(), dots.joined());
        for coat in frame.wash.into_iter().flat_map(|wash| COATS.map(|share| share * wash)) {
            let lone = dots.iter().filter(|_| frame.spacing < DOTTED_SPACING);
            for (pen, trails) in lines.iter().chain(lone).filter(|(p, _)| p.depth == Depth::Zone) {
                scene.trails(trails, pen.wash(), coat);
            }
        }
        let width = |pen: &Pen| frame.width * f64::from(pen.weight) / 10.0;
        lines.iter().for_each(|(pen, trails)| scene.trails(trails, pen.colour, width(pen)));
        for (pen, trails) in &dots {
            match pen.depth {
                Depth::Marker => legend::rings(trails, *pen, frame.width, scene),
                _ => scene.trails(
                    trails,
                    pen.colour,
                    width(pen).max(DOT[0] * frame.width).max(DOT[1]),
                ),
            }
        }
        if self.names.len() * self.panels.len() <= MAX_NAMED {
            let style = Lettering::new(NAME_SIZE, Colour::INK).anchored(Anchor::Middle);
            for (name, [x, y]) in self.names.iter().zip(points) {
                scene.text(&style.shortened(name, 4.0 * MARGIN), [x, y - 0.7 * NAME_SIZE], style);
            }
        }
    }
}

/// What each pen has to draw.
#[derive(Default)]
struct Segments(BTreeMap<Pen, Vec<[Spot; 2]>>);

impl Segments {
    fn add(&mut self, pen: Pen, ends: [Point; 2]) {
        self.0.entry(pen).or_default().push(ends.map(Spot::at));
    }

    fn joined(self) -> Vec<(Pen, Trails)> {
        self.0.into_iter().map(|(pen, segments)| (pen, trails::join(segments).into())).collect()
    }
}
