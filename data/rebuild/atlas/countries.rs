//! The index's countries, and the parts of the world.

use serde_json::Value;
use unicode_script::UnicodeScript;

use super::place::Place;
use super::standards::Standards;
use crate::topology::geometries;
use crate::{items, text};

/// Names that rank with a country's own.
const NICKNAMES: [(&str, &[&str]); 9] = [
    ("CD", &["DR Congo", "DRC", "Democratic Republic of the Congo"]),
    ("CI", &["Ivory Coast"]),
    ("CN", &["中国"]),
    ("DE", &["Deutschland"]),
    ("ES", &["España"]),
    ("GB", &["UK", "Great Britain", "Britain"]),
    ("NL", &["The Netherlands"]),
    ("RU", &["Россия"]),
    ("TR", &["Turkey"]),
];

/// Former names, and those of the World Bank's and the UN's tables, separated by bars.
const OTHER_NAMES: [(&str, &str); 29] = [
    ("AE", "UAE|Emirates"),
    ("BN", "Brunei"),
    ("BO", "Bolivia (Plurinational State of)"),
    ("CD", "Congo, Dem. Rep.|Zaire|Congo-Kinshasa|Congo (Kinshasa)|Democratic Republic of Congo"),
    ("CG", "Congo, Rep.|Republic of Congo"),
    ("CN", "PRC|Mainland China|China, Mainland"),
    ("CZ", "Czech Rep."),
    ("EG", "Egypt, Arab Rep."),
    ("FM", "Micronesia, Fed. Sts.|Micronesia (Federated States of)"),
    ("HK", "Hong Kong, China|China, Hong Kong SAR"),
    ("IR", "Iran, Islamic Rep.|Persia"),
    ("KG", "Kyrgyz Republic"),
    ("KP", "Korea, Dem. People's Rep.|Korea, Dem. Rep.|Korea, North|DPRK|N. Korea"),
    ("KR", "Korea, Rep.|Republic of Korea|Korea, South|Korea|S. Korea"),
    ("LA", "Lao PDR"),
    ("MD", "Republic of Moldova"),
    ("MK", "Macedonia, FYR|FYROM"),
    ("MM", "Burma"),
    ("MO", "Macau|China, Macao SAR"),
    ("NL", "Holland|Netherlands (Kingdom of the)"),
    ("PS", "West Bank and Gaza|State of Palestine"),
    ("SK", "Slovak Republic"),
    ("SY", "Syria"),
    ("TW", "Chinese Taipei|Taiwan, China"),
    ("TZ", "United Republic of Tanzania"),
    ("US", "America|U.S."),
    ("VA", "Vatican|Holy See"),
    ("VE", "Venezuela, RB|Venezuela (Bolivarian Republic of)"),
    ("YE", "Yemen, Rep."),
];
/// Codes that are in use for countries without one in ISO 3166-1.
const UNOFFICIAL_CODES: [(&str, &str); 1] = [("kos", "XK")];
/// Land without a code, and the country whose part of the world it is in.
const UNCODED: [(&str, &str); 4] = [("kos", "RS"), ("sol", "SO"), ("cyn", "CY"), ("kas", "IN")];
/// Parts of the world by their code in UN M49, each with the frame that it is cut to, if it needs one.
const PARTS: [(&str, Option<[f64; 4]>); 22] = [
    ("002", None),
    ("003", None),
    ("005", None),
    ("009", None),
    ("011", None),
    ("013", None),
    ("014", None),
    ("015", None),
    ("017", None),
    ("018", None),
    ("019", None),
    ("029", None),
    ("030", None),
    ("034", None),
    ("035", None),
    ("142", None),
    ("143", None),
    ("145", None),
    ("154", EUROPE),
    ("419", None),
    ("150", EUROPE),
    ("EU", EUROPE),
];
/// From Iceland to the Urals, without the overseas territories and the Arctic's islands.
const EUROPE: Option<[f64; 4]> = Some([-25.0, 34.0, 60.0, 71.3]);

pub fn country(
    file: &str,
    iso: &Value,
    detail: &Value,
    world: &Value,
    standards: &Standards,
) -> Place {
    let is_same = |geometry: &Value| match iso.is_null() {
        true => geometry["properties"]["name"] == detail["admin"],
        false => geometry["id"] == iso["numeric"],
    };
    let in_world = geometries(world).iter().position(is_same);
    let in_world_name =
        in_world.map_or(&Value::Null, |index| &geometries(world)[index]["properties"]["name"]);
    let code = iso["alpha_2"].as_str().map(String::from);
    let nicknames = NICKNAMES
        .iter()
        .filter(|pair| code.as_deref() == Some(pair.0))
        .flat_map(|pair| pair.1.iter().copied());
    // ISO's short name serves unless it is inverted, as in "Korea, Republic of".
    let short =
        if text(&iso["name"]).contains([',', '(']) { &iso["official_name"] } else { &iso["name"] };
    let names = [
        &iso["common_name"],
        short,
        &iso["name"],
        in_world_name,
        &detail["admin"],
        &iso["official_name"],
        &iso["alpha_3"],
    ];
    let mut names: Vec<&str> = names.map(text).into_iter().chain(nicknames).collect();
    // Natural Earth files Palestine under the name of its first part.
    names.retain(|name| iso.is_null() || *name != "Gaza Strip");
    let mut place = Place { code, in_world, ..Place::named(file, &names) };
    let unofficial = UNOFFICIAL_CODES.iter().find(|pair| pair.0 == file).map(|pair| pair.1);
    if let Some(code) = iso["alpha_2"].as_str().or(unofficial) {
        place.add_names(standards.territory_names(code));
        place.scripts = standards
            .native_names(code)
            .iter()
            .flat_map(|name| name.chars())
            .map(|character| character.script())
            .collect();
        place.add_names(
            OTHER_NAMES.iter().filter(|pair| pair.0 == code).flat_map(|pair| pair.1.split('|')),
        );
    }
    place.other_codes =
        iso["numeric"].as_str().into_iter().chain(unofficial).map(String::from).collect();
    place
}

/// Continents and the like, as features of the world.
pub fn parts_of_the_world(countries: &[Place], standards: &Standards) -> Vec<Place> {
    let part = |(code, bounds): (&str, Option<[f64; 4]>)| {
        let (mut members, mut next) = (vec![code], 0);
        while let Some(&member) = members.get(next) {
            members.extend(items(&standards.containment[member]["_contains"]).iter().map(text));
            next += 1;
        }
        let is_member = |place: &&Place| {
            let neighbour = UNCODED.iter().find(|pair| pair.0 == place.file).map(|pair| pair.1);
            place.code.as_deref().or(neighbour).is_some_and(|code| members.contains(&code))
        };
        let mut features: Vec<usize> =
            countries.iter().filter(is_member).filter_map(|place| place.in_world).collect();
        features.sort_unstable();
        let names = standards.territory_names(code);
        let mut place = Place { features, bounds, ..Place::named("world", &names[..1]) };
        place.add_names(names.into_iter().chain((code == "EU").then_some(code)));
        place
    };
    PARTS.into_iter().map(part).collect()
}
