//! What one shard sends another in one round, as bytes.
//!
//! All numbers are little-endian. A batch starts with the sender's next busy round (8 bytes, all
//! ones for none). Each message follows as the receiver's slot (4), the sender's rank (4), a byte
//! with the number of words and, in its top bit, the channel, and then the words (8 each).

use bytes::{Buf, BufMut, Bytes, TryGetError};
use lowdiam_graph::Rank;

use crate::{Channel, MAX_WORDS, Message, Round};

const HEADER: usize = size_of::<Round>();
const GLOBAL: u8 = 0x80;

/// The bytes are not a batch.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Malformed;

impl From<TryGetError> for Malformed {
    fn from(_: TryGetError) -> Self {
        Self
    }
}

/// A batch being filled.
#[derive(Clone, Debug)]
pub(super) struct Outbox(Vec<u8>);

impl Outbox {
    pub fn new() -> Self {
        Self(vec![0; HEADER])
    }

    #[inline]
    pub fn put(&mut self, slot: u32, message: &Message) {
        let channel = if message.channel() == Channel::Global { GLOBAL } else { 0 };
        self.0.put_u32_le(slot);
        self.0.put_u32_le(message.origin().get());
        self.0.put_u8(channel | message.words().len() as u8);
        message.words().iter().for_each(|&word| self.0.put_u64_le(word));
    }

    /// Takes out the batch, and starts the next.
    pub fn seal(&mut self, next_busy_round: Option<Round>) -> Bytes {
        let Self(mut batch) = std::mem::replace(self, Self::new());
        self.0.reserve(batch.len());
        batch[..HEADER].copy_from_slice(&next_busy_round.unwrap_or(Round::MAX).to_le_bytes());
        batch.into()
    }
}

/// Hands each message of `batch` to `deliver` with its slot, and returns the next busy round.
pub(super) fn open(
    mut batch: &[u8],
    mut deliver: impl FnMut(u32, Message) -> Result<(), Malformed>,
) -> Result<Option<Round>, Malformed> {
    let next_busy_round = batch.try_get_u64_le()?;
    while !batch.is_empty() {
        let slot = batch.try_get_u32_le()?;
        let sender = Rank::new(batch.try_get_u32_le()?);
        let kind = batch.try_get_u8()?;
        let channel = if kind & GLOBAL == 0 { Channel::Local } else { Channel::Global };
        let mut words = [0; MAX_WORDS];
        let words = words.get_mut(..usize::from(kind & !GLOBAL)).ok_or(Malformed)?;
        for word in words.iter_mut() {
            *word = batch.try_get_u64_le()?;
        }
        deliver(slot, Message::new(sender, channel, words).map_err(|_| Malformed)?)?;
    }
    Ok((next_busy_round != Round::MAX).then_some(next_busy_round))
}

#[cfg(test)]
mod tests {
    use super::*;

    type Mail = Vec<(u32, Message)>;

    fn read(batch: &[u8]) -> Result<(Option<Round>, Mail), Malformed> {
        let mut messages = Vec::new();
        let next = open(batch, |slot, message| {
            messages.push((slot, message));
            Ok(())
        })?;
        Ok((next, messages))
    }

    #[test]
    fn a_batch_reads_back_and_a_damaged_one_is_refused() {
        let local = Message::new(Rank::new(3), Channel::Local, &[]).unwrap();
        let global = Message::new(Rank::new(9), Channel::Global, &[1, 2, 3, u64::MAX]).unwrap();
        let mut outbox = Outbox::new();
        outbox.put(7, &local);
        outbox.put(0, &global);
        let mut batch = outbox.seal(Some(12)).to_vec();
        assert_eq!(read(&batch), Ok((Some(12), vec![(7, local), (0, global)])));
        assert_eq!(read(&outbox.seal(None)), Ok((None, vec![])));

        assert_eq!(read(&batch[..batch.len() - 1]), Err(Malformed));
        batch[HEADER + 8] = 5;
        assert_eq!(read(&batch), Err(Malformed));
    }
}
