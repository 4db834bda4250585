//! Gaps, directions, wrapping, filler and colour.

use std::collections::{BTreeSet, HashMap};

use geocloud::{Directions, Layout, Map, Method, Word};

use crate::support::{Sandbox, all_land, arrange, ink, number, patch, picture, settings};

fn example(options: &str) -> Layout {
    let sandbox = Sandbox::empty();
    sandbox.run("generate -n 3000").succeeds();
    sandbox
        .run(&format!(
            "render points.csv --mask shandong.png --effort fast --layout l.json {options}"
        ))
        .succeeds();
    Layout::from_json(&sandbox.text("l.json")).unwrap()
}

fn pairs(layout: &Layout) -> impl Iterator<Item = (&Word, &Word)> {
    layout
        .words
        .iter()
        .enumerate()
        .flat_map(|(index, a)| layout.words[..index].iter().map(move |b| (a, b)))
}

/// The gaps between two horizontal words' boxes, in x and in y; negative where they share a range.
fn gaps(a: &Word, b: &Word) -> (f64, f64) {
    ((a.x - b.x).abs() - (a.width + b.width) / 2.0, (a.y - b.y).abs() - (a.height + b.height) / 2.0)
}

#[test]
fn ink_on_one_row_is_more_than_a_space_apart() {
    let layout = example("--directions horizontal --max-words 80");
    let mut rows: HashMap<i64, Vec<(i64, usize)>> = HashMap::new();
    for (index, word) in layout.words.iter().enumerate() {
        ink(word).into_iter().for_each(|(x, y)| rows.entry(y).or_default().push((x, index)));
    }
    for row in rows.values_mut() {
        row.sort_unstable();
        for pair in row.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
            let [a, b] = [pair[0].1, pair[1].1].map(|index| layout.words[index].font_size);
            // A difference in size parts two words too, so those may be closer.
            let ems = if a.max(b) < 1.4 * a.min(b) { 0.4 } else { 0.25 };
            // Antialiasing spreads each word into a pixel of the gap.
            assert!((pair[1].0 - pair[0].0 + 1) as f64 > 0.95 * ems * a.min(b), "{pair:?}");
        }
    }
}

#[test]
fn words_nest_but_twins_keep_apart_and_touching_tags_differ_in_colour() {
    let layout = example("--directions horizontal");
    let touches = |(a, b): &(&Word, &Word)| {
        gaps(a, b).0.max(gaps(a, b).1) < a.font_size.min(b.font_size) / 4.0
    };
    let touching: Vec<_> = pairs(&layout).filter(touches).collect();
    assert!(touching.iter().any(|(a, b)| gaps(a, b).0.max(gaps(a, b).1) < -1.0));
    assert!(touching.iter().filter(|(a, b)| a.tag == b.tag).count() * 50 < touching.len());
    assert!(
        touching.iter().filter(|(a, b)| a.tag != b.tag && a.color == b.color).count() * 40
            < touching.len()
    );
}

#[test]
fn each_choice_of_directions_follows_a_slanted_cluster_as_far_as_it_may() {
    // A line that rises at 40°, among other words that leave it no reason to fill the map.
    let line = (0..100).map(|i| {
        ("Ridge".to_owned(), 100.0 + 2.0 * f64::from(i), 284.0 - 1.678 * f64::from(i), 1.0)
    });
    let rows = [line.collect(), patch("Bog", [20.0, 20.0, 80.0, 80.0], 100.0)];
    for (directions, angle) in
        [(Directions::Horizontal, 0.0), (Directions::Diagonal, 45.0), (Directions::Free, 40.0)]
    {
        let mut settings = settings(Method::Refined);
        (settings.directions, settings.max_words, settings.max_size) =
            (directions, Some(2), Some(50.0));
        let layout = arrange(&rows, &all_land(400, 400), &settings);
        let angles: Vec<(&str, f64)> =
            layout.words.iter().map(|word| (word.tag.as_str(), word.angle)).collect();
        assert!(angles.contains(&("Ridge", angle)) && angles.contains(&("Bog", 0.0)), "{angles:?}");
    }
}

