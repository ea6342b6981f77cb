//! All runs of an experiment, each once, graph by graph.

use std::collections::HashSet;

use toml::Spanned;

use super::columns::Key;
use super::file::{ExperimentFile, Mistake};
use super::graphs::{Identity, Source};
use super::setting::Setting;
use super::sweep::Sweep;
use crate::failure::Failure;
use crate::progress::Spinner;

pub struct Schedule {
    pub batches: Vec<Batch>,
    keys: HashSet<Key>,
}

/// The runs on one graph.
pub struct Batch {
    pub source: Source,
    pub identity: Identity,
    pub runs: Vec<Run>,
}

pub struct Run {
    pub setting: Setting,
    pub key: Key,
}

impl Schedule {
    /// Loads every graph once, so that a bad or changed one is found before any run.
    pub fn new(file: &ExperimentFile, spinner: &Spinner) -> Result<Self, Failure> {
        let blame = |mistake| file.blame(mistake);
        let mut schedule = Self { batches: Vec::new(), keys: HashSet::new() };
        for sweep in &file.tables.sweep {
            let sources = Sweep::sources(sweep, file.folder()).map_err(blame)?;
            let settings = Sweep::settings(sweep, sources.len()).map_err(blame)?;
            for source in &sources {
                spinner.show(format!("loading {}", source.get_ref().name));
                schedule.add(source, &settings).map_err(blame)?;
            }
        }
        Ok(schedule)
    }

    fn add(&mut self, source: &Spanned<Source>, settings: &[Setting]) -> Result<(), Mistake> {
        let known = self.batches.iter().position(|batch| batch.source == *source.get_ref());
        let place = known.unwrap_or(self.batches.len());
        if known.is_none() {
            let subject = source.get_ref().load().map_err(|cause| Mistake::at(source, cause))?;
            let (source, identity) = (source.get_ref().clone(), subject.identity);
            self.batches.push(Batch { source, identity, runs: Vec::new() });
        }
        let Batch { identity, runs, .. } = &mut self.batches[place];
        let all =
            settings.iter().map(|&setting| Run { setting, key: Key::new(identity, &setting) });
        runs.extend(all.filter(|run| self.keys.insert(run.key.clone())));
        Ok(())
    }

    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.batches.iter().flat_map(|batch| &batch.runs)
    }

    pub fn has(&self, key: &Key) -> bool {
        self.keys.contains(key)
    }
}
