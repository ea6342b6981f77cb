//! Counts votes on the way up a tree: the tree itself in CONGEST, and its treap in HYBRID.
//!
//! Each station waits for its children, adds up their votes, and sends its parent one message for
//! each candidate. So rounds and backlog grow with the number of candidates in a tree.

use lowdiam_algorithms::network::{Vote, plurality, tally};
use lowdiam_graph::Rank;

use super::convergecast::Family;
use super::tour::{ENTRY, EXIT, Fork, Stop};
use super::{Protocol, Turn};
use crate::{Channel, SendError};

pub(crate) struct Election(pub Channel);

/// What a vertex knows in an election.
#[derive(Default)]
pub(crate) struct Voter {
    /// One for each of its stops in a treap. In the tree itself it has only the first.
    stations: [Option<Station>; 2],
    /// Set at the top of the tree, unless nobody voted.
    pub winner: Option<Rank>,
}

struct Station {
    parent: Option<Stop>,
    /// How many children have yet to finish.
    missing: usize,
    votes: Vec<Vote>,
}

/// The station that it is for, how many more the sender has for it, and a vote or `Rank::NONE`.
type Return = (Stop, u64, Vote);

impl Voter {
    pub fn in_treap(forks: [Fork; 2], vote: Option<Vote>) -> Self {
        let station = |end: usize, vote: Option<Vote>| {
            let parent = forks[end].parent().map(|(parent, _)| parent);
            Some(Station { parent, missing: forks[end].child_count(), votes: Vec::from_iter(vote) })
        };
        Self { stations: [station(ENTRY, vote), station(EXIT, None)], winner: None }
    }

    pub fn in_tree(Family { parent, children }: Family, vote: Option<Vote>) -> Self {
        let parent = parent.map(|parent| Stop::new(parent, ENTRY));
        let station = Station { parent, missing: children, votes: Vec::from_iter(vote) };
        Self { stations: [Some(station), None], winner: None }
    }

    fn hear(&mut self, (to, more, vote): Return) {
        if let Some(station) = &mut self.stations[to.end()] {
            station.votes.extend((vote.0 != Rank::NONE).then_some(vote));
            station.missing = station.missing.saturating_sub(usize::from(more == 0));
        }
    }
}

impl Protocol for Election {
    type State = Voter;

    fn starts(&self, voter: &Voter) -> bool {
        voter.stations.iter().flatten().any(|station| station.missing == 0)
    }

    fn turn(&self, voter: &mut Voter, turn: &mut Turn<'_>) -> Result<(), SendError> {
        turn.inbox().iter().for_each(|message| voter.hear(message.read()));
        // The second station to finish may have waited for the first.
        for end in [ENTRY, EXIT, ENTRY] {
            let finished = voter.stations[end].take_if(|station| station.missing == 0);
            let Some(Station { parent, mut votes, .. }) = finished else { continue };
            let Some(parent) = parent else {
                voter.winner = plurality(votes.into_iter()).map(|(winner, _)| winner);
                continue;
            };
            tally(&mut votes);
            for more in (0..votes.len().max(1)).rev() {
                let content: Return =
                    (parent, more as u64, votes.get(more).copied().unwrap_or((Rank::NONE, 0)));
                match self.0 {
                    _ if parent.vertex() == turn.rank() => voter.hear(content),
                    Channel::Local => turn.send_local(parent.vertex(), content)?,
                    Channel::Global => turn.send_global(parent.vertex(), content)?,
                }
            }
        }
        Ok(())
    }
}
