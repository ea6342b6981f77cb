//! Clusters: of a decomposition, in layers, or in an order.

use crate::ShowError;
use crate::clusters::{Layer, layers};
use crate::map::colouring::Borders;
use crate::map::{Depth, Facts, MAX_PANELS, Map, Panel, Pen, Subject};
use crate::table::Kind;
use crate::text::{count, counted, figure, percent};

/// If more than this share of the edges are cut, they are drawn faintly, or they would hide all else.
const MAX_MARKED_SHARE: f64 = 0.3;

/// Centres are marked if there are at most so many in all panels.
const MAX_CENTRES: usize = 400;

/// A panel for each layer, with centres and cut edges marked.
pub fn clusters(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let (layers, vertices) = (layers(subject.table)?, subject.vertices("vertex")?);
    let shown = &layers[..layers.len().min(MAX_PANELS)];
    let clusters = |layers: &[Layer<'_>]| layers.iter().map(|l| l.clusters.len()).sum::<usize>();
    map.panels = shown.iter().map(|layer| panel(map, layer, &vertices)).collect();
    map.key((0..4).map(Pen::zone), "clusters");
    let cut = mark_cuts(map, "cut edge");
    if clusters(shown) <= MAX_CENTRES {
        for (panel, layer) in map.panels.iter_mut().zip(shown) {
            let centres =
                layer.clusters.iter().filter_map(|c| subject.source.graph.rank_of(c.name));
            for centre in centres {
                panel.dots[centre.index()].depth = Depth::Marker;
            }
        }
        map.key([Pen::MARKER], "centre");
    }

    let found = counted(clusters(&layers), "cluster");
    if subject.table.kind() == Kind::Clusters {
        map.notes.push(format!("{} cut ({})", count(cut), share(cut, map)));
        return Ok(found + &subject.phrase(" of diameter at most", "diameter"));
    }
    for (panel, Layer { number, clusters, members }) in map.panels.iter_mut().zip(shown) {
        let held = percent(members.len() as f64, map.points.len() as f64);
        let clusters = counted(clusters.len(), "cluster");
        panel.caption = format!("Layer {number}: {clusters}, {held} of the vertices");
    }
    map.key([Pen::FAINT], "in no cluster of the layer");
    map.notes
        .extend((shown.len() < layers.len()).then(|| format!("the first {MAX_PANELS} layers")));
    let promise =
        subject.phrase(", separation", "separation") + &subject.phrase(", radius", "radius");
    Ok(format!("{found} in {}{promise}", counted(layers.len(), "layer")))
}

/// Clusters of a directed graph, with the arcs that run against their order, and marked vertices.
pub fn ordered(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let (layers, vertices) = (layers(subject.table)?, subject.vertices("vertex")?);
    let mut panel = panel(map, &layers[0], &vertices);
    let mut places = vec![0; map.points.len()];
    let rows = subject.table.counts("cluster")?.into_iter().zip(subject.table.counts("marked")?);
    for (&vertex, (place, marked)) in vertices.iter().zip(rows) {
        places[vertex] = place;
        if marked == 1 {
            panel.dots[vertex] = Pen::MARKER;
        }
    }
    for (pen, &[tail, head]) in panel.edges.iter_mut().zip(&map.edges) {
        if places[tail] < places[head] {
            *pen = Pen::FAINT;
        }
    }
    let has_marks = panel.dots.contains(&Pen::MARKER);
    map.panels.push(panel);
    map.key((0..4).map(Pen::zone), "clusters");
    map.key([Pen::FAINT], "forward arc");
    let cut = mark_cuts(map, "backward arc");
    if has_marks {
        map.key([Pen::MARKER], "marked vertex");
    }
    map.notes.push(format!("{} backward ({})", count(cut), share(cut, map)));
    let found = counted(layers[0].clusters.len(), "ordered cluster");
    Ok(found + &subject.phrase(" of weak diameter at most", "diameter"))
}

fn panel(map: &Map, layer: &Layer<'_>, vertices: &[usize]) -> Panel {
    let mut groups = vec![None; map.points.len()];
    layer.members.iter().for_each(|&(row, cluster)| groups[vertices[row]] = Some(cluster));
    let ends = || map.edges.iter().map(|&[one, other]| Some([groups[one]?, groups[other]?]));
    let borders = Borders::new(layer.clusters.len(), ends().flatten().filter(|e| e[0] != e[1]));
    let pens = Vec::from_iter(borders.hues().into_iter().map(Pen::zone));

    let edges = ends().map(|ends| match ends {
        Some([one, other]) if one == other => pens[one as usize],
        Some(_) => Pen::CUT,
        None => Pen::FAINT,
    });
    let edges = edges.collect();
    let dots = groups.iter().map(|group| group.map_or(Pen::FAINT, |g| pens[g as usize])).collect();
    let texts = layer.clusters.iter().enumerate().map(|(place, cluster)| {
        let outside = [borders.cut_edges(place), borders.neighbours(place).count()].map(count);
        let inside = [cluster.name.to_owned(), count(cluster.size)];
        inside.into_iter().chain(outside).chain(cluster.radius.map(figure)).collect()
    });
    let labels = vec!["cluster", "vertices", "edges to others", "neighbours", "radius"];
    let facts = Facts { groups, labels, texts: texts.collect(), values: None };
    Panel { caption: String::new(), edges, dots, facts }
}

/// Counts the cut edges of all panels, and explains them in the legend if there are any.
fn mark_cuts(map: &mut Map, label: &str) -> usize {
    let all = map.edges.len() * map.panels.len();
    let edges = map.panels.iter_mut().flat_map(|panel| &mut panel.edges);
    let cut = Vec::from_iter(edges.filter(|pen| **pen == Pen::CUT));
    let (count, is_most) = (cut.len(), cut.len() as f64 > MAX_MARKED_SHARE * all as f64);
    let pen = if is_most { Pen::MANY_CUT } else { Pen::CUT };
    cut.into_iter().for_each(|cut| *cut = pen);
    if count > 0 {
        map.key([pen], label);
    }
    count
}

fn share(edges: usize, map: &Map) -> String {
    percent(edges as f64, map.edges.len() as f64)
}
