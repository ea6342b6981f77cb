//! The graph that a command reads.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::NonEmptyStringValueParser;
use lowdiam_graph::Format;
use lowdiam_graph::read::{self, DecimalMark, Graphalytics, Loaded, Options};
use lowdiam_proto::v1::UploadHeader;

use crate::failure::Failure;
use crate::progress::Spinner;

const HEADING: &str = "Reading the graph";

#[derive(Debug, Args)]
pub struct GraphFile {
    /// An edge list, CSV, GraphML, DIMACS, METIS or other graph file, plain or compressed; - for
    /// standard input
    #[arg(value_name = "GRAPH")]
    pub path: PathBuf,

    /// edges, dimacs, metis, mtx, graphml, gml, stp, cedge, tntp, graphalytics or networkx
    /// [default: told by the content]
    #[arg(long, help_heading = HEADING)]
    format: Option<Format>,

    /// The column with an edge's first end: its name, or its position from 1
    #[arg(long, value_name = "COLUMN", value_parser = column(), help_heading = HEADING)]
    source_column: Option<String>,

    /// The column with an edge's second end
    #[arg(long, value_name = "COLUMN", value_parser = column(), help_heading = HEADING)]
    target_column: Option<String>,

    /// The column or attribute with an edge's length [default: `length`, `weight` or the like]
    #[arg(long, value_name = "COLUMN", value_parser = column(), help_heading = HEADING)]
    length_column: Option<String>,

    /// Give every edge length 1, whatever the file says
    #[arg(long, conflicts_with = "length_column", help_heading = HEADING)]
    unweighted: bool,

    /// The column or attribute that says how dear an edge is to cut; used by the deterministic
    /// algorithms and low-stretch trees
    #[arg(long, value_name = "COLUMN", value_parser = column(), help_heading = HEADING)]
    importance: Option<String>,

    /// Take an edge list's first row for a header [default: told by the content]
    #[arg(long = "header", help_heading = HEADING)]
    has_header: bool,

    /// Take an edge list's first row for an edge
    #[arg(long, conflicts_with = "has_header", help_heading = HEADING)]
    no_header: bool,

    /// Whether an edge list's numbers have a decimal `point` or `comma` [default: told by them]
    #[arg(long = "decimal", value_name = "MARK", help_heading = HEADING)]
    decimal_mark: Option<DecimalMark>,

    #[arg(skip)]
    directed: bool,
}

/// An upload's header could not tell an empty name from none.
fn column() -> NonEmptyStringValueParser {
    NonEmptyStringValueParser::new()
}

impl GraphFile {
    /// The same file, read with or without its arcs.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// What messages call the file.
    pub fn name(&self) -> String {
        name_of_input(&self.path)
    }

    /// The flags that say how to read it, by their names.
    pub fn flags(&self) -> serde_json::Value {
        serde_json::json!({
            "format": self.format.map(Format::name),
            "source-column": self.source_column,
            "target-column": self.target_column,
            "length-column": self.length_column,
            "unweighted": self.unweighted,
            "importance": self.importance,
            "header": self.has_header,
            "no-header": self.no_header,
            "decimal": self.decimal_mark.map(DecimalMark::name),
        })
    }

    /// Describes the file to a server. Its name goes without the folders.
    pub fn header(&self) -> UploadHeader {
        let name = self.path.file_name().filter(|_| !is_standard_stream(&self.path));
        let name = name.map_or_else(|| self.name(), |name| name.to_string_lossy().into_owned());
        let options = self.options();
        let format = self.pair().map(|_| Format::Graphalytics).or(options.format);
        UploadHeader {
            name: name.replace(char::is_control, " "),
            format: format.map(Format::name).unwrap_or_default().to_owned(),
            transient: false,
            source_column: options.source.unwrap_or_default(),
            target_column: options.target.unwrap_or_default(),
            length_column: options.length.unwrap_or_default(),
            importance_column: options.importance.unwrap_or_default(),
            unweighted: options.unweighted,
            directed: options.directed,
            has_header: options.header,
            decimal_mark: options
                .decimal_mark
                .map(DecimalMark::name)
                .unwrap_or_default()
                .to_owned(),
        }
    }

    /// The file's bytes, such that they can be read more than once.
    pub fn open(&self) -> Result<File, Failure> {
        let spool = |stream: &mut dyn Read| {
            let mut copy = tempfile::tempfile()?;
            io::copy(stream, &mut copy).map(|_| copy)
        };
        let opened = if is_standard_stream(&self.path) {
            spool(&mut io::stdin())
        } else if let Some(pair) = self.pair() {
            spool(&mut pair.joined()?)
        } else {
            File::open(&self.path).and_then(|mut file| {
                if file.metadata()?.is_file() { Ok(file) } else { spool(&mut file) }
            })
        };
        opened.map_err(|cause| Failure::Usage(format!("{}: {cause}", self.name())))
    }

    pub fn load(&self, spinner: &Spinner) -> Result<Loaded, Failure> {
        self.load_on(None, spinner)
    }

    /// Like [`GraphFile::load`], on at most so many `threads`.
    pub fn load_on(&self, threads: Option<u16>, spinner: &Spinner) -> Result<Loaded, Failure> {
        spinner.show(format!("reading {}", self.name()));
        let threads = threads.and_then(|threads| NonZeroUsize::new(threads.into()));
        let options = Options { threads, ..self.options() };
        Ok(if is_standard_stream(&self.path) {
            read::stream_with(io::stdin().lock(), &self.name(), &options)?
        } else {
            read::path_with(&self.path, &options)?
        })
    }

    fn options(&self) -> Options {
        Options {
            format: self.format,
            source: self.source_column.clone(),
            target: self.target_column.clone(),
            length: self.length_column.clone(),
            importance: self.importance.clone(),
            unweighted: self.unweighted,
            directed: self.directed,
            header: (self.has_header || self.no_header).then_some(self.has_header),
            decimal_mark: self.decimal_mark,
            ..Options::default()
        }
    }

    fn pair(&self) -> Option<Graphalytics> {
        Graphalytics::at(&self.path, self.format)
    }
}

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn name_of_input(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".to_owned() } else { path.display().to_string() }
}
