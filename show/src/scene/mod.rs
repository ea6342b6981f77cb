//! A drawing as a list of shapes, which becomes SVG or PNG.

mod colour;
mod font;
mod png;
mod svg;

use std::io::Write;
use std::rc::Rc;

use crate::ShowError;
pub(crate) use colour::Colour;

/// Places are whole numbers of this fraction of a pixel, which keeps SVG paths short.
const STEPS_PER_PIXEL: f64 = 10.0;

/// The size of the line below a title, as a share of the title's.
const NOTE_SHARE: f64 = 0.68;

/// The format of an image file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    /// Vector graphics.
    Svg,
    /// Pixels.
    Png,
}

/// A finished drawing, on a white ground of its own that keeps it legible on a dark page.
pub struct Scene {
    size: [u32; 2],
    /// From the bottom up.
    shapes: Vec<Shape>,
}

/// A place in a scene, with y growing downward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot(i32, i32);

/// Lines through spots, with round ends and corners. A trail that stays on its spot is a dot.
pub(crate) type Trails = Rc<[Vec<Spot>]>;

enum Shape {
    Trails {
        trails: Trails,
        colour: Colour,
        width: f64,
    },
    Polygon {
        corners: Vec<Spot>,
        colour: Colour,
    },
    /// `at` is on the baseline.
    Text {
        text: String,
        at: Spot,
        style: Lettering,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Lettering {
    pub size: f64,
    pub colour: Colour,
    pub anchor: Anchor,
    /// Whether it reads from the bottom to the top.
    pub is_upright: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Scene {
    pub(crate) fn new(size: [u32; 2]) -> Self {
        Self { size, shapes: Vec::new() }
    }

    pub(crate) fn size(&self) -> [u32; 2] {
        self.size
    }

    pub(crate) fn trails(&mut self, trails: &Trails, colour: Colour, width: f64) {
        self.shapes.push(Shape::Trails { trails: Rc::clone(trails), colour, width });
    }

    pub(crate) fn line(&mut self, points: &[[f64; 2]], colour: Colour, width: f64) {
        self.trails(&[points.iter().copied().map(Spot::at).collect()].into(), colour, width);
    }

    pub(crate) fn polygon(&mut self, corners: &[[f64; 2]], colour: Colour) {
        let corners = corners.iter().copied().map(Spot::at).collect();
        self.shapes.push(Shape::Polygon { corners, colour });
    }

    pub(crate) fn rectangle(&mut self, [x, y]: [f64; 2], [to_x, to_y]: [f64; 2], colour: Colour) {
        self.polygon(&[[x, y], [to_x, y], [to_x, to_y], [x, to_y]], colour);
    }

    pub(crate) fn text(&mut self, text: &str, at: [f64; 2], style: Lettering) {
        let text = text.replace(char::is_control, " ");
        self.shapes.push(Shape::Text { text, at: Spot::at(at), style });
    }

    /// Puts a title, and a fainter line below it, at the top left.
    pub(crate) fn heading(&mut self, title: &str, note: &str, margin: f64, size: f64) {
        let room = f64::from(self.size[0]) - 2.0 * margin;
        let lines =
            [(title, size, Colour::INK, 1.55), (note, NOTE_SHARE * size, Colour::FAINT_INK, 2.7)];
        for (text, size_of_line, colour, depth) in lines {
            let style = Lettering::new(size_of_line, colour);
            if !text.is_empty() {
                self.text(&style.shortened(text, room), [margin, depth * size], style);
            }
        }
    }

    /// The room that such a heading needs.
    pub(crate) fn heading_width(title: &str, note: &str, size: f64) -> f64 {
        size * font::width(title).max(NOTE_SHARE * font::width(note)) + 1.0
    }

    /// The scene as an SVG element, which is also a whole file.
    pub fn svg(&self) -> String {
        svg::element(self).to_string()
    }

    /// Writes the scene as an image file.
    pub fn write(&self, format: ImageFormat, sink: &mut dyn Write) -> Result<(), ShowError> {
        match format {
            ImageFormat::Svg => Ok(write!(sink, "{}", svg::element(self))?),
            ImageFormat::Png => Ok(sink.write_all(&png::encode(self)?)?),
        }
    }
}

impl Spot {
    pub fn at([x, y]: [f64; 2]) -> Self {
        Self((x * STEPS_PER_PIXEL).round() as i32, (y * STEPS_PER_PIXEL).round() as i32)
    }

    fn pixels(self) -> [f32; 2] {
        [self.0, self.1].map(|steps| steps as f32 / STEPS_PER_PIXEL as f32)
    }
}

impl Lettering {
    pub const fn new(size: f64, colour: Colour) -> Self {
        Self { size, colour, anchor: Anchor::Start, is_upright: false }
    }

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    /// How many pixels `text` takes. A viewer of SVG that lacks our font has a narrower one.
    pub fn width(self, text: &str) -> f64 {
        font::width(text) * self.size
    }

    /// `text`, cut to fit in `room`.
    pub fn shortened(self, text: &str, room: f64) -> String {
        if self.width(text) <= room {
            return text.to_owned();
        }
        let mut left = room - self.width("…");
        let fitting = text.chars().take_while(|letter| {
            left -= self.width(letter.encode_utf8(&mut [0; 4]));
            left >= 0.0
        });
        fitting.chain(['…']).collect()
    }
}
