//! The products of the library, and the options that they name in errors and warnings.

use geocloud::{
    CloudMethod, CloudOptions, Coordinates, Effort, Error, Format, LabelOptions, MapOptions,
    Metrics, Points, ReadOptions, SeriesOptions, Source, TrendOptions,
};
use serde_json::json;

use crate::support::{Sandbox, all_land, fonts, layout_of};

fn memory(name: &str, text: &str) -> Source {
    Source::Memory { name: name.into(), bytes: text.into() }
}

fn concerns(error: Error) -> Vec<&'static str> {
    match error {
        Error::InvalidOption { options, .. } => options,
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_command_and_the_function_give_the_same_series() {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "tag,x,y,year\noak,90,100,2001\nelm,200,100,2001\noak,90,100,2002\n");
    let printed = sandbox.run("series t.csv --mask mask.png --by year -o s.svg --json").json();

    let (mut read, mut map) = (ReadOptions::default(), MapOptions::default());
    (read.by, map.mask) = (Some("year".into()), Some(sandbox.path("mask.png")));
    let (points, map) =
        geocloud::locate(Points::read(sandbox.path("t.csv"), &read).unwrap(), &map).unwrap();
    let series = geocloud::series(&points, &map, &fonts(), &SeriesOptions::default(), &()).unwrap();
    assert!(series.sheet(&fonts(), Format::Svg).unwrap() == sandbox.read("s.svg"));
    assert_eq!(series.metric("size_error").unwrap(), printed["size_error"]);
    assert!(series.animation(&fonts(), 0.5).unwrap().starts_with(b"GIF"));
}

#[test]
fn texts_in_memory_are_documents_and_only_a_storm_has_frames() {
    let texts = [memory("one", "tea and cake with jam"), memory("two", "tea and toast")];
    let mut options = CloudOptions::default();
    let cloud = geocloud::cloud(&texts, &fonts(), &options, &()).unwrap();
    assert_eq!((cloud.layouts[0].words[0].tag.as_str(), cloud.metric("words")), ("tea", Some(4.0)));
    assert!(cloud.frames().is_empty() && cloud.sheet(&fonts(), Format::Png).is_err());
    options.method = Some(CloudMethod::Storm);
    assert_eq!(geocloud::cloud(&texts, &fonts(), &options, &()).unwrap().frames(), ["one", "two"]);
}

#[test]
fn an_error_has_its_options_as_data() {
    let mut cloud = CloudOptions::default();
    (cloud.settings.min_size, cloud.settings.max_size) = (Some(9.0), Some(8.0));
    assert_eq!(
        concerns(geocloud::cloud(&[], &fonts(), &cloud, &()).unwrap_err()),
        ["min-size", "max-size"]
    );
    let mut label = LabelOptions::default();
    label.penalties.cut = f64::NAN;
    assert_eq!(
        concerns(geocloud::label(&memory("t", ""), &fonts(), &label, &()).unwrap_err()),
        ["loss"]
    );
    let points = Points::from_rows(Coordinates::Pixel, [("oak", 5.0, 5.0, 1.0)]).unwrap();
    let undated =
        geocloud::trend(&points, &all_land(90, 90), &fonts(), &TrendOptions::default(), &());
    assert_eq!(concerns(undated.unwrap_err()), ["trend"]);
}

#[test]
fn every_way_in_warns_of_an_option_without_effect() {
    let mut options = CloudOptions::default();
    options.settings.effort = Effort::Best;
    let cloud = geocloud::cloud(&[memory("t", "tea and cake")], &fonts(), &options, &()).unwrap();
    assert!(
        cloud
            .notices()
            .iter()
            .any(|notice| notice.to_string() == "no effect in a plain cloud: --effort")
    );

    let sandbox = Sandbox::new();
    sandbox.write("t.csv", "tag,x,y,year\noak,90,100,2001\nelm,200,100,2002\n");
    for (command, warning) in [
        (
            "render t.csv --method classic --no-wrap --spread 0",
            "with --method classic: --spread, --no-wrap",
        ),
        ("render t.csv --trend year --directions free", "with --trend: --directions"),
        ("series t.csv --by year -o s.svg --effort best", "in a series: --effort"),
        (
            "sweep t.csv --method classic --vary seed=1,2 --coast soft",
            "with --method classic: --coast",
        ),
        ("compare t.csv --by year --window 3", "without --keywords: --window"),
        ("label t.csv --numbers", "on points: --numbers"),
    ] {
        sandbox
            .run(&format!("{command} --mask mask.png"))
            .says(&[&format!("warning: no effect {warning}\n")]);
    }
    let mixed =
        sandbox.run("sweep t.csv --mask mask.png --vary method=classic,refined --effort fast");
    assert!(!mixed.succeeds().stderr.contains("no effect"));
}

#[test]
fn a_layout_that_cannot_be_scaled_to_the_map_has_no_figures() {
    let points = Points::from_rows(Coordinates::Pixel, [("oak", 5.0, 5.0, 1.0)]).unwrap();
    let (layout, map) = (layout_of(1, 10_000, json!([])), all_land(1000, 10));
    let error = Metrics::try_measure(&layout, &points, &map).unwrap_err().to_string();
    assert!(error.contains("1 × 10000"), "{error}");
    assert!(Metrics::measure(&layout, &points, &map).symmetric_difference.is_nan());
}
