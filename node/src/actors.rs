//! The actor engine: the `Network` primitives as vertex programs.

use std::cell::RefCell;
use std::rc::Rc;

use lowdiam_algorithms::network::{
    Column, Facts, Forest, Network, Parts, Payload, Search, Sources, Value, Vertex, Visit, Vote,
};
use lowdiam_algorithms::{Highway, State, Step, Summary};
use lowdiam_graph::{Edge, Length, Rank};

use crate::protocols::bulletin::{Board, Bulletin};
use crate::protocols::convergecast::{Convergecast, CountChildren, Family, Relative};
use crate::protocols::election::{Election, Voter};
use crate::protocols::exchange::{Exchange, Gossip};
use crate::protocols::overlay::{Climber, Overlay};
use crate::protocols::search::{BellmanFord, Searcher};
use crate::protocols::sweep::{Ends, Sweep};
use crate::protocols::tour::{BuildTreap, Fork, Tourist};
use crate::protocols::{Troupe, shortcuts};
use crate::{Channel, Costs, Model, RunError, Setup, Slice};

/// One shard of a [`Network`] of vertex actors. Its calls block, and it stays on its thread.
pub struct Actors {
    pub(crate) troupe: Troupe,
    pub(crate) slice: Rc<Slice>,
    pub(crate) model: Model,
    /// The total length of this shard's ports, and their number.
    ports: (Length, u64),
    salt: u64,
    /// By slot, if searches take shortcuts.
    highways: Option<Vec<Highway>>,
}

/// A forest, as what each of its vertices on this shard has learnt of it.
pub struct Trees(Routes);

enum Routes {
    Global(Vec<(u32, [Fork; 2])>),
    Local(Vec<(u32, Family)>),
}

impl Actors {
    /// Starts a shard on the current thread, which must not be running async tasks.
    pub fn new(setup: Setup) -> Result<Self, RunError> {
        let model = setup.model;
        let troupe = Troupe::new(setup)?;
        let slice = Rc::clone(&troupe.shard.slice);
        let lengths = slice.ports.iter().map(|port| port.length);
        let ports = (lengths.sum(), slice.ports.len() as u64);
        Ok(Self { troupe, slice, model, ports, salt: 0, highways: None })
    }

    /// Carries out a phase. Its seed also shapes the trees that the global channel uses, which
    /// changes rounds and messages but no result.
    pub fn run(&mut self, step: Step, state: &mut State) -> Result<Summary, RunError> {
        self.salt = step.draws().step().word(Rank::NONE);
        if step.shortcuts {
            self.take_shortcuts(std::mem::take(&mut state.highways));
        }
        let summary = step.run(self, state);
        state.highways = self.highways.take().unwrap_or_default().into();
        summary
    }

    /// Lets searches use the global channel, if there is one, and add to these `highways`.
    pub fn take_shortcuts(&mut self, highways: Column<Highway>) {
        let slots = self.slice.ranks.len();
        self.highways = (self.model != Model::Congest).then(|| highways.into_slots(slots));
    }

    /// This shard's costs since the last call.
    pub fn take_costs(&mut self) -> Costs {
        std::mem::take(&mut self.troupe.shard.stage.post().costs)
    }

    pub(crate) fn vertex(&self, slot: u32) -> Vertex {
        Vertex::new(slot as usize, self.slice.ranks[slot as usize])
    }

    fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.slice.ranks.iter().enumerate().map(|(slot, &rank)| Vertex::new(slot, rank))
    }

    /// The vertices that have a `state`, with it.
    pub(crate) fn cast<S>(&self, state: impl Fn(Vertex) -> Option<S>) -> Vec<(u32, S)> {
        self.vertices().filter_map(|v| Some((v.slot() as u32, state(v)?))).collect()
    }

    /// A control step that sets the speed of a search.
    pub(crate) fn mean_length(&mut self) -> Result<Length, RunError> {
        let add = |a: (Length, u64), b: (Length, u64)| (a.0 + b.0, a.1.saturating_add(b.1));
        let (total, ports) = self.troupe.shard.agree(self.ports, add)?;
        Ok(total / ports.max(1))
    }

    fn sweep<M: Payload, T: Value>(
        &mut self,
        Trees(routes): &Trees,
        sweep: Sweep<M>,
        input: impl Fn(Vertex) -> Ends<M>,
        output: impl Fn(Ends<M>) -> T,
    ) -> Result<Column<T>, RunError> {
        let mut results = vec![T::default(); self.slice.ranks.len()];
        let input = |slot| input(self.vertex(slot));
        match routes {
            Routes::Global(members) => {
                let climber = |&(slot, forks): &(u32, _)| (slot, Climber::new(forks, input(slot)));
                let cast = members.iter().map(climber).collect();
                for (slot, climber) in self.troupe.perform(Overlay(sweep), cast)? {
                    results[slot as usize] = output(climber.ends);
                }
            }
            Routes::Local(members) => {
                let relative =
                    |&(slot, family): &(u32, _)| (slot, Relative::new(family, input(slot)));
                let cast = members.iter().map(relative).collect();
                for (slot, relative) in self.troupe.perform(Convergecast(sweep), cast)? {
                    results[slot as usize] = output(relative.ends);
                }
            }
        }
        Ok(results.into())
    }
}

impl Network for Actors {
    type Error = RunError;
    type Trees = Trees;

    fn facts(&self) -> Facts {
        self.slice.facts
    }

    fn local<T: Value>(&self, step: impl Fn(Vertex) -> T + Sync) -> Column<T> {
        self.vertices().map(step).collect()
    }

    fn update<T: Value>(&self, column: &mut Column<T>, step: impl Fn(Vertex, &mut T) + Sync) {
        let values = column.slots_mut(self.slice.ranks.len());
        self.vertices().zip(values).for_each(|(v, value)| step(v, value));
    }

    fn exchange<M: Payload, T: Value>(
        &mut self,
        say: impl Fn(Vertex) -> Option<M> + Sync,
        hear: impl Fn(Vertex, &[(Edge, M)]) -> T + Sync,
    ) -> Result<Column<T>, RunError> {
        let notes = Rc::default();
        let cast = self.cast(|v| Some(say(v).map_or(Gossip::SILENT, Gossip::ToSay)));
        let cast = self.troupe.perform(Exchange { notes: Rc::clone(&notes) }, cast)?;
        let notes = notes.take();
        let listen = |(slot, gossip)| match gossip {
            Gossip::Heard(range) => hear(self.vertex(slot), &notes[range]),
            Gossip::ToSay(_) => hear(self.vertex(slot), &[]),
        };
        Ok(cast.into_iter().map(listen).collect())
    }

    fn iterate<M: Payload + Value + Eq>(
        &mut self,
        values: &mut Column<M>,
        rounds: u32,
        step: impl Fn(Vertex, M, &[(Edge, M)]) -> M + Sync,
    ) -> Result<(), RunError> {
        let own = std::mem::take(values).into_slots(self.slice.ranks.len());
        let mut changed = Vec::from_iter(0..own.len() as u32);
        let heard = vec![M::default(); self.slice.ports.len()];
        let board = Rc::new(RefCell::new(Board { own, heard, stirred: Vec::new() }));
        let mut around = Vec::new();
        for _ in 0..rounds {
            self.troupe.stir(Bulletin(Rc::clone(&board)), changed)?;
            let Board { own, heard, stirred } = &mut *board.borrow_mut();
            changed = std::mem::take(stirred);
            changed.sort_unstable();
            changed.dedup();
            changed.retain(|&slot| {
                around.clear();
                let ports = self.slice.port_range(slot);
                around.extend(ports.map(|port| (self.slice.edge(port), heard[port])));
                let value = &mut own[slot as usize];
                std::mem::replace(value, step(self.vertex(slot), *value, &around)) != *value
            });
            if self.troupe.shard.agree(changed.len() as u64, u64::wrapping_add)? == 0 {
                break;
            }
        }
        *values = std::mem::take(&mut board.borrow_mut().own).into();
        Ok(())
    }

