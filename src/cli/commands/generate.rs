//! `geocloud generate`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::cli::console;
use crate::error::{Error, Result};
use crate::generate::{Dataset, DatasetOptions, Distribution, shandong};
use crate::list;
use crate::output::{self, Drafts};

const POINTS_NAME: &str = "points.csv";

#[derive(clap::Args)]
#[command(
    after_help = "With no options this writes the Shandong example: points.csv and shandong.png."
)]
pub(crate) struct Args {
    /// The CSV to write, or - for standard output [default: points.csv]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How many points
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10_000)]
    count: u64,
    /// Your own tags, heaviest first
    #[arg(long, value_name = "TAG,...", value_parser = tags)]
    tags: Vec<String>,
    /// Invent this many tags
    #[arg(long, value_name = "N", conflicts_with = "tags")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    tag_count: Option<u32>,
    /// A CSV of rectangles: name,min_x,max_x,min_y,max_y [default: the cities of Shandong]
    #[arg(long, value_name = "FILE")]
    regions: Option<PathBuf>,
    /// Keep the points on this mask's land
    #[arg(long, value_name = "FILE", requires = "regions")]
    mask: Option<PathBuf>,
    /// How points spread over a rectangle
    #[arg(long, value_enum, value_name = "NAME", default_value = "uniform")]
    distribution: Distribution,
    /// The same seed gives the same points
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let dataset = Dataset::new(&DatasetOptions {
        regions: args.regions.clone(),
        mask: args.mask.clone(),
        tags: list::items(&args.tags),
        tag_count: args.tag_count.map(|count| count as usize),
        distribution: args.distribution,
        seed: args.seed,
    })?;
    let write = |out: &mut dyn Write| dataset.write(args.count, out);
    match args.output.as_deref() {
        Some(path) if path == Path::new("-") => console::print(write),
        _ => save(args, write),
    }
}

fn save(args: &Args, write: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let points = args.output.as_deref().unwrap_or(Path::new(POINTS_NAME));
    let mask = args.regions.is_none().then(|| points.with_file_name(shandong::MASK_NAME));
    let outputs: Vec<&Path> = [points].into_iter().chain(mask.as_deref()).collect();
    let inputs: Vec<PathBuf> = args.regions.iter().chain(&args.mask).cloned().collect();
    output::check(&outputs, &inputs)?;

    let mut drafts = Drafts::default();
    if args.output.is_none() {
        spare_other_file(points, &write)?;
    }
    drafts.add(points, write)?;
    if let Some(mask) = &mask {
        spare_other_file(mask, |out| out.write_all(shandong::MASK))?;
        drafts.add_bytes(mask, shandong::MASK)?;
    }
    drafts.publish()?;

    console::wrote(&outputs);
    if let Some(mask) = mask {
        let (points, mask) = (points.display(), mask.display());
        console::say(format_args!("next: geocloud render {points} --mask {mask}"));
    }
    Ok(())
}

/// A file that the user did not name may be their own data, so only the same bytes may replace it.
fn spare_other_file(path: &Path, write: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let Ok(existing) = std::fs::read(path) else {
        return Ok(());
    };
    // Writing more than fits fails, which also means that the two differ.
    let mut new = vec![0; existing.len()];
    let mut unwritten = new.as_mut_slice();
    if write(&mut unwritten).is_ok() && unwritten.is_empty() && new == existing {
        return Ok(());
    }
    let why = "a different file has that name; move it, or choose where to write with -o";
    Err(Error::write(path, io::Error::other(why)))
}

fn tags(row: &str) -> Result<String, &'static str> {
    if list::items(&[row]).is_empty() { Err("a tag cannot be blank") } else { Ok(row.to_owned()) }
}
