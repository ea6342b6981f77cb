//! The edge list that NetworkX writes by default: two ids and a Python dictionary in each row.

use std::borrow::Cow;

use super::Options;
use super::attributed::{Attributed, Value};
use super::error::{Cause, Fault};
use super::parser::{Parsed, Parser};
use super::table::Separator;
use super::text::Line;

pub(super) struct NetworkX<'a> {
    graph: Attributed<'a>,
    is_directed: bool,
}

impl<'a> NetworkX<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { graph: Attributed::new(options), is_directed: options.directed }
    }
}

/// A row's ends and what is between its braces, if it is of this format.
pub(super) fn split(row: &str) -> Option<([Cow<'_, str>; 2], &str)> {
    let (ends, items) = row.trim_end().strip_suffix('}')?.split_once('{')?;
    let is_apart = ends.ends_with([' ', '\t', ',', ';']);
    let ends = Separator::of(ends).fields(ends).ok()?.try_into().ok()?;
    (is_apart && (items.is_empty() || items.starts_with('\''))).then_some((ends, items))
}

/// Cuts at each comma that is outside all quotes and brackets.
fn items(text: &str) -> impl Iterator<Item = &str> {
    let (mut quote, mut is_escaped, mut depth) = (None, false, 0_i64);
    text.split(move |next| {
        match (quote, next) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) if open == next => quote = None,
            (None, '\'' | '"') => quote = Some(next),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        next == ',' && quote.is_none() && depth == 0
    })
}

impl Parser for NetworkX<'_> {
    fn line(&mut self, line: Line<'_>) -> Result<(), Cause> {
        if matches!(line.lead(), None | Some(b'#')) {
            return Ok(());
        }
        let ([source, target], dictionary) = split(line.text)
            .ok_or_else(|| Cause::expected("two ids and a dictionary", line.text))?;
        let unquote = |text: &str| text.trim().trim_matches(['\'', '"']).to_owned();
        let values = items(dictionary).filter(|item| !item.trim().is_empty()).map(|item| {
            let (name, text) = item
                .split_once(": ")
                .or(item.split_once(':'))
                .ok_or_else(|| Cause::expected("a key and a value", item))?;
            // NumPy's numbers print as `np.float64(2.5)`.
            let wrapped =
                text.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
            Ok(Value {
                name: unquote(name),
                text: unquote(wrapped.map_or(text, |call| call.1)),
                line: line.number,
            })
        });
        let values = values.collect::<Result<Vec<_>, Cause>>()?;
        self.graph.add_edge([&source, &target], None, &values, line.number)
    }

    fn finish(&mut self, last_line: u64) -> Result<Parsed, Fault> {
        self.graph.finish(self.is_directed, last_line)
    }
}
