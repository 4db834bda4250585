//! The files that people have, seen through `geocloud inspect`.

use std::io::Write;

use serde_json::{Value, json};

use crate::samples::workbook;
use crate::support::{Outcome, Sandbox};

const TABLE: &str = "tag,lon,lat,weight\nComté,5.75,46.5,2\nBrie de Meaux,2.875,48.875,1.5\nComté,6.25,47.125,3\nPont-l'Évêque,-0.125,49.25,1\n";

fn inspect(bytes: impl AsRef<[u8]>, options: &str) -> Outcome {
    Sandbox::empty().write("in", bytes).run(&format!("inspect in --json {options}"))
}

/// The part of the result that the way of saving must not change.
fn essence(outcome: Outcome) -> Value {
    let all = outcome.json();
    ["points", "skipped", "weight", "coordinates", "bounds", "tags"]
        .map(|key| (key, all[key].clone()))
        .into_iter()
        .collect()
}

#[track_caller]
fn refuses(bytes: impl AsRef<[u8]>, options: &str, words: &[&str]) {
    Sandbox::empty().write("in", bytes).refuses(&format!("inspect in {options}"), 1, words);
}

fn rows() -> impl Iterator<Item = [&'static str; 4]> {
    TABLE.lines().skip(1).map(|line| line.split(',').collect::<Vec<_>>().try_into().unwrap())
}

