//! A run's report, in a few lines for a person.

use lowdiam_coordinator::report::{
    Decomposition, Distances, Estimate, Findings, Measurement, NetworkCosts, PhaseReport, Report,
    Seconds, Separator, Spread,
};

use crate::text::{Sheet, count, counted, figure, percent};

pub fn summary(report: &Report) -> Sheet {
    let mut sheet = Sheet::default();
    let (vertices, edges) = (counted(report.vertices, "vertex"), counted(report.edges, "edge"));
    sheet.line("graph", format!("{vertices}, {edges}"));
    match &report.findings {
        Findings::Decompose(found) => decomposition(&mut sheet, report, found),
        Findings::Distances(found) => distances(&mut sheet, report, found),
        Findings::Separator(found) => separator(&mut sheet, report, found),
        Findings::Measure(found) => measurement(&mut sheet, report, found),
    }
    if let Some(network) = &report.network {
        costs(&mut sheet, network, &PhaseReport::by_name(&report.phases));
    }
    if let Some(usage) = report.cluster {
        let megabytes = figure((usage.link_bytes as f64 / 1e4).round() / 100.0);
        let attempt = (usage.attempts > 1).then(|| format!(", in attempt {}", usage.attempts));
        sheet.line(
            "nodes",
            format!(
                "{}, with {megabytes} MB between them{}",
                usage.nodes,
                attempt.unwrap_or_default()
            ),
        );
    }
    let Seconds { load, compute, write } = report.seconds;
    let total = load + compute + write;
    sheet.line(
        "time",
        format!("{total:.2} s: {load:.2} load, {compute:.2} compute, {write:.2} write"),
    );
    sheet
}

pub fn spread(Spread { min, median, max }: Spread) -> String {
    format!("{} to {}, median {}", figure(min), figure(max), figure(median))
}

fn decomposition(sheet: &mut Sheet, report: &Report, found: &Decomposition) {
    let diameter = figure(found.parameters.diameter);
    sheet.line(
        "clusters",
        format!("{}, each of diameter at most {diameter}", count(found.clusters)),
    );
    sheet.line("  sizes", spread(found.cluster_size));
    sheet.line("  radii", spread(found.cluster_radius));
    let share = percent(found.cut_edges as f64, report.edges as f64);
    sheet.line(
        "edges cut",
        format!("{} ({share}), quality α = {:.2}", count(found.cut_edges), found.quality),
    );
}

fn distances(sheet: &mut Sheet, report: &Report, found: &Distances) {
    let share = percent(found.reached as f64, report.vertices as f64);
    sheet.line(
        "reached",
        format!("{} ({share}) from {}", counted(found.reached, "vertex"), found.source),
    );
    let (farthest, hops) = (figure(found.max_distance), counted(found.max_hops, "edge"));
    sheet.line("paths", format!("up to {farthest} long, of up to {hops}"));
}

fn separator(sheet: &mut Sheet, report: &Report, found: &Separator) {
    let (paths, longest) = (count(found.paths), figure(found.max_path_length));
    sheet.line(
        "paths",
        format!("{paths}, up to {longest} long, with {}", counted(found.path_vertices, "vertex")),
    );
    let share = percent(found.removed_vertices as f64, report.vertices as f64);
    let radius = figure(found.diameter * found.epsilon);
    let removed = counted(found.removed_vertices, "vertex");
    sheet.line("removed", format!("{removed} ({share}), with balls of radius {radius}"));
}

fn measurement(sheet: &mut Sheet, report: &Report, found: &Measurement) {
    let estimate = |Estimate { mean, low, high }| {
        format!("{} ({} to {})", percent(mean, 1.0), percent(low, 1.0), percent(high, 1.0))
    };
    sheet.line(
        "trials",
        format!("{} from seed {}; intervals are 95%", count(found.trials), report.seed),
    );
    sheet.line("clusters", format!("{} on average", figure(found.clusters)));
    let share = percent(found.cut_edges, report.edges as f64);
    sheet.line("edges cut", format!("{} on average ({share})", figure(found.cut_edges)));
    let interval = found.quality_interval.map(|[low, high]| format!(" ({low:.2} to {high:.2})"));
    sheet.line("quality", format!("mean α = {:.2}{}", found.quality, interval.unwrap_or_default()));
    if let Some(edge) = &found.worst_edge {
        let (length, chance) = (figure(edge.length), estimate(edge.probability));
        sheet.line(
            "worst edge",
            format!("{} - {}, length {length}, cut in {chance}", edge.source, edge.target),
        );
    }
    sheet.line(
        "whole balls",
        format!("{} at radius {}", estimate(found.whole_balls), figure(found.radius)),
    );
}

fn costs(sheet: &mut Sheet, network: &NetworkCosts, phases: &[PhaseReport]) {
    let NetworkCosts { model, global_capacity, costs } = network;
    let control = counted(costs.control_steps, "control step");
    sheet.line(
        "rounds",
        format!("{} in {}, and {control}", count(costs.rounds), model.to_uppercase()),
    );
    if phases.len() > 1 {
        for (name, costs) in phases.iter().filter_map(|phase| Some((&phase.name, phase.costs?))) {
            let messages = counted(costs.local_messages + costs.global_messages, "message");
            sheet.line(&format!("  {name}"), format!("{}, with {messages}", count(costs.rounds)));
        }
    }
    let (local, global) = (count(costs.local_messages), count(costs.global_messages));
    sheet.line("messages", format!("{local} local, {global} global"));
    if costs.global_messages > 0 {
        let (sent, received) = (costs.peak_global_sent, costs.peak_global_received);
        let backlog = costs.peak_global_backlog;
        let text = format!(
            "{sent} sent and {received} received of {global_capacity} a round; backlog {backlog}"
        );
        sheet.line("  global peak", text);
    }
}
