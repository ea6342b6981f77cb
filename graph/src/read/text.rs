//! A file's text, as blocks of whole lines or as a stream.

use std::io::{self, BufRead, Read};
use std::mem;

use super::decode::{Decoder, HEAD_BYTES};
use super::error::{Cause, Fault};
use super::limits::MAX_LINE_BYTES;
use super::unpack;

/// A line without its end.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub number: u64,
    pub text: &'a str,
}

impl Line<'_> {
    /// The first byte that is not white space. A blank line has none.
    pub fn lead(self) -> Option<u8> {
        self.text.trim_start().bytes().next()
    }
}

/// The lines of `block`, which follows so many others.
pub(super) fn lines(block: &str, before: u64) -> impl Iterator<Item = Line<'_>> + Clone {
    (before + 1..).zip(block.split_terminator('\n')).map(|(number, text)| Line { number, text })
}

/// Unpacked and decoded text.
pub(super) struct Text<'a> {
    decoder: Decoder<'a>,
    /// Decoded, and not yet taken.
    ahead: String,
}

impl<'a> Text<'a> {
    /// Opens `input`, which may have `limit` bytes both packed and unpacked.
    pub fn open(input: impl Read + 'a, limit: u64) -> Result<Self, Fault> {
        let open = || {
            let mut decoder = Decoder::new(unpack::bytes(Box::new(input), limit)?)?;
            Ok(Self { ahead: decoder.next()?.unwrap_or_default(), decoder })
        };
        open().map_err(|cause: Cause| cause.at(1))
    }

    /// The start of the text, until some is taken.
    pub fn head(&self) -> &str {
        &self.ahead[..self.ahead.floor_char_boundary(HEAD_BYTES)]
    }

    /// What the user should hear of the text so far.
    pub fn note(&self) -> Option<String> {
        (self.decoder.has_guessed()).then(|| "read bytes that are not UTF-8 as Windows-1252".into())
    }

    /// The next lines. Only the file's last may lack its end.
    pub fn block(&mut self) -> Result<Option<String>, Cause> {
        let mut searched = 0;
        loop {
            if let Some(end) = memchr::memrchr(b'\n', &self.ahead.as_bytes()[searched..]) {
                let rest = self.ahead.split_off(searched + end + 1);
                return Ok(Some(mem::replace(&mut self.ahead, rest)));
            }
            searched = self.ahead.len();
            if searched > MAX_LINE_BYTES {
                return Err(Cause::LineTooLong);
            }
            match self.decoder.next()? {
                Some(more) => self.ahead += &more,
                None => return Ok((searched > 0).then(|| mem::take(&mut self.ahead))),
            }
        }
    }

    /// Gives every line to `take`, and returns how many there were.
    pub fn each_line(
        &mut self,
        take: &mut dyn FnMut(Line<'_>) -> Result<(), Cause>,
    ) -> Result<u64, Fault> {
        let mut count = 0;
        while let Some(block) = self.block().map_err(|cause| cause.at(count + 1))? {
            for line in lines(&block, count) {
                count = line.number;
                take(line).map_err(|cause| cause.at(count))?;
            }
        }
        Ok(count)
    }

    /// The next stretch of text, wherever it ends.
    fn stretch(&mut self) -> Result<Option<String>, Cause> {
        if self.ahead.is_empty() {
            self.decoder.next()
        } else {
            Ok(Some(mem::take(&mut self.ahead)))
        }
    }
}

/// [`Text`] as a [`BufRead`].
pub(super) struct Stream<'a> {
    pub text: Text<'a>,
    /// The number of the line that the next byte is on.
    pub line: u64,
    limits_lines: bool,
    block: String,
    taken: usize,
}

impl<'a> Stream<'a> {
    pub fn new(text: Text<'a>, limits_lines: bool) -> Self {
        Self { text, line: 1, limits_lines, block: String::new(), taken: 0 }
    }
}

impl BufRead for Stream<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.taken == self.block.len() {
            let next = if self.limits_lines { self.text.block() } else { self.text.stretch() };
            let Some(block) = next? else { break };
            (self.block, self.taken) = (block, 0);
        }
        Ok(&self.block.as_bytes()[self.taken..])
    }

    fn consume(&mut self, amount: usize) {
        let bytes = &self.block.as_bytes()[self.taken..][..amount];
        self.line += bytes.iter().filter(|&&byte| byte == b'\n').count() as u64;
        self.taken += amount;
    }
}

impl Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.fill_buf()?.read(buffer)?;
        self.consume(bytes);
        Ok(bytes)
    }
}
