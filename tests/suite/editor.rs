//! `geocloud edit`, without a browser. `tests/browser` drives the page.

use std::collections::HashSet;

use geocloud::Layout;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::editor_client::Editor;
use crate::support::{Sandbox, ink};

const SHANDONG: &str = "points.csv --mask shandong.png --effort fast --max-words 180";

fn shandong(options: &str) -> (Sandbox, Editor) {
    let sandbox = Sandbox::empty();
    sandbox.run("generate").succeeds();
    let editor = Editor::start(&mut sandbox.command(&format!("edit {SHANDONG} {options}")));
    (sandbox, editor)
}

fn oval() -> (Sandbox, Editor) {
    let sandbox = Sandbox::new();
    let editor =
        Editor::start(&mut sandbox.command("edit points.csv --mask mask.png --effort fast"));
    (sandbox, editor)
}

fn at(word: &Value) -> Value {
    json!([word["x"], word["y"]])
}

fn distance(a: &Value, b: &Value) -> f64 {
    let gap = |axis: usize| a[axis].as_f64().unwrap() - b[axis].as_f64().unwrap();
    gap(0).hypot(gap(1))
}

fn now(editor: &Editor, word: &Value) -> Value {
    editor.words().into_iter().find(|other| other["id"] == word["id"]).unwrap()
}

#[test]
fn after_any_edits_nothing_overlaps_weight_is_kept_and_a_replay_is_the_same() {
    for (seed, options) in [(1, ""), (2, "--fill --width 800"), (3, "--method classic")] {
        let (sandbox, mut editor) = shandong(options);
        let random = &mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(seed);
        for _ in 0..40 {
            let words = editor.words();
            let [word, other] = [0; 2].map(|_| words.choose(random).unwrap());
            let actions = [
                json!({"do": "move", "to": at(other)}),
                json!({"do": "move", "to": [random.gen_range(-50.0..850.0), random.gen_range(-50.0..550.0)]}),
                json!({"do": "turn", "angle": random.gen_range(-90.0..90.0)}),
                json!({"do": "resize", "by": random.gen_range(0.5..2.0)}),
                json!({"do": "cluster", "k": random.gen_range(1..6)}),
                json!({"do": "merge", "with": at(other)}),
                json!({"do": "pin"}),
                json!({"do": "raise"}),
                json!({"do": "remove"}),
            ];
            let action = actions.choose(random).unwrap();
            // A refusal, as of a merge with nothing, changes nothing.
            let _ = editor.edit(word, action.clone());
            let others = words
                .iter()
                .filter(|pinned| pinned["isPinned"] == true && pinned["tag"] != word["tag"]);
            others.for_each(|pinned| assert_eq!(now(&editor, pinned), *pinned, "{action}"));
        }
        assert!(editor.cloud["undoable"].as_u64() > Some(30));

        let shown = editor.get("api/export/json").1;
        drop(editor);
        sandbox
            .run(&format!("render {SHANDONG} {options} --edits points-edits.toml --layout l.json"))
            .succeeds();
        assert!(sandbox.text("l.json") == shown, "{options}");

        let layout = Layout::from_json(&shown).unwrap();
        let weights = layout
            .words
            .iter()
            .map(|word| word.weight)
            .chain(layout.dropped.iter().map(|word| word.weight));
        assert_eq!(weights.sum::<f64>(), 10_000.0);
        let mask = image::open(sandbox.path("shandong.png")).unwrap().into_luma8();
        let mut inked = HashSet::new();
        for word in &layout.words {
            let is_free =
                |(x, y): (i64, i64)| mask[(x as u32, y as u32)][0] < 255 && inked.insert((x, y));
            assert!(ink(word).into_iter().all(is_free), "{options}: {word:?}");
        }
    }
}

#[test]
fn a_moved_word_lands_where_it_was_put_or_is_refused_and_no_other_is_misplaced() {
    let (_sandbox, mut editor) = shandong("");
    let (words, mut landed) = (editor.words(), 0);
    for rank in (50..130).step_by(4) {
        let target = at(&words[rank + 33]);
        if let Err(why) = editor.edit(&words[rank], json!({"do": "move", "to": target})) {
            assert!(why.contains("coast") || why.contains("off its points"), "{why}");
            continue;
        }
        landed += 1;
        let moved = now(&editor, &words[rank]);
        let size = |word: &Value| word["size"].as_f64().unwrap();
        assert!(distance(&at(&moved), &target) < 1.5 * size(&moved), "{rank}");
        let squares: f64 = editor.words().iter().map(|word| size(word).powi(2)).sum();
        let misplaced = editor.cloud["metrics"]["misplaced"].as_f64().unwrap();
        assert!(misplaced <= 1.001 * size(&moved).powi(2) / squares, "{rank}");
        let is_told = editor.words().len() == words.len() || editor.cloud["warnings"] != json!([]);
        assert!(editor.unmoved(&words) >= 0.85 && is_told, "{rank}");
        editor.change("undo", Value::Null).unwrap();
        assert_eq!(editor.words(), words);
    }
    assert!(landed >= 14, "{landed} of 20");
}

