//! `geocloud cloud --method cells`.

use crate::support::{
    Sandbox, area_of, assert_inside, assert_no_overlap, crossings, number, project_file,
};

/// Two documents each on boats, bread and stars, of three lengths. All speak of a day.
fn documents() -> Sandbox {
    let topics = [
        ("boats", "sail mast hull oar", 2),
        ("bread", "flour oven yeast crust", 4),
        ("stars", "comet orbit moon dust", 6),
    ];
    let sandbox = Sandbox::new();
    let rows = topics.iter().flat_map(|(name, words, length)| {
        [1, 2].map(|number| {
            (
                format!("{name} {number}"),
                format!("{}, day. ", words.replace(' ', ", ")).repeat(*length),
            )
        })
    });
    sandbox.write_table("t.csv", "title,body", rows);
    sandbox
}

#[test]
fn like_documents_share_a_cell_as_large_as_their_weight_with_their_own_words() {
    let sandbox = documents();
    for options in ["", "--mask mask.png"] {
        let command = format!(
            "cloud t.csv --text body --by title --method cells --cells 3 --layout l.json --json {options}"
        );
        let metrics = sandbox.repeats(&command, &["l.json"]).json();
        let (layout, json) = (sandbox.stored("l.json"), sandbox.stored_json("l.json"));
        let area = |group: &str| -> f64 {
            let row = |y: u32| {
                let mut ends = crossings(&area_of(&json, group), f64::from(y) + 0.5);
                ends.sort_by(f64::total_cmp);
                ends.chunks(2).map(|pair| pair[1] - pair[0]).sum::<f64>()
            };
            (0..layout.canvas.height).map(row).sum()
        };
        let [boats, bread, stars] =
            ["boats", "bread", "stars"].map(|name| area(&format!("{name} 1, {name} 2")));
        assert!(
            (bread / boats - 2.0).abs() < 0.08 && (stars / boats - 3.0).abs() < 0.12,
            "{boats} {bread} {stars}"
        );
        assert_eq!(
            metrics["cells"]
                .as_array()
                .unwrap()
                .iter()
                .map(|cell| number(&cell["weight"]))
                .sum::<f64>(),
            120.0
        );
        let sail = layout.words.iter().find(|word| word.tag == "sail").unwrap();
        assert_eq!((sail.weight, sail.group.as_deref()), (4.0, Some("boats 1, boats 2")));
        assert!(layout.words.len() == 12 && layout.words.iter().all(|word| word.tag != "day"));
    }
}

#[test]
fn no_word_of_a_novel_leaves_its_cell() {
    let sandbox = Sandbox::new();
    for options in ["--max-words 150", "--mask mask.png --directions free"] {
        let mut command =
            sandbox.command(&format!("cloud --method cells --layout l.json {options}"));
        assert!(command.arg(project_file("data/alice")).output().unwrap().status.success());
        let (layout, json) = (sandbox.stored("l.json"), sandbox.stored_json("l.json"));
        assert_no_overlap(&layout);
        layout
            .words
            .iter()
            .for_each(|word| assert_inside(word, &area_of(&json, word.group.as_ref().unwrap())));
        let gryphon = layout.words.iter().find(|word| word.tag == "Gryphon").unwrap();
        assert_eq!(
            gryphon.group.as_deref(),
            Some("9 The Mock Turtles Story, 10 The Lobster Quadrille")
        );
    }
}

#[test]
fn rows_of_text_are_grouped_without_names_and_bare_tags_are_refused() {
    let sandbox = documents();
    sandbox.refuses("cloud points.csv --method cells", 1, &["points.csv", "--by"]);
    sandbox.refuses("cloud t.csv --method cells --cells 99", 2, &["--cells", "30"]);
    sandbox.run("cloud t.csv --text body --method cells --cells 3 --layout l.json").succeeds();
    let words = sandbox.stored("l.json").words;
    let cell = |tag: &str| &words.iter().find(|word| word.tag == tag).unwrap().group;
    assert!(
        cell("sail") == cell("oar") && cell("sail") != cell("moon") && cell("moon") != cell("oven")
    );
}