fn table(header: &str, row: impl Fn([&str; 4]) -> String) -> String {
    rows().fold(header.to_owned(), |text, fields| text + &row(fields) + "\n")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_same_table_reads_the_same_however_it_is_saved() {
    let expected = json!({
        "points": 4, "skipped": 0, "weight": 7.5, "coordinates": "geographic", "bounds": [-0.125, 46.5, 6.25, 49.25],
        "tags": [{"tag": "Comté", "weight": 5.0}, {"tag": "Brie de Meaux", "weight": 1.5}, {"tag": "Pont-l'Évêque", "weight": 1.0}],
    });
    let feature = |[t, x, y, w]: [&str; 4]| {
        format!(
            r#"{{"type":"Feature","properties":{{"name":"{t}","count":{w}}},"geometry":{{"type":"Point","coordinates":[{x},{y}]}}}}"#
        )
    };
    let record =
        |[t, x, y, w]: [&str; 4]| format!(r#"{{"lat":{y},"lng":"{x}","word":"{t}","weight":{w}}}"#);
    let listed =
        |item: &dyn Fn([&str; 4]) -> String| rows().map(item).collect::<Vec<_>>().join(",\n");
    let texts = [
        ("plain", TABLE.to_owned()),
        ("tabs", TABLE.replace(',', "\t")),
        ("bars", TABLE.replace(',', "|")),
        ("decimal commas", TABLE.replace(',', ";").replace('.', ",")),
        (
            "spaces",
            table("tag lon  lat weight\n", |[t, x, y, w]| format!("\"{t}\"  {x} {y}   {w}")),
        ),
        ("BOM and CRLF", format!("\u{feff}{}", TABLE.replace('\n', "\r\n"))),
        ("CR, unended", TABLE.trim_end().replace('\n', "\r")),
        ("sep line", format!("sep=;\n{}", TABLE.replace(',', ";"))),
        (
            "titles and blanks",
            format!("Cheeses, 2020\nSource: a survey\n\n{}", TABLE.replace('\n', "\n,,,\n\n")),
        ),
        (
            "padding",
            table(" tag , lon , lat , weight\n", |[t, x, y, w]| {
                format!("  \"{t}\" , {x} ,\t{y} , {w} ")
            }),
        ),
        (
            "other names",
            table("Count,LATITUDE,id,Long,Label\n", |[t, x, y, w]| format!("{w},{y},7,{x},{t}")),
        ),
        ("Chinese names", TABLE.replace("tag,lon,lat,weight", "标签,经度,纬度,权重")),
        ("x and y", TABLE.replace("lon,lat", "X,Y")),
        ("WKT", table("tag,WKT,weight\n", |[t, x, y, w]| format!("{t},POINT ({x} {y}),{w}"))),
        ("pair", table("tag,where,weight\n", |[t, x, y, w]| format!("{t},\"{y}, {x}\",{w}"))),
        ("decomposed", TABLE.replacen('é', "e\u{301}", 1)),
        ("Unicode minus", TABLE.replace("-0", "−0")),
        ("hemisphere", TABLE.replace("-0.125", "0.125 W").replace("46.5", "46°30'00\"N")),
        ("0 to 360", TABLE.replace("-0.125", "359.875")),
        ("exponent", TABLE.replace("46.5", "4.65E1")),
        ("JSON Lines", table("", record)),
        ("JSON array", format!("[{}]", listed(&record))),
        (
            "GeoJSON",
            format!("{{\"type\":\"FeatureCollection\",\n\"features\":[{}]}}", listed(&feature)),
        ),
        ("GeoJSON lines", table("", feature)),
    ];
    let binary = [
        ("gzip", gzip(TABLE.as_bytes())),
        ("xlsx", workbook(TABLE)),
        ("UTF-16LE", utf16(&format!("\u{feff}{TABLE}"), u16::to_le_bytes)),
        ("UTF-16BE, unmarked", utf16(TABLE, u16::to_be_bytes)),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(TABLE).0.into()),
    ];
    for (name, bytes) in
        texts.into_iter().map(|(name, text)| (name, text.into_bytes())).chain(binary)
    {
        let outcome = inspect(bytes, "");
        assert_eq!(outcome.code, 0, "{name}: {}", outcome.stderr);
        assert_eq!(essence(outcome), expected, "{name}");
    }
    assert_eq!(essence(inspect(TABLE.split_once('\n').unwrap().1, "--weight 4")), expected);

    let sandbox = Sandbox::empty();
    assert_eq!(
        essence(Outcome::of(&mut sandbox.command("inspect - --json"), &gzip(TABLE.as_bytes()))),
        expected
    );
    std::fs::create_dir(sandbox.path("parts")).unwrap();
    let (first, second) = TABLE.split_at(TABLE.find("Comté,6").unwrap());
    sandbox
        .write("parts/part-0.csv", first)
        .write("parts/part-1.csv.gz", gzip(format!("tag,lon,lat,weight\n{second}").as_bytes()));
    sandbox
        .write("parts/part-2.csv", "")
        .write("parts/_SUCCESS", "")
        .write("parts/.part-0.csv.crc", "crc\0");
    assert_eq!(essence(sandbox.run("inspect parts --json")), expected);
}

#[test]
fn legacy_encodings_are_recognised_and_can_be_named() {
    for (encoding, tag) in [
        (encoding_rs::GBK, "济南市历下区"),
        (encoding_rs::GBK, "青岛"),
        (encoding_rs::GBK, "威海"),
        (encoding_rs::SHIFT_JIS, "東京タワー"),
        (encoding_rs::SHIFT_JIS, "大阪"),
        (encoding_rs::WINDOWS_1251, "Новосибирск"),
    ] {
        let text = format!("tag,lon,lat\n{tag},117.5,36.5\n");
        let found = inspect(encoding.encode(&text).0, "").says(&[encoding.name()]).json();
        assert_eq!(
            (&found["tags"][0]["tag"], &found["encoding"]),
            (&json!(tag), &json!(encoding.name()))
        );
    }
    assert_eq!(
        inspect(b"tag,x,y\n\xb3,1,2\n", "--encoding windows-1250").json()["tags"][0]["tag"],
        "ł"
    );
}

#[test]
fn a_file_without_a_header_is_read_and_its_guesses_are_told() {
    let found = inspect("brie;48,8;2,3\n", "").says(&["--tag \"1\"", "latitude"]).json();
    assert_eq!(found["bounds"], json!([2.3, 48.8, 2.3, 48.8]));
    let found = inspect("威海 621 144 1\n威海 625 192 2\n", "").json();
    assert_eq!((&found["coordinates"], &found["weight"]), (&json!("pixel"), &json!(2.0)));
    assert_eq!(inspect("a,452000.5,5411000\n", "").json()["coordinates"], "projected");
}

#[test]
fn tags_that_look_like_numbers_or_gaps_stay_text() {
    let tags = &inspect("tag,lon,lat\n01067,13.7,51.0\nNA,17.1,-22.6\n", "").json()["tags"];
    assert_eq!([&tags[0]["tag"], &tags[1]["tag"]], ["01067", "NA"]);
}

#[test]
fn an_open_guess_lists_the_columns_and_names_the_option() {
    refuses(
        "species,street,lon,lat\noak,Elm St,2.3,48.8\n",
        "--strict",
        &["\"species\"", "\"street\"", "--tag"],
    );
    refuses(
        "tag,from_lon,from_lat,to_lon,to_lat\na,1.5,2.5,3.5,4.5\n",
        "--strict",
        &["\"to_lon\"", "--lon"],
    );
    refuses("tag;x;y;weight\na;1;2;1,234\n", "", &["row 2", "--decimal"]);
    assert_eq!(inspect("tag;x;y;weight\na;1;2;1,234\n", "--decimal .").json()["weight"], 1234.0);
}

#[test]
fn blank_rows_and_piles_at_the_origin_are_counted_by_kind() {
    let csv = "tag,lon,lat,count\na,2.3,48.8,1\n,2.3,48.8,1\nb,,48.8,1\nb,NA,NA,1\nc,0,0,1\nc,0.0,0.0,1\nd,2.3,48.8,\n";
    let outcome = inspect(csv, "").says(&[
        "skipped 2 rows at exactly 0,0",
        "(row 3)",
        "(rows 4, 5)",
        "(rows 6, 7)",
        "(row 8)",
    ]);
    assert_eq!(outcome.stderr.matches("skipped").count(), 4);
    let found = outcome.json();
    assert_eq!([&found["points"], &found["skipped"]], [1, 6]);
    assert_eq!(found["tags"].as_array().unwrap().len(), 1);
    refuses(csv, "--strict", &["row 3"]);
    refuses("tag,lon,lat\na,2.3,48.8\nc,0,0\nc,0,0\n", "--strict", &["row 3", "0,0"]);
    assert_eq!(inspect("tag,x,y\na,0,0\na,0,0\nb,300,200\n", "").json()["points"], 3);
}

#[test]
fn swapped_coordinates_are_named_and_a_mistyped_one_is_refused() {
    for (csv, longitude) in
        [("tag,lon,lat\na,36.5,117.5\n", 117.5), ("tag,lon,lat\na,48.8,2.3\nb,51.4,-1.5\n", -1.5)]
    {
        assert_eq!(inspect(csv, "").says(&["swapped"]).json()["bounds"][0], longitude);
        refuses(csv, "--strict", &["swapped"]);
    }
    assert_eq!(
        inspect("tag,a,b\nx,48.8,2.3\n", "--lon a --lat b").says(&["swapped"]).json()["bounds"][0],
        48.8
    );
    refuses("tag,lon,lat\na,2.3,48.8\nb,2.3,488\nc,2.4,48.9\n", "", &["row 3", "latitude 488"]);
}

#[test]
fn a_row_may_have_several_tags_or_free_text() {
    let found = inspect("tag,x,y\na; b,1,2\nb;,3,4\n", "--tag-separator ;").json();
    assert_eq!(
        (&found["points"], &found["tags"]),
        (&json!(2), &json!([{"tag": "b", "weight": 2.0}, {"tag": "a", "weight": 1.0}]))
    );
    let text = "note,x,y\nThe River and the river,1,2\nit is,1,2\n";
    let found = inspect(text, "--text note").says(&["--stop-words en"]).json();
    assert_eq!(
        (&found["skipped"], &found["tags"]),
        (&json!(1), &json!([{"tag": "river", "weight": 2.0}]))
    );
    assert_eq!(inspect(text, "--text note --stop-words none").json()["weight"], 7.0);
}

#[test]
fn a_stray_quote_does_not_swallow_rows_silently() {
    refuses("x,y,tag\n1,2,\"Ye Olde\n3,4,b\n", "", &["row 2", "quote"]);
    // Two of them may make valid CSV, which is read.
    inspect("tag,x,y\n\"Ye Olde,1,2\nb,3,4\nInn\",5,6\n", "").says(&["warning", "row 2", "quote"]);
}

#[test]
fn each_limit_is_named() {
    refuses(format!("tag,x,y\n{},1,2\n", "a".repeat(5 << 20)), "", &["row 2", "limit of 4 MiB"]);
    refuses(
        format!("tag,x,y\na,1,2{}\n", ",".repeat(20_000)),
        "",
        &["row 2", "limit of 16384 columns"],
    );
    refuses(format!("{{\"a\":{}", "[".repeat(100_000)), "", &["limit of 128 levels"]);
    let tags: String = (0..=1_000_000).map(|tag| format!("t{tag},1,2\n")).collect();
    refuses(format!("tag,x,y\n{tags}"), "", &["limit of 1000000 distinct tags"]);
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    packer.write_all(&vec![b'\n'; 1 << 20]).unwrap();
    refuses(packer.finish().unwrap().repeat(200), "", &["limit of 600 times"]);
}

#[test]
fn foreign_and_damaged_files_are_named() {
    for (start, words) in [
        (&b"PAR1\0\0\0\0"[..], ["Parquet", "duckdb"]),
        (b"SQLite format 3\0", ["GeoPackage", "ogr2ogr"]),
        (b"%PDF-1.7\n", ["PDF", "pdftotext"]),
        (b"{\\rtf1\\ansi", ["RTF", "soffice"]),
    ] {
        refuses(start, "", &words);
    }
    refuses(&gzip(TABLE.as_bytes())[..40], "", &["gzip"]);
    refuses(&workbook(TABLE)[..300], "", &["Office"]);
    refuses("{\"tag\":\"a\",\"x\":1,\"y\":2}\n{\"tag\":\n", "", &["row 2", "JSON"]);
}

#[test]
fn unusual_but_valid_csv_and_json_are_read_as_specified() {
    let feature = r#"{"type": "Feature", "properties": {"tag": "a"},
"geometry": {"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [49, 3]}]}}"#;
    let files = [
        "tag,note,size,lon,lat,depth\na,\" \"\"Big\"\" pizza\",\"12\"\"\",49,3,7.5\n".to_owned(),
        "tag,lon,lat\n\"Race\nlaps, 12.5, 13.1\",49,3\n".to_owned(),
        r#"{"tag": "a", "lon": 49, "lat": 3, "features": ["pool"]}"#.to_owned(),
        format!("\u{1e}{feature}\n\u{1e}{feature}\n"),
    ];
    // These are at sea, and would be on land the other way round.
    for (file, options) in
        files.iter().zip(["--lon lon --lat lat", "--lon lon --lat lat", "--lon lon --lat lat", ""])
    {
        let summary =
            Sandbox::empty().write("p", file).run(&format!("inspect p --json {options}")).json();
        assert_eq!(summary["bounds"], serde_json::json!([49.0, 3.0, 49.0, 3.0]), "{file}");
    }
}

#[test]
fn a_tag_past_the_limit_is_skipped_and_counted() {
    let table = format!("tag,x,y\n{},1,2\n{},3,4\n", "é".repeat(1000), "a".repeat(900_000));
    let found = inspect(&table, "").says(&["1,000 characters", "row 3"]).json();
    assert_eq!([&found["points"], &found["skipped"]], [1, 1]);
    refuses(&table, "--strict", &["row 3", "1,000"]);
}

#[test]
fn a_table_of_many_blocks_reads_the_same_on_any_number_of_threads() {
    let row = |number: usize| match number % 1000 {
        7 => format!("\"two\nlines\",{number},1,0.1\n"),
        8 => "gap,,1,0.1\n".to_owned(),
        _ => format!("tag {},{number},2,0.1\n", number % 300),
    };
    let table = "tag,x,y,weight\n".to_owned() + &String::from_iter((0..120_000).map(row));
    let sandbox = Sandbox::empty();
    let outcome = sandbox.write("t.csv", &table).repeats("inspect t.csv --json", &[]);
    let found = outcome.says(&["rows 11, 1012, 2013"]).json();
    assert_eq!([&found["points"], &found["skipped"]], [119_880, 120]);
    sandbox.write("t.csv", table + "last,1,north,1\n");
    sandbox.repeats("inspect t.csv", &[]).says(&["skipped row 120122", "north"]);
}
