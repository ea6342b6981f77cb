//! Theorem A.4: an error-correcting code for ranks.
//!
//! The hexadecimal digits of a rank are a polynomial over GF(16). Each byte of the word is its value
//! at one point, in the extended Hamming code. Two ranks of k digits agree at fewer than k points,
//! and each other byte differs in at least four bits.

use lowdiam_graph::Rank;

/// The generator matrix of the extended Hamming code.
const HAMMING: [u8; 4] = [0b1000_0111, 0b0100_1011, 0b0010_1101, 0b0001_1110];

/// The word of `rank`. Any number of its low bytes is a code too.
pub fn codeword(rank: Rank) -> u128 {
    u128::from_le_bytes(std::array::from_fn(|point| byte(rank, point as u32)))
}

/// One bit of the [`codeword`], counting round and round.
pub fn bit(rank: Rank, place: u32) -> bool {
    byte(rank, place / 8 % 16) >> (place % 8) & 1 == 1
}

fn byte(rank: Rank, point: u32) -> u8 {
    let digits = (0..8).rev().map(|digit| rank.get() >> (4 * digit) & 15);
    let value = digits.fold(0, |value, digit| multiply(value, point) ^ digit);
    (0..4).filter(|row| value >> row & 1 == 1).fold(0, |byte, row| byte ^ HAMMING[row])
}

/// In GF(16), where x⁴ = x + 1.
fn multiply(one: u32, other: u32) -> u32 {
    let product = (0..4).fold(0, |product, place| product ^ ((one & 1 << place) * other));
    let high = product >> 4;
    product & 15 ^ high ^ high << 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_differ_in_four_bits_for_each_spare_byte() {
        // The code is linear, so the distances between words are the weights of words.
        let word = |rank| codeword(Rank::new(rank));
        assert_eq!(word(0x1234_5678) ^ word(0x0f0f_f00f), word(0x1234_5678 ^ 0x0f0f_f00f));
        for bytes in 3..=16 {
            let least =
                (1..16 * 16 * 16).map(|rank| (word(rank) << (128 - 8 * bytes)).count_ones());
            assert_eq!(least.min(), Some(4 * (bytes - 2)));
        }
    }
}
