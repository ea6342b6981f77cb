//! Reads an experiment file, and points at its lines. Its keys are public: never rename one.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use super::ExperimentError;
use super::plot::PlotTable;
use super::sweep::Sweep;

pub struct ExperimentFile {
    path: PathBuf,
    text: String,
    pub tables: Tables,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tables {
    pub sweep: Vec<Spanned<Sweep>>,
    pub plot: BTreeMap<Spanned<String>, PlotTable>,
}

/// What is wrong with some bytes of the file.
pub struct Mistake {
    span: Range<usize>,
    cause: String,
}

impl Mistake {
    pub fn at<T>(value: &Spanned<T>, cause: impl Display) -> Self {
        Self { span: value.span(), cause: cause.to_string() }
    }
}

impl ExperimentFile {
    pub fn read(path: &Path) -> Result<Self, ExperimentError> {
        let unreadable = |cause| ExperimentError::Unreadable { file: path.to_owned(), cause };
        let text = fs::read_to_string(path).map_err(unreadable)?;
        let mut file = Self { path: path.to_owned(), text, tables: Tables::default() };
        file.tables = toml::from_str(&file.text).map_err(|error| {
            let span = error.span().unwrap_or_default();
            file.blame(Mistake { span, cause: reword(error.message()) })
        })?;
        if file.tables.sweep.is_empty() {
            let cause = "there is no [[sweep]]; `lowdiam experiment --help` shows one".to_owned();
            return Err(file.blame(Mistake { span: 0..0, cause }));
        }
        Ok(file)
    }

    /// What the paths of graph files are relative to.
    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub fn blame(&self, Mistake { span, cause }: Mistake) -> ExperimentError {
        let line = 1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        ExperimentError::Invalid { file: self.path.clone(), line: line as u64, cause }
    }
}

/// Puts a message of serde's in the words of TOML.
fn reword(message: &str) -> String {
    const WORDS: [(&str, &str); 8] = [
        ("unknown field", "unknown key"),
        ("missing field", "missing key"),
        ("unknown variant", "unknown value"),
        ("map, expected a sequence", "a single table, expected [[sweep]]"),
        ("sequence, expected a map", "a list, expected a table such as [plot.NAME]"),
        ("expected enum", "expected a string naming the"),
        ("expected u32", "expected a whole number from 0 to 4,294,967,295"),
        ("expected u64", "expected a whole number that is not negative"),
    ];
    WORDS.iter().fold(message.to_owned(), |message, (serde, toml)| message.replace(serde, toml))
}
