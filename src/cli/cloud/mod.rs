//! `geocloud cloud`.

mod shape;

use std::path::{Path, PathBuf};

use shape::ShapeArgs;

use super::album::Album;
use super::inputs::{TableArgs, files_in};
use super::invocation::Invocation;
use super::job::Inputs;
use super::layout_options::{ScaleArgs, WordArgs};
use super::look::LookArgs;
use super::outputs::named_after;
use super::parts::{FRAMES, GroupArgs, SIDE_BY_SIDE};
use super::prose::{PROSE_OPTIONS, ProseArgs};
use super::results::{ResultArgs, Results};
use super::series::USUAL_PAUSE;
use super::watch::Watch;
use crate::corpus::Corpus;
use crate::draw::figure::Frames;
use crate::error::{Error, Result};
use crate::input::Content;
use crate::map::read_colors;
use crate::metrics::CloudMetrics;
use crate::paint::paint_from_picture;
use crate::place::plain::{self, Order, Plan};
use crate::{Directions, Layout, Points, Progress, Settings};

/// Every pair of words is compared, so the time grows with the square of their number.
const MOST_SEMANTIC_WORDS: usize = 2000;

const EXAMPLES: &str = "\
With --method storm, a name with {} in it is written for each document, and any other is a sheet of \
all.

Examples:
  geocloud cloud speech.txt
  geocloud cloud speeches/ --map France --stop-words fr -o speeches.svg
  geocloud cloud 1990.txt 2000.txt 2010.txt --method columns";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Method {
    Spiral,
    Rectangular,
    Radial,
    Shape,
    Rows,
    Columns,
    Semantic,
    Storm,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// Text files, folders of them, or tables of words and weights; - for standard input
    #[arg(value_name = "TEXT", required = true)]
    texts: Vec<PathBuf>,
    /// In a table, the column that names each row's document
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    #[command(flatten)]
    groups: GroupArgs,
    #[command(flatten)]
    arrangement: ArrangementArgs,
    #[command(flatten)]
    shape: ShapeArgs,
    #[command(flatten)]
    table: TableArgs,
    #[command(flatten)]
    prose: ProseArgs,
    #[command(flatten)]
    words: WordArgs,
    #[command(flatten)]
    scale: ScaleArgs,
    #[command(flatten)]
    look: LookArgs,
    /// Give each word the colour that this picture has in its place
    #[arg(long, value_name = "FILE")]
    colors_from: Option<PathBuf>,
    #[command(flatten)]
    results: ResultArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Layout")]
struct ArrangementArgs {
    /// How words are arranged [default: spiral, or shape with a mask]
    #[arg(long, value_name = "NAME", value_enum)]
    method: Option<Method>,
    /// A word for the centre of a spiral or a radial scan
    #[arg(long, value_name = "WORD")]
    focus: Option<String>,
    /// The order within rows and columns
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    order: Order,
    /// The directions that words may take
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    directions: Directions,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let ArrangementArgs { method, focus, order, directions } = &args.arrangement;
    let method =
        method.unwrap_or(if args.shape.is_given() { Method::Shape } else { Method::Spiral });
    let mut settings = Settings {
        directions: *directions,
        ..args.scale.applied_to(args.words.settings(&args.look))
    };
    check(args, method, &settings)?;

    let watch = Watch::start();
    watch.stage("read");
    let (words, map) =
        rayon::join(|| read(args, &mut settings), || args.shape.map(method, args.words.max_words));
    let ((points, corpus), map) = (words?, map?);
    warn_of_idle(method, corpus.is_some(), invocation);
    let points = choose_documents(args, method, points)?;
    let map =
        if method == Method::Columns { args.shape.widened(map, points.parts.len()) } else { map };
    let inputs =
        Inputs { points: points.piled_on(map.mask.some_land()), map, fonts: args.look.fonts()? };
    let picture = args.colors_from.as_deref().map(read_colors).transpose()?;
    let mut notices =
        [corpus.as_ref().map_or(Vec::new(), |corpus| corpus.notices.clone()), inputs.notices()]
            .concat();
    let finished = |layouts: &mut [Layout]| {
        picture.iter().for_each(|picture| paint_from_picture(layouts, picture));
        layouts.iter().map(|layout| args.look.finish(layout)).collect::<Result<Vec<_>>>()
    };
    let usual = named_after(
        Some(args.texts[0].as_path()).filter(|path| *path != Path::new("-")),
        "-cloud.png",
    );
    let focus = focus
        .as_deref()
        .map(|word| corpus.as_ref().map_or(word.to_owned(), |corpus| corpus.spelling(word)));
    settings
        .keep
        .extend(focus.clone().filter(|word| inputs.points.tags().any(|(tag, _)| tag == word)));
    let cast = inputs.cast(&settings, &watch)?;

