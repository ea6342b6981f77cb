//! Tells the format of a file by reading it in all of them at once.

use super::error::{Cause, Fault};
use super::parser::{Parsed, Parser, Resemblance};
use super::plain::{Rows, Shape};
use super::text::Line;
use crate::Format;

/// The formats that a file may be in.
pub(super) struct Contest<'a> {
    running: Vec<(Format, Box<dyn Parser + 'a>)>,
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

impl<'a> Contest<'a> {
    /// A contest of at least one format.
    pub fn new(running: Vec<(Format, Box<dyn Parser + 'a>)>, hint: Option<Format>) -> Self {
        Self { running, failed: Vec::new(), hint }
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

    /// The shape of the plain rows of the one format that is left, if there is such.
    pub fn shape(&self) -> Option<Shape> {
        let [(_, parser)] = &self.running[..] else { return None };
        parser.shape()
    }

    /// Feeds `rows` of this `shape` at once, if it can.
    pub fn absorb(&mut self, shape: Shape, rows: Rows) -> bool {
        self.shape() == Some(shape) && self.running[0].1.absorb(rows)
    }

    /// The one sound reading, or else the fault that the user most likely needs to hear of.
    pub fn finish(self, last_line: u64) -> Result<(Format, Parsed), Fault> {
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
