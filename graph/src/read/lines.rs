//! Lines, whichever way they end.

use std::io::{BufRead, ErrorKind};

use super::error::{Cause, Fault};

/// Enough for a METIS vertex with millions of neighbours.
pub(super) const MAX_LINE_BYTES: usize = 64 << 20;

/// A line without its end. It stays bytes so that comments may be in any code page.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// From 1.
    pub number: u64,
    pub bytes: &'a [u8],
}

impl<'a> Line<'a> {
    pub fn text(self) -> Result<&'a str, Cause> {
        str::from_utf8(self.bytes).map_err(|_| Cause::NotUtf8)
    }

    /// The first byte that is not white space. A blank line has none.
    pub fn lead(self) -> Option<u8> {
        self.bytes.trim_ascii_start().first().copied()
    }
}

/// Cuts a stream at LF, CRLF and bare CR, into one reused buffer.
pub(super) struct Lines<R> {
    input: R,
    line: Vec<u8>,
    count: u64,
    after_carriage_return: bool,
    ended: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(input: R) -> Self {
        Self { input, line: Vec::new(), count: 0, after_carriage_return: false, ended: false }
    }

    /// How many lines have been read.
    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn next(&mut self) -> Result<Option<Line<'_>>, Fault> {
        if !self.fill().map_err(|cause| cause.at(self.count + 1))? {
            return Ok(None);
        }
        self.count += 1;
        Ok(Some(Line { number: self.count, bytes: &self.line }))
    }

    /// Reads a line into the buffer. Returns whether there was one.
    fn fill(&mut self) -> Result<bool, Cause> {
        self.line.clear();
        while !self.ended {
            let chunk = match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                chunk => chunk?,
            };
            self.ended = chunk.is_empty();
            if std::mem::take(&mut self.after_carriage_return) && chunk.starts_with(b"\n") {
                self.input.consume(1);
                continue;
            }
            let end = memchr::memchr2(b'\n', b'\r', chunk);
            let taken = end.unwrap_or(chunk.len());
            if self.line.len() + taken > MAX_LINE_BYTES {
                return Err(Cause::LineTooLong);
            }
            self.line.extend_from_slice(&chunk[..taken]);
            if let Some(end) = end {
                self.after_carriage_return = chunk[end] == b'\r';
                self.input.consume(end + 1);
                return Ok(true);
            }
            self.input.consume(taken);
        }
        Ok(!self.line.is_empty())
    }
}
