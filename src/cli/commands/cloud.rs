//! `geocloud cloud`.

use std::path::{Path, PathBuf};

use crate::cli::args::{
    GroupArgs, LookArgs, ResultArgs, ScaleArgs, TableArgs, TextArgs, WordArgs, aspect, files_in,
    named_after, source,
};
use crate::cli::files::{FrameOutputs, PictureOutputs};
use crate::cli::invocation::Invocation;
use crate::cli::progress::ProgressDisplay;
use crate::error::Result;
use crate::{CloudMethod, CloudOptions, Directions, MapOptions, ReadOptions, Settings, WordOrder};

const EXAMPLES: &str = "\
With --method storm, a name with {} in it is written for each document, and any other is a sheet of \
all.

Examples:
  geocloud cloud speech.txt
  geocloud cloud speeches/ --map France --stop-words fr -o speeches.svg
  geocloud cloud 1990.txt 2000.txt 2010.txt --method columns
  geocloud cloud chapters/ --method cells";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Texts (plain, docx, odt, HTML), folders of them, or tables of words and weights; - for standard input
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
    text: TextArgs,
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
    method: Option<CloudMethod>,
    /// A word for the centre of a spiral or a radial scan
    #[arg(long, value_name = "WORD")]
    focus: Option<String>,
    /// The number of cells [default: suits the documents]
    #[arg(long, value_name = "N")]
    cells: Option<usize>,
    /// The order within rows and columns
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    order: WordOrder,
    /// The directions that words may take
    #[arg(long, value_name = "NAME", value_enum, default_value_t)]
    directions: Directions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Shape")]
struct ShapeArgs {
    /// The cloud's shape: a picture (PNG, JPEG, WebP, SVG), GeoJSON, TopoJSON, KML or a Shapefile
    #[arg(long, value_name = "FILE")]
    mask: Option<PathBuf>,
    /// The shape of a country or a division; see `geocloud maps`
    #[arg(long, value_name = "NAME", conflicts_with = "mask")]
    map: Option<String>,
    /// In a picture, take pixels darker than this grey (0 to 255) as the shape
    #[arg(long, value_name = "GREY", requires = "mask")]
    threshold: Option<u8>,
    /// Swap a picture's shape and background
    #[arg(long, requires = "mask")]
    invert: bool,
    /// Width to height, without a shape [default: 16:10]
    #[arg(long, value_name = "W:H", value_parser = aspect, conflicts_with_all = ["mask", "map"])]
    aspect: Option<f64>,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let (options, sources) =
        (args.options()?, Vec::from_iter(args.texts.iter().map(|path| source(path))));
    let first = Some(args.texts[0].as_path()).filter(|path| *path != Path::new("-"));
    let default = named_after(first, "-cloud.png");
    let others = [&args.look.font, &args.colors_from].into_iter().flatten().cloned().collect();
    let files = [files_in(&args.texts)?, args.table.files(), options.map.files(), others].concat();

    let (progress, fonts) = (ProgressDisplay::start(), args.look.fonts()?);
    let arrange = || crate::cloud(&sources, &fonts, &options, &progress);
    if options.method == Some(CloudMethod::Storm) {
        // The files are named after the documents, which are known only now.
        let storm = arrange()?;
        let outputs = FrameOutputs::new(
            &args.results,
            &[default],
            (storm.frames(), None),
            files,
            invocation,
        )?;
        return outputs.deliver(storm, &args.look, &fonts, &[], &progress);
    }
    let outputs = PictureOutputs::new(&args.results, default, files, invocation)?;
    outputs.deliver(&arrange()?, &args.look, &fonts, &progress)
}

impl Args {
    fn options(&self) -> Result<CloudOptions> {
        let ArrangementArgs { method, order, directions, .. } = self.arrangement;
        let ShapeArgs { threshold, invert, aspect, .. } = self.shape;
        let (mask, name) = (self.shape.mask.clone(), self.shape.map.clone());
        Ok(CloudOptions {
            read: ReadOptions { by: self.by.clone(), ..self.table.options() },
            text: self.text.options(),
            map: MapOptions { mask, name, threshold, invert, ..MapOptions::default() },
            settings: Settings {
                directions,
                ..self.scale.applied_to(self.words.settings(&self.look)?)
            },
            method,
            groups: self.groups.names(),
            focus: self.arrangement.focus.clone(),
            order,
            aspect,
            cells: self.arrangement.cells,
            colors_from: self.colors_from.clone(),
        })
    }
}
