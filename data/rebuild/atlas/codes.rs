//! Which entry of ISO 3166-2 each of a country's divisions is.
//!
//! Every pair gets a score from its names, and the best pairs are taken first. Natural Earth's own
//! codes count only in a country where they agree with the names, since many were given out anew.

use std::collections::HashSet;

use serde_json::Value;

use super::place::Place;
use super::standards::IsoDivision;
use crate::key::{key, words};
use crate::text;

/// Words for kinds of division, in the languages and spellings of the two sources.
const KINDS: &str = "aimag apskritis atoll autonomous avtonomnaja avtonomnyj avtonomnyy borough capital city ciudad comunidad county da de \
    del district distrito do fylke grad gorod governorate kraj kray krai lan maakond metropolitan misto municipality novads oblast oblysy of \
    okrug opstina prefecture province provincia qalasy rayon region republic respublika shahri sheng shi state viloyati voblasc voblasts \
    zizhiqu zupanija";
/// In the kinds of division that ISO has, these words mark a city.
const CITIES: [&str; 6] =
    ["city", "capital", "municipality", "federal district", "town", "special"];
/// The scores of names that are equal, and equal but for the kind. Those that are alike have up to 2.
const EQUAL: f64 = 3.0;
const EQUAL_STEM: f64 = 2.7;
/// An alias may be the name of a former or a neighbouring division.
const ALIAS: f64 = 0.7;
/// A pair needs names that differ in a quarter of their letters at most, or a code that can be trusted.
const MIN_SCORE: f64 = 1.5;
/// Natural Earth's codes are trusted where this share of those that names confirm or refute are right.
const MIN_AGREEMENT: f64 = 0.85;
/// Divisions whose names are too unlike, wrong or out of date: the code, the name in Natural Earth
/// or GeoNames, and any better name. A country's code alone marks one that has no entry.
const KNOWN: &str = include_str!("known.txt");

pub struct Division<'a> {
    pub place: Place,
    /// Natural Earth's properties of its first feature.
    pub detail: &'a Value,
    /// In degrees.
    pub span: f64,
}

pub fn stem(name: &str) -> String {
    let name = name.split([',', '(']).next().unwrap_or(name);
    let kept =
        words(name).into_iter().filter(|word| !KINDS.split_whitespace().any(|kind| kind == word));
    // The sources transliterate й and х in different ways.
    kept.collect::<String>().replace(['j', 'y'], "i").replace("kh", "h")
}

/// A division's code and better name in the list of known ones.
pub fn known(
    division: &Division<'_>,
    iso: &[IsoDivision],
) -> Option<(&'static str, Option<&'static str>)> {
    let (country, names) =
        (&iso.first()?.code[..2], [&division.place.name, text(&division.detail["gn_name"])]);
    let own = |line: &'static str| {
        let mut fields = line.split('|');
        let (code, name) = (fields.next()?, fields.next()?);
        (code.starts_with(country) && names.contains(&name)).then(|| (code, fields.next()))
    };
    KNOWN.lines().find_map(own)
}

/// A name's key and stem.
fn forms(name: &str) -> [String; 2] {
    [key(name), stem(name)]
}

fn likeness([a, a_stem]: &[String; 2], [b, b_stem]: &[String; 2]) -> f64 {
    if a == b {
        EQUAL
    } else if a_stem.is_empty() || a_stem.len().abs_diff(b_stem.len()) > 4 {
        0.0
    } else if a_stem == b_stem {
        EQUAL_STEM
    } else {
        2.0 * strsim::normalized_levenshtein(a_stem, b_stem)
    }
}

pub fn is_city(entry: &IsoDivision) -> bool {
    CITIES.iter().any(|word| entry.kind.contains(word))
}

/// Pairs of a city and the larger division of the same name, by their indices.
pub fn namesakes(divisions: &[Division<'_>]) -> Vec<[usize; 2]> {
    let stems = |division: &Division<'_>| -> HashSet<String> {
        let names = [
            &division.place.name[..],
            text(&division.detail["woe_name"]),
            text(&division.detail["gn_name"]),
        ];
        names.into_iter().map(stem).filter(|stem| !stem.is_empty()).collect()
    };
    let all: Vec<_> = divisions.iter().map(stems).collect();
    let pairs = (0..all.len()).flat_map(|city| (0..all.len()).map(move |region| [city, region]));
    pairs
        .filter(|&[city, region]| {
            1.5 * divisions[city].span < divisions[region].span
                && !all[city].is_disjoint(&all[region])
        })
        .collect()
}

