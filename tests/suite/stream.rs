//! `geocloud stream`.

use std::collections::{BTreeMap, BTreeSet};

use geocloud::Word;
use proptest::prelude::*;
use serde_json::Value;

use crate::support::{
    Sandbox, any_tag, area_of, assert_inside, assert_no_overlap, assert_weight_is_kept, cases,
    crossings, number, project_file, table,
};

const STREAM: &str = "stream t.csv --by band --time year --layout l.json";

/// The x of each heading, by its text.
fn headings(layout: &Value) -> BTreeMap<String, f64> {
    let notes = layout["annotations"].as_array().unwrap().iter();
    notes
        .filter_map(|note| Some((note["text"].as_str()?.to_owned(), number(&note["at"][0]))))
        .collect()
}

/// The year at an x, as a reader finds it from the labels of the axis.
fn year_at(layout: &Value, x: f64) -> f64 {
    let labels = headings(layout).into_iter().filter_map(|(text, x)| Some((text.parse().ok()?, x)));
    let labels: Vec<(f64, f64)> = labels.collect();
    let [(first, left), .., (last, right)] = labels[..] else { panic!("the axis has no labels") };
    first + (last - first) * (x - left) / (right - left)
}

fn thickness(layout: &Value, band: &str, x: f64) -> f64 {
    let turned = Vec::from_iter(area_of(layout, band)[0].iter().map(|&[x, y]| [y, x]));
    let ends = crossings(&[turned], x);
    (ends[0] - ends[1]).abs()
}

#[test]
fn baby_names_follow_one_another() {
    let sandbox = Sandbox::empty();
    sandbox.write("t.csv", std::fs::read(project_file("data/us-baby-names.csv")).unwrap());
    sandbox.run("stream t.csv --by sex --time year --layout l.json").succeeds();
    let (words, layout) = (sandbox.stored("l.json").words, sandbox.stored_json("l.json"));
    for (name, years) in [
        ("Mary", 1910.0..1966.0),
        ("Linda", 1947.0..1960.0),
        ("Jennifer", 1970.0..1985.0),
        ("Emma", 2003.0..2016.0),
    ] {
        let word = words.iter().find(|word| word.tag == name).unwrap();
        assert!(
            years.contains(&year_at(&layout, word.x)) && word.group.as_deref() == Some("Girls"),
            "{word:?}"
        );
    }
}

#[test]
fn a_band_is_as_thick_as_its_weight_and_time_runs_evenly() {
    let sandbox = Sandbox::empty();
    let rows = [
        ("oak", "North", 1990, 10),
        ("oak", "North", 2000, 40),
        ("ash", "North", 2020, 20),
        ("fig", "South", 2000, 10),
    ];
    sandbox.write_table("t.csv", "tag,band,year,weight", rows);
    sandbox.run(&format!("{STREAM} -o words.csv")).succeeds();
    let layout = sandbox.stored_json("l.json");
    let x = headings(&layout);
    assert!(((x["2020"] - x["2000"]) / (x["2000"] - x["1990"]) - 2.0).abs() < 0.001);
    assert!(x.contains_key("North") && x.contains_key("South"));
    let unit = thickness(&layout, "South", x["2000"]) / 10.0;
    for (_, band, year, weight) in rows {
        assert!(
            (thickness(&layout, band, x[&year.to_string()]) / unit - f64::from(weight)).abs()
                < 0.05
        );
    }
    let first = &table(&sandbox.text("words.csv"))[0];
    assert_eq!(
        ["tag", "group", "from", "to"].map(|column| &first[column]),
        ["oak", "North", "2000", "2000"]
    );
}

#[test]
fn light_values_share_a_band_and_groups_give_the_order() {
    let sandbox = Sandbox::empty();
    let rows = (1..=5)
        .flat_map(|band| [2001, 2002].map(|year| ("oak", format!("b{band}"), year, 5 + band)));
    sandbox.write_table("t.csv", "tag,band,year,weight", rows);
    let from_the_top = || {
        let mut words = sandbox.stored("l.json").words;
        words.sort_by(|a, b| a.y.total_cmp(&b.y));
        let mut groups = Vec::from_iter(words.into_iter().filter_map(|word| word.group));
        groups.dedup();
        groups
    };
    sandbox.run(&format!("{STREAM} --bands 3")).says(&["\"b1\"", "--bands"]);
    assert_eq!(
        BTreeSet::from_iter(from_the_top()),
        ["3 others", "b4", "b5"].map(String::from).into()
    );
    sandbox.run(&format!("{STREAM} --groups b2,b5,b1")).succeeds();
    assert_eq!(from_the_top(), ["b2", "b5", "b1"]);
}

