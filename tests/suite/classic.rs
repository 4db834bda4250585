//! The steps of `--method classic`.

use geocloud::{Clusters, DropReason, Method, Metrics, Points};

use crate::support::{Sandbox, all_land, arrange, patch, settings, words_of};

const WHOLE: [f64; 4] = [0.0, 0.0, 400.0, 400.0];

#[test]
fn a_word_that_fits_has_the_size_of_its_share_and_stands_on_its_centre() {
    let rows =
        [patch("i", [0.0, 0.0, 200.0, 400.0], 99.0), patch("hat", [240.0, 0.0, 400.0, 100.0], 1.0)];
    let mut settings = settings(Method::Classic);
    settings.clusters = Clusters::Fixed(1);
    let layout = arrange(&rows, &all_land(400, 400), &settings);
    let hat = words_of(&layout, "hat")[0];
    assert_eq!((hat.font_size, hat.angle), (40.0, 0.0));
    assert!((hat.x - 320.0).abs() <= 0.5 && (hat.y - 50.0).abs() <= 0.5);
}

#[test]
fn a_word_follows_its_axis_and_shrinks_into_its_range() {
    let mut settings = settings(Method::Classic);
    settings.clusters = Clusters::Fixed(1);
    let layout = arrange(
        &[patch("Valley", [150.0, 0.0, 250.0, 400.0], 1.0)],
        &all_land(400, 400),
        &settings,
    );
    let word = &layout.words[0];
    assert_eq!((word.angle, word.wanted_size), (90.0, Some(400.0)));
    assert!(word.height <= 90.0 && word.height > 60.0, "{word:?}");
}

#[test]
fn k_comes_from_regions_or_the_points_or_the_user() {
    let sandbox = Sandbox::new();
    let csv = |header: &str| {
        let towns = [(60, "a"), (150, "b"), (240, "b")];
        let rows = towns.iter().flat_map(|(x, region)| {
            (0..9).map(move |i| format!("o,{},{},{region}\n", x + i % 3 * 4, 90 + i / 3 * 4))
        });
        format!("{header}\n{}", rows.collect::<String>())
    };
    let count = |options: &str| {
        let layout = sandbox.layout(&format!("--method classic {options}"));
        layout.words.len() + layout.dropped.len()
    };
    sandbox.write("points.csv", csv("tag,x,y,region"));
    assert_eq!([count(""), count("-k 4"), count("-k off")], [2, 4, 27]);
    sandbox.write("points.csv", csv("tag,x,y,note"));
    sandbox.write("one.csv", "name,min_x,max_x,min_y,max_y\nall,0,300,0,200\n");
    assert_eq!([count(""), count("--regions one.csv")], [3, 1]);
}

#[test]
fn a_word_below_the_minimum_is_reported_as_dropped() {
    let rows = [patch("heavy", WHOLE, 1e6), patch("feather", WHOLE, 1.0)];
    let layout = arrange(&rows, &all_land(400, 400), &settings(Method::Classic));
    assert!(words_of(&layout, "feather").is_empty());
    assert_eq!(
        (layout.dropped[0].tag.as_str(), layout.dropped[0].reason),
        ("feather", DropReason::TooSmall)
    );
    assert!(layout.notices().iter().any(|notice| notice.to_string().contains("\"feather\"")));
}

#[test]
fn the_penalty_weight_trades_size_against_position() {
    let rows: Vec<_> =
        (0..12).map(|i| patch(&format!("word{i}"), WHOLE, 10.0 + f64::from(i))).collect();
    let (points, map) = (
        Points::from_rows(geocloud::Coordinates::Pixel, rows.concat()).unwrap(),
        all_land(400, 400),
    );
    let [shrinking, moving] = [0.0, 1.0].map(|weight| {
        let mut settings = settings(Method::Classic);
        settings.penalty_weight = weight;
        Metrics::measure(&arrange(&rows, &map, &settings), &points, &map)
    });
    assert!(shrinking.center_error_px < moving.center_error_px);
    assert!(moving.symmetric_difference < shrinking.symmetric_difference);
}
