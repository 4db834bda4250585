//! A table that is drawn with no option: which columns are chosen, and what the run says.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::support::{Sandbox, number, project_file};

const ANIMALS: [&str; 6] = ["Cat", "Dog", "Fox", "Bird", "Horse", "Deer"];
const HOMES: [&str; 4] = ["House", "Flat", "Garden shed", "Park"];

/// 300 incidents in Germany, in a table whose headers name no tag. `row` may change each line.
fn incidents(change: impl Fn(usize, String) -> String) -> Sandbox {
    let row = |i: usize| {
        let (lon, lat) = (8.0 + (i % 20) as f64 * 0.21, 48.5 + (i / 20) as f64 * 0.31);
        let (animal, home, flag) = (ANIMALS[i * 7 % 6], HOMES[i * 5 / 3 % 4], ["yes", "no"][i % 2]);
        let line = format!(
            "{},R{:05},2021-03-{:02},Rescue,{flag},{i} Long Road,Station {},{animal},{home},{},{lon:.2},{lat:.2}",
            i + 1,
            i * 37,
            i % 28 + 1,
            char::from(b'A' + (i % 20 / 5 + i / 100 * 4) as u8),
            i % 9
        );
        change(i + 2, line) + "\n"
    };
    let sandbox = Sandbox::empty();
    let header = "nr,ref,when,service,solved,where,unit sent,animal,home,total_calls,lon,lat\n";
    sandbox.write("t.csv", header.to_owned() + &(0..300).map(row).collect::<String>());
    sandbox
}

fn tags(sandbox: &Sandbox, options: &str) -> BTreeMap<String, f64> {
    let seen = sandbox.run(&format!("inspect t.csv --json {options}")).json();
    let pair = |tag: &Value| (tag["tag"].as_str().unwrap().into(), number(&tag["weight"]));
    seen["tags"].as_array().unwrap().iter().map(pair).collect()
}

fn table(text: &str) -> Sandbox {
    let sandbox = Sandbox::empty();
    sandbox.write("t.csv", text);
    sandbox
}

fn weights(pairs: &[(&str, f64)]) -> BTreeMap<String, f64> {
    pairs.iter().map(|&(tag, weight)| (tag.into(), weight)).collect()
}

#[test]
fn the_tag_is_chosen_by_content_and_other_columns_are_offered() {
    let sandbox = incidents(|_, line| line);
    let said = sandbox
        .run("render t.csv --effort fast")
        .says(&["--tag \"animal\"", "--tag \"home\" (\"", "--weight \"total_calls\"", "result: "])
        .stderr;
    assert!(said.lines().all(|line| line.chars().count() <= 200), "{said}");
    assert_eq!(tags(&sandbox, "").values().sum::<f64>(), 300.0);
    sandbox.refuses("render t.csv --strict", 1, &["--tag"]);
}

#[test]
fn headers_of_other_languages_name_the_tag() {
    for header in ["nome", "Nombre del sitio", "景区名称"] {
        let sandbox =
            table(&format!("stato,{header},lon,lat\nuno,Roma,12.5,41.9\ndue,Pisa,10.4,43.7\n"));
        assert_eq!(tags(&sandbox, ""), weights(&[("Pisa", 1.0), ("Roma", 1.0)]), "{header}");
    }
}

#[test]
fn a_column_of_sentences_is_free_text_unless_the_user_or_its_header_says_otherwise() {
    let rows: String =
        (0..30).map(|i| format!("Lovely flat with a view of pier {i},10.7,59.9\n")).collect();
    let (named, declared) =
        (table(&format!("name,lon,lat\n{rows}")), table(&format!("tag,lon,lat\n{rows}")));
    assert_eq!(tags(&named, "")["flat"], 30.0);
    assert_eq!(
        [tags(&named, "--tag name"), tags(&named, "--strict"), tags(&declared, "")]
            .map(|tags| tags.len()),
        [30; 3]
    );
}

#[test]
fn a_serial_number_is_not_offered_as_the_weight_and_fuller_positions_are() {
    let row = |i: u32| {
        let degrees = if i.is_multiple_of(2) { "-0.1,51.5" } else { "," };
        format!("{i},oak,{degrees},{},{}\n", 530_000 + i % 7, 180_000 + i % 5)
    };
    let sandbox = table(&format!(
        "incident,tag,lon,lat,easting,northing\n{}",
        (1..30).map(row).collect::<String>()
    ));
    let said = sandbox.run("inspect t.csv").says(&["--x \"easting\" --y \"northing\""]).stderr;
    assert!(!said.contains("--weight"), "{said}");
}

