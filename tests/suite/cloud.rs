//! `geocloud cloud`.

use std::collections::{BTreeMap, BTreeSet};

use geocloud::{Layout, Word};
use proptest::prelude::*;

use crate::support::{
    Outcome, Sandbox, any_tag, assert_no_overlap, assert_weight_is_kept, cases, ink, number,
};

const METHODS: [&str; 8] =
    ["spiral", "rectangular", "radial", "shape", "rows", "columns", "semantic", "storm"];

fn cloud(sandbox: &Sandbox, arguments: &str) -> Layout {
    sandbox.run(&format!("cloud {arguments} --layout cloud.json")).succeeds();
    sandbox.stored("cloud.json")
}

/// Each word and its weight, by the alphabet.
fn counts(text: &str, options: &str) -> String {
    let sandbox = Sandbox::empty();
    sandbox.write("text.txt", text).write("mine.txt", "pear\nplum\n");
    let words = cloud(&sandbox, &format!("text.txt --method rows {options}")).words;
    let counts: BTreeSet<String> =
        words.iter().map(|word| format!("{}:{}", word.tag, word.weight)).collect();
    Vec::from_iter(counts).join(" ")
}

/// Sentences of five words, each from one of three vocabularies that share none.
fn three_topics() -> String {
    let sentence = |number: usize| {
        let word = |place: usize| {
            format!(
                "{}{}",
                ["sea", "farm", "star"][number % 3],
                (number / 3 * (place + 1) + place * place) % 13
            )
        };
        (0..5).map(word).collect::<Vec<_>>().join(", ") + ".\n"
    };
    (0..300).map(sentence).collect()
}

#[test]
fn case_plurals_and_possessives_are_merged_unless_told() {
    let text =
        "Cities grow. The city and the cities of Rome, in Rome's news, are new; a city is a city.";
    assert_eq!(counts(text, ""), "Rome:2 city:5 grow:1 new:1 news:1");
    assert_eq!(counts(text, "--separate-plurals --only city,cities"), "cities:2 city:3");
    assert_eq!(
        counts(text, "--separate-plurals --separate-case --only Cities,cities"),
        "Cities:1 cities:1"
    );
}

#[test]
fn the_rules_say_what_counts() {
    let text = "the pear and the plum of 1984 in a box, to go";
    assert_eq!(counts(text, ""), "box:1 go:1 pear:1 plum:1");
    assert_eq!(counts(text, "--numbers --min-length 4"), "1984:1 pear:1 plum:1");
    assert_eq!(counts(text, "--stop-words en,mine.txt --keep THE --exclude Go"), "box:1 the:2");
}

#[test]
fn a_common_pair_is_one_phrase() {
    let text: String =
        (0..20).map(|day| format!("New York, w{day}, x{day}. ")).collect::<String>() + "old York";
    assert_eq!(counts(&text, "--max-words 1"), "New York:20");
    assert_eq!(counts(&text, "--max-words 2 --no-phrases"), "New:20 York:21");
}

#[test]
fn a_table_gives_its_weights_with_or_without_a_header() {
    let sandbox = Sandbox::empty();
    for table in [
        "word,weight\nthe,8\nice cream,2\n",
        "the\t8\nice cream\t2\n",
        "Begriff;Anzahl\nthe;8\nice cream;2\n",
    ] {
        Outcome::of(&mut sandbox.command("cloud - --layout cloud.json"), table.as_bytes())
            .succeeds();
        let words = sandbox.stored("cloud.json").words;
        assert_eq!(
            words.iter().map(|word| (word.tag.as_str(), word.weight)).collect::<Vec<_>>(),
            [("the", 8.0), ("ice cream", 2.0)]
        );
        assert!((words[0].font_size / words[1].font_size - 2.0).abs() < 0.001);
    }
}

