//! The default method's promises about position, size and which tags are shown.

use std::collections::BTreeSet;

use geocloud::{Clusters, DropReason, Layout, Method, Settings, SizeBy};

use crate::support::{
    Row, Sandbox, all_land, arrange, major_words_of, number, patch, settings, words_of,
};

const WHOLE: [f64; 4] = [0.0, 0.0, 600.0, 400.0];

fn cloud(rows: &[Vec<Row>], change: impl FnOnce(&mut Settings)) -> Layout {
    let mut settings = settings(Method::Refined);
    change(&mut settings);
    arrange(rows, &all_land(600, 400), &settings)
}

/// One tag for each weight, each on its own plot of a grid that is four wide.
fn plots(names: &[&str], weights: &[f64]) -> Vec<Vec<Row>> {
    let plot = |(index, (name, &weight)): (u32, (&&str, &f64))| {
        let (x, y) = (f64::from(index % 4) * 150.0, f64::from(index / 4) * 200.0);
        patch(name, [x + 50.0, y + 75.0, x + 100.0, y + 125.0], weight)
    };
    (0..).zip(names.iter().zip(weights)).map(plot).collect()
}

/// `count` tags all over the map, with weights that fall with rank.
fn crowd(count: u32) -> Vec<Vec<Row>> {
    (1..=count).map(|rank| patch(&format!("t{rank}"), WHOLE, 1000.0 / f64::from(rank))).collect()
}

fn size(layout: &Layout, tag: &str) -> f64 {
    major_words_of(layout, tag).iter().map(|word| word.font_size.powi(2)).sum::<f64>().sqrt()
}

const NAMES: [&str; 8] = ["Ash", "Hornbeam", "Yew", "Linden", "Oak", "Sycamore", "Elm", "Willow"];

#[test]
fn compact_tags_get_one_word_each_on_their_points_and_equal_weights_look_equal() {
    let layout = cloud(&plots(&NAMES, &[5.0; 8]), |settings| settings.minor_words = false);
    assert_eq!(layout.words.len(), 8);
    for word in &layout.words {
        let [x, y] = word.cluster_center.unwrap();
        let (width, height) =
            if word.angle == 0.0 { (word.width, word.height) } else { (word.height, word.width) };
        // The box is within a third of the way to the next plot.
        assert!(
            (word.x - x).abs() < 50.0 + width / 2.0 && (word.y - y).abs() < 50.0 + height / 2.0,
            "{word:?}"
        );
        assert!(word.font_size > layout.words[0].font_size / 1.08, "{word:?}");
    }
}

#[test]
fn squared_size_follows_weight_and_keeps_rank() {
    let weights = [64.0, 40.0, 32.0, 16.0, 12.0, 8.0, 4.0, 1.0];
    let layout = cloud(&plots(&NAMES, &weights), |_| {});
    let leaders = NAMES.map(|name| words_of(&layout, name)[0]);
    assert!(leaders.is_sorted_by(|a, b| a.font_size > b.font_size), "{leaders:?}");
    // Each size is within 4% of true, so any two are within 8% of each other.
    let major = layout.words.iter().filter(|word| !word.minor);
    let scales: Vec<f64> = major.map(|word| word.font_size / word.weight.sqrt()).collect();
    assert!(scales.iter().all(|scale| (scale / scales[0] - 1.0).abs() < 0.08), "{scales:?}");
}

#[test]
fn a_tag_gets_a_word_in_each_of_its_distant_places() {
    let towns =
        [[20.0, 20.0, 80.0, 80.0], [500.0, 40.0, 560.0, 100.0], [270.0, 320.0, 330.0, 380.0]];
    let mut rows: Vec<_> = towns
        .iter()
        .zip([10.0, 20.0, 30.0])
        .map(|(&town, weight)| patch("inn", town, weight))
        .collect();
    rows.push(patch("farm", WHOLE, 600.0));
    let layout = cloud(&rows, |_| {});
    let words = major_words_of(&layout, "inn");
    assert_eq!(words.len(), 3);
    for (word, [left, top, right, bottom]) in words.iter().rev().zip(towns) {
        let [x, y] = word.cluster_center.unwrap();
        assert!((left..right).contains(&x) && (top..bottom).contains(&y), "{word:?}");
    }
}

#[test]
fn regions_that_would_stand_side_by_side_merge() {
    let rows =
        (0..60).map(|i| format!("port,{},{},r{}\n", 130 + i % 10 * 4, 90 + i / 10 * 4, i % 10));
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", format!("tag,x,y,region\n{}", rows.collect::<String>()));
    assert_eq!(sandbox.layout("--max-words 50").words.len(), 1);
}

