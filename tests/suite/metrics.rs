//! Every metric against values worked out by hand.

use geocloud::{Layout, Map, Metrics, Points};
use serde_json::json;

use crate::support::layout_of;

/// Land is 80 × 60, from the top left of a 100 × 100 canvas: 4,800 pixels, with a diagonal of 100.
fn map() -> Map {
    Map::from_fn(100, 100, |x, y| x < 80 && y < 60).unwrap()
}

fn points() -> Points {
    Points::from_rows(
        geocloud::Coordinates::Pixel,
        [
            ("a", 20.0, 10.0, 3.0), // inside a's box
            ("a", 33.0, 19.0, 1.0), // 3 and 4 from its corner
            ("b", 80.0, 45.0, 2.0), // inside b's box, but only because it is turned; off the land
            ("b", 65.0, 30.0, 2.0), // 10 from it
            ("c", 20.0, 10.0, 2.0), // has only a filler
        ],
    )
    .unwrap()
}

fn layout() -> Layout {
    let word =
        |tag: &str, weight: f64, [x, y, width, height]: [f64; 4], angle: f64, size: f64, center| {
            json!({
                "tag": tag, "text": tag, "weight": weight, "x": x, "y": y, "width": width,
                "height": height, "angle": angle, "font_size": size, "color": "red",
                "filler": weight == 0.0, "cluster_center": center,
            })
        };
    let words = [
        word("a", 4.0, [20.0, 10.0, 20.0, 10.0], 0.0, 30.0, [20.0, 10.0]),
        word("b", 2.0, [80.0, 30.0, 40.0, 10.0], 90.0, 10.0, [69.0, 30.0]),
        word("c", 0.0, [30.0, 10.0, 10.0, 10.0], 0.0, 99.0, [0.0, 99.0]),
    ];
    layout_of(100, 100, json!(words))
}

#[test]
fn each_metric_has_its_defined_value() {
    let measured = serde_json::to_value(Metrics::measure(&layout(), &points(), &map())).unwrap();
    let expected = [
        ("coverage_error_px", (5.0 + 2.0 * 10.0) / 8.0),
        ("coverage_error", 3.125 / 100.0),
        ("uncovered", 1.0 - 5.0 / 10.0),
        // a covers 200 and the filler 50 more; b covers 200 of land and 200 of sea.
        ("symmetric_difference", (4800.0 - 450.0 + 200.0) / 4800.0),
        ("unrepresented", 2.0 / 10.0),
        // Area shares 0.9 and 0.1 against weight shares 0.5 and 0.25; a quarter is unclaimed.
        ("size_error", (0.4 + 0.15 + 0.25) / 2.0),
        ("center_error_px", (0.0 + 6.0) / 2.0),
        // b's core is 5 from its nearest point, where 3% of the diagonal is 4.2.
        ("misplaced", 100.0 / 1000.0),
        ("words", 2.0),
    ];
    assert_eq!(measured.as_object().unwrap().len(), expected.len());
    for (name, value) in expected {
        assert!((measured[name].as_f64().unwrap() - value).abs() < 1e-12, "{name}: {measured}");
    }
}

#[test]
fn a_scaled_layout_measures_the_same() {
    let measure = |layout: &Layout| Metrics::measure(layout, &points(), &map());
    assert_eq!(measure(&layout().with_width(300).unwrap()), measure(&layout()));
}
