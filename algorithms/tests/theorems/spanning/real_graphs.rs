//! Quality on public graphs, which are in the folder `graphs` of `LOWDIAM_DATA`.

use std::path::Path;

use lowdiam_algorithms::Constants::Practical;
use lowdiam_algorithms::check::embedding as check;
use lowdiam_algorithms::metric::Stretch;
use lowdiam_algorithms::spanning::{Distortion, Plan};
use lowdiam_graph::read;

use super::{embed, rows, tree};

#[test]
#[ignore = "needs LOWDIAM_DATA"]
fn roads_are_stretched_and_distorted_little() {
    let data = std::env::var_os("LOWDIAM_DATA").expect("LOWDIAM_DATA is not set");
    let [rome, new_york] = ["rome99.gr", "USA-road-d.NY.gr.gz"]
        .map(|name| read::path(&Path::new(&data).join("graphs").join(name)).unwrap().graph);

    let spanning = tree(&new_york, Plan::low_stretch_tree(&new_york, Practical), 0);
    assert!(Stretch::of_tree(&new_york, &spanning).mean <= 3.0);
    check::embedding(&rome, &rows(&embed(&rome, Practical, 0)), Some(14.0)).unwrap();

    let embedding = embed(&new_york, Practical, 0);
    check::embedding(&new_york, &rows(&embedding), None).unwrap();
    let figures = Distortion::of(&new_york, &embedding);
    assert!(figures.sample.is_some() && figures.mean <= 10.0, "{figures:?}");
}
