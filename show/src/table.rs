//! A result as its table. The names of the columns tell what it is, and what each cell holds.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use csv::{ReaderBuilder, StringRecord};
use lowdiam_graph::{Graph, Rank};

use crate::ShowError;

/// The table of a result. Cells keep their text, so no id and no length is ever rounded.
#[derive(Debug)]
pub struct Table {
    kind: Kind,
    columns: Vec<Column>,
    /// Row after row.
    cells: StringRecord,
}

/// What a table describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Clusters,
    /// Clusters of a directed graph, numbered in an order.
    Ordered,
    Layers,
    Separator,
    Distances,
    Tree,
    Embedding,
    Subgraph,
    Measurement,
    /// A table of a later version, which can still be rewritten.
    Unknown,
}

/// A table is of the first kind whose telltale column it has.
const TELLTALES: [(&str, Kind); 9] = [
    ("layer", Kind::Layers),
    ("marked", Kind::Ordered),
    ("cluster", Kind::Clusters),
    ("on_path", Kind::Separator),
    ("node", Kind::Tree),
    ("distance", Kind::Distances),
    ("x0", Kind::Embedding),
    ("target", Kind::Subgraph),
    ("probability", Kind::Measurement),
];

#[derive(Debug)]
pub(crate) struct Column {
    pub name: String,
    pub holds: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Id,
    Count,
    Number,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell<'a> {
    Id(&'a str),
    /// A finite number, as JSON would write it.
    Number(Cow<'a, str>),
    Infinite,
    Empty,
}

/// The rows of a tree, each of which is a node.
pub(crate) struct Tree {
    /// The row of each node's parent. A root is its own.
    pub parents: Vec<usize>,
    /// The vertex that each node stands for, unless it is an inner node.
    pub vertices: Vec<Option<Rank>>,
}

impl Table {
    /// Reads the tab-separated text that a computation gives.
    pub fn parse(text: &[u8]) -> Result<Self, ShowError> {
        let malformed = |cause: csv::Error| ShowError::Malformed(cause.to_string());
        let mut reader = ReaderBuilder::new().delimiter(b'\t').from_reader(text);
        let names = reader.headers().map_err(malformed)?;
        let telltale = TELLTALES.iter().find(|(name, _)| names.iter().any(|other| other == *name));
        // An embedding of a graph without lengths has no axis.
        let otherwise = if names.iter().eq(["vertex"]) { Kind::Embedding } else { Kind::Unknown };
        let kind = telltale.map_or(otherwise, |telltale| telltale.1);
        let column = |name: &str| Column { name: name.to_owned(), holds: Type::of(name, kind) };
        let columns: Vec<_> = names.iter().map(column).collect();

        let (mut cells, mut row) = (StringRecord::new(), StringRecord::new());
        while reader.read_record(&mut row).map_err(malformed)? {
            for (Column { name, holds }, text) in columns.iter().zip(&row) {
                if *holds != Type::Id && !matches!(text, "" | "inf") && !is_number(text) {
                    return Err(ShowError::Malformed(format!("the {name} `{text}` is no number")));
                }
                cells.push_field(text);
            }
        }
        Ok(Self { kind, columns, cells })
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    pub(crate) fn columns(&self) -> &[Column] {
        &self.columns
    }

    pub(crate) fn rows(&self) -> std::ops::Range<usize> {
        0..self.cells.len().checked_div(self.columns.len()).unwrap_or(0)
    }

    pub(crate) fn text(&self, row: usize, column: usize) -> &str {
        &self.cells[row * self.columns.len() + column]
    }

    pub(crate) fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        match (self.text(row, column), self.columns[column].holds) {
            ("", _) => Cell::Empty,
            (id, Type::Id) => Cell::Id(id),
            ("inf", _) => Cell::Infinite,
            (number, _) => Cell::Number(number.into()),
        }
    }

    /// The cells of the column with this `name`.
    pub(crate) fn texts(&self, name: &str) -> Result<impl Iterator<Item = &str>, ShowError> {
        let column = self.columns.iter().position(|column| column.name == name);
        let column = column.ok_or_else(|| ShowError::Malformed(format!("no column `{name}`")))?;
        Ok(self.rows().map(move |row| self.text(row, column)))
    }

    /// A column of numbers, in which an empty cell counts as infinite.
    pub(crate) fn numbers(&self, name: &str) -> Result<Vec<f64>, ShowError> {
        Ok(self.texts(name)?.map(|text| text.parse().unwrap_or(f64::INFINITY)).collect())
    }

    pub(crate) fn counts(&self, name: &str) -> Result<Vec<u32>, ShowError> {
        let malformed = |text| ShowError::Malformed(format!("the {name} `{text}` is no count"));
        self.texts(name)?.map(|text| text.parse().map_err(|_| malformed(text))).collect()
    }

    pub(crate) fn vertices(&self, name: &str, graph: &Graph) -> Result<Vec<Rank>, ShowError> {
        self.texts(name)?.map(|id| vertex(graph, id)).collect()
    }

    /// For each cell of a column, the row whose `key` it names.
    pub(crate) fn rows_named(&self, name: &str, key: &str) -> Result<Vec<usize>, ShowError> {
        let rows: HashMap<_, _> = self.texts(key)?.zip(0..).collect();
        let missing = |text| ShowError::Malformed(format!("the {name} `{text}` has no row"));
        self.texts(name)?.map(|text| rows.get(text).copied().ok_or_else(|| missing(text))).collect()
    }

    /// The rows of each layer. A table without layers has just one.
    pub(crate) fn layers(&self) -> Result<BTreeMap<u32, Vec<usize>>, ShowError> {
        if self.kind != Kind::Layers {
            return Ok(BTreeMap::from([(0, self.rows().collect())]));
        }
        let mut layers = BTreeMap::<_, Vec<_>>::new();
        for (row, layer) in self.counts("layer")?.into_iter().enumerate() {
            layers.entry(layer).or_default().push(row);
        }
        Ok(layers)
    }

    pub(crate) fn tree(&self, graph: &Graph) -> Result<Tree, ShowError> {
        let leaf = |id: &str| (!id.is_empty()).then(|| vertex(graph, id)).transpose();
        let vertices = self.texts("vertex")?.map(leaf).collect::<Result<_, _>>()?;
        Ok(Tree { parents: self.rows_named("parent", "node")?, vertices })
    }
}

impl Type {
    fn of(column: &str, kind: Kind) -> Self {
        match (column, kind) {
            ("cluster", Kind::Ordered) | ("parent", Kind::Tree) => Self::Count,
            ("vertex" | "cluster" | "parent" | "source" | "target", _) => Self::Id,
            ("layer" | "marked" | "path" | "on_path" | "node" | "edges", _) => Self::Count,
            _ => Self::Number,
        }
    }
}

/// Whether `text` is digits, perhaps with a minus sign and a decimal point.
pub(crate) fn is_number(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.splitn(2, '.').all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit()))
}

fn vertex(graph: &Graph, id: &str) -> Result<Rank, ShowError> {
    graph.rank_of(id).ok_or_else(|| ShowError::Stranger(id.to_owned()))
}
