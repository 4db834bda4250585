//! Mutation tests: damaged copies of sound files must give a result or an error, and never a panic.
//!
//! `GEOCLOUD_FUZZ_SECONDS=300 cargo test mutations` runs each test for that long.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use geocloud::{Coordinates, MapOptions, Points, ReadOptions};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::support::{Sandbox, project_file};

const SCRAPS: [&str; 36] = [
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
fn records_and_workbooks() {
    let lines = r#"{"tag":["a","b"],"p":{"lon":1.5,"lat":2}}
{"tag":"c","p":{"lon":null,"lat":3}}"#;
    let features = r#"{"features":[{"type":"Feature","properties":{"tag":"a"},"geometry":{"type":"MultiPoint","coordinates":[[1,2],[3,4]]}}]}"#;
    fuzz(&[lines.as_bytes(), features.as_bytes()], 600, reads_points);
    fuzz(&[b"tag,x,y\na,1,2\nb,3.5,4"], 50, |csv| {
        reads_points(&crate::points::workbook(&String::from_utf8_lossy(csv)))
    });
}

#[test]
fn vector_maps() {
    let (sandbox, topology) = (Sandbox::empty(), crate::maps::topojson().to_string());
    let polygon = br#"{"type":"Polygon","coordinates":[[[170,0],[175,-80],[-170,0],[-170,10],[10,89],[170,0]]]}"#;
    fuzz(&[topology.as_bytes(), polygon], 40, |bytes| reads_map(&sandbox, "map", "map", bytes));
}

#[test]
fn pictures_and_their_world_files() {
    let sandbox = Sandbox::empty();
    sandbox.write("m.png", std::fs::read(project_file("tests/fixtures/mask-1-bit.png")).unwrap());
    fuzz(&[b"0.05\n0\n0\n-0.05\n5.5\n4.5\n"], 60, |bytes| {
        reads_map(&sandbox, "m.png", "m.pgw", bytes)
    });
    sandbox.write("m.pgw", "1000\n0\n0\n-1000\n500000\n100000\n");
    let prj = br#"PROJCS["x",GEOGCS["y",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1.0]]"#;
    fuzz(&[prj], 60, |bytes| reads_map(&sandbox, "m.png", "m.prj", bytes));
}
