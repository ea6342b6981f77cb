//! `experiment` sweeps, verifies, resumes and plots.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use crate::common::{Sandbox, number};

const GRIDS: &str = r#"[[sweep]]
generator = "grid"
vertices = [36, 64]
diameter = [4, 8.5]
algorithm = ["sampled", "separable"]
seed = [0, 1]
"#;

const RUN: &str = "experiment sweep.toml --output out";
const TABLE: &str = "out/results.csv";

type Row = HashMap<String, String>;

fn sandbox_with(experiment: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("sweep.toml", experiment);
    sandbox
}

fn rows(sandbox: &Sandbox, table: &str) -> Vec<Row> {
    csv::Reader::from_path(sandbox.path(table)).unwrap().deserialize().map(Result::unwrap).collect()
}

/// These columns of every row, joined by spaces.
fn columns(sandbox: &Sandbox, names: &[&str]) -> Vec<String> {
    let line = |row: &Row| Vec::from_iter(names.iter().map(|&name| row[name].as_str())).join(" ");
    rows(sandbox, TABLE).iter().map(line).collect()
}

/// A process that ends with the test.
struct Service(Child);

impl Drop for Service {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

#[test]
fn rows_agree_with_decompose() {
    let sandbox = sandbox_with(GRIDS);
    sandbox.ok(RUN).expect(0, &["16 runs: 16 new, 16 verified"]);
    let table = sandbox.read(TABLE);
    assert_eq!(
        table.lines().next().unwrap(),
        "format_version,command,graph,graph_hash,vertices,edges,algorithm,constants,diameter,seed,\
         engine,model,capacity_factor,nodes,clusters,cut_edges,quality,rounds,local_messages,\
         global_messages,control_steps,global_capacity,peak_global_backlog,seconds,nodes_used,\
         link_bytes,node_memory_bytes,verified,polish,shortcuts"
    );

    sandbox.ok("generate grid 8 --output grid.tsv");
    let (_, report) = sandbox.compute("decompose grid.tsv -d 8.5 --algorithm separable --seed 1");
    let last = rows(&sandbox, TABLE).pop().unwrap();
    for key in ["vertices", "edges", "clusters", "quality", "rounds", "global_messages"] {
        assert_eq!(last[key].parse(), Ok(number(&report, key)), "{key}");
    }
    for plot in ["quality", "rounds", "seconds"] {
        assert!(sandbox.read(&format!("out/{plot}.svg")).contains("separable, vertices 64"));
    }
}

#[test]
fn a_factor_without_effect_adds_no_run() {
    let sweep = "[[sweep]]\ngenerator = 'path'\nvertices = 20\ndiameter = [4, 4.0]\nnodes = [1, 2]
        engine = ['direct', 'actors']\nmodel = ['hybrid', 'congest']\ncapacity_factor = [0.5, 1]\n";
    let sandbox = sandbox_with(&sweep.repeat(2));
    sandbox.ok(RUN);
    assert_eq!(
        columns(&sandbox, &["engine", "model", "capacity_factor", "nodes", "nodes_used"]),
        [
            "direct    ",
            "actors hybrid 0.5 1 1",
            "actors hybrid 1 1 1",
            "actors congest  1 1",
            "actors hybrid 0.5 2 2",
            "actors hybrid 1 2 2",
            "actors congest  2 2",
        ]
    );
}

#[test]
fn it_resumes_wherever_the_table_was_cut() {
    let sandbox = sandbox_with(GRIDS);
    sandbox.ok(RUN);
    let figures = || columns(&sandbox, &["vertices", "algorithm", "diameter", "seed", "rounds"]);
    let (whole, expected) = (sandbox.read(TABLE), figures());
    for end in [0, 9, whole.len() / 2, whole.len() - 2, whole.len() - 1, whole.len()] {
        let kept = &whole[..whole[..end].rfind('\n').map_or(0, |line_end| line_end + 1)];
        sandbox.write(TABLE, &whole[..end]);
        let missing = expected.len() - kept.lines().skip(1).count();
        sandbox.ok(RUN).expect(0, &[&format!(": {missing} new")]);
        assert!(sandbox.read(TABLE).starts_with(kept));
        assert_eq!(figures(), expected);
    }
}

#[test]
fn a_table_without_the_last_columns_is_kept_whole() {
    let sandbox = sandbox_with(GRIDS);
    sandbox.ok(RUN);
    let whole = sandbox.read(TABLE);
    sandbox.write(TABLE, whole.replace(",polish,shortcuts", "").replace(",false,false", ""));
    sandbox.ok(RUN).expect(0, &[": 0 new"]);
    assert_eq!(sandbox.read(TABLE), whole);
}

#[test]
fn distances_are_swept_with_and_without_shortcuts() {
    let sandbox = sandbox_with(
        "[[sweep]]\ncommand = 'distances'\ngenerator = 'path'\nvertices = 900
        model = ['hybrid', 'congest']\nshortcuts = [false, true]\n",
    );
    sandbox.ok(RUN).expect(0, &["3 new, 3 verified"]);
    assert_eq!(
        columns(&sandbox, &["model", "shortcuts"]),
        ["hybrid false", "hybrid true", "congest false"]
    );
    let rounds =
        Vec::from_iter(columns(&sandbox, &["rounds"]).iter().map(|n| n.parse::<u32>().unwrap()));
    assert!(rounds[0] == 899 && rounds[1] < 450 && rounds[2] == 899, "{rounds:?}");
}

#[test]
fn rows_of_a_changed_graph_are_set_aside_until_it_is_back() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("study")).unwrap();
    sandbox.write("study/a.toml", "[[sweep]]\nfile = 'g.tsv'\ndiameter = 4\nseed = [0, 1]");
    let run_on = |graph, phrases| {
        sandbox.write("study/g.tsv", graph);
        sandbox.ok("experiment study/a.toml").expect(0, phrases);
        rows(&sandbox, "results/a/results.csv")
    };
    let before = run_on("a b 1\nb c 2\n", &["2 new"]);
    let after = run_on("a b 1\nb c 3\n", &["2 new", "moved 2 rows"]);
    assert!(
        after.len() == 2 && after.iter().all(|row| row["graph_hash"] != before[0]["graph_hash"])
    );
    assert_eq!(rows(&sandbox, "results/a/unused.csv"), before);
    assert_eq!(run_on("b c 2.0\na b 1\n", &["0 new"]), before);
    assert_eq!(before[0]["graph_hash"], "b06af4de33057cb2");
}

