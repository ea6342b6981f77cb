//! A file as the messages of an upload.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::iter;
use std::sync::{Arc, Mutex, PoisonError};

use lowdiam_proto::v1::upload_graph_request::Part;
use lowdiam_proto::v1::{UploadEnd, UploadGraphRequest, UploadHeader};

const BYTES_PER_MESSAGE: u64 = 1 << 20;

/// The stream of a call that failed may still be read while the next call runs, so each stream
/// keeps its own place in the file.
pub struct Source {
    file: Mutex<File>,
    failure: Mutex<Option<io::Error>>,
}

impl Source {
    pub fn new(file: File) -> Self {
        Self { file: Mutex::new(file), failure: Mutex::default() }
    }

    /// The whole upload. After a failure to read there is no end, so the server refuses it.
    pub fn messages(
        self: Arc<Self>,
        header: UploadHeader,
    ) -> impl Iterator<Item = UploadGraphRequest> {
        let mut next = Some(0);
        let body = iter::from_fn(move || {
            let offset = next.take()?;
            match self.read(offset) {
                Ok(bytes) if bytes.is_empty() => Some(Part::End(UploadEnd {})),
                Ok(bytes) => {
                    next = Some(offset + bytes.len() as u64);
                    Some(Part::FileBytes(bytes.into()))
                }
                Err(cause) => {
                    *self.failure.lock().unwrap_or_else(PoisonError::into_inner) = Some(cause);
                    None
                }
            }
        });
        iter::once(Part::Header(header))
            .chain(body)
            .map(|part| UploadGraphRequest { part: Some(part) })
    }

    /// Why the file could not be read, if so.
    pub fn take_failure(&self) -> Option<io::Error> {
        self.failure.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    fn read(&self, offset: u64) -> io::Result<Vec<u8>> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(offset))?;
        (&*file).take(BYTES_PER_MESSAGE).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}
