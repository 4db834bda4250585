//! `geocloud inspect`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Map, json};

use crate::cli::args::{MapArgs, PointArgs};
use crate::cli::console;
use crate::error::{Error, Result};
use crate::input::{ColumnSurvey, Coordinates, PlaceMatch, Points, ReadOptions, Survey};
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
    table: &'a [ColumnSurvey],
}

#[derive(Serialize)]
struct TagWeight<'a> {
    tag: &'a str,
    weight: f64,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let (source, options) = (args.points.source(), args.points.options(None));
    let source = source.rereadable()?;
    let read = || oriented(Points::from_source(&source, &options)?, &args.map.options(None));
    let (survey, points) = rayon::join(|| Survey::of(&source, &options), read);
    let (points, survey) = match (points, survey) {
        (Ok(points), survey) => (points, survey?),
        (Err(error), Ok(Some(survey))) => return without_points(args, &options, &survey, error),
        (Err(error), _) => return Err(error),
    };
    console::tell(&points.notices());
    let summary = Summary::of(&points, survey.as_ref().map_or(&[], |survey| &survey.columns));
    match args.json {
        true => console::print_figures(&summary, true),
        false => console::print(|out| summary.write(out)),
    }
}

/// Lists the columns of a table that gives no map. That is a success if only their roles are open,
/// which is what the list is for, and the user has asked for nothing that failed.
fn without_points(args: &Args, options: &ReadOptions, survey: &Survey, error: Error) -> Result<()> {
    let is_open = survey.is_open && !options.strict;
    if !args.json {
        console::print(|out| write_columns(&survey.columns, out))?;
    } else if is_open {
        let roles = survey
            .columns
            .iter()
            .filter_map(|column| Some((column.role?.into(), json!(column.name))));
        let summary = json!({
            "format": survey.format, "columns": Map::from_iter(roles), "points": 0, "skipped": survey.rows, "weight": 0,
            "coordinates": null, "bounds": null, "tags": [], "table": survey.columns, "problem": error.to_string(),
        });
        console::print_figures(&summary, true)?;
    }
    is_open.then(|| console::warn(&error)).ok_or(error)
}

fn write_columns(columns: &[ColumnSurvey], out: &mut dyn Write) -> io::Result<()> {
    let width =
        columns.iter().map(|column| quoted(&column.name).chars().count()).fold(6, usize::max);
    writeln!(out, "{:width$}  {:8}  {:11}  {:>8}  samples", "column", "role", "kind", "distinct")?;
    columns.iter().try_for_each(|ColumnSurvey { name, kind, distinct, has_more, samples, role }| {
        let kind = json!(kind).as_str().unwrap_or_default().replace('_', " ");
        let distinct = format!("{distinct}{}", if *has_more { "+" } else { "" });
        let samples = samples.iter().map(|sample| quoted(sample)).collect::<Vec<_>>().join(", ");
        writeln!(
            out,
            "{:width$}  {:8}  {kind:11}  {distinct:>8}  {samples}",
            quoted(name),
            role.unwrap_or("-")
        )
    })
}

impl<'a> Summary<'a> {
    fn of(points: &'a Points, table: &'a [ColumnSurvey]) -> Self {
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
            table,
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
        self.places.iter().try_for_each(
            |PlaceMatch { place, weight, found, remark, .. }| {
                let found = found
                    .as_ref()
                    .map_or("not found".to_owned(), |name| name.replace(char::is_control, " "));
                let remark = remark.as_ref().map_or(String::new(), |remark| format!("; {remark}"));
                writeln!(out, "{weight:>12} {}: {found}{remark}", quoted(place))
            },
        )?;
        writeln!(out)?;
        write_columns(self.table, out)
    }
}