#[test]
fn inspect_lists_each_column_even_where_no_map_can_be_drawn() {
    let seen = incidents(|_, line| line).run("inspect t.csv --json").json();
    let kinds: Vec<&str> = seen["table"]
        .as_array()
        .unwrap()
        .iter()
        .map(|column| column["kind"].as_str().unwrap())
        .collect();
    assert_eq!(kinds[..6], ["numbers", "identifiers", "dates", "one_value", "flags", "addresses"]);
    assert_eq!(
        seen["table"][7],
        json!({"name": "animal", "kind": "categories", "distinct": 6, "has_more": false, "samples": ["Bird", "Cat", "Deer"], "role": "tag"})
    );

    let rows: String = (0..1500).map(|i| format!("item{},{}\n", i % 1200, i % 3)).collect();
    let sandbox = table(&format!("product,price\n{rows}"));
    let listed = sandbox.run("inspect t.csv").says(&["warning:", "the position"]).stdout;
    assert!(
        listed.lines().any(|line| line.starts_with("\"product\"") && line.contains(" 1200 ")),
        "{listed}"
    );
    assert_eq!(sandbox.run("inspect t.csv --json").json()["table"][1]["distinct"], 3);
    assert_eq!(sandbox.run("inspect t.csv --strict").code, 1);
}

#[test]
fn a_few_bad_rows_are_skipped_and_shown_but_many_stop_the_run() {
    let with_latitude = |value: &'static str, every: usize| {
        incidents(move |row, line| match row % every {
            0 => format!("{},{value}", line.rsplit_once(',').unwrap().0),
            _ => line,
        })
    };
    for (value, shown) in
        [("425.5", "latitude 425.5"), ("north", "\"north\""), ("50,1", "13 fields")]
    {
        let sandbox = with_latitude(value, 200);
        let seen =
            sandbox.run("inspect t.csv --json").says(&["warning: skipped row 200", shown]).json();
        assert_eq!((number(&seen["points"]), number(&seen["skipped"])), (299.0, 1.0));
        sandbox.refuses("render t.csv --tag animal --strict", 1, &["row 200", shown]);
    }
    with_latitude("north", 10).refuses("render t.csv", 1, &["row 10", "many rows"]);
}

#[test]
fn weights_are_read_as_people_write_them() {
    for (rows, expected) in [
        ("word;country;count\na;France;25.900\nb;Italy;870\n", [25_900.0, 870.0]),
        ("word;country;count\na;France;1 234 567\nb;Italy;12 345\n", [1_234_567.0, 12_345.0]),
        ("word,country,count\na,France,1 234 567\nb,Italy,12 345\n", [1_234_567.0, 12_345.0]),
        ("word,country,count\na,France,\"1,23,456\"\nb,Italy,\"45,000\"\n", [123_456.0, 45_000.0]),
        ("word,country,count\na,France,\"$1,200\"\nb,Italy,$950\n", [1200.0, 950.0]),
        ("word;country;count\na;France;45 %\nb;Italy;12,5 %\n", [45.0, 12.5]),
    ] {
        assert_eq!(
            tags(&table(rows), ""),
            weights(&[("a", expected[0]), ("b", expected[1])]),
            "{rows}"
        );
    }
    table("word;country;count\na;France;25.901\nb;Italy;1.234\n").refuses(
        "render t.csv",
        1,
        &["row 2", "--decimal"],
    );
}

#[test]
fn tags_and_places_can_be_renamed_and_equal_names_merge() {
    let sandbox =
        table("word,country,count\nMcDonalds,France,1\nMcDonald's,Frogland,2\n\"a,b\",Italy,4\n");
    let expected = weights(&[("McDonald's", 3.0), ("a,b", 4.0)]);
    assert_eq!(tags(&sandbox, "--rename McDonalds=McDonald's --rename Frogland=France"), expected);
    sandbox.write("names.csv", "old,new\nMcDonalds,McDonald's\nFrogland,France\n\"a,b\",c\n");
    assert_eq!(tags(&sandbox, "--rename names.csv"), weights(&[("McDonald's", 3.0), ("c", 4.0)]));
    sandbox.run("inspect t.csv --rename Wendy=x").says(&["--rename names \"Wendy\""]);
    sandbox.refuses("render t.csv --rename Wendy", 2, &["OLD=NEW"]);
    sandbox.refuses("render t.csv --rename a=b --rename a=c", 2, &["two new names"]);
    sandbox.refuses("render t.csv --rename names.csv -o names.csv", 1, &["input"]);
}

