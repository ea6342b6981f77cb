//! The `lowdiam` command.

mod children;
mod client;
mod commands;
mod delivery;
mod experiment;
mod failure;
mod flags;
mod input;
mod logging;
mod output;
mod progress;
mod security;
mod summary;
mod table;
mod text;
mod venue;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use commands::{completions, compute, generate, health, info, jobs, layers, metric, serve, verify};
use failure::Failure;
use logging::LogFormat;
use text::tell;

/// Split a weighted graph into connected clusters with a hard bound on diameter.
#[derive(Debug, Parser)]
#[command(version, max_term_width = 100, after_help = HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// How to write logs. LOWDIAM_LOG sets their level, such as `debug`
    #[arg(long, value_enum, value_name = "FORMAT", default_value_t = LogFormat::Text)]
    #[arg(global = true, env = "LOWDIAM_LOG_FORMAT", help_heading = "Logs")]
    log_format: LogFormat,
}

const HELP: &str = "\
Examples:
  lowdiam generate town 5000 --output town.tsv
  lowdiam info town.tsv
  lowdiam decompose town.tsv --diameter 2000 --output zones.tsv
  lowdiam verify town.tsv zones.tsv --diameter 2000

Results go to --output or standard output, all else to standard error.
Exit status: 0 done, 1 a check or job failed, 2 bad usage or input.";

#[derive(Debug, Subcommand)]
enum Command {
    Decompose(compute::Decompose),
    Separator(compute::Separator),
    Separate(layers::Separate),
    Cover(layers::Cover),
    Tree(metric::Tree),
    Embed(metric::Embed),
    Spanner(metric::Spanner),
    Distances(compute::Distances),
    Measure(compute::Measure),
    Verify(verify::Verify),
    Info(info::Info),
    Generate(generate::Generate),
    Experiment(experiment::Experiment),
    Coordinator(serve::Coordinator),
    Node(serve::Node),
    Jobs(jobs::Jobs),
    Health(health::Health),
    Completions(completions::Completions),
}

fn main() -> ExitCode {
    let Cli { command, log_format } = Cli::parse();
    let is_service = matches!(command, Command::Coordinator(_) | Command::Node(_));
    logging::start(log_format, if is_service { "info" } else { "warn" });
    let outcome = match command {
        Command::Decompose(command) => command.run(),
        Command::Separator(command) => command.run(),
        Command::Separate(command) => command.run(),
        Command::Cover(command) => command.run(),
        Command::Tree(command) => command.run(),
        Command::Embed(command) => command.run(),
        Command::Spanner(command) => command.run(),
        Command::Distances(command) => command.run(),
        Command::Measure(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Experiment(command) => command.run(),
        Command::Coordinator(command) => command.run(),
        Command::Node(command) => command.run(),
        Command::Jobs(command) => command.run(),
        Command::Health(command) => command.run(),
        Command::Completions(command) => command.run(),
    };
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            tell(format_args!("error: {failure}"));
            failure.exit_code()
        }
    }
}
