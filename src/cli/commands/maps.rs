//! `geocloud maps`.

use crate::cli::console;
use crate::error::{Error, Result};
use crate::gazetteer::search_maps;
use crate::wording::quoted;

#[derive(clap::Args)]
#[command(
    after_help = "Each line has what to give --map, the name, and a division's country, separated by tabs."
)]
pub(crate) struct Args {
    /// All or part of a name, or an ISO code; a country lists its divisions too [default: all countries]
    query: Option<String>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let places = search_maps(args.query.as_deref());
    if places.is_empty() {
        let query = quoted(args.query.as_deref().unwrap_or_default());
        return Err(Error::input(
            query,
            "no built-in map has a name like this; try its country, or give render a --mask",
        ));
    }
    console::print(|out| {
        places.iter().try_for_each(|place| {
            writeln!(
                out,
                "{}\t{}\t{}",
                place.handle(),
                place.name,
                place.country.as_deref().unwrap_or_default()
            )
        })
    })
}
