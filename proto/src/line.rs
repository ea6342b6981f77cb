//! Either end of the stream between a node and its coordinator.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use tokio::sync::mpsc::{self, UnboundedSender};
use tokio::time::{sleep, timeout};
use tokio_stream::wrappers::UnboundedReceiverStream;
use tokio_util::task::AbortOnDropHandle;
use tonic::{Status, Streaming};

use crate::internal::Frame;
use crate::internal::frame::Kind;
use crate::{Assembler, chunks, describe};

/// So many heartbeats in a row must go missing before the other end counts as dead.
const HEARTBEATS_PER_TIMEOUT: u32 = 5;

/// Why a line is dead.
#[derive(Debug, thiserror::Error)]
pub enum LineError {
    /// The other end hangs, or is cut off.
    #[error("silent for {0:.1?}")]
    Silent(Duration),
    /// The other end ended the stream.
    #[error("the stream was closed")]
    Closed,
    /// The stream failed.
    #[error("{}", describe(.0))]
    Broken(#[from] Status),
}

/// The sending half of a line. It never waits: each payload answers one from the other end, so
/// they cannot pile up.
#[derive(Clone, Debug)]
pub struct Speaker(Arc<Mutex<Option<UnboundedSender<Frame>>>>);

impl Speaker {
    /// A speaker that has said `first`, and the stream of all that it says.
    pub fn new(first: Kind) -> (Self, UnboundedReceiverStream<Frame>) {
        let (sender, receiver) = mpsc::unbounded_channel();
        let speaker = Self(Arc::new(Mutex::new(Some(sender))));
        speaker.say([Some(first)]);
        (speaker, receiver.into())
    }

    /// Queues a payload. If the line is dead, its [`Line`] will say so.
    pub fn send(&self, attempt: u64, payload: Bytes) {
        self.say(chunks(attempt, payload).map(|chunk| Some(Kind::Chunk(chunk))));
    }

    /// Ends the stream, for all clones.
    fn hang_up(&self) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = None;
    }

    /// Queues frames with none from another thread between them.
    fn say(&self, kinds: impl IntoIterator<Item = Option<Kind>>) {
        if let Some(sender) = &*self.0.lock().unwrap_or_else(PoisonError::into_inner) {
            kinds.into_iter().try_for_each(|kind| sender.send(Frame { kind })).ok();
        }
    }
}

/// The receiving half of a line. While it exists heartbeats go out, and with it the line ends.
#[derive(Debug)]
pub struct Line {
    incoming: Streaming<Frame>,
    assembler: Assembler,
    patience: Duration,
    speaker: Speaker,
    _heart: AbortOnDropHandle<()>,
}

impl Drop for Line {
    fn drop(&mut self) {
        self.speaker.hang_up();
    }
}

impl Line {
    /// A line whose ends take each other for dead after a silence as long as `patience`.
    pub fn new(incoming: Streaming<Frame>, speaker: Speaker, patience: Duration) -> Self {
        let pulse = speaker.clone();
        let heart = tokio::spawn(async move {
            loop {
                sleep(patience / HEARTBEATS_PER_TIMEOUT).await;
                pulse.say([None]);
            }
        });
        Self {
            incoming,
            assembler: Assembler::default(),
            patience,
            speaker,
            _heart: AbortOnDropHandle::new(heart),
        }
    }

    /// The next payload, and the attempt that it belongs to.
    pub async fn receive(&mut self) -> Result<(u64, Bytes), LineError> {
        loop {
            let heard = timeout(self.patience, self.incoming.message()).await;
            let frame = heard.map_err(|_| LineError::Silent(self.patience))??;
            if let Some(Kind::Chunk(chunk)) = frame.ok_or(LineError::Closed)?.kind {
                let attempt = chunk.attempt;
                if let Some(payload) = self.assembler.add(chunk) {
                    return Ok((attempt, payload));
                }
            }
        }
    }
}
