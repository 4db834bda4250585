//! Archives, GIS formats, workbooks, drawings and documents.

use serde_json::{Value, json};

use crate::samples::{self, sheet, workbook, workbook_of};
use crate::support::{Outcome, Sandbox, archive, ink, project_file};

fn inspect(bytes: impl AsRef<[u8]>, options: &str) -> Outcome {
    Sandbox::empty().write("in", bytes).run(&format!("inspect in --json {options}"))
}

/// Each tag and its weight, the heaviest first.
fn tags(outcome: Outcome) -> String {
    let pair = |tag: &Value| {
        format!("{}:{}", tag["tag"].as_str().unwrap(), tag["weight"].as_f64().unwrap())
    };
    Vec::from_iter(outcome.json()["tags"].as_array().unwrap().iter().map(pair)).join(" ")
}

#[test]
fn every_format_gives_the_same_points() {
    let (kml, csv) = (samples::kml(), samples::trees_csv());
    let sandbox = Sandbox::empty();
    samples::shapefile().iter().for_each(|(name, bytes)| _ = sandbox.write(name, bytes));
    let files = [
        ("t.kml", kml.clone().into_bytes()),
        ("t.kmz", archive(&[("doc.kml", kml.as_str()), ("files/icon.png", "")])),
        ("t.gpx", samples::gpx().into_bytes()),
        ("shp.zip", archive(&samples::shapefile())),
        (
            "csv.zip",
            archive(&[
                ("a/t.csv", csv.as_str()),
                ("__MACOSX/a/._t.csv", "x"),
                ("README.txt", "Trees"),
            ]),
        ),
        ("t.ods", samples::ods(samples::ods_content().as_bytes())),
        ("t.xlsx", workbook(&csv)),
        ("t.xls", std::fs::read(project_file("tests/fixtures/trees.xls")).unwrap()),
    ];
    files.iter().for_each(|(name, bytes)| _ = sandbox.write(name, bytes));
    for name in files.iter().map(|(name, _)| *name).chain(["t.shp"]) {
        let run = || sandbox.run(&format!("inspect {name} --json"));
        assert_eq!(run().json()["bounds"], json!([2.25, 48.75, 2.5, 48.875]), "{name}");
        assert_eq!(tags(run()), "Chêne:2 Frêne & co:1", "{name}");
    }
    assert_eq!(tags(inspect(&kml, "--tag folder --weight age")), "Park:27");
}

#[test]
fn an_archive_of_several_tables_asks_which() {
    let sandbox = Sandbox::empty();
    sandbox.write(
        "t.zip",
        archive(&[("a.csv", "tag,x,y\nash,1,2\n"), ("b.csv", "tag,x,y\nbox,1,2\n")]),
    );
    sandbox.refuses("inspect t.zip", 1, &["a.csv", "b.csv", "--sheet"]);
    assert_eq!(tags(sandbox.run("inspect t.zip --json --sheet b")), "box:1");
}

