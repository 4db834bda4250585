//! `geocloud draw`.

use std::path::PathBuf;

use super::console;
use super::invocation::Invocation;
use super::look::LookArgs;
use super::outputs::{OutputArgs, OverlayArgs, named_after};
use crate::error::{Error, Result};
use crate::notice::{Kind, Notice};
use crate::paint::repaint;
use crate::wording::quoted;
use crate::{Drawing, Fonts, Layout, Word, output};

/// In ems: a box that is further than this from its text's was set in other glyphs.
const SAME_GLYPHS: f64 = 0.04;

const EXAMPLES: &str = "\
What is not given stays as it was saved. --title '', --credit '' and --legend none take those away.

Examples:
  geocloud draw layout.json -o map.pdf -o map.svg
  geocloud draw layout.json --palette dark --width 4000 -o poster.png";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A file that --layout wrote
    layout: PathBuf,
    #[command(flatten)]
    look: LookArgs,
    #[command(flatten)]
    outputs: OutputArgs,
    #[command(flatten)]
    overlay: OverlayArgs,
}

pub(super) fn run(args: &Args, invocation: &Invocation) -> Result<()> {
    let outputs = args.outputs.files(named_after(Some(&args.layout), "-cloud.png"))?;
    let paths: Vec<_> = outputs.paths().collect();
    let inputs = args.look.font.iter().chain([&args.layout]).cloned().collect();
    output::check(&paths, &invocation.inputs(inputs))?;

    let (mut layout, fonts) = (Layout::read(&args.layout)?, args.look.fonts()?);
    if let Some(name) = layout.font.as_ref().filter(|name| **name != fonts.name()) {
        let problem = format!(
            "its words were set in {}, and would overlap in {}; give --font the same font as before",
            quoted(name),
            quoted(&fonts.name())
        );
        return Err(Error::input(args.layout.display(), problem));
    }
    repaint(&mut layout, args.look.palette.as_ref(), args.look.background);
    let (layout, overlay) = (args.look.finish(&layout)?, args.overlay.tags());
    let drawing = Drawing::new(&layout, &fonts).with_overlay(overlay.as_deref());
    outputs.draft(drawing)?.publish()?;

    console::tell(drawing.notices().iter().chain(&set_differently(&layout, &fonts)));
    console::wrote(paths);
    Ok(())
}

/// The system's fonts, which stand in for missing glyphs, differ from machine to machine.
fn set_differently(layout: &Layout, fonts: &Fonts) -> Option<Notice> {
    let differs = |word: &&Word| {
        let saved = [word.width / word.font_size, word.height / word.font_size];
        fonts.set(&word.text).is_none_or(|set| set.size.distance(saved.into()) > SAME_GLYPHS)
    };
    let real = layout.real_words();
    let tags: Vec<String> = real.filter(differs).map(|word| word.tag.clone()).collect();
    (!tags.is_empty()).then(|| Kind::SetDifferently(tags).into())
}
