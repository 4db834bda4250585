//! The command line. It turns flags into checked settings, and is the only code that prints.

mod args;
mod commands;
mod console;
mod files;
mod invocation;
mod job;
mod progress;
#[cfg(test)]
mod reference;
mod short_help;
mod verdict;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};
use commands::Command;
use invocation::Invocation;

use crate::error::Error;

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
    /// Print help: -h the usual options, --help all
    #[arg(short, long, global = true, action = ArgAction::HelpShort)]
    help: (),
    /// Print the version
    #[arg(short = 'V', long, action = ArgAction::Version)]
    version: (),
}

/// Runs the `geocloud` command on this process's arguments. For the binary only.
pub fn run() -> ExitCode {
    console::hide_workbook_panics();
    let (mut program, arguments) = (Cli::command(), Vec::from_iter(std::env::args_os()));
    if arguments.iter().any(|argument| argument == "-h") {
        program = short_help::shortened(program);
    }
    let parsed = Invocation::parse(program, arguments);
    let outcome = parsed.and_then(|invocation| {
        let cli = Cli::from_arg_matches(&invocation.matches).unwrap_or_else(|error| error.exit());
        console::set_quiet(cli.quiet);
        // On one of the pool's own threads, parallel steps need not put a thread to sleep and wake two.
        rayon::scope(|_| cli.command.run(&invocation, Cli::command))
            .map_err(|error| invocation.trace(error))
    });
    outcome.unwrap_or_else(|error| {
        console::error(&error);
        ExitCode::from(if matches!(error, Error::InvalidOption { .. } | Error::Setting(_)) {
            2
        } else {
            1
        })
    })
}

#[cfg(test)]
mod tests {
    use clap::{Arg, CommandFactory};

    use super::Cli;
    use crate::option_name::OptionName;

    #[test]
    fn every_named_option_is_a_flag() {
        let program = Cli::command();
        let all = program.get_subcommands().flat_map(|command| command.get_arguments());
        let flags: Vec<&str> = all.filter_map(Arg::get_long).collect();
        assert_eq!(OptionName::ALL.iter().find(|option| !flags.contains(&option.flag())), None);
    }

    #[test]
    fn the_options_are_consistent() {
        Cli::command().debug_assert();
    }
}
