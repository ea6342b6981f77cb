//! How dear each edge is to cut, in whole numbers.

use super::decimals::Decimals;
use super::records::{self, Record};
use crate::graph::Adjacency;
use crate::{Decimal, Rank, Scale};

/// An importance for each arc of `adjacency`, from `records` whose values are importances.
///
/// Those of parallel edges add up. But a file may list each edge once from either end, so the two
/// directions are added apart, and the greater sum counts.
pub(super) fn lay_out(
    mut records: Vec<Record>,
    decimals: &Decimals,
    adjacency: &Adjacency,
) -> Box<[u32]> {
    records::sort(&mut records, adjacency.vertex_count());
    let scale = Scale::fitting(records.iter().map(|record| decimals.get(record.value))).scale;
    let sums = records::bundles(&records).map(|bundle| {
        let [up, down] = records::directions(bundle)
            .map(|values| values.map(|value| scale.ceil(decimals.get(value)).ticks()).sum::<u64>());
        (bundle[0].ends(), up.max(down))
    });
    let unit = unit(sums.clone().map(|(_, sum)| sum), scale.ceil(Decimal::ONE).ticks());

    let starts = (0..adjacency.vertex_count() as u32).map(|rank| adjacency.places(Rank::new(rank)));
    let mut next: Vec<usize> = starts.map(|places| places.start).collect();
    let mut importances = vec![0; adjacency.arc_count()];
    for ((low, high), sum) in sums {
        for end in [low.index(), high.index()] {
            importances[next[end]] = sum.div_ceil(unit) as u32;
            next[end] += 1;
        }
    }
    importances.into()
}

/// What to divide `sums` by so that they fit in 32 bits. If it can, it leaves whole multiples of
/// `one` as they were typed; else, if it can, exactly in proportion.
fn unit(sums: impl Iterator<Item = u64>, one: u64) -> u64 {
    let (common, greatest) =
        sums.fold((0, 0), |(common, greatest), sum| (gcd(sum, common), sum.max(greatest)));
    let least = greatest.div_ceil(u32::MAX.into()).max(1);
    [gcd(common, one), common].into_iter().find(|&unit| unit >= least).unwrap_or(least)
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
