//! Programs on libraries, each run as a guest and checked against our distances.

use std::net::{Ipv4Addr, TcpListener};
use std::{env, io, thread};

use anyhow::{Context, Result, ensure};

use super::{Sample, Workers, lowdiam};
use crate::Settings;
use crate::guests::{Guest, Outcome, Program, Seat};
use crate::inputs::Course;
use crate::process::{Finished, Measured};

pub fn run(
    program: Program,
    workers: Workers,
    course: &Course,
    settings: &Settings,
) -> Result<Sample> {
    let seats = match workers {
        Workers::Threads(count) => vec![Seat::Threads(count)],
        Workers::Processes(count) => {
            let addresses = free_addresses(count)?;
            (0..count).map(|index| Seat::Process { index, addresses: addresses.clone() }).collect()
        }
    };
    let guests = seats.into_iter().map(|seat| Guest { program, seat, graph: course.file.clone() });
    let hosts: Vec<_> = guests.map(|guest| thread::spawn(move || host(&guest))).collect();
    // All must have ended before an error returns, or they would disturb the next contestant.
    let ended: Vec<_> = hosts.into_iter().map(|host| host.join().expect("it only waits")).collect();
    let (shares, processes): (Vec<_>, Vec<_>) = ended.into_iter().collect::<Result<_>>()?;

    let outcome: Outcome = shares.into_iter().sum();
    if program == Program::TimelyRelay {
        let expected = Some(course.graph.edge_count() as u64);
        ensure!(outcome.messages == expected, "the relay did not go the whole way");
    } else {
        let ours = lowdiam::distances(course, settings).context("nothing to compare it with")?;
        ensure!(outcome.distances == ours, "its distances differ from ours");
    }
    Ok(Sample {
        compute_seconds: outcome.seconds,
        process_seconds: processes.iter().map(|process| process.seconds).fold(0.0, f64::max),
        peak_bytes: processes.iter().map(|process| process.peak_bytes).fold(0.0, f64::max),
        rounds: outcome.rounds.map(|rounds| rounds as f64),
        messages: outcome.messages.map(|messages| messages as f64),
        ..Sample::default()
    })
}

fn host(guest: &Guest) -> Result<(Outcome, Finished)> {
    let mut command = Measured::new(env::current_exe()?)?;
    command.arg("--guest").arg(serde_json::to_string(guest)?);
    let process = command.run()?;
    let last_line = process.stdout.lines().last().context("it printed nothing")?;
    Ok((serde_json::from_str(last_line)?, process))
}

/// Distinct loopback addresses that were free a moment ago.
fn free_addresses(count: usize) -> io::Result<Vec<String>> {
    let listeners = (0..count).map(|_| TcpListener::bind((Ipv4Addr::LOCALHOST, 0)));
    let listeners: Vec<_> = listeners.collect::<io::Result<_>>()?;
    listeners.iter().map(|listener| Ok(listener.local_addr()?.to_string())).collect()
}
