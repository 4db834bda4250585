//! What the values of a column mean, taken together.
//!
//! Each value votes for every reading that has a place of its name, such as "divisions of Brazil".
//! The reading with most votes then settles each value.

use foldhash::HashMap;

use super::entry::Entry;
use super::index::{AREAS, COUNTIES, Candidate, Form, Index, TOWNS, ZIP_CODES};
use super::level::Level;
use super::lookup::{Lookup, WELL_KNOWN, is_in_any};
use super::reading::{Match, Name, Reading};
use super::spelling::{is_digits, most_alike};

/// Areas that have this share of the votes spare unpacking the towns.
const PLAINLY_AREAS: f64 = 0.9;

pub(crate) struct Column<'a> {
    pub reading: Reading,
    /// The reading's share of the votes.
    pub fit: f64,
    lookup: Lookup<'a>,
    /// For each name.
    candidates: Vec<Vec<Candidate>>,
}

impl<'a> Column<'a> {
    /// `heading` is the column's name. None if no name means anything.
    pub fn read(
        heading: &str,
        names: &[Name],
        is_on_map: &'a dyn Fn(&Entry) -> bool,
    ) -> Option<Self> {
        let share = |test: fn(&str) -> bool| {
            names.iter().filter(|name| test(&name.fields[0])).count() as f64 / names.len() as f64
        };
        let mut lookup = Lookup {
            is_on_map,
            has_codes: share(|name| name.len() == 2) > 0.5,
            containers: HashMap::default(),
        };
        let hint = Level::of_column(heading);
        let has_numbers = share(|name| name.get(..3).is_some_and(is_digits)) > 0.5;
        let mut candidates: Vec<_> =
            names.iter().map(|name| lookup.candidates(name, &[&AREAS])).collect();
        let mut best = lookup.vote(names, &candidates, hint);
        if hint > Some(Level::Division) || best.is_none_or(|(_, fit)| fit < PLAINLY_AREAS) {
            let finer: [&'static Index; 2] =
                [&COUNTIES, if has_numbers { &ZIP_CODES } else { &TOWNS }];
            for (own, name) in candidates.iter_mut().zip(names) {
                own.extend(lookup.candidates(name, &finer));
            }
            best = lookup.vote(names, &candidates, hint);
        }
        best.map(|(reading, fit)| Self { reading, fit, lookup, candidates })
    }

    /// What the name at this `position` of the column means.
    pub fn settle(&mut self, position: usize, name: &Name) -> Match {
        let (reading, all) = (self.reading, &self.candidates[position]);
        let is_narrowed = name.is_narrowed();
        let those = |all: &[Candidate], test: &dyn Fn(&Candidate) -> bool| {
            Some(Vec::from_iter(all.iter().copied().filter(test))).filter(|own| !own.is_empty())
        };
        let anywhere = |candidate: &Candidate| {
            let is_known =
                candidate.entry.level == Level::Town && candidate.entry.population >= WELL_KNOWN;
            candidate.entry.level == reading.level
                && (is_narrowed
                    || is_known
                    || reading.level == Level::Division && candidate.form == Form::Own)
        };
        if let Some(own) = those(all, &|candidate| reading.holds(candidate, is_narrowed)) {
            return self.lookup.choose(own);
        }
        let other = match reading.level {
            Level::Town => {
                return those(all, &anywhere).map_or(Match::Unknown, |own| self.lookup.choose(own));
            }
            Level::County | Level::ZipCode => None,
            Level::Country => those(all, &|candidate| {
                candidate.entry.level == Level::Division && candidate.form != Form::LocalCode
            }),
            // As Hong Kong is among China's provinces. The country itself is their total.
            Level::Division => those(all, &|candidate| {
                let is_own =
                    reading.country.is_some_and(|country| candidate.entry.is_within(country));
                anywhere(candidate)
                    || candidate.entry.level == Level::Country
                        && !is_own
                        && name.fields[0].len() > 3
            }),
        };
        let is_town_there = |town: &Candidate| match reading.country {
            Some(country) => town.entry.is_within(country),
            None => town.entry.population >= WELL_KNOWN,
        };
        let is_named = reading.level <= Level::Division && name.fields[0].len() > 3;
        let other = other.or_else(|| {
            is_named.then(|| those(&self.lookup.candidates(name, &[&TOWNS]), &is_town_there))?
        });
        match other.map_or(Match::Unknown, |own| self.lookup.choose(own)) {
            Match::Sure(entry) | Match::Largest(entry) => Match::OtherLevel(entry),
            open => open,
        }
    }

    /// The name of the place that `name` may be a misspelling of.
    pub fn suggestion(&self, name: &Name) -> Option<&'static str> {
        let index: &'static Index = match self.reading.level {
            Level::Country | Level::Division => &AREAS,
            Level::County => &COUNTIES,
            Level::Town => &TOWNS,
            Level::ZipCode => return None,
        };
        let containers: Vec<_> =
            name.fields[1..].iter().filter_map(|field| self.lookup.containers.get(field)).collect();
        let keys = index.keys().map(|(key, position)| (key, index.entry(position)));
        let own = keys.filter(|(_, entry)| {
            self.reading.holds(&Candidate { entry, form: Form::Own }, false)
                && containers.iter().all(|any| is_in_any(entry, any))
        });
        most_alike(&name.fields[0], own.map(|(key, entry)| (key, (entry.population, entry.name))))
            .map(|(_, name)| name)
    }
}
