//! Joins segments into trails, which take half the bytes and have no seams.

use crate::scene::Spot;

/// A longer trail is slow to fill, and saves next to nothing.
const MAX_SPOTS: usize = 100;

/// Trails that cover each of these `segments` once, however often it is given.
pub fn join(segments: Vec<[Spot; 2]>) -> Vec<Vec<Spot>> {
    let mut steps = Vec::from_iter(segments.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]));
    steps.sort_unstable();
    steps.dedup();
    // A segment without length is only seen where no other ends.
    let from_one_spot = steps.chunk_by(|one, other| one[0] == other[0]);
    let seen = from_one_spot.flat_map(|all| all.iter().filter(|s| s[0] != s[1] || all.len() == 1));
    let steps = Vec::from_iter(seen.copied());

    let (mut trails, mut is_taken) = (Vec::new(), vec![false; steps.len()]);
    // For each spot's first step, the first of its steps that may not be taken yet.
    let mut cursors = Vec::from_iter(0..steps.len());
    for first in 0..steps.len() {
        let (mut trail, mut next) = (Vec::new(), Some(first).filter(|&step| !is_taken[step]));
        trail.extend(next.map(|step| steps[step][0]));
        while let Some(step) = next.filter(|_| trail.len() < MAX_SPOTS) {
            let [from, to] = steps[step];
            is_taken[step] = true;
            is_taken[steps.partition_point(|other| *other < [to, from])] = true;
            trail.push(to);
            let cursor = &mut cursors[steps.partition_point(|other| other[0] < to)];
            let leaves = |step: usize| steps.get(step).is_some_and(|step| step[0] == to);
            while leaves(*cursor) && is_taken[*cursor] {
                *cursor += 1;
            }
            next = Some(*cursor).filter(|&step| leaves(step));
        }
        trails.extend((!trail.is_empty()).then_some(trail));
    }
    trails
}
