//! Loops over all vertices, on the current rayon pool.
//!
//! Rayon is reached only through trait objects. Algorithms pass hundreds of different closures, and
//! a parallel iterator for each would take minutes to compile.

use std::ops::Range;

/// The fewest vertices that are worth handing to another thread.
pub(super) const GRAIN: usize = 1 << 14;

/// Calls `work` on stretches that make up `values`, each with the index of its first value.
pub(crate) fn for_stretches<T: Send>(values: &mut [T], work: &(dyn Fn(usize, &mut [T]) + Sync)) {
    split(0, values, GRAIN, work);
}

/// What `work` makes of each of the stretches that make up `0..count`, in order.
pub(crate) fn map_stretches<T: Send>(
    count: usize,
    work: &(dyn Fn(Range<usize>) -> T + Sync),
) -> impl Iterator<Item = T> + use<T> {
    let mut results: Vec<Option<T>> = (0..count.div_ceil(GRAIN)).map(|_| None).collect();
    split(0, &mut results, 1, &|stretch, result| {
        result.fill_with(|| Some(work(stretch * GRAIN..count.min((stretch + 1) * GRAIN))));
    });
    results.into_iter().flatten()
}

/// Calls `work` on each of a few large `items`.
pub(crate) fn for_each<T: Send>(items: &mut [T], work: &(dyn Fn(&mut T) + Sync)) {
    split(0, items, 1, &|_, items| items.iter_mut().for_each(work));
}

fn split<T: Send>(
    first: usize,
    values: &mut [T],
    grain: usize,
    work: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    if values.len() <= grain {
        return work(first, values);
    }
    let middle = values.len() / 2;
    let (low, high) = values.split_at_mut(middle);
    join(&mut || split(first, low, grain, work), &mut || split(first + middle, high, grain, work));
}

#[inline(never)]
fn join(one: &mut (dyn FnMut() + Send), other: &mut (dyn FnMut() + Send)) {
    rayon::join(one, other);
}
