//! The command line. It turns flags into checked settings, and is the only code that prints.

mod album;
mod check;
mod cloud;
mod compare;
mod console;
mod draw;
mod edit;
mod generate;
mod inputs;
mod inspect;
mod invocation;
mod job;
mod label;
mod layout_options;
mod list;
mod look;
mod manual;
mod maps;
mod outputs;
mod parts;
mod products;
mod prose;
mod render;
mod results;
mod score;
mod series;
mod sweep;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser, Subcommand};
use invocation::Invocation;

use crate::error::{Error, Result};

/// It fits on 24 rows. Each command's own help lists the general options.
const HELP: &str = "\
{about}
{usage-heading} geocloud COMMAND [OPTIONS] | geocloud COMMAND --help | geocloud --version

Commands:
{subcommands}

Examples:
  geocloud render places.csv --map France --tag kind -o france.png
  geocloud generate && geocloud render points.csv --mask shandong.png
";

/// Draws a map in words, each where its points are and as large as their number
#[derive(Parser)]
#[command(version, help_template = HELP, max_term_width = 110, disable_help_flag = true)]
#[command(
    disable_version_flag = true,
    disable_help_subcommand = true,
    next_help_heading = "General"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Take options from a TOML file; flags win over it
    #[arg(long, value_name = "FILE", global = true)]
    settings: Option<PathBuf>,
    /// Print only results and errors
    #[arg(short, long, global = true)]
    quiet: bool,
    /// Print help
    #[arg(short, long, global = true, action = ArgAction::HelpShort)]
    help: (),
    /// Print the version
    #[arg(short = 'V', long, action = ArgAction::Version)]
    version: (),
}

#[derive(Subcommand)]
enum Command {
    /// Draw a geo word cloud and print its metrics
    Render(Box<render::Args>),
    /// Review the clusters and move words, in a browser
    Edit(Box<edit::Args>),
    /// Draw a map for each year, month, day or value
    Series(Box<series::Args>),
    /// Show what regions or groups share, and what is their own
    Compare(Box<compare::Args>),
    /// Mark each point, and join its name to it by a line
    Label(Box<label::Args>),
    /// Draw an ordinary word cloud from text
    Cloud(Box<cloud::Args>),
    /// Draw a saved layout in another format, size or palette
    Draw(Box<draw::Args>),
    /// Render every combination of some options, and compare the runs
    Sweep(Box<sweep::Args>),
    /// Measure a saved layout against points and a map
    Score(Box<score::Args>),
    /// Compare metrics with a baseline, and fail if they are worse
    Check(check::Args),
    /// Show what is read from a file of points
    Inspect(Box<inspect::Args>),
    /// Search the built-in maps
    Maps(maps::Args),
    /// Write example or test data
    Generate(generate::Args),
    /// Print a shell's completion script
    Completions(manual::CompletionsArgs),
    /// Print or write the man pages
    Man(manual::ManArgs),
}

/// Runs the `geocloud` command on this process's arguments. For the binary only.
pub fn run() -> ExitCode {
    let parsed = Invocation::parse(Cli::command(), std::env::args_os().collect());
    let outcome = parsed.and_then(|invocation| {
        let cli = Cli::from_arg_matches(&invocation.matches).unwrap_or_else(|error| error.exit());
        console::set_quiet(cli.quiet);
        // On one of the pool's own threads, parallel steps need not put a thread to sleep and wake two.
        rayon::scope(|_| cli.command.run(&invocation)).map_err(|error| invocation.trace(error))
    });
    outcome.unwrap_or_else(|error| {
        console::error(&error);
        ExitCode::from(if matches!(error, Error::Setting(_)) { 2 } else { 1 })
    })
}

impl Command {
    fn run(&self, invocation: &Invocation) -> Result<ExitCode> {
        match self {
            Self::Render(args) => render::run(args, invocation),
            Self::Edit(args) => edit::run(args, invocation),
            Self::Series(args) => series::run(args, invocation),
            Self::Compare(args) => compare::run(args, invocation),
            Self::Label(args) => label::run(args, invocation),
            Self::Cloud(args) => cloud::run(args, invocation),
            Self::Draw(args) => draw::run(args, invocation),
            Self::Sweep(args) => sweep::run(args, invocation),
            Self::Score(args) => score::run(args),
            Self::Check(args) => return check::run(args),
            Self::Inspect(args) => inspect::run(args),
            Self::Maps(args) => maps::run(args),
            Self::Generate(args) => generate::run(args),
            Self::Completions(args) => manual::completions(args, Cli::command()),
            Self::Man(args) => manual::man(args, Cli::command()),
        }?;
        Ok(ExitCode::SUCCESS)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_options_are_consistent() {
        <super::Cli as clap::CommandFactory>::command().debug_assert();
    }
}
