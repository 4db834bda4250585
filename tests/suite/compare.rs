//! `geocloud compare`.

use std::collections::BTreeSet;

use proptest::prelude::*;
use serde_json::Value;

use crate::support::{Sandbox, assert_no_overlap, assert_weight_is_kept, cases, number, patch};

const COMPARE: &str = "compare groups.csv --by group --layout pie.json --json";

/// The word's distance from the centre, and its angle in degrees clockwise from the left.
fn polar(word: &Value) -> (f64, f64) {
    let (x, y) = (number(&word["x"]) - 500.0, number(&word["y"]) - 500.0);
    (x.hypot(y), y.atan2(x).to_degrees() + 180.0)
}

#[test]
fn similar_groups_are_neighbours_and_a_sector_suits_its_words() {
    let sandbox = Sandbox::empty();
    let rows = [("A", "oak ash elm", 1), ("B", "fir yew", 1), ("C", "oak ash fir", 4)];
    let rows = rows
        .iter()
        .flat_map(|&(group, tags, weight)| tags.split(' ').map(move |tag| (tag, weight, group)));
    sandbox.write_table("groups.csv", "tag,weight,group", rows);
    let metrics = sandbox.run(COMPARE).json();
    let sectors = metrics["sectors"].as_array().unwrap();
    assert_eq!(sectors.iter().map(|sector| &sector["group"]).collect::<Vec<_>>(), ["A", "C", "B"]);
    let span = |index: usize| number(&sectors[index]["end"]) - number(&sectors[index]["start"]);
    assert!(span(1) > 3.0 * span(0) && span(0) > span(2), "{sectors:?}");

    let layout = sandbox.stored_json("pie.json");
    let notes = |kind: &'static str| {
        layout["annotations"].as_array().unwrap().iter().filter(move |note| note["kind"] == kind)
    };
    assert_eq!(notes("area").count(), 3);
    for sector in sectors {
        let name = notes("heading").find(|note| note["text"] == sector["group"]).unwrap();
        let (_, angle) = polar(&serde_json::json!({"x": name["at"][0], "y": name["at"][1]}));
        assert!((angle - number(&sector["start"]).midpoint(number(&sector["end"]))).abs() < 0.01);
        for word in layout["words"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|word| word["group"] == sector["group"])
        {
            let is_unique = word["tag"] == "elm" || word["tag"] == "yew";
            let colors: &[&str] = if is_unique {
                &[name["color"].as_str().unwrap()]
            } else {
                &["#22252a", "#696b6e"]
            };
            assert!(colors.contains(&word["color"].as_str().unwrap()), "{word}");
        }
    }
}

#[test]
fn keywords_gather_the_words_around_them() {
    let sandbox = Sandbox::empty();
    sandbox.write("tale.txt", "Soft cats sleep. One two three four. Loud dog sleeps; sleep, dog!");
    sandbox.refuses("compare tale.txt --keywords bird,dog", 1, &["tale.txt", "bird"]);
    sandbox
        .run("compare tale.txt --keywords cats,DOG --window 1 --stop-words none --layout pie.json")
        .succeeds();
    let words = sandbox.stored("pie.json").words.into_iter();
    let words: BTreeSet<String> =
        words.map(|word| format!("{} {} {}", word.group.unwrap(), word.tag, word.weight)).collect();
    assert_eq!(Vec::from_iter(words), ["cats Soft 1", "cats sleep 1", "dog Loud 1", "dog sleep 2"]);
}

#[test]
fn regions_come_from_a_map_and_one_group_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write_rows(&[
        patch("Both", [30.0, 50.0, 270.0, 150.0], 10.0),
        patch("Own", [30.0, 50.0, 90.0, 150.0], 5.0),
    ]);
    sandbox.write(
        "regions.csv",
        "name,min_x,max_x,min_y,max_y\nLeft,0,150,0,200\nRight,150,300,0,200\n",
    );
    let compare = "compare points.csv --by region --mask mask.png --regions regions.csv --json";
    let metrics = sandbox.run(compare).json();
    assert_eq!([&metrics["shared_words"], &metrics["unique_words"]], [2, 1]);
    sandbox.refuses(&format!("{compare} --groups left"), 1, &["1 group", "2 to 12"]);
    sandbox.refuses(&format!("{compare} -o pie.geojson"), 1, &["GeoJSON"]);
}

proptest! {
    #![proptest_config(cases(10))]

    #[test]
    fn every_tag_is_in_its_sector_and_shared_ones_are_nearer_the_centre(
        rows in prop::collection::vec((0..70u8, 1..60u8, 0..6u8), 0..120),
    ) {
        let rows = [rows, vec![(0, 9, 0), (0, 5, 1), (99, 1, 1)]].concat();
        let rows: Vec<_> = rows.iter().map(|&(tag, weight, group)| (format!("tag{tag}"), f64::from(weight), format!("G{group}"))).collect();
        let sandbox = Sandbox::empty();
        sandbox.write_table("groups.csv", "tag,weight,group", &rows);
        let metrics = sandbox.repeats(&format!("{COMPARE} -o pie.svg"), &["pie.svg"]).json();
        assert_no_overlap(&sandbox.stored("pie.json"));
        assert_weight_is_kept(&sandbox.stored("pie.json"), rows.iter().map(|row| (row.0.as_str(), row.1)));
        let mut distances = [Vec::new(), Vec::new()];
        for word in sandbox.stored_json("pie.json")["words"].as_array().unwrap() {
            let sector = metrics["sectors"].as_array().unwrap().iter().find(|sector| sector["group"] == word["group"]).unwrap();
            let (distance, angle) = polar(word);
            prop_assert!((number(&sector["start"])..number(&sector["end"])).contains(&angle) && word["angle"] == 0.0);
            let of_tag: f64 = rows.iter().filter(|row| word["tag"] == row.0).map(|row| row.1).sum();
            let is_shared = number(&word["weight"]) < 0.9 * of_tag;
            distances[usize::from(is_shared)].push(distance);
        }
        let [unique, shared] = distances.map(|all| all.iter().sum::<f64>() / all.len() as f64);
        prop_assert!(shared < unique && (shared - number(&metrics["shared_distance_px"])).abs() < 1e-6);
    }
}
