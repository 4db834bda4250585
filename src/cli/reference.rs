//! Writes `docs/reference.md` from the definitions of the flags, and checks that it is up to date.

use std::collections::BTreeSet;
use std::fmt::Write;

use clap::{Arg, Command, CommandFactory};

use super::Cli;

const HEAD: &str = "\
# Reference of all options

This page is generated from the program: `UPDATE_GOLDEN=1 cargo test reference` writes it again. Each option can also stand in a
[settings file](batches.md#settings-files). A list such as `TAG,...` is a CSV row, so quotes guard a comma.
";

/// Text for a cell of a table.
fn escaped(text: &str) -> String {
    text.replace('|', "\\|").replace('<', "&lt;").replace('>', "&gt;")
}

fn usage(arg: &Arg) -> String {
    let short = arg.get_short().map(|short| format!("-{short}, ")).unwrap_or_default();
    let own = arg.to_string().replace(['<', '>'], "").replace('|', "\\|");
    format!("`{short}{own}`")
}

fn meaning(arg: &Arg) -> String {
    let mut text = arg.get_help().map(ToString::to_string).unwrap_or_default();
    if arg.get_action().takes_values() {
        let values: Vec<_> = arg
            .get_possible_values()
            .iter()
            .map(|value| format!("`{}`", value.get_name()))
            .collect();
        if !values.is_empty() {
            write!(text, ": {}", values.join(", ")).unwrap();
        }
        for default in arg.get_default_values() {
            write!(text, " [default: {}]", default.display()).unwrap();
        }
    }
    escaped(&text)
}

/// Options under a heading appear once, with the commands that have them.
fn page(program: &Command) -> String {
    let shown = |arg: &&Arg| !arg.is_hide_set() && !arg.is_global_set();
    let mut page = format!("{HEAD}\n## Commands\n");
    let mut shared: Vec<(&str, String, Vec<&str>)> = Vec::new();
    for command in program.get_subcommands() {
        let (name, mut own) = (command.get_name(), String::new());
        for arg in command.get_arguments().filter(shown) {
            let row = format!("| {} | {} |", usage(arg), meaning(arg));
            match (arg.get_help_heading(), shared.iter_mut().find(|(_, known, _)| *known == row)) {
                (None, _) => writeln!(own, "{row}").unwrap(),
                (_, Some((.., commands))) => commands.push(name),
                (Some(heading), None) => shared.push((heading, row, vec![name])),
            }
        }
        writeln!(page, "\n### {name}\n\n{}.", command.get_about().unwrap()).unwrap();
        if !own.is_empty() {
            write!(page, "\n| Argument | Meaning |\n| --- | --- |\n{own}").unwrap();
        }
    }
    for arg in program.get_arguments().filter(|arg| arg.is_global_set()) {
        shared.push(("General", format!("| {} | {} |", usage(arg), meaning(arg)), vec!["all"]));
    }
    let mut seen = BTreeSet::new();
    for heading in
        shared.iter().map(|(heading, ..)| *heading).filter(|heading| seen.insert(*heading))
    {
        writeln!(page, "\n## {heading}\n\n| Option | Meaning | Commands |\n| --- | --- | --- |")
            .unwrap();
        for (_, row, commands) in shared.iter().filter(|(own, ..)| *own == heading) {
            writeln!(page, "{row} {} |", commands.join(", ")).unwrap();
        }
    }
    page
}

#[test]
fn the_reference_is_up_to_date() {
    let mut program = Cli::command();
    program.build();
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference.md");
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        std::fs::write(path, page(&program)).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(stored == page(&program), "run UPDATE_GOLDEN=1 cargo test reference");
}
