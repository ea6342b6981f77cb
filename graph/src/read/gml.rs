//! GML: nested lists of keys and values, with a `graph` of `node`s and `edge`s among them.

use std::borrow::Cow;
use std::mem;

use super::Options;
use super::attributed::{Attributed, Value};
use super::error::{Cause, Fault};
use super::limits::{MAX_LINE_BYTES, MAX_NESTING};
use super::parser::{Parsed, Parser};
use super::text::Line;

pub(super) struct Gml<'a> {
    graph: Attributed<'a>,
    /// The lists that are open, and the line that opens each.
    lists: Vec<(List, u64)>,
    /// A key that waits for its value.
    key: Option<String>,
    /// A string that goes on in the next line.
    string: Option<String>,
    /// Of the node or edge that is open.
    values: Vec<Value>,
    has_graph: bool,
    is_directed: bool,
    /// yEd's y grows downward.
    is_from_yed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Graph,
    Node,
    /// How a node is drawn, or the point in that which is its centre.
    Graphics,
    Edge,
    Other,
}

impl<'a> Gml<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            graph: Attributed::new(options),
            lists: Vec::new(),
            key: None,
            string: None,
            values: Vec::new(),
            has_graph: false,
            is_directed: false,
            is_from_yed: false,
        }
    }

    fn list(&self) -> Option<List> {
        self.lists.last().map(|list| list.0)
    }

    fn word(&mut self, word: &str, line: u64) -> Result<(), Cause> {
        if self.key.is_some() {
            return self.value(word, line);
        }
        if !word.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            return Err(Cause::expected("a key", word));
        }
        self.key = Some(word.to_owned());
        Ok(())
    }

    fn value(&mut self, text: &str, line: u64) -> Result<(), Cause> {
        let name = self.key.take().ok_or_else(|| Cause::expected("a key", text))?;
        let text = match (self.list(), &*name.to_ascii_lowercase()) {
            (Some(List::Graphics), "y") if self.is_from_yed => {
                text.strip_prefix('-').map_or_else(|| format!("-{text}"), str::to_owned)
            }
            (Some(List::Node | List::Edge), _) | (Some(List::Graphics), "x" | "y") => {
                text.to_owned()
            }
            (list, key) => {
                self.is_from_yed |= (list, key) == (None, "creator") && text.starts_with("yFiles");
                self.is_directed |= (list, key) == (Some(List::Graph), "directed") && text != "0";
                return Ok(());
            }
        };
        self.values.push(Value { name, text, line });
        Ok(())
    }

    fn open(&mut self, line: u64) -> Result<(), Cause> {
        let key = self.key.take().ok_or_else(|| Cause::expected("a key", "["))?;
        let list = match (self.list(), &*key.to_ascii_lowercase()) {
            (None, "graph") if mem::replace(&mut self.has_graph, true) => {
                return Err(Cause::SecondGraph);
            }
            (None, "graph") => List::Graph,
            (Some(List::Graph), "node") => List::Node,
            (Some(List::Graph), "edge") => List::Edge,
            (Some(List::Node), "graphics") | (Some(List::Graphics), "center") => List::Graphics,
            _ => List::Other,
        };
        self.lists.push((list, line));
        if self.lists.len() > MAX_NESTING { Err(Cause::TooDeep) } else { Ok(()) }
    }

    fn close(&mut self) -> Result<(), Cause> {
        if self.key.is_some() {
            return Err(Cause::expected("a value", "]"));
        }
        let (list, line) = self.lists.pop().ok_or_else(|| Cause::expected("a key", "]"))?;
        let mut take = |element, attribute| {
            let place =
                self.values.iter().position(|value| value.name.eq_ignore_ascii_case(attribute));
            place
                .map(|place| self.values.remove(place).text)
                .ok_or(Cause::Lacks { element, attribute })
        };
        match list {
            List::Node => {
                let id = take("node", "id")?;
                self.graph.add_vertex(&id, &mem::take(&mut self.values))
            }
            List::Edge => {
                let (source, target) = (take("edge", "source")?, take("edge", "target")?);
                self.graph.add_edge([&source, &target], None, &mem::take(&mut self.values), line)
            }
            _ => Ok(()),
        }
    }

    /// Reads on in a string that starts with `before`, and returns what follows it in the line.
    fn string<'t>(
        &mut self,
        mut before: String,
        text: &'t str,
        line: u64,
    ) -> Result<&'t str, Cause> {
        let Some((end, rest)) = text.split_once('"') else {
            before.extend([text, " "]);
            let is_endless = self.string.insert(before).len() > MAX_LINE_BYTES;
            return if is_endless { Err(Cause::LineTooLong) } else { Ok("") };
        };
        before += end;
        self.value(&quick_xml::escape::unescape(&before).unwrap_or(Cow::Borrowed(&before)), line)?;
        Ok(rest)
    }
}

impl Parser for Gml<'_> {
    fn line(&mut self, Line { number, text }: Line<'_>) -> Result<(), Cause> {
        let mut rest = match self.string.take() {
            Some(before) => self.string(before, text, number)?,
            None => text,
        };
        loop {
            rest = rest.trim_start();
            rest = match rest.bytes().next() {
                None | Some(b'#') => return Ok(()),
                Some(b'[') => self.open(number).map(|()| &rest[1..]),
                Some(b']') => self.close().map(|()| &rest[1..]),
                Some(b'"') => self.string(String::new(), &rest[1..], number),
                Some(_) => {
                    let end = rest.find(|next: char| next.is_whitespace() || "[]\"".contains(next));
                    let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
                    self.word(word, number).map(|()| after)
                }
            }?;
        }
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        match (&self.string, self.lists.last(), &self.key) {
            (Some(_), ..) => Err(Cause::Unclosed("a string").at(last_line)),
            (_, Some(_), _) => Err(Cause::Unclosed("a list").at(last_line)),
            (.., Some(_)) => Err(Cause::Missing("a value").at(last_line)),
            _ => self.graph.finish(self.is_directed, last_line),
        }
    }
}
