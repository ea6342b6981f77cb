//! `results.csv`, which is both an experiment's table and its memory of what is done.
//!
//! It holds only runs that the experiment asks for now. Rows of other parameters, or of a graph
//! that has changed, wait in `unused.csv`, and come back if they are asked for again.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::ExperimentError;
use super::columns::{Key, Row};
use super::schedule::Schedule;
use crate::failure::Failure;
use crate::output::Output;
use crate::text::{counted, tell};

pub struct Results {
    path: PathBuf,
    table: File,
    rows: HashMap<Key, Row>,
    /// Keeps other experiments out of the folder, until this process ends in whatever way.
    _lock: File,
}

impl Results {
    /// Takes over `folder`, with the rows in it that are on the `schedule`.
    pub fn open(folder: &Path, schedule: &Schedule) -> Result<Self, Failure> {
        let lock = lock(folder)?;
        let (path, unused_path) = (folder.join("results.csv"), folder.join("unused.csv"));
        let mut rows = read(&path)?;
        let leaving = rows.iter().filter(|row| !schedule.has(&row.key)).count();
        rows.extend(read(&unused_path)?);
        let mut seen = HashSet::new();
        rows.retain(|row| seen.insert(row.key.clone()));

        // In this order every row is in one of the files at all times.
        if leaving > 0 {
            write(&unused_path, &rows)?;
            let (rows, file) = (counted(leaving, "row"), unused_path.display());
            tell(format_args!("note: moved {rows} of changed graphs or parameters to {file}"));
        }
        let (rows, unused): (Vec<_>, Vec<_>) =
            rows.into_iter().partition(|row| schedule.has(&row.key));
        write(&path, &rows)?;
        if unused.is_empty() {
            fs::remove_file(&unused_path).ok();
        } else {
            write(&unused_path, &unused)?;
        }

        let table = File::options().append(true).open(&path).map_err(unwritable(&path))?;
        let rows = rows.into_iter().map(|row| (row.key.clone(), row)).collect();
        Ok(Self { path, table, rows, _lock: lock })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = &Row> {
        self.rows.values()
    }

    pub fn row(&self, key: &Key) -> Option<&Row> {
        self.rows.get(key)
    }

    pub fn add(&mut self, row: Row) -> Result<(), Failure> {
        let written = write_line(&mut self.table, row.cells());
        written.map_err(|cause| Failure::of_writing(&self.path.display().to_string(), cause))?;
        self.rows.insert(row.key.clone(), row);
        Ok(())
    }
}

pub fn unwritable(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |cause| Failure::Unwritable { file: path.display().to_string(), cause }
}

fn lock(folder: &Path) -> Result<File, Failure> {
    let lock = fs::create_dir_all(folder).and_then(|()| File::create(folder.join(".lock")));
    let lock = lock.map_err(unwritable(folder))?;
    match lock.try_lock() {
        Err(TryLockError::WouldBlock) => Err(ExperimentError::Busy(folder.to_owned()).into()),
        // Some file systems have no locks, and must do without.
        Ok(()) | Err(TryLockError::Error(_)) => Ok(lock),
    }
}

/// The rows of a table, if there is one. A last line without its end was cut short, and is no row.
fn read(path: &Path) -> Result<Vec<Row>, ExperimentError> {
    let mut bytes = match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Vec::new(),
        read => read.map_err(|cause| ExperimentError::Unreadable { file: path.into(), cause })?,
    };
    bytes.truncate(bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1));

    let invalid = |line, cause| ExperimentError::Invalid { file: path.to_owned(), line, cause };
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(bytes.as_slice());
    let names = reader.headers().cloned().unwrap_or_default();
    if !bytes.is_empty() && !Row::is_header(&Vec::from_iter(&names)) {
        let cause = "these are not the columns of an experiment; choose another --output";
        return Err(invalid(1, cause.to_owned()));
    }
    let rows = reader.into_records().zip(2..).map(|(record, line)| {
        let record = record.map_err(|_| invalid(line, "the line is not UTF-8 text".to_owned()))?;
        Row::parse(&Vec::from_iter(&record), names.len()).map_err(|cause| invalid(line, cause))
    });
    rows.collect()
}

fn write(path: &Path, rows: &[Row]) -> Result<(), Failure> {
    Output::new(Some(path))?.write(|sink| {
        write_line(sink, Row::header())?;
        rows.iter().try_for_each(|row| write_line(sink, row.cells()))
    })
}

fn write_line(sink: &mut dyn Write, cells: Vec<&str>) -> io::Result<()> {
    let mut line = csv::Writer::from_writer(Vec::new());
    line.write_record(cells)?;
    sink.write_all(&line.into_inner().map_err(|failed| failed.into_error())?)
}
