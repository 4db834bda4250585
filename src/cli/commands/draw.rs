//! `geocloud draw`.

use std::path::PathBuf;

use crate::cli::args::{LookArgs, OutputArgs, OverlayArgs, named_after};
use crate::cli::console;
use crate::cli::files::Pictures;
use crate::cli::invocation::Invocation;
use crate::error::Result;
use crate::product::saved;
use crate::{Drawing, output};

const EXAMPLES: &str = "\
What is not given stays as it was saved. --title '', --credit '' and --legend none take those away.

Examples:
  geocloud draw layout.json -o map.pdf -o map.svg
  geocloud draw layout.json --palette dark --width 4000 -o poster.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A file that --layout wrote
    layout: PathBuf,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    outputs: OutputArgs,
    #[command(flatten)]
    overlay: OverlayArgs,
}

pub(crate) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let outputs = Pictures::new(&args.outputs, named_after(Some(&args.layout), "-cloud.png"))?;
    let paths: Vec<_> = outputs.paths().collect();
    let inputs = args.look.font.iter().chain([&args.layout]).cloned().collect();
    output::check(&paths, &invocation.inputs(inputs))?;

    let fonts = args.look.fonts()?;
    let (layout, fonts) =
        saved::restyled(&args.layout, &fonts, args.look.palette.as_ref(), args.look.background)?;
    let (layout, overlay) = (args.look.finish(&layout)?, args.overlay.tags());
    let drawing = Drawing::new(&layout, &fonts).with_overlay(overlay.as_deref());
    outputs.draft(drawing)?.publish()?;

    console::tell(drawing.notices().iter().chain(layout.notices()));
    console::wrote(paths);
    Ok(())
}
