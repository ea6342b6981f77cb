//! The figures that tables show and targets compare, each in the unit that it is shown in.

use crate::contestants::Sample;

const MIB: f64 = (1 << 20) as f64;

/// One figure of a sample, if the sample has it.
pub type Figure = fn(&Sample) -> Option<f64>;

pub const COMPUTE_MS: Figure = |sample| Some(sample.compute_seconds * 1e3);
pub const PROCESS_MS: Figure = |sample| Some(sample.process_seconds * 1e3);
pub const PEAK_BYTES: Figure = |sample| Some(sample.peak_bytes);
pub const PEAK_MIB: Figure = |sample| Some(sample.peak_bytes / MIB);
pub const NODE_MIB: Figure = |sample| Some(sample.node_bytes? / MIB);
pub const QUALITY: Figure = |sample| sample.quality;
pub const MICROSECONDS_A_ROUND: Figure =
    |sample| Some(sample.compute_seconds * 1e6 / sample.rounds?);
pub const MILLION_MESSAGES_A_SECOND: Figure =
    |sample| Some(sample.messages? / 1e6 / sample.compute_seconds);
