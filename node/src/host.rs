//! A shard on a thread of its own, as an actor: orders, a loop and a handle.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::JoinHandle;

use lowdiam_algorithms::{State, Step, Summary};
use serde::{Deserialize, Serialize};
use tokio_util::sync::CancellationToken;

use crate::{Actors, Costs, RunError, Setup};

/// What a coordinator can ask of a shard. It gives every shard the same kind of order.
#[derive(Debug, Serialize, Deserialize)]
pub enum Order {
    /// Run a phase together with the other shards.
    Run(Step),
    /// Send a copy of the vertices' state.
    Copy,
    /// Send the vertices' state, and go on with this one.
    Replace(Box<State>),
}

/// A shard's answer to an [`Order`].
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The phase is done, at this shard's share of the costs.
    Ran(Summary, Costs),
    /// The vertices' state, by slot.
    State(Box<State>),
}

/// The handle of a shard's thread. Dropping it stops the shard and waits for that.
#[derive(Debug)]
pub struct Host {
    orders: Option<Sender<Order>>,
    cancel: CancellationToken,
    thread: Option<JoinHandle<()>>,
}

impl Host {
    /// Starts a shard that gives its answer to each order to `reply`, and ends at its first error.
    pub fn spawn(
        mut setup: Setup,
        mut reply: impl FnMut(Result<Reply, RunError>) + Send + 'static,
    ) -> Result<Self, RunError> {
        setup.cancel = setup.cancel.child_token();
        let cancel = setup.cancel.clone();
        let (orders, inbox) = mpsc::channel();
        let thread = std::thread::Builder::new()
            .name(format!("shard-{}", setup.slice.shard))
            .spawn(move || {
                if let Err(error) = serve(setup, &inbox, &mut reply) {
                    reply(Err(error));
                }
            })
            .map_err(RunError::Start)?;
        Ok(Self { orders: Some(orders), cancel, thread: Some(thread) })
    }

    /// Queues an order. A shard that has ended ignores it, having reported why.
    pub fn order(&self, order: Order) {
        if let Some(orders) = &self.orders {
            orders.send(order).ok();
        }
    }

    /// Tells the shard to stop without waiting for it, so that several can stop at once.
    pub fn stop(&mut self) {
        self.cancel.cancel();
        self.orders = None;
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        self.stop();
        if let Some(thread) = self.thread.take() {
            thread.join().ok();
        }
    }
}

fn serve(
    setup: Setup,
    orders: &Receiver<Order>,
    reply: &mut impl FnMut(Result<Reply, RunError>),
) -> Result<(), RunError> {
    let (mut actors, mut state) = (Actors::new(setup)?, State::default());
    for order in orders {
        reply(Ok(match order {
            Order::Run(step) => Reply::Ran(actors.run(step, &mut state)?, actors.take_costs()),
            Order::Copy => Reply::State(state.clone().into()),
            Order::Replace(next) => Reply::State(std::mem::replace(&mut state, *next).into()),
        }));
    }
    Ok(())
}