    let plan = match method {
        Method::Spiral => Plan::Spiral(focus.as_deref()),
        Method::Rectangular => Plan::Rectangular(focus.as_deref()),
        Method::Radial => Plan::Radial(focus.as_deref()),
        Method::Shape => Plan::Shape(focus.as_deref()),
        Method::Rows => Plan::Rows(*order),
        Method::Columns => Plan::Columns(*order),
        Method::Semantic => Plan::Semantic(corpus.as_ref().ok_or_else(|| {
            Error::input(
                &inputs.points.source,
                "--method semantic needs running text; name its column with --text",
            )
        })?),
        Method::Storm => {
            let names = &inputs.points.parts;
            let album = Album::new(
                &args.results,
                &[usual],
                (names, &inputs.map),
                args.files()?,
                invocation,
            )?;
            let (mut layouts, more) = cast.frames()?;
            notices.extend(more);
            let metrics = CloudMetrics::measure(&layouts, &inputs.map.mask, None);
            let frames = Frames { names, layouts: &finished(&mut layouts)?, fonts: &inputs.fonts };
            return album.deliver(&frames, USUAL_PAUSE, &notices, &watch, &metrics);
        }
    };
    let results = Results::new(&args.results, usual, args.files()?, invocation)?;
    results.outputs.check(&inputs.map)?;
    let mut layouts = [cast.finish(plain::place(cast.brief(), plan))?.layout];
    let shown = finished(&mut layouts)?;
    let meaning = corpus.as_ref().filter(|_| method == Method::Semantic);
    results.deliver(&shown[0], &inputs.fonts, &notices, &watch, || {
        CloudMetrics::measure(&layouts, &inputs.map.mask, meaning)
    })
}

fn check(args: &Args, method: Method, settings: &Settings) -> Result<()> {
    let has_center =
        matches!(method, Method::Spiral | Method::Rectangular | Method::Radial | Method::Shape);
    if args.arrangement.focus.is_some() && !has_center {
        return Err(Error::Setting(
            "--focus needs --method spiral, rectangular, radial or shape".into(),
        ));
    }
    if method == Method::Semantic && settings.max_words > Some(MOST_SEMANTIC_WORDS) {
        return Err(Error::Setting(format!(
            "--max-words is at most {MOST_SEMANTIC_WORDS} for --method semantic"
        )));
    }
    settings.check()
}

fn warn_of_idle(method: Method, is_text: bool, invocation: &Invocation) {
    match method {
        Method::Rows | Method::Columns => {
            invocation.warn_of_idle("directions", "in rows and columns")
        }
        _ => invocation.warn_of_idle("order", "outside rows and columns"),
    }
    if !is_text {
        invocation.warn_of_idle(&format!("{PROSE_OPTIONS} stop-words"), "on a table's tags");
    }
}

/// The words' weights, and the text that they were counted in, if they were.
fn read(args: &Args, settings: &mut Settings) -> Result<(Points, Option<Corpus>)> {
    let reading = args.table.options().placeless(args.by.as_deref());
    match Content::read(&args.texts, &reading)? {
        Content::Table(points) => Ok((*points, None)),
        Content::Texts(texts) => {
            let corpus =
                args.prose.corpus(texts, &reading, settings, args.arrangement.focus.as_slice())?;
            Ok((corpus.counts()?, Some(corpus)))
        }
    }
}

fn choose_documents(args: &Args, method: Method, points: Points) -> Result<Points> {
    const FIX: &str = "give several files, or --by";
    let points = match method {
        Method::Storm => return args.groups.choose(points, FRAMES, FIX),
        _ if points.parts.is_empty() && !args.groups.is_given() => points,
        Method::Columns => args.groups.choose(points, 1..=*SIDE_BY_SIDE.end(), FIX)?,
        _ => args.groups.choose(points, 1..=crate::limits::MOST_NAMES, FIX)?,
    };
    if method == Method::Columns && points.parts.len() > 1 && args.shape.is_given() {
        return Err(Error::Setting(
            "a column for each document needs the whole canvas; leave out --mask and --map".into(),
        ));
    }
    Ok(points)
}

impl Args {
    /// Every file that may be read.
    fn files(&self) -> Result<Vec<PathBuf>> {
        let others = [&self.look.font, &self.colors_from].into_iter().flatten().cloned().collect();
        Ok([files_in(&self.texts)?, self.table.files(), self.shape.options(None).files(), others]
            .concat())
    }
}
