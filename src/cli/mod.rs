//! The command line. It turns flags into checked settings, and is the only code that prints.

mod console;
mod generate;
mod inputs;
mod inspect;
mod layout_options;
mod maps;
mod render;
mod watch;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::Error;

const EXAMPLES: &str = "\
Examples:
  geocloud render places.csv
  geocloud render places.csv --map France --tag kind -o france.png
  geocloud generate
  geocloud render points.csv --mask shandong.png";

/// Draws a map in words: each word where its points are, and as large as their number
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Draw a geo word cloud and print its metrics
    Render(Box<render::Args>),
    /// Show what is read from a file of points
    Inspect(Box<inspect::Args>),
    /// Search the built-in maps
    Maps(maps::Args),
    /// Write example or test data
    Generate(generate::Args),
}

/// Runs the `geocloud` command on this process's arguments. For the binary only.
pub fn run() -> ExitCode {
    let command = Cli::parse().command;
    // On one of the pool's own threads, parallel steps need not put a thread to sleep and wake two.
    let outcome = rayon::scope(|_| match command {
        Command::Render(args) => render::run(&args),
        Command::Inspect(args) => inspect::run(&args),
        Command::Maps(args) => maps::run(&args),
        Command::Generate(args) => generate::run(&args),
    });
    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    console::say(format_args!("error: {error}"));
    ExitCode::from(match error {
        Error::Setting(_) => 2,
        _ => 1,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_options_are_consistent() {
        <super::Cli as clap::CommandFactory>::command().debug_assert();
    }
}
