//! Finding a map by name or code, in any letter case and with or without accents.

use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::entry::Site;
use super::index::{AREAS, Form};
use super::key::key;
use super::place::{OTHER_NAMES, PLACES, Place, WORLD_FILE};
use crate::error::{Error, Result};
use crate::wording::{first_few, quoted};

/// Names at least this alike, by Damerau-Levenshtein distance over length, are near misses.
const NEAR: f64 = 0.7;
const SUGGESTIONS: usize = 5;

/// Each place's folded names, its own first.
static NAMES: LazyLock<Vec<Vec<String>>> = LazyLock::new(|| {
    let names = |place: &Place| {
        [&place.name].into_iter().chain(&place.aliases).map(|name| folded(name)).collect()
    };
    PLACES.iter().map(names).collect()
});

/// The places that `query` means: one, or several with commas between them.
pub(crate) fn find_maps(query: &str) -> Result<Vec<&'static Place>> {
    if !query.contains(',') || !matches(query).is_empty() {
        return Ok(vec![find(query, matches(query))?]);
    }
    let parts: Vec<_> = query.split(',').map(|part| (part.trim(), matches(part))).collect();
    let is_in_all = |place: &&Place| {
        parts.iter().all(|(_, found)| found.iter().any(|other| other.country == place.country))
    };
    let mut places: Vec<&Place> = Vec::new();
    for (part, found) in &parts {
        // Georgia is a state beside Florida, and a country beside Armenia.
        let alike: Vec<&Place> = found.iter().copied().filter(is_in_all).collect();
        let place = find(part, if alike.len() == 1 { alike } else { found.clone() })?;
        places.extend(places.iter().all(|&other| !std::ptr::eq(other, place)).then_some(place));
    }
    // "Paris, Texas" is not a wish for both.
    match places[..] {
        [first, second]
            if first.country.is_some() && first.file != second.file && query.contains(", ") =>
        {
            Ok(vec![find(query, Vec::new())?])
        }
        _ => Ok(places),
    }
}

/// The one place among those that were `found` for `query`.
fn find(query: &str, found: Vec<&'static Place>) -> Result<&'static Place> {
    let refuse = |problem: String| Err(Error::input(format!("--map {}", quoted(query)), problem));
    let listed =
        |places: &[&Place], max| first_few(places.iter().map(|place| format!("{place}")), max);
    match &found[..] {
        [place] => Ok(place),
        [] => match &near_misses(query)[..] {
            [] => refuse(
                "no built-in map has this name; search with `geocloud maps`, or give a --mask"
                    .into(),
            ),
            near => refuse(format!(
                "no built-in map has this name; did you mean {}?",
                listed(near, SUGGESTIONS)
            )),
        },
        several => refuse(format!(
            "this could be {}; give the code, or the name and its country, as in --map {}",
            listed(several, 30),
            quoted(&several[1].handle())
        )),
    }
}

/// The places that `query` is or is part of, with a country's divisions; or else near misses.
/// With no query, the world and its countries.
#[cfg(feature = "cli")]
pub(crate) fn search_maps(query: Option<&str>) -> Vec<&'static Place> {
    let Some(query) = query else {
        return PLACES.iter().filter(|place| place.country.is_none()).collect();
    };
    let (mut found, wanted) = (matches(query), folded(query));
    let countries: Vec<&String> =
        found.iter().filter(|place| place.country.is_none()).map(|place| &place.name).collect();
    let divisions = PLACES
        .iter()
        .filter(|place| place.country.as_ref().is_some_and(|country| countries.contains(&country)));
    // Two letters are a code, and part of a great many names.
    let containing = having(|names| {
        (wanted.len() > 2 || found.is_empty()) && names.iter().any(|name| name.contains(&wanted))
    });
    for place in divisions.chain(containing) {
        if !found.iter().any(|&other| std::ptr::eq(other, place)) {
            found.push(place);
        }
    }
    if found.is_empty() { near_misses(query) } else { found }
}

