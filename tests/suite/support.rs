//! What the tests share: a folder to run the command in, and ways to look at a layout's ink.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use geocloud::{Drawing, Effort, Fonts, Format, Layout, Map, Method, Points, Settings, Word};
use image::{GrayImage, Luma, RgbaImage};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub fn project_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

pub fn fonts() -> Fonts {
    Fonts::default().without_system_fonts()
}

pub fn settings(method: Method) -> Settings {
    let mut settings = Settings::default();
    (settings.method, settings.effort) = (method, Effort::Fast);
    settings
}

pub fn all_land(width: u32, height: u32) -> Map {
    Map::from_fn(width, height, |_, _| true).unwrap()
}

pub type Row = (String, f64, f64, f64);

/// 100 points of one tag, evenly over a rectangle, that weigh `weight` together.
pub fn patch(tag: &str, [left, top, right, bottom]: [f64; 4], weight: f64) -> Vec<Row> {
    let along = |from: f64, to: f64, step: u32| from + (to - from) * (f64::from(step) + 0.5) / 10.0;
    let row = |i: u32| {
        (tag.into(), along(left, right, i % 10), along(top, bottom, i / 10), weight / 100.0)
    };
    (0..100).map(row).collect()
}

pub fn arrange(rows: &[Vec<Row>], map: &Map, settings: &Settings) -> Layout {
    let points = Points::from_rows(geocloud::Coordinates::Pixel, rows.concat()).unwrap();
    geocloud::arrange(&points, map, &fonts(), settings).unwrap()
}

pub fn words_of<'a>(layout: &'a Layout, tag: &str) -> Vec<&'a Word> {
    layout.words.iter().filter(|word| word.tag == tag && !word.filler).collect()
}

/// Those of a tag's words that are on the scale.
pub fn major_words_of<'a>(layout: &'a Layout, tag: &str) -> Vec<&'a Word> {
    words_of(layout, tag).into_iter().filter(|word| !word.minor).collect()
}

pub fn picture(layout: &Layout) -> RgbaImage {
    let png = Drawing::new(layout, &fonts()).to_bytes(Format::Png).unwrap();
    image::load_from_memory(&png).unwrap().into_rgba8()
}

/// The pixels that a word's ink touches when it is drawn alone.
pub fn ink(word: &Word) -> Vec<(i64, i64)> {
    let reach = (word.width.hypot(word.height) / 2.0).ceil() + 3.0;
    let (left, top) = (word.x.floor() - reach, word.y.floor() - reach);
    let mut alone = word.clone();
    (alone.x, alone.y, alone.color) = (word.x - left, word.y - top, "black".parse().unwrap());
    // A leader line may cross the coast and other words.
    alone.anchor = None;
    let side = 2 * reach as u32;
    let picture = picture(&layout_of(side, side, json!([alone])));
    let inked = picture.enumerate_pixels().filter(|(_, _, pixel)| pixel[0] < 250);
    inked.map(|(x, y, _)| (i64::from(x) + left as i64, i64::from(y) + top as i64)).collect()
}

#[track_caller]
pub fn assert_no_overlap(layout: &Layout) {
    let mut owners = HashMap::new();
    for word in &layout.words {
        for pixel in ink(word) {
            if let Some(other) = owners.insert(pixel, word) {
                panic!("{word:?} overlaps {other:?}");
            }
        }
    }
}

/// The rings of the tinted area of a `group`, in a layout's JSON.
pub fn area_of(layout: &Value, group: &str) -> Vec<Vec<[f64; 2]>> {
    let mut notes = layout["annotations"].as_array().unwrap().iter();
    let area = notes.find(|note| note["kind"] == "area" && note["of"] == group).unwrap();
    serde_json::from_value(area["rings"].clone()).unwrap()
}

/// Where the line at `y` crosses the `rings`.
pub fn crossings(rings: &[Vec<[f64; 2]>], y: f64) -> Vec<f64> {
    let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    let crossed = edges.filter(|(from, to)| (from[1] <= y) != (to[1] <= y));
    crossed
        .map(|(from, to)| from[0] + (to[0] - from[0]) * (y - from[1]) / (to[1] - from[1]))
        .collect()
}

#[track_caller]
pub fn assert_inside(word: &Word, rings: &[Vec<[f64; 2]>]) {
    for row in ink(word).chunk_by(|a, b| a.1 == b.1) {
        let crossings = crossings(rings, row[0].1 as f64 + 0.5);
        let is_inside =
            |x: f64| crossings.iter().filter(|&&crossing| crossing < x).count() % 2 == 1;
        assert!(row.iter().all(|&(x, _)| is_inside(x as f64 + 0.5)), "{word:?} leaves its shape");
    }
}

/// Each tag's weight is in its words or among the dropped.
#[track_caller]
pub fn assert_weight_is_kept<'a>(layout: &Layout, tags: impl IntoIterator<Item = (&'a str, f64)>) {
    let mut rest: BTreeMap<&str, f64> = BTreeMap::new();
    tags.into_iter().for_each(|(tag, weight)| *rest.entry(tag).or_default() += weight);
    let drawn = layout.words.iter().map(|word| (&word.tag, word.weight));
    for (tag, weight) in drawn.chain(layout.dropped.iter().map(|word| (&word.tag, word.weight))) {
        *rest.entry(tag).or_default() -= weight;
    }
    assert!(rest.values().all(|rest| rest.abs() < 1e-6), "{rest:?}");
}

