//! A broken link or a cancellation ends every shard with an error, whenever it strikes.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use bytes::Bytes;
use lowdiam_algorithms::network::{Network, Search};
use lowdiam_algorithms::primitives::sum;
use lowdiam_node::{
    Actors, Link, LinkError, Placement, RunError, SendError, Setup, Vertex, run_program,
};

use crate::inputs::path;
use crate::shards::{HYBRID, on_threads, setups};

const PATIENCE: Duration = Duration::from_secs(120);

type Received = Result<Bytes, LinkError>;

/// A link with a fault in one of the batches that it receives.
struct Faulty<F> {
    link: Box<dyn Link>,
    sound_batches: usize,
    fault: Option<F>,
}

impl<F: FnOnce(Bytes) -> Received + Send> Link for Faulty<F> {
    fn send(&mut self, to: usize, batch: Bytes) -> Result<(), LinkError> {
        self.link.send(to, batch)
    }

    fn receive(&mut self, from: usize) -> Received {
        let batch = self.link.receive(from)?;
        let is_due = self.sound_batches == 0;
        self.sound_batches = self.sound_batches.saturating_sub(1);
        match self.fault.take_if(|_| is_due) {
            Some(fault) => fault(batch),
            None => Ok(batch),
        }
    }
}

fn three_shards() -> Vec<Setup> {
    setups(&path(4, |_| 1), HYBRID, Placement::new(&[0, 1, 2, 0], 3))
}

/// Runs `work` on each shard, with a `fault` on the first after so many `sound_batches`.
fn run_with_fault(
    mut setups: Vec<Setup>,
    sound_batches: usize,
    fault: impl FnOnce(Bytes) -> Received + Send + 'static,
    work: fn(Setup) -> Result<(), RunError>,
) -> Vec<Result<(), RunError>> {
    let first = setups.remove(0);
    let link = Box::new(Faulty { link: first.link, sound_batches, fault: Some(fault) });
    setups.insert(0, Setup { link, ..first });
    let (sender, outcomes) = mpsc::channel();
    thread::spawn(move || sender.send(on_threads(setups, work)).ok());
    outcomes.recv_timeout(PATIENCE).expect("a shard hung or panicked")
}

/// Local messages, global messages and a control step.
fn primitives(setup: Setup) -> Result<(), RunError> {
    let mut net = Actors::new(setup)?;
    let forest = net.search(Search::from(|v| v.rank().get() == 0))?;
    let trees = net.plant(|v| forest[v].tree_parent())?;
    let sizes = sum(&mut net, &trees, |_| 1)?;
    net.count(|v| sizes[v].is_some()).map(drop)
}

/// Strikes each batch of a run in turn. The shard that gets it must fail as `is_expected`.
fn check(fault: fn(Bytes) -> Received, is_expected: fn(&LinkError) -> bool) {
    for batch in 0.. {
        let (witness, struck) = mpsc::channel();
        let strike = move |bytes| {
            witness.send(()).unwrap();
            fault(bytes)
        };
        let outcomes = run_with_fault(three_shards(), batch, strike, primitives);
        if struck.try_recv().is_err() {
            return assert!(batch > 0 && outcomes.iter().all(Result::is_ok), "{outcomes:?}");
        }
        let is_noticed = matches!(&outcomes[0], Err(RunError::Link(error)) if is_expected(error));
        assert!(is_noticed, "a fault in batch {batch} gave {outcomes:?}");
        let mut others = outcomes[1..].iter().filter_map(|outcome| outcome.as_ref().err());
        assert!(others.all(RunError::is_echo), "a fault in batch {batch} gave {outcomes:?}");
    }
}

fn is_malformed(error: &LinkError) -> bool {
    matches!(error, LinkError::Malformed { shard: 1 | 2 })
}

#[test]
fn a_lost_link_is_an_error() {
    check(
        |_| Err(LinkError::Lost { shard: 1, cause: "unplugged".to_owned() }),
        |error| error.to_string().contains("unplugged"),
    );
}

#[test]
fn a_shard_that_never_starts_is_lost_to_the_others() {
    let mut setups = three_shards();
    setups.pop();
    let outcomes = run_with_fault(setups, 0, Ok, primitives);
    assert!(outcomes.iter().all(|outcome| outcome.as_ref().is_err_and(RunError::is_echo)));
}

#[test]
fn a_batch_cut_short_is_malformed() {
    check(|_| Ok(Bytes::new()), is_malformed);
    check(|batch| Ok(batch.slice(..batch.len() - 1)), is_malformed);
}

#[test]
fn garbage_is_malformed() {
    check(|_| Ok(Bytes::from_static(b"these bytes are not a batch of any kind")), is_malformed);
    check(|batch| Ok([&batch[..], b"?"].concat().into()), is_malformed);
}

async fn tick_for_ever(mut vertex: Vertex) -> Result<(), SendError> {
    loop {
        vertex.set_alarm(vertex.round() + 1);
        if vertex.next_round().await.is_none() {
            return Ok(());
        }
    }
}

fn check_cancellation(work: fn(Setup) -> Result<(), RunError>) {
    let setups = three_shards();
    let token = setups[0].cancel.clone();
    let cancel = move |batch| {
        token.cancel();
        Ok(batch)
    };
    let outcomes = run_with_fault(setups, 5, cancel, work);
    let errors = Vec::from_iter(outcomes.into_iter().map(Result::unwrap_err));
    let is_cancelled = |error: &RunError| matches!(error, RunError::Cancelled);
    assert!(errors.iter().any(is_cancelled), "{errors:?}");
    assert!(errors.iter().all(|error| is_cancelled(error) || error.is_echo()), "{errors:?}");
}

#[test]
fn cancellation_stops_the_primitives() {
    check_cancellation(primitives);
}

#[test]
fn cancellation_stops_an_endless_program() {
    check_cancellation(|setup| run_program(setup, None, tick_for_ever).map(drop));
}