    fn extend(
        &mut self,
        forest: &mut Forest,
        search: Search<impl Sources, impl Parts>,
    ) -> Result<(), RunError> {
        let cast = self.cast(|v| {
            let (part, mut label) = (search.parts.of(v)?, forest[v]);
            let has_news = search.start(v).is_some_and(|root| label.improve(root));
            Some(Searcher { label, part, has_news })
        });
        let protocol = BellmanFord::new(search.radius, self.mean_length()?, self.facts());
        let labels = forest.slots_mut(self.slice.ranks.len());
        let cast = match &mut self.highways {
            Some(highways) => {
                shortcuts::search(&mut self.troupe, protocol, cast, highways, self.salt)?
            }
            None => self.troupe.perform(protocol, cast)?,
        };
        for (slot, searcher) in cast {
            labels[slot as usize] = searcher.label;
        }
        Ok(())
    }

    fn plant(&mut self, parent: impl Fn(Vertex) -> Option<Rank> + Sync) -> Result<Trees, RunError> {
        let above = |v: Vertex| parent(v).map(|parent| (parent != v.rank()).then_some(parent));
        Ok(Trees(match self.model {
            Model::Hybrid { .. } => {
                let cast = self.cast(|v| Some(Tourist::new(v.rank(), above(v)?)));
                let tourists =
                    self.troupe.perform(BuildTreap { salt: self.salt }, cast)?.into_iter();
                Routes::Global(tourists.map(|(slot, tourist)| (slot, tourist.forks)).collect())
            }
            Model::Congest => {
                let cast = self.cast(|v| Some(Family { parent: above(v)?, children: 0 }));
                Routes::Local(self.troupe.perform(CountChildren, cast)?)
            }
        }))
    }

    fn aggregate<M: Payload>(
        &mut self,
        trees: &Trees,
        value: impl Fn(Vertex) -> M + Sync,
        combine: fn(M, M) -> M,
    ) -> Result<Column<Option<M>>, RunError> {
        self.sweep(
            trees,
            Sweep::aggregation(combine),
            |v| [Some(value(v)), None],
            |[total, _]| total,
        )
    }

    fn elect(
        &mut self,
        trees: &Trees,
        vote: impl Fn(Vertex) -> Option<Vote> + Sync,
    ) -> Result<Column<Option<Rank>>, RunError> {
        let vote = |slot| vote(self.vertex(slot));
        let (channel, cast) = match &trees.0 {
            Routes::Global(members) => {
                let voter = |&(slot, forks): &(u32, _)| (slot, Voter::in_treap(forks, vote(slot)));
                (Channel::Global, members.iter().map(voter).collect())
            }
            Routes::Local(members) => {
                let voter = |&(slot, family): &(u32, _)| (slot, Voter::in_tree(family, vote(slot)));
                (Channel::Local, members.iter().map(voter).collect())
            }
        };
        let mut known = vec![Rank::NONE; self.slice.ranks.len()];
        for (slot, voter) in self.troupe.perform(Election(channel), cast)? {
            known[slot as usize] = voter.winner.unwrap_or(Rank::NONE);
        }
        let winners = self.aggregate(trees, |v| known[v.slot()], Rank::min)?;
        Ok(self.local(|v| winners[v].filter(|&winner| winner != Rank::NONE)))
    }

    fn walk(
        &mut self,
        trees: &Trees,
        adds: impl Fn(Vertex) -> Visit + Sync,
    ) -> Result<Column<Option<Visit>>, RunError> {
        let input = |v| {
            let Visit { entry, exit } = adds(v);
            [Some(entry), Some(exit)]
        };
        let output = |[entry, exit]: Ends<u64>| Some(Visit { entry: entry?, exit: exit? });
        self.sweep(trees, Sweep::PREFIX_SUMS, input, output)
    }

    fn control<M: Payload>(
        &mut self,
        value: impl Fn(Vertex) -> M + Sync,
        neutral: M,
        combine: fn(M, M) -> M,
    ) -> Result<M, RunError> {
        let own = self.vertices().map(value).fold(neutral, combine);
        self.troupe.shard.agree(own, combine)
    }
}
