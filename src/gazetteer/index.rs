//! Every built-in name and code by its key.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::archive::table;
use super::entry::{Entry, Site};
use super::level::Level;
use super::place::{OTHER_NAMES, PLACES, Place, WORLD_FILE};
use super::spelling::{bare_key, is_digits, plain_key, zip_key};
use crate::geometry::Xy;

/// Countries and divisions.
pub(super) static AREAS: LazyLock<Index> = LazyLock::new(areas);
pub(super) static COUNTIES: LazyLock<Index> = LazyLock::new(counties);
pub(super) static TOWNS: LazyLock<Index> = LazyLock::new(towns);
pub(super) static ZIP_CODES: LazyLock<Index> = LazyLock::new(zip_codes);

/// How a value names an entry, the surest way first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// Its name or its code.
    Own,
    /// A division's code without the country's, which means nothing abroad.
    LocalCode,
    /// A translation, or a former name.
    Other,
    /// With or without such a word as County.
    Bare,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub entry: &'static Entry,
    pub form: Form,
}

#[derive(Default)]
pub(super) struct Index {
    entries: Vec<Entry>,
    by_key: HashMap<Box<str>, Vec<(u32, Form)>>,
}

impl Index {
    /// Each entry that `name` may mean, once.
    pub fn candidates(&'static self, name: &str) -> Vec<Candidate> {
        let is_of_zip_codes = self.entries[0].level == Level::ZipCode;
        let own = zip_key(name).filter(|_| is_of_zip_codes).unwrap_or_else(|| plain_key(name));
        // "Orange County" is no town, and "Kansas State" no city.
        let bare = bare_key(name).filter(|_| self.entries[0].level.is_area() || !name.is_ascii());
        let mut found = self.by_key.get(own.as_str()).cloned().unwrap_or_default();
        let by_bare = bare.and_then(|bare| self.by_key.get(bare.as_str())).into_iter().flatten();
        found.extend(by_bare.map(|&(entry, _)| (entry, Form::Bare)));
        found.sort_unstable();
        found.dedup_by_key(|(entry, _)| *entry);
        found
            .into_iter()
            .map(|(entry, form)| Candidate { entry: &self.entries[entry as usize], form })
            .collect()
    }

    /// Each key, and the position of each entry that has it.
    pub fn keys(&self) -> impl Iterator<Item = (&str, usize)> {
        self.by_key
            .iter()
            .flat_map(|(key, found)| found.iter().map(|&(entry, _)| (&**key, entry as usize)))
    }

    pub fn entry(&self, position: usize) -> &Entry {
        &self.entries[position]
    }

    /// Gives the last entry one more key.
    fn add(&mut self, key: String, form: Form) {
        self.by_key.entry(key.into()).or_default().push((self.entries.len() as u32 - 1, form));
    }
}

fn areas() -> Index {
    let (mut index, mut country) = (Index::default(), &PLACES[0]);
    let places =
        PLACES.iter().zip(OTHER_NAMES.iter()).filter(|(place, _)| place.file != WORLD_FILE);
    for (place, [names, codes]) in places {
        let level = if place.country.is_some() { Level::Division } else { Level::Country };
        country = if level == Level::Country { place } else { country };
        index.entries.push(Entry {
            level,
            name: &place.name,
            site: Site::Place(place),
            country,
            division: 0,
            population: 0,
        });
        for (rank, name) in [&place.name].into_iter().chain(&place.aliases).chain(names).enumerate()
        {
            index.add(plain_key(name), if rank == 0 { Form::Own } else { Form::Other });
            if let Some(bare) = bare_key(name).filter(|_| level == Level::Division) {
                index.add(bare, Form::Bare);
            }
        }
        // China's provinces have their present codes among their aliases.
        let is_code = |name: &&String| name.len() == 5 && name.starts_with("CN-");
        for code in place.code.iter().chain(codes).chain(place.aliases.iter().filter(is_code)) {
            let is_local = level == Level::Division && is_digits(code);
            index.add(plain_key(code), if is_local { Form::LocalCode } else { Form::Own });
            if let Some((_, local)) = code.split_once('-') {
                index.add(plain_key(local), Form::LocalCode);
            }
        }
    }
    index
}

fn counties() -> Index {
    let (mut index, country) = (Index::default(), Place::of_file("usa"));
    for (position, row) in table("counties").lines().enumerate() {
        let [code, name, full_name, division] = fields(row);
        let site = Site::County(position);
        index.entries.push(Entry {
            level: Level::County,
            name: full_name,
            site,
            country,
            division: number(division),
            population: 0,
        });
        index.add(plain_key(code), Form::Own);
        index.add(plain_key(full_name), Form::Own);
        index.add(plain_key(name), Form::Bare);
    }
    index
}

fn towns() -> Index {
    let mut index = Index::default();
    for (town, other_keys) in town_rows() {
        let own = plain_key(town.name);
        index.entries.push(town);
        index.add(own, Form::Own);
        other_keys.split_whitespace().for_each(|key| index.add(key.to_owned(), Form::Other));
    }
    index
}

/// The towns of known size for whose position `is_wanted` holds, the largest first. It builds no index.
pub(crate) fn towns_where(is_wanted: impl Fn(Xy) -> bool) -> Vec<Entry> {
    let towns = town_rows().map(|(town, _)| town);
    let mut towns: Vec<Entry> = towns
        .filter(|town| town.population > 0 && matches!(town.site, Site::Point(at) if is_wanted(at)))
        .collect();
    towns.sort_by_key(|town| std::cmp::Reverse(town.population));
    towns
}

/// Each town and the keys of its other names. A row of one field names the file of those after it.
fn town_rows() -> impl Iterator<Item = (Entry, &'static str)> {
    static TABLE: LazyLock<&str> = LazyLock::new(|| table("towns"));
    let mut country = &PLACES[0];
    TABLE.lines().filter_map(move |row| {
        let [name, x, y, hundreds, division, other_keys] = fields(row);
        if x.is_empty() {
            country = Place::of_file(name);
            return None;
        }
        let (division, population) = (number(division), 100 * number::<u32>(hundreds));
        Some((
            Entry { level: Level::Town, name, site: point(x, y), country, division, population },
            other_keys,
        ))
    })
}

fn zip_codes() -> Index {
    let (mut index, country) = (Index::default(), Place::of_file("usa"));
    for row in table("zip-codes").lines() {
        let [name, x, y, division] = fields(row);
        index.entries.push(Entry {
            level: Level::ZipCode,
            name,
            site: point(x, y),
            country,
            division: number(division),
            population: 0,
        });
        index.add(plain_key(name), Form::Own);
    }
    index
}

fn fields<const N: usize>(row: &str) -> [&str; N] {
    let mut fields = row.split('\t');
    [(); N].map(|()| fields.next().unwrap_or_default())
}

fn number<T: std::str::FromStr>(field: &str) -> T {
    field.parse().ok().expect("a number of a sound table")
}

/// From thousandths of a degree.
fn point(x: &str, y: &str) -> Site {
    Site::Point(Xy::new(number::<f64>(x) / 1000.0, number::<f64>(y) / 1000.0))
}
