//! Runs one stage of the shortcuts after another, in the same rounds as the search.
//!
//! In a step vertices send, and then read. A vertex that uses an edge for the stage keeps its offers
//! for the next step, which happens a few times in a sweep. So a step is one round, unless the
//! global capacity is 1.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use lowdiam_algorithms::draws::{Draw, Draws};
use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Rank;

use super::contraction::Knot;
use super::note::Note;
use super::wave::Wave;
use crate::protocols::{Crowd, Troupe, Turn};
use crate::{Round, RunError, SendError};

/// Why a stage did not run to its end.
pub(super) enum Halt {
    /// The search is over.
    Settled,
    Failed(RunError),
}

impl From<RunError> for Halt {
    fn from(error: RunError) -> Self {
        Self::Failed(error)
    }
}

pub(super) enum Stage {
    /// Each vertex tells its neighbours a name, by slot.
    Naming(Vec<Rank>),
    /// The knots contract their forest, and expand it again.
    Sweep,
    /// Each vertex with news announces it, however far ahead of the wave it is.
    Burst,
}

/// What the vertices of a shard know.
pub(super) struct Board {
    pub wave: Wave,
    /// By slot.
    pub knots: Vec<Knot>,
    /// The last name that came in at each port.
    pub names: Vec<Rank>,
    stage: Stage,
    /// The rounds since the search began.
    clock: Round,
    /// The vertices that may have something to do for the stage in the next step.
    active: Vec<u32>,
}

pub(super) struct Lockstep<'a> {
    troupe: &'a mut Troupe,
    board: Rc<RefCell<Board>>,
    draws: Draws,
}

impl<'a> Lockstep<'a> {
    /// Takes over a search that has run for so many `rounds`.
    pub fn new(troupe: &'a mut Troupe, wave: Wave, rounds: Round, salt: u64) -> Self {
        let slice = &troupe.shard.slice;
        let knots = vec![Knot::default(); slice.ranks.len()];
        let names = vec![Rank::NONE; slice.ports.len()];
        let board =
            Board { wave, knots, names, stage: Stage::Sweep, clock: rounds, active: Vec::new() };
        Self { troupe, board: Rc::new(RefCell::new(board)), draws: Draws::new(salt, 0) }
    }

    pub fn board(&self) -> RefMut<'_, Board> {
        self.board.borrow_mut()
    }

    /// A control step that tells whether something `holds` on any shard.
    pub fn any(&mut self, holds: bool) -> Result<bool, RunError> {
        Ok(self.troupe.shard.agree(u64::from(holds), u64::max)? > 0)
    }

    /// Runs `stage` from the vertices that are `active` until it is quiet. Like the end of any
    /// primitive, that is noticed in one control step; so is the end of a step that takes long.
    pub fn run(&mut self, stage: Stage, active: Vec<u32>) -> Result<(), Halt> {
        (self.board().stage, self.board().active) = (stage, active);
        loop {
            let before = self.troupe.shard.stage.post().costs;
            let (unsettled, active) = self.step()?;
            let costs = &mut self.troupe.shard.stage.post().costs;
            let rounds = costs.rounds - before.rounds;
            let is_noticed = rounds > 1 || unsettled == 0 || active == 0;
            costs.control_steps = before.control_steps + u64::from(is_noticed);
            self.board().clock += rounds;
            match (unsettled, active) {
                (0, _) => return Err(Halt::Settled),
                (_, 0) => return Ok(()),
                _ => {}
            }
        }
    }

    /// Returns whether any vertex is then unsettled, and whether any is active, as counts.
    fn step(&mut self) -> Result<(u64, u64), RunError> {
        let starters = {
            let Board { wave, clock, active, .. } = &mut *self.board();
            let mut starters = std::mem::take(active);
            wave.wake(*clock, &mut starters);
            starters
        };
        let timekeeper = starters.first().copied();
        let step = Step { board: Rc::clone(&self.board), luck: self.draws.step(), timekeeper };
        self.troupe.stir(step, starters)?;

        let Board { wave, knots, active, .. } = &mut *self.board.borrow_mut();
        active.retain(|&slot| knots[slot as usize].is_active());
        self.troupe
            .shard
            .agree((wave.unsettled, active.len() as u64), |a, b| (a.0 | b.0, a.1 | b.1))
    }
}

struct Step {
    board: Rc<RefCell<Board>>,
    luck: Draw,
    /// A vertex that sets its alarm, so that a round passes even if all keep silent.
    timekeeper: Option<u32>,
}

impl Crowd for Step {
    fn turn(&self, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let board = &mut *self.board.borrow_mut();
        if turn.round() > 0 {
            return board.read(turn);
        }
        turn.set_alarm((self.timekeeper == Some(turn.slot)).then_some(1));
        board.send(self.luck, turn)
    }
}

impl Board {
    fn send(&mut self, luck: Draw, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let (slot, sent) = (turn.slot, turn.post.costs.local_messages);
        let knot = &mut self.knots[slot as usize];
        match &self.stage {
            Stage::Naming(names) => {
                turn.send_to_each(|_| Some(Note::Name(names[slot as usize])))?
            }
            Stage::Sweep if knot.is_active() => {
                knot.act(luck, turn)?;
                self.active.push(slot);
            }
            Stage::Sweep => {}
            Stage::Burst => return self.wave.announce(turn),
        }
        match (self.wave.is_due(slot, self.clock), turn.post.costs.local_messages == sent) {
            (true, true) => self.wave.announce(turn)?,
            (true, false) => self.wave.set_alarm(slot),
            (false, _) => {}
        }
        Ok(())
    }

    fn read(&mut self, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let (slot, mut is_tugged) = (turn.slot, false);
        let knot = &mut self.knots[slot as usize];
        for message in turn.inbox() {
            if message.words().len() < Note::WORDS {
                self.wave.change(slot, |searcher| searcher.hear(message));
            } else if let Note::Name(name) = message.read() {
                self.names[turn.post.port_to(slot, message.sender())?] = name;
            } else {
                knot.hear(message.origin(), message.read(), turn)?;
                is_tugged = true;
            }
        }
        if is_tugged {
            knot.digest();
            self.active.push(slot);
        }
        Ok(())
    }
}
