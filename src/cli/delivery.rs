//! Hands a finished job to the user: its table, its picture, its report and its summary.

mod flags;
mod repeat;

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{self, Write};
use std::path::PathBuf;

use lowdiam_coordinator::report::Report;
use lowdiam_graph::read::{self, Loaded};
use lowdiam_graph::{Coordinates, Graph};
use lowdiam_show::{ImageFormat, Page, Picture, Source, Table, TableFormat};

use crate::failure::Failure;
use crate::input::GraphFile;
use crate::output::Output;
use crate::progress::Spinner;
use crate::summary::summary;
use crate::text::{counted, tell};
pub use flags::DeliveryFlags;
pub use repeat::command_of_job;

/// The places for a result, found usable before the work begins.
pub struct Delivery {
    table: Output,
    /// None for the tab-separated table that a job gives.
    format: Option<TableFormat>,
    report: Option<Output>,
    /// A report as a web page.
    page: Option<Output>,
    plot: Option<(Output, ImageFormat)>,
    coordinates: Option<PathBuf>,
    /// Whether any of these shows the graph.
    pub shows_graph: bool,
    /// The command that repeats the run.
    pub command: String,
    pub is_quiet: bool,
    warned: RefCell<HashSet<String>>,
}

/// The graph that a result is about.
pub struct Subject {
    name: String,
    pub graph: Graph,
    coordinates: Option<Coordinates>,
}

/// A table that has been written.
pub struct Sent {
    /// Only kept if something else is made from it.
    table: Option<Table>,
    /// Whether its reader left early.
    is_cut_short: bool,
}

impl Delivery {
    /// Gives a graph the places from `--coordinates`, and checks that it suits the outputs.
    pub fn subject(&self, input: &GraphFile, loaded: Loaded) -> Result<Subject, Failure> {
        let Loaded { graph, coordinates, .. } = loaded;
        let given = self.coordinates.as_deref().map(|path| read::coordinates(path, &graph));
        let given = given.transpose()?;
        let unplaced = |all: &Coordinates| graph.ranks().filter(|&v| all.get(v).is_none()).count();
        if let Some(unplaced @ 1..) = given.as_ref().map(unplaced) {
            tell(format_args!(
                "warning: --coordinates does not place {}",
                counted(unplaced, "vertex")
            ));
        }
        let coordinates = given.or(coordinates);
        let subject = Subject { name: input.header().name, graph, coordinates };
        if let Some(format) = self.format {
            format
                .check_source(Some(subject.source()))
                .map_err(|cause| self.table.refuse(cause))?;
        }
        Ok(subject)
    }

    /// Writes the table that `fill` gives with tabs, and returns what else that gave. If the reader
    /// leaves early and a report is still due, `fill` is called again.
    pub fn table<T>(
        &self,
        subject: Option<&Subject>,
        mut fill: impl FnMut(&mut dyn Write) -> io::Result<T>,
    ) -> Result<(T, Sent), Failure> {
        if self.format.is_none() && self.plot.is_none() && self.page.is_none() {
            let (made, is_cut_short) = match self.table.write(&mut fill) {
                Err(Failure::ClosedPipe) if self.report.is_some() => {
                    (fill(&mut io::sink()).map_err(|cause| self.table.failure(cause))?, true)
                }
                made => (made?, false),
            };
            return Ok((made, Sent { table: None, is_cut_short }));
        }
        let mut text = Vec::new();
        let made = fill(&mut text).map_err(|cause| self.table.failure(cause))?;
        let table = Table::parse(&text).map_err(|cause| self.table.refuse(cause))?;
        let written = self.table.show(|sink| match self.format {
            Some(format) => format.write(&table, subject.map(Subject::source), sink),
            None => Ok(sink.write_all(&text)?),
        });
        let is_cut_short = matches!(written, Err(Failure::ClosedPipe));
        written.or_else(|failure| if is_cut_short { Ok(()) } else { Err(failure) })?;
        Ok((made, Sent { table: Some(table), is_cut_short }))
    }

    /// Writes all else that was asked for, even if the table's reader left early.
    pub fn finish(
        &self,
        sent: Sent,
        subject: Option<&Subject>,
        report: &Report,
    ) -> Result<(), Failure> {
        if let Some(output) = &self.report {
            output.write(|sink| sink.write_all(report.to_json().as_bytes()))?;
        }
        if let Some(table) = &sent.table {
            self.illustrate(table, subject.map(Subject::source), report)?;
        }
        if sent.is_cut_short {
            return Err(Failure::ClosedPipe);
        }
        if !self.is_quiet {
            report.notes.iter().for_each(|note| tell(format_args!("note: {note}")));
            tell(summary(report));
        }
        report.warnings.iter().for_each(|warning| self.warn(warning));
        Ok(())
    }

    /// Gives a warning, unless it has been given.
    pub fn warn(&self, warning: &str) {
        if self.warned.borrow_mut().insert(warning.to_owned()) {
            tell(format_args!("warning: {warning}"));
        }
    }

    fn illustrate(
        &self,
        table: &Table,
        source: Option<Source<'_>>,
        report: &Report,
    ) -> Result<(), Failure> {
        let Some(first) = self.plot.as_ref().map(|plot| &plot.0).or(self.page.as_ref()) else {
            return Ok(());
        };
        let spinner = Spinner::start(self.is_quiet);
        spinner.show("drawing".to_owned());
        let summary = &summary(report).to_string();
        let report = &serde_json::to_value(report).map_err(|cause| first.failure(cause.into()))?;
        let picture = (source.is_some() || !self.shows_graph)
            .then(|| Picture::of(table, report, source).map_err(|cause| first.refuse(cause)))
            .transpose()?;
        if let Some(((output, format), picture)) = self.plot.as_ref().zip(picture.as_ref()) {
            output.show(|sink| picture.draw()?.write(*format, sink))?;
        }
        let command = &repeat::with_files(&self.command, report);
        let page = Page { table, report, picture: picture.as_ref(), summary, command };
        self.page.as_ref().map_or(Ok(()), |output| output.show(|sink| page.write(sink)))
    }
}

impl Subject {
    fn source(&self) -> Source<'_> {
        Source { name: &self.name, graph: &self.graph, coordinates: self.coordinates.as_ref() }
    }

    /// Refuses to stand for the graph of a `report` that tells of another.
    pub fn check(&self, report: &Report) -> Result<(), Failure> {
        let Self { name, graph, .. } = self;
        let total_length = graph.scale().to_f64(graph.total_length());
        let size = (graph.vertex_count(), graph.edge_count(), total_length);
        if size == (report.vertices, report.edges, report.total_length) {
            return Ok(());
        }
        Err(Failure::Usage(format!(
            "{name}: this is not the job's graph, which has {} and {} of total length {}",
            counted(report.vertices, "vertex"),
            counted(report.edges, "edge"),
            report.total_length,
        )))
    }
}
