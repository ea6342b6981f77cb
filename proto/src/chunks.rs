//! Payloads of any size, as a series of small messages.

use bytes::{Bytes, BytesMut};

use crate::internal::Chunk;

/// Well under the 4 MiB at which gRPC stops decoding.
const CHUNK_BYTES: usize = 1 << 20;

/// Cuts `payload` into one chunk or more, without copying it.
pub fn chunks(attempt: u64, payload: Bytes) -> impl Iterator<Item = Chunk> {
    let mut rest = Some(payload);
    std::iter::from_fn(move || {
        let mut data = rest.take()?;
        rest = (data.len() > CHUNK_BYTES).then(|| data.split_off(CHUNK_BYTES));
        Some(Chunk { attempt, data, last: rest.is_none() })
    })
}

/// Puts [`chunks`] together again.
#[derive(Debug, Default)]
pub struct Assembler {
    attempt: u64,
    begun: BytesMut,
}

impl Assembler {
    /// Takes the next chunk, and returns the payload that it ends, if any. A payload that a chunk
    /// of another attempt interrupts is dropped.
    pub fn add(&mut self, Chunk { attempt, data, last }: Chunk) -> Option<Bytes> {
        if std::mem::replace(&mut self.attempt, attempt) != attempt {
            self.begun = BytesMut::new();
        }
        if last && self.begun.is_empty() {
            return Some(data);
        }
        self.begun.extend_from_slice(&data);
        last.then(|| std::mem::take(&mut self.begun).freeze())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn payloads_come_back_whole_and_apart() {
        let mut assembler = Assembler::default();
        let abandoned = chunks(1, vec![9; 2 * CHUNK_BYTES].into()).next().unwrap();
        assert_eq!(assembler.add(abandoned), None);
        for size in [0, 1, CHUNK_BYTES, CHUNK_BYTES + 1, 3 * CHUNK_BYTES] {
            let payload: Bytes = (0..size).map(|index| (index % 251) as u8).collect();
            let whole: Vec<_> =
                chunks(2, payload.clone()).filter_map(|c| assembler.add(c)).collect();
            assert_eq!(whole, [payload]);
        }
    }
}
