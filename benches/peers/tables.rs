//! Prints results as Markdown.

use anyhow::Error;

use crate::figures::{
    COMPUTE_MS, Figure, MICROSECONDS_A_ROUND, MILLION_MESSAGES_A_SECOND, NODE_MIB, PEAK_MIB,
    PROCESS_MS, QUALITY,
};
use crate::results::{Heat, Missing, Record, Results};
use crate::sections::Section;
use crate::targets::Verdict;

#[derive(Clone, Copy)]
enum Column {
    /// A heading, a figure and its decimal places.
    Median(&'static str, Figure, usize),
    Spread(Figure),
}

const COMMON_COLUMNS: [Column; 12] = [
    Column::Median("Compute, ms", COMPUTE_MS, 1),
    Column::Spread(COMPUTE_MS),
    Column::Median("Process, ms", PROCESS_MS, 0),
    Column::Spread(PROCESS_MS),
    Column::Median("Peak, MiB", PEAK_MIB, 0),
    Column::Median("Node, MiB", NODE_MIB, 0),
    Column::Median("Clusters", |sample| sample.clusters, 0),
    Column::Median("Cut edges", |sample| sample.cut_edges, 0),
    Column::Median("Diameter", |sample| sample.diameter, 0),
    Column::Median("α", QUALITY, 2),
    Column::Median("Rounds", |sample| sample.rounds, 0),
    Column::Median("Messages", |sample| sample.messages, 0),
];

pub fn print_section(section: Section, results: &Results) {
    let mut columns = COMMON_COLUMNS.to_vec();
    columns.extend(match section {
        Section::Messages => Some(Column::Median("Million a second", MILLION_MESSAGES_A_SECOND, 1)),
        Section::Rounds => Some(Column::Median("µs a round", MICROSECONDS_A_ROUND, 1)),
        _ => None,
    });
    println!("## {section:?}\n");
    results.0.iter().for_each(|heat| print_heat(heat, &columns));
    if results.0.iter().any(|heat| heat.course.is_ok()) {
        println!("{}\n", section.note());
    }
}

pub fn print_targets(verdicts: &[Verdict]) {
    if verdicts.is_empty() {
        return;
    }
    println!("## Targets\n\n| What | Target | Measured | Verdict |\n|---|--:|--:|---|");
    for Verdict { what, bound, measured } in verdicts {
        let (measured, verdict) = match *measured {
            Some(value) if bound.admits(value) => (number(value, 3), "met"),
            Some(value) => (number(value, 3), "**missed**"),
            None => (String::new(), "not measured"),
        };
        println!("| {what} | {bound} | {measured} | {verdict} |");
    }
}

fn print_heat(Heat { input, course, runs, records }: &Heat, columns: &[Column]) {
    let graph = match course {
        Ok(course) => &course.graph,
        Err(error) => return println!("{input}: {}\n", excuse(error)),
    };
    let [vertices, edges] = [graph.vertex_count(), graph.edge_count()].map(|n| number(n as f64, 0));
    let basis = match runs {
        1 => "One run.".to_owned(),
        _ => format!("Medians of {runs} runs; a spread is their range over their median."),
    };
    println!("{input}: {vertices} vertices, {edges} edges. {basis}\n");

    let finishers = records.iter().filter(|record| record.samples.is_ok());
    let (partitions, searches): (Vec<_>, Vec<_>) =
        finishers.partition(|record| record.contestant.partitions());
    print_table(&partitions, columns);
    print_table(&searches, columns);
    for Record { contestant, samples } in records {
        if let Err(error) = samples {
            println!("{contestant}: {}\n", excuse(error));
        }
    }
}

/// Leaves out the columns that would be empty.
fn print_table(records: &[&Record], columns: &[Column]) {
    let is_used = |column: &&Column| records.iter().any(|record| column.cell(record).is_some());
    let columns: Vec<_> = columns.iter().filter(is_used).collect();
    if columns.is_empty() {
        return;
    }
    let headings: Vec<_> = columns.iter().map(|column| column.heading()).collect();
    println!("| Contestant | {} |\n|---|{}", headings.join(" | "), "--:|".repeat(columns.len()));
    for record in records {
        let cells = columns.iter().map(|column| column.cell(record).unwrap_or_default());
        println!("| {} | {} |", record.contestant, cells.collect::<Vec<_>>().join(" | "));
    }
    println!();
}

impl Column {
    fn heading(self) -> &'static str {
        match self {
            Self::Median(heading, ..) => heading,
            Self::Spread(_) => "Spread",
        }
    }

    fn cell(self, record: &Record) -> Option<String> {
        match self {
            Self::Median(_, figure, places) => Some(number(record.median(figure)?, places)),
            Self::Spread(figure) => Some(format!("{:.0}%", 100.0 * record.spread(figure)?)),
        }
    }
}

fn excuse(error: &Error) -> String {
    let verdict = if error.is::<Missing>() { "skipped" } else { "**failed**" };
    format!("{verdict}: {error:#}")
}

/// A `value` that is not negative, with commas between its thousands.
fn number(value: f64, places: usize) -> String {
    let mut text = format!("{value:.places$}");
    let point = text.find('.').unwrap_or(text.len());
    (1..point).rev().skip(2).step_by(3).for_each(|gap| text.insert(gap, ','));
    text
}
