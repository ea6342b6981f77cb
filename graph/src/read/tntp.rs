//! TNTP road networks: metadata in angle brackets, then one link a line, in fixed columns.

use super::error::{Cause, Fault};
use super::loaded::Origin;
use super::numbered::Numbered;
use super::parser::{self, Parsed, Parser, Tally};
use super::text::Line;
use super::{Options, names};

/// The format fixes their order. The comment that heads them differs from file to file.
const COLUMNS: [&str; 10] = [
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
];
const LENGTH: usize = 3;

pub(super) struct Tntp {
    edges: Numbered,
    /// The places of the length and the importance, where they are wanted.
    length: Option<usize>,
    importance: Option<usize>,
    declared_vertices: u64,
    first_through_vertex: u64,
}

impl Tntp {
    pub fn new(options: &Options) -> Result<Self, Cause> {
        let [.., length, importance] = options.columns().map(|(flag, column)| {
            column.map(|column| {
                names::place(column).map_or_else(|| names::find(flag, column, &COLUMNS), Ok)
            })
        });
        Ok(Self {
            edges: Numbered::new(options.unweighted),
            length: length.transpose()?.or((!options.unweighted).then_some(LENGTH)),
            importance: importance.transpose()?,
            declared_vertices: 0,
            first_through_vertex: 1,
        })
    }

    fn metadata(&mut self, line: Line<'_>) -> Result<(), Cause> {
        let (tag, value) = line.text.trim().split_once('>').ok_or(Cause::Missing("`>`"))?;
        let number = |what| parser::number(value.split_whitespace().next(), what);
        match tag[1..].trim().to_ascii_uppercase().as_str() {
            "NUMBER OF NODES" => {
                self.declared_vertices = number("the number of nodes")?;
                self.edges.declare_vertices(self.declared_vertices, line.number)?;
            }
            "NUMBER OF LINKS" => {
                self.edges.declared_edges =
                    Some(Tally::new("links", number("the number of links")?));
            }
            "FIRST THRU NODE" => self.first_through_vertex = number("a node").unwrap_or(1),
            "TOTAL OD FLOW" => return Err(Cause::expected("a network, not its trips", line.text)),
            _ => {}
        }
        Ok(())
    }

    fn link(&mut self, row: &str) -> Result<(), Cause> {
        // Between tabs a field may be empty.
        let words: Vec<&str> = match row.contains('\t') && !row.contains(' ') {
            true if row.split('\t').count() == COLUMNS.len() => row.split('\t').collect(),
            _ => row.split_whitespace().take(COLUMNS.len()).collect(),
        };
        let word = |place: usize| words.get(place).copied();
        let ends = [parser::number(word(0), "a node")?, parser::number(word(1), "a node")?];
        // Some networks keep the ids of the map that they were cut from.
        if ends.iter().any(|end| !(1..=self.declared_vertices).contains(end)) {
            self.edges.forget_vertices();
        }
        let value = |place: Option<usize>, what, missing| {
            place
                .map(|place| parser::decimal(what, word(place).ok_or(Cause::Missing(missing))?))
                .transpose()
        };
        let length = value(self.length, "length", "a length")?;
        let importance = value(self.importance, "importance", "an importance")?;
        self.edges.add(ends, length, importance, true)
    }
}

impl Parser for Tntp {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        match line.lead() {
            None | Some(b'~') => Ok(()),
            Some(b'<') if !self.edges.has_edges() => self.metadata(line),
            Some(_) => self.link(line.text.split([';', '~']).next().unwrap_or_default().trim()),
        }
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        let name = self.length.and_then(|place| COLUMNS.get(place));
        let origin = name.map_or(Origin::Ignored, |&name| Origin::Column(name.into()));
        let mut parsed = self.edges.finish(last_line, origin)?;
        if self.first_through_vertex > 1 {
            parsed.notes.push("ignored <FIRST THRU NODE>, so paths may pass through zones".into());
        }
        Ok(parsed)
    }
}