#[test]
fn free_text_without_bands_gets_one_for_each_topic() {
    let topics = [["sail", "mast", "hull", "oar"], ["flour", "oven", "yeast", "crust"]];
    let post = |number: usize| {
        let words = topics[usize::from(number % 5 < number / 20)];
        (
            format!(
                "{}, {}, {}",
                words[number % 4],
                words[(number + 1) % 4],
                words[(number + 2) % 4]
            ),
            format!("2020-{:02}-15", 1 + number / 10),
        )
    };
    let sandbox = Sandbox::empty();
    sandbox.write_table("t.csv", "body,date", (0..120).map(post));
    sandbox.run("stream t.csv --text body --time date --bands 2 --layout l.json").succeeds();
    let words = sandbox.stored("l.json").words;
    let of_topic =
        |topic: [&str; 4]| Vec::from_iter(words.iter().filter(|word| topic.contains(&&*word.tag)));
    let [boats, bread] = topics.map(of_topic);
    let mean = |words: &[&Word]| words.iter().map(|word| word.x).sum::<f64>() / words.len() as f64;
    assert!(boats.len() + bread.len() == words.len() && mean(&boats) < mean(&bread));
    assert!(
        [&boats, &bread].iter().all(|words| words.iter().all(|word| word.group == words[0].group))
    );
    assert!(boats[0].group.as_ref().unwrap().split(", ").all(|word| topics[0].contains(&word)));
    assert!(headings(&sandbox.stored_json("l.json")).contains_key("2020-06"));
}

#[test]
fn rows_without_a_time_or_a_band_are_counted_and_one_time_is_refused() {
    let sandbox = Sandbox::empty();
    sandbox.write("t.csv", "tag,band,year\noak,a,2001\nash,a,2002\nelm,,2002\nyew,a,\n");
    sandbox.refuses("stream t.csv --by kind --time year", 1, &["kind", "--by"]);
    sandbox.refuses("stream t.csv --time year --filter year=2001", 1, &["one time", "--time"]);
    sandbox.refuses("stream t.csv --time year --bands 0", 2, &["--bands"]);
    sandbox.run(STREAM).says(&["--by (row 4)", "--time (row 5)"]);
    sandbox.run(&format!("{STREAM} -o a.svg -o a.pdf -o a.html --save-settings s.toml")).succeeds();
    let first = sandbox.read("a.svg");
    sandbox.run("stream --settings s.toml").succeeds();
    sandbox.run("draw l.json -o b.svg").succeeds();
    assert!(sandbox.read("a.svg") == first && sandbox.read("b.svg") == first);
}

proptest! {
    #![proptest_config(cases(6))]

    #[test]
    fn each_word_is_in_its_band_at_a_time_when_it_occurs(
        rows in prop::collection::vec((any_tag(), prop::sample::select(&["a", "b", "c"][..]), 1990..2010, 1..50), 60..200),
        options in prop::sample::select(&["", "--aspect 1:1 --directions diagonal"][..]),
    ) {
        let sandbox = Sandbox::empty();
        sandbox.write_table("t.csv", "tag,band,year,weight", &rows);
        sandbox.repeats(&format!("{STREAM} {options}"), &["l.json"]);
        let (layout, json) = (sandbox.stored("l.json"), sandbox.stored_json("l.json"));
        prop_assert!(layout.words.len() > 10);
        assert_no_overlap(&layout);
        assert_weight_is_kept(&layout, rows.iter().map(|row| (row.0, f64::from(row.3))));
        for word in &layout.words {
            let (band, year) = (word.group.as_deref().unwrap(), year_at(&json, word.x));
            assert_inside(word, &area_of(&json, band));
            prop_assert!(rows.iter().any(|row| (row.0, row.1) == (&word.tag, band) && (f64::from(row.2) - year).abs() < 0.501), "{word:?} in {year}");
            let scale = |word: &Word| word.font_size / word.weight.sqrt();
            prop_assert!(word.font_size < 14.5 || (scale(word) / scale(&layout.words[0]) - 1.0).abs() < 0.08);
        }
    }
}
