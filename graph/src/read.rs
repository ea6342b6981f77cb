//! Reading graphs from files and streams.
//!
//! The input is read once. It is unpacked, decoded and cut into lines. Unless its opening marks its
//! format, each line goes to the parser of every format that has accepted all lines so far; usually
//! one is left after the first. Rows of plain numbers are then scanned in bulk, on several threads.
//!
//! ```
//! use lowdiam_graph::{Format, read};
//!
//! let loaded = read::stream(&b"p sp 3 2\na 1 2 40\na 2 1 40\n"[..], "roads")?;
//! assert_eq!((loaded.format, loaded.graph.vertex_count()), (Format::Dimacs, 3));
//! # Ok::<(), read::ReadError>(())
//! ```

mod attributed;
mod cedge;
mod contest;
mod decode;
mod detect;
mod dimacs;
mod edges;
mod error;
mod feed;
mod foreign;
mod gml;
mod graphalytics;
mod graphml;
mod limits;
mod loaded;
mod matrix;
mod metis;
mod names;
mod networkx;
mod numbered;
mod options;
mod parser;
mod places;
mod plain;
mod steiner;
mod table;
mod text;
mod tntp;
mod unpack;
mod vertices;

use std::fs::File;
use std::io::{BufRead, Read};
use std::path::Path;

use self::contest::Contest;
use self::error::Fault;
pub use self::error::{Cause, Excerpt, ReadError};
pub use self::foreign::Foreign;
pub use self::graphalytics::Graphalytics;
pub(crate) use self::limits::MAX_UNMENTIONED;
use self::loaded::Origin;
pub use self::loaded::{LengthSource, Loaded};
pub use self::options::{DecimalMark, Options, UnknownDecimalMark};
use self::parser::{Parsed, Parser};
pub use self::places::coordinates;
use self::text::{Stream, Text};
pub use self::vertices::{vertex_ids, vertex_list, vertex_values};
pub use crate::Format;

/// Reads a file, plain or compressed, telling its format from its content.
pub fn path(path: &Path) -> Result<Loaded, ReadError> {
    path_with(path, &Options::default())
}

/// Like [`path`], with options.
pub fn path_with(path: &Path, options: &Options) -> Result<Loaded, ReadError> {
    match Graphalytics::at(path, options.format) {
        Some(pair) => pair.load(options),
        None => stream_with(open(path)?, &path.display().to_string(), options),
    }
}

/// Reads a stream as [`path`] reads a file. `name` appears in errors, and its extension settles
/// content that is valid in two formats.
pub fn stream(input: impl Read, name: &str) -> Result<Loaded, ReadError> {
    stream_with(input, name, &Options::default())
}

/// Like [`stream`], with options.
pub fn stream_with(
    mut input: impl Read,
    name: &str,
    options: &Options,
) -> Result<Loaded, ReadError> {
    load(&mut input, name, options).map_err(|fault| fault.in_file(name))
}

/// The text of any file, as graphs are read: unpacked, in UTF-8 with no byte-order mark, with lines
/// that end in LF, and within the same limits. Its errors print as their [`Cause`].
pub fn text<'a, R: Read + 'a>(
    input: R,
    name: &str,
) -> Result<impl BufRead + use<'a, R>, ReadError> {
    let text: Text<'a> = Text::open(input, u64::MAX).map_err(|fault| fault.in_file(name))?;
    Ok(Stream::new(text, true))
}

fn open(path: &Path) -> Result<File, ReadError> {
    let file = File::open(path).and_then(|file| match file.metadata()?.is_dir() {
        true => Err(std::io::ErrorKind::IsADirectory.into()),
        false => Ok(file),
    });
    file.map_err(|error| ReadError {
        file: path.display().to_string(),
        line: None,
        cause: Cause::Io(error),
    })
}

fn with_text<T>(
    path: &Path,
    read: impl FnOnce(&mut Text<'_>) -> Result<T, Fault>,
) -> Result<T, ReadError> {
    Text::open(open(path)?, u64::MAX)
        .and_then(|mut text| read(&mut text))
        .map_err(|fault| fault.in_file(&path.display().to_string()))
}

fn load(input: &mut dyn Read, name: &str, options: &Options) -> Result<Loaded, Fault> {
    let mut text = Text::open(input, options.max_bytes.unwrap_or(u64::MAX))?;
    let hint = detect::hint(name);
    let formats = match options.format.or_else(|| detect::marked(text.head(), hint)) {
        Some(format) => vec![format],
        None => {
            foreign::refuse_by_opening(text.head())?;
            let has_own_layout = options.source.is_some() || options.target.is_some();
            let unmarked = [Format::Edges, Format::Dimacs, Format::Metis, Format::Cedge];
            unmarked
                .into_iter()
                .filter(|&format| format != Format::Cedge || !has_own_layout)
                .collect()
        }
    };
    let parsers = formats.iter().map(|&format| {
        Ok(parser(format, text.head(), hint, options)?.map(|parser| (format, parser)))
    });
    let parsers = parsers.collect::<Result<Option<_>, Cause>>().map_err(|cause| cause.at(1))?;
    let (format, parsed, last_line) = match parsers {
        Some(parsers) => {
            let mut contest = Contest::new(parsers, hint);
            let last_line = feed::all(&mut text, &mut contest, options.threads)?.max(1);
            let (format, parsed) = contest.finish(last_line)?;
            (format, parsed, last_line)
        }
        None => {
            let mut stream = Stream::new(text, false);
            let parsed = graphml::parse(&mut stream, options)?;
            text = stream.text;
            (Format::GraphMl, parsed, 1)
        }
    };
    options.check_columns(format).map_err(|cause| cause.at(1))?;

    let Parsed { builder, length_source, places, mut notes } = parsed;
    let graph = if options.directed { builder.build_directed() } else { builder.build() };
    let graph = graph.map_err(|error| Cause::Graph(error).at(last_line))?;
    let length_source = if options.unweighted { Origin::Ignored.into() } else { length_source };
    // Among numbers, only comments can have been in another code page.
    if graph.has_names() {
        notes.extend(text.note().into_iter().chain(loaded::lookalikes(&graph)));
    }
    Ok(Loaded { coordinates: places.of(&graph), graph, format, length_source, notes })
}

/// The parser of a `format` that is read line by line, for the file that starts with `head`.
fn parser<'a>(
    format: Format,
    head: &str,
    hint: Option<Format>,
    options: &'a Options,
) -> Result<Option<Box<dyn Parser + 'a>>, Cause> {
    let unweighted = options.unweighted;
    Ok(Some(match format {
        Format::Edges | Format::Graphalytics => Box::new(edges::EdgeList::new(head, options)),
        Format::Dimacs => Box::new(dimacs::Dimacs::new(unweighted)),
        Format::Metis => Box::new(metis::Metis::new(unweighted)),
        Format::MatrixMarket => Box::new(matrix::Matrix::new(unweighted)),
        Format::Steiner => Box::new(steiner::Steiner::new(unweighted)),
        Format::Cedge => {
            Box::new(cedge::Cedge::new(unweighted, options.format.or(hint) == Some(format)))
        }
        Format::Tntp => Box::new(tntp::Tntp::new(options)?),
        Format::Gml => Box::new(gml::Gml::new(options)),
        Format::NetworkX => Box::new(networkx::NetworkX::new(options)),
        Format::GraphMl => return Ok(None),
    }))
}
