//! Synchronous rounds of messages, as a loop in timely dataflow.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Instant;

use anyhow::{Error, Result};
use timely::dataflow::channels::pact::Exchange;
use timely::dataflow::operators::generic::operator::Operator;
use timely::dataflow::operators::{ConnectLoop, Feedback, Probe, ToStream};
use timely::worker::Worker;
use timely::{CommunicationConfig, Config, WorkerConfig};

use super::{Fingerprint, Outcome, Seat};

/// Addresses are dealt to the workers in runs of so many: long enough that most messages on a grid
/// or a road map stay with their worker, and short enough that all share each round's work.
pub const STRIPE: u32 = 4096;

/// The address of a receiver, and a value for it.
pub type Message = (u32, u32);

/// One worker's share of a computation, which ends after a round in which nobody sends.
pub trait Shard: 'static {
    fn receive(&mut self, message: Message);

    /// Called in round 0, and after all the mail of each later round that brings any.
    fn send(&mut self, post: impl FnMut(Message));

    fn distances(&self) -> Fingerprint {
        Fingerprint::default()
    }
}

/// Runs the shards that `build` makes from a worker's index and the number of workers. The clock
/// starts once all are built and connected.
pub fn run<S: Shard>(
    seat: &Seat,
    build: impl Fn(u32, u32) -> S + Send + Sync + 'static,
) -> Result<Outcome> {
    let communication = match seat.clone() {
        Seat::Threads(1) => CommunicationConfig::Thread,
        Seat::Threads(count) => CommunicationConfig::Process(count),
        Seat::Process { index, addresses } => CommunicationConfig::Cluster {
            threads: 1,
            process: index,
            addresses,
            report: false,
            zerocopy: false,
        },
    };
    let config = Config { communication, worker: WorkerConfig::default() };
    let workers = timely::execute(config, move |worker| {
        let shard = build(worker.index() as u32, worker.peers() as u32);
        wait_for_all(worker);
        run_rounds(worker, shard)
    });
    workers.map_err(Error::msg)?.join().into_iter().map(|share| share.map_err(Error::msg)).sum()
}

fn wait_for_all(worker: &mut Worker) {
    worker.dataflow::<u64, _, _>(|scope| {
        None::<()>.to_stream(scope).container::<Vec<_>>().probe();
    });
    while worker.step_or_park(None) {}
}

fn run_rounds(worker: &mut Worker, shard: impl Shard) -> Outcome {
    let started = Instant::now();
    let by_owner = Exchange::new(|&(address, _): &Message| u64::from(address / STRIPE));
    let state = Rc::new(RefCell::new((shard, 0, 0)));

    worker.dataflow::<u64, _, _>(|scope| {
        let state = Rc::clone(&state);
        let (next_round, mail) = scope.feedback::<Vec<Message>>(1);
        let sent = mail.unary_frontier(by_owner, "Rounds", |first_round, _| {
            let mut waiting = BTreeMap::from([(0, (first_round, Vec::new()))]);
            move |(input, frontier), output| {
                let (shard, rounds, messages) = &mut *state.borrow_mut();
                input.for_each_stamp(|stamp, batches| {
                    let permit =
                        stamp.retain_least(output.output_index()).expect("mail has a time");
                    let round = *permit.time();
                    // Mail is read at once, while it is in the cache, unless it is a round early.
                    let is_early = frontier.less_than(&round)
                        || waiting.first_key_value().is_some_and(|(&first, _)| first < round);
                    let (_, early_mail) = waiting.entry(round).or_insert((permit, Vec::new()));
                    for batch in batches {
                        *messages += batch.len() as u64;
                        if is_early {
                            early_mail.append(batch);
                        } else {
                            batch.drain(..).for_each(|message| shard.receive(message));
                        }
                    }
                });
                while let Some(earliest) = waiting.first_entry()
                    && !frontier.less_equal(earliest.key())
                {
                    let (round, (permit, early_mail)) = earliest.remove_entry();
                    early_mail.into_iter().for_each(|message| shard.receive(message));
                    let mut session = output.session(&permit);
                    shard.send(|message| session.give(message));
                    *rounds = round;
                }
            }
        });
        sent.connect_loop(next_round);
    });
    while worker.step_or_park(None) {}

    let seconds = started.elapsed().as_secs_f64();
    let (shard, rounds, messages) = &*state.borrow();
    let (rounds, messages) = (Some(*rounds), Some(*messages));
    Outcome { seconds, rounds, messages, distances: shard.distances() }
}
