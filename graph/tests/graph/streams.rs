//! Long inputs: compressed, endless, or cut into blocks for several threads.

use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::{fs, iter};

use flate2::{Compression, read::GzEncoder};
use lowdiam_graph::read::{self, Cause, Options};
use proptest::prelude::*;

use crate::{fixture, gzip, spell};

#[test]
fn every_compression_is_read_and_checked() {
    let plain = fs::read(fixture("valley.gr")).unwrap();
    let packed =
        ["xz", "bz2", "zst"].map(|end| fs::read(fixture(&format!("valley.gr.{end}"))).unwrap());
    let unpack = |bytes: &[u8]| {
        let mut text = Vec::new();
        read::text(bytes, "in").map_err(|error| error.cause)?.read_to_end(&mut text)?;
        Ok::<_, Cause>(text)
    };
    for packed in packed.into_iter().chain([gzip(&plain)]) {
        assert_eq!(read::stream(&packed[..], "in").unwrap().graph.edge_count(), 4);
        assert_eq!(unpack(&packed.repeat(2)).unwrap(), plain.repeat(2));
        for end in (10..packed.len()).rev().step_by(7) {
            assert!(matches!(unpack(&packed[..end]), Err(Cause::TruncatedArchive)), "{end}");
        }
        for place in (10..packed.len()).step_by(7) {
            let mut damaged = packed.clone();
            damaged[place] ^= 4;
            assert!(unpack(&damaged).ok().is_none_or(|text| text == plain), "{place}");
        }
    }
}

/// Gives the same bytes for ever.
struct Endless(iter::Cycle<std::vec::IntoIter<u8>>);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(buffer.iter_mut().zip(&mut self.0).map(|(slot, byte)| *slot = byte).count())
    }
}

#[test]
fn an_endless_compressed_stream_is_refused() {
    let (comment, mut member) = (format!("#{}\n", "x".repeat(1 << 18)), Vec::new());
    GzEncoder::new(comment.as_bytes(), Compression::default()).read_to_end(&mut member).unwrap();
    let error = read::stream(Endless(member.into_iter().cycle()), "in").unwrap_err();
    assert!(matches!(error.cause, Cause::Expansion), "{error}");
}

#[test]
fn characters_and_line_ends_survive_any_cut_into_chunks() {
    const UNIT: &str = "é€\r\n𝄞\r";
    for shift in 0..UNIT.len() {
        let text = "x".repeat(shift) + &UNIT.repeat(12_000);
        let mut read = String::new();
        read::text(text.as_bytes(), "in").unwrap().read_to_string(&mut read).unwrap();
        assert!(read == "x".repeat(shift) + &"é€\n𝄞\n".repeat(12_000), "{shift}");
    }
}

/// Each format with plain rows: its opening, what starts a row, and its separator.
const PLAIN: [(&str, &str, char); 7] = [
    ("", "", ' '),
    ("from,to,length\n", "", ','),
    ("from\tto\n", "", '\t'),
    ("# Directed graph\n", "", '\t'),
    ("p sp 9000 COUNT\n", "a ", ' '),
    ("%%MatrixMarket matrix coordinate real general\n9000 9000 COUNT\n", "", ' '),
    ("p edge 9000 COUNT\n", "e ", ' '),
];

proptest! {
    #![proptest_config(crate::seeded(30))]

    /// A space at the end of a row keeps it from the fast path, and changes nothing else.
    #[test]
    fn the_fast_path_reads_what_the_parsers_read(
        (opening, tag, separator) in prop::sample::select(&PLAIN[..]),
        length in prop::sample::select(&["", " 7", " 0.50", " 12.345678901234567"][..]),
        odd_rows in prop::collection::vec(
            (0..6000_usize, "(0?[1-9]|0|9001|4294967296|x) [1-9]( ([0-9]{1,21}|[0-9]?[.,][0-9]?|1e3|-1))?|% note|"),
            0..3,
        ),
        surplus in prop::sample::select(&[0_usize, 0, 0, 1][..]),
        directed: bool,
    ) {
        let length = if opening.ends_with("to\n") { "" } else { length };
        let mut rows: Vec<_> = (0..6000).map(|row| format!("{tag}{} {}{length}", row + 1, row * 7 % 9000 + 1)).collect();
        for (place, row) in odd_rows {
            rows[place] = format!("{tag}{row}");
        }
        // A comment longer than a block starts a new one.
        let comment = format!("%{}\n", "-".repeat(140_000));
        let read = |end: &str, threads| {
            let mut text = opening.replace("COUNT", &(rows.len() - surplus).to_string());
            for (place, row) in rows.iter().enumerate() {
                text.extend([row.replace(' ', &separator.to_string()).as_str(), end, "\n", if place % 1500 == 9 { comment.as_str() } else { "" }]);
            }
            let options = Options { directed, threads: NonZeroUsize::new(threads), ..Options::default() };
            read::stream_with(text.as_bytes(), "in", &options)
                .map(|loaded| (spell(&loaded.graph), loaded.graph.cleanup(), loaded.remarks()))
                .map_err(|error| error.line)
        };
        let slow = read(" ", 1);
        prop_assert!(read("", 1) == slow && read("", 3) == slow);
    }
}
