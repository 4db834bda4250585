//! Words that are too light for the scale: where they stand, how they look, and where they are told apart.

use geocloud::{Color, DropReason, Layout, Word};
use serde_json::Value;

use crate::hierarchy::{edges, gap};
use crate::support::{Sandbox, number, patch, table, words_of};

const MAP: &str = "p.csv --map Germany --size-power 1 --max-size 40";

/// Five heavy towns in the west of Germany, and 60 villages in its east.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::empty();
    let town =
        |i: u32| (format!("Town{i}"), 8.5, 48.5 + f64::from(i), 90_000 - 10_000 * i, 2000 + i % 2);
    let village = |i: u32| {
        let (lon, lat) = (11.0 + 0.5 * f64::from(i % 5), 51.0 + 0.25 * f64::from(i / 5));
        (format!("Dorf{i}"), lon, lat, 1 + i % 7, 2000 + i % 2)
    };
    sandbox.write_table(
        "p.csv",
        "tag,lon,lat,weight,year",
        (0..5).map(town).chain((0..60).map(village)),
    );
    sandbox
}

fn render(sandbox: &Sandbox, options: &str) -> Layout {
    sandbox.run(&format!("render {MAP} --layout l.json {options}")).succeeds();
    sandbox.stored("l.json")
}

fn minor(layout: &Layout) -> Vec<&Word> {
    layout.words.iter().filter(|word| word.minor).collect()
}

/// As WCAG 2 defines it.
fn contrast(a: Color, b: Color) -> f64 {
    let luminance = |color: Color| {
        let [red, green, blue, _] = color.to_rgba().map(|value| match f64::from(value) / 255.0 {
            dark if dark <= 0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
    };
    (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
}

#[test]
fn they_have_the_smallest_size_stand_on_their_points_and_leave_no_data_blank() {
    let layout = render(&sandbox(), "");
    assert_eq!((minor(&layout).len(), layout.words.len()), (60, 65));
    for word in minor(&layout) {
        let [x, y] = word.cluster_center.unwrap();
        assert!(word.tag.starts_with("Dorf") && word.font_size == 9.0, "{word:?}");
        assert!(gap(edges(word), [x, y, x, y]) < 2.0 * word.font_size, "{word:?}");
    }
    assert_eq!(layout.notices(), []);
}

/// 3 to 1 is the least contrast that WCAG 2 accepts for any text.
#[test]
fn they_are_muted_but_readable_on_light_and_dark_land() {
    let sandbox = sandbox();
    for palette in ["equal", "dark"] {
        let layout = render(&sandbox, &format!("--palette {palette}"));
        let json = sandbox.stored_json("l.json");
        let color = |value: &Value| value.as_str().unwrap().parse::<Color>().unwrap();
        let land = color(&json["style"]["land"]);
        for (word, stored) in layout.words.iter().zip(json["words"].as_array().unwrap()).skip(5) {
            let full = color(&stored["full_color"]);
            assert!((3.0..contrast(full, land)).contains(&contrast(word.color, land)), "{word:?}");
        }
    }
}

#[test]
fn turning_them_off_changes_no_other_word() {
    let sandbox = sandbox();
    let (with, without) = (render(&sandbox, ""), render(&sandbox, "--no-minor"));
    let poses =
        |words: &[Word]| Vec::from_iter(words.iter().map(|word| (word.x, word.y, word.font_size)));
    assert_eq!(poses(&without.words), poses(&with.words[..5]));
    assert_eq!(without.dropped.len(), 60);
    assert!(without.dropped.iter().all(|part| part.reason == DropReason::TooSmall));
}

#[test]
fn every_output_tells_them_apart() {
    let sandbox = sandbox();
    render(&sandbox, "--legend people -o a.svg -o a.csv -o a.geojson -o a.html");
    assert!(sandbox.text("a.svg").contains("each stands for up to 7."));
    assert_eq!(
        table(&sandbox.text("a.csv")).iter().filter(|row| row["minor"] == "true").count(),
        60
    );
    let features = sandbox.stored_json("a.geojson")["features"].as_array().unwrap().clone();
    assert_eq!(
        features.iter().filter(|feature| feature["properties"]["minor"] == true).count(),
        60
    );
    assert_eq!(sandbox.text("a.html").matches("\"minor\":true").count(), 60);

    sandbox.run("draw l.json --palette navy -o b.csv").succeeds();
    let again = table(&sandbox.text("b.csv"));
    assert!(again.iter().all(|row| (row["color"] == "#000080") == (row["minor"] == "false")));
}

#[test]
fn the_size_error_leaves_them_out() {
    let sandbox = sandbox();
    let printed = sandbox.run(&format!("render {MAP} --layout l.json --json")).json();
    assert!(number(&printed["size_error"]) < 0.001, "{printed}");
    let scored = sandbox.run("score l.json p.csv --map Germany --json").json();
    assert_eq!(scored["size_error"], printed["size_error"]);
}

#[test]
fn an_edit_moves_them_aside_and_can_make_one_a_major_word() {
    let sandbox = sandbox();
    let village = words_of(&render(&sandbox, ""), "Dorf27")[0].clone();
    let edits = format!(
        "version = 2\n[[edit]]\ndo = 'move'\ntag = 'Town4'\nto = [{}, {}]\n\
         [[edit]]\ndo = 'resize'\ntag = 'Dorf59'\nby = 2",
        village.x, village.y
    );
    sandbox.write("e.toml", edits);
    let edited = render(&sandbox, "--edits e.toml");
    let (town, enlarged) = (words_of(&edited, "Town4")[0], words_of(&edited, "Dorf59")[0]);
    assert!((town.x - village.x).hypot(town.y - village.y) < town.font_size, "{town:?}");
    assert!(!enlarged.minor && enlarged.font_size == 18.0, "{enlarged:?}");
    crate::support::assert_no_overlap(&edited);
}

#[test]
fn each_frame_of_a_series_has_them() {
    let sandbox = sandbox();
    sandbox.run(&format!("series {MAP} --by year -o {{}}.svg --layout {{}}.json")).succeeds();
    assert_eq!(["2000.json", "2001.json"].map(|name| minor(&sandbox.stored(name)).len()), [30, 30]);
}

#[test]
fn filler_is_not_minor() {
    let sandbox = Sandbox::new();
    sandbox.write_rows(&[patch("West", [30.0, 80.0, 70.0, 120.0], 200.0)]);
    let layout = sandbox.layout("--fill");
    assert!(layout.words.iter().any(|word| word.filler));
    assert!(layout.words.iter().all(|word| !(word.filler && word.minor)));
}
