//! `render --method predominance`.

use geocloud::{Coordinates, Method, Metrics, Points};
use proptest::prelude::*;

use crate::support::{
    Sandbox, all_land, any_tag, arrange, assert_no_overlap, assert_weight_is_kept, cases, number,
    patch, settings, words_of,
};

#[test]
fn a_tag_stands_only_where_it_leads_and_is_larger_the_more_it_does() {
    let (west, east) = ([20.0, 20.0, 180.0, 180.0], [220.0, 20.0, 380.0, 180.0]);
    let rows =
        [patch("Sole", west, 100.0), patch("Ahead", east, 60.0), patch("Behind", east, 40.0)];
    let mut settings = settings(Method::Predominance);
    settings.max_size = Some(50.0);
    let layout = arrange(&rows, &all_land(400, 200), &settings);
    let (sole, ahead) = (words_of(&layout, "Sole"), words_of(&layout, "Ahead"));
    assert!(sole.iter().all(|word| word.x < 200.0) && ahead.iter().all(|word| word.x > 200.0));
    assert!(sole[0].font_size > 1.8 * ahead[0].font_size, "{:?} {:?}", sole[0], ahead[0]);
    assert!(words_of(&layout, "Behind").is_empty());
}

#[test]
fn agreement_is_the_share_of_covered_points_with_the_words_tag() {
    let area = [20.0, 20.0, 380.0, 180.0];
    let (rows, map) = ([patch("Most", area, 75.0), patch("Rest", area, 25.0)], all_land(400, 200));
    let points = Points::from_rows(Coordinates::Pixel, rows.concat()).unwrap();
    let agreement = |method| {
        Metrics::measure(&arrange(&rows, &map, &settings(method)), &points, &map).agreement
    };
    assert_eq!(agreement(Method::Predominance), Some(0.75));
    assert_eq!(agreement(Method::Refined), None);
}

#[test]
fn check_wants_agreement_to_stay_high_and_edits_are_refused() {
    let sandbox = Sandbox::new();
    let mut metrics = sandbox.render("--method predominance --json").json();
    sandbox.write("before.json", metrics.to_string());
    metrics["agreement"] = (number(&metrics["agreement"]) - 0.1).into();
    sandbox.write("after.json", metrics.to_string());
    assert_eq!(sandbox.run("check before.json after.json").code, 3);
    sandbox.run("check after.json before.json").succeeds();
    sandbox.refuses("edit points.csv --mask mask.png --method predominance", 2, &["no edits"]);
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn every_word_is_on_a_point_and_leads_in_its_box(
        rows in prop::collection::vec((any_tag(), 40.0..260.0, 20.0..180.0, 0.5..3.0), 20..300),
    ) {
        let rows: Vec<_> = rows.into_iter().map(|(tag, x, y, weight)| (tag.to_owned(), x, y, weight)).collect();
        let layout = arrange(std::slice::from_ref(&rows), &all_land(300, 200), &settings(Method::Predominance));
        assert_no_overlap(&layout);
        assert_weight_is_kept(&layout, rows.iter().map(|row| (row.0.as_str(), row.3)));
        for word in &layout.words {
            prop_assert!(rows.iter().any(|row| (row.1 - word.x).hypot(row.2 - word.y) < 0.01));
            let weight = |tag: &str, slack: f64| -> f64 {
                let is_in = |x: f64, y: f64| (x - word.x).abs() < word.width / 2.0 + slack && (y - word.y).abs() < word.height / 2.0 + slack;
                rows.iter().filter(|row| row.0 == tag && is_in(row.1, row.2)).map(|row| row.3).sum()
            };
            let own = weight(&word.tag, 0.01);
            prop_assert!(rows.iter().all(|row| row.0 == word.tag || weight(&row.0, -0.01) < own));
        }
    }
}