#[test]
fn case_makes_another_tag_until_it_is_merged_and_invisible_characters_never_do() {
    let sandbox = table(
        "tag,x,y\nCat,1,1\nCat\u{200b},2,2\nC\u{ad}a\u{200d}t,2,2\ncat,3,3\nمی\u{200c}رود,4,4\n",
    );
    sandbox.run("inspect t.csv").says(&["\"Cat\" and \"cat\"", "--merge-case"]);
    assert_eq!(tags(&sandbox, ""), weights(&[("Cat", 3.0), ("cat", 1.0), ("می\u{200c}رود", 1.0)]));
    assert_eq!(tags(&sandbox, "--merge-case")["Cat"], 4.0);
}

#[test]
fn a_star_chooses_many_tags() {
    let sandbox = Sandbox::new();
    sandbox.write("points.csv", "tag,x,y\nRed Lion,80,100\nWhite Lion,150,100\nCrown,220,100\n");
    let drawn = |options: &str| sandbox.layout(options).words.len();
    assert_eq!(
        [drawn("--only *lion"), drawn("--exclude *Lion"), drawn("--only Red* --keep C*")],
        [2, 1, 2]
    );
    sandbox.render("--exclude Blue*").says(&["--exclude names \"Blue*\""]);
}

#[test]
fn names_survive_free_text() {
    let of = |fields: &[&str]| {
        let rows: String =
            fields.iter().map(|field| format!("\"{field}\",1,1\n").repeat(3)).collect();
        table(&format!("text,x,y\n{rows}"))
    };
    let quakes = of(&["22km N of Anza, CA", "3km SE of Ponce, Puerto Rico", "5km W of Cobb, CA"]);
    quakes.run("inspect t.csv").says(&["--stop-words en", "\"of\""]);
    assert_eq!(
        Vec::from_iter(tags(&quakes, "").into_keys()),
        ["Anza", "CA", "Cobb", "Ponce", "Puerto Rico", "SE"]
    );

    let towns = [
        "São José do Rio",
        "São Luís",
        "São Borja",
        "São Gabriel da Palha",
        "São Miguel de Touros",
    ];
    let towns = tags(&of(&towns), "");
    assert!(towns["São"] == 15.0 && !towns.contains_key("do"), "{towns:?}");

    let prose = tags(
        &of(&["Great coffee in Oslo", "Oslo has a great harbour", "COFFEE AND MORE COFFEE"]),
        "",
    );
    assert_eq!(prose, weights(&[("Oslo", 6.0), ("coffee", 9.0), ("great", 6.0), ("harbour", 3.0)]));
}

#[test]
fn the_verdict_says_how_much_is_shown_how_near_and_what_is_missing() {
    let sandbox = table("tag,lon,lat,weight\nBerlin,13.4,52.5,6\nBonn,7.1,50.7,3\nUlm,10,48.4,1\n");
    let verdict = |options: &str| {
        let said = sandbox.run(&format!("render t.csv --effort fast {options}")).succeeds().stderr;
        said.lines().last().unwrap().to_owned()
    };
    assert_eq!(
        verdict("--max-size 12"),
        "result: 3 words for all of the weight, most of them right on their points"
    );
    let capped = verdict("--max-words 1 --max-size 12");
    assert!(capped.starts_with("result: 1 word for 60% of the weight"), "{capped}");
    assert!(capped.ends_with("; the heaviest thing missing is \"Bonn\" (30%)"), "{capped}");
}

#[test]
fn losing_much_of_the_weight_is_a_warning_whose_remedy_works() {
    let sandbox = Sandbox::empty();
    std::fs::copy(project_file("data/india-cities.csv"), sandbox.path("t.csv")).unwrap();
    let run = |options: &str| sandbox.run(&format!("render t.csv --effort fast --json {options}"));
    let before = run("").says(&["warning: left out", "a lower --min-size"]).json();
    assert!(
        number(&run("--min-size 6").json()["unrepresented"])
            < number(&before["unrepresented"]) - 0.05
    );
}

#[test]
fn hundreds_of_small_regions_are_drawn_as_points_under_the_lines_of_their_states() {
    let sandbox = Sandbox::empty();
    let codes = [13, 17, 21, 29, 48, 6, 36]
        .into_iter()
        .flat_map(|state| (0..55).map(move |county| 1000 * state + 2 * county + 1));
    sandbox.write_table(
        "t.csv",
        "county_fips,tag",
        codes.map(|code| (format!("{code:05}"), ANIMALS[code % 6])),
    );
    for (options, has_regions) in [("", false), ("--method regions", true)] {
        sandbox.run(&format!("render t.csv --layout l.json {options}")).succeeds();
        assert_eq!(sandbox.stored("l.json").words[0].region.is_some(), has_regions);
        assert!(has_regions || sandbox.stored_json("l.json")["context"]["borders"][0].is_array());
    }
}
