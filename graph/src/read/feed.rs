//! Takes a text to its parsers: line by line at first, then with threads that scan ahead.

use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, Scope};

use super::contest::Contest;
use super::error::{Cause, Fault};
use super::plain::{Rows, Shape};
use super::text::{self, Text};

/// More would only wait for the one thread that reads and gathers.
const MAX_SCANNERS: usize = 4;
/// How many blocks each scanner is given ahead, so that it never waits for the next.
const BLOCKS_AHEAD: usize = 4;

/// Feeds all of `text` to `contest`, and returns how many lines it took.
pub(super) fn all(
    text: &mut Text<'_>,
    contest: &mut Contest<'_>,
    threads: Option<NonZeroUsize>,
) -> Result<u64, Fault> {
    let mut feed = Feed { contest, lines: 0 };
    feed.all(text, threads).map_err(|cause| cause.at(feed.lines + 1))?;
    Ok(feed.lines)
}

struct Feed<'a, 'b> {
    contest: &'a mut Contest<'b>,
    lines: u64,
}

impl Feed<'_, '_> {
    fn all(&mut self, text: &mut Text<'_>, threads: Option<NonZeroUsize>) -> Result<(), Cause> {
        while self.contest.is_running()
            && let Some(block) = text.block()?
        {
            let Some(shape) = self.contest.shape() else {
                self.line_by_line(&block);
                continue;
            };
            self.scanned(&block, shape, shape.scan(&block));
            let threads = threads.or_else(|| thread::available_parallelism().ok());
            if let Some(threads @ 2..) = threads.map(usize::from) {
                thread::scope(|scope| {
                    let scanners =
                        (0..threads.min(MAX_SCANNERS)).map_while(|_| Scanner::start(scope, shape));
                    self.in_parallel(text, shape, &scanners.collect::<Vec<_>>())
                })?;
            }
        }
        Ok(())
    }

    /// Deals blocks to the `scanners` in turn, and takes them back in the same order.
    fn in_parallel(
        &mut self,
        text: &mut Text<'_>,
        shape: Shape,
        scanners: &[Scanner],
    ) -> Result<(), Cause> {
        let (mut dealt, mut taken, mut end) = (0, 0, None);
        while self.contest.is_running() {
            if end.is_none() && dealt < taken + BLOCKS_AHEAD * scanners.len() {
                match text.block() {
                    Ok(Some(block)) => {
                        scanners[dealt % scanners.len()].blocks.send(block).expect(SCANNER_LIVES);
                        dealt += 1;
                    }
                    last => end = Some(last.map(drop)),
                }
            } else if taken < dealt {
                let (block, rows) =
                    scanners[taken % scanners.len()].rows.recv().expect(SCANNER_LIVES);
                self.scanned(&block, shape, rows);
                taken += 1;
            } else {
                return end.unwrap_or(Ok(()));
            }
        }
        Ok(())
    }

    /// Takes a block whose first `rows` have been scanned, if they are still of the parser's shape.
    fn scanned(&mut self, block: &str, shape: Shape, rows: Rows) {
        let (count, bytes) = (rows.count, rows.bytes);
        if self.contest.absorb(shape, rows) {
            self.lines += count;
            self.line_by_line(&block[bytes..]);
        } else {
            self.line_by_line(block);
        }
    }

    fn line_by_line(&mut self, block: &str) {
        for line in text::lines(block, self.lines) {
            if !self.contest.is_running() {
                return;
            }
            self.lines = line.number;
            self.contest.feed(line);
        }
    }
}

const SCANNER_LIVES: &str = "a scanner runs until it is dropped";

/// A thread that scans blocks.
struct Scanner {
    blocks: Sender<String>,
    rows: Receiver<(String, Rows)>,
}

impl Scanner {
    /// Starts one, if the system has a thread to spare.
    fn start<'scope>(scope: &'scope Scope<'scope, '_>, shape: Shape) -> Option<Self> {
        let ((blocks, inbox), (outbox, rows)) = (mpsc::channel::<String>(), mpsc::channel());
        let scan = move || {
            inbox.iter().try_for_each(|block| {
                let rows = shape.scan(&block);
                outbox.send((block, rows)).ok()
            })
        };
        thread::Builder::new().spawn_scoped(scope, scan).ok()?;
        Some(Self { blocks, rows })
    }
}
