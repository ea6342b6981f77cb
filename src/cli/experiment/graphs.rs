//! Where the graphs of an experiment come from, and how one is known again.

use std::fs::{self, File};
use std::io;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use lowdiam_graph::generate::{Kind, generate};
use lowdiam_graph::read::{self, Options};
use lowdiam_graph::{Format, Graph};

use super::ExperimentError;
use crate::failure::Failure;

#[derive(Clone, PartialEq)]
pub struct Source {
    /// What the table and the plots call it. Graphs of one family share a name.
    pub name: String,
    pub origin: Origin,
}

#[derive(Clone, PartialEq)]
pub enum Origin {
    File { path: PathBuf, format: Option<Format> },
    Generator { kind: Kind, lengths: Option<RangeInclusive<u64>>, seed: u64 },
}

/// A graph in memory.
pub struct Subject {
    pub graph: Graph,
    pub identity: Identity,
    /// The file that it was read from, and its format.
    pub file: Option<(File, Format)>,
}

/// What a row says about its graph.
#[derive(Clone, PartialEq)]
pub struct Identity {
    pub name: String,
    pub hash: u64,
    pub vertices: usize,
    pub edges: usize,
}

impl Source {
    pub fn load(&self) -> Result<Subject, Failure> {
        let (graph, file) = match &self.origin {
            Origin::Generator { kind, lengths, seed } => {
                (generate(kind, lengths.clone(), *seed)?.graph, None)
            }
            &Origin::File { ref path, format } => {
                let file = fs::metadata(path).and_then(|metadata| match metadata.is_file() {
                    true => File::open(path),
                    false => Err(io::Error::other("not a regular file")),
                });
                let file = file
                    .map_err(|cause| ExperimentError::Unreadable { file: path.clone(), cause })?;
                let options = Options { format, ..Options::default() };
                let loaded = read::stream_with(&file, &path.display().to_string(), &options)?;
                (loaded.graph, Some((file, loaded.format)))
            }
        };
        let identity = Identity {
            name: self.name.clone(),
            hash: fingerprint(&graph),
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
        };
        Ok(Subject { graph, identity, file })
    }
}

/// FNV-1a of the ids and the edges as text. Tables hold it, so it must never change.
fn fingerprint(graph: &Graph) -> u64 {
    const OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    let ids = graph.ranks().map(|vertex| format!("{}\n", graph.id(vertex)));
    let edges = graph.edges().map(|(low, high, length)| {
        format!("{} {} {}\n", low.get(), high.get(), graph.scale().display(length))
    });
    let bytes = ids.chain(edges).flat_map(String::into_bytes);
    bytes.fold(OFFSET, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}
