//! What vertices say beside the offers of the search.

use lowdiam_algorithms::network::{Label, Payload};
use lowdiam_graph::{Length, Rank};

use crate::protocols::search::{label, route};

/// A note has four words, which tells it from an offer. The parent of a label does not travel.
#[derive(Clone, Copy, Debug)]
pub(super) enum Note {
    /// The name of the sender's tree or part.
    Name(Rank),
    /// The edge is in the forest.
    Hello,
    /// The sender has just two links left.
    Slim,
    /// The sender's label, as it leaves a tree by its last link, or once that is final.
    Label(Label),
    /// The sender leaves with this label, and beyond it the link goes on to another vertex.
    Splice(Label, Way),
}

/// A path in a tree.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Way {
    pub to: Rank,
    pub length: Length,
    pub hops: u32,
}

/// The kind of a note shares a word with the length of a path, which takes no more bits than this.
const LENGTH_BITS: u32 = Length::MAX_TOTAL.ticks().ilog2() + 1;

impl Payload for Note {
    const WORDS: usize = 4;

    fn pack(self, words: &mut [u64]) {
        let (kind, own, way) = match self {
            Self::Name(name) => (0, Label::UNREACHED, Way { to: name, ..Way::default() }),
            Self::Hello => (1, Label::UNREACHED, Way::default()),
            Self::Slim => (2, Label::UNREACHED, Way::default()),
            Self::Label(own) => (3, own, Way::default()),
            Self::Splice(own, way) => (4, own, way),
        };
        let head = kind << LENGTH_BITS | way.length.ticks();
        ((head, route(way.to, way.hops)), own.distance, route(own.source, own.hops)).pack(words);
    }

    fn unpack(words: &[u64]) -> Self {
        let ((head, way), distance, own): ((u64, u64), Length, u64) = Payload::unpack(words);
        let own = label(distance, own, Rank::NONE);
        let way = label(Length::from_ticks(head & Length::MAX_TOTAL.ticks()), way, Rank::NONE);
        match head >> LENGTH_BITS {
            0 => Self::Name(way.source),
            1 => Self::Hello,
            2 => Self::Slim,
            3 => Self::Label(own),
            _ => Self::Splice(own, Way { to: way.source, length: way.distance, hops: way.hops }),
        }
    }
}
