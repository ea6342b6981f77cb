//! Tree operations along the trees' own edges, for CONGEST. A sweep takes twice their depth.

use lowdiam_algorithms::network::Payload;
use lowdiam_graph::Rank;

use super::sweep::{Ends, Sweep};
use super::{Protocol, Turn};
use crate::SendError;

/// A vertex's place in its tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Family {
    /// `None` at a root.
    pub parent: Option<Rank>,
    pub children: usize,
}

/// One round in which children make themselves known.
pub(crate) struct CountChildren;

impl Protocol for CountChildren {
    type State = Family;

    fn starts(&self, family: &Family) -> bool {
        family.parent.is_some()
    }

    fn turn(&self, family: &mut Family, turn: &mut Turn<'_>) -> Result<(), SendError> {
        family.children += turn.inbox().len();
        match family.parent {
            Some(parent) if turn.round() == 0 => turn.send_local(parent, ()),
            _ => Ok(()),
        }
    }
}

pub(crate) struct Convergecast<M>(pub Sweep<M>);

/// What a vertex knows in a convergecast.
pub(crate) struct Relative<M> {
    family: Family,
    /// First the vertex's input, and in the end its output.
    pub ends: Ends<M>,
    totals: Vec<(Rank, M)>,
}

impl<M> Relative<M> {
    pub fn new(family: Family, ends: Ends<M>) -> Self {
        Self { family, ends, totals: Vec::new() }
    }
}

impl<M: Payload> Protocol for Convergecast<M> {
    type State = Relative<M>;

    fn starts(&self, relative: &Relative<M>) -> bool {
        relative.family.children == 0
    }

    fn turn(&self, relative: &mut Relative<M>, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let Self(sweep) = self;
        for message in turn.inbox() {
            if Some(message.origin()) == relative.family.parent {
                return self.pass_down(relative, message.read(), turn);
            }
            relative.totals.push((message.origin(), message.read()));
        }
        if relative.totals.len() < relative.family.children {
            return Ok(());
        }
        let below = relative.totals.iter().map(|&(_, total)| Some(total));
        match (
            below.chain(relative.ends).fold(None, |a, b| sweep.add(a, b)),
            relative.family.parent,
        ) {
            (Some(total), Some(parent)) => turn.send_local(parent, total),
            (Some(total), None) => self.pass_down(relative, (sweep.turn_round)(total), turn),
            (None, _) => Ok(()),
        }
    }
}

impl<M: Payload> Convergecast<M> {
    fn pass_down(
        &self,
        relative: &mut Relative<M>,
        before: M,
        turn: &mut Turn<'_>,
    ) -> Result<(), SendError> {
        let (Self(sweep), [entry, exit]) = (self, relative.ends);
        let mut value = sweep.after(before, entry);
        relative.totals.sort_unstable_by_key(|&(child, _)| child);
        for (child, total) in std::mem::take(&mut relative.totals) {
            turn.send_local(child, value)?;
            value = sweep.after(value, Some(total));
        }
        relative.ends = [Some(before), Some(sweep.after(value, exit))];
        Ok(())
    }
}
