//! The report of a run as one web page, which needs no other file and no network.

mod atlas;
mod figures;

use std::io::{self, Write};

use serde_json::Value;

use crate::map::Map;
use crate::markup::escaped;
use crate::picture::Content;
use crate::{Picture, ShowError, Table};

/// Whatever a name holds, the page can load nothing and send nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// A map with more points and edges, in all its panels, is shown as a still picture. Its data would
/// take over 40 MB, and seconds to redraw.
const MAX_LIVE_ITEMS: usize = 3_000_000;

/// What the page shows.
pub struct Page<'a> {
    /// The result.
    pub table: &'a Table,
    /// The report, as its JSON file has it.
    pub report: &'a Value,
    /// The picture of the result, unless the graph is not at hand.
    pub picture: Option<&'a Picture>,
    /// The run in a few lines, each a label, two or more spaces, and a text.
    pub summary: &'a str,
    /// The command that repeats the run.
    pub command: &'a str,
}

impl Page<'_> {
    /// Writes the page as HTML.
    pub fn write(&self, sink: &mut dyn Write) -> Result<(), ShowError> {
        let text = |key: &str| self.report[key].as_str().unwrap_or_default();
        let (title, note) = match self.picture {
            Some(Picture(Content::Map(map))) => (map.title.clone(), map.note()),
            _ => (format!("lowdiam {}", text("command")), String::new()),
        };
        let (title, note) = (escaped(&title), escaped(&note));
        writeln!(sink, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
        writeln!(sink, r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#)?;
        writeln!(sink, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
        writeln!(sink, "<title>{title}</title>\n<style>\n{}</style>", include_str!("page.css"))?;
        writeln!(sink, "<header><h1>{title}</h1><p>{note}</p></header>\n<main>")?;
        self.remarks("warnings", sink)?;
        match self.picture {
            Some(Picture(Content::Map(map))) if is_light(map) => atlas::write(map, sink)?,
            Some(picture) => writeln!(sink, "<figure>{}</figure>", picture.draw()?.svg())?,
            None => {
                writeln!(sink, r#"<p class="notes">For a map, name the graph with --graph.</p>"#)?
            }
        }

        writeln!(sink, r#"<section><h2>Summary</h2><table id="summary">"#)?;
        for line in self.summary.lines() {
            let text = line.trim_start().split_once("  ").map_or("", |(_, text)| text.trim_start());
            let label = line.strip_suffix(text).unwrap_or(line).trim_end();
            writeln!(sink, "<tr><th>{}<td>{}", escaped(label), escaped(text))?;
        }
        writeln!(sink, "</table></section>")?;
        self.remarks("notes", sink)?;
        figures::histograms(self.table, self.report, sink)?;
        figures::phases(self.report, sink)?;
        writeln!(sink, "<section><h2>To repeat this run</h2>")?;
        writeln!(sink, r#"<pre id="command">{}</pre></section>"#, escaped(self.command))?;
        Ok(writeln!(
            sink,
            "</main>\n<footer>lowdiam {}</footer>\n</html>",
            escaped(text("version"))
        )?)
    }

    /// A paragraph for each text in the report's list under `key`.
    fn remarks(&self, key: &str, sink: &mut dyn Write) -> io::Result<()> {
        let mut texts = self.report[key].as_array().into_iter().flatten().filter_map(Value::as_str);
        texts.try_for_each(|text| writeln!(sink, r#"<p class="{key}">{}</p>"#, escaped(text)))
    }
}

fn is_light(map: &Map) -> bool {
    (map.points.len() + map.edges.len()) * map.panels.len() <= MAX_LIVE_ITEMS
}
