//! One module for each command: flags, then options, then one call of the library, then printing.

mod check;
mod cloud;
mod compare;
mod draw;
mod edit;
mod generate;
mod inspect;
mod label;
mod manual;
mod maps;
mod render;
mod score;
mod series;
mod stream;
mod sweep;

use std::process::ExitCode;

use clap::Subcommand;

use super::invocation::Invocation;
use crate::error::Result;

#[derive(Subcommand)]
pub(super) enum Command {
    /// Draw a geo word cloud and print its metrics
    Render(Box<render::Args>),
    /// Review the clusters and move words, in a browser
    Edit(Box<edit::Args>),
    /// Draw a map for each year, month, day or value
    Series(Box<series::Args>),
    /// Draw words in the bands of a stream graph, at the time when they were used
    Stream(Box<stream::Args>),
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

impl Command {
    /// `program` gives the definition of all commands.
    pub fn run(&self, invocation: &Invocation, program: fn() -> clap::Command) -> Result<ExitCode> {
        match self {
            Self::Render(args) => render::run(args, invocation),
            Self::Edit(args) => edit::run(args, invocation),
            Self::Series(args) => series::run(args, invocation),
            Self::Stream(args) => stream::run(args, invocation),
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
            Self::Completions(args) => manual::completions(args, program()),
            Self::Man(args) => manual::man(args, program()),
        }?;
        Ok(ExitCode::SUCCESS)
    }
}
