//! What holds for every layout, on random points and maps.

use std::collections::HashMap;

use geocloud::{Clusters, Directions, Layout, Map, Method, Points, Settings, SizeBy};
use proptest::prelude::*;

use crate::position::assert_in_place;
use crate::support::{
    Row, any_tag, assert_no_overlap, assert_weight_is_kept, cases, fonts, ink, settings,
};

/// A disc with a lake, and an island.
#[derive(Debug, Clone)]
struct Island {
    radius: f64,
    lake: (f64, f64, f64),
}

impl Island {
    fn is_land(&self, x: i64, y: i64) -> bool {
        let from = |cx: f64, cy: f64| (x as f64 - cx).hypot(y as f64 - cy);
        let on_canvas = (0..260).contains(&x) && (0..180).contains(&y);
        let mainland =
            from(100.0, 90.0) < self.radius && from(self.lake.0, self.lake.1) > self.lake.2;
        on_canvas && (mainland || from(235.0, 40.0) < 22.0)
    }

    fn map(&self) -> Map {
        Map::from_fn(260, 180, |x, y| self.is_land(x.into(), y.into())).unwrap()
    }
}

fn islands() -> impl Strategy<Value = Island> {
    (60.0..110.0, (40.0..160.0, 40.0..140.0, 0.0..25.0))
        .prop_map(|(radius, lake)| Island { radius, lake })
}

fn rows() -> impl Strategy<Value = Vec<Row>> {
    let weight = prop_oneof![Just(0.0), Just(1.0), 0.01..50.0];
    let row = (any_tag().prop_map(String::from), -20.0..280.0, -20.0..200.0, weight);
    // One point is certain to be on land.
    let anchor = ("Oak".to_owned(), 235.0, 40.0, 20.0);
    prop::collection::vec(row, 0..120).prop_map(move |rows| [vec![anchor.clone()], rows].concat())
}

fn any_settings() -> impl Strategy<Value = Settings> {
    let clusters = prop_oneof![
        Just(Clusters::Auto),
        Just(Clusters::Off),
        (1..5usize).prop_map(Clusters::Fixed)
    ];
    let methods = prop_oneof![1 => Just(Method::Classic), 3 => Just(Method::Refined)];
    let directions = prop::sample::select(vec![
        Directions::Horizontal,
        Directions::Orthogonal,
        Directions::Diagonal,
        Directions::Free,
    ]);
    let sizes =
        (prop::sample::select(vec![SizeBy::Font, SizeBy::Area]), prop_oneof![Just(1.0), 0.0..=1.0]);
    let others = (
        prop::option::of(1..40usize),
        prop_oneof![Just(0.5), 0.0..=1.0],
        prop::bool::weighted(0.2),
    );
    (methods, clusters, directions, sizes, others, any::<u64>()).prop_map(
        |(method, clusters, directions, sizes, (max_words, spread, fill), seed)| {
            let mut settings = settings(method);
            (settings.clusters, settings.directions, settings.seed) = (clusters, directions, seed);
            (settings.size_by, settings.size_power) = sizes;
            (settings.max_words, settings.spread, settings.fill) =
                (max_words, spread, fill.then(Vec::new));
            settings
        },
    )
}

fn check_ink(layout: &Layout, island: &Island) {
    assert_no_overlap(layout);
    for word in &layout.words {
        for (x, y) in ink(word) {
            let clear =
                (-1..=1).all(|step| island.is_land(x + step, y) && island.is_land(x, y + step));
            assert!(clear, "{word:?} is at the coast at {x}, {y}");
        }
    }
}

fn check_weight(layout: &Layout, points: &Points) {
    assert_weight_is_kept(layout, points.tags());
    for (tag, _) in points.tags() {
        let is_drawn = layout.words.iter().any(|word| word.tag == tag);
        assert!(is_drawn || layout.dropped.iter().any(|word| word.tag == tag), "{tag} vanished");
    }
}

fn check_look(layout: &Layout) {
    let mut colors = HashMap::new();
    for word in layout.words.iter().filter(|word| !word.filler) {
        assert_eq!(*colors.entry((&word.tag, word.minor)).or_insert(word.color), word.color);
        assert!(word.angle.abs() <= 90.0 && word.weight > 0.0, "{word:?}");
    }
}

proptest! {
    #![proptest_config(cases(48))]

    #[test]
    fn every_layout_is_sound(rows in rows(), island in islands(), settings in any_settings()) {
        let points = Points::from_rows(geocloud::Coordinates::Pixel, rows.clone()).unwrap();
        let layout = geocloud::arrange(&points, &island.map(), &fonts(), &settings).unwrap();
        check_ink(&layout, &island);
        check_weight(&layout, &points);
        check_look(&layout);
        let is_upright = [Directions::Horizontal, Directions::Orthogonal].contains(&settings.directions);
        if settings.method == Method::Refined && settings.spread <= 0.5 && is_upright {
            assert_in_place(&layout, &rows);
            let turned = layout.words.iter().filter(|word| !word.filler && word.angle != 0.0).count();
            prop_assert!(turned <= (layout.words.iter().filter(|word| !word.filler).count() / 4).max(1));
        }
        let real = layout.words.iter().filter(|word| !word.filler).count();
        prop_assert!(real <= settings.max_words.unwrap_or(usize::MAX));
        prop_assert_eq!(Layout::from_json(&layout.to_json()).unwrap().words, layout.words);
    }
}