#[test]
fn a_run_that_failed_verification_fails_the_experiment() {
    let sandbox = sandbox_with(GRIDS);
    sandbox.ok(RUN);
    sandbox.write(TABLE, sandbox.read(TABLE).replacen(",1,false,false\n", ",0,false,false\n", 1));
    sandbox.run(RUN).expect(1, &["1 run failed verification"]);
}

#[test]
fn a_folder_in_other_use_is_left_alone() {
    let sandbox = sandbox_with(GRIDS);
    std::fs::create_dir(sandbox.path("out")).unwrap();
    sandbox.write(TABLE, "mine\n");
    sandbox.run(RUN).expect(2, &["results.csv:1"]);
    assert_eq!(sandbox.read(TABLE), "mine\n");

    let lock = File::create(sandbox.path("out/.lock")).unwrap();
    lock.lock().unwrap();
    sandbox.run(RUN).expect(2, &["another experiment"]);
}

#[test]
fn a_plot_shows_what_its_filter_lets_through() {
    let plot = "[plot.cuts]\ntitle = 'a < b'\nx = 'diameter'\ny = 'cut_edges'\nlog = ['x', 'y']
        filter = { algorithm = 'sampled', diameter = [4.0, 8.5] }";
    let sandbox = sandbox_with(&format!("{GRIDS}{plot}"));
    sandbox.ok(RUN);
    let svg = sandbox.read("out/cuts.svg");
    assert!(["a &lt; b", "vertices 36", "vertices 64"].iter().all(|text| svg.contains(text)));
    assert!(!svg.contains("separable") && !sandbox.path("out/quality.svg").exists());
}

