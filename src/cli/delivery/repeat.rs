//! The command line that repeats a run, for a POSIX shell.

use lowdiam_coordinator::Job;
use lowdiam_node::Model;
use serde_json::{Value, json};

/// The command as it was typed.
pub fn this_command() -> String {
    line(std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()))
}

/// The `command` that runs a stored `job` on a `graph`, with these `reading` flags. A parameter's
/// flag has its field's name.
pub fn command_of_job(command: &str, graph: &str, reading: Value, job: &Job) -> String {
    let model = match job.model {
        Model::Hybrid { capacity_factor } => json!({ "capacity_factor": capacity_factor }),
        Model::Congest => json!({ "model": "congest" }),
    };
    let mut words = vec![command.to_owned(), graph.to_owned()];
    let how = json!({ "directed": job.task.is_directed(), "seed": job.seed, "engine": job.engine, "shortcuts": job.shortcuts });
    for fields in [reading, json!(job.task), how, model] {
        add_flags(&fields, &mut words);
    }
    line(words.into_iter())
}

/// Adds the flags for files that the `report` tells of. A server does not know their names.
pub fn with_files(command: &str, report: &Value) -> String {
    let files = [("terminals", " --terminals"), ("balls_kept", " --radii")].into_iter();
    let missing = files.filter(|(key, flag)| !report[key].is_null() && !command.contains(flag));
    missing.fold(command.to_owned(), |command, (_, flag)| command + flag + " FILE")
}

fn add_flags(fields: &Value, words: &mut Vec<String>) {
    for (name, value) in fields.as_object().into_iter().flatten() {
        let flag = format!("--{}", name.replace('_', "-"));
        match value {
            Value::Object(_) => add_flags(value, words),
            Value::Bool(true) => words.push(flag),
            Value::String(text) if text.starts_with('-') => words.push(format!("{flag}={text}")),
            Value::String(text) => words.extend([flag, text.clone()]),
            Value::Number(number) => words.extend([flag, number.to_string()]),
            Value::Bool(false) | Value::Null | Value::Array(_) => {}
        }
    }
}

fn line(words: impl Iterator<Item = String>) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "%+,-./:=@_".contains(letter);
    words.fold("lowdiam".to_owned(), |line, word| match word {
        _ if !word.is_empty() && word.chars().all(is_plain) => format!("{line} {word}"),
        _ => format!("{line} '{}'", word.replace('\'', r"'\''")),
    })
}
