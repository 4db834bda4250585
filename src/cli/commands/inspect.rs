//! `geocloud inspect`.

use std::io::{self, Write};

use serde::Serialize;

use crate::cli::args::{MapArgs, PointArgs};
use crate::cli::console;
use crate::error::Result;
use crate::input::{Coordinates, PlaceMatch, Points};
use crate::map::oriented;
use crate::wording::quoted;

const TAGS_LISTED: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    map: MapArgs,
    /// Print one JSON object, with every tag
    #[arg(long, help_heading = "Output")]
    json: bool,
}

#[derive(Serialize)]
struct Summary<'a> {
    format: &'a str,
    encoding: Option<&'a str>,
    columns: serde_json::Map<String, serde_json::Value>,
    points: u64,
    skipped: u64,
    weight: f64,
    coordinates: Option<Coordinates>,
    bounds: [f64; 4],
    regions: usize,
    tags: Vec<TagWeight<'a>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    places: &'a [PlaceMatch],
}

#[derive(Serialize)]
struct TagWeight<'a> {
    tag: &'a str,
    weight: f64,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let points = oriented(
        Points::from_source(&args.points.source(), &args.points.options(None))?,
        &args.map.options(None),
    )?;
    console::tell(&points.notices());
    let summary = Summary::of(&points);
    match args.json {
        true => console::print_figures(&summary, true),
        false => console::print(|out| summary.write(out)),
    }
}

impl<'a> Summary<'a> {
    fn of(points: &'a Points) -> Self {
        let (report, bounds) = (&points.report, points.bounds());
        Self {
            format: &report.format,
            encoding: report.encoding,
            columns: report
                .columns
                .iter()
                .map(|(role, name)| (role.to_string(), name.as_str().into()))
                .collect(),
            points: report.used,
            skipped: report.skipped.count()
                + report
                    .places
                    .iter()
                    .filter(|place| place.found.is_none())
                    .map(|place| place.rows)
                    .sum::<u64>(),
            places: &report.places,
            weight: points.weight(),
            coordinates: points.coordinates,
            bounds: [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y],
            regions: points.regions.len(),
            tags: points.tags().map(|(tag, weight)| TagWeight { tag, weight }).collect(),
        }
    }

    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let column = |(role, name): (&String, &serde_json::Value)| {
            format!("{role} {}", quoted(name.as_str().unwrap_or_default()))
        };
        let lines = [
            ("format", self.format.to_owned()),
            ("encoding", self.encoding.unwrap_or("-").to_owned()),
            ("columns", self.columns.iter().map(column).collect::<Vec<_>>().join(", ")),
            ("points", self.points.to_string()),
            ("skipped", self.skipped.to_string()),
            ("weight", self.weight.to_string()),
            ("coordinates", self.coordinates.map_or("-", Coordinates::described).to_owned()),
            ("bounds", self.bounds.map(|edge| edge.to_string()).join(" ")),
            ("regions", self.regions.to_string()),
            ("tags", self.tags.len().to_string()),
        ];
        lines.iter().try_for_each(|(name, value)| writeln!(out, "{name:12} {value}"))?;
        let mut heaviest = self.tags.iter().take(TAGS_LISTED);
        heaviest.try_for_each(|TagWeight { tag, weight }| {
            writeln!(out, "{weight:>12} {}", quoted(tag))
        })?;
        if !self.places.is_empty() {
            writeln!(out, "{:12} {}", "places", self.places.len())?;
        }
        self.places.iter().try_for_each(|PlaceMatch { place, weight, found, remark, .. }| {
            let found = found
                .as_ref()
                .map_or("not found".to_owned(), |name| name.replace(char::is_control, " "));
            let remark = remark.as_ref().map_or(String::new(), |remark| format!("; {remark}"));
            writeln!(out, "{weight:>12} {}: {found}{remark}", quoted(place))
        })
    }
}
