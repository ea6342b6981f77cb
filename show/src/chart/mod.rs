//! Charts of numbers that are not negative: lines with intervals, and histograms.

mod axis;
mod backend;
mod draw;

use crate::text::figure;
use crate::{Scene, ShowError};

/// The most bars of a histogram.
const BARS: f64 = 25.0;

/// A chart.
#[derive(Debug, Default)]
pub struct Chart {
    /// What it shows.
    pub title: String,
    /// A line below the title, or nothing.
    pub note: String,
    /// The horizontal axis.
    pub x: Dimension,
    /// The vertical axis.
    pub y: Dimension,
    /// The lines, each with a look of its own.
    pub lines: Vec<Line>,
    /// Bars that stand on the horizontal axis.
    pub bars: Vec<Bar>,
    /// A value on the horizontal axis to mark, with its name.
    pub bound: Option<(f64, String)>,
}

/// What an axis measures.
#[derive(Debug, Default)]
pub struct Dimension {
    /// Its name.
    pub label: String,
    /// Whether its scale is logarithmic.
    pub is_log: bool,
}

/// Points that belong together.
#[derive(Debug)]
pub struct Line {
    /// What the legend calls it. There is a legend only if some line has a label.
    pub label: String,
    /// From left to right.
    pub points: Vec<Point>,
}

/// A value, with an interval around it.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub low: f64,
    pub high: f64,
}

/// How many values lie in a range.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Bar {
    pub from: f64,
    pub to: f64,
    pub height: f64,
}

impl Chart {
    /// How many `things` have which of these `values`. No bar reaches across the `bound`.
    pub(crate) fn histogram(
        [things, measure]: [&str; 2],
        values: &[f64],
        bound: Option<(f64, &str)>,
    ) -> Self {
        let values = values.iter().copied().filter(|value| value.is_finite());
        let most = values.clone().fold(0.0, f64::max);
        let reach = bound.map_or(most, |(bound, _)| bound.max(most));
        let width = match reach / BARS {
            // Bars of whole numbers must each span as many of them.
            width if bound.is_none() && values.clone().all(|value| value.fract() == 0.0) => {
                width.ceil().max(1.0)
            }
            width => width.max(f64::MIN_POSITIVE),
        };
        let mut heights = [0.0; BARS as usize];
        for value in values {
            heights[((value / width).ceil() - 1.0).clamp(0.0, BARS - 1.0) as usize] += 1.0;
        }
        let bars = (0..).map(f64::from).zip(heights).filter(|&(_, height)| height > 0.0);
        let bar = |(place, height)| Bar { from: place * width, to: (place + 1.0) * width, height };
        Self {
            title: format!("{things} by {measure}"),
            note: format!("The greatest is {}", figure(most)),
            x: Dimension::linear(measure),
            y: Dimension::linear(&things.to_lowercase()),
            lines: Vec::new(),
            bars: bars.map(bar).collect(),
            bound: bound.map(|(value, name)| (value, format!("{name} = {}", figure(value)))),
        }
    }

    /// Draws it.
    pub fn draw(&self) -> Result<Scene, ShowError> {
        draw::scene(self).map_err(|cause| ShowError::Drawing(cause.to_string()))
    }
}

impl Dimension {
    pub(crate) fn linear(label: &str) -> Self {
        Self { label: label.to_owned(), is_log: false }
    }
}
