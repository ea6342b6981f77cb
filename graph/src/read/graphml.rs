//! GraphML, also as OSMnx, Gephi and yEd write it. Nested graphs are read as one.

use std::collections::HashMap;
use std::io::{self, Read};
use std::mem;
use std::sync::Arc;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use super::Options;
use super::attributed::{Attributed, Value};
use super::error::{Cause, Fault};
use super::limits::{MAX_LINE_BYTES, MAX_NAME_BYTES, MAX_NESTING};
use super::parser::Parsed;
use super::text::Stream;

/// An element that is open.
enum Element {
    Root,
    /// An attribute's name, and whether edges have it.
    Key(String, bool),
    Graph {
        is_directed: bool,
    },
    Node {
        id: String,
        values: Vec<Value>,
    },
    Edge {
        ends: [String; 2],
        is_arc: bool,
        values: Vec<Value>,
    },
    /// `data` or `default`.
    Value(Value),
    Other,
}

struct GraphMl<'a> {
    graph: Attributed<'a>,
    /// The name of each key: where edges use it, and elsewhere.
    names: HashMap<String, [String; 2]>,
    /// Each with the line that opens it.
    open: Vec<(Element, u64)>,
    has_graph: bool,
}

pub(super) fn parse(stream: &mut Stream<'_>, options: &Options) -> Result<Parsed, Fault> {
    let graph = Attributed::new(options);
    let mut file = GraphMl { graph, names: HashMap::new(), open: Vec::new(), has_graph: false };
    let (mut reader, mut buffer) = (Reader::from_reader(stream.take(0)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut last_line = 1;
    loop {
        // The reader holds a whole tag or text in memory.
        reader.get_mut().set_limit(MAX_LINE_BYTES as u64);
        let line = reader.get_ref().get_ref().line;
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(Cause::LineTooLong.at(line));
        }
        match event.map_err(|error| cause(error).at(line))? {
            Event::Start(tag) => file.start(&tag, line).map_err(|cause| cause.at(line))?,
            Event::End(_) => {
                last_line = line;
                file.end()?;
            }
            Event::Text(text) => file.text(&text),
            Event::CData(text) => file.text(&text),
            Event::GeneralRef(name) => {
                // Entities that the file declares are left as they are, so none can expand.
                let reference = format!("&{};", &*name);
                file.text(&escape::unescape(&reference).unwrap_or(reference.as_str().into()));
            }
            Event::Eof if file.open.is_empty() => return file.graph.finish(false, last_line),
            Event::Eof => {
                return Err(Cause::Unclosed("an element")
                    .at(last_line.max(file.open[file.open.len() - 1].1)));
            }
            _ => {}
        }
    }
}

impl GraphMl<'_> {
    fn start(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<(), Cause> {
        let need =
            |element, attribute| get(tag, attribute)?.ok_or(Cause::Lacks { element, attribute });
        let parent = self.open.last().map(|open| &open.0);
        let element = match (parent, tag.local_name().into_inner()) {
            (None, "graphml") => Element::Root,
            (None, other) => return Err(Cause::expected("the element `graphml`", other)),
            (Some(Element::Root), "key") => {
                let id = need("key", "id")?;
                let name = get(tag, "attr.name")?.unwrap_or_else(|| id.clone());
                if name.len() > MAX_NAME_BYTES {
                    return Err(Cause::expected("a shorter name", &name));
                }
                let is_for_edges =
                    matches!(get(tag, "for")?.as_deref(), None | Some("edge" | "all"));
                let names = self.names.entry(id).or_insert_with(|| [name.clone(), name.clone()]);
                names[usize::from(!is_for_edges)].clone_from(&name);
                Element::Key(name, is_for_edges)
            }
            (Some(Element::Key(name, true)), "default") => {
                Element::Value(Value { name: name.clone(), text: String::new(), line })
            }
            (Some(Element::Root), "graph") if mem::replace(&mut self.has_graph, true) => {
                return Err(Cause::SecondGraph);
            }
            (Some(Element::Root | Element::Node { .. } | Element::Edge { .. }), "graph") => {
                Element::Graph {
                    is_directed: get(tag, "edgedefault")?.as_deref() == Some("directed"),
                }
            }
            (Some(Element::Graph { .. }), "node") => {
                Element::Node { id: need("node", "id")?, values: Vec::new() }
            }
            (Some(&Element::Graph { is_directed }), "edge") => Element::Edge {
                ends: [need("edge", "source")?, need("edge", "target")?],
                is_arc: get(tag, "directed")?
                    .map_or(is_directed, |word| word == "true" || word == "1"),
                values: Vec::new(),
            },
            (Some(Element::Graph { .. }), name @ ("hyperedge" | "locator")) => {
                return Err(Cause::expected("a `node` or an `edge`", name));
            }
            (Some(Element::Graph { .. } | Element::Node { .. } | Element::Edge { .. }), "data") => {
                let key = need("data", "key")?;
                let place = usize::from(!matches!(parent, Some(Element::Edge { .. })));
                let name = self.names.get(&key).map_or(key, |names| names[place].clone());
                Element::Value(Value { name, text: String::new(), line })
            }
            (_, "Geometry") => {
                self.geometry(tag, line)?;
                Element::Other
            }
            _ => Element::Other,
        };
        self.open.push((element, line));
        if self.open.len() > MAX_NESTING { Err(Cause::TooDeep) } else { Ok(()) }
    }

    /// Takes the centre of the box that yEd draws a node in. Its y grows downward.
    fn geometry(&mut self, tag: &BytesStart<'_>, line: u64) -> Result<(), Cause> {
        let owner = self
            .open
            .iter_mut()
            .rfind(|open| !matches!(open.0, Element::Other | Element::Value(_)));
        let Some((Element::Node { values, .. }, _)) = owner else { return Ok(()) };
        let number =
            |name| Ok::<_, Cause>(get(tag, name)?.and_then(|text| text.parse::<f64>().ok()));
        for (name, size, sign) in [("x", "width", 1.0), ("y", "height", -1.0)] {
            if let Some(corner) = number(name)? {
                let centre = sign * (corner + number(size)?.unwrap_or(0.0) / 2.0);
                values.push(Value { name: name.into(), text: centre.to_string(), line });
            }
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if let Some((Element::Value(value), _)) = self.open.last_mut() {
            value.text += text;
        }
    }

    fn end(&mut self) -> Result<(), Fault> {
        let Some((element, line)) = self.open.pop() else { return Ok(()) };
        match (element, self.open.last_mut().map(|open| &mut open.0)) {
            (Element::Node { id, values }, _) => self.graph.add_vertex(&id, &values),
            (Element::Edge { ends: [source, target], is_arc, values }, _) => {
                self.graph.add_edge([&source, &target], Some(is_arc), &values, line)
            }
            (Element::Value(value), Some(parent)) => {
                match parent {
                    Element::Node { values, .. } | Element::Edge { values, .. } => {
                        values.push(value)
                    }
                    Element::Key(..) => self.graph.set_default(&value),
                    _ if value.name == "crs" && is_geographic(&value.text) => {
                        self.graph.set_geographic()
                    }
                    _ => {}
                }
                Ok(())
            }
            _ => Ok(()),
        }
        .map_err(|cause| cause.at(line))
    }
}

/// Whether OSMnx means longitude and latitude by this reference system.
fn is_geographic(system: &str) -> bool {
    let system = system.to_ascii_lowercase();
    ["epsg:4326", "longlat", "crs84"].iter().any(|mark| system.contains(mark))
}

fn get(tag: &BytesStart<'_>, name: &str) -> Result<Option<String>, Cause> {
    let attribute = tag.try_get_attribute(name).map_err(|error| cause(error.into()))?;
    let value = attribute.map(|attribute| attribute.normalized_value(XmlVersion::Implicit1_0));
    Ok(value.transpose().map_err(cause)?.map(String::from))
}

fn cause(error: quick_xml::Error) -> Cause {
    /// The reader's messages quote the file.
    const MAX_CHARS: usize = 160;
    match error {
        quick_xml::Error::Io(error) => {
            Arc::try_unwrap(error).unwrap_or_else(io::Error::other).into()
        }
        error => Cause::Xml(
            error.to_string().replace(char::is_control, " ").chars().take(MAX_CHARS).collect(),
        ),
    }
}
