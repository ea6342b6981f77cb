//! Hands a finished job to the user: its table, its report and its summary.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use lowdiam_coordinator::report::Report;

use crate::failure::Failure;
use crate::output::Output;
use crate::summary::summary;
use crate::text::tell;

#[derive(Debug, Args)]
pub struct DeliveryFlags {
    /// Write the result here, not to standard output. An old file is replaced only by a whole one
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write parameters, figures, rounds, messages and times here, as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,

    /// Show no progress and no summary
    #[arg(short, long)]
    pub quiet: bool,
}

/// The places for a result, found usable before the work begins.
pub struct Delivery {
    table: Output,
    report: Option<Output>,
    is_quiet: bool,
}

impl DeliveryFlags {
    /// Checks that the outputs can be written, and replace neither each other nor the `graph`.
    pub fn prepare(&self, graph: Option<&Path>) -> Result<Delivery, Failure> {
        let table = Output::new(self.output.as_deref())?;
        let report = self.report.as_deref().map(|path| Output::new(Some(path))).transpose()?;
        if report.as_ref().is_some_and(|report| report.collides_with(&table)) {
            return Err(Failure::Usage(
                "the result and the report need different places".to_owned(),
            ));
        }
        for output in report.iter().chain([&table]) {
            graph.map_or(Ok(()), |graph| output.spare(graph, "the graph"))?;
        }
        Ok(Delivery { table, report, is_quiet: self.quiet })
    }
}

impl Delivery {
    /// Lets `fill` write the table, and return what that gave.
    pub fn table<T>(
        &self,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T, Failure> {
        self.table.write(fill)
    }

    pub fn has_report(&self) -> bool {
        self.report.is_some()
    }

    /// Writes the report, if one was asked for, even if the table's reader left early.
    pub fn finish(&self, table: Result<(), Failure>, report: &Report) -> Result<(), Failure> {
        if let (Ok(()) | Err(Failure::ClosedPipe), Some(output)) = (&table, &self.report) {
            output.write(|sink| sink.write_all(report.to_json().as_bytes()))?;
        }
        table?;
        if !self.is_quiet {
            report.notes.iter().for_each(|note| tell(format_args!("note: {note}")));
            tell(summary(report));
        }
        report.warnings.iter().for_each(|warning| tell(format_args!("warning: {warning}")));
        Ok(())
    }
}
