//! A country's divisions: its features, and the larger regions that they make up.

use std::collections::BTreeMap;

use serde_json::Value;

use super::codes::{self, Division, stem};
use super::place::{Place, folded};
use super::standards::IsoDivision;
use crate::key::key;
use crate::topology::{geometries, shapes};
use crate::{items, text};

/// Divisions that were merged, each by its code and with the names of its parts.
const MERGED: [(&str, &str); 9] = [
    ("IE-D", "Dublin City|Fingal|South Dublin|Dún Laoghaire–Rathdown"),
    ("NO-30", "Akershus|Buskerud|Østfold"),
    ("NO-34", "Hedmark|Oppland"),
    ("NO-38", "Telemark|Vestfold"),
    ("NO-42", "Aust-Agder|Vest-Agder"),
    ("NO-46", "Hordaland|Sogn og Fjordane"),
    ("NO-50", "Nord-Trøndelag|Sør-Trøndelag"),
    ("NO-54", "Troms|Finnmark"),
    ("TT-TOB", "Eastern Tobago|Western Tobago"),
];
/// English names that CLDR lacks.
const ENGLISH: [(&str, &str); 3] =
    [("FR-NOR", "Normandy"), ("FR-BRE", "Brittany"), ("FR-20R", "Corsica")];
/// Regions without a code that people name: Natural Earth's name for each, and then theirs.
const UNCODED: [(&str, &str); 9] = [
    ("Greater London", "London"),
    ("North East", "North East England"),
    ("North West", "North West England"),
    ("Yorkshire and the Humber", "Yorkshire and the Humber"),
    ("East Midlands", "East Midlands"),
    ("West Midlands", "West Midlands"),
    ("East", "East of England"),
    ("South East", "South East England"),
    ("South West", "South West England"),
];

/// The places, and the entries of the standard that have no shape.
pub fn divisions(
    country: &Place,
    topology: &Value,
    details: &[&Value],
    iso: Vec<IsoDivision>,
) -> (Vec<Place>, Vec<IsoDivision>) {
    let mut own = features(country, topology, details);
    let mut assigned = codes::assign(&own, &iso);
    let better: Vec<_> =
        own.iter().map(|division| codes::known(division, &iso).and_then(|known| known.1)).collect();
    for (Division { place, detail, .. }, entry) in own.iter_mut().zip(&assigned) {
        place.code = entry.map(|entry| iso[entry].code.clone());
        // Natural Earth gives some cities the names of their regions, and the other way round.
        let keys = |entry: &usize| iso[*entry].names.iter().map(|name| key(name));
        let own_keys: Vec<String> = entry.iter().flat_map(keys).collect();
        place.remove_names(&Vec::from_iter(
            assigned.iter().flatten().flat_map(keys).filter(|key| !own_keys.contains(key)),
        ));
        place.add_names(entry.iter().flat_map(|&entry| &iso[entry].names));
        // China's provinces had numbers until 2017. Both codes find them.
        let number = text(&detail["iso_3166_2"]);
        if number.starts_with("CN-") && number.len() == 5 {
            place.aliases.extend(place.code.replace(number.to_owned()));
        }
        if country.file == "usa" {
            place.other_codes.push(text(&geometries(topology)[place.features[0]]["id"]).to_owned());
            place.add_names(detail["abbrev"].as_str().filter(|short| key(short).len() > 2));
        }
    }
    for [city, region] in codes::namesakes(&own) {
        let [Some(of_city), Some(entry)] = [city, region].map(|index| Some(&iso[assigned[index]?]))
        else {
            continue;
        };
        if let (true, Ok([city, region])) = (
            codes::is_city(of_city) && !codes::is_city(entry),
            own.get_disjoint_mut([city, region]),
        ) {
            tell_apart(&mut city.place, &mut region.place, entry);
        }
    }

    for (index, name) in
        better.into_iter().enumerate().filter_map(|(index, name)| Some((index, name?)))
    {
        rename(&mut own, index, name);
    }
    separate_namesakes(&mut own, &mut assigned, &iso);

    let parents: Vec<Option<&str>> =
        assigned.iter().map(|entry| iso[(*entry)?].parent.as_deref()).collect();
    let mut groups = Vec::new();
    for entry in iso
        .iter()
        .enumerate()
        .filter(|(index, _)| !assigned.contains(&Some(*index)))
        .map(|pair| pair.1)
    {
        let members = members(entry, &own, &parents, &iso);
        let mut group = group(country, &entry.names[0], &members, &own);
        group.code = Some(entry.code.clone());
        group.add_names(&entry.names);
        group.add_names(ENGLISH.iter().filter(|pair| pair.0 == entry.code).map(|pair| pair.1));
        match members[..] {
            [] => {}
            [only] => {
                own[only].place.add_names(&entry.names);
                own[only].place.other_codes.push(entry.code.clone());
            }
            _ => groups.push(group),
        }
    }
    for (region, name) in UNCODED.into_iter().filter(|_| country.file == "gbr") {
        let is_member = |&index: &usize| {
            own[index].detail["region"] == region && own[index].detail["geonunit"] == "England"
        };
        let mut group =
            group(country, name, &Vec::from_iter((0..own.len()).filter(is_member)), &own);
        group.add_names((region == "Greater London").then_some(region));
        groups.push(group);
    }
    for group in &mut groups {
        // Natural Earth's name for it, and none of its names for its parts.
        let members = || own.iter().filter(|part| group.features.contains(&part.place.features[0]));
        let region = members().map(|part| text(&part.detail["region"])).next().unwrap_or_default();
        let is_whole =
            own.iter().filter(|part| part.detail["region"] == region).count() == members().count();
        if is_whole
            && members().all(|part| part.detail["region"] == region)
            && country.file != "gbr"
        {
            if group.names().any(|name| key(name) == key(region)) {
                let standard = std::mem::replace(&mut group.name, region.to_owned());
                group.add_names([standard]);
            } else {
                group.add_names([region]);
            }
        }
        let keys: Vec<String> = group.names().map(|name| key(name)).collect();
        own.iter_mut().for_each(|part| part.place.remove_names(&keys));
    }
    let places: Vec<Place> = own.into_iter().map(|division| division.place).chain(groups).collect();
    let has_shape = |entry: &IsoDivision| {
        places.iter().any(|place| {
            place
                .code
                .iter()
                .chain(&place.aliases)
                .chain(&place.other_codes)
                .any(|code| *code == entry.code)
        })
    };
    let missing = iso.into_iter().filter(|entry| !has_shape(entry)).collect();
    (places, missing)
}

