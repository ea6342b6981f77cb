//! The limit on messages a round.

use crate::Round;

/// A queue that lets so many messages through each round, first come first served.
///
/// It stores no message. Each takes a numbered ticket, and the number tells its round.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Gate {
    next_ticket: u64,
}

impl Gate {
    /// Queues a message in round `now`, and returns how many are ahead of it, counting those that
    /// have passed in this round. It passes after that number divided by `capacity` rounds.
    #[inline]
    pub fn join(&mut self, now: Round, capacity: u64) -> u64 {
        let first_of_round = now.saturating_mul(capacity);
        let ticket = self.next_ticket.max(first_of_round);
        self.next_ticket = ticket.saturating_add(1);
        ticket - first_of_round
    }
}
