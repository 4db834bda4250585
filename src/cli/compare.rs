//! `geocloud compare`.

use std::path::PathBuf;

use super::inputs::{MAP_OPTIONS, MapArgs, PointArgs, files_in};
use super::invocation::Invocation;
use super::job::{Inputs, input_files};
use super::layout_options::{ScaleArgs, WordArgs};
use super::list;
use super::look::LookArgs;
use super::outputs::named_after;
use super::parts::{GroupArgs, SIDE_BY_SIDE};
use super::prose::{PROSE_OPTIONS, ProseArgs};
use super::results::{ResultArgs, Results};
use super::watch::Watch;
use crate::error::{Error, Result};
use crate::input::{Content, Positions};
use crate::map::Plain;
use crate::metrics::PieMetrics;
use crate::notice::Kind;
use crate::place::pie;
use crate::{Notice, Points, Progress, ReadOptions, Settings, locate};

const EXAMPLES: &str = "\
POINTS may also be a text, or a folder of texts. The map serves only --by region.

Examples:
  geocloud compare trees.csv --by district
  geocloud compare places.csv --by region --map Germany --groups Bayern,Hessen,Sachsen
  geocloud compare novel.txt --keywords queen,hatter,duchess";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The column whose values are the groups, or region
    #[arg(long, value_name = "COLUMN", conflicts_with = "keywords")]
    by: Option<String>,
    /// In a text, compare the words around each of these
    #[arg(long, value_name = "WORD,...")]
    keywords: Vec<String>,
    /// How many words on either side of a keyword count
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    window: u16,
    #[command(flatten)]
    groups: GroupArgs,
    #[command(flatten)]
    points: PointArgs,
    /// More texts, each of which is a group
    #[arg(value_name = "TEXT", help_heading = None::<&str>)]
    texts: Vec<PathBuf>,
    #[command(flatten)]
    prose: ProseArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    scale: ScaleArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    results: ResultArgs,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let mut settings = args.scale.applied_to(args.words.settings(&args.look));
    settings.check()?;
    let files =
        [input_files(&args.points, &args.map.options(None), &args.look)?, files_in(&args.texts)?]
            .concat();
    let results = Results::new(
        &args.results,
        named_after(args.points.path(), "-compare.png"),
        files,
        invocation,
    )?;
    let map = Plain::Disc.map(1.0, settings.max_words);
    results.outputs.check(&map)?;

    let watch = Watch::start();
    watch.stage("read");
    let fonts = args.look.fonts()?;
    let (points, notices) = match args.by.as_deref() {
        Some("region") if args.texts.is_empty() => by_region(args)?,
        _ => by_column_or_text(args, &mut settings, invocation)?,
    };
    let points =
        args.groups.choose(points, SIDE_BY_SIDE, "give --by, --keywords or several texts")?;
    let inputs = Inputs { points: points.piled_on(map.mask.some_land()), map, fonts };
    let cast = inputs.cast(&settings, &watch)?;
    let (placement, sectors) = pie::place(cast.brief());
    let layout = cast.finish(placement)?.layout;
    let measure = || PieMetrics::measure(&layout, &sectors, &inputs.points.parts);
    results.deliver(
        &args.look.finish(&layout)?,
        &inputs.fonts,
        &[inputs.notices(), notices].concat(),
        &watch,
        measure,
    )
}

/// The regions are the table's own, or else those of the map.
fn by_region(args: &Args) -> Result<(Points, Vec<Notice>)> {
    let options = args.map.options(None);
    let mut points = args
        .points
        .read(&ReadOptions { positions: Positions::Optional, ..args.points.options(None) })?;
    let mut notices = Vec::new();
    if !points.is_placeless && (points.regions.is_empty() || options.regions.is_some()) {
        let (located, map) = locate(points, &options)?;
        (points, notices) = (located, map.notices().to_vec());
    }
    if points.iter().all(|point| point.region.is_none()) {
        let problem = "no point has a region; give --region, or positions and --regions or --map";
        return Err(Error::input(&points.source, problem));
    }
    points.divide_by_region();
    let outside = points.share_in_no_part();
    notices.extend(
        (outside > 0.0).then(|| Kind::InNoPart(outside, "no region, and is left out").into()),
    );
    Ok((points, notices))
}

fn by_column_or_text(
    args: &Args,
    settings: &mut Settings,
    invocation: &Invocation,
) -> Result<(Points, Vec<Notice>)> {
    let reading = args.points.options(None).placeless(args.by.as_deref());
    let keywords = list::items(&args.keywords);
    invocation.warn_of_idle(MAP_OPTIONS, "without --by region");
    if keywords.is_empty() {
        invocation.warn_of_idle("window", "without --keywords");
    }
    match Content::read(&[vec![args.points.points.clone()], args.texts.clone()].concat(), &reading)?
    {
        Content::Table(points) if keywords.is_empty() => {
            invocation.warn_of_idle(PROSE_OPTIONS, "on a table's tags");
            Ok((*points, Vec::new()))
        }
        Content::Table(points) => Err(Error::input(
            &points.source,
            "--keywords needs running text; name its column with --text",
        )),
        Content::Texts(texts) => {
            let corpus = args.prose.corpus(texts, &reading, settings, &keywords)?;
            let points = if keywords.is_empty() {
                corpus.counts()
            } else {
                corpus.around(&keywords, args.window.into())
            };
            Ok((points?, corpus.notices))
        }
    }
}
