//! The graph that a command reads.

use std::path::{Path, PathBuf};

use clap::Args;
use lowdiam_graph::Format;
use lowdiam_graph::read::{self, Loaded, Options};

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

    pub fn load(&self, spinner: &Spinner) -> Result<Loaded, Failure> {
        spinner.show(format!("reading {}", self.name()));
        let options = Options { format: self.format };
        Ok(if is_standard_stream(&self.path) {
            read::stream_with(std::io::stdin().lock(), &self.name(), &options)?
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
