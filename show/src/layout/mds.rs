//! Pivot MDS, from Brandes and Pich, *Eigensolver Methods for Progressive Multidimensional Scaling
//! of Large Data*: the two directions in which the distances to the pivots vary most.

use super::pivots::Pivots;
use super::{Point, distance};

/// Enough to tell the two leading directions from the rest. Between those two it does not matter.
const POWER_STEPS: usize = 100;

/// Vertices with the same distances start up to so far apart, or nothing could ever part them.
const JITTER: f64 = 0.1;

/// Multiples of these, less their whole part, are spread evenly over the unit square.
const IRRATIONALS: [f64; 2] = [0.754_877_666_246_693, 0.569_840_290_998_053];

pub fn place(pivots: &Pivots) -> Vec<Point> {
    let count = pivots.vertices.len();
    let mut means = vec![0.0; count];
    for row in pivots.rows() {
        means.iter_mut().zip(row).for_each(|(mean, &far)| *mean += f64::from(far * far));
    }
    means.iter_mut().for_each(|mean| *mean /= pivots.rows().len() as f64);
    // Squared distances, less the means of their column and their row.
    let centred = |row: &[f32]| {
        let squares = row.iter().zip(&means).map(|(&far, mean)| f64::from(far * far) - mean);
        let mean = squares.clone().sum::<f64>() / count as f64;
        Vec::from_iter(squares.map(|square| square - mean))
    };

    let mut products = vec![vec![0.0; count]; count];
    for row in pivots.rows().map(centred) {
        products.iter_mut().zip(&row).for_each(|(sums, &factor)| add(sums, factor, &row));
    }
    let axes = leading_directions(&products);
    let project = |row: Vec<f64>| axes.each_ref().map(|axis| dot(&row, axis));
    let points = Vec::from_iter(pivots.rows().map(centred).map(project));

    let scale = best_scale(pivots, &points);
    let place = |(vertex, point): (usize, Point)| {
        [0, 1].map(|axis| scale * point[axis] + JITTER * scatter(vertex, axis))
    };
    points.into_iter().enumerate().map(place).collect()
}

/// The two leading eigenvectors, by power iteration. An eigenvalue is the fourth power of the
/// extent along its vector, and a projection on it the square; so each is scaled back to that.
fn leading_directions(matrix: &[Vec<f64>]) -> [Vec<f64>; 2] {
    let mut first = vec![0.0; matrix.len()];
    [0, 1].map(|axis| {
        let mut vector = Vec::from_iter((0..matrix.len()).map(|place| scatter(place, axis)));
        let mut value = 0.0;
        for _ in 0..POWER_STEPS {
            vector = matrix.iter().map(|row| dot(row, &vector)).collect();
            let overlap = dot(&vector, &first);
            add(&mut vector, -overlap, &first);
            value = dot(&vector, &vector).sqrt().max(1e-9);
            vector.iter_mut().for_each(|part| *part /= value);
        }
        first.clone_from(&vector);
        vector.into_iter().map(|part| part / value.sqrt().sqrt()).collect()
    })
}

/// The factor that makes drawn distances from the first pivot add up to the true ones.
fn best_scale(pivots: &Pivots, points: &[Point]) -> f64 {
    let drawn: f64 = points.iter().map(|&point| distance(point, points[pivots.vertices[0]])).sum();
    if drawn > 0.0 { pivots.rows().map(|row| f64::from(row[0])).sum::<f64>() / drawn } else { 0.0 }
}

fn scatter(place: usize, axis: usize) -> f64 {
    ((place + 1) as f64 * IRRATIONALS[axis]).fract() - 0.5
}

fn dot(one: &[f64], other: &[f64]) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

fn add(sums: &mut [f64], factor: f64, terms: &[f64]) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}
