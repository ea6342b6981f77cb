//! From the bytes of a file to its text.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use flate2::read::MultiGzDecoder;

use super::error::{Cause, Fault};
use super::foreign;

/// How much of a file is looked at to tell what kind it is.
const HEAD_BYTES: u64 = 8 << 10;
const BUFFER_BYTES: usize = 64 << 10;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// A stream whose start can be looked at before it is read.
pub(super) struct Peeked<'a> {
    head: Vec<u8>,
    rest: Box<dyn Read + 'a>,
}

impl<'a> Peeked<'a> {
    fn new(mut input: impl Read + 'a) -> Result<Self, Fault> {
        let mut head = Vec::new();
        match input.by_ref().take(HEAD_BYTES).read_to_end(&mut head) {
            // A terminal would wait for more if it were read again after its end.
            Ok(bytes) if (bytes as u64) < HEAD_BYTES => {
                Ok(Self { head, rest: Box::new(io::empty()) })
            }
            Ok(_) => Ok(Self { head, rest: Box::new(input) }),
            Err(error) => {
                Err(Cause::from(error).at(head.split(|&byte| byte == b'\n').count() as u64))
            }
        }
    }

    pub fn head(&self) -> &[u8] {
        &self.head
    }

    pub fn into_reader(self) -> impl BufRead + 'a {
        BufReader::with_capacity(BUFFER_BYTES, Cursor::new(self.head).chain(self.rest))
    }
}

/// Undoes compression, drops a byte-order mark, and refuses what is then no text of ours.
pub(super) fn text<'a>(input: impl Read + 'a, limit: u64) -> Result<Peeked<'a>, Fault> {
    let mut stream = Peeked::new(Limited { input, limit, taken: 0 })?;
    if stream.head.starts_with(GZIP_MAGIC) {
        let input = Decompressor(MultiGzDecoder::new(stream.into_reader()));
        stream = Peeked::new(Limited { input, limit, taken: 0 })?;
    }
    if stream.head.starts_with(BYTE_ORDER_MARK) {
        stream.head.drain(..BYTE_ORDER_MARK.len());
    }
    foreign::refuse_by_signature(&stream.head)?;
    Ok(stream)
}

/// Fails once more than `limit` bytes were read.
struct Limited<R> {
    input: R,
    limit: u64,
    taken: u64,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.input.read(buffer)?;
        self.taken += bytes as u64;
        if self.taken > self.limit {
            return Err(io::Error::other(Cause::TooLarge(self.limit)));
        }
        Ok(bytes)
    }
}

/// Gives a decoder's errors their [`Cause`].
struct Decompressor<R>(R);

impl<R: Read> Read for Decompressor<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => io::Error::other(Cause::TruncatedArchive),
            ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                io::Error::other(Cause::DamagedArchive(error))
            }
            _ => error,
        })
    }
}
