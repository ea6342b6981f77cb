//! GraphML, as Gephi, yEd, igraph and networkx read it.

use std::io::{self, Write};

use lowdiam_graph::{Graph, Id};

use super::network::{Attribute, Network};
use crate::ShowError;
use crate::markup::{escaped, is_allowed};
use crate::table::{Cell, Type};

pub fn check_ids(graph: &Graph) -> Result<(), ShowError> {
    graph.ranks().try_for_each(|vertex| match graph.id(vertex) {
        Id::Name(name) if !name.chars().all(is_allowed) => Err(ShowError::Unspeakable(name.into())),
        _ => Ok(()),
    })
}

pub fn write(network: &Network<'_>, sink: &mut dyn Write) -> io::Result<()> {
    writeln!(sink, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(sink, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let axes = axes(network);
    let of_nodes = Vec::from_iter(network.node_attributes.iter().chain(&axes));
    let of_edges = Vec::from_iter(&network.edge_attributes);
    keys("node", &of_nodes, sink)?;
    keys("edge", &of_edges, sink)?;

    let direction = if network.is_directed { "directed" } else { "undirected" };
    writeln!(sink, r#"<graph edgedefault="{direction}">"#)?;
    let id = |node: usize| escaped(&network.nodes[node].id);
    for node in 0..network.nodes.len() {
        write!(sink, r#"<node id="{}">"#, id(node))?;
        data(&of_nodes, node, sink)?;
        writeln!(sink, "</node>")?;
    }
    for (edge, &[tail, head]) in network.edges.iter().enumerate() {
        write!(sink, r#"<edge source="{}" target="{}">"#, id(tail), id(head))?;
        data(&of_edges, edge, sink)?;
        writeln!(sink, "</edge>")?;
    }
    writeln!(sink, "</graph>\n</graphml>")
}

/// Gephi places nodes by `x` and `y`; tools for maps look for `longitude` and `latitude`.
fn axes<'a>(network: &Network<'a>) -> Vec<Attribute<'a>> {
    let names: &[&str] = match network.source.coordinates {
        None => &[],
        Some(_) if network.source.is_geographic() => &["x", "y", "longitude", "latitude"],
        Some(_) => &["x", "y"],
    };
    let axes = names.iter().zip([0, 1].into_iter().cycle()).map(|(&name, axis)| {
        let points = Vec::from_iter((0..network.nodes.len()).map(|node| network.point(node)));
        let cell = move |point: [f64; 2]| Cell::Number(point[axis].to_string().into());
        let at = Box::new(move |node: usize| points[node].map_or(Cell::Empty, cell));
        Attribute { name: name.to_owned(), holds: Type::Number, at }
    });
    axes.collect()
}

fn keys(owner: &str, attributes: &[&Attribute<'_>], sink: &mut dyn Write) -> io::Result<()> {
    attributes.iter().try_for_each(|attribute| {
        let name = escaped(&attribute.name);
        let holds = match attribute.holds {
            Type::Id => "string",
            Type::Count => "long",
            Type::Number => "double",
        };
        writeln!(sink, r#"<key id="{name}" for="{owner}" attr.name="{name}" attr.type="{holds}"/>"#)
    })
}

/// Readers disagree on how to spell infinity, so it is left out, like an empty cell.
fn data(attributes: &[&Attribute<'_>], place: usize, sink: &mut dyn Write) -> io::Result<()> {
    attributes.iter().try_for_each(|Attribute { name, at, .. }| {
        let cell = at(place);
        let text = match &cell {
            Cell::Id(id) => id,
            Cell::Number(number) => &**number,
            Cell::Infinite | Cell::Empty => return Ok(()),
        };
        write!(sink, r#"<data key="{}">{}</data>"#, escaped(name), escaped(text))
    })
}
