//! The `lowdiam` command.

mod commands;
mod failure;
mod flags;
mod input;
mod output;
mod progress;
mod summary;
mod table;
mod text;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use tracing_subscriber::EnvFilter;

use commands::{compute, generate, info, verify};
use failure::Failure;
use text::tell;

/// Split a weighted graph into connected clusters with a hard bound on diameter.
#[derive(Debug, Parser)]
#[command(version, max_term_width = 100, after_help = HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

const HELP: &str = "\
Examples:
  lowdiam generate town 5000 --output town.tsv
  lowdiam info town.tsv
  lowdiam decompose town.tsv --diameter 2000 --output zones.tsv
  lowdiam verify town.tsv zones.tsv --diameter 2000

Results go to --output or standard output, all else to standard error.
Exit status: 0 done, 1 a check or job failed, 2 bad usage or input.
Set LOWDIAM_LOG=debug to log every phase.";

#[derive(Debug, Subcommand)]
enum Command {
    Decompose(compute::Decompose),
    Separator(compute::Separator),
    Distances(compute::Distances),
    Measure(compute::Measure),
    Verify(verify::Verify),
    Info(info::Info),
    Generate(generate::Generate),
}

fn main() -> ExitCode {
    let Cli { command } = Cli::parse();
    start_logging();
    let outcome = match command {
        Command::Decompose(command) => command.run(),
        Command::Separator(command) => command.run(),
        Command::Distances(command) => command.run(),
        Command::Measure(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Generate(command) => command.run(),
    };
    match outcome {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            tell(format_args!("error: {failure}"));
            failure.exit_code()
        }
    }
}

fn start_logging() {
    let filter = EnvFilter::try_from_env("LOWDIAM_LOG").unwrap_or_else(|_| "warn".into());
    let logs = tracing_subscriber::fmt().with_env_filter(filter).with_writer(std::io::stderr);
    logs.with_ansi(std::io::stderr().is_terminal()).log_internal_errors(false).init();
}
