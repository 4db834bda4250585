//! The settings file: TOML whose keys are the options' long names.
//!
//! A key at the top serves every command that has such an option. One in a table such as
//! `[render]` serves that command alone, and wins.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, Command};
use toml::de::{DeTable, DeValue};
use toml::{Table, Value};

use super::given::Occurrences;
use super::{Given, SETTINGS, is_switch, key_of};
use crate::error::{Error, Result};
use crate::input::read_text;
use crate::list;
use crate::stored::StoredFormat;
use crate::wording::{self, quoted, suggestion};

const FORMAT: StoredFormat =
    StoredFormat { name: "geocloud-settings", version: 1, fix: "give a settings file" };
/// These are about one run, and have no place in a file.
const TRANSIENT: [&str; 3] = [SETTINGS, "save-settings", "help"];

pub(crate) struct SettingsFile {
    pub path: PathBuf,
    pub given: Given,
    rows: BTreeMap<String, u64>,
}

impl SettingsFile {
    pub fn read(path: &Path, program: &Command, command: &Command) -> Result<Self> {
        let text = read_text(path)?;
        let row_at = |offset| wording::row_at(&text, offset);
        let refuse = |offset, problem: String| Error::row(path.display(), row_at(offset), problem);
        let top = DeTable::parse(&text).map_err(|error| {
            let problem = format!("{}; write each option as name = \"value\"", error.message());
            refuse(error.span().map_or(0, |span| span.start), problem)
        })?;

        // Each entry with the commands that it may be meant for, the weakest first.
        let everyone: Vec<&Command> = program.get_subcommands().collect();
        let (mut shared, mut own) = (Vec::new(), Vec::new());
        for (key, value) in top.get_ref() {
            let refuse = |problem: String| refuse(key.span().start, problem);
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("format", name) => {
                    _ = FORMAT
                        .check(Some(name.as_str().unwrap_or_default()), None)
                        .map_err(refuse)?
                }
                ("version", version) => {
                    let version =
                        version.as_integer().and_then(|number| number.as_str().parse().ok());
                    FORMAT.check(None, Some(version.unwrap_or(0))).map_err(refuse)?;
                }
                (name, DeValue::Table(table)) => {
                    let Some(owner) = program.find_subcommand(name) else {
                        return Err(refuse(format!(
                            "{} is not a command; name a table as in [render]",
                            quoted(name)
                        )));
                    };
                    own.extend(table.iter().map(|entry| (entry, vec![owner])));
                }
                _ => shared.push(((key, value), everyone.clone())),
            }
        }

        let mut file =
            Self { path: path.to_owned(), given: Given::default(), rows: BTreeMap::new() };
        for entries in [shared, own] {
            let mut given = Given::default();
            for ((key, value), owners) in entries {
                let (offset, key) = (key.span().start, key.get_ref().replace('_', "-"));
                let known = || owners.iter().flat_map(|owner| storable(owner)).map(key_of);
                if !known().any(|name| name == key) {
                    let fix = suggestion(&key, known()).unwrap_or("see --help".into());
                    return Err(refuse(
                        offset,
                        format!("there is no option {}; {fix}", quoted(&key)),
                    ));
                }
                let is_meant = owners.iter().any(|owner| owner.get_name() == command.get_name());
                if let Some(arg) = storable(command).find(|arg| is_meant && key_of(arg) == key) {
                    let unfit = |kind| refuse(offset, format!("{key} takes {kind}"));
                    given.set(&key, occurrences(arg, value.get_ref()).map_err(unfit)?);
                    file.rows.insert(key, row_at(offset));
                }
            }
            file.given.yield_to(&given, command);
            file.given.extend(&given);
        }
        Ok(file)
    }

    /// `problem` as this file's error, at the first of the `options` that the file gave, if it gave any.
    pub fn blame(&self, options: &[&str], problem: &str) -> Option<Error> {
        let key = *options.iter().find(|key| !self.given.get(key).is_empty())?;
        Some(Error::row(self.path.display(), self.rows[key], problem))
    }
}

fn storable(command: &Command) -> impl Iterator<Item = &Arg> {
    command.get_arguments().filter(|arg| !TRANSIENT.contains(&key_of(arg)))
}

/// Whether each value of the option is a row of items.
fn is_list(arg: &Arg) -> bool {
    arg.get_value_names().is_some_and(|names| names[0].ends_with(",..."))
}

fn is_repeatable(arg: &Arg) -> bool {
    matches!(arg.get_action(), ArgAction::Append)
}

/// The flags that `value` stands for, or the kind of value that the option takes.
fn occurrences(arg: &Arg, value: &DeValue<'_>) -> Result<Occurrences, &'static str> {
    let text = |value: &DeValue| match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Integer(number) if number.radix() == 10 => Ok(number.as_str().to_owned()),
        DeValue::Float(number) => Ok(number.as_str().to_owned()),
        _ => Err("a number, or text in quotes"),
    };
    let texts = match value {
        &DeValue::Boolean(is_on) if is_switch(arg) => return Ok(vec![None; is_on.into()]),
        _ if !arg.get_action().takes_values() => return Err("true or false"),
        DeValue::Array(items) if items.is_empty() => return Ok(vec![None; is_switch(arg).into()]),
        DeValue::Array(items) => {
            let items: Vec<String> =
                items.iter().map(|item| text(item.get_ref())).collect::<Result<_, _>>()?;
            match (is_list(arg), is_repeatable(arg)) {
                (true, _) => vec![list::row(&items)],
                (_, true) => items,
                _ => vec![items.join(",")],
            }
        }
        single => vec![text(single)?],
    };
    Ok(texts.into_iter().map(|text| Some(text.into())).collect())
}

/// Output options go in the command's own table, so that other commands can use the file without
/// writing over those outputs.
pub(crate) fn write(command: &Command, given: &Given) -> Result<String> {
    let mut top = Table::from_iter([
        ("format".into(), FORMAT.name.into()),
        ("version".into(), FORMAT.version.into()),
    ]);
    let mut own = Table::new();
    for arg in storable(command).filter(|arg| !arg.is_global_set()) {
        let (key, occurrences) = (key_of(arg), given.get(key_of(arg)));
        let texts = occurrences.iter().flatten().map(|value| value.to_str().map(String::from));
        let texts: Vec<String> = texts.collect::<Option<_>>().ok_or_else(|| {
            Error::Setting(format!("{key} is not Unicode, so it cannot be saved; rename the file"))
        })?;
        let value = match &texts[..] {
            _ if occurrences.is_empty() => continue,
            [] => true.into(),
            _ if is_list(arg) => list::items(&texts).into(),
            [text] if !is_repeatable(arg) => typed(text),
            _ => texts.into(),
        };
        let table = if arg.get_help_heading() == Some("Output") { &mut own } else { &mut top };
        table.insert(key.to_owned(), value);
    }
    if !own.is_empty() {
        top.insert(command.get_name().to_owned(), own.into());
    }
    Ok(top.to_string())
}

/// A number where that reads back as the same text, which `01067` would not.
fn typed(text: &str) -> Value {
    let whole = text.parse::<i64>().map(Value::from).ok();
    let number = whole.or_else(|| text.parse::<f64>().map(Value::from).ok());
    number.filter(|number| number.to_string() == text).unwrap_or_else(|| text.into())
}
