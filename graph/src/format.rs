//! The file formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A file format. It parses from and prints as its [name](Format::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// One edge a row: two ids and perhaps a length.
    Edges,
    /// The DIMACS shortest-path format and its dialects.
    Dimacs,
    /// METIS adjacency lists.
    Metis,
    /// A square matrix in the Matrix Market exchange format.
    #[serde(rename = "mtx")]
    MatrixMarket,
    /// GraphML.
    GraphMl,
    /// The Graph Modelling Language.
    Gml,
    /// SteinLib's STP format.
    #[serde(rename = "stp")]
    Steiner,
    /// One edge a row: its number, two ids and a length.
    Cedge,
    /// A road network of the Transportation Network Test Problems.
    Tntp,
    /// The lines of a Graphalytics `.v` file, and then those of its `.e` file.
    Graphalytics,
    /// One edge a row: two ids and a Python dictionary.
    NetworkX,
}

/// A word that names no [`Format`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown format {0:?}: expected {names}", names = Format::ALL.map(Format::name).join(", "))]
pub struct UnknownFormat(String);

impl Format {
    /// Every format.
    pub const ALL: [Self; 11] = [
        Self::Edges,
        Self::Dimacs,
        Self::Metis,
        Self::MatrixMarket,
        Self::GraphMl,
        Self::Gml,
        Self::Steiner,
        Self::Cedge,
        Self::Tntp,
        Self::Graphalytics,
        Self::NetworkX,
    ];

    /// The formats that are also [written](crate::write).
    pub const WRITTEN: [Self; 3] = [Self::Edges, Self::Dimacs, Self::Metis];

    /// The word for this format on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Edges => "edges",
            Self::Dimacs => "dimacs",
            Self::Metis => "metis",
            Self::MatrixMarket => "mtx",
            Self::GraphMl => "graphml",
            Self::Gml => "gml",
            Self::Steiner => "stp",
            Self::Cedge => "cedge",
            Self::Tntp => "tntp",
            Self::Graphalytics => "graphalytics",
            Self::NetworkX => "networkx",
        }
    }

    /// The written format that a file's extension stands for, looking past `.gz`.
    pub fn from_extension(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
            "csv" | "tsv" | "e" | "el" | "edges" | "edgelist" => Some(Self::Edges),
            "gr" | "dimacs" => Some(Self::Dimacs),
            "graph" | "mgraph" | "metis" => Some(Self::Metis),
            _ => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(word: &str) -> Result<Self, UnknownFormat> {
        (Self::ALL.into_iter())
            .find(|format| format.name().eq_ignore_ascii_case(word))
            .ok_or_else(|| UnknownFormat(word.to_owned()))
    }
}
