//! Values that fit in a message.

use lowdiam_graph::{Length, Rank};

/// A value that travels as a fixed number of machine words.
pub trait Payload: Copy + Send + Sync + 'static {
    /// How many words it takes.
    const WORDS: usize;

    /// Writes the value to the first [`WORDS`](Self::WORDS) of `words`.
    fn pack(self, words: &mut [u64]);

    /// Reads back what [`pack`](Self::pack) wrote.
    fn unpack(words: &[u64]) -> Self;
}

impl Payload for () {
    const WORDS: usize = 0;

    fn pack(self, _: &mut [u64]) {}

    fn unpack(_: &[u64]) -> Self {}
}

macro_rules! one_word {
    ($($type:ty: $pack:expr, $unpack:expr;)*) => {$(
        impl Payload for $type {
            const WORDS: usize = 1;

            #[inline]
            fn pack(self, words: &mut [u64]) {
                words[0] = $pack(self);
            }

            #[inline]
            fn unpack(words: &[u64]) -> Self {
                $unpack(words[0])
            }
        }
    )*};
}

one_word! {
    u64: u64::from, u64::from;
    Length: Length::ticks, Length::from_ticks;
    Rank: |rank: Rank| u64::from(rank.get()), |word| Rank::new(word as u32);
}

impl<A: Payload, B: Payload> Payload for (A, B) {
    const WORDS: usize = A::WORDS + B::WORDS;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        self.0.pack(words);
        self.1.pack(&mut words[A::WORDS..]);
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        (A::unpack(words), B::unpack(&words[A::WORDS..]))
    }
}

impl<A: Payload, B: Payload, C: Payload> Payload for (A, B, C) {
    const WORDS: usize = A::WORDS + B::WORDS + C::WORDS;

    #[inline]
    fn pack(self, words: &mut [u64]) {
        (self.0, (self.1, self.2)).pack(words);
    }

    #[inline]
    fn unpack(words: &[u64]) -> Self {
        let (a, (b, c)) = Payload::unpack(words);
        (a, b, c)
    }
}
