//! Measures lowdiam beside petgraph, timely, METIS and GBBS, and prints Markdown.
//!
//!     cargo bench --features peers --bench peers -- --data DIR --gbbs PATH
//!
//! A [section](sections) enters [contestants] on [inputs]. They take turns, each as a child
//! [process], so that drift hits all alike, and every result is checked. The [targets] are ratios
//! within one section. Peers that are libraries run as [guests] of this executable.
//!
//! It needs GNU `time` and `timeout`, and `gpmetis` for METIS.

mod contestants;
mod figures;
mod guests;
mod inputs;
mod process;
mod results;
mod sections;
mod tables;
mod targets;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, ValueEnum, value_parser};

use crate::guests::Guest;
use crate::results::Results;
use crate::sections::Section;

/// Measure lowdiam beside its peers, and check every result
///
/// A contestant that is missing or fails is named, and the run goes on. The exit status is 1 if
/// one failed; a missed target does not count as that.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo bench --features peers --bench peers --")]
struct Settings {
    /// A folder whose graphs/ has USA-road-d.NY.gr.gz, 4elt.graph and wiki-Vote.txt
    #[arg(long, value_name = "DIR", env = "LOWDIAM_DATA")]
    data: Option<PathBuf>,

    /// The LowDiameterDecomposition binary of GBBS
    #[arg(long, value_name = "PATH")]
    gbbs: Option<PathBuf>,

    /// How often each contestant runs
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = value_parser!(u32).range(1..))]
    runs: u32,

    /// Run only these sections
    #[arg(long, value_name = "NAME,...", value_enum, value_delimiter = ',')]
    only: Vec<Section>,

    /// The lowdiam binary [default: the one built with this benchmark]
    #[arg(long, value_name = "PATH", default_value = env!("CARGO_BIN_EXE_lowdiam"))]
    #[arg(hide_default_value = true)]
    lowdiam: PathBuf,

    /// Shrink the generated graphs a hundredfold, to try the benchmark itself
    #[arg(long)]
    small: bool,

    /// Cargo passes this to every benchmark.
    #[arg(long = "bench", hide = true)]
    _bench: bool,

    #[arg(long, hide = true)]
    guest: Option<Guest>,
}

fn main() -> Result<ExitCode> {
    let settings = Settings::parse();
    if let Some(guest) = &settings.guest {
        return guest.perform().map(|()| ExitCode::SUCCESS);
    }

    let sections = match settings.only.as_slice() {
        [] => Section::value_variants(),
        chosen => chosen,
    };
    if settings.small {
        println!("The graphs are shrunk by `--small`, so these figures mean nothing.\n");
    }
    let (mut verdicts, mut status) = (Vec::new(), ExitCode::SUCCESS);
    for &section in sections {
        let results = Results::measure(section, &settings);
        tables::print_section(section, &results);
        verdicts.extend(targets::of(section, &results));
        if results.has_failure() {
            status = ExitCode::FAILURE;
        }
    }
    tables::print_targets(&verdicts);
    Ok(status)
}
