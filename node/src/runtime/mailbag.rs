//! The mail of one round.

use crate::Message;

/// Ends a vertex's list of messages.
const END: u32 = u32::MAX - 1;
/// In place of the list of a vertex that has no turn.
const ASLEEP: u32 = u32::MAX;

/// All messages that a shard's vertices get in one round, and who has a turn in it.
///
/// Messages lie in one buffer, linked by receiver, so a round costs what its messages cost.
#[derive(Debug)]
pub(super) struct Mailbag {
    /// Each message, and where the one before it to the same vertex is.
    letters: Vec<(Message, u32)>,
    /// Where each vertex's latest message is.
    latest: Vec<u32>,
    pub awake: Vec<u32>,
}

impl Mailbag {
    pub fn new(vertices: usize) -> Self {
        Self { letters: Vec::new(), latest: vec![ASLEEP; vertices], awake: Vec::new() }
    }

    /// Gives the vertex at `slot` a turn.
    #[inline]
    pub fn wake(&mut self, slot: u32) {
        let latest = &mut self.latest[slot as usize];
        if *latest == ASLEEP {
            *latest = END;
            self.awake.push(slot);
        }
    }

    #[inline]
    pub fn put(&mut self, slot: u32, message: Message) {
        self.wake(slot);
        let before = std::mem::replace(&mut self.latest[slot as usize], self.letters.len() as u32);
        self.letters.push((message, before));
    }

    /// Moves the messages of the vertex at `slot` to the empty `inbox`, oldest first.
    #[inline]
    pub fn take(&mut self, slot: u32, inbox: &mut Vec<Message>) {
        let mut next = std::mem::replace(&mut self.latest[slot as usize], ASLEEP);
        while let Some(&(message, before)) = self.letters.get(next as usize) {
            inbox.push(message);
            next = before;
        }
        inbox.reverse();
    }

    /// Makes room, once every vertex has taken its mail.
    pub fn clear(&mut self) {
        self.letters.clear();
    }
}
