//! The rows below a map: what its pens mean, and a scale bar.

use super::{Depth, Key, Pen};
use crate::layout::Point;
use crate::scene::{Anchor, Colour, Lettering, Scene, Spot, Trails};
use crate::text::figure;

const ROW_HEIGHT: f64 = 26.0;
const LETTERING: Lettering = Lettering::new(14.0, Colour::INK);
/// The width of the usual line, here.
const LINE: f64 = 2.0;
/// A key's sample is so long for each pen, and at least so long in all.
const SAMPLE: [f64; 2] = [11.0, 24.0];
/// After a sample, and after its label.
const GAPS: [f64; 2] = [9.0, 26.0];
/// The longest scale bar, and the room that it takes with its label.
const BAR: f64 = 130.0;
const BAR_ROOM: f64 = 210.0;

pub struct Legend<'a> {
    /// Each with its place, from the top left.
    keys: Vec<(&'a Key, Point)>,
    /// In a pixel.
    metres: Option<f64>,
    width: f64,
}

impl<'a> Legend<'a> {
    pub fn new(keys: &'a [Key], metres: Option<f64>, width: f64) -> Self {
        let room = width - metres.map_or(0.0, |_| BAR_ROOM);
        let mut next = [0.0, ROW_HEIGHT / 2.0];
        let keys = keys.iter().map(|key| {
            let length = sample_length(key) + GAPS[0] + LETTERING.width(&key.label);
            let at = if next[0] + length > room { [0.0, next[1] + ROW_HEIGHT] } else { next };
            next = [at[0] + length + GAPS[1], at[1]];
            (key, at)
        });
        Self { keys: keys.collect(), metres, width }
    }

    pub fn height(&self) -> f64 {
        self.keys.last().map_or(0.0, |(_, [_, y])| y + ROW_HEIGHT / 2.0)
    }

    pub fn draw(&self, [left, top]: Point, scene: &mut Scene) {
        let baseline = |y: f64| y + 0.36 * LETTERING.size;
        for &(key, [x, y]) in &self.keys {
            let (x, y) = (left + x, top + y);
            let step = sample_length(key) / key.pens.len() as f64;
            for (place, &pen) in key.pens.iter().enumerate() {
                sample(pen, [x + step * place as f64, y], step, scene);
            }
            scene.text(&key.label, [x + sample_length(key) + GAPS[0], baseline(y)], LETTERING);
        }
        if let Some(per_pixel) = self.metres {
            let power = libm::exp10(libm::log10(BAR * per_pixel).floor());
            let round = [5.0, 2.0].map(|digit| digit * power);
            let metres = round.into_iter().find(|&m| m <= BAR * per_pixel).unwrap_or(power);
            let (right, y) = (left + self.width, top + ROW_HEIGHT / 2.0);
            let start = right - metres / per_pixel;
            let bar = [[start, y - 3.0], [start, y + 3.0], [right, y + 3.0], [right, y - 3.0]];
            scene.line(&bar, Colour::INK, 1.2);
            let label = match metres {
                1000.0.. => format!("{} km", figure(metres / 1000.0)),
                _ => format!("{} m", figure(metres)),
            };
            scene.text(&label, [start - GAPS[0], baseline(y)], LETTERING.anchored(Anchor::End));
        }
    }
}

/// Draws a marker at each of these `spots`, where the usual line is so wide.
pub fn rings(spots: &Trails, pen: Pen, line: f64, scene: &mut Scene) {
    let diameter = (2.5 + 3.2 * line) * f64::from(pen.weight) / 10.0;
    scene.trails(spots, pen.colour.towards(Colour::INK, 0.35), diameter);
    scene.trails(spots, Colour::WHITE, 0.5 * diameter);
}

fn sample_length(key: &Key) -> f64 {
    (SAMPLE[0] * key.pens.len() as f64).max(SAMPLE[1])
}

fn sample(pen: Pen, [x, y]: Point, length: f64, scene: &mut Scene) {
    match pen.depth {
        Depth::Zone => {
            scene.rectangle([x, y - 7.0], [x + length, y + 7.0], pen.wash());
            scene.rectangle([x, y - 2.5], [x + length, y + 2.5], pen.colour);
        }
        Depth::Marker => {
            rings(&[vec![Spot::at([x + length - 5.0, y]); 2]].into(), pen, LINE, scene);
        }
        Depth::Ground | Depth::Line => {
            let half = LINE * f64::from(pen.weight) / 20.0;
            scene.rectangle([x, y - half], [x + length, y + half], pen.colour);
        }
    }
}
