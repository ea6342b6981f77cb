//! Runs a child process, and measures its time and peak memory.

use std::ffi::OsStr;
use std::fs;
use std::ops::{Deref, DerefMut};
use std::process::{Command, Stdio};
use std::str::FromStr;
use std::time::Instant;

use anyhow::{Context, Result, bail};
use tempfile::NamedTempFile;

use crate::results::Missing;

/// A child that runs for more seconds than this is taken to hang.
const PATIENCE: &str = "300";

/// Exit statuses of `timeout`.
const TIMED_OUT: i32 = 124;
const NOT_FOUND: i32 = 127;

/// A command under GNU `time` and `timeout`.
pub struct Measured {
    program: String,
    command: Command,
    peak_file: NamedTempFile,
}

/// What a successful child left behind.
pub struct Finished {
    pub seconds: f64,
    /// The peak resident memory of the child, or of its largest descendant.
    pub peak_bytes: f64,
    pub stdout: String,
}

impl Measured {
    pub fn new(program: impl AsRef<OsStr>) -> Result<Self> {
        let peak_file = NamedTempFile::new()?;
        let mut command = Command::new("time");
        command.args(["--format", "%M", "--output"]).arg(peak_file.path());
        // Only in the foreground does Ctrl-C reach the child.
        command.args(["timeout", "--foreground", "--kill-after", "5", PATIENCE]).arg(&program);
        command.stdin(Stdio::null());
        Ok(Self { program: program.as_ref().display().to_string(), command, peak_file })
    }

    pub fn run(mut self) -> Result<Finished> {
        let started = Instant::now();
        let output = self.command.output().context("cannot start GNU `time`")?;
        let seconds = started.elapsed().as_secs_f64();

        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr);
        match output.status.code() {
            Some(0) => {}
            Some(TIMED_OUT) => bail!("no result after {PATIENCE} seconds"),
            Some(NOT_FOUND) => bail!(Missing(format!("`{}` was not found", self.program))),
            _ => {
                let complaint = stderr.trim().lines().next().or(stdout.trim().lines().last());
                bail!("{} ({})", complaint.unwrap_or("no message"), output.status);
            }
        }
        let kibibytes: f64 = fs::read_to_string(self.peak_file.path())?.trim().parse()?;
        Ok(Finished { seconds, peak_bytes: kibibytes * 1024.0, stdout })
    }
}

impl Deref for Measured {
    type Target = Command;

    fn deref(&self) -> &Command {
        &self.command
    }
}

impl DerefMut for Measured {
    fn deref_mut(&mut self) -> &mut Command {
        &mut self.command
    }
}

impl Finished {
    /// The numbers that the child printed right after `label`.
    pub fn numbers<T: FromStr>(&self, label: &str) -> impl Iterator<Item = T> {
        self.stdout.split(label).skip(1).filter_map(|rest| {
            rest.split_whitespace().next()?.trim_end_matches([',', '.']).parse().ok()
        })
    }

    /// The first of them.
    pub fn number<T: FromStr>(&self, label: &str) -> Result<T> {
        self.numbers(label).next().with_context(|| format!("it printed no number after `{label}`"))
    }
}
