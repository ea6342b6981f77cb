//! METIS: a header `n m [fmt [ncon]]`, then one line of neighbours for each vertex.

use std::collections::BTreeMap;

use super::error::{Cause, Fault};
use super::loaded::Origin;
use super::parser::{self, Parsed, Parser, Resemblance, Tally};
use super::text::Line;
use crate::{BuildError, Decimal, Graph, GraphBuilder};

pub(super) struct Metis {
    unweighted: bool,
    header: Option<Header>,
    pairs: Pairs,
    /// The first edge that only one end lists. It is reported last: whether the counts add up
    /// tells a broken METIS file from an edge list.
    asymmetry: Option<Fault>,
}

impl Metis {
    pub fn new(unweighted: bool) -> Self {
        Self { unweighted, header: None, pairs: Pairs::default(), asymmetry: None }
    }
}

struct Header {
    vertices: Tally,
    /// Every edge is listed at both its ends.
    entries: Tally,
    /// A vertex's size and weights, which come before its neighbours.
    skipped_words: u64,
    has_lengths: bool,
    /// Whether `fmt` has a leading zero, as no length in an edge list would.
    has_padded_fmt: bool,
}

impl Header {
    fn parse(text: &str) -> Result<Self, Cause> {
        let mut words = text.split_whitespace();
        let vertices = parser::number(words.next(), "the number of vertices")?;
        let edges = parser::number(words.next(), "the number of edges")?;
        let fmt = words.next().unwrap_or("0");
        let flags = (u8::from_str_radix(fmt, 2).ok().filter(|&flags| flags <= 0b111))
            .ok_or_else(|| Cause::expected("a METIS fmt of up to three binary digits", fmt))?;
        let [has_size, has_weights, has_lengths] =
            [0b100, 0b010, 0b001].map(|bit| flags & bit != 0);
        let weights = match words.next() {
            None => 1,
            word => parser::number(word, "the number of vertex weights")?.max(1),
        };
        parser::end(words.next())?;
        if vertices == 0 {
            return Err(Cause::Graph(BuildError::NoVertices));
        }
        if vertices > Graph::MAX_VERTICES as u64 {
            return Err(Cause::Graph(BuildError::TooManyVertices));
        }
        if edges > vertices * (vertices - 1) / 2 {
            return Err(Cause::expected("no more edges than pairs of vertices", text));
        }
        Ok(Self {
            vertices: Tally::new("vertices", vertices),
            entries: Tally::new("neighbours (two for each edge)", 2 * edges),
            skipped_words: (u64::from(has_weights) * weights).saturating_add(has_size.into()),
            has_lengths,
            has_padded_fmt: fmt.len() > 1 && fmt.starts_with('0'),
        })
    }
}

/// Matches the two listings of each edge.
#[derive(Default)]
struct Pairs {
    builder: GraphBuilder,
    /// Edges listed only at their lower end so far: `(high, low)` to length and line.
    open: BTreeMap<(u64, u64), (Decimal, u64)>,
    has_matched: bool,
}

impl Pairs {
    fn list(&mut self, from: u64, to: u64, length: Decimal, line: u64) -> Result<(), Cause> {
        if from == to {
            return Err(Cause::OwnNeighbour(from));
        }
        if from < to {
            let earlier = self.open.insert((to, from), (length, line));
            return earlier.map_or(Ok(()), |_| Err(Cause::RepeatedNeighbour { from, to }));
        }
        let (listed, _) = self.open.remove(&(from, to)).ok_or(Cause::Asymmetric { from, to })?;
        self.has_matched = true;
        self.builder.add_edge(to, from, length);
        if listed == length { Ok(()) } else { Err(Cause::UnequalLengths(to, from)) }
    }

    /// Checks that `vertex` has listed every lower vertex that lists it.
    fn close(&mut self, vertex: u64) -> Result<(), Fault> {
        self.builder.add_vertex(vertex);
        match self.open.first_key_value() {
            Some((&(to, from), &(_, line))) if to == vertex => {
                Err(Cause::Asymmetric { from, to }.at(line))
            }
            _ => Ok(()),
        }
    }
}

impl Parser for Metis {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        let header = match (line.lead(), &mut self.header) {
            (Some(b'%'), _) | (None, None) => return Ok(()),
            (None, Some(header)) if header.vertices.is_full() => return Ok(()),
            (_, Some(header)) => header,
            (Some(_), None) => {
                self.header = Some(Header::parse(line.text)?);
                return Ok(());
            }
        };
        header.vertices.count()?;
        let from = header.vertices.found;
        let mut words = line.text.split_whitespace();
        for _ in 0..header.skipped_words {
            parser::number(words.next(), "a vertex's size or weight")?;
        }
        while let word @ Some(_) = words.next() {
            let to = parser::vertex(word, header.vertices.declared)?;
            let length = header.has_lengths.then(|| words.next().ok_or(Cause::Missing("a length")));
            let length = length.transpose()?.filter(|_| !self.unweighted);
            let length = length.map_or(Ok(Decimal::ONE), parser::length)?;
            header.entries.count()?;
            if self.asymmetry.is_none() {
                let listed = self.pairs.list(from, to, length, line.number);
                self.asymmetry = listed.err().map(|cause| cause.at(line.number));
            }
        }
        if self.asymmetry.is_none() {
            self.asymmetry = self.pairs.close(from).err();
        }
        Ok(())
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        // The blank line of an isolated last vertex vanishes with the file's last line end.
        if let Some(Header { vertices, entries, skipped_words: 0, .. }) = &self.header
            && vertices.declared - vertices.found == 1
            && entries.is_full()
            && self.pairs.has_matched
        {
            self.line(Line { number: last_line, text: "" }).map_err(|cause| cause.at(last_line))?;
        }
        let Some(header) = &self.header else {
            return Err(Cause::Graph(BuildError::NoVertices).at(last_line));
        };
        header.vertices.expect_full().map_err(|cause| cause.at(last_line))?;
        self.asymmetry.take().map_or(Ok(()), Err)?;
        header.entries.expect_full().map_err(|cause| cause.at(last_line))?;
        let origin =
            if header.has_lengths { Origin::Fixed("each edge's weight") } else { Origin::Absent };
        Ok(Parsed::new(std::mem::take(&mut self.pairs.builder), origin.into()))
    }

    fn resemblance(&self) -> Resemblance {
        let Some(header) = &self.header else { return Resemblance::None };
        let counts_add_up = header.vertices.is_full() && header.entries.is_full();
        let overflows =
            [header.vertices, header.entries].iter().any(|tally| tally.found > tally.declared);
        match (self.pairs.has_matched, &self.asymmetry) {
            _ if header.has_padded_fmt => Resemblance::Certain,
            (false, Some(Fault { cause: Cause::OwnNeighbour(_), .. })) => Resemblance::Faint,
            _ if counts_add_up => Resemblance::Strong,
            (true, None) if !overflows => Resemblance::Strong,
            (true, _) => Resemblance::Fair,
            (false, _) => Resemblance::Faint,
        }
    }
}
