//! One call of Algorithm 3, without its recursion.

use lowdiam_graph::Length;

use super::carving::Carving;
use super::constants::Li;
use super::heavy::Weights;
use super::piece::Direction::{self, In, Out};
use super::piece::Local;
use super::search::Then;

pub fn split(carving: &mut Carving, constants: &Li) -> Option<()> {
    let weights = Weights::estimate(carving, constants.heavy_radius, constants.samples)?;
    let [mut out_heavy, in_heavy] = Direction::BOTH.map(|direction| {
        Vec::from_iter(carving.piece.vertices().filter(|&v| weights.is_heavy(v, direction)))
    });
    if in_heavy.is_empty() {
        return cut_light_balls(carving, constants, In);
    }
    if out_heavy.is_empty() {
        return cut_light_balls(carving, constants, Out);
    }

    // Of equally near pairs, the one with the heaviest balls loses the least of the piece.
    out_heavy.sort_by_key(|&v| std::cmp::Reverse(weights.hits(v, Out) + weights.hits(v, In)));
    let Some((target, gap)) = nearest(carving, Out, &in_heavy, &out_heavy, constants.gap)? else {
        return cut_heavy_vertices(carving, constants, [&in_heavy, &out_heavy]);
    };
    let source = match weights.is_heavy(target, In) {
        true => target,
        false => nearest(carving, In, &[target], &in_heavy, gap)?.expect("one led here").0,
    };

    // Step 8(a). A way from any vertex that is left to any other leads through both centres.
    let radius = carving.uniform(constants.core_radii(gap));
    carving.all_but_ball(In, source, radius)?;
    carving.all_but_ball(Out, target, radius)
}

/// The first of the `targets` that are nearest to `sources`, if within `radius`, and its distance.
fn nearest(
    carving: &mut Carving,
    direction: Direction,
    sources: &[Local],
    targets: &[Local],
    radius: Length,
) -> Option<Option<(Local, Length)>> {
    carving.search.run(carving.piece.lists(direction), sources, radius, |_, _| Then::Follow)?;
    let distances = targets.iter().map(|&target| (target, carving.search.distance(target)));
    Some(distances.min_by_key(|found| found.1).filter(|found| found.1 <= radius))
}

/// Step 8(b). The out-balls of the in-heavy vertices and the in-balls of the out-heavy ones are
/// disjoint, so one union is at most half of the piece. Without it, one kind of ball is light.
fn cut_heavy_vertices(carving: &mut Carving, constants: &Li, centres: [&[Local]; 2]) -> Option<()> {
    let (piece, radius) = (carving.piece, carving.uniform([constants.gap / 4, constants.gap / 2]));
    let mut volumes = [0; 2];
    for direction in Direction::BOTH {
        let centres = centres[direction as usize];
        carving.search.run(piece.lists(direction), centres, radius, |vertex, _| {
            volumes[direction as usize] += piece.degree(vertex);
            Then::Follow
        })?;
    }
    let smaller = if volumes[Out as usize] <= volumes[In as usize] { Out } else { In };
    let series = carving.series(smaller, radius, true);
    carving.ball(series, centres[smaller as usize], radius)?;
    cut_light_balls(carving, constants, smaller.reversed())
}

/// Steps 6 and 7: ever smaller balls around ever more centres, in alternating directions. Those of
/// the first `direction` are light. The last iteration leaves nothing.
fn cut_light_balls(carving: &mut Carving, constants: &Li, mut direction: Direction) -> Option<()> {
    for iteration in &constants.iterations {
        let radius = carving.uniform(iteration.radii);
        let mut centres = carving.sample(iteration.density);
        carving.shuffle(&mut centres);
        let series = carving.series(direction, radius, true);
        centres.into_iter().try_for_each(|centre| carving.ball(series, &[centre], radius))?;
        direction = direction.reversed();
    }
    Some(())
}
