//! A program written against the first release. It uses every public name as it was then, so it
//! may gain lines but none may change.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Mutex;

use geocloud::{
    Canvas, Clusters, Color, ColorBy, Coordinates, Directions, Drawing, DropReason, Dropped,
    Effort, Error, Fonts, Format, Layout, Map, MapOptions, Method, Metrics, Notice, Palette,
    Points, Progress, Projection, ReadOptions, Result, Settings, SizeBy, Word, arrange,
    arrange_with, locate, run_command_line,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::support::project_file;

fn plain<T: Debug + Copy + Eq + Send + Sync>(values: &[T]) {
    assert!(values.windows(2).all(|pair| pair[0] != pair[1]));
}

fn stored<T: Debug + Clone + PartialEq + Serialize + DeserializeOwned>(value: &T) {
    assert_eq!(&serde_json::from_str::<T>(&serde_json::to_string(value).unwrap()).unwrap(), value);
}

fn shared<T: Debug + Clone + Send + Sync>(_: &T) {}

fn example() -> Result<(Points, Map)> {
    let points = Points::from_rows(
        Coordinates::Pixel,
        [("oak", 60.0, 50.0, 3.0), ("elm", 140.0, 50.0, 1.0)],
    )?;
    Ok((points, Map::from_fn(200, 100, |_: u32, _: u32| true)?))
}

#[test]
fn enums_keep_their_variants_and_defaults() {
    plain(&[Method::Refined, Method::Classic, Method::Predominance, Method::default()]);
    plain(&[Effort::Fast, Effort::Normal, Effort::Best, Effort::default()]);
    plain(&[
        Directions::Horizontal,
        Directions::Orthogonal,
        Directions::Diagonal,
        Directions::Free,
        Directions::default(),
    ]);
    plain(&[SizeBy::Font, SizeBy::Area, SizeBy::default()]);
    plain(&[ColorBy::Tag, ColorBy::Region, ColorBy::Group, ColorBy::default()]);
    plain(&[Clusters::Auto, Clusters::Fixed(2_usize), Clusters::Off, Clusters::default()]);
    plain(&[Coordinates::Pixel, Coordinates::Geographic, Coordinates::Projected]);
    plain(&[Projection::EqualArea, Projection::Mercator, Projection::PlateCarree]);
    plain(&[Format::Png, Format::Svg, Format::Pdf, Format::Html, Format::GeoJson, Format::Csv]);
    use DropReason::*;
    let reasons =
        [Excluded, Removed, NotLeading, NoWeight, NoInk, OffMap, OverBudget, TooSmall, NoRoom];
    plain(&reasons);
    assert!(reasons.is_sorted());
    stored(&(reasons, SizeBy::Area));
    assert_eq!(serde_json::to_value(Coordinates::Pixel).unwrap(), "pixel");
    let _: fn() -> ExitCode = run_command_line;
}

#[test]
fn colours_parse_and_print() -> Result<()> {
    let navy: Color = "navy".parse()?;
    let rgba: [u8; 4] = navy.to_rgba();
    assert_eq!((rgba, navy.to_string()), ([0, 0, 128, 255], String::from(navy)));
    assert_eq!(HashSet::from([navy, Color::try_from("#000080".to_owned())?]).len(), 1);
    stored(&navy);
    let palettes: Vec<Palette> = ["equal", "colorblind", "dark", "navy"]
        .iter()
        .map(|name| name.parse())
        .collect::<Result<_, Error>>()?;
    assert_eq!(
        palettes,
        [Palette::Equal, Palette::Colorblind, Palette::Dark, Palette::Custom(vec![navy])]
    );
    Ok(())
}

#[test]
fn points_are_read_and_located() -> Result<()> {
    let (mut read, text) = (ReadOptions::default(), |text: &str| Some(text.to_owned()));
    (read.tag, read.x, read.y, read.weight) = (text("a"), text("b"), text("c"), text("d"));
    (read.region, read.group, read.text, read.position) =
        (text("e"), text("e"), None::<String>, None::<String>);
    (read.tag_separator, read.encoding, read.sheet) = (text("/"), text("utf-8"), None::<String>);
    (read.coordinates, read.stop_words) = (Some(Coordinates::Geographic), Vec::<String>::new());
    (read.delimiter, read.decimal, read.strict) = (Some(';'), Some(','), true);
    let table = "a;b;c;d;e\noak/elm;11,5;48,1;2;x\noak;10,9;49,9;1;y\n";
    let points = Points::from_reader(table.as_bytes(), "the table", &read.clone())?;
    assert_eq!((points.tags().len(), points.weight()), (2, 5.0));
    assert_eq!(points.tags().next(), Some(("oak", 3.0)));
    assert!(read != ReadOptions::default());
    shared(&points);

    let mut options = MapOptions::default();
    (options.name, options.filter) =
        (text("Germany"), vec![("name".to_owned(), "Bayern".to_owned())]);
    (options.mask, options.regions, options.world_file) =
        (None::<PathBuf>, None::<PathBuf>, None::<PathBuf>);
    (options.layer, options.crs, options.bounds) =
        (None::<String>, None::<String>, None::<[f64; 4]>);
    (options.borders, options.invert, options.threshold) = (false, false, None::<u8>);
    (options.projection, options.words) = (Some(Projection::Mercator), Some(10_usize));
    let (_, map): (Points, Map) = locate(points, &options.clone())?;
    let (size, notices): ([u32; 2], &[Notice]) = ([map.width(), map.height()], map.notices());
    assert!(size[0] > 100 && size[1] > 100 && !notices.iter().any(Notice::is_warning));
    assert!(options != MapOptions::default());
    shared(&map);

    let notices: Vec<Notice> =
        Points::read(project_file("data/india-cities.csv"), &ReadOptions::default())?.notices();
    assert!(notices.iter().all(
        |notice| notice.clone() == *notice && !(notice as &dyn Display).to_string().is_empty()
    ));
    Ok(())
}

#[test]
fn a_layout_is_arranged_measured_stored_and_drawn() -> Result<()> {
    struct Stages(Mutex<Vec<String>>);
    impl Progress for Stages {
        fn stage(&self, name: &str) {
            self.0.lock().unwrap().push(name.to_owned());
        }
        fn step(&self, done: usize, total: usize) {
            assert!(done <= total);
        }
    }
    let (points, map) = example()?;
    let fonts =
        Fonts::read(project_file("data/fonts/FiraSansCondensed-Bold.ttf"))?.without_system_fonts();
    shared(&Fonts::default());
    let mut settings = Settings::default();
    (settings.method, settings.effort, settings.seed) = (Method::Refined, Effort::Fast, 2_u64);
    (settings.clusters, settings.max_words, settings.wrap) = (Clusters::Auto, Some(2_usize), true);
    (settings.keep, settings.only, settings.exclude) =
        (vec!["oak".to_owned()], Vec::<String>::new(), vec!["elm".to_owned()]);
    (settings.spread, settings.size_power, settings.penalty_weight) = (0.5_f64, 1.0_f64, 0.5_f64);
    (settings.size_by, settings.min_size, settings.max_size) =
        (SizeBy::Font, Some(8.0_f64), Some(30.0_f64));
    (settings.directions, settings.fill) = (Directions::Horizontal, None::<Vec<String>>);
    (settings.color_by, settings.palette, settings.background) =
        (ColorBy::Tag, Some(Palette::Dark), None::<Color>);
    shared(&settings);
    let stages = Stages(Mutex::default());
    let mut layout: Layout = arrange_with(&points, &map, &fonts, &settings, &stages)?;
    assert!(
        layout == arrange(&points, &map, &fonts, &settings)?
            && !stages.0.lock().unwrap().is_empty()
    );

    let Canvas { width, height, .. } = layout.canvas;
    let Word {
        tag,
        text,
        weight,
        x,
        y,
        width: length,
        height: depth,
        angle,
        font_size,
        color,
        filler,
        wanted_size,
        cluster_center,
        group,
        ..
    } = layout.words[0].clone();
    let _: ([f64; 4], Color, Option<f64>, &[Notice]) =
        ([x, y, length, depth], color, wanted_size, layout.notices());
    assert_eq!(
        ([width, height], [tag, text], [weight, angle, font_size]),
        ([200_u32, 100], ["oak"; 2].map(String::from), [3.0, 0.0, 30.0])
    );
    assert_eq!((filler, cluster_center, group), (false, Some([60.0_f64, 50.0]), None::<String>));
    let Dropped { tag, weight, reason, .. } = layout.dropped[0].clone();
    assert_eq!((tag.as_str(), weight, reason), ("elm", 1.0_f64, DropReason::Excluded));
    stored(&(layout.canvas, layout.words.clone(), layout.dropped.clone()));

    let metrics = Metrics::measure(&layout.with_width(400_u32)?, &points, &map);
    let Metrics {
        coverage_error_px,
        coverage_error,
        uncovered,
        symmetric_difference,
        unrepresented,
        size_error,
        center_error_px,
        words,
        agreement,
        ..
    } = metrics.clone();
    assert_eq!(
        [coverage_error_px, coverage_error, size_error, center_error_px, uncovered, unrepresented],
        [0.0, 0.0, 0.0, 0.0, 0.25, 0.25]
    );
    assert_eq!((words, agreement), (1_usize, None::<f64>));
    assert!(
        metrics == metrics.clone()
            && serde_json::to_value(&metrics).unwrap()["symmetric_difference"]
                == symmetric_difference
    );

    [layout.title, layout.credit, layout.legend] =
        ["a", "b", "c"].map(|text| Some(text.to_owned()));
    let json: String = layout.to_json();
    let layout = Layout::from_json(&json)?;
    stored(&layout);
    let drawing: Drawing<'_> = Drawing::new(&layout, &fonts).with_points(&points);
    let png: Vec<u8> = drawing.to_bytes(Format::Png)?;
    assert!(png.starts_with(b"\x89PNG") && drawing.to_bytes(Format::Csv)?.starts_with(b"tag"));
    Ok(())
}

#[test]
fn errors_keep_their_variants() -> Result<()> {
    let kind = |error: Error| match error {
        Error::Read { path, source, .. } | Error::Write { path, source, .. } => {
            let _: (PathBuf, std::io::Error) = (path, source);
            "file".to_owned()
        }
        Error::Input { input, row, problem, .. } => {
            let _: (Option<u64>, String) = (row, problem);
            input
        }
        Error::Setting(problem) => format!("setting {}", problem.split(' ').next().unwrap()),
        Error::NoCloud(problem) => format!("no cloud {}", problem.is_empty()),
        other => (Box::new(other) as Box<dyn std::error::Error + Send + Sync>).to_string(),
    };
    let ((points, map), fonts) = (example()?, Fonts::default());
    let (mut read, mut options, [mut wrong, mut empty]) =
        (ReadOptions::default(), MapOptions::default(), [(); 2].map(|()| Settings::default()));
    (read.decimal, options.crs, wrong.spread) = (Some('x'), Some("none".into()), 2.0);
    empty.only = vec!["ash".into()];
    let mut layout = arrange(&points, &map, &fonts, &Settings::default())?;
    let too_wide = layout.with_width(u32::MAX);
    layout.canvas.width = 0;
    let kinds = [
        Points::read("no such file", &read).err(),
        Points::from_reader(&b""[..], "name", &read).err(),
        Points::from_reader(&b"a,1,2"[..], "name", &read).err(),
        Points::read(project_file("data/points.csv"), &read).err(),
        locate(points.clone(), &options).err(),
        arrange(&points, &map, &fonts, &wrong).err(),
        arrange(&points, &map, &fonts, &empty).err(),
        too_wide.err(),
        Drawing::new(&layout, &fonts).to_bytes(Format::Png).err(),
    ];
    assert_eq!(
        kinds.map(|error| kind(error.unwrap())),
        [
            "file",
            "name",
            "setting --decimal",
            "setting --decimal",
            "setting --crs",
            "setting --spread",
            "no cloud false",
            "setting a",
            "setting a"
        ]
    );
    Ok(())
}
