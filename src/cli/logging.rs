//! Logs, on standard error.

use std::io::IsTerminal;

use clap::ValueEnum;
use tracing_subscriber::EnvFilter;

/// Holds a filter such as `debug` or `lowdiam_node=debug`.
pub const LOG_VARIABLE: &str = "LOWDIAM_LOG";

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum LogFormat {
    /// A line of text for each event
    Text,
    /// A line of JSON for each event
    Json,
}

/// Logs events of at least this `level`, unless the environment says otherwise.
pub fn start(format: LogFormat, level: &str) {
    let filter = EnvFilter::try_from_env(LOG_VARIABLE).unwrap_or_else(|_| level.into());
    let logs = tracing_subscriber::fmt().with_env_filter(filter).with_target(false);
    let logs = logs.log_internal_errors(false).with_writer(std::io::stderr);
    match format {
        LogFormat::Text => logs.with_ansi(std::io::stderr().is_terminal()).init(),
        LogFormat::Json => logs.json().flatten_event(true).with_span_list(false).init(),
    }
}
