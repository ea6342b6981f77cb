//! The graph that a command reads.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use lowdiam_graph::Format;
use lowdiam_graph::read::{self, Loaded, Options};
use lowdiam_proto::v1::UploadHeader;

use crate::failure::Failure;
use crate::progress::Spinner;

#[derive(Debug, Args)]
pub struct GraphFile {
    /// An edge list, DIMACS or METIS file, plain or gzipped; - for standard input
    #[arg(value_name = "GRAPH")]
    pub path: PathBuf,

    /// Read the graph as `edges`, `dimacs` or `metis` [default: told by its content]
    #[arg(long)]
    format: Option<Format>,
}

impl GraphFile {
    /// What messages call the file.
    pub fn name(&self) -> String {
        name_of_input(&self.path)
    }

    /// Describes the file to a server. Its name goes without the folders.
    pub fn header(&self) -> UploadHeader {
        let name = self.path.file_name().filter(|_| !is_standard_stream(&self.path));
        let name = name.map_or_else(|| self.name(), |name| name.to_string_lossy().into_owned());
        let format = self.format.map(Format::name).unwrap_or_default().to_owned();
        UploadHeader { name: name.replace(char::is_control, " "), format, transient: false }
    }

    /// The file's bytes, such that they can be read more than once.
    pub fn open(&self) -> Result<File, Failure> {
        let spool = |stream: &mut dyn Read| {
            let mut copy = tempfile::tempfile()?;
            io::copy(stream, &mut copy).map(|_| copy)
        };
        let opened = if is_standard_stream(&self.path) {
            spool(&mut io::stdin())
        } else {
            File::open(&self.path).and_then(|mut file| {
                if file.metadata()?.is_file() { Ok(file) } else { spool(&mut file) }
            })
        };
        opened.map_err(|cause| Failure::Usage(format!("{}: {cause}", self.name())))
    }

    pub fn load(&self, spinner: &Spinner) -> Result<Loaded, Failure> {
        spinner.show(format!("reading {}", self.name()));
        let options = Options { format: self.format, ..Options::default() };
        Ok(if is_standard_stream(&self.path) {
            read::stream_with(io::stdin().lock(), &self.name(), &options)?
        } else {
            read::path_with(&self.path, &options)?
        })
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name_of_input(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}
