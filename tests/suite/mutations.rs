//! Mutation tests: damaged copies of sound files must give a result or an error, and never a panic.
//!
//! `GEOCLOUD_FUZZ_SECONDS=300 cargo test mutations` runs each test for that long.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use geocloud::{
    CloudOptions, Coordinates, Drawing, Format, Layout, MapOptions, Points, ReadOptions,
    ReplayOptions, Source,
};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::samples;
use crate::support::{Sandbox, archive, fonts, project_file, settings};

const SCRAPS: [&str; 44] = [
    "<",
    ">",
    "/>",
    "&",
    "&#x",
    "=",
    "#",
    "😂",
    ",",
    ";",
    "\t",
    " ",
    "|",
    "\n",
    "\r",
    "\"",
    "'",
    "°",
    "−",
    "-",
    ".",
    "N",
    "W",
    "e",
    "0",
    "90",
    "180",
    "1e308",
    "1e-320",
    "99999999999",
    "[",
    "]",
    "{",
    "}",
    ":",
    "(",
    ")",
    "null",
    "[]",
    "\u{feff}",
    "é",
    "济",
    "sep=",
    "\u{1f}",
];

fn mutated(seed: &[u8], random: &mut impl Rng) -> Vec<u8> {
    let mut bytes = seed.to_vec();
    for _ in 0..random.gen_range(1..=4) {
        // Another digit keeps a file readable, and so reaches the code behind the parser.
        let digits: Vec<usize> =
            (0..bytes.len()).filter(|&at| bytes[at].is_ascii_digit()).collect();
        if let Some(&at) = digits.choose(random).filter(|_| random.gen_bool(0.5)) {
            bytes[at] = random.gen_range(b'0'..=b'9');
            continue;
        }
        let start = random.gen_range(0..=bytes.len());
        let span = start..(start + random.gen_range(0..6)).min(bytes.len());
        let scrap: Vec<u8> = match random.gen_range(0..6) {
            0 => Vec::new(),
            1 => span.clone().map(|_| random.r#gen()).collect(),
            2 => seed[random.gen_range(0..seed.len())..].iter().copied().take(20).collect(),
            _ => SCRAPS.choose(random).unwrap().bytes().collect(),
        };
        bytes.splice(span, scrap);
    }
    bytes
}

/// Tries `quick` mutations, and counts on some of them still being readable.
fn fuzz(seeds: &[&[u8]], quick: usize, read: impl Fn(&[u8]) -> bool) {
    let seconds = std::env::var("GEOCLOUD_FUZZ_SECONDS").map_or(0, |text| text.parse().unwrap());
    let end = Instant::now() + Duration::from_secs(seconds);
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(seconds);
    let (mut tried, mut accepted) = (0, 0);
    while tried < quick || Instant::now() < end {
        let bytes = mutated(seeds[tried % seeds.len()], random);
        let outcome = catch_unwind(AssertUnwindSafe(|| read(&bytes)));
        accepted += usize::from(outcome.unwrap_or_else(|_| panic!("on {}", bytes.escape_ascii())));
        tried += 1;
    }
    println!("{accepted} of {tried} were accepted");
    assert!(0 < accepted && accepted < tried);
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(project_file("tests/fixtures").join(name)).unwrap()
}

fn reads_points(bytes: &[u8]) -> bool {
    let points = Points::from_reader(bytes, "fuzz", &ReadOptions::default());
    points.inspect(|points| assert!(points.weight().is_finite() && points.weight() > 0.0)).is_ok()
}

/// Whether the map is accepted with `bytes` as the file `name`.
fn reads_map(sandbox: &Sandbox, mask: &str, name: &str, bytes: &[u8]) -> bool {
    let mut options = MapOptions::default();
    (options.mask, options.borders) = (Some(sandbox.write(name, bytes).path(mask)), true);
    geocloud::locate(
        Points::from_rows(Coordinates::Geographic, [("a", 10.5, 0.5, 1.0)]).unwrap(),
        &options,
    )
    .is_ok()
}

#[test]
fn tables() {
    let seeds = [
        "Title\ntag,lon,lat,weight\n\"a, b\",2.35,48.85,\"1,234\"\r\nc, 2°21'3\"W ,N 48 51,1e2\n",
        "sep=;\nbrie;48,8;2,3\ncomté;46,5;5,7\n",
        "name\tgeometry\na\tPOINT Z (1 2 3)\nb\t48.8, 2.3\n",
        "text x y\n\"the 济南 river\" 1 2\n",
    ];
    fuzz(&seeds.map(str::as_bytes), 600, reads_points);
}

#[test]
fn records() {
    let lines = r#"{"tag":["a","b"],"p":{"lon":1.5,"lat":2}}
{"tag":"c","p":{"lon":null,"lat":3}}"#;
    let features = r#"{"features":[{"type":"Feature","properties":{"tag":"a"},"geometry":{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}}]}"#;
    fuzz(&[lines.as_bytes(), features.as_bytes()], 600, reads_points);
}

#[test]
fn workbooks() {
    let cells = r#"tag,x,y,weight
<c s="1"><v>501</v></c>,1,2,<c s="2"><v>0.5</v></c>
<c/>,3.5,4,<c><f>1</f><v>1</v></c>"#;
    let sheet = samples::sheet(cells, r#"<mergeCells><mergeCell ref="A2:A3"/></mergeCells>"#);
    fuzz(&[sheet.as_bytes()], 50, |xml| {
        reads_points(&samples::workbook_of(&[("a", String::from_utf8_lossy(xml).into())]))
    });
    fuzz(&[samples::ods_content().as_bytes()], 50, |xml| reads_points(&samples::ods(xml)));
    fuzz(&[&fixture("trees.xls")], 100, reads_points);
}

#[test]
fn archives_and_gis_formats() {
    let (kml, gpx) = (samples::kml(), samples::gpx());
    fuzz(&[kml.as_bytes(), gpx.as_bytes(), &archive(&[("doc.kml", &kml)])], 300, reads_points);
    for damaged in [0, 2] {
        let parts = samples::shapefile();
        fuzz(&[&parts[damaged].1], 100, |bytes| {
            let mut parts = parts.clone();
            parts[damaged].1 = bytes.to_vec();
            reads_points(&archive(&parts))
        });
    }
}

#[test]
fn texts_and_documents() {
    let reads = |bytes: &[u8]| {
        let mut options = CloudOptions::default();
        (options.settings.max_words, options.method) = (Some(3), Some(geocloud::CloudMethod::Rows));
        let source = Source::Memory { name: "fuzz".into(), bytes: bytes.into() };
        geocloud::cloud(&[source], &fonts(), &options, &()).is_ok()
    };
    let mixed = "L’eau #été @a C++ &amp; İzmir'de 서울은 น้ำแข็ง 京都の 😂❤️ <br>ایران";
    let seeds = [samples::PAGE.as_bytes(), mixed.as_bytes(), b"\x1f\x8b"];
    fuzz(&seeds, 30, reads);
    fuzz(&[samples::DOCUMENT.as_bytes()], 200, |body| reads(&samples::docx(body)));
}

#[test]
fn filters_and_places() {
    let table = b"tag,city,state,day\na,Austin,TX,2020-03-04\nb,\"Paris, France\",,2021-01-02\n";
    let located = |table: &[u8], filter: &[u8]| {
        let mut options = ReadOptions::default();
        options.filter = vec![String::from_utf8_lossy(filter).into()];
        let points = Points::from_reader(table, "fuzz", &options);
        points.and_then(|points| geocloud::locate(points, &MapOptions::default())).is_ok()
    };
    fuzz(&[b"day>=2020-03", b"state!=\"AK\",HI"], 6, |filter| located(table, filter));
    fuzz(&[table], 12, |table| located(table, b"day<2030"));
}

#[test]
fn layouts() {
    let names = ["layout-v1.json", "layout-v1-annotated.json", "layout-v1-regions.json"];
    let seeds = names.map(fixture);
    fuzz(&seeds.each_ref().map(Vec::as_slice), 30, |bytes| {
        let layout = Layout::from_json(&String::from_utf8_lossy(bytes));
        let drawn = layout.and_then(|layout| layout.with_width(200)).map(|layout| {
            let formats =
                [Format::Png, Format::Svg, Format::Pdf, Format::Html, Format::GeoJson, Format::Csv];
            formats.map(|format| Drawing::new(&layout, &fonts()).to_bytes(format).is_ok())
        });
        drawn.is_ok()
    });
}

#[test]
fn edits() {
    let sandbox = Sandbox::new();
    let points = Points::read(sandbox.path("points.csv"), &ReadOptions::default()).unwrap();
    let mut options = MapOptions::default();
    options.mask = Some(sandbox.path("mask.png"));
    let (points, map) = geocloud::locate(points, &options).unwrap();
    let seeds = ["edits-v1.toml", "edits-v2.toml"].map(fixture);
    fuzz(&seeds.each_ref().map(Vec::as_slice), 30, |bytes| {
        let replayed = ReplayOptions::read(sandbox.write("e.toml", bytes).path("e.toml")).map(
            |mut options| {
                options.settings = settings(geocloud::Method::Refined);
                geocloud::replay(&points, &map, &fonts(), &options, &()).is_ok()
            },
        );
        replayed.is_ok()
    });
}

#[test]
fn settings_and_metrics() {
    let sandbox = Sandbox::new();
    let runs = |arguments: &str, bytes: &[u8]| {
        let outcome = sandbox.write("in", bytes).run(arguments);
        assert!(outcome.code <= 3, "{}", outcome.stderr);
        outcome.code == 0
    };
    let settings =
        b"version = 1\nmax-words = 20\nkeep = [\"a\"]\nspread = 0.25\n[inspect]\nstrict = true\n";
    fuzz(&[settings], 20, |bytes| runs("inspect points.csv --settings in", bytes));
    fuzz(&[&fixture("metrics-v1.json")], 20, |bytes| runs("check in in", bytes));
}

#[test]
fn vector_maps() {
    let (sandbox, topology) = (Sandbox::empty(), crate::maps::topojson().to_string());
    let polygon = br#"{"type":"Polygon","coordinates":[[[170,0],[175,-80],[-170,0],[-170,10],[10,89],[170,0]]]}"#;
    let seeds = [
        topology.as_bytes(),
        polygon,
        samples::SQUARE_KML.as_bytes(),
        samples::DISC_SVG.as_bytes(),
    ];
    fuzz(&seeds, 60, |bytes| reads_map(&sandbox, "map", "map", bytes));
}

#[test]
fn pictures_and_their_world_files() {
    let sandbox = Sandbox::empty();
    sandbox.write("m.png", fixture("mask-1-bit.png"));
    fuzz(&[b"0.05\n0\n0\n-0.05\n5.5\n4.5\n"], 60, |bytes| {
        reads_map(&sandbox, "m.png", "m.pgw", bytes)
    });
    sandbox.write("m.pgw", "1000\n0\n0\n-1000\n500000\n100000\n");
    let prj = br#"PROJCS["x",GEOGCS["y",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]"#;
    fuzz(&[prj], 60, |bytes| reads_map(&sandbox, "m.png", "m.prj", bytes));
}
