//! Reading graphs from files and streams.
//!
//! The input is read once. It is unpacked and cut into lines, and each line goes to the parser
//! of every format that has accepted all lines so far; usually one is left after the first.
//!
//! ```
//! use lowdiam_graph::{Format, read};
//!
//! let loaded = read::stream(&b"p sp 3 2\na 1 2 40\na 2 1 40\n"[..], "roads")?;
//! assert_eq!((loaded.format, loaded.graph.vertex_count()), (Format::Dimacs, 3));
//! # Ok::<(), read::ReadError>(())
//! ```

mod contest;
mod dimacs;
mod edges;
mod error;
mod foreign;
mod lines;
mod metis;
mod parser;
mod unpack;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use self::contest::Contest;
pub(crate) use self::dimacs::MAX_UNMENTIONED;
use self::error::Fault;
pub use self::error::{Cause, Excerpt, ReadError};
pub use self::foreign::Foreign;
use self::lines::Lines;
pub use crate::Format;
use crate::Graph;

/// A graph, and how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The graph.
    pub graph: Graph,
    /// The format that it was in.
    pub format: Format,
}

/// What the user says about a file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The format, if it is not to be told from the content.
    pub format: Option<Format>,
    /// The most bytes that the file may have once it is unpacked.
    pub max_bytes: Option<u64>,
}

/// Reads a file, plain or gzipped, telling its format from its content.
pub fn path(path: &Path) -> Result<Loaded, ReadError> {
    path_with(path, &Options::default())
}

/// Like [`path`], with options.
pub fn path_with(path: &Path, options: &Options) -> Result<Loaded, ReadError> {
    let name = path.display().to_string();
    let file = File::open(path).and_then(|file| match file.metadata()?.is_dir() {
        true => Err(std::io::ErrorKind::IsADirectory.into()),
        false => Ok(file),
    });
    match file {
        Ok(file) => stream_with(file, &name, options),
        Err(error) => Err(ReadError { file: name, line: None, cause: Cause::Io(error) }),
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
    load(&mut input, name, options).map_err(|Fault { line, cause }| ReadError {
        file: name.to_owned(),
        line: Some(line),
        cause,
    })
}

fn load(input: &mut dyn Read, name: &str, options: &Options) -> Result<Loaded, Fault> {
    let text = unpack::text(input, options.max_bytes.unwrap_or(u64::MAX))?;
    let mut contest = match options.format {
        Some(format) => Contest::settled(format),
        None => {
            foreign::refuse_by_opening(text.head())?;
            Contest::open(Format::from_extension(Path::new(name)))
        }
    };
    let mut lines = Lines::new(text.into_reader());
    while contest.is_running()
        && let Some(line) = lines.next()?
    {
        contest.feed(line);
    }
    let last_line = lines.count().max(1);
    let (format, builder) = contest.finish(last_line)?;
    let graph = builder.build().map_err(|error| Cause::Graph(error).at(last_line))?;
    Ok(Loaded { graph, format })
}
