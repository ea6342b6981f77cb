//! From bytes in any usual encoding to UTF-8 whose lines end in LF.

use std::io::{self, Read};
use std::mem;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Cause;
use super::foreign;

/// How much is read at once: what stays in a core's cache while it is parsed.
const CHUNK_BYTES: usize = 128 << 10;
/// How much of a file is looked at to tell what kind it is.
pub(super) const HEAD_BYTES: usize = 8 << 10;

pub(super) struct Decoder<'a> {
    input: Box<dyn Read + 'a>,
    /// Read, and not yet decoded.
    bytes: Vec<u8>,
    /// For an encoding that the file marks. Without one, bytes are UTF-8 wherever they are valid
    /// as such, and Windows-1252 elsewhere.
    marked: Option<encoding_rs::Decoder>,
    has_guessed: bool,
    after_carriage_return: bool,
    has_ended: bool,
    /// Told once the text before it has been taken.
    failure: Option<Cause>,
}

impl<'a> Decoder<'a> {
    /// Refuses what is no text of ours.
    pub fn new(input: Box<dyn Read + 'a>) -> Result<Self, Cause> {
        let mut decoder = Self {
            input,
            bytes: Vec::new(),
            marked: None,
            has_guessed: false,
            after_carriage_return: false,
            has_ended: false,
            failure: None,
        };
        decoder.read();
        let head = &decoder.bytes[..decoder.bytes.len().min(HEAD_BYTES)];
        let (encoding, mark) = Encoding::for_bom(head).unwrap_or_else(|| (unmarked(head), 0));
        foreign::refuse_by_signature(head, encoding.is_ascii_compatible())?;
        decoder.bytes.drain(..mark);
        if ![UTF_8, WINDOWS_1252].contains(&encoding) {
            decoder.marked = Some(encoding.new_decoder_without_bom_handling());
        }
        Ok(decoder)
    }

    /// Whether some bytes were taken for Windows-1252.
    pub fn has_guessed(&self) -> bool {
        self.has_guessed
    }

    /// The next stretch of text. It may be empty, and may end anywhere in a line.
    pub fn next(&mut self) -> Result<Option<String>, Cause> {
        if self.bytes.is_empty() && self.has_ended {
            return self.failure.take().map_or(Ok(None), Err);
        }
        self.read();
        let bytes = mem::take(&mut self.bytes);
        let is_last = self.has_ended && self.failure.is_none();
        let text = match &mut self.marked {
            Some(decoder) => {
                let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
                let mut text = String::with_capacity(room.unwrap_or_default());
                let (outcome, _) =
                    decoder.decode_to_string_without_replacement(&bytes, &mut text, is_last);
                if outcome != DecoderResult::InputEmpty {
                    self.failure = Some(Cause::Encoding(decoder.encoding().name()));
                    self.has_ended = true;
                }
                text
            }
            None => String::from_utf8(bytes).unwrap_or_else(|error| self.guess(error.as_bytes())),
        };
        Ok(Some(self.unify_line_ends(text)))
    }

    fn read(&mut self) {
        let wanted = CHUNK_BYTES - self.bytes.len();
        if self.has_ended || wanted == 0 {
            return;
        }
        self.bytes.reserve_exact(wanted);
        let outcome: io::Result<_> =
            self.input.by_ref().take(wanted as u64).read_to_end(&mut self.bytes);
        self.has_ended = self.bytes.len() < CHUNK_BYTES;
        self.failure = outcome.err().map(Cause::from);
    }

    fn guess(&mut self, bytes: &[u8]) -> String {
        let mut text = String::with_capacity(bytes.len());
        let mut stretches = bytes.utf8_chunks().peekable();
        while let Some(stretch) = stretches.next() {
            text += stretch.valid();
            if stretches.peek().is_none() && !self.has_ended {
                // The next chunk may complete this character.
                self.bytes = stretch.invalid().into();
            } else if !stretch.invalid().is_empty() {
                self.has_guessed = true;
                text += &WINDOWS_1252.decode_without_bom_handling(stretch.invalid()).0;
            }
        }
        text
    }

    fn unify_line_ends(&mut self, mut text: String) -> String {
        if text.is_empty() {
            return text;
        }
        if mem::replace(&mut self.after_carriage_return, text.ends_with('\r'))
            && text.starts_with('\n')
        {
            text.remove(0);
        }
        if memchr::memchr(b'\r', text.as_bytes()).is_none() {
            return text;
        }
        let mut lines = text.split('\r');
        let mut unified = String::with_capacity(text.len());
        unified.extend(lines.next());
        for line in lines {
            unified.extend((!line.starts_with('\n')).then_some('\n'));
            unified += line;
        }
        unified
    }
}

/// The encoding of a file with no byte-order mark: by its zero bytes, or as XML declares it.
fn unmarked(head: &[u8]) -> &'static Encoding {
    match head {
        [b'\t'..=b'~', 0, 1..=u8::MAX, 0, ..] => return UTF_16LE,
        [0, b'\t'..=b'~', 0, 1..=u8::MAX, ..] => return UTF_16BE,
        _ => {}
    }
    let declared = || {
        let declaration = head.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
        let (_, rest) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
        Encoding::for_label_no_replacement(rest.split(['"', '\'']).nth(1)?.as_bytes())
    };
    declared().filter(|encoding| encoding.is_ascii_compatible()).unwrap_or(UTF_8)
}
