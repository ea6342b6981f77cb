//! The cheapest round on timely: one message, which goes on to the next worker.

use anyhow::Result;

use super::dataflow::{self, Message, STRIPE, Shard};
use super::{Outcome, Seat};

struct Runner {
    next_worker: u32,
    /// How many legs are left, while this worker holds the baton.
    baton: Option<u32>,
}

pub fn run(legs: u32, seat: &Seat) -> Result<Outcome> {
    dataflow::run(seat, move |worker, workers| Runner {
        next_worker: (worker + 1) % workers,
        baton: (worker == 0).then_some(legs),
    })
}

impl Shard for Runner {
    fn receive(&mut self, (_, legs): Message) {
        self.baton = Some(legs);
    }

    fn send(&mut self, mut post: impl FnMut(Message)) {
        if let Some(legs @ 1..) = self.baton.take() {
            post((self.next_worker * STRIPE, legs - 1));
        }
    }
}
