//! A run's report, in a few lines for a person.

use lowdiam_coordinator::report::{
    Decomposition, Distances, Embedding, Estimate, Findings, Layers, Measurement, NetworkCosts,
    PhaseReport, Report, Seconds, Separator, Spanner, Spread, Stretch, Tree,
};

use crate::text::{Sheet, count, counted, figure, percent};

pub fn summary(report: &Report) -> Sheet {
    let mut sheet = Sheet::default();
    let links = report.arcs.map_or(counted(report.edges, "edge"), |arcs| counted(arcs, "arc"));
    sheet.line("graph", format!("{}, {links}", counted(report.vertices, "vertex")));
    match &report.findings {
        Findings::Decompose(found) => decomposition(&mut sheet, report, found),
        Findings::Distances(found) => distances(&mut sheet, report, found),
        Findings::Separator(found) => separator(&mut sheet, report, found),
        Findings::Measure(found) => measurement(&mut sheet, report, found),
        Findings::Separate { separation, found, .. } => layers(
            &mut sheet,
            report,
            found,
            format!("more than {} apart in each layer", figure(*separation)),
        ),
        Findings::Cover { radius, found } => layers(
            &mut sheet,
            report,
            found,
            format!("with each ball of radius {} in one", figure(*radius)),
        ),
        Findings::Tree(found) => tree(&mut sheet, found),
        Findings::Embed(found) => embedding(&mut sheet, found),
        Findings::Spanner(found) => spanner(&mut sheet, report, found),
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
    let (diameter, is_directed) = (figure(found.parameters.diameter), found.parameters.directed);
    let weak = if is_directed { "weak " } else { "" };
    sheet.line(
        "clusters",
        format!("{}, each of {weak}diameter at most {diameter}", count(found.clusters)),
    );
    sheet.line("  sizes", spread(found.cluster_size));
    if let Some(radii) = found.cluster_radius {
        sheet.line("  radii", spread(radii));
    }
    let (label, share) = cut(report, is_directed, found.cut_edges as f64);
    sheet.line(
        label,
        format!("{} ({share}), quality α = {:.2}", count(found.cut_edges), found.quality),
    );
    if let Some((marked, separation)) = found.marked.zip(found.parameters.separation) {
        let share = percent(marked as f64, report.vertices as f64);
        sheet.line(
            "marked",
            format!("{} ({share}), for a separation of {}", count(marked), figure(separation)),
        );
    }
    if let Some([whole, given]) = found.balls_kept {
        sheet.line("whole balls", format!("{} of {}", count(whole), count(given)));
    }
}

/// What to call so many `cut` edges or arcs, and their share.
fn cut(report: &Report, is_directed: bool, cut: f64) -> (&'static str, String) {
    match report.arcs.filter(|_| is_directed) {
        Some(arcs) => ("backward arcs", percent(cut, arcs as f64)),
        None => ("edges cut", percent(cut, report.edges as f64)),
    }
}

fn layers(sheet: &mut Sheet, report: &Report, found: &Layers, promise: String) {
    let share = percent(found.clustered_vertices as f64, report.vertices as f64);
    let held = counted(found.clustered_vertices, "vertex");
    sheet.line("layers", format!("{}, with {held} ({share})", count(found.layers)));
    sheet.line("clusters", format!("{}, {promise}", count(found.clusters)));
    sheet.line("  sizes", spread(found.cluster_size));
    sheet.line("  radii", spread(found.cluster_radius));
}

fn tree(sheet: &mut Sheet, found: &Tree) {
    let kind = match found.inner_nodes {
        0 => "of the graph's edges".to_owned(),
        nodes => format!("with {}", counted(nodes, "inner node")),
    };
    sheet.line("trees", format!("{}, {kind}", count(found.trees)));
    stretch(sheet, found.stretch);
    if let Some(mean) = found.weighted_mean_stretch {
        sheet.line("  weighted", format!("{} on average, by importance", figure(mean)));
    }
}

fn spanner(sheet: &mut Sheet, report: &Report, found: &Spanner) {
    let share = percent(found.kept_edges as f64, report.edges as f64);
    sheet.line("edges kept", format!("{} ({share})", count(found.kept_edges)));
    stretch(sheet, found.found);
}

fn stretch(sheet: &mut Sheet, Stretch { mean_stretch, max_stretch, sampled_edges }: Stretch) {
    sheet.line(
        "edge stretch",
        factors(mean_stretch, max_stretch, sampled_edges.map(|edges| counted(edges, "edge"))),
    );
}

fn embedding(sheet: &mut Sheet, found: &Embedding) {
    sheet.line("axes", count(found.dimensions));
    let sample = found.sampled_vertices.map(|vertices| counted(vertices, "vertex"));
    sheet.line("distortion", factors(found.mean_distortion, found.distortion, sample));
}

fn factors(mean: f64, worst: f64, sample: Option<String>) -> String {
    let sample = sample.map(|sample| format!(", in a sample of {sample}")).unwrap_or_default();
    format!("mean {}, worst {}{sample}", figure(mean), figure(worst))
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
    let (label, share) = cut(report, found.parameters.directed, found.cut_edges);
    sheet.line(label, format!("{} on average ({share})", figure(found.cut_edges)));
    let interval = found.quality_interval.map(|[low, high]| format!(" ({low:.2} to {high:.2})"));
    sheet.line("quality", format!("mean α = {:.2}{}", found.quality, interval.unwrap_or_default()));
    if let Some(edge) = &found.worst_edge {
        let (length, chance) = (figure(edge.length), estimate(edge.probability));
        sheet.line(
            "worst edge",
            format!("{} - {}, length {length}, cut in {chance}", edge.source, edge.target),
        );
    }
    if let Some(share) = found.whole_balls {
        sheet
            .line("whole balls", format!("{} at radius {}", estimate(share), figure(found.radius)));
    }
    if let Some(share) = found.uncut_paths {
        sheet.line(
            "uncut paths",
            format!("{} of length up to {}", estimate(share), figure(found.radius)),
        );
    }
}

fn costs(sheet: &mut Sheet, network: &NetworkCosts, phases: &[PhaseReport]) {
    let NetworkCosts { model, global_capacity, costs, .. } = network;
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
