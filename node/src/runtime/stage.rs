//! Where a shard and its vertices' tasks meet: who is asleep, and whose turn it is.

use std::cell::{Cell, RefCell, RefMut};
use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::task::{Poll, Waker};

use super::Post;
use crate::{RunError, SendError};

/// How many tasks are woken before they run: few enough to be still in the cache then.
const WAKE_AT_ONCE: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Status {
    /// The vertex has no task yet.
    #[default]
    Unborn,
    /// Its turn has come, and its task has not noticed yet.
    Called,
    Acting,
    Asleep,
    Ended,
}

/// The state that a shard shares with its tasks, all on one thread.
#[derive(Debug)]
pub(crate) struct Stage {
    post: RefCell<Post>,
    statuses: Vec<Cell<Status>>,
    wakers: RefCell<Vec<Option<Waker>>>,
    /// How many called vertices have not ended their turn.
    unfinished: Cell<usize>,
    shard_waker: RefCell<Option<Waker>>,
    is_closed: Cell<bool>,
    /// The failure of the vertex of least rank, so that it does not depend on the order of turns.
    failure: RefCell<Option<(u32, RunError)>>,
}

impl Stage {
    pub fn new(post: Post) -> Self {
        let vertices = post.slice.ranks.len();
        Self {
            post: RefCell::new(post),
            statuses: vec![Cell::default(); vertices],
            wakers: RefCell::new(vec![None; vertices]),
            unfinished: Cell::new(0),
            shard_waker: RefCell::new(None),
            is_closed: Cell::new(false),
            failure: RefCell::new(None),
        }
    }

    #[inline]
    pub fn post(&self) -> RefMut<'_, Post> {
        self.post.borrow_mut()
    }

    /// Gives each vertex in `slots` its turn.
    pub async fn call<F: Future<Output = ()> + 'static>(
        self: &Rc<Self>,
        slots: &[u32],
        program: impl Fn(Seat) -> F,
    ) -> Result<(), RunError> {
        for some in slots.chunks(WAKE_AT_ONCE) {
            for &slot in some {
                match self.statuses[slot as usize].get() {
                    Status::Unborn => {
                        self.wake(slot);
                        let seat = Seat { stage: Rc::clone(self), slot };
                        // If there is a panic even before there is a task, the seat reports it.
                        if let Ok(task) = catch_unwind(AssertUnwindSafe(|| program(seat))) {
                            tokio::task::spawn_local(task);
                        }
                    }
                    // Its mail still takes its turn at the gate, and nobody reads it.
                    Status::Ended => self.post().collect(slot, &mut Vec::new()),
                    _ => self.wake(slot),
                }
            }
            self.all_finished().await;
        }
        self.failure.take().map_or(Ok(()), |(_, error)| Err(error))
    }

    /// Wakes every sleeping task for the last time, and waits until all have ended.
    pub async fn close(&self) -> Result<(), RunError> {
        self.is_closed.set(true);
        for (slot, status) in (0..).zip(&self.statuses) {
            if status.get() == Status::Asleep {
                self.wake(slot);
            }
        }
        self.all_finished().await;
        self.failure.take().map_or(Ok(()), |(_, error)| Err(error))
    }

    #[inline]
    fn wake(&self, slot: u32) {
        self.statuses[slot as usize].set(Status::Called);
        self.unfinished.set(self.unfinished.get() + 1);
        if let Some(waker) = &self.wakers.borrow()[slot as usize] {
            waker.wake_by_ref();
        }
    }

    async fn all_finished(&self) {
        poll_fn(|context| {
            if self.unfinished.get() == 0 {
                return Poll::Ready(());
            }
            self.shard_waker.replace(Some(context.waker().clone()));
            Poll::Pending
        })
        .await;
    }

    #[inline]
    fn finish_turn(&self) {
        self.unfinished.set(self.unfinished.get() - 1);
        if self.unfinished.get() == 0
            && let Some(waker) = self.shard_waker.take()
        {
            waker.wake();
        }
    }

    /// Ends the vertex's turn, if it has one, and waits for its next. False once there is none.
    #[inline]
    pub fn next_turn(&self, slot: u32) -> impl Future<Output = bool> {
        poll_fn(move |context| {
            let status = &self.statuses[slot as usize];
            if status.get() == Status::Called || self.is_closed.get() {
                status.set(Status::Acting);
                return Poll::Ready(!self.is_closed.get());
            }
            let waker = &mut self.wakers.borrow_mut()[slot as usize];
            if !waker.as_ref().is_some_and(|waker| waker.will_wake(context.waker())) {
                *waker = Some(context.waker().clone());
            }
            if status.replace(Status::Asleep) == Status::Acting {
                self.finish_turn();
            }
            Poll::Pending
        })
    }

    fn fail(&self, slot: u32, error: RunError) {
        let mut failure = self.failure.borrow_mut();
        if failure.as_ref().is_none_or(|&(first, _)| slot < first) {
            *failure = Some((slot, error));
        }
    }
}

/// A task's place on the stage. Dropping it ends the vertex, so that no round waits for a task
/// that has returned or panicked.
#[derive(Debug)]
pub(crate) struct Seat {
    pub stage: Rc<Stage>,
    pub slot: u32,
}

impl Seat {
    /// Ends the run after this round, because the vertex cannot go on without a refused message.
    pub fn give_up(&self, cause: SendError) {
        let post = self.stage.post();
        let (vertex, round) = (post.rank(self.slot), post.round());
        self.stage.fail(self.slot, RunError::Refused { vertex, round, cause });
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        let Self { stage, slot } = self;
        if std::thread::panicking() {
            let vertex = stage.post().rank(*slot);
            stage.fail(*slot, RunError::Panicked { vertex });
        }
        if let Status::Called | Status::Acting =
            stage.statuses[*slot as usize].replace(Status::Ended)
        {
            stage.finish_turn();
        }
    }
}
