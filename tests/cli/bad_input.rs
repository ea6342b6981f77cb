//! Bad input gets status 2 and a message with file, line and cause, and no file is touched.

use std::{fs, io};

use crate::common::{Run, Sandbox};

const OLD: &str = "an earlier result\n";

fn with_grid() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 4 4 --output grid.tsv");
    sandbox
}

#[track_caller]
fn check(sandbox: &Sandbox, line: &str, phrases: &[&str]) -> Run {
    sandbox.write("old.tsv", OLD);
    let files = sandbox.files();
    let run = sandbox.run(&format!("{line} --output old.tsv --report new.json")).expect(2, phrases);
    assert_eq!(run.stdout, "", "{line}");
    assert_eq!(sandbox.read("old.tsv"), OLD, "{line}");
    assert_eq!(sandbox.files(), files, "{line}");
    run
}

/// Every command that reads a graph refuses `file`.
fn check_graph(sandbox: &Sandbox, file: &str, phrases: &[&str]) {
    for command in ["decompose -d 5", "separator -d 5", "distances -s 1", "measure -d 5 --trials 2"]
    {
        check(sandbox, &format!("{command} {file}"), phrases);
    }
    sandbox.run(&format!("info {file}")).expect(2, phrases);
    sandbox.run(&format!("verify {file} old.tsv")).expect(2, phrases);
}

#[test]
fn a_missing_file() {
    let sandbox = with_grid();
    check_graph(&sandbox, "absent.tsv", &["absent.tsv: ", "os error 2"]);
    sandbox.run("verify grid.tsv absent.tsv").expect(2, &["absent.tsv: ", "os error 2"]);
}

#[test]
fn a_bad_line() {
    let sandbox = Sandbox::new();
    for (line, cause) in [
        ("3", "two vertex ids"),
        ("3\t4\tfar", "not a number"),
        ("3\t4\t-1", "negative"),
        ("3\t4\tNaN", "is NaN"),
        ("3\t4\tinf", "infinite"),
        ("3\t\"tab\tinside\"\t1", "control character"),
    ] {
        sandbox.write("bad.tsv", format!("1\t2\t1\n2\t3\t1\n{line}\n4\t5\t1\n"));
        check_graph(&sandbox, "bad.tsv", &["bad.tsv:3: ", cause]);
    }
}

#[test]
fn an_empty_file() {
    let sandbox = Sandbox::new();
    sandbox.write("empty.tsv", "");
    check_graph(&sandbox, "empty.tsv", &["empty.tsv", "no vertices"]);
}

#[test]
fn a_truncated_gzip() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 30 30 --output whole.tsv.gz");
    let whole = fs::read(sandbox.path("whole.tsv.gz")).unwrap();
    for length in [whole.len() / 2, whole.len() - 1] {
        sandbox.write("cut.tsv.gz", &whole[..length]);
        check_graph(&sandbox, "cut.tsv.gz", &["cut.tsv.gz:", "cut short"]);
        let message = check(&sandbox, "decompose cut.tsv.gz -d 5", &[]).stderr;
        let line = message.split(':').find_map(|field| field.parse::<u32>().ok());
        assert!(line.is_some(), "{message}");
    }
}

#[test]
fn an_unknown_source() {
    check(&with_grid(), "distances grid.tsv --source 99", &["grid.tsv", "no vertex `99`"]);
}

#[test]
fn a_diameter_that_is_not_positive() {
    let sandbox = with_grid();
    for command in ["decompose", "separator", "measure --trials 2"] {
        for diameter in ["0", "-3", "NaN", "inf", "wide"] {
            let line = format!("{command} grid.tsv --diameter {diameter}");
            check(&sandbox, &line, &["--diameter", "positive"]);
        }
    }
}

#[test]
fn other_flags_out_of_range() {
    let sandbox = with_grid();
    for (command, flag, value) in [
        ("decompose", "--threads", "0"),
        ("decompose", "--capacity-factor", "0"),
        ("decompose", "--algorithm", "best"),
        ("separator", "--epsilon", "2"),
        ("measure", "--trials", "0"),
    ] {
        check(&sandbox, &format!("{command} grid.tsv -d 5 {flag} {value}"), &[flag]);
    }
}

#[test]
fn an_output_that_cannot_or_must_not_be_written() {
    let sandbox = with_grid();
    let graph = sandbox.read("grid.tsv");
    for (flags, phrase) in [
        ("--output absent/zones.tsv", "absent/zones.tsv"),
        ("--output zones.tsv --report absent/run.json", "absent/run.json"),
        ("--output ./grid.tsv", "overwrite the graph"),
        ("--output same --report same", "different places"),
    ] {
        sandbox.run(&format!("decompose grid.tsv -d 5 {flags}")).expect(2, &[phrase]);
        assert_eq!(sandbox.files(), ["grid.tsv"]);
        assert_eq!(sandbox.read("grid.tsv"), graph);
    }
}

#[test]
fn a_complete_result_replaces_the_old_file() {
    let sandbox = with_grid();
    sandbox.write("old.tsv", OLD.repeat(100));
    assert_eq!(sandbox.ok("decompose grid.tsv -d 5 --output old.tsv").stdout, "");
    assert_eq!(sandbox.read("old.tsv"), sandbox.ok("decompose grid.tsv -d 5").stdout);
    assert_eq!(sandbox.files(), ["grid.tsv", "old.tsv"]);
}

/// Another test's child may hold the reader for a moment, so the outputs overflow a pipe's buffer.
#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sandbox = Sandbox::new();
    sandbox.ok("generate grid 150 150 --output grid.tsv");
    for line in ["generate grid 150 150", "decompose grid.tsv -d 40 --engine direct"] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        assert_eq!(Run::of(sandbox.command(line).stdout(writer)).expect(0, &[]).stderr, "");
    }
}