/// The old name stays as an alias, unless it is another division's.
fn rename(divisions: &mut [Division<'_>], index: usize, name: &str) {
    let old = std::mem::replace(&mut divisions[index].place.name, name.to_owned());
    let is_taken = divisions.iter().any(|other| {
        other.place.names().any(|own| key(own) == key(&old))
            && !std::ptr::eq(other, &divisions[index])
    });
    let place = &mut divisions[index].place;
    place.remove_names(&[key(name), key(&old)]);
    place.aliases.extend((!is_taken).then_some(old));
}

/// Of divisions with one name, one without a code joins the other. If both have a code, the one
/// that is no city says so in its name.
fn separate_namesakes(
    divisions: &mut Vec<Division<'_>>,
    assigned: &mut Vec<Option<usize>>,
    iso: &[IsoDivision],
) {
    let pair = |divisions: &[Division<'_>]| {
        let names: Vec<String> =
            divisions.iter().map(|division| folded(&division.place.name)).collect();
        (0..names.len()).find_map(|second| {
            Some([names[..second].iter().position(|name| *name == names[second])?, second])
        })
    };
    while let Some(mut pair) = pair(divisions) {
        pair.sort_by_key(|&index| {
            assigned[index].map_or(2, |entry| u8::from(!iso[entry].kind.contains("city")))
        });
        let [first, second] = pair;
        if let Some(entry) = assigned[second].map(|entry| &iso[entry]) {
            let place = &mut divisions[second].place;
            let is_same = key(&entry.names[0]) == key(&place.name);
            place.name = if is_same {
                format!("{} ({})", place.name, entry.kind)
            } else {
                entry.names[0].clone()
            };
        } else {
            let Place { features, aliases, .. } = divisions[second].place.clone();
            divisions[first].place.features.extend(features);
            divisions[first].place.add_names(aliases);
            divisions[first].place.features.sort_unstable();
            divisions.remove(second);
            assigned.remove(second);
        }
    }
}

/// A division for each name that features have.
fn features<'a>(country: &Place, topology: &Value, details: &[&'a Value]) -> Vec<Division<'a>> {
    let (all, shapes) = (geometries(topology), shapes(topology));
    let mut divisions: BTreeMap<String, Division> = BTreeMap::new();
    for (index, geometry) in all.iter().enumerate() {
        let name = &geometry["properties"]["name"];
        if items(&geometry["arcs"]).is_empty() || text(name).is_empty() || all.len() == 1 {
            continue;
        }
        let is_same = |detail: &&&Value| detail["name"] == *name;
        let detail = details
            .get(index)
            .filter(is_same)
            .or(details.iter().find(is_same))
            .copied()
            .unwrap_or(&Value::Null);
        let local = text(&detail["name_local"]).split('|');
        let mut names: Vec<&str> = [name, &detail["woe_name"], &detail["gn_name"]]
            .map(text)
            .into_iter()
            .chain(local)
            .collect();
        // In France and elsewhere this field names the region around the division.
        names.extend(
            text(&detail["name_alt"])
                .split('|')
                .filter(|other| folded(other) != folded(text(&detail["region"]))),
        );
        let place =
            Place { country: Some(country.name.clone()), ..Place::named(&country.file, &names) };
        let span = shapes[index].span();
        // A city may have the very name of the region around it.
        let is_other = |known: &Division<'_>| {
            ["type_en", "code_hasc", "gn_name"]
                .iter()
                .any(|field| known.detail[field] != detail[field])
        };
        let mut id = folded(&place.name);
        if divisions.get(&id).is_some_and(is_other) {
            id += &index.to_string();
        }
        divisions.entry(id).or_insert(Division { place, detail, span }).place.features.push(index);
    }
    divisions.into_values().collect()
}

