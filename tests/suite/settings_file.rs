//! `--settings` and `--save-settings`.

use geocloud::Layout;

use crate::support::Sandbox;

const VERSION_1: &str = include_str!("../fixtures/settings-v1.toml");

#[test]
fn version_1_opens_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("s.toml", VERSION_1).run("render --settings s.toml").succeeds();
    let mut flags = sandbox.command(
        "render points.csv --mask mask.png --method classic --spread 0.25 --no-wrap --fill \"a,b\",c \
         --seed 7 --palette navy,#c80000 --legend -o b.png -o b.svg --layout b.json",
    );
    assert!(flags.args(["--title", "Two sides"]).output().unwrap().status.success());
    for ending in ["png", "svg", "json"] {
        assert!(
            sandbox.read(&format!("a.{ending}")) == sandbox.read(&format!("b.{ending}")),
            "{ending}"
        );
    }
    sandbox.write("m.json", sandbox.run("score a.json --settings s.toml --json").succeeds().stdout);
    let table = sandbox.run("check m.json m.json --settings s.toml").succeeds().stdout;
    assert!(table.lines().any(|line| line.starts_with("words") && line.contains("any")), "{table}");
}

#[test]
fn flags_win_over_the_file_and_over_what_they_contradict() {
    let sandbox = Sandbox::new();
    let file = "map = 'France'\nlon = 'none'\nfill = true\nexclude = ['West']\nwidth = 600\neffort = 'fast'";
    sandbox.write("s.toml", file);
    let layout = sandbox.layout("--settings s.toml --x x --fill=false --exclude East");
    assert_eq!(layout.canvas.width, 600);
    assert!(layout.words.iter().all(|word| word.tag == "West" && !word.filler));
}

#[test]
fn saved_settings_repeat_the_run_and_spell_out_defaults() {
    let sandbox = Sandbox::new();
    let options =
        "--fill --keep \"x,y\",01067 --title 1.50 --seed 18446744073709551615 --json -o a.png";
    let first = sandbox.render(&format!("{options} --save-settings s.toml")).succeeds().stdout;
    let (picture, saved) = (sandbox.read("a.png"), sandbox.text("s.toml"));
    for line in ["version = 1", "spread = 0.5", "keep = [\"x,y\", \"01067\"]", "[render]"] {
        assert!(saved.lines().any(|own| own == line), "{line} in {saved}");
    }
    sandbox.write("a.png", "");
    assert_eq!(
        sandbox.run("render --settings s.toml --save-settings t.toml").succeeds().stdout,
        first
    );
    assert!(sandbox.read("a.png") == picture);
    assert_eq!(Layout::from_json(&sandbox.text("layout.json")).unwrap().title.unwrap(), "1.50");
    assert_eq!(sandbox.text("t.toml").replace(['"', ' '], ""), saved.replace(['"', ' '], ""));
    sandbox.refuses("render --settings s.toml --save-settings s.toml", 1, &["s.toml", "input"]);
}

#[test]
fn a_fault_names_the_file_the_row_and_the_fix() {
    let sandbox = Sandbox::new();
    for (line, words) in [
        ("sead = 3", &["\"sead\"", "\"seed\""][..]),
        ("seed = 'many'", &["--seed", "many"]),
        ("spread = 7", &["--spread", "0 to 1"]),
        ("where = 'a=b'", &["--where needs"]),
        ("width = 4000000000", &["--width"]),
        ("encoding = 'none'", &["--encoding"]),
        ("method = 'x'", &["refined"]),
        ("borders = 'yes'", &["true or false"]),
        ("seed = true", &["a number"]),
        ("tag = kind", &["name = \"value\""]),
        ("version = 2", &["upgrade"]),
        ("[rendr]", &["[render]"]),
        ("settings = 's.toml'", &["no option"]),
    ] {
        sandbox.write("s.toml", format!("mask = 'mask.png'\n{line}\n"));
        sandbox.refuses(
            "render points.csv --settings s.toml",
            1,
            &[&["s.toml, row 2"], words].concat(),
        );
    }
}
