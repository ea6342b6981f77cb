//! The post office of a shard. Every message passes through it, so here the model's limits are
//! enforced and its costs counted.

use std::collections::HashMap;
use std::rc::Rc;

use bytes::Bytes;
use lowdiam_graph::{Edge, Rank};

use super::batch::{self, Malformed, Outbox};
use super::calendar::Calendar;
use super::gate::Gate;
use super::mailbag::Mailbag;
use crate::layout::{Address, Port};
use crate::{Channel, Costs, Message, Model, Round, SendError, Slice};

const NO_ALARM: Round = Round::MAX;

#[derive(Debug)]
pub(crate) struct Post {
    pub slice: Rc<Slice>,
    /// Global messages a round and vertex, each way; 0 if there is no global channel.
    capacity: u64,
    /// The round since the shard started. Gates and calendars go by this clock.
    now: Round,
    /// When the current run began. Vertices and other shards count rounds from there.
    start: Round,
    this_round: Mailbag,
    next_round: Mailbag,
    outboxes: Vec<Outbox>,
    has_sent: bool,
    edge_gates: Vec<Gate>,
    send_gates: Vec<Gate>,
    receive_gates: Vec<Gate>,
    waiting_to_leave: Calendar<(Address, Message)>,
    waiting_to_arrive: Calendar<(u32, Message)>,
    /// The global messages whose wait at their receiver ends in this round.
    admitted: HashMap<u32, Vec<Message>>,
    /// Every alarm ever set. One holds only while `alarm_of` agrees.
    alarms: Calendar<u32>,
    alarm_of: Vec<Round>,
    pub costs: Costs,
}

impl Post {
    pub fn new(slice: Rc<Slice>, model: Model) -> Self {
        let vertices = slice.ranks.len();
        Self {
            capacity: model.global_capacity(slice.facts.vertices),
            now: 0,
            start: 0,
            this_round: Mailbag::new(vertices),
            next_round: Mailbag::new(vertices),
            outboxes: vec![Outbox::new(); slice.placement.shards()],
            has_sent: false,
            edge_gates: vec![Gate::default(); slice.ports.len()],
            send_gates: vec![Gate::default(); vertices],
            receive_gates: vec![Gate::default(); vertices],
            waiting_to_leave: Calendar::new(),
            waiting_to_arrive: Calendar::new(),
            admitted: HashMap::new(),
            alarms: Calendar::new(),
            alarm_of: vec![NO_ALARM; vertices],
            costs: Costs::default(),
            slice,
        }
    }
}

/// What a vertex can do in its turn.
impl Post {
    #[inline]
    pub fn round(&self) -> Round {
        self.now - self.start
    }

    pub fn global_capacity(&self) -> u64 {
        self.capacity
    }

    #[inline]
    pub fn rank(&self, slot: u32) -> Rank {
        self.slice.ranks[slot as usize]
    }

    /// The ports of the vertex at `slot`, as numbers for [`edge`](Self::edge) and sending.
    #[inline]
    pub fn ports(&self, slot: u32) -> std::ops::Range<usize> {
        self.slice.port_range(slot)
    }

    #[inline]
    pub fn edge(&self, port: usize) -> Edge {
        self.slice.edge(port)
    }

    /// The port of the vertex at `slot` that leads to the vertex of this `rank`.
    #[inline]
    pub fn port_to(&self, slot: u32, rank: usize) -> Result<usize, SendError> {
        let range = self.ports(slot);
        let neighbour = |port: &Port| port.neighbour.index();
        let found = self.slice.ports[range.clone()].binary_search_by_key(&rank, neighbour);
        found.map(|index| range.start + index).map_err(|_| SendError::NotANeighbour { rank })
    }

    /// Sends along an edge, in the first round in which that is free.
    #[inline]
    pub fn send_local(&mut self, slot: u32, port: usize, words: &[u64]) -> Result<(), SendError> {
        let message = Message::new(self.rank(slot), Channel::Local, words)?;
        let wait = self.edge_gates[port].join(self.now, 1);
        self.costs.local_messages += 1;
        self.send_after(wait, self.slice.ports[port].address, message);
        Ok(())
    }

    /// Sends to any vertex, in the first round in which the sender has capacity left.
    #[inline]
    pub fn send_global(&mut self, slot: u32, rank: usize, words: &[u64]) -> Result<(), SendError> {
        if self.capacity == 0 {
            return Err(SendError::NoGlobalChannel);
        }
        let address = self.slice.placement.address(rank).ok_or(SendError::NoSuchVertex { rank })?;
        let message = Message::new(self.rank(slot), Channel::Global, words)?;
        let ahead = self.send_gates[slot as usize].join(self.now, self.capacity);
        let wait = self.wait_behind(ahead);
        if wait == 0 {
            self.costs.peak_global_sent = self.costs.peak_global_sent.max(ahead + 1);
        }
        self.costs.global_messages += 1;
        self.send_after(wait, address, message);
        Ok(())
    }

    /// Gives the vertex a turn in `round`, or in the next if that is not to come. A vertex has one
    /// alarm, so this replaces any other, and `None` clears it.
    #[inline]
    pub fn set_alarm(&mut self, slot: u32, round: Option<Round>) {
        let due = |round: Round| self.start.saturating_add(round).clamp(self.now + 1, NO_ALARM - 1);
        let due = round.map_or(NO_ALARM, due);
        if std::mem::replace(&mut self.alarm_of[slot as usize], due) != due && due != NO_ALARM {
            self.alarms.add(due, slot);
        }
    }

