//! A running `lowdiam`, and its log.

use std::fs;
use std::process::{Child, Command};
use std::sync::Arc;

use serde_json::Value;
use tempfile::NamedTempFile;

use super::eventually;
use crate::common::Run;

/// The same `command`, as the last arguments of a `launcher` that sets something up and becomes it.
pub fn launched_by(launcher: &[&str], command: &Command) -> Command {
    let mut launch = Command::new(launcher[0]);
    launch.args(&launcher[1..]).arg(command.get_program()).args(command.get_args());
    launch.current_dir(command.get_current_dir().unwrap());
    for (variable, value) in command.get_envs() {
        match value {
            Some(value) => launch.env(variable, value),
            None => launch.env_remove(variable),
        };
    }
    launch
}

/// It is killed when dropped, and then shows its log if the test has failed.
pub struct Process {
    child: Child,
    line: String,
    stdout: NamedTempFile,
    pub log: Log,
}

impl Process {
    pub fn spawn(mut command: Command) -> Self {
        let [stdout, stderr] = [(); 2].map(|()| NamedTempFile::new().unwrap());
        command.stdout(stdout.reopen().unwrap()).stderr(stderr.reopen().unwrap());
        let child = command.env("LOWDIAM_LOG_FORMAT", "json").spawn().unwrap();
        Self { child, line: format!("{command:?}"), stdout, log: Log(Arc::new(stderr)) }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    /// Sends a signal such as `TERM`.
    pub fn signal(&self, name: &str) {
        let line = format!("kill -s {name} {}", self.id());
        assert!(Command::new("sh").args(["-c", &line]).status().unwrap().success());
    }

    /// Waits for its end.
    #[track_caller]
    pub fn finish(mut self) -> Run {
        let status = eventually(&self.line, || self.child.try_wait().unwrap()).code();
        let stdout = fs::read_to_string(&self.stdout).unwrap();
        Run { line: self.line.clone(), status, stdout, stderr: self.log.text() }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
        let log = self.log.text();
        if std::thread::panicking() {
            let lines = Vec::from_iter(log.lines());
            eprintln!("{}\n{}\n", self.line, lines[lines.len().saturating_sub(30)..].join("\n"));
        } else {
            assert!(!log.contains("panicked"), "{}\n{log}", self.line);
        }
    }
}

/// The standard error of a process. An event is there before the process takes its next step.
#[derive(Clone)]
pub struct Log(Arc<NamedTempFile>);

impl Log {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&fs::read(&*self.0).unwrap()).into_owned()
    }

    /// The events so far that have this `message`.
    pub fn events(&self, message: &str) -> Vec<Value> {
        let text = self.text();
        let lines = text.lines().filter(|line| line.contains(message));
        let events = lines.filter_map(|line| serde_json::from_str::<Value>(line).ok());
        events.filter(|event| event["message"] == message).collect()
    }

    /// Waits until `message` has come `count` times, and returns that event.
    #[track_caller]
    pub fn wait_for(&self, message: &str, count: usize) -> Value {
        eventually(message, || self.events(message).into_iter().nth(count - 1))
    }

    /// The numbers of the phases that a coordinator has started, in order.
    pub fn phases(&self) -> Vec<usize> {
        let events = self.events("phase started");
        events.iter().map(|event| event["number"].as_u64().unwrap() as usize).collect()
    }

    /// Whether a coordinator has started this `trial`.
    pub fn has_trial(&self, trial: u32) -> bool {
        self.events("phase started").iter().any(|event| event["trial"] == trial)
    }
}