#[test]
fn a_cap_keeps_the_heaviest_repeats_the_widespread_and_counts_the_rest() {
    let layout = cloud(&crowd(150), |settings| {
        (settings.max_words, settings.keep) = (Some(60), vec!["t150".into()])
    });
    assert_eq!(layout.words.len(), 60);
    assert!(words_of(&layout, "t1").len() > 1 && words_of(&layout, "t150").len() == 1);
    let shown: BTreeSet<&str> = layout.words.iter().map(|word| word.tag.as_str()).collect();
    let cut = layout.dropped.iter().filter(|part| part.reason == DropReason::OverBudget);
    let count =
        format!("including {} tags", cut.filter(|part| !shown.contains(&*part.tag)).count());
    assert!(
        layout.notices().iter().any(|notice| notice.to_string().contains(&count)),
        "{:?}",
        layout.notices()
    );
}

#[test]
fn more_tags_than_fit_are_left_out_lightest_first() {
    let rows: Vec<_> = (1..=300)
        .map(|rank| patch(&format!("tag{rank}"), [0.0, 0.0, 120.0, 80.0], 1.0 / f64::from(rank)))
        .collect();
    let layout = arrange(&rows, &all_land(120, 80), &settings(Method::Refined));
    assert!((1..=10).all(|rank| !words_of(&layout, &format!("tag{rank}")).is_empty()));
    assert!(
        layout.dropped.len() > 200
            && layout.dropped.iter().all(|word| word.reason >= DropReason::TooSmall)
    );
}

#[test]
fn spread_trades_position_for_filling_the_shape() {
    let sandbox = Sandbox::new();
    sandbox.write_rows(&NAMES.map(|name| patch(name, [40.0, 70.0, 100.0, 130.0], 1.0)));
    let [near, full] = ["0", "1"]
        .map(|spread| sandbox.render(&format!("--json --no-minor --spread {spread}")).json());
    assert!(number(&near["coverage_error_px"]) < number(&full["coverage_error_px"]));
    assert!(
        near["symmetric_difference"].as_f64().unwrap()
            > full["symmetric_difference"].as_f64().unwrap() + 0.1
    );
}

#[test]
fn the_scale_can_be_flatter_by_area_or_bounded() {
    let rows = plots(&["Ash", "Sycamore"], &[256.0, 1.0]);
    let ratio = |layout: &Layout| size(layout, "Ash") / size(layout, "Sycamore");
    assert!((ratio(&cloud(&rows, |settings| settings.size_power = 0.5)) - 4.0).abs() < 0.5);

    let bounded = cloud(&rows, |settings| {
        (settings.min_size, settings.max_size, settings.flatten) = (Some(10.0), Some(30.0), false)
    });
    assert_eq!(size(&bounded, "Ash"), 30.0);
    assert!(words_of(&bounded, "Sycamore").iter().all(|word| word.minor && word.font_size == 10.0));

    let by_area = cloud(&plots(&["Ash", "Sycamore"], &[1.0, 1.0]), |settings| {
        settings.size_by = SizeBy::Area
    });
    let areas: Vec<f64> =
        by_area.words.iter().map(|word| word.width * word.height / word.weight).collect();
    assert!((areas[0] / areas[1] - 1.0).abs() < 0.25, "{areas:?}");
}

#[test]
fn fixed_clusters_are_kept() {
    assert_eq!(cloud(&crowd(3), |settings| settings.clusters = Clusters::Fixed(4)).words.len(), 12);
    assert_eq!(cloud(&crowd(1), |settings| settings.clusters = Clusters::Off).words.len(), 100);
}

#[test]
fn unclustered_points_of_equal_weight_share_the_budget_fairly() {
    let rows = [patch("a", WHOLE, 1.0), patch("b", WHOLE, 1.0)];
    let layout = cloud(&rows, |settings| {
        (settings.clusters, settings.max_words) = (Clusters::Off, Some(60))
    });
    assert!((20..=40).contains(&words_of(&layout, "a").len()));
}

#[test]
fn a_heavy_tag_at_one_spot_lowers_the_scale_and_stays_there() {
    let mut rows = crowd(20);
    rows.push(vec![("Saint Petersburg".into(), 30.0, 30.0, 2000.0)]);
    let layout = cloud(&rows, |_| {});
    let word = words_of(&layout, "Saint Petersburg")[0];
    let (width, height) =
        if word.angle == 0.0 { (word.width, word.height) } else { (word.height, word.width) };
    assert!(word.x - width / 2.0 < 55.0 && word.y - height / 2.0 < 55.0, "{word:?}");
}

#[test]
fn tags_can_be_chosen_and_a_misspelt_one_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", "tag,x,y\n-ing,90,100\n\"a,b\",150,100\nc,210,100\n");
    let drawn = |options: &str| {
        let mut tags: Vec<String> =
            sandbox.layout(options).words.into_iter().map(|word| word.tag).collect();
        tags.sort();
        tags
    };
    assert_eq!(drawn("--exclude -ing,c"), ["a,b"]);
    assert_eq!(drawn("--only \"a,b\" --only c"), ["a,b", "c"]);
    sandbox.render("--keep d").says(&["--keep", "\"d\""]);
    sandbox.refuses("render points.csv --mask mask.png --only d", 1, &["--only"]);
}