    /// Replaces `inbox` with what the vertex receives in this round: local messages, then global
    /// ones that had to wait, then new ones as far as capacity lasts. Each kind is in the order of
    /// its senders' ranks, and one sender's in the order sent.
    #[inline]
    pub fn collect(&mut self, slot: u32, inbox: &mut Vec<Message>) {
        inbox.clear();
        self.this_round.take(slot, inbox);
        inbox.sort_by_key(|message| (message.channel(), message.origin()));
        if !self.admitted.is_empty() || inbox.last().is_some_and(|m| m.channel() == Channel::Global)
        {
            self.limit_global(slot, inbox);
        }
    }

    fn limit_global(&mut self, slot: u32, inbox: &mut Vec<Message>) {
        let local = inbox.partition_point(|message| message.channel() == Channel::Local);
        let mut kept = local;
        for &message in &inbox[local..] {
            let ahead = self.receive_gates[slot as usize].join(self.now, self.capacity);
            match self.wait_behind(ahead) {
                0 => kept += 1,
                wait => self.waiting_to_arrive.add(self.now + wait, (slot, message)),
            }
        }
        inbox.truncate(kept);
        if !self.admitted.is_empty()
            && let Some(admitted) = self.admitted.remove(&slot)
        {
            inbox.splice(local..local, admitted);
        }
        let received = (inbox.len() - local) as u64;
        self.costs.peak_global_received = self.costs.peak_global_received.max(received);
    }

    /// How many rounds a global message waits with so many `ahead` of it. Notes the backlog.
    #[inline]
    fn wait_behind(&mut self, ahead: u64) -> Round {
        if ahead < self.capacity {
            return 0;
        }
        let backlog = ahead + 1 - self.capacity;
        self.costs.peak_global_backlog = self.costs.peak_global_backlog.max(backlog);
        ahead / self.capacity
    }

    #[inline]
    fn send_after(&mut self, wait: Round, address: Address, message: Message) {
        if wait > 0 {
            return self.waiting_to_leave.add(self.now + wait, (address, message));
        }
        self.has_sent = true;
        if let Some(slot) = self.slice.slot(address) {
            self.next_round.put(slot, message);
        } else {
            let (shard, slot) = self.slice.placement.locate(address);
            self.outboxes[shard].put(slot, &message);
        }
    }
}

/// What the shard does between turns.
impl Post {
    /// Starts counting rounds from 0, with a turn for each of `starters`. Nobody sent in the last
    /// round of the run before, so that round serves as the first of this one.
    pub(super) fn begin(&mut self, starters: impl IntoIterator<Item = u32>) {
        self.start = self.now;
        starters.into_iter().for_each(|slot| self.this_round.wake(slot));
    }

    /// Replaces `awake` with the vertices that have a turn in this round.
    pub(super) fn take_awake(&mut self, awake: &mut Vec<u32>) {
        awake.clear();
        std::mem::swap(awake, &mut self.this_round.awake);
        // The order of turns changes nothing, and this one is kindest to the cache.
        awake.sort_unstable();
    }

    /// The next round in which something happens because of this shard.
    pub(super) fn next_busy_round(&mut self) -> Option<Round> {
        if self.has_sent {
            return Some(self.round() + 1);
        }
        let alarm = self.alarms.first_round_with(|due, &slot| self.alarm_of[slot as usize] == due);
        let rounds =
            [alarm, self.waiting_to_leave.first_round(), self.waiting_to_arrive.first_round()];
        rounds.into_iter().flatten().min().map(|round| round - self.start)
    }

    /// This round's batch for another `shard`.
    pub(super) fn seal(&mut self, shard: usize, next_busy_round: Option<Round>) -> Bytes {
        self.outboxes[shard].seal(next_busy_round)
    }

    /// Takes in another shard's batch, and returns that shard's next busy round.
    pub(super) fn open(&mut self, batch: Bytes) -> Result<Option<Round>, Malformed> {
        let next = batch::open(&batch, |slot, message| {
            let has_channel = self.capacity > 0 || message.channel() == Channel::Local;
            if !has_channel || slot as usize >= self.slice.ranks.len() {
                return Err(Malformed);
            }
            self.next_round.put(slot, message);
            Ok(())
        })?;
        if next.is_some_and(|round| round <= self.round()) { Err(Malformed) } else { Ok(next) }
    }

    /// Moves on to `round`. The rounds before it pass with every vertex asleep, and count.
    pub(super) fn advance_to(&mut self, round: Round) {
        self.costs.rounds += round - self.round();
        self.now = self.start + round;
        self.has_sent = false;
        self.this_round.clear();
        std::mem::swap(&mut self.this_round, &mut self.next_round);

        for slot in self.alarms.take(self.now) {
            if self.alarm_of[slot as usize] == self.now {
                self.alarm_of[slot as usize] = NO_ALARM;
                self.this_round.wake(slot);
            }
        }
        for (slot, message) in self.waiting_to_arrive.take(self.now) {
            self.admitted.entry(slot).or_default().push(message);
            self.this_round.wake(slot);
        }
        for (address, message) in self.waiting_to_leave.take(self.now) {
            self.send_after(0, address, message);
        }
    }
}
