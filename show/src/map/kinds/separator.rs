//! A separator: its paths, and the balls around them.

use std::collections::BTreeMap;

use crate::ShowError;
use crate::map::{Facts, Map, Panel, Pen, Subject};
use crate::scene::Colour;
use crate::text::{count, counted, percent};

pub fn separator(map: &mut Map, subject: Subject<'_>) -> Result<String, ShowError> {
    let ball = |path: u32| Pen::zone(path as usize % Pen::HUES);
    let line = |path: u32| Pen::line(ball(path).colour.towards(Colour::INK, 0.3), 32);
    let (mut dots, mut groups) = (vec![Pen::FAINT; map.points.len()], vec![None; map.points.len()]);
    // For each path: its place among the groups, and the vertices near it and on it.
    let mut paths = BTreeMap::new();
    let rows = subject.table.counts("path")?.into_iter().zip(subject.table.counts("on_path")?);
    for (vertex, (path, on_path)) in subject.vertices("vertex")?.into_iter().zip(rows) {
        let next = paths.len() as u32;
        let (group, sizes) = paths.entry(path).or_insert((next, [0_usize; 2]));
        sizes[usize::from(on_path == 1)] += 1;
        groups[vertex] = Some(*group);
        dots[vertex] = if on_path == 1 { line(path) } else { ball(path) };
    }
    let mut texts = vec![Vec::new(); paths.len()];
    let mut numbers = vec![0; paths.len()];
    for (&path, &(group, [near, on])) in &paths {
        texts[group as usize] = vec![path.to_string(), count(on), count(near)];
        numbers[group as usize] = path;
    }
    let edges = map.edges.iter().map(|&[one, other]| match (groups[one], groups[other]) {
        (Some(group), Some(same)) if group == same && dots[one] == dots[other] => dots[one],
        (Some(group), Some(_)) => ball(numbers[group as usize]),
        _ => Pen::FAINT,
    });
    let edges = edges.collect();

    let labels = vec!["path", "vertices on it", "vertices near it"];
    let facts = Facts { groups, labels, texts, values: None };
    map.panels.push(Panel { caption: String::new(), edges, dots, facts });
    if !paths.is_empty() {
        map.key(paths.keys().copied().take(4).map(line), "path");
        map.key(paths.keys().copied().take(4).map(ball), "ball around it");
    }
    map.key([Pen::FAINT], "what is left");
    let removed = subject.table.rows().len();
    let share = percent(removed as f64, map.points.len() as f64);
    map.notes.push(format!("{} removed ({share})", count(removed)));
    let bound = subject.phrase(", for D =", "diameter");
    Ok(format!("a separator of {}{bound}", counted(paths.len(), "path")))
}
