//! `geocloud label`.

use super::inputs::{MAP_OPTIONS, MapArgs, PointArgs};
use super::invocation::Invocation;
use super::job::{Inputs, input_files};
use super::layout_options::{ColorArgs, WordArgs};
use super::look::LookArgs;
use super::outputs::named_after;
use super::prose::{PROSE_OPTIONS, ProseArgs};
use super::results::{ResultArgs, Results};
use super::watch::Watch;
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::input::Content;
use crate::map::Plain;
use crate::metrics::LabelMetrics;
use crate::place::callout::{self, Penalties, Penalty};
use crate::{Coordinates, Notice, Points, Progress, ReadOptions, Settings};

/// The share of the canvas's width and height that documents may span, which leaves room for names.
const DOCUMENT_SPAN: f64 = 0.78;
const DOCUMENT_ASPECT: f64 = 1.4;

const EXAMPLES: &str = "\
POINTS may also be a folder of texts, or a table with --text and --by. Each document then stands at \
the first two principal components of its word counts.

Examples:
  geocloud label cities.csv --max-words 50
  geocloud label abstracts.csv --text abstract --by title";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// In a table of texts, the column that names each document
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// How much a fault costs: length, overlap, crossing, cut, cover, graze, width or height
    #[arg(long, value_name = "TERM=N")]
    loss: Vec<Penalty>,
    #[command(flatten)]
    points: PointArgs,
    #[command(flatten)]
    prose: ProseArgs,
    #[command(flatten)]
    map: MapArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    color: ColorArgs,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    results: ResultArgs,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let settings = Settings { color_by: args.color.by(), ..args.words.settings(&args.look) };
    settings.check()?;
    let (reading, map_options) = (args.points.options(args.color.column()), args.map.options(None));
    let files = input_files(&args.points, &map_options, &args.look)?;
    let results = Results::new(
        &args.results,
        named_after(args.points.path(), "-labels.png"),
        files,
        invocation,
    )?;

    let watch = Watch::start();
    let has_documents = args.by.is_some()
        || reading.text.is_some()
        || reading.tag.is_none() && Content::is_folder_of_texts(&args.points.points)?;
    let (inputs, notices) = if has_documents {
        invocation.warn_of_idle(MAP_OPTIONS, "on documents");
        documents(args, &reading.placeless(args.by.as_deref()), &watch)?
    } else {
        invocation.warn_of_idle(PROSE_OPTIONS, "on points");
        (Inputs::read(&args.points, &reading, &map_options, &args.look, &watch)?, Vec::new())
    };
    results.outputs.check(&inputs.map)?;
    let cast = inputs.cast(&settings, &watch)?;
    let penalties = args.loss.iter().fold(Penalties::default(), Penalties::with);
    let (placement, outcome) = callout::place(cast.brief(), penalties);
    let layout = cast.finish(placement)?.layout;
    let measure = || LabelMetrics::new(&layout, outcome);
    results.deliver(
        &args.look.finish(&layout)?,
        &inputs.fonts,
        &[inputs.notices(), notices].concat(),
        &watch,
        measure,
    )
}

/// A point for each document, on a blank canvas.
fn documents(args: &Args, reading: &ReadOptions, watch: &Watch) -> Result<(Inputs, Vec<Notice>)> {
    watch.stage("read");
    let refuse = || {
        let problem = "this has neither positions nor two documents; give a table of points, a folder of texts, or --text and --by";
        Error::input(args.points.points.display(), problem)
    };
    let Content::Texts(texts) = Content::read(std::slice::from_ref(&args.points.points), reading)?
    else {
        return Err(refuse());
    };
    let corpus = args.prose.corpus(texts, reading, &mut Settings::default(), &[])?;
    let documents = corpus.documents_on_plane();
    let bounds = Rect::around(documents.iter().map(|&(_, at)| at))
        .filter(|_| documents.len() > 1)
        .ok_or_else(refuse)?;

    let map = Plain::Rectangle.map(DOCUMENT_ASPECT, Some(2 * documents.len()));
    let room = map.mask.bounds();
    // One scale for both axes, so that distances stay true.
    let factor = DOCUMENT_SPAN
        * (room.size().x / bounds.size().x).min(room.size().y / bounds.size().y).min(1e9);
    let rows = documents.iter().map(|&(name, at)| {
        let Xy { x, y } = room.center() + (at - bounds.center()) * factor;
        (name, x, y, 1.0)
    });
    let source = args.points.points.display().to_string();
    let points = Points { source, ..Points::from_rows(Coordinates::Pixel, rows)? };
    Ok((Inputs { points, map, fonts: args.look.fonts()? }, corpus.notices))
}
