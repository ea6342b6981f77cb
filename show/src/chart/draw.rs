//! Draws a chart with plotters.

use std::convert::Infallible;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::Axis;
use super::backend::Backend;
use super::{Bar, Chart, Dimension, Line, Point};
use crate::scene::{Colour, Lettering, Scene};

type Area<'a> = DrawingArea<Backend<'a>, Shift>;
type Drawn<T> = Result<T, DrawingAreaErrorKind<Infallible>>;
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

const CHART_WIDTH: i32 = 640;
const CHART_HEIGHT: i32 = 420;
const HEADING_HEIGHT: i32 = 60;
const LEGEND_ROW_HEIGHT: i32 = 22;
const LEGEND_KEY_WIDTH: i32 = 34;
const MARGIN: i32 = 16;

const TITLE_SIZE: f64 = 17.0;
const LABEL_SIZE: f64 = 13.0;
const TICK_SIZE: f64 = 12.0;

pub fn scene(chart: &Chart) -> Drawn<Scene> {
    let lines = &chart.lines;
    let widths =
        lines.iter().map(|line| Lettering::new(LABEL_SIZE, Colour::INK).width(&line.label));
    let widest = widths.fold(0.0, f64::max).ceil() as i32;
    let legend_width = if widest == 0 { 0 } else { LEGEND_KEY_WIDTH + widest + MARGIN };
    let height = CHART_HEIGHT.max(HEADING_HEIGHT + LEGEND_ROW_HEIGHT * (lines.len() as i32 + 1));

    let mut scene = Scene::new([(CHART_WIDTH + legend_width) as u32, height as u32]);
    scene.heading(&chart.title, &chart.note, MARGIN.into(), TITLE_SIZE);
    {
        let page = Backend(&mut scene).into_drawing_area();
        plot(&page.split_horizontally(CHART_WIDTH).0, chart)?;
        if widest > 0 {
            legend(&page, lines)?;
        }
    }
    Ok(scene)
}

fn axes(chart: &Chart) -> (Axis, Axis) {
    let points = || chart.lines.iter().flat_map(|line| &line.points);
    let ends = chart.bars.iter().map(|bar| bar.to).chain(chart.bound.as_ref().map(|bound| bound.0));
    let across = Vec::from_iter(points().map(|point| point.x).chain(ends));
    let heights = chart.bars.iter().map(|bar| bar.height);
    let up = points().flat_map(|point| [point.low, point.y, point.high]).chain(heights);
    let (x, y) =
        (Axis::new(&across, chart.x.is_log), Axis::new(&Vec::from_iter(up), chart.y.is_log));
    if chart.bars.is_empty() { (x.marked_at(across), y) } else { (x, y.whole()) }
}

fn plot(area: &Area<'_>, chart: &Chart) -> Drawn<()> {
    let (x, y) = axes(chart);
    let mut plot = ChartBuilder::on(area)
        .margin(MARGIN)
        .margin_top(HEADING_HEIGHT)
        .x_label_area_size(44)
        .y_label_area_size(72)
        .build_cartesian_2d(x, y)?;
    plot.configure_mesh()
        .bold_line_style(rgb(Colour::GRID))
        .axis_style(rgb(Colour::FAINT_INK))
        .label_style(text(TICK_SIZE, rgb(Colour::INK)))
        .axis_desc_style(text(LABEL_SIZE, rgb(Colour::INK)))
        .x_desc(label(&chart.x))
        .y_desc(label(&chart.y))
        .draw()?;

    plot.draw_series(chart.bars.iter().map(|&Bar { from, to, height }| {
        let mut bar = Rectangle::new([(from, 0.0), (to, height)], colour(0).filled());
        bar.set_margin(0, 0, 1, 1);
        bar
    }))?;
    if let Some((bound, name)) = &chart.bound {
        let (foot, top) = ((*bound, 0.0), (*bound, plot.y_range().end));
        plot.draw_series([PathElement::new([foot, top], colour(1).stroke_width(2))])?;
        let style = text(LABEL_SIZE, colour(1)).pos(Pos::new(HPos::Right, VPos::Bottom));
        let (x, y) = plot.backend_coord(&top);
        area.draw_text(name, &style, (x + 4, y - 2))?;
    }
    for (number, Line { points, .. }) in chart.lines.iter().enumerate() {
        let colour = colour(number);
        let path = Vec::from_iter(points.iter().map(|point| (point.x, point.y)));
        plot.draw_series(points.iter().map(|&Point { x, low, high, .. }| {
            PathElement::new([(x, low), (x, high)], colour.mix(0.7))
        }))?;
        plot.draw_series([PathElement::new(path.clone(), colour.stroke_width(2))])?;
        plot.draw_series(path.into_iter().map(|at| EmptyElement::at(at) + marker(number)))?;
    }
    Ok(())
}

/// Stands beside the chart, where it hides nothing.
fn legend(page: &Area<'_>, lines: &[Line]) -> Drawn<()> {
    let style = text(LABEL_SIZE, rgb(Colour::INK));
    for (number, line) in lines.iter().enumerate() {
        let y = HEADING_HEIGHT + LEGEND_ROW_HEIGHT * number as i32 + LEGEND_ROW_HEIGHT / 2;
        let stroke = PathElement::new([(-12, 0), (12, 0)], colour(number).stroke_width(2));
        page.draw(&(EmptyElement::at((CHART_WIDTH + 14, y)) + stroke + marker(number)))?;
        page.draw_text(&line.label, &style, (CHART_WIDTH + LEGEND_KEY_WIDTH, y))?;
    }
    Ok(())
}

fn label(Dimension { label, is_log }: &Dimension) -> String {
    format!("{label}{}", if *is_log { ", log scale" } else { "" })
}

fn text(size: f64, colour: RGBColor) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&colour).pos(Pos::new(HPos::Left, VPos::Center))
}

fn rgb(Colour([red, green, blue]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

fn colour(line: usize) -> RGBColor {
    COLOURS[line % COLOURS.len()]
}

fn marker(line: usize) -> Polygon<Pixel> {
    Polygon::new(MARKERS[line % MARKERS.len()], colour(line).filled())
}
