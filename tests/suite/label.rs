//! `geocloud label`.

use proptest::prelude::*;
use serde_json::Value;

use crate::support::{Sandbox, any_tag, assert_no_overlap, cases, number};

const LABEL: &str = "label places.csv --mask land.png --layout labels.json --json";

type Xy = [f64; 2];

fn sandbox(rows: &[(String, f64, f64)]) -> Sandbox {
    let sandbox = Sandbox::empty();
    image::GrayImage::new(900, 600).save(sandbox.path("land.png")).unwrap();
    sandbox.write_table("places.csv", "name,x,y", rows);
    sandbox
}

/// Each leader's marker, corner and the far end of its shelf.
fn leaders(layout: &Value) -> Vec<[Xy; 3]> {
    let lines =
        layout["annotations"].as_array().unwrap().iter().filter(|note| note["kind"] == "line");
    lines.map(|line| serde_json::from_value(line["points"].clone()).unwrap()).collect()
}

fn cross([a, b, _]: [Xy; 3], [c, d, _]: [Xy; 3]) -> bool {
    let side = |from: Xy, to: Xy, at: Xy| {
        (to[0] - from[0]) * (at[1] - from[1]) - (to[1] - from[1]) * (at[0] - from[0])
    };
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

#[test]
fn a_leader_runs_from_its_marker_to_a_lower_corner() {
    let sandbox = sandbox(&[("Lonely".into(), 890.0, 300.0)]);
    sandbox.run(LABEL).succeeds();
    let word = &sandbox.stored("labels.json").words[0];
    let [marker, corner, end] = leaders(&sandbox.stored_json("labels.json"))[0];
    assert_eq!((marker, corner[1]), ([890.0, 300.0], end[1]));
    assert!(corner[1] > word.y + word.height / 2.0 && corner[0].midpoint(end[0]) - word.x < 0.01);
    assert!(word.x + word.width / 2.0 < 900.0, "{word:?}");
}

#[test]
fn a_penalty_of_0_allows_its_fault() {
    let rows: Vec<_> = (0..12).map(|index| (format!("Name {index}"), 450.0, 300.0)).collect();
    let sandbox = sandbox(&rows);
    let (strict, lax) = (
        sandbox.run(LABEL).json(),
        sandbox.run(&format!("{LABEL} --loss overlap=0 --loss cut=0")).json(),
    );
    assert!(strict["overlaps"] == 0 && strict["words"] == 12 && number(&lax["overlaps"]) > 0.0);
    assert!(number(&lax["leader_length_px"]) < number(&strict["leader_length_px"]));
    assert!(sandbox.run(&format!("{LABEL} --loss tidy=1")).stderr.contains("overlap, crossing"));
}

#[test]
fn documents_stand_near_those_with_the_same_words() {
    let sandbox = Sandbox::empty();
    let texts = [
        ("Ships", "sail mast hull sail"),
        ("Boats", "sail hull oar"),
        ("Cakes", "flour sugar oven"),
        ("Bread", "flour oven yeast"),
    ];
    sandbox.write_table("texts.csv", "title,abstract", texts);
    sandbox.run("label texts.csv --text abstract --by title --layout labels.json").succeeds();
    let words = sandbox.stored("labels.json").words;
    let at =
        |title: &str| words.iter().find(|word| word.tag == title).unwrap().cluster_center.unwrap();
    let distance = |a, b| (at(a)[0] - at(b)[0]).hypot(at(a)[1] - at(b)[1]);
    assert!(
        distance("Ships", "Boats").max(distance("Cakes", "Bread")) < distance("Boats", "Bread")
    );
    sandbox.refuses("label texts.csv --text abstract", 1, &["texts.csv", "--by"]);
}

proptest! {
    #![proptest_config(cases(8))]

    #[test]
    fn forty_eight_labels_with_some_on_one_spot_neither_overlap_nor_cross(
        places in prop::collection::vec((any_tag(), 100.0..800.0, 50.0..550.0), 48),
        piled in 2..9usize,
    ) {
        let row = |(index, &(tag, ..)): (usize, &(&str, f64, f64))| {
            let (_, x, y) = places[if index < 3 * piled { index % 3 } else { index }];
            (format!("{tag} {index}"), x, y)
        };
        let sandbox = sandbox(&places.iter().enumerate().map(row).collect::<Vec<_>>());
        let metrics = sandbox.repeats(LABEL, &["labels.json"]).json();
        prop_assert_eq!([&metrics["words"], &metrics["overlaps"], &metrics["crossings"]], [48, 0, 0]);
        assert_no_overlap(&sandbox.stored("labels.json"));
        let leaders = leaders(&sandbox.stored_json("labels.json"));
        prop_assert_eq!(leaders.len(), 48);
        prop_assert!(leaders.iter().all(|&one| leaders.iter().all(|&other| !cross(one, other))));
    }
}
