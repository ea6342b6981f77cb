//! One call of Algorithm 2, without its recursion, and Algorithm 1.

use lowdiam_graph::Rank;

use super::carving::{Carving, LEFT};
use super::constants::{Bfhl, Level};
use super::heavy::Weights;
use super::piece::{Direction, Local};
use super::search::Then;

/// Cuts balls until every vertex that is left is heavy in both directions. The out-ball of one then
/// meets the in-ball of any other, so they are at most two heavy radii apart.
pub fn split(carving: &mut Carving, constants: &Bfhl) -> Option<()> {
    let weights = Weights::estimate(carving, constants.heavy_radius, constants.samples)?;
    for level in &constants.levels {
        for direction in Direction::BOTH {
            let is_good = |&v: &Local| carving.is_left(v) && !weights.is_heavy(v, direction);
            let good = carving.piece.vertices().filter(is_good).collect();
            cut_large_balls(carving, constants, level, direction, good)?;
        }
    }
    Some(())
}

/// Algorithm 1: cuts balls around `good` vertices, for as long as one has a ball that is large for
/// this `level`. That bounds the number of balls, and what is left has small ones for the next.
fn cut_large_balls(
    carving: &mut Carving,
    constants: &Bfhl,
    level: &Level,
    direction: Direction,
    mut good: Vec<Local>,
) -> Option<()> {
    let [least, most] = level.radii;
    let share = carving.draws.step().truncated_exponential(level.rate);
    let series = carving.series(direction, most, false);
    carving.shuffle(&mut good);
    for _ in 0..constants.rounds {
        // A ball that is cut pays for its test. One that is small stays so, and is tested once.
        let mut failures = 0;
        while failures < level.failures {
            let Some(centre) = good.pop() else { return Some(()) };
            if !carving.is_left(centre) {
                continue;
            }
            if is_large(carving, level, direction, centre)? {
                let radius = least + (most - least).times(share(Rank::new(centre)));
                carving.ball(series, &[centre], radius)?;
            } else {
                failures += 1;
            }
        }
        drop_small(carving, constants, level, direction, &mut good)?;
    }
    Some(())
}

/// Step 2.1.2: whether the least ball around `centre` holds half of the volume that is large.
fn is_large(
    carving: &mut Carving,
    level: &Level,
    direction: Direction,
    centre: Local,
) -> Option<bool> {
    let Carving { piece, parts, search, .. } = carving;
    let mut lacking = (piece.volume() as f64 / level.density / 2.0) as usize;
    search.run(piece.lists(direction), &[centre], level.radii[0], |vertex, _| {
        if parts[vertex as usize] != LEFT {
            return Then::Skip;
        }
        lacking = lacking.saturating_sub(piece.degree(vertex));
        if lacking == 0 { Then::End } else { Then::Follow }
    })?;
    Some(lacking == 0)
}

/// Step 2.2, by Cohen's estimate for one threshold: a sample of the level's density meets a large
/// ball more often than not, and one of half that size less often. Each sample takes one search.
fn drop_small(
    carving: &mut Carving,
    constants: &Bfhl,
    level: &Level,
    direction: Direction,
    good: &mut Vec<Local>,
) -> Option<()> {
    let mut hits = vec![0; carving.piece.vertex_count()];
    for _ in 0..constants.estimates {
        let sample = carving.sample(level.density);
        let Carving { piece, parts, search, .. } = carving;
        search.run(piece.lists(direction.reversed()), &sample, level.radii[0], |vertex, _| {
            hits[vertex as usize] += 1;
            if parts[vertex as usize] == LEFT { Then::Follow } else { Then::Skip }
        })?;
    }
    good.retain(|&vertex| 2 * hits[vertex as usize] > constants.estimates);
    Some(())
}
