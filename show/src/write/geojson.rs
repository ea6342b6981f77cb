//! GeoJSON (RFC 7946): a point for each vertex, and then a line for each edge.

use std::io::{self, Write};

use super::json::object;
use super::network::{Attribute, Network};
use crate::table::Cell;

pub fn write(network: &Network<'_>, sink: &mut dyn Write) -> io::Result<()> {
    write!(sink, r#"{{"type":"FeatureCollection","features":["#)?;
    let mut separator = "";
    let mut feature = |geometry: Option<String>, ids: &[(&str, usize)], attributes, place| {
        let geometry = geometry.as_deref().unwrap_or("null");
        writeln!(sink, "{}", std::mem::replace(&mut separator, ","))?;
        write!(sink, r#"{{"type":"Feature","geometry":{geometry},"properties":"#)?;
        let ids = ids.iter().map(|&(name, node)| (name, Cell::Id(&network.nodes[node].id)));
        let values = <[Attribute<'_>]>::iter(attributes).map(|a| (&*a.name, (a.at)(place)));
        object(&mut ids.chain(values), sink)?;
        write!(sink, "}}")
    };

    let is_vertex_taken = network.node_attributes.iter().any(|other| other.name == "vertex");
    let key = if is_vertex_taken { "node" } else { "vertex" };
    for node in 0..network.nodes.len() {
        let point = |[x, y]: [f64; 2]| format!(r#"{{"type":"Point","coordinates":[{x},{y}]}}"#);
        feature(network.point(node).map(point), &[(key, node)], &network.node_attributes, node)?;
    }
    for (edge, &[tail, head]) in network.edges.iter().enumerate() {
        let line = network.point(tail).zip(network.point(head)).map(|([x, y], [to_x, to_y])| {
            format!(r#"{{"type":"LineString","coordinates":[[{x},{y}],[{to_x},{to_y}]]}}"#)
        });
        feature(line, &[("source", tail), ("target", head)], &network.edge_attributes, edge)?;
    }
    writeln!(sink, "\n]}}")
}
