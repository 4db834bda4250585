//! `geocloud check`, and the shipped examples held against their baselines.

use serde_json::{Value, json};

use crate::support::{Outcome, Sandbox};

const VERSION_1: &str = include_str!("../fixtures/metrics-v1.json");

/// A sandbox with the fixture as `old.json`, and as `new.json` with one field changed.
fn changed(field: &str, value: Value) -> Sandbox {
    let mut metrics: Value = serde_json::from_str(VERSION_1).unwrap();
    metrics[field] = value;
    let sandbox = Sandbox::empty();
    sandbox.write("old.json", VERSION_1).write("new.json", metrics.to_string());
    sandbox
}

#[test]
fn a_repeated_run_passes_and_a_worse_one_exits_3() {
    let sandbox = Sandbox::new();
    for (name, options) in [("old", ""), ("same", ""), ("worse", "--max-size 20")] {
        let metrics = sandbox.render(&format!("--json {options}")).succeeds().stdout;
        sandbox.write(&format!("{name}.json"), metrics);
    }
    assert_eq!(
        sandbox.run("check old.json same.json").succeeds().stdout.matches("same").count(),
        9
    );
    let Outcome { code, stdout, stderr } = sandbox.run("check old.json worse.json");
    assert_eq!(code, 3);
    assert!(stdout.lines().any(|line| line.starts_with("symmetric_d") && line.ends_with("WORSE")));
    assert!(stderr.contains("symmetric_difference"), "{stderr}");
}

#[test]
fn a_metric_that_is_newer_than_the_baseline_is_listed_as_new() {
    let sandbox = changed("misplaced", json!(0.25));
    let table = sandbox.run("check old.json new.json").succeeds().stdout;
    assert!(
        table.lines().any(|line| line.starts_with("misplaced") && line.ends_with("new")),
        "{table}"
    );
    assert_eq!(table.matches("same").count(), 8);
    sandbox.refuses("check new.json old.json", 1, &["old.json", "misplaced"]);
}

#[test]
fn tolerances_are_absolute_or_relative_and_the_one_for_a_metric_wins() {
    let sandbox = changed("coverage_error_px", json!(21.0));
    for (options, code) in [
        ("", 3),
        ("-t 1", 0),
        ("-t 0.99", 3),
        ("-t 5%", 0),
        ("-t 4.9%", 3),
        ("-t coverage_error_px=1% -t 50%", 3),
        ("-t coverage_error_px=any -t 0", 0),
        ("-t coverage_error=9", 3),
        ("-t coverage=9", 2),
        ("-t nan", 2),
        ("--tolerance=-1", 2),
    ] {
        assert_eq!(
            sandbox.run(&format!("check old.json new.json {options}")).code,
            code,
            "{options}"
        );
    }
    sandbox.run("check new.json old.json").succeeds();
    assert_eq!(
        changed("unrepresented", json!(0.001)).run("check old.json new.json -t 900%").code,
        3
    );
}

#[test]
fn a_missing_metric_is_an_error_on_either_side() {
    for value in [Value::Null, json!("0.8")] {
        let sandbox = changed("uncovered", value);
        for files in ["old.json new.json", "new.json old.json", "new.json new.json"] {
            sandbox.refuses(&format!("check {files} -t any"), 1, &["new.json", "uncovered"]);
        }
    }
    let sandbox = changed("format", json!("geocloud-metrics/2"));
    sandbox.refuses("check old.json new.json", 1, &["upgrade"]);
    for text in ["", "{}", "[]", "coverage_error 0.1"] {
        sandbox.write("new.json", text).refuses(
            "check new.json new.json",
            1,
            &["new.json", "--json"],
        );
    }
}

#[test]
fn a_baseline_that_powershell_saved_opens() {
    let utf16: Vec<u8> =
        format!("\u{feff}{VERSION_1}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sandbox = changed("words", json!(100));
    let table = sandbox.write("old.json", utf16).run("check old.json new.json").succeeds().stdout;
    assert_eq!(table.matches("same").count(), 8);
}

#[cfg(unix)]
#[test]
fn the_batch_script_holds_the_shipped_examples_against_their_baselines() {
    let sandbox = Sandbox::new();
    let batch = |settings: &str| {
        let out = sandbox.path("out");
        let mut shell = crate::support::shell(&format!("examples/batch.sh \"$0\" {settings}"));
        Outcome::of(shell.arg(out).current_dir(crate::support::project_file("")), b"")
    };
    let tables = batch("examples/maps/*.toml").succeeds().stdout;
    assert_eq!(tables.matches("symmetric_difference").count(), 3, "{tables}");
    assert!(sandbox.read("out/germany.pdf").starts_with(b"%PDF"));

    let settings = "points = 'data/points.csv'\nmask = 'data/shandong.png'\nmethod = 'classic'";
    sandbox
        .write("worse.toml", settings)
        .write("worse.baseline.json", sandbox.read("out/shandong.json"));
    assert_eq!(batch("\"$0\"/../worse.toml").code, 3);
}

#[test]
fn version_1_of_the_other_layouts_metrics_opens_whole() {
    let (sandbox, stored) = (Sandbox::empty(), include_str!("../fixtures/metrics-v1-others.json"));
    let table = sandbox.write("a.json", stored).run("check a.json a.json").succeeds().stdout;
    assert_eq!(table.matches("same").count(), 13);
}
