//! `--rename`: new names for tags and places.

use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::ReadOptions;
use super::file::File;
use super::names::normal_form;
use super::points::Points;
use super::rows::{self, Row};
use crate::error::{Error, Result};
use crate::notice::Kind;
use crate::option_name::OptionName;
use crate::wording::quoted;

#[derive(Default)]
pub(super) struct Renaming {
    /// By old name.
    new_names: HashMap<String, String>,
    /// The old names of each pair or file that was given. A file may serve many tables, so it need
    /// only have one that applies.
    given: Vec<(String, Vec<String>)>,
    ignores_case: bool,
}

impl Renaming {
    /// Each of `items` is `OLD=NEW`, or a file with the old names in its first column and the new in its second.
    pub fn new(items: &[String], ignores_case: bool) -> Result<Self> {
        let mut all = Self { ignores_case, ..Self::default() };
        for item in items {
            let refusal = |problem: String| {
                Error::option(
                    &[OptionName::Rename],
                    format!("--rename {}: {problem}", quoted(item)),
                )
            };
            let (label, pairs) = match item.split_once('=') {
                _ if Path::new(item).is_file() => (item.as_str(), read_pairs(Path::new(item))?),
                Some((_, new)) if new.contains(',') && new.contains('=') => {
                    return Err(refusal("give one --rename for each pair".into()));
                }
                Some((old, new)) if !old.trim().is_empty() && !new.trim().is_empty() => {
                    (old, vec![[old.into(), new.into()]])
                }
                _ => {
                    return Err(refusal(
                        "write it as OLD=NEW, or name a file with those two columns".into(),
                    ));
                }
            };
            let mut olds = Vec::new();
            for [old, new] in
                pairs.iter().map(|pair| pair.each_ref().map(|name| normal_form(name).into_owned()))
            {
                let old = all.key(&old);
                if all.new_names.insert(old.clone(), new.clone()).is_some_and(|other| other != new)
                {
                    return Err(refusal(format!(
                        "{} has two new names; give it one",
                        quoted(&old)
                    )));
                }
                olds.push(old);
            }
            all.given.push((label.to_owned(), olds));
        }
        Ok(all)
    }

    fn key(&self, name: &str) -> String {
        if self.ignores_case { name.to_lowercase() } else { name.to_owned() }
    }

    /// Tags that get the same name become one. They must then be sorted again.
    pub fn applied_to(&self, mut points: Points) -> Points {
        if self.given.is_empty() {
            return points;
        }
        let places =
            points.places.iter().flat_map(|places| &places.names).flat_map(|name| &name.fields);
        let known: HashSet<String> = points
            .tags
            .iter()
            .map(|tag| &tag.name)
            .chain(places)
            .map(|name| self.key(name))
            .collect();
        let unmet =
            self.given.iter().filter(|(_, olds)| !olds.iter().any(|old| known.contains(old)));
        let tags: Vec<String> = unmet.map(|(label, _)| label.clone()).collect();
        if !tags.is_empty() {
            points.report.note(Kind::UnknownTags { option: "--rename", tags });
        }
        let renamed = |name: &str| {
            self.new_names.get(&self.key(name)).map_or(name, String::as_str).to_owned()
        };
        points.spell_as_usual(renamed, |spellings| renamed(spellings[0].0));
        let places = points.places.iter_mut().flat_map(|places| &mut places.names);
        places.flat_map(|name| &mut name.fields).for_each(|field| *field = renamed(field));
        points
    }
}

/// A header does no harm, since it names no tag.
fn read_pairs(path: &Path) -> Result<Vec<[String; 2]>> {
    let mut pairs = Vec::new();
    let mut take = |row: &Row| {
        if row.used_width() != 2 || row.field(0).is_empty() {
            let problem =
                "a row for --rename needs an old name and a new one; correct it or remove it";
            return Err(Error::row(path.display(), row.number, problem));
        }
        pairs.push([row.label(0).to_owned(), row.label(1).to_owned()]);
        Ok(())
    };
    rows::read(File::open(path)?, &ReadOptions::default(), &|_, _| true, &mut |_, stretches| {
        stretches.iter().try_for_each(|stretch| stretch.rows(&mut take))
    })?;
    Ok(pairs)
}