#[test]
fn a_pinned_word_refuses_another_and_a_far_larger_one_gives_way_to_a_raised_one() {
    let (_sandbox, mut editor) = shandong("--max-size 30 -k 1");
    let words = editor.words();
    let (large, small) = (&words[0], &words[50]);
    editor.edit(large, json!({"do": "pin"})).unwrap();
    let why = editor.edit(small, json!({"do": "move", "to": at(large)})).unwrap_err();
    assert!(why.contains("pinned"), "{why}");
    editor.change("undo", Value::Null).unwrap();

    editor.edit(&now(&editor, small), json!({"do": "raise"})).unwrap();
    let raised = now(&editor, small);
    assert!(distance(&at(&raised), &raised["center"]) < raised["width"].as_f64().unwrap());
    editor.edit(&raised, json!({"do": "move", "to": at(large)})).unwrap();
    assert!(distance(&at(&now(&editor, small)), &at(large)) < 3.0);
}

#[test]
fn only_its_neighbours_close_the_gap_of_a_removed_word() {
    let (_sandbox, mut editor) = shandong("");
    let words = editor.words();
    let gone = &words[12];
    editor.edit(gone, json!({"do": "remove"})).unwrap();
    let changed: Vec<&Value> =
        words.iter().filter(|word| *word != gone && now(&editor, word) != **word).collect();
    assert!((1..=4).contains(&changed.len()), "{changed:?}");
    for word in changed {
        assert!(
            distance(&at(&now(&editor, word)), &at(gone)) < distance(&at(word), &at(gone)) + 3.0
        );
    }
}

#[test]
fn a_request_without_the_token_or_from_elsewhere_is_refused() {
    let (sandbox, editor) = oval();
    let (Editor { host, token, .. }, files) = (&editor, sandbox.files());
    assert!(host.starts_with("127.0.0.1:") && token.len() == 32 && *token != oval().1.token);
    let (own, edit) =
        (format!("Host: {host}"), r#"{"revision": 0, "edit": {"do": "pin", "tag": "East"}}"#);
    for (prefix, headers) in [
        (String::new(), own.clone()),
        ("/".into(), own.clone()),
        (format!("/{}", &token[..31]), own.clone()),
        (format!("/{}", "0".repeat(32)), own.clone()),
        (format!("/{token}"), "Host: rebound.example".into()),
        (format!("/{token}"), format!("{own}\r\nOrigin: https://other.example")),
        (format!("/{token}"), format!("{own}\r\nOrigin: http://127.0.0.1:1")),
        (format!("/{token}"), format!("{own}\r\nOrigin: null")),
    ] {
        for (method, route) in
            [("GET", ""), ("GET", "api/cloud"), ("POST", "api/edit"), ("POST", "api/write")]
        {
            assert_eq!(
                editor.exchange(&format!("{method} {prefix}/{route}"), &headers, edit).0,
                403,
                "{prefix} {headers}"
            );
        }
    }
    let post = |body: &str| {
        editor
            .exchange(
                &format!("POST /{token}/api/edit"),
                &format!("{own}\r\nOrigin: http://{host}"),
                body,
            )
            .0
    };
    assert_eq!(
        [post(&" ".repeat(70_000)), post("{"), post(&edit.replace('0', "7"))],
        [413, 400, 409]
    );
    assert_eq!(
        [editor.get("../points.csv").0, editor.get("api/export/../x").0, editor.get("api/write").0],
        [404; 3]
    );
    assert_eq!(sandbox.files(), files);
    assert_eq!(post(edit), 200);
}

#[test]
fn an_edit_that_cannot_be_saved_does_not_happen() {
    let (sandbox, mut editor) = oval();
    editor.change("edit", json!({"do": "pin", "tag": "East"})).unwrap();
    sandbox.write("points-edits.toml", "# Mine\n");
    for (route, edit) in [("edit", json!({"do": "remove", "tag": "East"})), ("undo", Value::Null)] {
        assert!(editor.change(route, edit).unwrap_err().contains("something else has changed it"));
    }
    assert_eq!(sandbox.text("points-edits.toml"), "# Mine\n");
    assert!(editor.get("api/cloud").1.contains("\"isPinned\":true"));
}

#[test]
fn a_port_that_is_taken_is_named() {
    let (sandbox, editor) = oval();
    let port = editor.host.split(':').nth(1).unwrap();
    sandbox.refuses(
        &format!("edit points.csv --mask mask.png --port {port}"),
        1,
        &[port, "--port"],
    );
}
