//! The font that is built in, so that a picture needs none from the system.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

static FACE: LazyLock<Face<'static>> = LazyLock::new(|| {
    Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is well-formed")
});

/// The width of `text` at size 1.
pub fn width(text: &str) -> f64 {
    glyphs(text).map(|(_, advance)| f64::from(advance)).sum::<f64>()
        / f64::from(FACE.units_per_em())
}

/// The outline of `text` at this `size`, with its baseline from the origin to the right.
pub fn outline(text: &str, size: f32) -> Option<Path> {
    let scale = size / f32::from(FACE.units_per_em());
    let mut tracer = Tracer { path: PathBuilder::new(), left: 0.0, scale };
    for (glyph, advance) in glyphs(text) {
        FACE.outline_glyph(glyph, &mut tracer);
        tracer.left += f32::from(advance);
    }
    tracer.path.finish()
}

/// Each glyph with its advance. A letter that the font lacks is a box.
fn glyphs(text: &str) -> impl Iterator<Item = (GlyphId, u16)> {
    let glyphs = text.chars().map(|letter| FACE.glyph_index(letter).unwrap_or_default());
    glyphs.map(|glyph| (glyph, FACE.glyph_hor_advance(glyph).unwrap_or(0)))
}

struct Tracer {
    path: PathBuilder,
    /// Where the glyph starts, in the font's units.
    left: f32,
    scale: f32,
}

impl Tracer {
    fn place(&self, x: f32, y: f32) -> [f32; 2] {
        [(self.left + x) * self.scale, -y * self.scale]
    }
}

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        let [x, y] = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let [x, y] = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ([x1, y1], [x, y]) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ([x1, y1], [x2, y2], [x, y]) =
            (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
