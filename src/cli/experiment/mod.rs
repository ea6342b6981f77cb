//! `lowdiam experiment`: a sweep of verified runs, with a table and plots.

mod columns;
mod error;
mod file;
mod graphs;
mod plot;
mod results;
mod runner;
mod schedule;
mod server;
mod setting;
mod sweep;
mod values;

use std::path::PathBuf;

use clap::{Args, value_parser};

use crate::client::Client;
use crate::failure::Failure;
use crate::output::Output;
use crate::progress::Spinner;
use crate::security::CallerFlags;
use crate::text::{count, counted, tell};
use columns::Row;
pub use error::ExperimentError;
use file::ExperimentFile;
use plot::Plot;
use results::Results;
use runner::{Runner, Venue};
use schedule::Schedule;
use server::Server;

/// Run a sweep over graphs and parameters, verify each result, and plot the figures
///
/// The output folder gets results.csv, with a row for each run, and an SVG file for each plot.
/// After an interruption or a change to the file, the same command does only the missing runs.
#[derive(Debug, Args)]
#[command(after_help = r#"Example:
  lowdiam experiment grids.toml --output grids
  lowdiam experiment grids.toml --output grids --server http://head:7400

  # grids.toml
  [[sweep]]
  generator = "grid"            # or: file = "roads.gr.gz"
  vertices = [2500, 10000]
  diameter = [10, 20, 40]
  algorithm = ["sampled", "mpx"]
  seed = [0, 1, 2]

  [plot.quality]
  x = "diameter"
  y = "quality"
  series = "algorithm"
  filter = { vertices = 10000 }
  log = "x"

A sweep can also vary constants, engine, model, capacity_factor and nodes, which mean what the
flags of `decompose` do. docs/experiments.md has all keys and columns."#)]
pub struct Experiment {
    /// The sweeps and plots, in TOML
    file: PathBuf,

    /// The folder for the table and the plots [default: results/NAME, for NAME.toml]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,

    /// Upload the graphs to this coordinator, and run the jobs there
    #[arg(long, value_name = "URL")]
    server: Option<String>,

    /// Threads of a run in this process [default: one for each core, fewer for a small graph]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    threads: Option<u16>,

    /// Show no progress and no summary
    #[arg(short, long)]
    quiet: bool,

    #[command(flatten)]
    security: CallerFlags,
}

impl Experiment {
    pub fn run(self) -> Result<(), Failure> {
        let file = ExperimentFile::read(&self.file)?;
        let schedule = Schedule::new(&file, &Spinner::start(self.quiet))?;
        let plots = Plot::all(&file, &schedule)?;
        let connect = |url: &str| Client::new(url, &self.security.load()?);
        let client = self.server.as_deref().map(connect).transpose()?;

        let folder = self.folder();
        let mut results = Results::open(&folder, &schedule)?;
        let resumed = results.rows().len();
        let venue = match client {
            Some(client) => Venue::Server(Box::new(Server::new(client, &folder)?)),
            None => Venue::Here { threads: self.threads },
        };
        Runner::new(venue, &mut results, self.quiet).complete(&schedule)?;

        let rows: Vec<&Row> = schedule.runs().filter_map(|run| results.row(&run.key)).collect();
        let verified: Vec<&Row> = rows.iter().copied().filter(|row| row.is_verified()).collect();
        let mut written = vec![results.path().to_owned()];
        for plot in &plots {
            let path = folder.join(format!("{}.svg", plot.name));
            let svg = plot.draw(&verified)?;
            Output::new(Some(&path))?.write(|sink| sink.write_all(svg.as_bytes()))?;
            written.push(path);
        }

        if !self.quiet {
            let (runs, new) = (counted(rows.len(), "run"), count(rows.len() - resumed));
            tell(format_args!("{runs}: {new} new, {} verified", count(verified.len())));
            written.iter().for_each(|path| tell(format_args!("  {}", path.display())));
        }
        match rows.len() - verified.len() {
            0 => Ok(()),
            runs => Err(ExperimentError::Unverified { table: results.path().into(), runs }.into()),
        }
    }

    fn folder(&self) -> PathBuf {
        let by_name = || PathBuf::from("results").join(self.file.file_stem().unwrap_or_default());
        self.output.clone().unwrap_or_else(by_name)
    }
}
