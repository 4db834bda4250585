//! Options by name, before they are parsed.

use std::collections::BTreeMap;
use std::ffi::OsString;

use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};

/// Each time that an option is given, its value if it has one. An option given no times is unset.
pub(crate) type Occurrences = Vec<Option<OsString>>;

#[derive(Debug, Clone, Default)]
pub(crate) struct Given(BTreeMap<String, Occurrences>);

/// An option's long name, or what a positional argument is called.
pub(crate) fn key_of(arg: &Arg) -> &str {
    arg.get_long().unwrap_or(arg.get_id().as_str())
}

/// Whether the option can stand without a value.
pub(crate) fn is_switch(arg: &Arg) -> bool {
    matches!(arg.get_action(), ArgAction::SetTrue)
        || arg.get_num_args().is_some_and(|range| range.min_values() == 0)
}

impl Given {
    pub fn explicit(command: &Command, matches: &ArgMatches) -> Self {
        Self::of(command, matches, |_, source| source == ValueSource::CommandLine)
    }

    pub fn with_defaults(command: &Command, matches: &ArgMatches) -> Self {
        Self::of(command, matches, |arg, source| {
            source == ValueSource::CommandLine || !is_switch(arg)
        })
    }

    fn of(
        command: &Command,
        matches: &ArgMatches,
        counts: impl Fn(&Arg, ValueSource) -> bool,
    ) -> Self {
        let occurrences = |arg: &Arg| {
            let raw = matches.try_get_raw_occurrences(arg.get_id().as_str()).ok()??;
            let has_value = arg.get_action().takes_values();
            // One occurrence of a positional argument may have several values, and a switch has none.
            let values = raw.flat_map(|values| {
                match values
                    .filter(|_| has_value)
                    .map(|value| Some(value.into()))
                    .collect::<Vec<_>>()
                {
                    none if none.is_empty() => vec![None],
                    values => values,
                }
            });
            counts(arg, matches.value_source(arg.get_id().as_str())?)
                .then(|| (key_of(arg).to_owned(), values.collect()))
        };
        Self(command.get_arguments().filter_map(occurrences).collect())
    }

    pub fn get(&self, key: &str) -> &[Option<OsString>] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }

    pub fn set(&mut self, key: &str, occurrences: Occurrences) {
        self.0.insert(key.to_owned(), occurrences);
    }

    pub fn unset(&mut self, key: &str) {
        self.set(key, Vec::new());
    }

    pub fn extend(&mut self, other: &Self) {
        self.0.extend(other.0.clone());
    }

    /// Forgets each option that `stronger` gives too, or that contradicts one that it gives.
    pub fn yield_to(&mut self, stronger: &Self, command: &Command) {
        let excludes = |a: &Arg, b: &Arg| {
            let mut either_or =
                command.get_groups().filter(|group| !(*group).clone().is_multiple());
            command.get_arg_conflicts_with(a).contains(&b)
                || command.get_arg_conflicts_with(b).contains(&a)
                || either_or.any(|group| {
                    [a, b].iter().all(|arg| group.get_args().any(|id| id == arg.get_id()))
                })
        };
        let winners: Vec<&Arg> =
            command.get_arguments().filter(|arg| !stronger.get(key_of(arg)).is_empty()).collect();
        for arg in command.get_arguments() {
            if stronger.0.contains_key(key_of(arg))
                || winners.iter().any(|winner| excludes(winner, arg))
            {
                self.0.remove(key_of(arg));
            }
        }
    }

    /// The options that `command` has, as it would be given them.
    pub fn arguments(&self, command: &Command) -> Vec<OsString> {
        let mut arguments = Vec::new();
        for long in command.get_arguments().filter_map(Arg::get_long) {
            for value in self.get(long) {
                let mut flag = OsString::from(format!("--{long}"));
                flag.extend(value.iter().flat_map(|value| ["=".as_ref(), value.as_os_str()]));
                arguments.push(flag);
            }
        }
        arguments.push("--".into());
        let positions = command.get_positionals().flat_map(|arg| self.get(key_of(arg)));
        arguments.extend(positions.flatten().cloned());
        arguments
    }
}
