//! A result as a graph whose nodes and edges have attributes, for the formats that hold one.

use std::rc::Rc;

use lowdiam_graph::Rank;

use crate::table::{Cell, Kind, Type};
use crate::{ShowError, Source, Table};

pub struct Network<'a> {
    pub source: Source<'a>,
    pub is_directed: bool,
    pub nodes: Vec<Node>,
    pub node_attributes: Vec<Attribute<'a>>,
    /// Places in `nodes`.
    pub edges: Vec<[usize; 2]>,
    pub edge_attributes: Vec<Attribute<'a>>,
}

pub struct Node {
    pub id: String,
    vertex: Option<Rank>,
}

pub struct Attribute<'a> {
    pub name: String,
    pub holds: Type,
    /// The value at the node or edge in this place.
    pub at: Box<dyn Fn(usize) -> Cell<'a> + 'a>,
}

/// The row, if any, that describes each node or edge.
type Rows = Rc<[Option<usize>]>;

impl<'a> Network<'a> {
    /// The graph with its lengths.
    pub fn plain(source: Source<'a>) -> Self {
        let (graph, links) = (source.graph, source.links());
        let node = |vertex| Node { id: graph.id(vertex).to_string(), vertex: Some(vertex) };
        let edges = links.iter().map(|link| [link.0.index(), link.1.index()]).collect();
        let at = Box::new(move |edge: usize| {
            Cell::Number(graph.scale().display(links[edge].2).to_string().into())
        });
        Self {
            source,
            is_directed: graph.arcs().is_some(),
            nodes: graph.ranks().map(node).collect(),
            node_attributes: Vec::new(),
            edges,
            edge_attributes: vec![Attribute { name: "length".to_owned(), holds: Type::Number, at }],
        }
    }

    pub fn of(table: &'a Table, source: Source<'a>) -> Result<Self, ShowError> {
        match table.kind() {
            Kind::Measurement => Err(ShowError::NoNetwork),
            Kind::Subgraph => Self::subgraph(table, source),
            Kind::Tree => Self::tree(table, source),
            _ => Self::annotated(table, source),
        }
    }

    /// Where the node in this place lies.
    pub fn point(&self, node: usize) -> Option<[f64; 2]> {
        self.source.coordinates?.get(self.nodes[node].vertex?)
    }

    /// The graph, with each vertex's row. Columns of a layer get its number, as in `cluster_0`.
    fn annotated(table: &'a Table, source: Source<'a>) -> Result<Self, ShowError> {
        let mut network = Self::plain(source);
        let vertices = table.vertices("vertex", source.graph)?;
        for (layer, members) in table.layers()? {
            let mut rows = vec![None; network.nodes.len()];
            members.into_iter().for_each(|row| rows[vertices[row].index()] = Some(row));
            let rows = Rows::from(rows);
            for mut attribute in
                attributes(table, &rows, |name| !matches!(name, "vertex" | "layer"))
            {
                if table.kind() == Kind::Layers {
                    attribute.name += &format!("_{layer}");
                }
                network.node_attributes.push(attribute);
            }
            match table.kind() {
                Kind::Clusters => {
                    let clusters = Vec::from_iter(table.texts("cluster")?);
                    network.mark("cut", &rows, |tail, head| clusters[tail] != clusters[head]);
                }
                Kind::Ordered => {
                    let places = table.counts("cluster")?;
                    network.mark("backward", &rows, |tail, head| places[tail] > places[head]);
                }
                _ => {}
            }
        }
        Ok(network)
    }

    /// Gives each edge 1 or 0, as the rows of its ends pass the `test` or not.
    fn mark(&mut self, name: &str, rows: &Rows, test: impl Fn(usize, usize) -> bool) {
        let passes = |&[tail, head]: &[usize; 2]| Some(test(rows[tail]?, rows[head]?));
        let marks = Vec::from_iter(self.edges.iter().map(|edge| passes(edge) == Some(true)));
        let at = Box::new(move |edge: usize| Cell::Number(["0", "1"][marks[edge] as usize].into()));
        self.edge_attributes.push(Attribute { name: name.to_owned(), holds: Type::Count, at });
    }

    /// All vertices, and the edges that the table lists.
    fn subgraph(table: &'a Table, source: Source<'a>) -> Result<Self, ShowError> {
        let tails = table.vertices("source", source.graph)?;
        let ends = tails.into_iter().zip(table.vertices("target", source.graph)?);
        let rows = table.rows().map(Some).collect();
        Ok(Self {
            edges: ends.map(|(tail, head)| [tail.index(), head.index()]).collect(),
            edge_attributes: attributes(table, &rows, |name| !matches!(name, "source" | "target")),
            ..Self::plain(source)
        })
    }

    /// The tree itself. Its nodes go by their vertices' ids, unless it has inner nodes.
    fn tree(table: &'a Table, source: Source<'a>) -> Result<Self, ShowError> {
        let tree = table.tree(source.graph)?;
        let key = if tree.vertices.contains(&None) { "node" } else { "vertex" };
        let nodes = table.texts(key)?.zip(tree.vertices);
        let children = table.rows().filter(|&row| tree.parents[row] != row);
        let is_of_node = |name: &str| !["parent", "length", key].contains(&name);
        Ok(Self {
            source,
            is_directed: false,
            nodes: nodes.map(|(id, vertex)| Node { id: id.to_owned(), vertex }).collect(),
            node_attributes: attributes(table, &table.rows().map(Some).collect(), is_of_node),
            edges: children.clone().map(|child| [child, tree.parents[child]]).collect(),
            edge_attributes: attributes(table, &children.map(Some).collect(), |name| {
                name == "length"
            }),
        })
    }
}

/// An attribute for each column that `is_wanted`.
fn attributes<'a>(
    table: &'a Table,
    rows: &Rows,
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<Attribute<'a>> {
    let wanted = table.columns().iter().enumerate().filter(|(_, column)| is_wanted(&column.name));
    let attributes = wanted.map(|(place, column)| {
        let rows = Rc::clone(rows);
        let at = move |item: usize| rows[item].map_or(Cell::Empty, |row| table.cell(row, place));
        Attribute { name: column.name.clone(), holds: column.holds, at: Box::new(at) }
    });
    attributes.collect()
}