#[test]
fn bad_input_is_refused() {
    let sandbox = Sandbox::new();
    sandbox
        .write("stop.txt", "the and of")
        .write("bad.csv", "word,weight\noak,1\nash,many\n")
        .write("text.txt", "oak ash");
    sandbox.refuses("cloud stop.txt", 1, &["stop.txt", "--stop-words"]);
    sandbox.refuses("cloud bad.csv", 1, &["bad.csv, row 3", "many"]);
    sandbox.refuses("cloud points.csv text.txt", 1, &["points.csv", "text.txt", "one kind"]);
    sandbox.refuses("cloud points.csv --method semantic", 1, &["running text"]);
    sandbox.refuses("cloud text.txt --layout text.txt", 1, &["input"]);
    sandbox.refuses("cloud text.txt --colors-from stop.txt", 1, &["stop.txt", "PNG"]);
    sandbox.refuses("cloud mask.png", 1, &["mask.png"]);
}

#[test]
fn the_focus_is_in_the_centre_whether_or_not_the_text_has_it() {
    let sandbox = Sandbox::empty();
    sandbox.write("text.txt", three_topics() + "Zebra");
    let layout = cloud(&sandbox, "text.txt --method radial --focus zebra --max-words 10");
    let focus = layout.words.iter().find(|word| word.tag == "Zebra").unwrap();
    assert!((focus.x - 500.0).hypot(focus.y - 312.5) < 1.0, "{focus:?}");
    cloud(&sandbox, "text.txt --method radial --focus Title");
    let heading = &sandbox.stored_json("cloud.json")["annotations"][0];
    assert!(heading["text"] == "Title" && (number(&heading["at"][0]) - 500.0).abs() < 1.0);
}

#[test]
fn rows_and_columns_keep_their_order() {
    let sandbox = Sandbox::empty();
    sandbox.write("words.csv", "word,n\ncub,4\nÄpfel,5\nbud,6\nDub,7\n");
    let in_order = |options: &str, along: fn(&Word) -> f64| {
        let mut words = cloud(&sandbox, &format!("words.csv --max-size 30 {options}")).words;
        words.sort_by(|a, b| along(a).total_cmp(&along(b)));
        words.into_iter().map(|word| word.tag).collect::<Vec<_>>()
    };
    assert_eq!(in_order("--method rows", |word| word.x), ["Äpfel", "bud", "cub", "Dub"]);
    assert_eq!(
        in_order("--method columns --order weight", |word| word.y),
        ["Dub", "bud", "Äpfel", "cub"]
    );
}

#[test]
fn documents_get_a_column_each_or_matching_clouds() {
    let sandbox = Sandbox::empty();
    sandbox.write("a.txt", "oak oak ash elm").write("b.txt", "oak fir fir yew");
    let columns = cloud(&sandbox, "a.txt b.txt --method columns");
    let side = |left: bool| {
        columns
            .words
            .iter()
            .filter(|word| (word.x < 500.0) == left)
            .map(|word| word.tag.as_str())
            .collect::<BTreeSet<_>>()
    };
    assert_eq!(
        [side(true), side(false)],
        [["ash", "elm", "oak"], ["fir", "oak", "yew"]].map(BTreeSet::from)
    );
    let layout = sandbox.stored_json("cloud.json");
    let joined: Vec<_> = layout["annotations"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|note| note["of"].as_str())
        .collect();
    assert_eq!(joined, ["oak"]);

    sandbox.run("cloud a.txt b.txt --method storm --layout {}.json").succeeds();
    let [a, b] = ["a.json", "b.json"]
        .map(|name| sandbox.stored(name).words.into_iter().find(|word| word.tag == "oak").unwrap());
    assert_eq!((a.x, a.y, a.angle, a.color), (b.x, b.y, b.angle, b.color));
}

