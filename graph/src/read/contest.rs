//! Tells the format of a file by reading it in all of them at once.

use super::dimacs::Dimacs;
use super::edges::EdgeList;
use super::error::{Cause, Fault};
use super::lines::Line;
use super::metis::Metis;
use super::parser::{Parser, Resemblance};
use crate::{Format, GraphBuilder};

/// The formats that a file may be in.
pub(super) struct Contest {
    running: Vec<(Format, Box<dyn Parser>)>,
    failed: Vec<Outcome<Fault>>,
    /// The format that the file's name suggests.
    hint: Option<Format>,
}

/// How one format fared.
struct Outcome<T> {
    format: Format,
    resemblance: Resemblance,
    /// The last line that its parser saw.
    reach: u64,
    result: T,
}

impl Contest {
    /// A contest of all formats.
    pub fn open(hint: Option<Format>) -> Self {
        let running = Format::ALL.map(|format| (format, parser(format, false))).into();
        Self { running, failed: Vec::new(), hint }
    }

    /// A contest of only the format that the user named.
    pub fn settled(format: Format) -> Self {
        Self { running: vec![(format, parser(format, true))], failed: Vec::new(), hint: None }
    }

    pub fn is_running(&self) -> bool {
        !self.running.is_empty()
    }

    pub fn feed(&mut self, line: Line<'_>) {
        self.running.retain_mut(|(format, parser)| {
            let Err(cause) = parser.line(line) else { return true };
            let (resemblance, reach) = (parser.resemblance(), line.number);
            self.failed.push(Outcome {
                format: *format,
                resemblance,
                reach,
                result: cause.at(reach),
            });
            false
        });
    }

    /// The one sound reading, or else the fault that the user most likely needs to hear of.
    pub fn finish(self, last_line: u64) -> Result<(Format, GraphBuilder), Fault> {
        let Self { running, mut failed, hint } = self;
        let mut sound = Vec::new();
        for (format, mut parser) in running {
            let (resemblance, reach) = (parser.resemblance(), last_line);
            match parser.finish(last_line) {
                Ok(result) => sound.push(Outcome { format, resemblance, reach, result }),
                Err(result) => failed.push(Outcome { format, resemblance, reach, result }),
            }
        }
        let likeliest_failure = failed.into_iter().max_by_key(|failure| failure.standing(hint));
        match (pick(sound, hint)?, likeliest_failure) {
            (Some(winner), Some(rival)) if rival.casts_doubt_on(&winner, hint) => {
                let Fault { line, cause } = rival.result;
                let (broken, valid) = (rival.format, winner.format);
                Err(Cause::BrokenOrOther { fault: cause.into(), broken, valid }.at(line))
            }
            (Some(winner), _) => Ok((winner.format, winner.result)),
            (None, failure) => Err(failure.expect("every format is sound or has failed").result),
        }
    }
}

fn parser(format: Format, named_by_user: bool) -> Box<dyn Parser> {
    match format {
        Format::Edges => Box::new(EdgeList::new(named_by_user)),
        Format::Dimacs => Box::new(Dimacs::default()),
        Format::Metis => Box::new(Metis::default()),
    }
}

/// Chooses among sound readings: by a format's own mark, then by the file's name, or not at all.
fn pick<T>(mut sound: Vec<Outcome<T>>, hint: Option<Format>) -> Result<Option<Outcome<T>>, Fault> {
    let [first, second, ..] = &sound[..] else { return Ok(sound.pop()) };
    let tie = Cause::Ambiguous(first.format, second.format).at(1);
    let marked = sound.iter().position(|outcome| outcome.resemblance == Resemblance::Certain);
    let named = sound.iter().position(|outcome| Some(outcome.format) == hint);
    Ok(Some(sound.swap_remove(marked.or(named).ok_or(tie)?)))
}

impl Outcome<Fault> {
    /// The resemblance, a step higher if there is some and the file's name agrees.
    fn credit(&self, hint: Option<Format>) -> Resemblance {
        match self.resemblance {
            Resemblance::Faint if Some(self.format) == hint => Resemblance::Fair,
            Resemblance::Fair if Some(self.format) == hint => Resemblance::Strong,
            resemblance => resemblance,
        }
    }

    /// Ranks failures. Other things equal, a file is taken for an edge list.
    fn standing(&self, hint: Option<Format>) -> impl Ord + use<> {
        (self.credit(hint), self.reach, self.format == Format::Edges)
    }

    /// Whether the file may be a broken one of this format, which only by chance is `sound`.
    fn casts_doubt_on<T>(&self, sound: &Outcome<T>, hint: Option<Format>) -> bool {
        let credit = self.credit(hint);
        let name_settles_it = credit < Resemblance::Certain && Some(sound.format) == hint;
        credit >= Resemblance::Strong && credit > sound.resemblance && !name_settles_it
    }
}