fn matches(query: &str) -> Vec<&'static Place> {
    let is_code = |place: &&Place| {
        place.code.as_ref().is_some_and(|code| code.eq_ignore_ascii_case(query.trim()))
    };
    if let Some(place) = PLACES.iter().find(is_code) {
        return vec![place];
    }
    let wanted = folded(query);
    let own = having(|names| names[0] == wanted);
    let other = having(|names| names[1..].contains(&wanted));
    // A country's other names, such as UK, count as much as a division's own; a division's do not.
    let mut found: Vec<&Place> =
        other.iter().copied().filter(|place| place.country.is_none() || own.is_empty()).collect();
    if own.iter().any(|place| place.country.is_none()) {
        found.clear();
    }
    found.extend(own);
    // Panama means the country, not its own province of that name.
    let countries: Vec<&String> =
        found.iter().filter(|place| place.country.is_none()).map(|place| &place.name).collect();
    let outranks_all = !countries.is_empty() && wanted.len() <= 3;
    found.retain(|place| {
        place.country.as_ref().is_none_or(|country| !outranks_all && !countries.contains(&country))
    });
    found.sort_by_key(|place| place.country.is_some());
    // Of a province and the region of its name around it, the province.
    let is_around = |outer: &Place, inner: &Place| {
        inner.file == outer.file
            && inner.features.len() < outer.features.len()
            && inner.features.iter().any(|feature| outer.features.contains(feature))
    };
    found = found
        .iter()
        .copied()
        .filter(|outer| !found.iter().any(|inner| is_around(outer, inner)))
        .collect();
    let found = if found.is_empty() { within_country(query) } else { found };
    if found.is_empty() { by_other_names(query) } else { found }
}

/// By a translation, a current name or another code. Few runs need to unpack those.
fn by_other_names(query: &str) -> Vec<&'static Place> {
    let named = PLACES.iter().zip(OTHER_NAMES.iter()).filter(|(place, _)| place.file == WORLD_FILE);
    let mut parts =
        named.filter(|(_, [names, _])| names.iter().any(|name| key(name) == key(query)));
    if let Some((part, _)) = parts.next() {
        return vec![part];
    }
    let mut found = AREAS.candidates(query);
    found.retain(|candidate| candidate.form != Form::LocalCode);
    let best = found.iter().map(|candidate| (candidate.form, candidate.entry.level)).min();
    found.retain(|candidate| Some((candidate.form, candidate.entry.level)) == best);
    found
        .iter()
        .filter_map(
            |candidate| {
                if let Site::Place(place) = candidate.entry.site { Some(place) } else { None }
            },
        )
        .collect()
}

fn within_country(query: &str) -> Vec<&'static Place> {
    let split = |(at, _): (usize, &str)| {
        let (wanted, countries) =
            (folded(&query[..at]), having(|names| names.contains(&folded(&query[at..]))));
        let is_there = |place: &&Place| {
            countries.iter().any(|country| place.country.as_ref() == Some(&country.name))
        };
        let own = having(|names| names[0] == wanted).into_iter().filter(is_there);
        let named = Some(own.collect::<Vec<_>>()).filter(|own| !own.is_empty());
        named.unwrap_or_else(|| {
            having(|names| names.contains(&wanted)).into_iter().filter(is_there).collect()
        })
    };
    query.match_indices(',').take(3).flat_map(split).collect()
}

fn near_misses(query: &str) -> Vec<&'static Place> {
    let wanted: String = folded(query).chars().take(60).collect();
    let likeness = |name: &String| match wanted.len() > 3 && name.starts_with(&wanted) {
        true => NEAR,
        false => strsim::normalized_damerau_levenshtein(name, &wanted),
    };
    let scored = PLACES
        .iter()
        .zip(NAMES.iter())
        .map(|(place, names)| (names.iter().map(likeness).fold(0.0, f64::max), place));
    let mut near: Vec<(f64, &Place)> = scored.filter(|&(likeness, _)| likeness >= NEAR).collect();
    near.sort_by(|a, b| {
        b.0.total_cmp(&a.0).then(a.1.country.is_some().cmp(&b.1.country.is_some()))
    });
    near.into_iter().take(SUGGESTIONS).map(|(_, place)| place).collect()
}

fn having(test: impl Fn(&[String]) -> bool) -> Vec<&'static Place> {
    PLACES
        .iter()
        .zip(NAMES.iter())
        .filter(|(_, names)| test(names))
        .map(|(place, _)| place)
        .collect()
}

fn folded(name: &str) -> String {
    let bare = name
        .nfd()
        .filter(|&character| character.is_alphanumeric() && !is_combining_mark(character));
    bare.flat_map(char::to_lowercase).collect()
}
