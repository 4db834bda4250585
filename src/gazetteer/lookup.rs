//! The candidates for a name, their votes, and the choice among them.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::entry::{Entry, Site};
use super::index::{AREAS, COUNTIES, Candidate, Form, Index, TOWNS};
use super::level::Level;
use super::reading::{Match, Name, Reading};

/// A column's name adds this share to the votes of its level.
const NAME_BONUS: f64 = 0.4;
/// A place that is off the map has this share of a vote.
const OFF_MAP: f64 = 0.7;
/// A reading that is less plain must win by this share of the votes.
const MARGIN: f64 = 0.02;
/// A town is by far the largest of its name if it has this many times the people of the next.
const FAR_LARGER: u32 = 4;
/// A town of this many people is known abroad, and its name is no mere chance.
pub(super) const WELL_KNOWN: u32 = 100_000;
/// In degrees: two entries of one name as near as this are one town.
const SAME_TOWN: f64 = 0.1;

pub(super) struct Lookup<'a> {
    pub is_on_map: &'a dyn Fn(&Entry) -> bool,
    /// Whether `NA` is Namibia, and not a missing value.
    pub has_codes: bool,
    /// What each field of the further columns may mean.
    pub containers: HashMap<String, Vec<Candidate>>,
}

impl Lookup<'_> {
    /// The entries of these `indices` that `name` may mean.
    pub fn candidates(&mut self, name: &Name, indices: &[&'static Index]) -> Vec<Candidate> {
        let named = |text: &str| -> Vec<Candidate> {
            indices.iter().flat_map(|index| index.candidates(text)).collect()
        };
        let first = name.fields[0].as_str();
        let mut found = if first == "NA" && !self.has_codes { Vec::new() } else { named(first) };
        if let Some((own, rest)) = first.split_once(',').filter(|_| found.is_empty()) {
            // As in "Austin, TX". What follows must be known, or "Congo, Dem." would be Congo.
            found = named(own);
            for field in rest.split(',').map(str::trim) {
                let containers = self.containers(field);
                found.retain(|candidate| {
                    !containers.is_empty() && is_in_any(candidate.entry, containers)
                });
            }
        }
        for field in name.fields[1..].iter().filter(|field| !field.is_empty()) {
            let containers = self.containers(field);
            found.retain(|candidate| is_in_any(candidate.entry, containers));
        }
        found
    }

    fn containers(&mut self, field: &str) -> &[Candidate] {
        self.containers.entry(field.to_owned()).or_insert_with(|| {
            let mut found = AREAS.candidates(field);
            if found.iter().all(|candidate| candidate.form > Form::LocalCode) {
                found.extend(COUNTIES.candidates(field));
            }
            if found.is_empty() { TOWNS.candidates(field) } else { found }
        })
    }

    /// The best reading, and its share of the votes.
    pub fn vote(
        &self,
        names: &[Name],
        candidates: &[Vec<Candidate>],
        hint: Option<Level>,
    ) -> Option<(Reading, f64)> {
        // By the root of its rows, so that neither one common value nor many rare ones decide.
        let votes = |name: &Name| (name.rows as f64).sqrt();
        let total: f64 = names.iter().map(votes).sum();
        let mut shares: BTreeMap<(Level, Option<&str>), (Reading, f64)> = BTreeMap::new();
        for (name, own) in names.iter().zip(candidates) {
            let is_narrowed = name.is_narrowed();
            let mut best = BTreeMap::new();
            for candidate @ Candidate { entry, .. } in own {
                let countries =
                    [None, Some(entry.country).filter(|_| entry.level != Level::Country)];
                for reading in countries.map(|country| Reading { level: entry.level, country }) {
                    if reading.holds(candidate, is_narrowed) {
                        let key =
                            (reading.level, reading.country.map(|country| country.file.as_str()));
                        let (_, likelihood) = best.entry(key).or_insert((reading, 0.0));
                        *likelihood = self.likelihood(candidate).max(*likelihood);
                    }
                }
            }
            for (key, (reading, likelihood)) in best {
                shares.entry(key).or_insert((reading, 0.0)).1 += likelihood * votes(name) / total;
            }
        }
        let score = |&(Reading { level, country }, share): &(Reading, f64)| {
            let doubt = match (level, country) {
                (Level::Country, _) => 0.0,
                (_, None) => 3.0,
                // Two letters are most often those of a US state.
                (_, Some(country)) if country.file == "usa" => 0.9,
                (_, Some(_)) => 1.0,
            };
            share * if hint == Some(level) { 1.0 + NAME_BONUS } else { 1.0 }
                - MARGIN * (doubt + level as u8 as f64 / 10.0)
        };
        shares.into_values().max_by(|a, b| score(a).total_cmp(&score(b)))
    }

    /// From 0 to 1: how well a candidate explains its value. Nearly every word is some village.
    fn likelihood(&self, Candidate { entry, form }: &Candidate) -> f64 {
        let of_entry = match (entry.level, form) {
            (Level::Town, _) => {
                0.6 + 0.4 * f64::from(entry.population.clamp(1, WELL_KNOWN)).log(WELL_KNOWN.into())
            }
            (Level::County, Form::Bare) => 0.88,
            _ => 1.0,
        };
        of_entry * if (self.is_on_map)(entry) { 1.0 } else { OFF_MAP }
    }

    /// Among at least one candidate.
    pub fn choose(&self, mut own: Vec<Candidate>) -> Match {
        if own.iter().any(|candidate| (self.is_on_map)(candidate.entry)) {
            own.retain(|candidate| (self.is_on_map)(candidate.entry));
        }
        if own[0].entry.level != Level::Town {
            let surest = own.iter().map(|candidate| candidate.form).min();
            own.retain(|candidate| Some(candidate.form) == surest);
            // Of a province and the region of its name around it, the province.
            let holds_another = |outer: &Candidate| {
                own.iter().any(|inner| !std::ptr::eq(inner.entry, outer.entry) && matches!(outer.entry.site, Site::Place(place) if inner.entry.is_within(place)))
            };
            own = own.iter().copied().filter(|candidate| !holds_another(candidate)).collect();
        }
        // A town's other names count for less, since many are long out of use.
        let size = |candidate: &Candidate| {
            candidate.entry.population / if candidate.form == Form::Own { 1 } else { FAR_LARGER }
        };
        own.sort_by_key(|candidate| std::cmp::Reverse(size(candidate)));
        let Some(first) = own.first() else { return Match::Unknown };
        let is_elsewhere = |other: &&Candidate| match (first.entry.site, other.entry.site) {
            (Site::Point(a), Site::Point(b)) => a.distance(b) > SAME_TOWN,
            _ => true,
        };
        match own[1..].iter().find(is_elsewhere) {
            None => Match::Sure(first.entry),
            Some(next) if size(first) >= (FAR_LARGER * size(next)).max(1) => {
                Match::Largest(first.entry)
            }
            Some(_) => Match::Ambiguous(own.iter().map(|candidate| candidate.entry).collect()),
        }
    }
}

/// A field that means nothing rules nothing out.
pub(super) fn is_in_any(entry: &Entry, containers: &[Candidate]) -> bool {
    containers.is_empty() || containers.iter().any(|container| entry.may_be_in(container.entry))
}