#[test]
fn a_mistake_gets_its_line_and_the_valid_names() {
    let plot = |rest| format!("[plot.p]\nx = 'diameter'\ny = 'rounds'\n{rest}");
    let sweep = |rest| format!("[[sweep]]\ndiameter = 4\n{rest}");
    let cases = [
        ("node = 2".to_owned(), 7, "`capacity_factor`, `shortcuts`, `nodes`"),
        ("model = 'local'".to_owned(), 7, "`hybrid` or `congest`"),
        ("engine = [\n'direct',\n'fast']".to_owned(), 9, "`actors` or `direct`"),
        ("nodes = []".to_owned(), 7, "empty"),
        ("nodes = [1, 0]".to_owned(), 7, "from 1 to 1024"),
        ("capacity_factor = nan".to_owned(), 7, "positive"),
        ("degree = 3".to_owned(), 7, "`expander`"),
        ("rows = ".to_owned(), 7, ""),
        ("[plots.p]".to_owned(), 7, "`sweep` or `plot`"),
        (sweep(""), 7, "`file` or a `generator`"),
        (sweep("file = 'absent.tsv'"), 9, "absent.tsv"),
        (sweep("generator = 'torus'"), 9, "`grid`, `path`"),
        (sweep("generator = 'cycle'\nvertices = 2"), 10, "at least 3"),
        (plot("").replace("rounds", "time"), 9, "`seconds`"),
        (plot("").replace("plot.p", "plot.'../p'"), 7, "letters"),
        (plot("series = 'rounds'"), 10, "`algorithm`"),
        (plot("filter = { algorithm = 'mpx' }"), 10, "`sampled`, `separable`"),
    ];
    for (rest, line, phrase) in cases {
        let sandbox = sandbox_with(&format!("{GRIDS}{rest}"));
        sandbox.run(RUN).expect(2, &[&format!("sweep.toml:{line}: "), phrase]);
        assert_eq!(sandbox.files(), ["sweep.toml"]);
    }
}

#[test]
fn a_server_gives_the_same_rows_and_keeps_nothing() {
    let sandbox = sandbox_with(&format!("{GRIDS}nodes = 1\n[[sweep]]\nfile = 'g'\ndiameter = 4"));
    sandbox.write("g", "a b 1\nb c 2\n");
    let start = |line: &str, stream: fn() -> Stdio| {
        Service(sandbox.command(line).stdout(stream()).stderr(Stdio::null()).spawn().unwrap())
    };
    let mut coordinator = start("coordinator --listen 127.0.0.1:0 --state state", Stdio::piped);
    let greeting = BufReader::new(coordinator.0.stdout.take().unwrap()).lines().next();
    let url = greeting.unwrap().unwrap();
    let jobs = || sandbox.ok(&format!("jobs list --server {url}")).stdout;
    let no_jobs = jobs();

    // Without a node the first job waits, so it is there when the experiment is killed.
    let mut killed = start(&format!("{RUN} --server {url}"), Stdio::null);
    while jobs() == no_jobs {
        assert_eq!(killed.0.try_wait().unwrap(), None);
    }
    drop(killed);

    let _node = start(&format!("node --coordinator {url} --listen 127.0.0.1:0"), Stdio::null);
    sandbox.ok(&format!("{RUN} --server {url}")).expect(0, &["17 new, 17 verified"]);
    assert_eq!(jobs(), no_jobs);
    assert_eq!(sandbox.path("state/graphs").read_dir().unwrap().count(), 0);

    let figures = || columns(&sandbox, &["graph_hash", "cut_edges", "rounds", "local_messages"]);
    let remote = figures();
    sandbox.write(TABLE, "");
    sandbox.ok(RUN);
    assert_eq!(figures(), remote);
}
