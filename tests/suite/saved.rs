//! `geocloud draw` and `geocloud score`, which start from a saved layout.

use crate::support::{Sandbox, project_file};

const TOWNS: &str =
    "name,lon,lat\nBrest,-4.0,48.3\nLyon,4.8,45.8\nParis,2.3,48.9\nParis,2.4,48.8\n";

#[test]
fn draw_repeats_every_format_that_needs_no_points() {
    let sandbox = Sandbox::empty();
    let named = |stem| ["png", "svg", "pdf", "geojson"].map(|ending| format!("{stem}.{ending}"));
    let [first, second] = ["a", "b"].map(|stem| named(stem).join(" -o "));
    let options = "--map France --effort fast --fill --title T --credit C --legend --width 500";
    sandbox
        .write("t.csv", TOWNS)
        .run(&format!("render t.csv {options} --layout l.json -o {first}"))
        .succeeds();
    let stderr = sandbox.run(&format!("draw l.json -o {second}")).succeeds().stderr;
    assert!(!stderr.contains("warning"), "{stderr}");
    for (a, b) in named("a").iter().zip(named("b")) {
        assert!(sandbox.read(a) == sandbox.read(&b), "{b}");
    }
}

#[test]
fn draw_changes_size_captions_and_colours_and_keeps_what_is_not_given() {
    let sandbox = Sandbox::new();
    sandbox.render("--palette #aa0000 --title T --legend").succeeds();
    let drawn = |options: &str| {
        sandbox.run(&format!("draw layout.json -o a.svg {options}")).succeeds();
        sandbox.text("a.svg")
    };
    assert!(drawn("--width 900 --title= --legend none").contains("width=\"900\" height=\"600\""));
    let ivory = drawn("--background ivory");
    assert!(ivory.contains("#fffff0") && ivory.contains("#aa0000") && ivory.contains(">T</text>"));
    let dark = drawn("--palette dark");
    assert!(dark.contains("#14171c") && !dark.contains("#aa0000"));
    assert!(!drawn("--background black").contains("#aa0000"));
}

#[test]
fn draw_asks_for_the_font_that_the_words_were_set_in() {
    let sandbox = Sandbox::new();
    sandbox
        .write("f.ttf", std::fs::read(project_file("data/fonts/DroidSansFallback.ttf")).unwrap());
    sandbox.render("--font f.ttf").succeeds();
    sandbox.refuses("draw layout.json", 1, &["layout.json", "Droid Sans Fallback", "--font"]);
    sandbox.run("draw layout.json --font f.ttf").says(&["layout-cloud.png"]);
    let other = sandbox.text("layout.json").replace("\"text\":\"West", "\"text\":\"Wester");
    sandbox
        .write("layout.json", other)
        .run("draw layout.json --font f.ttf")
        .says(&["glyphs", "\"West\""]);
}

#[test]
fn a_damaged_layout_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.render("").succeeds();
    let sound = sandbox.text("layout.json");
    for (from, to, words) in [
        ("\"font_size\":", "\"font_size\":-", "word 1"),
        ("\"width\":300", "\"width\":0", "canvas"),
        ("\"power\":1.0", "\"power\":-1.0", "scale"),
        ("\"x\":", "\"z\":", "`x`"),
    ] {
        sandbox.write("bad.json", sound.replace(from, to));
        sandbox.refuses("draw bad.json", 1, &["bad.json", words, "--layout"]);
    }
}

#[test]
fn score_gives_the_metrics_of_render_at_any_width_and_budget() {
    let sandbox = Sandbox::new();
    let rendered = sandbox.render("--json").json();
    assert_eq!(sandbox.run("score layout.json points.csv --mask mask.png --json").json(), rendered);

    // A large budget makes the map larger, which the layout must remember.
    let options = "--map France --effort fast --max-words 1500 --width 2500 --layout l.json --json";
    let rendered = sandbox.write("t.csv", TOWNS).run(&format!("render t.csv {options}")).json();
    let scored = sandbox.run("score l.json t.csv --map France --json").json();
    for name in ["coverage_error_px", "symmetric_difference", "size_error", "center_error_px"] {
        assert!(
            (scored[name].as_f64().unwrap() - rendered[name].as_f64().unwrap()).abs() < 2e-3,
            "{name}"
        );
    }
    sandbox.refuses("score l.json t.csv --map Italy", 1, &["l.json", "--map"]);
    sandbox.refuses("score l.json points.csv --mask mask.png", 1, &["canvas", "300 × 200"]);
}

#[test]
fn score_names_words_that_the_points_lack() {
    let sandbox = Sandbox::new();
    sandbox.render("").succeeds();
    sandbox.write("other.csv", "tag,x,y\nWest,90,100\nNorth,150,50\n");
    let scored =
        sandbox.run("score layout.json other.csv --mask mask.png --json").says(&["\"East\""]);
    assert_eq!(scored.json()["unrepresented"], 0.5);
}
