//! `geocloud series`, and trend lines.

use std::collections::HashMap;

use image::GenericImageView;
use proptest::prelude::*;
use serde_json::json;

use crate::position::assert_in_place;
use crate::support::{
    Sandbox, any_tag, assert_no_overlap, assert_weight_is_kept, cases, number, patch, words_of,
};

const SERIES: &str = "series dated.csv --mask mask.png --by when --layout {}.json";

/// "Still" grows in the west. "Mover" is in the north for two years, and then in the south-east.
fn dated() -> Sandbox {
    let sandbox = Sandbox::new();
    let year = |year: u32| {
        let wobble = f64::from(year % 2) * 6.0;
        let still = patch(
            "Still",
            [40.0 + wobble, 70.0, 110.0 + wobble, 130.0],
            10.0 * f64::from(year - 2000),
        );
        let mover =
            if year < 2003 { [130.0, 25.0, 170.0, 45.0] } else { [200.0, 120.0, 240.0, 140.0] };
        let rows = [still, patch("Mover", mover, 10.0)].concat().into_iter();
        rows.map(move |(tag, x, y, weight)| (tag, x, y, weight, format!("{year}-06-15")))
    };
    sandbox.write_table("dated.csv", "tag,x,y,weight,when", (2001..=2004).flat_map(year));
    sandbox
}

#[test]
fn a_word_stays_in_place_unless_its_points_move() {
    let sandbox = dated();
    let metrics = sandbox.run(&format!("{SERIES} -k 1 --json")).says(&["--per \"year\""]).json();
    let frames =
        ["2001", "2002", "2003", "2004"].map(|year| sandbox.stored(&format!("{year}.json")));
    let places =
        |tag| frames.each_ref().map(|frame| words_of(frame, tag)[0]).map(|word| (word.x, word.y));
    let (still, mover) = (places("Still"), places("Mover"));
    assert!(still.iter().all(|place| *place == still[0]));
    assert!(
        mover[0] == mover[1] && mover[2] == mover[3] && mover[2].1 > mover[1].1 + 50.0,
        "{mover:?}"
    );
    let growth =
        words_of(&frames[3], "Still")[0].font_size / words_of(&frames[0], "Still")[0].font_size;
    assert!((growth - 2.0).abs() < 0.01, "{growth}");
    // One move of weight 10, among 20 + 30 + 40 that stand still and 10 + 10 + 10.
    let moved = (mover[2].0 - mover[1].0).hypot(mover[2].1 - mover[1].1);
    assert!((number(&metrics["movement_px"]) - moved / 12.0).abs() < 1e-9);
}

#[test]
fn a_word_is_held_still_only_within_the_limit() {
    let sandbox = Sandbox::new();
    let run = |places: [(u32, u32); 4], options: &str| {
        let rows = (2001..).zip(places).map(|(year, (x, y))| ("Elm", x, y, year));
        sandbox.write_table("dated.csv", "tag,x,y,when", rows);
        let metrics = sandbox.run(&format!("{SERIES} --max-size 20 --json {options}")).json();
        assert_eq!(metrics["misplaced"], 0.0);
        number(&metrics["movement_px"])
    };
    let near = [(150, 100), (153, 100), (150, 103), (148, 98)];
    assert_eq!(run(near, ""), 0.0);
    assert!(run(near, "--steadiness 0") > 2.0);
    assert!(run([(80, 70), (220, 120), (110, 130), (200, 60)], "--steadiness 100") > 100.0);
}

#[test]
fn free_directions_follow_the_points() {
    let sandbox = Sandbox::new();
    let rows = (0..60).map(|i| ("Ridge", 120 + i, 130 - i, 2001 + i % 2));
    sandbox.write_table("dated.csv", "tag,x,y,when", rows);
    sandbox.run(&format!("{SERIES} -k 1 --directions free")).succeeds();
    assert_eq!(sandbox.stored("2001.json").words[0].angle, 45.0);
}