#[test]
fn a_tall_map_turns_a_word_and_a_square_one_wraps_it() {
    let tag = "Camembert de Normandie";
    let word = |map: Map, wrap: bool| {
        let mut settings = settings(Method::Refined);
        (settings.wrap, settings.clusters) = (wrap, geocloud::Clusters::Fixed(1));
        let whole = [0.0, 0.0, map.width().into(), map.height().into()];
        arrange(&[patch(tag, whole, 1.0)], &map, &settings).words.remove(0)
    };
    assert_eq!(word(all_land(40, 500), true).angle, 90.0);
    let (wrapped, plain) = (word(all_land(300, 280), true), word(all_land(300, 280), false));
    assert!(
        wrapped.text.contains('\n')
            && wrapped.text.replace('\n', " ") == tag
            && wrapped.angle == 0.0,
        "{wrapped:?}"
    );
    assert!(plain.text == tag && plain.font_size < wrapped.font_size);
}

#[test]
fn filler_is_small_and_grey_moves_nothing_and_counts_only_in_the_shape() {
    let sandbox = Sandbox::new();
    let (plain, plain_metrics) = (sandbox.layout(""), sandbox.render("--json").json());
    for (option, texts) in [("--fill", ["East", "West"]), ("--fill hay,oats", ["hay", "oats"])] {
        let (layout, mut metrics) =
            (sandbox.layout(option), sandbox.render(&format!("--json {option}")).json());
        let (real, filler) = layout.words.split_at(plain.words.len());
        assert_eq!(real, plain.words);
        assert_eq!(
            filler.iter().map(|word| word.text.as_str()).collect::<BTreeSet<_>>(),
            BTreeSet::from(texts)
        );
        let smallest = real[real.len() - 1].font_size;
        assert!(
            filler
                .iter()
                .all(|word| word.filler && word.weight == 0.0 && word.font_size <= smallest)
        );
        assert!(filler.iter().all(|word| {
            word.color.to_rgba()[..3].iter().all(|channel| (160..200).contains(channel))
        }));
        assert!(
            number(&metrics["symmetric_difference"])
                < number(&plain_metrics["symmetric_difference"])
        );
        metrics["symmetric_difference"] = plain_metrics["symmetric_difference"].clone();
        assert_eq!(metrics, plain_metrics);
    }
}

#[test]
fn palette_and_background_suit_each_other() {
    let sandbox = Sandbox::new();
    let look = |options: &str| {
        let layout = sandbox.layout(options);
        let [red, green, blue, _] = layout.words[0].color.to_rgba().map(u32::from);
        (picture(&layout)[(0, 0)].0, red + green + blue > 420)
    };
    assert_eq!(look(""), ([255; 4], false));
    assert_eq!(look("--background #001"), ([0, 0, 17, 255], true));
    assert_eq!(look("--palette dark"), ([0x14, 0x17, 0x1c, 255], true));
    assert_eq!(look("--background transparent"), ([0; 4], false));
    assert_eq!(look("--background #ff000080").0, [255, 0, 0, 128]);
    let colors: BTreeSet<String> = sandbox
        .layout("--palette navy,teal --no-minor")
        .words
        .iter()
        .map(|word| word.color.to_string())
        .collect();
    assert_eq!(colors, BTreeSet::from(["#000080".into(), "#008080".into()]));
}

#[test]
fn colour_can_follow_a_region_or_a_column() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "points.csv",
        "tag,x,y,region,kind\na,70,100,west,tree\nb,150,100,west,bush\nc,230,100,east,tree\n",
    );
    let alike = |options: &str| {
        let mut words = sandbox.layout(options).words;
        words.sort_by(|a, b| a.tag.cmp(&b.tag));
        (words[0].color == words[1].color, words[0].color == words[2].color)
    };
    assert_eq!(
        [alike(""), alike("--color-by region"), alike("--color-by kind")],
        [(false, false), (true, false), (false, true)]
    );
    sandbox.refuses(
        "render points.csv --mask mask.png --color-by size",
        1,
        &["\"size\"", "--color-by"],
    );
    Sandbox::new().refuses("render points.csv --mask mask.png --color-by region", 1, &["--region"]);
}
