//! From the command line and a settings file to one parsed command.
//!
//! A settings file is turned into flags, so it holds every option, with the same checks, and no
//! option has to be declared twice.

mod file;
mod given;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::Resettable;
use clap::error::{ContextKind, ContextValue};
use clap::{ArgMatches, Command};
use file::SettingsFile;
pub(crate) use given::{Given, is_switch, key_of};

use crate::error::{Error, Result};

const SETTINGS: &str = "settings";

pub(crate) struct Invocation {
    pub matches: ArgMatches,
    /// The subcommand that was chosen.
    command: Command,
    file: Option<SettingsFile>,
}

impl Invocation {
    /// Ends the process, as clap does, for help and for wrong usage.
    pub fn parse(mut program: Command, arguments: Vec<OsString>) -> Result<Self> {
        let (mut arguments, switched_off) = without_switched_off(&program, arguments);
        let names_file = |text: &OsString| {
            text.to_string_lossy().split('=').next() == Some(&format!("--{SETTINGS}"))
        };
        let mut file = None;
        if arguments.iter().any(names_file) {
            // What is required may yet come from the file.
            let lenient = program.clone().mut_subcommands(|command| {
                command.mut_args(|arg| {
                    arg.required(false)
                        .required_unless_present(Resettable::Reset)
                        .requires(Resettable::Reset)
                })
            });
            let matches = lenient.get_matches_from(&arguments);
            let (command, matches) = chosen(&mut program, &matches);
            if let Some(path) = matches.get_one::<PathBuf>(SETTINGS) {
                let mut flags = Given::explicit(&command, matches);
                switched_off.iter().for_each(|name| flags.unset(name));
                let mut read = SettingsFile::read(path, &program, &command)?;
                read.given.yield_to(&flags, &command);
                flags.extend(&read.given);
                arguments.truncate(1);
                arguments.push(command.get_name().into());
                arguments.extend(flags.arguments(&command));
                file = Some(read);
            }
        }
        let matches = match program.try_get_matches_from_mut(arguments) {
            Ok(matches) => matches,
            Err(error) => match file
                .and_then(|file| file.blame(&concerned(&error, &program), &summary(&error)))
            {
                Some(blamed) if error.use_stderr() => return Err(blamed),
                _ => error.exit(),
            },
        };
        Ok(Self { command: chosen(&mut program, &matches).0, matches, file })
    }

    /// The options that the flags and the file gave.
    pub fn given(&self) -> Given {
        Given::explicit(&self.command, self.own_matches())
    }

    /// A command's `own` inputs and the settings file, none of which an output may replace.
    pub fn inputs(&self, mut own: Vec<PathBuf>) -> Vec<PathBuf> {
        own.extend(self.file.iter().map(|file| file.path.clone()));
        own
    }

    /// A settings file that repeats this run. It spells out the defaults, which may change.
    pub fn to_toml(&self) -> Result<String> {
        file::write(&self.command, &Given::with_defaults(&self.command, self.own_matches()))
    }

    /// Points an error about an option at the row of the settings file that gave it.
    pub fn trace(&self, error: Error) -> Error {
        match (&error, &self.file) {
            (Error::InvalidOption { options, problem }, Some(file)) => {
                file.blame(options, problem).unwrap_or(error)
            }
            _ => error,
        }
    }

    fn own_matches(&self) -> &ArgMatches {
        self.matches.subcommand().map_or(&self.matches, |(_, matches)| matches)
    }
}

/// What clap says is wrong, on one line and without its usage.
pub(crate) fn summary(error: &clap::Error) -> String {
    let text = error.to_string();
    let first = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
    first.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The keys of the options that an error of clap concerns.
fn concerned<'a>(error: &clap::Error, program: &'a Command) -> Vec<&'a str> {
    let shown = |kind| match error.get(kind) {
        Some(ContextValue::String(one)) => std::slice::from_ref(one),
        Some(ContextValue::Strings(several)) => several,
        _ => &[],
    };
    let all = || program.get_subcommands().flat_map(Command::get_arguments);
    let key = |shown: &String| all().find(|arg| arg.to_string() == *shown).map(key_of);
    [ContextKind::InvalidArg, ContextKind::PriorArg]
        .into_iter()
        .flat_map(shown)
        .filter_map(key)
        .collect()
}

fn chosen<'a>(program: &mut Command, matches: &'a ArgMatches) -> (Command, &'a ArgMatches) {
    program.build();
    let (name, matches) = matches.subcommand().expect("clap requires a subcommand");
    (program.find_subcommand(name).expect("clap matched it").clone(), matches)
}

/// Takes out each `--switch=false`, by which a flag overrules a file, and gives their names.
fn without_switched_off(
    program: &Command,
    mut arguments: Vec<OsString>,
) -> (Vec<OsString>, Vec<String>) {
    let name_in = |text: &OsString| {
        let name = text.to_str()?.strip_prefix("--")?.strip_suffix("=false")?;
        let mut all = program.get_subcommands().chain([program]).flat_map(Command::get_arguments);
        all.any(|arg| is_switch(arg) && key_of(arg) == name).then(|| name.to_owned())
    };
    let names = arguments.iter().filter_map(name_in).collect();
    arguments.retain(|text| name_in(text).is_none());
    (arguments, names)
}