#[test]
fn the_semantic_layout_keeps_each_of_three_topics_together() {
    let sandbox = Sandbox::empty();
    sandbox.write("text.txt", three_topics());
    let metrics = sandbox.run("cloud text.txt --method semantic --layout cloud.json --json").json();
    let words = sandbox.stored("cloud.json").words;
    let topic = |word: &Word| word.tag.trim_end_matches(char::is_numeric).to_owned();
    let mut topics: BTreeMap<String, Vec<&Word>> = BTreeMap::new();
    words.iter().for_each(|word| topics.entry(topic(word)).or_default().push(word));
    assert_eq!(
        (
            words.len(),
            words.iter().map(|word| word.color.to_string()).collect::<BTreeSet<_>>().len()
        ),
        (39, 3)
    );
    let distance = |word: &Word, others: &[&Word]| {
        others.iter().map(|other| (other.x - word.x).hypot(other.y - word.y)).sum::<f64>()
    };
    for own in topics.values() {
        assert!(own.iter().all(|word| word.color == own[0].color));
        let at_home = own
            .iter()
            .filter(|word| topics.values().all(|any| distance(word, own) <= distance(word, any)));
        assert!(at_home.count() >= 11);
    }
    assert!(number(&metrics["distance_correlation"]) > 0.4, "{metrics}");
}

#[test]
fn words_take_the_colours_of_a_picture() {
    let sandbox = Sandbox::empty();
    let halves =
        image::RgbImage::from_fn(2, 1, |x, _| image::Rgb([[200, 0, 0], [0, 0, 200]][x as usize]));
    halves.save(sandbox.path("flag.png")).unwrap();
    sandbox.write("text.txt", three_topics());
    let words = cloud(&sandbox, "text.txt --colors-from flag.png --directions horizontal").words;
    let wholly = |side: f64| {
        words
            .iter()
            .filter(move |word| side * (word.x - 500.0) > word.width / 2.0)
            .map(|word| word.color.to_string())
    };
    assert_eq!(
        [-1.0, 1.0].map(|side| wholly(side).collect::<BTreeSet<_>>()),
        ["#c80000", "#0000c8"].map(|color| BTreeSet::from([color.to_owned()]))
    );
}

#[test]
fn saved_settings_repeat_a_cloud_of_several_files() {
    let sandbox = Sandbox::empty();
    sandbox.write("a.txt", "oak oak ash").write("b.txt", "fir");
    let first = cloud(&sandbox, "a.txt b.txt --aspect 1:1 --seed 4 --save-settings run.toml");
    assert_eq!(cloud(&sandbox, "--settings run.toml"), first);
    assert_eq!((first.words.len(), first.canvas.height), (3, 1000));
}

proptest! {
    #![proptest_config(cases(4))]

    #[test]
    fn every_method_is_sound_and_repeats(
        words in prop::collection::vec((any_tag(), 0..12u8, 1..9usize), 1..60),
        options in prop::sample::select(vec!["--aspect 4:1", "--mask mask.png", "--mask mask.png --directions diagonal"]),
    ) {
        let words: Vec<_> = words.iter().map(|&(tag, number, count)| (format!("{}{number}", tag.replace([' ', '-', '银', '杏'], "x")), count)).collect();
        let sandbox = Sandbox::new();
        sandbox.write("text.txt", words.iter().map(|(word, count)| format!("{word}, ").repeat(*count)).collect::<String>());
        for method in METHODS {
            let name = if method == "storm" { "{}" } else { "text" };
            let metrics = sandbox.repeats(&format!("cloud text.txt --method {method} --layout {name}.json --json {options}"), &["text.json"]).json();
            let layout = sandbox.stored("text.json");
            assert_no_overlap(&layout);
            assert_weight_is_kept(&layout, words.iter().map(|(word, count)| (word.as_str(), *count as f64)));
            prop_assert_eq!([&metrics["words"], &metrics["dropped"]], [layout.words.len(), layout.dropped.len()]);
            prop_assert!(["compactness", "uniformity"].iter().all(|name| (0.01..=1.0).contains(&number(&metrics[name]))));
            let is_in_oval = |(x, y): (i64, i64)| ((x - 150) as f64 / 140.0).hypot((y - 100) as f64 / 90.0) < 1.0;
            prop_assert!(!options.contains("mask") || layout.words.iter().flat_map(ink).all(is_in_oval), "{method}");
        }
    }
}