/// How alike each division's names are to each entry's.
fn name_scores(divisions: &[Division<'_>], iso: &[IsoDivision]) -> Vec<Vec<f64>> {
    let entries: Vec<Vec<_>> =
        iso.iter().map(|entry| entry.names.iter().map(|name| forms(name)).collect()).collect();
    let row = |division: &Division<'_>| {
        let own: Vec<_> = division.place.names().map(|name| forms(name)).collect();
        let score = |others: &Vec<[String; 2]>| {
            let best = |name| others.iter().map(|other| likeness(name, other)).fold(0.0, f64::max);
            own[1..].iter().map(|alias| ALIAS * best(alias)).fold(best(&own[0]), f64::max)
        };
        entries.iter().map(score).collect()
    };
    divisions.iter().map(row).collect()
}

/// For each division, the entry that Natural Earth's `field` names; none if the field is not trusted.
fn own_codes(
    divisions: &[Division<'_>],
    iso: &[IsoDivision],
    names: &[Vec<f64>],
    field: &str,
) -> Vec<Option<usize>> {
    let entry = |division: &Division<'_>| {
        iso.iter().position(|entry| entry.code == text(&division.detail[field]).replace('.', "-"))
    };
    let coded: Vec<Option<usize>> = divisions.iter().map(entry).collect();
    let checked =
        coded.iter().zip(names).filter(|(_, row)| row.iter().any(|&score| score >= EQUAL_STEM));
    let checks: Vec<bool> =
        checked.filter_map(|(entry, row)| Some(row[(*entry)?] >= MIN_SCORE)).collect();
    let right = checks.iter().filter(|&&is_right| is_right).count();
    let is_trusted = right >= 2 && right as f64 >= MIN_AGREEMENT * checks.len() as f64;
    // The parts of a division that was split all have its code.
    let is_alone =
        |entry: &usize| coded.iter().filter(|other| **other == Some(*entry)).count() == 1;
    coded.iter().map(|entry| entry.filter(|_| is_trusted).filter(is_alone)).collect()
}

/// For each division, the index of its entry.
pub fn assign(divisions: &[Division<'_>], iso: &[IsoDivision]) -> Vec<Option<usize>> {
    let names = name_scores(divisions, iso);
    let [by_iso, by_hasc] =
        ["iso_3166_2", "code_hasc"].map(|field| own_codes(divisions, iso, &names, field));
    // The features are of one level, whose kinds are those with most entries that have a feature.
    let has_feature = |number: &usize| names.iter().any(|row| row[*number] >= EQUAL_STEM);
    let found_of_kind = |entry: &IsoDivision| {
        let same: Vec<usize> =
            (0..iso.len()).filter(|&other| iso[other].kind == entry.kind).collect();
        same.iter().copied().filter(has_feature).count() as f64 / same.len() as f64
    };
    let found: Vec<f64> = iso.iter().map(found_of_kind).collect();
    let has_parts =
        |entry: &IsoDivision| iso.iter().any(|other| other.parent.as_ref() == Some(&entry.code));
    let count = |is_counted: &dyn Fn(&IsoDivision) -> bool| {
        (0..iso.len()).filter(has_feature).filter(|&number| is_counted(&iso[number])).count()
    };
    let is_second_level = count(&|entry| entry.parent.is_some()) > 2 * count(&has_parts);
    let is_other_level: Vec<bool> = iso
        .iter()
        .map(|entry| if is_second_level { has_parts(entry) } else { entry.parent.is_some() })
        .collect();
    let pairs = namesakes(divisions);

    let mut scored = Vec::new();
    for (index, division) in divisions.iter().enumerate() {
        let side = [0, 1].into_iter().find(|&side| pairs.iter().any(|pair| pair[side] == index));
        let known = known(division, iso);
        for (number, entry) in iso.iter().enumerate() {
            let bonus = |holds: bool, amount: f64| if holds { amount } else { 0.0 };
            let score = names[index][number]
                + bonus(by_iso[index] == Some(number), 1.0)
                + bonus(by_hasc[index] == Some(number), 0.5);
            let rank = score + found[number] / 2.0 - bonus(is_other_level[number], 2.0)
                + bonus(side.is_some_and(|side| (side == 0) == is_city(entry)), 1.5);
            match known {
                Some((code, _)) => {
                    scored.extend((code == entry.code).then_some((f64::MAX, index, number)))
                }
                None if is_other_level[number]
                    && (is_second_level || names[index][number] < EQUAL_STEM) => {}
                None => scored.extend((score >= MIN_SCORE).then_some((rank, index, number))),
            }
        }
    }
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (mut assigned, mut taken) = (vec![None; divisions.len()], HashSet::new());
    for (_, index, number) in scored {
        if assigned[index].is_none() && taken.insert(number) {
            assigned[index] = Some(number);
        }
    }
    assigned
}
