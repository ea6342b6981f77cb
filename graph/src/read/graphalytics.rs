//! Graphalytics, which keeps a graph in two files: its vertices in `.v`, and its edges in `.e`.

use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use super::error::ReadError;
use super::table::Separator;
use super::{Loaded, Options, names, open, parser, stream_with, text, with_text};
use crate::{Format, Id};

/// The two files of a Graphalytics graph.
#[derive(Clone, Debug)]
pub struct Graphalytics {
    vertices: PathBuf,
    edges: PathBuf,
}

impl Graphalytics {
    /// The pair that `path` is one of, if both exist and the user has named no other `format`.
    pub fn at(path: &Path, format: Option<Format>) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        let stem = super::detect::without_compression(name);
        let base = stem.strip_suffix(".e").or_else(|| stem.strip_suffix(".v"))?;
        let find = |extension: &str| {
            let names =
                [&name[stem.len()..], ""].map(|packed| format!("{base}.{extension}{packed}"));
            names.map(|name| path.with_file_name(name)).into_iter().find(|path| path.is_file())
        };
        let pair = Self { vertices: find("v")?, edges: find("e")? };
        format.is_none_or(|format| format == Format::Graphalytics).then_some(pair)
    }

    /// Both files.
    pub fn paths(&self) -> [&Path; 2] {
        [&self.vertices, &self.edges]
    }

    /// The vertices and then the edges, which [`Format::Graphalytics`] reads as one stream.
    pub fn joined(&self) -> Result<impl Read + use<>, ReadError> {
        Ok(self.join()?.0)
    }

    pub(super) fn load(&self, options: &Options) -> Result<Loaded, ReadError> {
        let (joined, vertices) = self.join()?;
        let options = Options { format: Some(Format::Graphalytics), ..options.clone() };
        stream_with(joined, &self.edges.display().to_string(), &options).map_err(|error| {
            ReadError { line: error.line.map(|line| line.saturating_sub(vertices).max(1)), ..error }
        })
    }

    /// The stream, and how many of its lines are vertices.
    fn join(&self) -> Result<(impl Read + use<>, u64), ReadError> {
        let mut vertices = String::new();
        let count = with_text(&self.vertices, |text| {
            text.each_line(&mut |line| {
                // A vertex may have properties after its id.
                let is_row = !matches!(line.lead(), None | Some(b'#' | b'%'));
                let id = Separator::of(line.text).split(line.text).next().filter(|_| is_row);
                if let Some(id) =
                    id.transpose()?.filter(|id| line.number > 1 || names::vertex(&[id]).is_none())
                {
                    match parser::id(&id)? {
                        Id::Number(_) => vertices += &id,
                        Id::Name(name) => vertices += &format!("\"{}\"", name.replace('"', "\"\"")),
                    }
                }
                vertices.push('\n');
                Ok(())
            })
        })?;
        let edges = text(open(&self.edges)?, &self.edges.display().to_string())?;
        Ok((Cursor::new(vertices).chain(edges), count))
    }
}
