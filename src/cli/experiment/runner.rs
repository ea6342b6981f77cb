//! Does the runs that have no row yet, and verifies each.

use std::io::{self, Cursor};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use lowdiam_algorithms::check;
use lowdiam_coordinator::report::{Findings, Report};
use lowdiam_coordinator::{Outcome, Progress};
use lowdiam_graph::Graph;

use super::ExperimentError;
use super::columns::{Row, word};
use super::graphs::Subject;
use super::results::Results;
use super::schedule::{Batch, Run, Schedule};
use super::server::Server;
use super::setting::Setting;
use crate::failure::Failure;
use crate::table::Table;
use crate::text::{counted, tell};
use crate::venue;

pub enum Venue {
    Here { threads: Option<u16> },
    Server(Box<Server>),
}

/// What a run hands back, wherever it took place.
pub struct Finished {
    /// As `decompose` would write it.
    pub table: Vec<u8>,
    pub report: Report,
}

pub struct Runner<'a> {
    venue: Venue,
    results: &'a mut Results,
    bar: ProgressBar,
    is_quiet: bool,
}

impl<'a> Runner<'a> {
    pub fn new(venue: Venue, results: &'a mut Results, is_quiet: bool) -> Self {
        let bar = if is_quiet { ProgressBar::hidden() } else { ProgressBar::no_length() };
        let style = ProgressStyle::with_template("{bar:20} {pos}/{len} {elapsed:>3} {wide_msg}");
        bar.set_style(style.expect("the template is well-formed"));
        Self { venue, results, bar, is_quiet }
    }

    pub fn complete(mut self, schedule: &Schedule) -> Result<(), Failure> {
        if let Venue::Server(server) = &self.venue {
            let missing = schedule.runs().filter(|run| self.results.row(&run.key).is_none());
            server.warn_if_short_of(missing.map(|run| &run.setting))?;
        }
        self.bar.set_length(schedule.runs().count() as u64);
        self.bar.set_position(self.results.rows().len() as u64);
        if !self.bar.is_hidden() {
            self.bar.enable_steady_tick(Duration::from_millis(200));
        }
        schedule.batches.iter().try_for_each(|batch| {
            let outcome = self.complete_batch(batch);
            match (&mut self.venue, &outcome) {
                (Venue::Here { .. }, _) | (_, Err(Failure::Unreachable { .. })) => outcome,
                (Venue::Server(server), _) => outcome.and(server.tidy()),
            }
        })
    }

    fn complete_batch(&mut self, Batch { source, identity, runs }: &Batch) -> Result<(), Failure> {
        let missing =
            Vec::from_iter(runs.iter().filter(|run| self.results.row(&run.key).is_none()));
        if missing.is_empty() {
            return Ok(());
        }
        if !self.is_quiet {
            let (size, runs) =
                (counted(identity.vertices, "vertex"), counted(missing.len(), "run"));
            self.bar.suspend(|| tell(format_args!("{}, {size}: {runs}", identity.name)));
        }
        let subject = source.load()?;
        if subject.identity != *identity {
            return Err(ExperimentError::GraphChanged(identity.name.clone()).into());
        }
        for Run { setting, key } in missing {
            let Finished { table, report } = self.run(&subject, setting)?;
            let verdict = verify(&subject.graph, setting, table, &report);
            if let Err(cause) = &verdict {
                self.bar.suspend(|| tell(format_args!("error: {key}: {cause}")));
            }
            self.results.add(Row::new(key.clone(), &report, verdict.is_ok()))?;
            self.bar.inc(1);
        }
        Ok(())
    }

    fn run(&mut self, subject: &Subject, setting: &Setting) -> Result<Finished, Failure> {
        let Setting { split, seed, nodes, .. } = *setting;
        let what = split.map_or("distances".to_owned(), |split| {
            format!("{} · D {} · seed {seed}", word(split.algorithm), split.diameter)
        });
        let show = |phase: &str| self.bar.set_message(format!("{what} · {phase}"));
        show("starting");
        let threads = match &mut self.venue {
            Venue::Server(server) => return server.run(subject, setting, show),
            Venue::Here { threads } => *threads,
        };
        let Subject { graph, identity, .. } = subject;
        let watch = |_: &Progress, phase: &str| show(phase);
        let Outcome { answer, report } =
            venue::compute(graph, &setting.job(graph), threads, nodes, watch)?
                .map_err(|cause| Failure::Job { graph: identity.name.clone(), cause })?;
        let mut table = Vec::new();
        let failed = |cause: io::Error| Failure::of_writing(RESULT, cause);
        answer.write_table(graph, &mut table).map_err(failed)?;
        Ok(Finished { table, report })
    }
}

impl Drop for Runner<'_> {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// What messages call the table of a run.
const RESULT: &str = "the result";

/// Checks `table` as `lowdiam verify` does, and that the `report` tells the truth about it.
fn verify(graph: &Graph, run: &Setting, table: Vec<u8>, report: &Report) -> Result<(), Failure> {
    let mut table = Table::new(RESULT.to_owned(), Box::new(Cursor::new(table)))?;
    let Some(split) = run.split else {
        let found = check::distances(graph, &table.distances(graph)?, Some(Setting::SOURCE));
        return found.map(drop).map_err(|cause| table.reject(cause));
    };
    let (rows, diameter) = (table.clusters(graph)?, graph.scale().floor(split.diameter));
    let found =
        check::decomposition(graph, &rows, Some(diameter)).map_err(|cause| table.reject(cause))?;
    match &report.findings {
        Findings::Decompose(claim)
            if (claim.clusters, claim.cut_edges) == (found.clusters, found.cut_edges) =>
        {
            Ok(())
        }
        _ => Err(ExperimentError::Misreported(found).into()),
    }
}

#[cfg(test)]
mod tests {
    use lowdiam_coordinator::Engine;
    use lowdiam_graph::generate::{Kind, generate};

    use super::super::setting::Split;
    use super::*;

    #[test]
    fn a_wrong_table_or_report_fails_verification() {
        let path = generate(&Kind::Path { vertices: 2 }, None, 0).unwrap().graph;
        let setting = |diameter: &str| Setting {
            split: Some(Split {
                diameter: diameter.parse().unwrap(),
                algorithm: Default::default(),
                constants: Default::default(),
                polish: false,
            }),
            shortcuts: false,
            seed: 0,
            engine: Engine::Direct,
            model: None,
            nodes: None,
        };
        let outcome = venue::compute(&path, &setting("9").job(&path), None, None, |_, _| ());
        let report = outcome.unwrap().unwrap().report;
        let passes = |diameter, rows: &str| {
            let table = format!("vertex cluster parent distance\n{rows}").replace(' ', "\t");
            verify(&path, &setting(diameter), table.into_bytes(), &report).is_ok()
        };
        assert!(passes("9", "0 0 0 0\n1 0 0 1\n"));
        assert!(!passes("0.5", "0 0 0 0\n1 0 0 1\n"), "too wide");
        assert!(!passes("9", "0 0 0 0\n"), "a vertex is missing");
        assert!(!passes("9", "0 0 0 0\n1 1 1 0\n"), "the report has one cluster");
    }
}