#[test]
fn the_limits_hold_within_archives_and_no_other_file_is_opened() {
    let sandbox = Sandbox::empty();
    let endless = samples::ods_content()
        .replace("<t:table-row>", "<t:table-row t:number-rows-repeated=\"999999999\">");
    let entity = "<!DOCTYPE kml [<!ENTITY e SYSTEM \"other.kml\">]><kml><Placemark><name>&e;</name></Placemark></kml>";
    sandbox.write("other.kml", samples::kml());
    for (bytes, words) in [
        (archive(&[("t.csv", vec![b'\n'; 80 << 20])]), "600 times"),
        (samples::ods(endless.as_bytes()), "1024 MiB"),
        (archive(&[("doc.kml", "<kml>".repeat(200))]), "128 levels"),
        (entity.into(), "entities"),
        (
            "<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>".into(),
            "not followed",
        ),
    ] {
        sandbox.write("in", bytes).refuses("inspect in", 1, &[words]);
    }
    image::GrayImage::new(50, 50).save(sandbox.path("black.png")).unwrap();
    let drawing = samples::DISC_SVG
        .replace("<defs>", r#"<image href="black.png" width="12" height="12"/><defs>"#);
    sandbox.write("m.svg", drawing).write("t.txt", "oak ash elm");
    sandbox.run("cloud t.txt --mask m.svg --layout l.json").says(&["pictures"]);
    assert!(sandbox.stored("l.json").words.iter().all(|word| word.x > 500.0));
}

#[test]
fn cells_read_as_they_are_shown() {
    let styled = |style: u8, number: f64| format!("<c s=\"{style}\"><v>{number}</v></c>");
    let (code, hours, rounded) = (styled(1, 501.0), styled(2, 0.75), styled(3, 2.25));
    let file = workbook(&format!(
        "tag,x,y,weight\n{code},1,2,{rounded}\nb,1,2,<c t=\"e\"><v>#N/A</v></c>"
    ));
    assert_eq!(tags(inspect(file, "").says(&["skipped 1 row"])), "00501:2.25");
    assert_eq!(tags(inspect(workbook(&format!("tag,x,y,weight\na,1,2,{hours}")), "")), "a:18");
    let old = std::fs::read(project_file("tests/fixtures/trees.xls")).unwrap();
    assert_eq!(tags(inspect(old, "--tag code")), "01067:2 00501:1");
}

#[test]
fn a_merged_cell_serves_its_rows_and_a_cover_is_passed_over() {
    let merged = sheet(
        "tag,x,y\nbrie,1,2\n<c/>,3,4\n<c/>,5,6\nfeta,7,8",
        "<mergeCells><mergeCell ref=\"A2:A4\"/></mergeCells>",
    );
    let file = workbook_of(&[("Cover", sheet("A survey\nMay 2020", "")), ("Data", merged)]);
    assert_eq!(tags(inspect(file, "").says(&["Data"])), "brie:3 feta:1");
}

#[test]
fn formulas_without_values_are_named() {
    let file = workbook("tag,x,y,weight\na,1,2,<c><f>1+1</f><v></v></c>");
    Sandbox::empty().write("in", file).refuses("inspect in", 1, &["row 2", "no saved values"]);
}

#[test]
fn a_broken_record_of_an_old_workbook_is_an_error() {
    let mut file = std::fs::read(project_file("tests/fixtures/trees.xls")).unwrap();
    // A run of numbers, whose first column is then after its last.
    let record = file
        .windows(4)
        .position(|start| start[..2] == [0xbd, 0] && start[2] % 6 == 0 && start[3] == 0);
    file[record.unwrap() + 6] = 9;
    Sandbox::empty().write("in", file).refuses("inspect in", 1, &["not a sound workbook"]);
}

#[test]
fn a_mask_may_be_kml_zipped_or_not() {
    let sandbox = Sandbox::empty();
    sandbox.write("t.csv", "tag,lon,lat\na,10.5,1.5\n").write("m.kml", samples::SQUARE_KML);
    sandbox.write("m.zip", archive(&[("m.kml", samples::SQUARE_KML)]));
    for mask in ["m.kml", "m.zip"] {
        sandbox
            .run(&format!("render t.csv --mask {mask} --where name=West --layout l.json"))
            .succeeds();
        let [x, y] = sandbox.stored("l.json").words[0].cluster_center.unwrap();
        assert!((x - 260.0).hypot(y - 260.0) < 2.0, "{mask}: {x} {y}");
    }
}

#[test]
fn a_mask_may_be_svg_or_webp() {
    let is_in_disc = |x: f64, y: f64| (x - 750.0).hypot(y - 250.0) < 1000.0 * 5.0 / 24.0;
    let sandbox = Sandbox::empty();
    let shade =
        |x: u32, y: u32| image::Rgb([if is_in_disc(x.into(), y.into()) { 0 } else { 255u8 }; 3]);
    image::RgbImage::from_fn(1000, 500, shade).save(sandbox.path("m.webp")).unwrap();
    sandbox.write("m.svg", samples::DISC_SVG).write("t.txt", "oak oak ash elm yew");
    for mask in ["m.svg", "m.webp"] {
        sandbox.run(&format!("cloud t.txt --mask {mask} --layout l.json")).succeeds();
        let words = sandbox.stored("l.json").words;
        assert!(words.len() == 4 && words[0].font_size > 80.0, "{mask}");
        assert!(words.iter().flat_map(ink).all(|(x, y)| is_in_disc(x as f64, y as f64)), "{mask}");
    }
}

#[test]
fn a_document_or_a_page_gives_the_words_that_it_shows() {
    let sandbox = Sandbox::empty();
    sandbox
        .write("t.html", samples::PAGE)
        .write("t.docx", samples::docx(samples::DOCUMENT.as_bytes()));
    for name in ["t.html", "t.docx"] {
        sandbox.run(&format!("cloud {name} --layout l.json")).succeeds();
        let words = sandbox.stored("l.json").words;
        let counts = Vec::from_iter(words.iter().map(|word| (word.tag.as_str(), word.weight)));
        assert_eq!(counts, [("harbour", 2.0), ("boats", 1.0), ("café", 1.0)], "{name}");
    }
}
