//! `geocloud sweep`.

use crate::support::{Outcome, Sandbox, table};

const SWEEP: &str = "sweep points.csv --mask mask.png --effort fast -o out";

#[test]
fn each_row_and_picture_equals_the_single_render() {
    let sandbox = Sandbox::new();
    let grid = "--vary method=classic,refined --vary fill=false,true --vary seed=1..2 --each png";
    let printed = sandbox.run(&format!("{SWEEP} --seed 9 --width 450 {grid}")).succeeds().stdout;
    assert_eq!(printed, sandbox.text("out/runs.csv"));
    let rows = table(&printed);
    assert_eq!(rows.len(), 8);
    for row in rows {
        let (method, seed) = (&row["method"], &row["seed"]);
        let fill = if row["fill"] == "true" { "--fill" } else { "" };
        let options =
            format!("--method {method} --seed {seed} {fill} --width 450 --json -o one.png");
        let metrics = sandbox.render(&options).json();
        for (name, value) in
            metrics.as_object().unwrap().iter().filter(|(_, value)| value.is_number())
        {
            assert_eq!(row[name], value.to_string(), "{name}");
        }
        assert!(sandbox.read("one.png") == sandbox.read(&format!("out/run-{}.png", row["run"])));
    }
    for picture in ["out/sheet.png", "out/plot.png"] {
        let picture = image::open(sandbox.path(picture)).unwrap().into_rgb8();
        assert!(picture.pixels().filter(|pixel| pixel[0].abs_diff(pixel[1]) > 60).count() > 100);
    }
}

#[test]
fn a_failed_run_is_a_row_with_its_error() {
    let sandbox = Sandbox::new();
    let grid = "--vary spread=0.5,7,=1+1 --vary tag=tag,none";
    let rows = table(&sandbox.run(&format!("{SWEEP} {grid}")).says(&["5 runs failed"]).stdout);
    assert_eq!((rows[0]["error"].as_str(), rows[0]["unrepresented"].as_str()), ("", "0.0"));
    for (run, words) in [(1, "no column \"none\""), (2, "from 0 to 1"), (4, "invalid value")] {
        assert!(
            rows[run]["error"].contains(words) && rows[run]["words"].is_empty(),
            "{:?}",
            rows[run]
        );
    }
    assert_eq!(rows[4]["spread"], "'=1+1");
}

#[test]
fn standard_input_serves_every_run_even_when_read_in_several_ways() {
    let sandbox = Sandbox::new();
    for vary in ["seed=1,2", "tag=a,b"] {
        let mut sweep = sandbox
            .command(&format!("sweep - --mask mask.png --effort fast --tag a --vary {vary}"));
        let rows = table(
            &Outcome::of(&mut sweep, b"a,b,x,y\np,q,90,100\np,r,210,100\n").succeeds().stdout,
        );
        assert_eq!(rows.iter().filter(|row| row["error"].is_empty()).count(), 2);
    }
    assert!(sandbox.files().contains("stdin-sweep"));
}

#[test]
fn a_sweep_that_cannot_run_leaves_nothing() {
    let sandbox = Sandbox::new();
    sandbox.refuses(&format!("{SWEEP} --vary sed=1"), 2, &["\"sed\"", "\"seed\""]);
    sandbox.refuses(&format!("{SWEEP} --vary seed=1 --vary seed=2"), 2, &["twice"]);
    sandbox.refuses(&format!("{SWEEP} --vary seed=1..999 --vary max-words=1..999"), 2, &["runs"]);
    sandbox.refuses(&format!("{SWEEP} --vary seed=1,2 --tag none"), 1, &["every run", "\"none\""]);
    sandbox.write("runs.csv", sandbox.read("points.csv"));
    sandbox.refuses("sweep runs.csv --mask mask.png --vary seed=1 -o .", 1, &["input"]);
}
