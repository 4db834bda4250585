//! What `-h` shows: the options that most people need.

use clap::Command;

/// A command with no more options than this shows them all.
const FEW: usize = 24;

/// Those of `render`…
const COMMON: [&str; 20] = [
    "tag",
    "text",
    "weight",
    "lon",
    "lat",
    "place",
    "filter",
    "map",
    "mask",
    "method",
    "max-words",
    "exclude",
    "seed",
    "palette",
    "font",
    "width",
    "title",
    "legend",
    "output",
    "json",
];
/// …and those that make another command what it is.
const OF_OTHERS: [&str; 12] = [
    "by",
    "time",
    "per",
    "groups",
    "morph",
    "bands",
    "cells",
    "keywords",
    "stop-words",
    "vary",
    "each",
    "port",
];

/// `program` with the rarer options hidden. They still work.
pub(super) fn shortened(program: Command) -> Command {
    program.mut_subcommands(|command| {
        if command.get_arguments().count() <= FEW {
            return command;
        }
        let (name, examples) = (command.get_name().to_owned(), command.get_after_help().cloned());
        let is_shown =
            |flag: &str| COMMON.contains(&flag) || name != "render" && OF_OTHERS.contains(&flag);
        let more = format!("`geocloud {name} --help` lists all options.");
        command
            .mut_args(|arg| match arg.get_long() {
                Some(flag) if !is_shown(flag) => arg.hide(true),
                _ => arg,
            })
            .after_help(examples.map_or(more.clone(), |examples| format!("{examples}\n\n{more}")))
    })
}
