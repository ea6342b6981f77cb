//! Draws lines as SVG, on a white ground of its own that keeps them legible on a dark page.

use std::io;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Axis;
use super::lines::{Line, Point};
use super::{Dimension, Plot};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn<T> = Result<T, DrawingAreaErrorKind<io::Error>>;
type Pixel = (i32, i32);

/// Okabe and Ito's palette for colour-blind readers, without its faint yellow.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

/// The corners of a square, a triangle, a diamond and an inverted triangle.
const MARKERS: [&[Pixel]; 4] = [
    &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
    &[(0, -6), (5, 4), (-5, 4)],
    &[(0, -6), (6, 0), (0, 6), (-6, 0)],
    &[(0, 6), (5, -4), (-5, -4)],
];

const INK: RGBColor = RGBColor(31, 35, 40);
const FAINT_INK: RGBColor = RGBColor(89, 99, 110);
const GRID: RGBColor = RGBColor(228, 231, 235);

const CHART_WIDTH: i32 = 640;
const CHART_HEIGHT: i32 = 420;
const HEADING_HEIGHT: i32 = 56;
const LEGEND_ROW_HEIGHT: i32 = 22;
const LEGEND_KEY_WIDTH: i32 = 34;

/// No font is at hand to measure text with. This is generous for a letter of the legend.
const LETTER_WIDTH: i32 = 8;

pub fn svg(plot: &Plot, lines: &[Line]) -> Drawn<String> {
    let letters = lines.iter().map(|line| line.label.chars().count()).max().unwrap_or(0) as i32;
    let legend_width =
        if letters == 0 { 0 } else { LEGEND_KEY_WIDTH + (letters + 2) * LETTER_WIDTH };
    let height = CHART_HEIGHT.max(HEADING_HEIGHT + LEGEND_ROW_HEIGHT * (lines.len() as i32 + 1));
    let size = ((CHART_WIDTH + legend_width) as u32, height as u32);

    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        heading(&page, plot, lines)?;
        chart(&page.split_horizontally(CHART_WIDTH).0, plot, lines)?;
        if letters > 0 {
            legend(&page, lines)?;
        }
        page.present()?;
    }
    Ok(svg)
}

fn heading(page: &Area<'_>, plot: &Plot, lines: &[Line]) -> Drawn<()> {
    page.draw_text(&plot.title.replace(char::is_control, " "), &text(21, &INK), (16, 20))?;
    if points(lines).any(|point| point.seeds > 1) {
        let note = "Mean over seeds, with bars from the least to the greatest value";
        page.draw_text(note, &text(15, &FAINT_INK), (16, 41))?;
    }
    Ok(())
}

fn chart(area: &Area<'_>, plot: &Plot, lines: &[Line]) -> Drawn<()> {
    let across = Vec::from_iter(points(lines).map(|point| point.x));
    let up = Vec::from_iter(points(lines).flat_map(|point| [point.min, point.mean, point.max]));
    let x = Axis::new(&across, plot.x.is_log).marked_at(across);
    let mut chart = ChartBuilder::on(area)
        .margin(14)
        .margin_top(HEADING_HEIGHT)
        .x_label_area_size(46)
        .y_label_area_size(78)
        .build_cartesian_2d(x, Axis::new(&up, plot.y.is_log))?;
    chart
        .configure_mesh()
        .bold_line_style(GRID)
        .axis_style(FAINT_INK)
        .label_style(text(15, &INK))
        .axis_desc_style(text(16, &INK))
        .x_desc(label(plot.x))
        .y_desc(label(plot.y))
        .draw()?;

    for (number, Line { points, .. }) in lines.iter().enumerate() {
        let colour = colour(number);
        let path = Vec::from_iter(points.iter().map(|point| (point.x, point.mean)));
        chart.draw_series(points.iter().map(|&Point { x, min, max, .. }| {
            PathElement::new([(x, min), (x, max)], colour.mix(0.7))
        }))?;
        chart.draw_series([PathElement::new(path.clone(), colour.stroke_width(2))])?;
        chart.draw_series(path.into_iter().map(|at| EmptyElement::at(at) + marker(number)))?;
    }
    Ok(())
}

/// Stands beside the chart, where it hides nothing.
fn legend(page: &Area<'_>, lines: &[Line]) -> Drawn<()> {
    for (number, line) in lines.iter().enumerate() {
        let y = HEADING_HEIGHT + LEGEND_ROW_HEIGHT * number as i32 + LEGEND_ROW_HEIGHT / 2;
        let stroke = PathElement::new([(-12, 0), (12, 0)], colour(number).stroke_width(2));
        page.draw(&(EmptyElement::at((CHART_WIDTH + 14, y)) + stroke + marker(number)))?;
        page.draw_text(&line.label, &text(16, &INK), (CHART_WIDTH + LEGEND_KEY_WIDTH, y))?;
    }
    Ok(())
}

fn points(lines: &[Line]) -> impl Iterator<Item = &Point> {
    lines.iter().flat_map(|line| &line.points)
}

fn label(Dimension { column, is_log }: Dimension) -> String {
    let scale = if is_log { ", log scale" } else { "" };
    format!("{}{scale}", column.label.unwrap_or(column.name))
}

fn text(size: u32, colour: &RGBColor) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(colour).pos(Pos::new(HPos::Left, VPos::Center))
}

fn colour(line: usize) -> RGBColor {
    COLOURS[line % COLOURS.len()]
}

fn marker(line: usize) -> Polygon<Pixel> {
    Polygon::new(MARKERS[line % MARKERS.len()], colour(line).filled())
}
