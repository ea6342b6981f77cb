//! Tree operations on the treap of the Euler tour, for HYBRID. A sweep takes twice the treap's
//! height, and two global messages a stop. No vertex gets more than four in a round.

use lowdiam_algorithms::network::Payload;

use super::sweep::{Ends, Sweep};
use super::tour::{AFTER, BEFORE, ENTRY, EXIT, Fork, Stop};
use super::{Protocol, Turn};
use crate::SendError;

pub(crate) struct Overlay<M>(pub Sweep<M>);

/// What a vertex knows in a sweep of the treap.
pub(crate) struct Climber<M> {
    forks: [Fork; 2],
    /// First the vertex's input, and in the end its output.
    pub ends: Ends<M>,
    /// For each stop, the totals below it on either side.
    totals: [[Option<M>; 2]; 2],
    /// For each stop, how many children it has yet to hear from.
    missing: [u8; 2],
}

impl<M: Payload> Climber<M> {
    pub fn new(forks: [Fork; 2], ends: Ends<M>) -> Self {
        let missing = forks.map(|fork| fork.child_count() as u8);
        Self { forks, ends, totals: [[None; 2]; 2], missing }
    }
}

/// A message to a stop.
#[derive(Clone, Copy)]
enum Note<M> {
    /// The total of the subtree on one side of it, unless that has no values.
    Up { side: usize, total: Option<M> },
    /// The value before the first stop of its subtree.
    Down(M),
}

/// A note with the end, [`ENTRY`] or [`EXIT`], that it is for. The first word says what it is.
#[derive(Clone, Copy)]
struct Letter<M>(usize, Note<M>);

impl<M: Payload> Payload for Letter<M> {
    const WORDS: usize = 1 + M::WORDS;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        let (kind, side, value) = match self.1 {
            Note::Up { side, total: None } => (0, side, None),
            Note::Up { side, total } => (1, side, total),
            Note::Down(value) => (2, 0, Some(value)),
        };
        words[0] = (kind << 2 | side << 1 | self.0) as u64;
        value.into_iter().for_each(|value| value.pack(&mut words[1..]));
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        let (head, value) = (words[0] as usize, M::unpack(&words[1..]));
        let note = match head >> 2 {
            kind @ (0 | 1) => Note::Up { side: head >> 1 & 1, total: (kind == 1).then_some(value) },
            _ => Note::Down(value),
        };
        Self(head & 1, note)
    }
}

impl<M: Payload> Protocol for Overlay<M> {
    type State = Climber<M>;

    fn starts(&self, climber: &Climber<M>) -> bool {
        climber.missing.contains(&0)
    }

    fn turn(&self, climber: &mut Climber<M>, turn: &mut Turn<'_>) -> Result<(), SendError> {
        if turn.round() == 0 {
            let missing = climber.missing;
            let mut leaves = [ENTRY, EXIT].into_iter().filter(|&end| missing[end] == 0);
            return leaves.try_for_each(|end| self.report(climber, end, turn));
        }
        turn.inbox().iter().try_for_each(|message| self.read(climber, message.read(), turn))
    }
}

impl<M: Payload> Overlay<M> {
    fn read(
        &self,
        climber: &mut Climber<M>,
        Letter(end, note): Letter<M>,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        match note {
            Note::Up { side, total } => {
                climber.totals[end][side] = total;
                climber.missing[end] = climber.missing[end].wrapping_sub(1);
                if climber.missing[end] == 0 { self.report(climber, end, turn) } else { Ok(()) }
            }
            Note::Down(first) => {
                let before = self.0.after(first, climber.totals[end][BEFORE]);
                let after = self.0.after(before, climber.ends[end]);
                climber.ends[end] = Some(if end == ENTRY { before } else { after });
                let children = climber.forks[end].children.map(Stop::get);
                for (child, value) in children.into_iter().zip([first, after]) {
                    child.map_or(Ok(()), |child| {
                        self.send(climber, child, Note::Down(value), turn)
                    })?;
                }
                Ok(())
            }
        }
    }

    /// Sends the total of a stop's subtree to its parent, or turns round at the top.
    fn report(
        &self,
        climber: &mut Climber<M>,
        end: usize,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let (Self(sweep), below) = (self, climber.totals[end]);
        let total = sweep.add(sweep.add(below[BEFORE], climber.ends[end]), below[AFTER]);
        match (climber.forks[end].parent(), total.map(sweep.turn_round)) {
            (Some((parent, side)), _) => self.send(climber, parent, Note::Up { side, total }, turn),
            (None, Some(first)) => self.read(climber, Letter(end, Note::Down(first)), turn),
            (None, None) => Ok(()),
        }
    }

    /// A note between a vertex's own two stops needs no message.
    fn send(
        &self,
        climber: &mut Climber<M>,
        to: Stop,
        note: Note<M>,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let letter = Letter(to.end(), note);
        if to.vertex() == turn.rank() {
            self.read(climber, letter, turn)
        } else {
            turn.send_global(to.vertex(), letter)
        }
    }
}
