//! The layout file. Each released version keeps a fixture here, which must open whole.

use geocloud::Layout;

const VERSION_1: &str = include_str!("../fixtures/layout-v1.json");

#[test]
fn version_1_opens_whole() {
    let layout = Layout::from_json(VERSION_1).unwrap();
    assert_eq!((layout.words[0].text.as_str(), layout.words[1].angle), ("Brie de\nMeaux", 90.0));
    assert_eq!(layout.to_json(), VERSION_1);
}

#[test]
fn version_1_with_minor_words_opens_whole() {
    let stored = include_str!("../fixtures/layout-v1-minor.json");
    let layout = Layout::from_json(stored).unwrap();
    assert_eq!(layout.words.iter().map(|word| word.minor).collect::<Vec<_>>(), [false, true]);
    assert_eq!(layout.to_json(), stored);
}

#[test]
fn other_files_and_later_versions_are_refused() {
    let refusal = |json: &str| Layout::from_json(json).unwrap_err().to_string();
    assert!(refusal(&VERSION_1.replace("\"version\": 1", "\"version\": 99")).contains("upgrade"));
    assert!(refusal(&VERSION_1.replace("geocloud-layout", "other")).contains("--layout"));
    assert!(refusal("[]").contains("--layout"));
}

#[test]
fn version_1_with_annotations_trends_and_leads_opens_whole() {
    let annotated = include_str!("../fixtures/layout-v1-annotated.json");
    assert_eq!(Layout::from_json(annotated).unwrap().to_json(), annotated);
}

#[test]
fn version_1_with_regions_insets_and_context_opens_whole() {
    let stored = include_str!("../fixtures/layout-v1-regions.json");
    let parsed = |json: &str| serde_json::from_str::<serde_json::Value>(json).unwrap();
    assert_eq!(parsed(&Layout::from_json(stored).unwrap().to_json()), parsed(stored));
}