#[test]
fn names_are_neither_plurals_nor_stop_words() {
    let text = "so the US told Williams and William, and then the US paid for all of it";
    assert_eq!(counts(text, ""), "US:2 William:1 Williams:1 paid:1 told:1");
}

#[test]
fn a_named_phrase_brings_no_stop_word_with_it() {
    let sandbox = Sandbox::empty();
    sandbox
        .write("text.txt", "the queen of the land and the queen's cat")
        .write("s.toml", "keep = 'the queen'");
    let words = cloud(&sandbox, "text.txt --settings s.toml").words;
    assert_eq!(
        words.iter().map(|word| word.tag.as_str()).collect::<Vec<_>>(),
        ["the queen", "cat", "land"]
    );
}

#[test]
fn only_a_table_of_counts_has_its_weights_guessed() {
    let sandbox = Sandbox::empty();
    for table in [
        "id,answer\n7,tea\n8,jam\n9,tea\n",
        "name,year\ntea,2001\njam,2002\ntea,2003\n",
        "tea\njam\ntea\n",
    ] {
        let words = cloud(sandbox.write("t.csv", table), "t.csv").words;
        assert_eq!(words.iter().map(|word| word.weight).collect::<Vec<_>>(), [2.0, 1.0], "{table}");
    }
    assert_eq!(counts("Minutes\nWe met in Oslo, 2019", ""), "Minutes:1 Oslo:1 met:1");
}

#[test]
fn extreme_words_and_weights_spoil_no_cloud() {
    let sandbox = Sandbox::empty();
    let largest = |table: String, options: &str| {
        cloud(sandbox.write("t.csv", table), &format!("t.csv {options}")).words[0].font_size
    };
    let plain = "word,n\noak,9\nash,4\n";
    assert_eq!(
        largest(format!("{plain}{},5\n", "m".repeat(400)), "").round(),
        largest(plain.into(), "").round()
    );
    assert!(
        largest("word,n\nbig,1e100\nsmall,1e-100\n".into(), "--keep small --max-words 1") > 50.0
    );
}

#[test]
fn an_option_without_effect_is_named() {
    let sandbox = Sandbox::new();
    sandbox
        .run("cloud points.csv --order weight --numbers")
        .says(&["rows and columns: --order", "tags: --numbers"]);
    assert!(!sandbox.run("cloud points.csv --order alphabet").stderr.contains("no effect"));
}

#[test]
fn a_row_of_totals_is_skipped_if_the_others_add_up_to_it() {
    let sandbox = Sandbox::empty();
    let outcome =
        sandbox.write("t.csv", "word,n\ntea,3\njam,2\nTotal,5\n").run("cloud t.csv --json");
    assert_eq!(outcome.says(&["total", "row 4"]).json()["words"], 2);
    let petrol = sandbox.write("t.csv", "word,n\nEsso,3\nShell,2\nTotal,4\n");
    assert_eq!(petrol.run("cloud t.csv --json").json()["words"], 3);
}

#[test]
fn an_excluded_word_takes_its_phrase_with_it() {
    let text: String =
        (0..20).map(|day| format!("New York, w{day}, x{day}. ")).collect::<String>() + "old old";
    assert_eq!(counts(&text, "--exclude York --max-words 1"), "old:2");
}

#[test]
fn marks_that_belong_to_a_word_stay_and_markup_goes() {
    let text = "#sunset &amp; C++ 😂 #Sunset @club, C++ and C# 😂";
    assert_eq!(counts(text, "--stop-words en"), "#sunset:2 @club:1 C#:1 C++:2 😂:2");
}

#[test]
fn emoji_and_emoticons_are_never_turned() {
    let sandbox = Sandbox::empty();
    let faces = ["😂", ":)", ";-)", "❤️", ":D", "<3"];
    sandbox.write_table("t.csv", "tag,n", faces.iter().zip(1..));
    let words = cloud(&sandbox, "t.csv --aspect 1:10 --directions diagonal").words;
    assert!(words.len() == 6 && words.iter().all(|word| word.angle == 0.0));
}
