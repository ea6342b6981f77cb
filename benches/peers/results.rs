//! Runs a section, and keeps what each contestant achieved.

use anyhow::Error;

use crate::Settings;
use crate::contestants::{Contestant, Sample};
use crate::figures::Figure;
use crate::inputs::{Course, Input};
use crate::sections::Section;

/// Something is not there to be measured, which is no failure.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Missing(pub String);

/// The results of a section: a heat for each of its inputs.
pub struct Results(pub Vec<Heat>);

pub struct Heat {
    pub input: Input,
    pub course: Result<Course, Error>,
    pub runs: u32,
    pub records: Vec<Record>,
}

/// A contestant's runs. One error spoils them all.
pub struct Record {
    pub contestant: Contestant,
    pub samples: Result<Vec<Sample>, Error>,
}

impl Results {
    /// Everyone has a first run before anyone has a second.
    pub fn measure(section: Section, settings: &Settings) -> Self {
        let entries = section.entries();
        let heats = entries.chunk_by(|one, other| one.0 == other.0).map(|entries| {
            let input = entries[0].0;
            let blank = |&(_, contestant)| Record { contestant, samples: Ok(Vec::new()) };
            Heat {
                input,
                course: Course::prepare(input, settings),
                runs: if section.runs_once(input) { 1 } else { settings.runs },
                records: entries.iter().map(blank).collect(),
            }
        });
        let mut heats: Vec<_> = heats.collect();
        for run in 1..=settings.runs {
            heats
                .iter_mut()
                .filter(|heat| run <= heat.runs)
                .for_each(|heat| heat.run(run, settings));
        }
        Self(heats)
    }

    pub fn median(&self, input: Input, contestant: Contestant, figure: Figure) -> Option<f64> {
        let mut records = self.heat(input)?.records.iter();
        records.find(|record| record.contestant == contestant)?.median(figure)
    }

    pub fn vertices(&self, input: Input) -> Option<f64> {
        Some(self.heat(input)?.course.as_ref().ok()?.graph.vertex_count() as f64)
    }

    pub fn has_failure(&self) -> bool {
        let mut errors = self.0.iter().flat_map(|heat| {
            let of_records = heat.records.iter().filter_map(|record| record.samples.as_ref().err());
            of_records.chain(heat.course.as_ref().err())
        });
        errors.any(|error| !error.is::<Missing>())
    }

    fn heat(&self, input: Input) -> Option<&Heat> {
        self.0.iter().find(|heat| heat.input == input)
    }
}

impl Heat {
    fn run(&mut self, run: u32, settings: &Settings) {
        let Ok(course) = &self.course else { return };
        eprintln!("{}: run {run} of {}", self.input, self.runs);
        for record in &mut self.records {
            let Ok(samples) = &mut record.samples else { continue };
            match record.contestant.run(course, settings) {
                Ok(sample) => samples.push(sample),
                Err(error) => record.samples = Err(error),
            }
        }
    }
}

impl Record {
    pub fn median(&self, figure: Figure) -> Option<f64> {
        let values = self.sorted(figure);
        let last = values.len().checked_sub(1)?;
        Some(values[last / 2].midpoint(values[last.div_ceil(2)]))
    }

    /// The range of several runs, as a share of their median.
    pub fn spread(&self, figure: Figure) -> Option<f64> {
        let [least, .., greatest] = self.sorted(figure)[..] else { return None };
        Some((greatest - least) / self.median(figure).filter(|&median| median > 0.0)?)
    }

    fn sorted(&self, figure: Figure) -> Vec<f64> {
        let mut values: Vec<_> = self.samples.iter().flatten().filter_map(figure).collect();
        values.sort_by(f64::total_cmp);
        values
    }
}
