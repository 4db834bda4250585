//! Pictures compared with stored ones. `UPDATE_GOLDEN=1 cargo test golden` stores them again.

use geocloud::{Layout, Method};

use crate::support::{all_land, arrange, patch, picture, project_file, settings};

#[track_caller]
fn matches_golden(name: &str, layout: &Layout) {
    let path = project_file("tests/fixtures").join(name);
    let drawn = picture(layout);
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        drawn.save(&path).unwrap();
    }
    let stored = image::open(&path).unwrap().into_rgba8();
    assert_eq!(drawn.dimensions(), stored.dimensions());
    // Processors may round an antialiased edge differently.
    let differing = drawn.iter().zip(stored.iter()).filter(|(a, b)| a.abs_diff(**b) > 20).count();
    assert!(differing < 30, "{differing} values differ from {name}");
}

#[test]
fn classic_in_three_scripts() {
    let rows = [
        patch("AVATAR", [0.0, 0.0, 240.0, 80.0], 5.0),
        patch("Москва", [0.0, 80.0, 240.0, 160.0], 3.0),
        patch("泰山", [240.0, 0.0, 320.0, 160.0], 4.0),
    ];
    let mut settings = settings(Method::Classic);
    settings.clusters = geocloud::Clusters::Fixed(1);
    matches_golden("classic.png", &arrange(&rows, &all_land(320, 160), &settings));
}

#[test]
fn a_stored_layout() {
    let layout = Layout::from_json(include_str!("../fixtures/layout-v1.json")).unwrap();
    matches_golden("layout-v1.png", &layout);
}

#[test]
fn a_stored_layout_with_annotations_and_a_trend() {
    let layout = Layout::from_json(include_str!("../fixtures/layout-v1-annotated.json")).unwrap();
    matches_golden("layout-v1-annotated.png", &layout);
}
