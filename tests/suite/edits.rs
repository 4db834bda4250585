//! The edits file, and `render --edits`.

use geocloud::DropReason;
use serde_json::{Value, json};

use crate::editor_client::Editor;
use crate::support::{Sandbox, words_of};

const VERSION_1: &str = include_str!("../fixtures/edits-v1.toml");
const OPTIONS: &str = "-k 1 --max-size 30 --edits e.toml";

fn sandbox(edits: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .write("points.csv", sandbox.text("points.csv") + "North,150,30,20\n")
        .write("e.toml", edits);
    sandbox
}

#[test]
fn version_1_opens_whole() {
    let sandbox = sandbox(VERSION_1);
    assert!(!sandbox.render(OPTIONS).succeeds().stderr.contains("warning"));
    let (plain, edited) = (sandbox.layout("-k 1 --max-size 30"), sandbox.layout(OPTIONS));
    let (east, west) = (words_of(&edited, "East")[0], words_of(&edited, "West"));
    assert_eq!((east.x, east.y, east.angle), (220.0, 110.0, 30.0));
    assert!((east.font_size / words_of(&plain, "East")[0].font_size - 0.5).abs() < 1e-3);
    assert_eq!((west.len(), west.iter().map(|word| word.weight).sum()), (2, 200.0));
    assert!(west.iter().all(|word| word.color.to_string() == "#000080"));
    assert_eq!(
        (edited.dropped[0].tag.as_str(), edited.dropped[0].reason),
        ("North", DropReason::Removed)
    );
}

#[test]
fn a_move_into_the_sea_ends_at_the_coast_in_version_1_and_is_passed_over_in_version_2() {
    let edits =
        |version| format!("version = {version}\n[[edit]]\ndo = 'move'\ntag = 'East'\nto = [0, 0]");
    let east = |version| words_of(&sandbox(&edits(version)).layout(OPTIONS), "East")[0].clone();
    assert!(east(1).x < 100.0 && east(1).y < 70.0, "{:?}", east(1));
    assert!(east(2).x > 150.0);
    sandbox(&edits(2)).render(OPTIONS).says(&["row 2", "coast"]);
}

#[test]
fn version_2_opens_whole() {
    let edited = sandbox(include_str!("../fixtures/edits-v2.toml")).layout(OPTIONS);
    let east = words_of(&edited, "East")[0];
    assert_eq!((east.x, east.y, edited.dropped[0].tag.as_str()), (220.0, 110.0, "North"));
}

#[test]
fn the_editor_keeps_a_persons_comments() {
    let sandbox = sandbox(VERSION_1);
    let mut editor =
        Editor::start(&mut sandbox.command(&format!("edit points.csv --mask mask.png {OPTIONS}")));
    editor.change("edit", json!({"do": "move", "tag": "East", "to": [200.04, 100]})).unwrap();
    let added = "\n[[edit]]\ndo = \"move\"\ntag = \"East\"\nto = [400.1, 200.0]\n";
    assert_eq!(sandbox.text("e.toml"), format!("{VERSION_1}{added}"));
    (0..11).for_each(|_| editor.change("undo", Value::Null).unwrap());
    assert!(sandbox.text("e.toml").ends_with("width = 600\n"));
    (0..10).for_each(|_| editor.change("redo", Value::Null).unwrap());
    assert_eq!(sandbox.text("e.toml"), VERSION_1);
}

#[test]
fn edits_written_inline_can_be_added_to() {
    for (text, count) in [("edit = [{ do = 'pin', tag = 'East' }]", 2), ("edit = []", 1), ("", 1)] {
        let sandbox = sandbox(text);
        let start = || {
            Editor::start(
                &mut sandbox.command(&format!("edit points.csv --mask mask.png {OPTIONS}")),
            )
        };
        start().change("edit", json!({"do": "pin", "tag": "West"})).unwrap();
        assert_eq!(start().cloud["undoable"], count, "{text}");
    }
}

#[test]
fn an_edit_whose_tag_has_left_gives_a_warning_and_the_rest_still_apply() {
    let sandbox =
        sandbox("[[edit]]\ndo = 'pin'\ntag = 'Gone'\n\n[[edit]]\ndo = 'remove'\ntag = 'East'\n");
    sandbox.render(OPTIONS).says(&["warning: e.toml, row 1", "\"Gone\""]);
    assert!(words_of(&sandbox.layout(OPTIONS), "East").is_empty());
}

#[test]
fn a_fault_names_the_file_and_the_row() {
    for (edit, words) in [
        ("do = 'fly'", "`move`"),
        ("do = 'move'", "`to`"),
        ("do = 'move'\nto = [nan, 1]", "[x, y]"),
        ("do = 'pin'\nnearr = [1, 1]", "`nearr`"),
        ("do = 'turn'\nangle = 180", "upside down"),
        ("do = 'resize'\nby = 0", "0.05 to 20"),
        ("do = 'cluster'\nk = 0", "1 to 48"),
        ("do = 'recolor'\ncolor = 'blurple'", "CSS colour"),
    ] {
        let sandbox = sandbox(&format!("version = 1\n[[edit]]\ntag = 'East'\n{edit}"));
        for command in ["render", "edit"] {
            sandbox.refuses(
                &format!("{command} points.csv --edits e.toml"),
                1,
                &["e.toml, row 2", words],
            );
        }
    }
    sandbox("version = 3\nfuture = 1").refuses("render points.csv --edits e.toml", 1, &["upgrade"]);
    let sandbox = sandbox("[[edits]]");
    sandbox.refuses("render points.csv --edits e.toml", 1, &["row 1", "`edit`"]);
    sandbox.refuses("render points.csv --edits none.toml", 1, &["none.toml"]);
    sandbox.refuses("edit points.csv --edits points.csv", 1, &["input"]);
    sandbox.refuses("edit points.csv --edits l.json --layout l.json", 1, &["l.json"]);
}
