//! Runs the built binary in a folder of its own.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A temporary working folder. Command lines are split at spaces, and name files relative to it.
pub struct Sandbox(TempDir);

/// What a finished command left behind.
#[derive(Debug)]
pub struct Run {
    pub line: String,
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The names of all files, hidden ones included, in order.
    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The command, for a test that sets its streams or keeps it running.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lowdiam"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        for setting in ["LOG", "LOG_FORMAT", "TOKEN", "TOKEN_FILE", "TLS_CA"] {
            command.env_remove(format!("LOWDIAM_{setting}"));
        }
        command.stdin(Stdio::null());
        command
    }

    /// Runs a command to its end, whatever that is.
    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    /// Runs a command that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> Run {
        self.run(line).expect(0, &[])
    }

    /// Runs a command that must succeed, and returns its result and its report.
    #[track_caller]
    pub fn compute(&self, line: &str) -> (String, Value) {
        (self.ok(&format!("{line} --report report.json")).stdout, self.json("report.json"))
    }

    /// Has `verify` judge a `result` on `graph`.
    pub fn verify(&self, graph: &str, result: &str, flags: &str) -> Run {
        self.write("result.tsv", result);
        self.run(&format!("verify {graph} result.tsv {flags}"))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { line: format!("{command:?}"), status: output.status.code(), stdout, stderr }
    }

    /// Asserts the exit `status`, and that standard error has all these `phrases`.
    #[track_caller]
    pub fn expect(self, status: i32, phrases: &[&str]) -> Self {
        let Self { line, stderr, .. } = &self;
        assert_eq!(self.status, Some(status), "{line}\n{stderr}");
        assert!(!stderr.contains("panicked"), "{line}\n{stderr}");
        for phrase in phrases {
            assert!(stderr.contains(phrase), "{line}\ndid not say `{phrase}`, but:\n{stderr}");
        }
        self
    }
}

/// The rows below the header of a table that has no tab inside a field.
pub fn rows(table: &str) -> Vec<Vec<&str>> {
    table.lines().skip(1).map(|line| line.split('\t').collect()).collect()
}

/// The number under `key`.
#[track_caller]
pub fn number(object: &Value, key: &str) -> f64 {
    object[key].as_f64().unwrap_or_else(|| panic!("no number `{key}` in {object}"))
}
