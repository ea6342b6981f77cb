//! How far a file may go. Each limit is far above real files, and bounds what a small one can cost.

/// Enough for a METIS vertex with millions of neighbours. It also bounds an XML tag or text.
pub(super) const MAX_LINE_BYTES: usize = 64 << 20;

/// A row with line breaks inside quotes. A spreadsheet's cell holds 32,767 characters.
pub(super) const MAX_BROKEN_ROW_BYTES: usize = 64 << 10;

/// Of XML elements and GML lists. yEd's groups within groups take two levels each.
pub(super) const MAX_NESTING: usize = 256;

/// An attribute's name in GraphML, which each short reference to its key repeats in memory.
pub(super) const MAX_NAME_BYTES: usize = 1 << 10;

/// A spreadsheet has this many columns.
pub(super) const MAX_COLUMNS: usize = 1 << 14;

/// How many vertices a file may declare beyond two for each edge line. An isolated vertex takes
/// memory but no room in the file, so without a limit one short line could claim gigabytes.
pub(crate) const MAX_UNMENTIONED: u64 = 1 << 20;

/// Past [`FREE_EXPANSION_BYTES`], how many times its own size compressed data may unpack to. Real
/// graphs reach a tenth of it; one line repeated exceeds it even at gzip's lowest level.
pub(super) const MAX_EXPANSION: u64 = 200;
pub(super) const FREE_EXPANSION_BYTES: u64 = 32 << 20;

/// The memory that xz or zstd data may ask for. Their highest levels take 64 and 128 MiB.
pub(super) const MAX_WINDOW_BYTES: u32 = 256 << 20;
