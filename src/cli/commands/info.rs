//! `lowdiam info`: describes a graph.

use clap::Args;
use lowdiam_coordinator::Survey;
use lowdiam_graph::read::Loaded;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::GraphFile;
use crate::output::Output;
use crate::progress::Spinner;
use crate::summary::spread;
use crate::text::{Sheet, count, counted, figure};

/// Describe a graph: its size, edge lengths and diameter, to help choose D
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  lowdiam info roads.gr.gz
  lowdiam info roads.gr.gz --json")]
pub struct Info {
    #[command(flatten)]
    graph: GraphFile,

    /// Print JSON
    #[arg(long)]
    json: bool,
}

/// What `--json` prints. Its keys are public: add to them, and never rename one.
#[derive(Serialize)]
struct Description<'a> {
    #[serde(flatten)]
    survey: &'a Survey,
    length_source: String,
    coordinates: Option<&'static str>,
    notes: Vec<String>,
}

impl<'a> Description<'a> {
    fn of(loaded: &Loaded, survey: &'a Survey) -> Self {
        let Loaded { graph, length_source, coordinates, notes, .. } = loaded;
        let cleanup = (!graph.cleanup().is_empty()).then(|| graph.cleanup().to_string());
        Self {
            survey,
            length_source: length_source.to_string(),
            coordinates: (coordinates.as_ref())
                .map(|places| if places.is_geographic() { "geographic" } else { "planar" }),
            notes: notes.iter().cloned().chain(cleanup).collect(),
        }
    }
}

impl Info {
    pub fn run(self) -> Result<(), Failure> {
        let spinner = Spinner::start(false);
        let loaded = self.graph.load(&spinner)?;
        spinner.show("surveying".to_owned());
        let survey = Survey::of(&loaded.graph, loaded.format);
        let description = Description::of(&loaded, &survey);
        drop(spinner);
        Output::new(None)?.write(|sink| {
            if self.json {
                serde_json::to_writer_pretty(&mut *sink, &description)?;
                writeln!(sink)
            } else {
                writeln!(sink, "{}", describe(&description))
            }
        })
    }
}

fn describe(Description { survey, length_source, coordinates, notes }: &Description<'_>) -> Sheet {
    let mut sheet = Sheet::default();
    sheet.line("format", survey.format.to_string());
    for remark in [length_source].into_iter().chain(notes) {
        sheet.line("", remark.clone());
    }
    if let Some(kind) = coordinates {
        sheet.line("coordinates", (*kind).to_owned());
    }
    sheet.line("vertices", count(survey.vertices));
    sheet.line("edges", count(survey.edges));
    let largest = counted(survey.largest_component, "vertex");
    sheet.line("components", format!("{}, the largest with {largest}", count(survey.components)));
    sheet.line("degrees", spread(survey.degree));
    if survey.edges == 0 {
        return sheet;
    }
    let (mean, total) = (figure(survey.mean_length), figure(survey.total_length));
    sheet.line("edge lengths", format!("{}, mean {mean}, total {total}", spread(survey.length)));
    let [low, high] = [survey.diameter_at_least, survey.diameter_at_most].map(figure);
    let range = if low == high { low } else { format!("between {low} and {high}") };
    let whose = if survey.components > 1 { ", of the largest component" } else { "" };
    sheet.line("diameter", format!("{range}{whose}"));
    if survey.mean_length > 0.0 {
        let [tenth, hundredth] =
            [40.0, 400.0].map(|edges| figure(round(edges * survey.mean_length)));
        let advice = format!(
            "on roads and grids, D = {tenth} cuts about 10% of the edges and D = {hundredth} about 1%"
        );
        sheet.line("choosing D", advice);
    }
    sheet
}

/// To two significant digits.
fn round(number: f64) -> f64 {
    format!("{number:.1e}").parse().unwrap_or(number)
}
