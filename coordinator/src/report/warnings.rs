//! What a user may not expect of a result.

use lowdiam_algorithms::Constants;
use lowdiam_graph::{Graph, Length};

use super::{Findings, Parameters, Separator};
use crate::Task;

const ADVICE: &str = "`lowdiam info` shows edge lengths and the diameter, to help choose D";

/// The warning that is plain before the `task` has run. Its report has it too.
pub fn foreseen_warning(graph: &Graph, task: &Task) -> Option<String> {
    too_long(graph, task.decomposition()?.into())
}

pub(super) fn of(graph: &Graph, findings: &Findings) -> Option<String> {
    match findings {
        Findings::Decompose(found) => too_narrow(graph, found.parameters, found.cut_edges as f64),
        Findings::Measure(found) => too_narrow(graph, found.parameters, found.cut_edges),
        Findings::Separator(Separator { paths: 0, .. }) => Some(
            "the separator is empty, as no ball of radius D holds 7/8 of the vertices. Choose D \
             near the graph's diameter, which `lowdiam info` estimates"
                .to_owned(),
        ),
        Findings::Separator(found) if found.graph_diameter_at_least > found.diameter => {
            Some(format!(
                "the graph's diameter is at least {}, more than D. The separator is valid, but may \
                 be needlessly large, and need not disconnect the graph",
                found.graph_diameter_at_least
            ))
        }
        _ => None,
    }
}

fn too_long(graph: &Graph, parameters: Parameters) -> Option<String> {
    let is_long = |length: Length| graph.scale().to_f64(length) > parameters.diameter / 2.0;
    let long = || graph.edges().filter(|edge| is_long(edge.2)).count();
    let long = (is_long(graph.heaviest()) && !parameters.directed).then(long)?;
    (2 * long > graph.edge_count()).then(|| {
        format!(
            "D is so small that most edges are likely to be cut: {:.0}% are longer than D/2, the \
             radius of a cluster. {ADVICE}",
            100.0 * long as f64 / graph.edge_count() as f64
        )
    })
}

fn too_narrow(graph: &Graph, parameters: Parameters, cut_edges: f64) -> Option<String> {
    let cuts_most = cut_edges > graph.edge_count() as f64 / 2.0 && !parameters.directed;
    let cause = || match parameters.constants {
        Constants::Paper => {
            "most edges were cut. The paper's constants need a far larger D than the practical ones"
                .to_owned()
        }
        _ => format!("most edges were cut, as D is small for this graph. {ADVICE}"),
    };
    too_long(graph, parameters).or_else(|| cuts_most.then(cause))
}
