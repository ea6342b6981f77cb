//! Lines for people to read.

use std::fmt::{self, Display};
use std::io::Write;

pub use lowdiam_show::text::{count, counted, figure, percent};

/// Writes a line to standard error. If that is closed, nobody is left to tell.
pub fn tell(line: impl Display) {
    writeln!(std::io::stderr(), "{line}").ok();
}

/// Lines of a label and its text, with the texts lined up.
#[derive(Debug, Default)]
pub struct Sheet(Vec<(String, String)>);

impl Sheet {
    pub fn line(&mut self, label: &str, text: String) {
        self.0.push((label.to_owned(), text));
    }
}

impl Display for Sheet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.0.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        let lines = self.0.iter().map(|(label, text)| format!("{label:width$}  {text}"));
        formatter.write_str(&lines.collect::<Vec<_>>().join("\n"))
    }
}