/// Gives the name that a `city` and its `region` share to the city, unless the standard gives it to the region.
fn tell_apart(city: &mut Place, region: &mut Place, entry: &IsoDivision) {
    let official = entry.names[0].as_str();
    let english = entry.english.as_deref().unwrap_or(official);
    let is_plain = |name: &str| key(name).replace(['j', 'y'], "i").replace("kh", "h") == stem(name);
    let stems: Vec<String> = city.names().map(|name| stem(name)).collect();
    let shared: Vec<String> = region
        .names()
        .filter(|name| is_plain(name) && stems.contains(&stem(name)))
        .cloned()
        .collect();
    let keys: Vec<String> = shared.iter().map(|name| key(name)).collect();
    if keys.contains(&key(official)) {
        city.remove_names(&keys);
        if key(&city.name) == key(&region.name) {
            city.name += " City";
        }
        return;
    }
    if keys.contains(&key(&region.name)) {
        region.name = if keys.contains(&key(english)) { official } else { english }.to_owned();
    }
    region.remove_names(&[keys, vec![key(&region.name)]].concat());
    city.add_names(shared);
}

/// The divisions within an `entry`: its parts in the standard, and those without a code that
/// Natural Earth has in a region with them.
fn members(
    entry: &IsoDivision,
    own: &[Division<'_>],
    parents: &[Option<&str>],
    iso: &[IsoDivision],
) -> Vec<usize> {
    if let Some((_, names)) = MERGED.iter().find(|pair| pair.0 == entry.code) {
        return (0..own.len())
            .filter(|&index| names.split('|').any(|name| key(name) == key(&own[index].place.name)))
            .collect();
    }
    let is_parent = iso.iter().any(|other| other.parent.as_ref() == Some(&entry.code));
    let is_member = |&index: &usize| {
        let region = &own[index].detail["region"];
        let mut others = (0..own.len())
            .filter(|&other| !region.is_null() && own[other].detail["region"] == *region)
            .filter_map(|other| parents[other])
            .peekable();
        let is_named = [region, &own[index].detail["geonunit"]]
            .into_iter()
            .any(|region| entry.names.iter().any(|name| key(name) == key(text(region))));
        match parents[index] {
            Some(parent) => parent == entry.code,
            None if own[index].place.code.is_some() => false,
            None => {
                is_parent && is_named
                    || others.peek().is_some() && others.all(|parent| parent == entry.code)
            }
        }
    };
    (0..own.len()).filter(is_member).collect()
}

fn group(country: &Place, name: &str, members: &[usize], own: &[Division<'_>]) -> Place {
    let mut features: Vec<usize> =
        members.iter().flat_map(|&index| own[index].place.features.clone()).collect();
    features.sort_unstable();
    // ISO inverts some names, as in "Madrid, Comunidad de".
    let name = name.rsplit(", ").collect::<Vec<_>>().join(" ");
    Place { country: Some(country.name.clone()), features, ..Place::named(&country.file, &[&name]) }
}
