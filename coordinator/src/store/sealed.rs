//! Files that appear whole or not at all, and that show when they are damaged.
//!
//! A file is the eight bytes `lowdiam\0`, a format version, the content, and the CRC-32 of all that.
//! Both numbers take four bytes, little-endian.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Take, Write};
use std::path::Path;

use crc32fast::Hasher;
use tempfile::TempPath;

use super::StoreError;

const MAGIC: [u8; 8] = *b"lowdiam\0";
const FORMAT_VERSION: u32 = 1;
const HEADER_BYTES: u64 = 12;
const TRAILER_BYTES: u64 = 4;

/// A file being written. Unless it is finished and committed, it disappears.
pub(crate) struct Draft {
    file: BufWriter<File>,
    path: TempPath,
    checksum: Hasher,
}

/// A file that is safely on disk, under a temporary name.
pub(crate) struct Finished(TempPath);

impl Draft {
    pub(super) fn new(folder: &Path) -> Result<Self, StoreError> {
        let (file, path) =
            tempfile::Builder::new().prefix("draft-").tempfile_in(folder)?.into_parts();
        let mut draft = Self { file: BufWriter::new(file), path, checksum: Hasher::new() };
        draft.write_all(&MAGIC)?;
        draft.write_all(&FORMAT_VERSION.to_le_bytes())?;
        Ok(draft)
    }

    pub fn finish(mut self) -> Result<Finished, StoreError> {
        self.file.write_all(&self.checksum.finalize().to_le_bytes())?;
        self.file.into_inner().map_err(io::IntoInnerError::into_error)?.sync_all()?;
        Ok(Finished(self.path))
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.file.write(bytes)?;
        self.checksum.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Finished {
    pub fn content(&self) -> Result<Content, StoreError> {
        open(&self.0, "upload", 0)
    }

    /// Gives the file its name, for good.
    pub(super) fn commit(self, path: &Path) -> Result<(), StoreError> {
        self.0.persist(path).map_err(|failed| failed.error)?;
        // Only some systems can sync a folder.
        if let Some(Ok(folder)) = path.parent().map(File::open) {
            folder.sync_all().ok();
        }
        Ok(())
    }
}

/// The content of a file that was found sound.
pub(crate) type Content = Take<BufReader<File>>;

/// Checks the file at `path`, which holds a `kind` of thing, and opens its content at `offset`.
pub(super) fn open(path: &Path, kind: &'static str, offset: u64) -> Result<Content, StoreError> {
    let mut file = BufReader::new(File::open(path)?);
    let length = file.get_ref().metadata()?.len().checked_sub(HEADER_BYTES + TRAILER_BYTES);
    let length = length.ok_or(StoreError::Damaged(kind))?;

    let (magic, version): ([u8; 8], [u8; 4]) = (read_array(&mut file)?, read_array(&mut file)?);
    let mut checksum = Checksum(Hasher::new());
    io::copy(&mut magic.chain(&version[..]).chain(file.by_ref().take(length)), &mut checksum)?;
    if magic != MAGIC || checksum.0.finalize() != u32::from_le_bytes(read_array(&mut file)?) {
        return Err(StoreError::Damaged(kind));
    }
    let found = u32::from_le_bytes(version);
    if found > FORMAT_VERSION {
        return Err(StoreError::TooNew { found, known: FORMAT_VERSION });
    }
    let offset = offset.min(length);
    file.seek(SeekFrom::Start(HEADER_BYTES + offset))?;
    Ok(file.take(length - offset))
}

fn read_array<const N: usize>(file: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes).map(|()| bytes)
}

struct Checksum(Hasher);

impl Write for Checksum {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
