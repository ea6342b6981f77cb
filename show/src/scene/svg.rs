//! A scene as SVG. All lines of one look share a path of short, relative steps.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

use super::{Anchor, Lettering, STEPS_PER_PIXEL, Scene, Shape, Spot, Trails};
use crate::markup::escaped;

/// XML parsers refuse very long attributes, so a path has at most so many trails.
const TRAILS_PER_PATH: usize = 2000;

pub fn element(scene: &Scene) -> impl Display {
    fmt::from_fn(move |out| {
        let [width, height] = scene.size;
        let [across, down] = scene.size.map(|pixels| steps(pixels.into()));
        write!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}""#
        )?;
        write!(out, r#" viewBox="0 0 {across} {down}" fill="none" stroke-linecap="round""#)?;
        writeln!(out, r#" stroke-linejoin="round" font-family="DejaVu Sans,Arial,sans-serif">"#)?;
        writeln!(out, r##"<rect width="{across}" height="{down}" fill="#fff"/>"##)?;
        let shared = define_shared(scene, out)?;
        scene.shapes.iter().try_for_each(|each| shape(each, &shared, out))?;
        writeln!(out, "</svg>")
    })
}

/// The number by which each set of trails that is drawn more than once is known.
type Shared = HashMap<*const [Vec<Spot>], usize>;

fn define_shared(scene: &Scene, out: &mut Formatter<'_>) -> Result<Shared, fmt::Error> {
    let mut shared = Shared::new();
    for shape in &scene.shapes {
        if let Shape::Trails { trails, .. } = shape
            && Rc::strong_count(trails) > 1
            && !shared.contains_key(&Rc::as_ptr(trails))
        {
            writeln!(out, r#"<defs><g id="t{}">{}</g></defs>"#, shared.len(), paths(trails))?;
            shared.insert(Rc::as_ptr(trails), shared.len());
        }
    }
    Ok(shared)
}

fn shape(shape: &Shape, shared: &Shared, out: &mut Formatter<'_>) -> fmt::Result {
    match shape {
        Shape::Trails { trails, colour, width } => {
            let look = format!(r#"stroke="{colour}" stroke-width="{}""#, steps(*width));
            match shared.get(&Rc::as_ptr(trails)) {
                Some(number) => writeln!(out, r##"<use href="#t{number}" {look}/>"##),
                None => writeln!(out, "<g {look}>{}</g>", paths(trails)),
            }
        }
        Shape::Polygon { corners, colour } => {
            writeln!(out, r#"<path fill="{colour}" d="{}z"/>"#, path(std::slice::from_ref(corners)))
        }
        Shape::Text { text, at: Spot(x, y), style } => {
            let Lettering { size, colour, anchor, is_upright } = *style;
            write!(out, r#"<text x="{x}" y="{y}" font-size="{}" fill="{colour}""#, steps(size))?;
            out.write_str(match anchor {
                Anchor::Start => "",
                Anchor::Middle => r#" text-anchor="middle""#,
                Anchor::End => r#" text-anchor="end""#,
            })?;
            if is_upright {
                write!(out, r#" transform="rotate(-90 {x} {y})""#)?;
            }
            writeln!(out, ">{}</text>", escaped(text))
        }
    }
}

fn paths(trails: &Trails) -> impl Display {
    fmt::from_fn(move |out| {
        let mut chunks = trails.chunks(TRAILS_PER_PATH);
        chunks.try_for_each(|chunk| write!(out, r#"<path d="{}"/>"#, path(chunk)))
    })
}

/// After `m`, further pairs of numbers are lines; and a minus sign needs no space before it.
fn path(trails: &[Vec<Spot>]) -> impl Display {
    fmt::from_fn(move |out| {
        let mut last = Spot(0, 0);
        for (place, &spot) in trails.iter().flat_map(|trail| trail.iter().enumerate()) {
            let (x, y) = (spot.0 - last.0, spot.1 - last.1);
            let gap = |number| if number < 0 { "" } else { " " };
            write!(out, "{}{x}{}{y}", if place == 0 { "m" } else { gap(x) }, gap(y))?;
            last = spot;
        }
        Ok(())
    })
}

fn steps(pixels: f64) -> f64 {
    (pixels * STEPS_PER_PIXEL).round()
}
