//! Four-byte stand-ins for ids, while their ranks are still unknown.

use std::hash::{Hash, Hasher};

use indexmap::{Equivalent, IndexSet};

use crate::id::Ids;
use crate::{BuildError, Graph, Id, Rank};

/// Numbers below this are their own keys, so the usual file is read without hashing.
const FIRST_INTERNED: u32 = 1 << 31;

/// A small number, or [`FIRST_INTERNED`] plus the place of an interned id.
pub(super) type Key = u32;

/// The ids that are not their own keys.
#[derive(Clone, Debug, Default)]
pub(super) struct Keys(IndexSet<OwnedId>);

impl Keys {
    #[inline]
    pub fn key(&mut self, id: Id<'_>) -> Key {
        match id {
            Id::Number(number) if number < FIRST_INTERNED.into() => number as Key,
            other => self.intern(other),
        }
    }

    #[inline(never)]
    fn intern(&mut self, id: Id<'_>) -> Key {
        if let Id::Name(name) = id
            && let number @ Id::Number(_) = Id::from(name)
        {
            return self.key(number);
        }
        let place = self.0.get_index_of(&id).unwrap_or_else(|| self.0.insert_full(id.into()).0);
        FIRST_INTERNED | place as Key
    }

    /// Takes in the ids of `other`, and returns what turns its keys into ours.
    pub fn append(&mut self, other: &Self) -> impl Fn(Key) -> Key + use<> {
        let keys: Vec<Key> = other.0.iter().map(|id| self.intern(id.as_id())).collect();
        move |key| key.checked_sub(FIRST_INTERNED).map_or(key, |place| keys[place as usize])
    }

    /// Sorts the ids. `mentions` holds every key that was given out, at least once.
    pub fn rank(
        self,
        mentions: impl Iterator<Item = Key> + Clone,
    ) -> Result<(Ids, Ranks), BuildError> {
        let (small, places) = Places::of(mentions.filter(|&key| key < FIRST_INTERNED));
        let first_interned = small.len();
        match first_interned + self.0.len() {
            0 => return Err(BuildError::NoVertices),
            count if count > Graph::MAX_VERTICES => return Err(BuildError::TooManyVertices),
            _ => {}
        }
        let small = small.into_iter().map(u64::from);
        let large: Option<Vec<u64>> = self.0.iter().map(OwnedId::number).collect();
        let (ids, by_place) = if let Some(large) = large {
            let (numbers, ranks) = sort(small.chain(large));
            (Ids::Numbers(numbers), ranks)
        } else {
            let (names, ranks) =
                sort(small.map(OwnedId::Number).chain(self.0).map(OwnedId::into_name));
            (Ids::Names(names), ranks)
        };
        Ok((ids, Ranks { places, first_interned, by_place }))
    }
}

/// The items in order, and the rank of each as they came unless they came in order.
fn sort<T: Ord>(items: impl Iterator<Item = T>) -> (Box<[T]>, Option<Vec<Rank>>) {
    let items: Vec<T> = items.collect();
    if items.is_sorted() {
        return (items.into(), None);
    }
    let mut placed: Vec<(T, u32)> = items.into_iter().zip(0..).collect();
    placed.sort_unstable();
    let mut ranks = vec![Rank::NONE; placed.len()];
    for (rank, (_, place)) in (0..).zip(&placed) {
        ranks[*place as usize] = Rank::new(rank);
    }
    (placed.into_iter().map(|(item, _)| item).collect(), Some(ranks))
}

/// The rank of every key.
pub(super) struct Ranks {
    places: Places,
    first_interned: usize,
    /// Small numbers in order, then interned ids as they came; unless that is their order.
    by_place: Option<Vec<Rank>>,
}

impl Ranks {
    #[inline]
    pub fn of(&self, key: Key) -> Rank {
        let place = match key.checked_sub(FIRST_INTERNED) {
            Some(interned) => self.first_interned + interned as usize,
            None => self.places.get(key),
        };
        self.by_place.as_ref().map_or(Rank::new(place as u32), |ranks| ranks[place])
    }
}

/// The place of each small number among those that occur.
enum Places {
    /// They count up from this one.
    From(u32),
    /// Indexed by number: used when that takes no more room than listing every mention.
    Table(Vec<u32>),
    Sorted(Vec<u32>),
}

impl Places {
    /// The distinct numbers in order, and their places.
    fn of(mentions: impl Iterator<Item = u32> + Clone) -> (Vec<u32>, Self) {
        let (count, span) = (mentions.clone())
            .fold((0, 0), |(count, span), number| (count + 1, span.max(number as usize + 1)));
        if span > count {
            let mut numbers: Vec<u32> = mentions.collect();
            numbers.sort_unstable();
            numbers.dedup();
            return (numbers.clone(), Self::Sorted(numbers));
        }
        let mut occurs = vec![false; span];
        mentions.for_each(|number| occurs[number as usize] = true);
        let numbers: Vec<u32> = (0..span as u32).filter(|&n| occurs[n as usize]).collect();
        let first = (span - numbers.len()) as u32;
        if numbers.first() == Some(&first) {
            return (numbers, Self::From(first));
        }
        let mut table = vec![0; span];
        for (place, &number) in (0..).zip(&numbers) {
            table[number as usize] = place;
        }
        (numbers, Self::Table(table))
    }

    #[inline]
    fn get(&self, number: u32) -> usize {
        match self {
            Self::From(first) => (number - first) as usize,
            Self::Table(table) => table[number as usize] as usize,
            Self::Sorted(numbers) => numbers.partition_point(|&other| other < number),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum OwnedId {
    Number(u64),
    Name(Box<str>),
}

impl OwnedId {
    fn as_id(&self) -> Id<'_> {
        match self {
            Self::Number(number) => Id::Number(*number),
            Self::Name(name) => Id::Name(name),
        }
    }

    fn number(&self) -> Option<u64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Name(_) => None,
        }
    }

    fn into_name(self) -> Box<str> {
        match self {
            Self::Number(number) => number.to_string().into(),
            Self::Name(name) => name,
        }
    }
}

impl From<Id<'_>> for OwnedId {
    fn from(id: Id<'_>) -> Self {
        match id {
            Id::Number(number) => Self::Number(number),
            Id::Name(name) => Self::Name(name.into()),
        }
    }
}

impl Hash for OwnedId {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_id().hash(state);
    }
}

impl Equivalent<OwnedId> for Id<'_> {
    fn equivalent(&self, owned: &OwnedId) -> bool {
        *self == owned.as_id()
    }
}
