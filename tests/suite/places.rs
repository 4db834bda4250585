//! Tables that name places and have no positions.

use serde_json::Value;

use crate::support::Sandbox;

/// What `inspect` takes each of the `values` for, under this `header`.
fn matches(header: &str, values: &[&str], options: &[&str]) -> Vec<String> {
    let folder = Sandbox::empty();
    let rows: String = values.iter().map(|value| format!("a,{value}\n")).collect();
    folder.write("t.csv", format!("tag,{header}\n{rows}"));
    let summary = folder.run(&format!("inspect t.csv --json {}", options.join(" "))).json();
    let found = |place: &Value| place["match"].as_str().unwrap_or("-").to_owned();
    summary["places"].as_array().unwrap().iter().map(found).collect()
}

fn codes(header: &str, values: &[&str]) -> String {
    let code = |name: String| name.rsplit('(').next().unwrap().trim_end_matches(')').to_owned();
    matches(header, values, &[]).into_iter().map(code).collect::<Vec<_>>().join(" ")
}

#[test]
fn countries_are_known_by_their_common_forms() {
    let names = [
        "UK",
        "holland",
        "Ivory Coast",
        "\"Korea, Rep.\"",
        "日本",
        "St. Lucia",
        "DEU",
        "COTE D’IVOIRE",
        "NA",
    ];
    assert_eq!(codes("country", &names), "GB NL CI KR JP LC DE CI -");
    assert_eq!(codes("country", &["FR", "NA", "DE"]), "FR NA DE");
}

#[test]
fn the_whole_column_settles_what_a_name_means() {
    assert_eq!(codes("where", &["Georgia", "Texas", "Ohio"]), "US-GA US-TX US-OH");
    assert_eq!(codes("where", &["Georgia", "Armenia", "Turkey"]), "GE AM TR");
    assert_eq!(codes("where", &["CA", "FR", "DE"]), "CA FR DE");
    assert_eq!(codes("where", &["CA", "TX", "DE"]), "US-CA US-TX US-DE");
    assert_eq!(codes("state", &["CA", "IN", "DE"]), "US-CA US-IN US-DE");
    assert_eq!(codes("省份", &["山东省", "北京", "内蒙古"]), "CN-37 CN-11 CN-15");
}

#[test]
fn a_capital_and_the_region_of_its_name_have_their_own_codes() {
    assert_eq!(codes("region", &["Kyiv", "Kyiv Oblast", "Lviv"]), "UA-30 UA-32 UA-46");
    assert_eq!(
        codes("region", &["Moscow", "Московская область", "Tatarstan"]),
        "RU-MOW RU-MOS RU-TA"
    );
}

#[test]
fn namesakes_are_settled_by_columns_the_map_or_their_size_and_never_silently() {
    let narrowed = matches("city,state", &["Portland,ME", "Portland,OR", "Saint Louis,MO"], &[]);
    assert_eq!(
        narrowed,
        [
            "Portland, Maine, United States",
            "Portland, Oregon, United States",
            "St. Louis, Missouri, United States"
        ]
    );
    assert_eq!(matches("city", &["Portland", "Bangor"], &["--map", "US-ME"])[0], narrowed[0]);

    let folder = Sandbox::empty();
    folder.write("t.csv", "tag,city\na,Boston\nb,Springfield\nc,Chicgo\nc,Seattle\nc,Houston\n");
    let said = folder.run("render t.csv").succeeds().stderr;
    for expected in [
        "\"Boston\" is \"Boston, Mass",
        "\"Springfield\" (weight 1; it could be",
        "did you mean \"Chicago\"?",
    ] {
        assert!(said.contains(expected), "{said}");
    }
    folder.refuses("render t.csv --strict", 1, &["t.csv, row 3"]);
}

#[test]
fn zip_codes_and_fips_codes_are_told_apart_and_foreign_postcodes_refused() {
    assert_eq!(
        matches("zip", &["2134", "02134-1234"], &[]),
        ["02134, Massachusetts, United States"; 2]
    );
    assert!(
        matches("code", &["6037", "36061", "01001"], &["--place", "code"])[0]
            .starts_with("Los Angeles County")
    );
    let folder = Sandbox::empty();
    folder.write("t.csv", "tag,plz\na,10115\nb,80331\nc,20095\nd,50667\ne,01067\n");
    folder.refuses("render t.csv", 1, &["--gazetteer"]);

    folder.write("plz.csv", "code,lat,lon\n10115,52.53,13.38\n80331,48.14,11.57\n20095,53.55,10.0\n50667,50.94,6.96\n1067,51.06,13.72\n");
    let summary = folder.run("inspect t.csv --gazetteer plz.csv --strict --json").json();
    assert_eq!(summary["places"][4]["position"], serde_json::json!([13.72, 51.06]));
}

#[test]
fn a_division_without_a_shape_falls_back_to_its_town() {
    assert!(matches("state", &["Kerala", "Telangana", "Odisha"], &[])[1].starts_with("Hyderabad"));
}

#[test]
fn the_columns_of_a_join_are_no_coordinates_and_sentences_are_no_tags() {
    let folder = Sandbox::empty();
    folder.write("t.csv", "count.x,beer,count.y,city,state\n1,Pils,40,Bend,OR\n2,Ale,17,Gary,IN\n");
    assert_eq!(folder.run("inspect t.csv --json").json()["columns"]["place"], "city,state");
    folder.write("t.csv", "name,category,lat,lon\nAmy,one,27.5,-79.5\n");
    assert_eq!(folder.run("inspect t.csv --json").json()["columns"]["tag"], "name");
    folder.write("t.csv", "remark,lat,lon\nthe bus was late again on this cold day,27.5,-79.5\n");
    assert!(folder.run("inspect t.csv").succeeds().stderr.contains("--text \"remark\""));
    folder.refuses("render t.csv --where remark=x", 2, &["--filter \"remark=x\""]);
}

#[test]
fn maps_are_found_by_native_names_and_several_at_once() {
    let folder = Sandbox::empty();
    for (query, handle) in [
        ("日本", "JP"),
        ("東京", "JP-13"),
        ("Tuscany", "IT-52"),
        ("Occitanie", "FR-OCC"),
        ("Europa", "Europe"),
        ("Orissa", "IN-OR"),
    ] {
        assert!(
            folder.run(&format!("maps {query}")).stdout.starts_with(&format!("{handle}\t")),
            "{query}"
        );
    }
    folder.write("t.csv", "tag,city\na,Hamburg\nb,Wien\nc,Graz\n");
    for map in ["Germany,Austria", "Europe", "Hamburg,Wien,Steiermark"] {
        assert_eq!(
            folder.run(&format!("render t.csv --map {map} --json")).json()["words"],
            3,
            "{map}"
        );
    }
}
