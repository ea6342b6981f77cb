//! A sweep: exact distances inside a forest, from every label at once, by tree contraction.
//!
//! A vertex with one link leaves its tree, and hands its label to the other end. One with two links
//! may leave too: it hands its label both ways, and the two become one link over the global channel.
//! The last vertex of a tree has then been offered every label. From there final labels go back to
//! those that left. Each way takes O(log n) steps with high probability.
//!
//! Only *slim* vertices, with two links at most, are ever linked over the global channel. So a hub
//! deals with its leaves along its own edges, and no vertex gets more than two global messages in a
//! step. Of two slim vertices that are linked, a fresh draw lets only one leave.

use lowdiam_algorithms::draws::Draw;
use lowdiam_algorithms::network::Label;
use lowdiam_graph::{Length, Rank};

use super::note::{Note, Way};
use crate::SendError;
use crate::protocols::Turn;

/// What a vertex knows in a sweep.
#[derive(Clone, Debug, Default)]
pub(super) struct Knot {
    /// The least label so far. Its parent is the neighbour that it came through.
    pub best: Label,
    status: Status,
    /// Whether edges count. If not, the sweep finds the least label of each tree.
    is_weighed: bool,
    /// In the order of their ends, while there are more than two.
    links: Vec<Link>,
    /// The vertices that wait for the final label, in the order in which they left, each with the
    /// neighbour that its link went through.
    dependants: Vec<(Rank, Rank)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Status {
    /// About to tell its parent, if it has one, that their edge is in the forest.
    New(Option<Rank>),
    /// Its neighbours take it for a hub.
    Thick,
    Slim,
    /// It has left, and waits for the final label from the end of each link.
    Waiting,
    #[default]
    Final,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    way: Way,
    /// The neighbour that the way starts with.
    through: Rank,
    /// Whether the other end has said that it is slim.
    is_slim: bool,
    is_done: bool,
}

impl Knot {
    /// Makes ready for a sweep, with the memory of the last.
    pub fn reset(&mut self, parent: Option<Rank>, label: Label, is_weighed: bool) {
        (self.best, self.status, self.is_weighed) = (label, Status::New(parent), is_weighed);
        self.links.clear();
        self.dependants.clear();
    }

    /// Whether the vertex may have something to send in the next step.
    pub fn is_active(&self) -> bool {
        match self.status {
            Status::New(_) => true,
            Status::Thick => self.links.len() <= 2,
            Status::Slim => self.links.len() < 2 || self.links.iter().all(|link| link.is_slim),
            Status::Waiting => false,
            Status::Final => !self.dependants.is_empty(),
        }
    }

    /// Sends what an active vertex has for this step, in which vertices go by `luck`.
    pub fn act(&mut self, luck: Draw, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let rank = turn.rank();
        let yields = |link: &Link| link.is_slim && luck.word(link.way.to) > luck.word(rank);
        match (self.status, &self.links[..]) {
            (Status::New(parent), _) => {
                self.status = Status::Thick;
                let Some(parent) = parent else { return Ok(()) };
                self.add_link(parent, turn)?;
                turn.send_local(parent, Note::Hello)
            }
            (Status::Final, _) | (_, []) => {
                self.status = Status::Final;
                self.release(turn)
            }
            (Status::Thick, [one, other]) => {
                self.status = Status::Slim;
                [one, other].into_iter().try_for_each(|link| turn.send(link.way.to, Note::Slim))
            }
            (Status::Slim, links) if links.iter().any(yields) => Ok(()),
            (_, [only]) => {
                self.status = Status::Waiting;
                turn.send(only.way.to, Note::Label(self.best))
            }
            (_, [one, other, ..]) => {
                self.status = Status::Waiting;
                turn.send(one.way.to, Note::Splice(self.best, other.way))?;
                turn.send(other.way.to, Note::Splice(self.best, one.way))
            }
        }
    }

    /// Sends the final label on. Those that left last have most waiting for them, and go first.
    fn release(&mut self, turn: &mut Turn<'_>) -> Result<(), SendError> {
        let mut room = turn.post.global_capacity();
        while let Some(&(dependant, through)) = self.dependants.last() {
            let is_far = turn.edge_to(dependant).is_err();
            let Some(left) = room.checked_sub(is_far.into()) else { break };
            room = left;
            self.dependants.pop();
            // Without lengths, a label that goes back the way it came would pass for the original.
            let is_echo = !self.is_weighed && self.best.parent == through;
            turn.send(dependant, Note::Label(if is_echo { Label::UNREACHED } else { self.best }))?;
        }
        Ok(())
    }

    pub fn hear(&mut self, sender: Rank, note: Note, turn: &Turn<'_>) -> Result<(), SendError> {
        if let Note::Hello = note {
            return self.add_link(sender, turn);
        }
        let place = match self.links.len() {
            0..=2 => self.links.iter().position(|link| link.way.to == sender),
            _ => self.links.binary_search_by_key(&sender, |link| link.way.to).ok(),
        };
        let Some(link) = place.map(|place| &mut self.links[place]) else { return Ok(()) };
        let (Note::Label(its) | Note::Splice(its, _)) = note else {
            link.is_slim = true;
            return Ok(());
        };
        let Way { length, hops, .. } = link.way;
        let (distance, hops) = (its.distance + length, its.hops.saturating_add(hops));
        let offer = Label { distance, source: its.source, hops, parent: link.through };
        if its.is_reached() && offer.key() < self.best.key() {
            self.best = offer;
        }
        // Where the last two of a tree leave at once, each has what it would wait for.
        if self.status != Status::Waiting {
            self.dependants.push((sender, link.through));
        }
        match note {
            Note::Splice(_, beyond) => {
                let hops = link.way.hops.saturating_add(beyond.hops);
                link.way = Way { to: beyond.to, length: length + beyond.length, hops };
            }
            _ => link.is_done = true,
        }
        Ok(())
    }

    /// Tidies up after all of a round's notes, so that a hub does so once for all its leaves.
    pub fn digest(&mut self) {
        self.links.retain(|link| !link.is_done);
        self.links.sort_by_key(|link| link.way.to);
        self.links.dedup_by_key(|link| link.way.to);
        if self.status == Status::Waiting && self.links.is_empty() {
            self.status = Status::Final;
        }
    }

    fn add_link(&mut self, to: Rank, turn: &Turn<'_>) -> Result<(), SendError> {
        let way = match self.is_weighed {
            true => Way { to, length: turn.edge_to(to)?.length, hops: 1 },
            false => Way { to, length: Length::ZERO, hops: 0 },
        };
        self.links.push(Link { way, through: to, is_slim: false, is_done: false });
        Ok(())
    }
}
