//! Results in other formats, as pictures and as a web page.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use crate::common::{Sandbox, rows};

const NAMED: &str = "source\ttarget\tlength\n=1+1\t'=1+1\t0.5\n'=1+1\tZürich\t1.25\nZürich\t007\t9\n\
                     007\ta,b;c\t1\nfar\t</script>\t1\n";

fn with_town() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("generate town 60 --output town.graphml");
    sandbox
}

#[test]
fn verify_reads_each_table_back() {
    let sandbox = Sandbox::new();
    sandbox.write("named.tsv", NAMED);
    for command in ["decompose -d 5", "distances -s 007", "separator -d 0.1"] {
        let flags = command.split_once(' ').unwrap().1;
        let verdict = |file: &str| {
            sandbox.ok(&format!("{command} named.tsv --engine direct --output {file}"));
            sandbox.ok(&format!("verify named.tsv {file} {flags}")).stdout
        };
        let expected = verdict("result.other");
        assert!(sandbox.read("result.other").starts_with("vertex\t"));
        assert_eq!(["result.CSV", "result.json.gz"].map(verdict), [&*expected; 2]);
    }
}

#[test]
fn verify_reads_what_a_spreadsheet_saves() {
    let sandbox = Sandbox::new();
    sandbox.write("graph.tsv", "=A1\tZürich\t1.25\n");
    let saved = "sep=;\r\n;;;\r\nVertex;Cluster;Parent;Distance;\r\n'=A1;Zürich;Zürich;1,25;\r\n;;;;\r\n\
                 Zürich;Zürich;Zürich;0,00E+00;\r\n";
    let utf16 = format!("\u{feff}{}", saved.replace("sep=;\r\n", "").replace(';', "\t"));
    let windows = Vec::from_iter(saved.chars().map(|letter| letter as u8));
    for bytes in [windows, utf16.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        sandbox.write("saved.csv", bytes);
        sandbox.ok("verify graph.tsv saved.csv --diameter 2");
    }
    sandbox.verify("graph.tsv", &saved.replace("1,25", "1,24"), "").expect(1, &["=A1"]);
    sandbox.verify("graph.tsv", &saved.replace("1,25", "far"), "").expect(2, &["result.tsv:4:"]);
}

#[test]
fn a_partition_has_the_clusters_of_the_table() {
    let sandbox = with_town();
    let table = sandbox.ok("decompose town.graphml -d 500").stdout;
    sandbox.ok("decompose town.graphml -d 500 --output town.part.8");
    let partition = sandbox.read("town.part.8");
    let parts = Vec::from_iter(partition.lines().zip(rows(&table).into_iter().map(|row| row[1])));
    assert_eq!(parts.len(), 60);
    assert!(parts.iter().all(|a| parts.iter().all(|b| (a.0 == b.0) == (a.1 == b.1))));
    assert_eq!(sandbox.ok("decompose town.graphml -d 500 --output-format metis").stdout, partition);
}

#[test]
fn what_does_not_fit_is_refused_and_leaves_no_file() {
    let sandbox = with_town();
    sandbox.write("places.csv", "vertex,x,y\n0,1,2\n");
    for (line, phrase) in [
        ("distances -s 0 --output d.part", "only fits `decompose`"),
        ("measure -d 9 --trials 1000000 --output m.graphml", "not a graph"),
        ("decompose -d 9 --output z.geojson --plot z.svg", "needs longitudes and latitudes"),
        ("decompose -d 9 --plot z.pdf", "must end in .svg or .png"),
        ("decompose -d 9 --plot z.svg --output z.svg", "the result and the plot need different"),
        ("decompose -d 9 --plot z.svg --coordinates absent.co", "absent.co"),
        ("decompose -d 9 --plot z.svg --coordinates places.csv -o places.csv", "the coordinates"),
        ("decompose -d 9 --plot z.svg --server http://127.0.0.1:1 --detach", "jobs result"),
    ] {
        sandbox.run(&format!("{line} town.graphml")).expect(2, &[phrase]);
        assert_eq!(sandbox.files(), ["places.csv", "town.graphml"], "{line}");
    }
}

#[test]
fn a_generated_graph_is_drawn_at_its_coordinates() {
    let sandbox = with_town();
    let map = |graph: &str| {
        sandbox.ok(&format!("decompose {graph} -d 500 --engine direct --plot map.svg"));
        let svg = sandbox.read("map.svg");
        String::from_iter(svg.lines().filter(|line| line.contains("<defs>")))
    };
    let expected = map("town.graphml");
    for graph in ["town.tsv", "town.gr"] {
        sandbox.ok(&format!("generate town 60 --output {graph} --coordinates places.csv"));
        assert_eq!(map(&format!("{graph} --coordinates places.csv")), expected);
        assert_ne!(map(graph), expected);
    }
}

#[test]
fn a_measurement_is_a_chart() {
    let sandbox = with_town();
    sandbox
        .ok("measure town.graphml -d 500 --trials 2 --engine direct --plot c.png --report c.html");
    assert!(fs::read(sandbox.path("c.png")).unwrap().starts_with(b"\x89PNG"));
    assert!(sandbox.read("c.html").contains("How likely an edge is to be cut"));
}

struct Server(Child);

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn every_venue_gives_the_same_files() {
    let sandbox = with_town();
    let mut coordinator = sandbox.command("coordinator --listen 0 --state state");
    let mut server =
        Server(coordinator.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let url = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let files = |line: &str| {
        sandbox.ok(&format!("{line} --output z.graphml --plot z.svg --report z.html"));
        ["z.graphml", "z.svg"].map(|file| sandbox.read(file))
    };
    let job = "decompose town.graphml -d 500 --seed 4 --polish";
    let expected = files(&format!("{job} --nodes 2"));
    let served = format!("{job} --engine direct --server {url}");
    assert_eq!(files(&served), expected);
    sandbox.run(&(served.replace("town.graphml", "-") + " --plot z.svg")).expect(2, &["in a file"]);

    let id = sandbox.ok(&format!("{served} --detach")).stdout;
    let fetch = format!("jobs result {id} --server {url}");
    assert_eq!(files(&format!("{fetch} --graph town.graphml")), expected);
    sandbox.run(&format!("{fetch} --plot z.svg")).expect(2, &["z.svg", "--graph"]);
    sandbox.ok("generate path 60 --output other.tsv");
    sandbox.run(&format!("{fetch} --graph other.tsv --plot z.svg")).expect(2, &["not the job's"]);

    sandbox.ok(&format!("{fetch} --output z.csv --report z.html"));
    let page = sandbox.read("z.html");
    let command = page.split_once("id=\"command\">lowdiam ").unwrap().1.split_once('<').unwrap().0;
    assert_eq!(files(command), expected);
}

#[test]
fn shells_learn_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Sandbox::new().ok(&format!("completions {shell}")).stdout;
        assert!(script.contains("decompose") && script.contains("coordinates"), "{shell}");
    }
}