#[test]
fn it_writes_frames_a_sheet_and_an_animation() {
    let sandbox = dated();
    let names = ["frame-2001.png", "frame-2004.png", "sheet.png", "animation.gif"]
        .map(|name| format!("dated-series/{name}"));
    sandbox.repeats(
        "series dated.csv --mask mask.png --by when --legend",
        &names.each_ref().map(String::as_str),
    );
    let (width, height) = image::open(sandbox.path(&names[0])).unwrap().dimensions();
    let bytes = sandbox.read(&names[3]);
    let mut gif = gif::Decoder::new(&bytes[..]).unwrap();
    assert_eq!((u32::from(gif.width()), u32::from(gif.height()) >= height), (width, true));
    let delays: Vec<u16> =
        std::iter::from_fn(|| Some(gif.read_next_frame().unwrap()?.delay)).collect();
    assert_eq!(delays.iter().filter(|&&delay| delay >= 80).count(), 4);
    assert!(delays.len() > 4);
}

#[test]
fn predominance_keeps_a_word_while_its_tag_leads() {
    let metrics = dated()
        .run(&format!("{SERIES} --method predominance --groups 2001,2002 --only Mover --json"))
        .json();
    assert_eq!((&metrics["frames"], &metrics["movement_px"]), (&json!(2), &json!(0.0)));
    assert!(number(&metrics["agreement"]) > 0.999);
}

#[test]
fn bad_dates_and_names_are_refused() {
    let sandbox = dated();
    sandbox.refuses(&format!("{SERIES} -o all.csv"), 2, &["all.csv", "{}"]);
    sandbox.refuses(&format!("{SERIES} --groups 1999"), 1, &["1999", "2001"]);
    sandbox.refuses("series dated.csv --mask mask.png --by day", 1, &["day", "--by"]);
    sandbox.write(
        "dated.csv",
        "tag,x,y,when\nOak,150,100,01/02/2020\nAsh,150,90,\nElm,140,100,02/01/2020\n",
    );
    sandbox.refuses(SERIES, 1, &["dated.csv, row 2", "--date-order"]);
    sandbox
        .run(&format!("{SERIES} --date-order dmy --per month"))
        .says(&["without a value for --by (row 3)"]);
    assert_eq!(sandbox.stored("2020-02.json").words[0].tag, "Oak");
}

#[test]
fn a_trend_line_has_each_periods_weight_and_room_of_its_own() {
    let sandbox = dated();
    sandbox
        .run("render dated.csv --mask mask.png --trend when -k 1 --fill --layout l.json -o l.svg")
        .succeeds();
    let words = &sandbox.stored_json("l.json")["words"];
    let trend: Vec<f64> =
        words[0]["trend"].as_array().unwrap().iter().map(|weight| number(weight).round()).collect();
    assert_eq!(trend, [10.0, 20.0, 30.0, 40.0]);
    assert!(sandbox.text("l.svg").contains("id=\"trends\""));
    assert_no_overlap(&sandbox.stored("l.json"));
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn frames_share_a_scale_and_colours_and_keep_all_weight(
        rows in prop::collection::vec((any_tag(), 0.0..300.0, 0.0..200.0, 0.5..20.0, 0..3u8), 0..100),
        options in prop::sample::select(vec!["", "--steadiness 0", "--max-words 4", "--exclude jay", "--method predominance"]),
    ) {
        let rows = [rows, (0..3).map(|frame| ("Oak", 150.0, 100.0, 30.0, frame)).collect()].concat();
        let sandbox = Sandbox::new();
        sandbox.write_table("dated.csv", "tag,x,y,weight,when", &rows);
        sandbox.repeats(&format!("{SERIES} -o sheet.svg {options}"), &["sheet.svg"]);
        let (mut colors, mut factors) = (HashMap::new(), Vec::new());
        for frame in 0..3 {
            let layout = sandbox.stored(&format!("{frame}.json"));
            assert_no_overlap(&layout);
            assert_weight_is_kept(&layout, rows.iter().filter(|row| row.4 == frame).map(|row| (row.0, row.3)));
            if !options.contains("predominance") {
                let own = rows.iter().filter(|row| row.4 == frame);
                assert_in_place(&layout, &own.map(|row| (row.0.into(), row.1, row.2, row.3)).collect::<Vec<_>>());
            }
            for word in layout.words {
                prop_assert_eq!(*colors.entry((word.tag, word.minor)).or_insert(word.color), word.color);
                let is_scaled = word.font_size > 6.0 && !options.contains("predominance");
                factors.extend(is_scaled.then(|| word.font_size / word.weight.sqrt()));
            }
        }
        prop_assert!(factors.iter().all(|factor| (factor / factors[0] - 1.0).abs() < 0.001), "{factors:?}");
    }
}