/// A few seeded cases, for properties that run the command.
pub fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 30,
        ..Config::default()
    }
}

pub fn any_tag() -> impl Strategy<Value = &'static str> {
    proptest::sample::select(
        &["Oak", "Silver Birch", "jay", "Ясень", "银杏", "Îlot-gris", "W", "Tree of Heaven"][..],
    )
}

/// A zip archive of these names and contents.
pub fn archive(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

pub fn layout_of(width: u32, height: u32, words: Value) -> Layout {
    let canvas = json!({"width": width, "height": height});
    let file = json!({"format": "geocloud-layout", "version": 1, "canvas": canvas, "words": words});
    Layout::from_json(&file.to_string()).unwrap()
}

/// The rows of a CSV, each by its columns' names.
pub fn table(csv: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// A bash script that finds the `geocloud` under test on its path.
#[cfg(unix)]
pub fn shell(script: &str) -> Command {
    let folder = Path::new(env!("CARGO_BIN_EXE_geocloud")).parent().unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    let mut command = Command::new("bash");
    command.args(["-euc", script]).env("PATH", path);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// An empty folder that holds `points.csv` and `mask.png`, a 300 × 200 canvas with an oval.
pub struct Sandbox(tempfile::TempDir);

pub struct Outcome {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn new() -> Self {
        let sandbox = Self::empty();
        let oval = |x: u32, y: u32| {
            ((f64::from(x) - 150.0) / 140.0).hypot((f64::from(y) - 100.0) / 90.0) < 1.0
        };
        let mask = GrayImage::from_fn(300, 200, |x, y| Luma([if oval(x, y) { 0 } else { 255 }]));
        mask.save(sandbox.path("mask.png")).unwrap();
        sandbox.write_rows(&[
            patch("West", [30.0, 50.0, 150.0, 150.0], 200.0),
            patch("East", [150.0, 50.0, 270.0, 150.0], 100.0),
        ]);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn write_rows(&self, rows: &[Vec<Row>]) {
        self.write_table("points.csv", "tag,x,y,weight", rows.iter().flatten());
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn stored(&self, name: &str) -> Layout {
        Layout::from_json(&self.text(name)).unwrap()
    }

    /// With the fields that the library keeps to itself.
    pub fn stored_json(&self, name: &str) -> Value {
        serde_json::from_str(&self.text(name)).unwrap()
    }

    /// Writes a CSV, of which `header` is the first row.
    pub fn write_table(
        &self,
        name: &str,
        header: &str,
        rows: impl IntoIterator<Item = impl serde::Serialize>,
    ) {
        let mut file = csv::Writer::from_path(self.path(name)).unwrap();
        file.write_record(header.split(',')).unwrap();
        rows.into_iter().for_each(|row| file.serialize(row).unwrap());
    }

    /// Checks that the command prints the same, and writes the same `files`, on one thread and on three.
    #[track_caller]
    pub fn repeats(&self, arguments: &str, files: &[&str]) -> Outcome {
        let [(first, before), (second, after)] = ["1", "3"].map(|threads| {
            let outcome =
                Outcome::of(self.command(arguments).env("RAYON_NUM_THREADS", threads), b"")
                    .succeeds();
            (outcome, files.iter().map(|file| self.read(file)).collect::<Vec<_>>())
        });
        assert!(
            first.stdout == second.stdout && before == after,
            "{arguments} differs between runs"
        );
        second
    }

    pub fn files(&self) -> BTreeSet<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
    }

    /// The command with `arguments`, which are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_geocloud"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments), b"")
    }

    /// Renders the sandbox's points on its mask, with more `options`.
    pub fn render(&self, options: &str) -> Outcome {
        self.run(&format!(
            "render points.csv --mask mask.png --layout layout.json --effort fast {options}"
        ))
    }

    pub fn layout(&self, options: &str) -> Layout {
        self.render(options).succeeds();
        self.stored("layout.json")
    }

    /// Checks that the command ends with `code`, one line that has all of `words`, and no new file.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, code: i32, words: &[&str]) {
        let before = self.files();
        let Outcome { code: actual, stdout, stderr } = self.run(arguments);
        // `inspect` lists the columns of any table that it can read.
        let is_list = arguments.starts_with("inspect") && stdout.starts_with("column ");
        let stdout = if is_list { "" } else { &stdout };
        assert_eq!((actual, stdout, stderr.lines().count()), (code, "", 1), "{stderr}");
        assert!(words.iter().all(|word| stderr.contains(word)), "{words:?} in {stderr}");
        assert_eq!(self.files(), before);
    }
}

impl Outcome {
    pub fn of(command: &mut Command, stdin: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(stdin).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, 0, "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, words: &[&str]) -> Self {
        assert!(
            words.iter().all(|word| self.stderr.contains(word)),
            "{words:?} in {}",
            self.stderr
        );
        self.succeeds()
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.succeeds().stdout).unwrap()
    }
}
