//! Undoes compression, within limits.

mod zstd;

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::rc::Rc;

use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::MultiGzDecoder;
use lzma_rust2::XzReader;

use self::zstd::ZstdDecoder;
use super::error::Cause;
use super::limits::{FREE_EXPANSION_BYTES, MAX_EXPANSION, MAX_WINDOW_BYTES};

/// Enough to hold any [`Compression`]'s signature.
const SIGNATURE_BYTES: u64 = 10;

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Xz,
    Bzip2,
    Zstd,
}

impl Compression {
    /// The compression whose signature starts `head`.
    pub fn of(head: &[u8]) -> Option<Self> {
        Some(match head {
            [0x1f, 0x8b, ..] => Self::Gzip,
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Self::Xz,
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] | [b'B', b'Z', b'h', _, 0x17, ..] => {
                Self::Bzip2
            }
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Self::Zstd,
            _ => return None,
        })
    }

    fn decoder<'a>(self, input: impl Read + 'a) -> Box<dyn Read + 'a> {
        let input = BufReader::new(input);
        match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(input)),
            Self::Xz => Box::new(XzReader::new_mem_limit(input, true, MAX_WINDOW_BYTES >> 10)),
            Self::Bzip2 => Box::new(MultiBzDecoder::new(input)),
            Self::Zstd => Box::new(ZstdDecoder::new(input)),
        }
    }
}

/// The bytes of `input`, unpacked if they are compressed. Neither may be more than `limit`.
pub(super) fn bytes<'a>(input: Box<dyn Read + 'a>, limit: u64) -> io::Result<Box<dyn Read + 'a>> {
    let gauge = Rc::new(Gauge::default());
    let mut source = Source { input, limit, gauge: Rc::clone(&gauge) };
    let mut head = Vec::new();
    source.by_ref().take(SIGNATURE_BYTES).read_to_end(&mut head)?;
    let compression = Compression::of(&head);
    let source = Cursor::new(head).chain(source);
    Ok(match compression {
        Some(compression) => {
            Box::new(Unpacked { decoder: compression.decoder(source), limit, given: 0, gauge })
        }
        None => Box::new(source),
    })
}

/// What became of the source, which each decoder would otherwise tell in its own way.
#[derive(Default)]
struct Gauge {
    taken: Cell<u64>,
    has_ended: Cell<bool>,
    failure: Cell<Option<io::Error>>,
}

struct Source<R> {
    input: R,
    limit: u64,
    gauge: Rc<Gauge>,
}

impl<R: Read> Read for Source<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Gauge { taken, has_ended, failure } = &*self.gauge;
        // A terminal would wait for more if it were read again after its end.
        if has_ended.get() || buffer.is_empty() {
            return Ok(0);
        }
        let bytes = loop {
            match self.input.read(buffer) {
                Ok(bytes) => break bytes,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    failure.set(Some(io::Error::new(error.kind(), error.to_string())));
                    return Err(error);
                }
            }
        };
        has_ended.set(bytes == 0);
        taken.set(taken.get() + bytes as u64);
        if taken.get() > self.limit {
            failure.set(Some(Cause::TooLarge(self.limit).into()));
            return Err(Cause::TooLarge(self.limit).into());
        }
        Ok(bytes)
    }
}

/// Limits a decoder's output, and gives its errors their [`Cause`].
struct Unpacked<'a> {
    decoder: Box<dyn Read + 'a>,
    limit: u64,
    given: u64,
    gauge: Rc<Gauge>,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Gauge { taken, has_ended, failure } = &*self.gauge;
        let bytes = self.decoder.read(buffer).map_err(|error| match failure.take() {
            Some(failure) => failure,
            None if has_ended.get() => Cause::TruncatedArchive.into(),
            None => Cause::DamagedArchive(error).into(),
        })?;
        self.given += bytes as u64;
        if self.given > self.limit {
            return Err(Cause::TooLarge(self.limit).into());
        }
        if self.given > FREE_EXPANSION_BYTES && self.given / MAX_EXPANSION > taken.get() {
            return Err(Cause::Expansion.into());
        }
        Ok(bytes)
    }
}
