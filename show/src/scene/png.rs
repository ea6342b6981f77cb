//! A scene as PNG.

use png::{ColorType, Encoder, Filter};
use tiny_skia::{
    Color, FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform,
};

use super::{Anchor, Colour, Lettering, Scene, Shape, Spot, font};
use crate::ShowError;

/// Pixels of the image for each of the scene: enough for a slide or a sharp screen.
const ZOOM: f32 = 1.6;

pub fn encode(scene: &Scene) -> Result<Vec<u8>, ShowError> {
    let [width, height] = scene.size.map(|pixels| (pixels as f32 * ZOOM) as u32);
    let empty = || ShowError::Drawing(format!("there is no image of {width} by {height} pixels"));
    let mut image = Pixmap::new(width, height).ok_or_else(empty)?;
    image.fill(Color::WHITE);
    scene.shapes.iter().for_each(|shape| draw(shape, &mut image));

    let mut pixels = Vec::with_capacity(image.data().len());
    image.data().chunks_exact(4).for_each(|pixel| pixels.extend_from_slice(&pixel[..3]));
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, width, height);
    encoder.set_color(ColorType::Rgb);
    // Flat colours pack best as they are.
    encoder.set_filter(Filter::NoFilter);
    let written = encoder.write_header().and_then(|mut writer| {
        writer.write_image_data(&pixels)?;
        writer.finish()
    });
    written.map(|()| file).map_err(|cause| ShowError::Drawing(cause.to_string()))
}

fn draw(shape: &Shape, image: &mut Pixmap) {
    let zoom = Transform::from_scale(ZOOM, ZOOM);
    let (outline, colour, transform) = match shape {
        Shape::Trails { trails, colour, width } => {
            let (line_cap, line_join, paint) = (LineCap::Round, LineJoin::Round, paint(*colour));
            let stroke = Stroke { width: *width as f32, line_cap, line_join, ..Stroke::default() };
            // One by one, as the time to fill a path grows faster than its size.
            for trail in trails.iter().filter_map(|trail| path(trail)) {
                image.stroke_path(&trail, &paint, &stroke, zoom, None);
            }
            return;
        }
        Shape::Polygon { corners, colour } => (path(corners), *colour, zoom),
        Shape::Text { text, at, style } => {
            let Lettering { size, colour, anchor, is_upright } = *style;
            let share_before = match anchor {
                Anchor::Start => 0.0,
                Anchor::Middle => 0.5,
                Anchor::End => 1.0,
            };
            let [x, y] = at.pixels();
            let turned = zoom.pre_translate(x, y).pre_rotate(if is_upright { -90.0 } else { 0.0 });
            let transform = turned.pre_translate(-share_before * style.width(text) as f32, 0.0);
            (font::outline(text, size as f32), colour, transform)
        }
    };
    if let Some(outline) = outline {
        image.fill_path(&outline, &paint(colour), FillRule::Winding, transform, None);
    }
}

fn path(spots: &[Spot]) -> Option<Path> {
    let mut points = spots.iter().map(|spot| spot.pixels());
    let mut path = PathBuilder::with_capacity(spots.len(), spots.len());
    let [x, y] = points.next()?;
    path.move_to(x, y);
    points.for_each(|[x, y]| path.line_to(x, y));
    path.finish()
}

fn paint(Colour([red, green, blue]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}
