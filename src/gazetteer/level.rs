//! The kinds of place, and the names that their columns usually have.

use super::key::words;

/// The largest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Level {
    Country,
    Division,
    County,
    Town,
    ZipCode,
}

/// As keys, with spaces between them.
const COLUMN_NAMES: [(Level, &str); 5] = [
    (Level::ZipCode, "zip zipcode zip5 zcta postcode postalcode postal plz"),
    (Level::County, "county fips countyfips geoid"),
    (
        Level::Town,
        "city town village locality municipality stadt ort ville ciudad cidade citta город 城市 市",
    ),
    (
        Level::Division,
        "state province region prefecture canton oblast department departement division admin1 bundesland provincia estado регион 省 省份 地区 都道府県",
    ),
    (Level::Country, "country nation countrycode iso iso2 iso3 pays pais страна 国家 国"),
];

impl Level {
    /// What a column's name says that it holds, as `City` or `shipping_state` does.
    pub fn of_column(name: &str) -> Option<Self> {
        let mut spaced = String::new();
        for character in name.chars() {
            spaced.extend(
                (character.is_uppercase() && spaced.ends_with(char::is_lowercase)).then_some(' '),
            );
            spaced.push(character);
        }
        let words = words(&spaced);
        let level = |word: &String| {
            COLUMN_NAMES.iter().find(|(_, names)| names.split(' ').any(|name| name == word))
        };
        // The first word decides, as in `state_fips`.
        [words.concat()].iter().chain(&words).find_map(level).map(|(level, _)| *level)
    }

    pub fn is_area(self) -> bool {
        self <= Self::County
    }

    pub(super) fn plural(self) -> &'static str {
        match self {
            Self::Country => "countries",
            Self::Division => "divisions",
            Self::County => "counties",
            Self::Town => "towns",
            Self::ZipCode => "ZIP codes",
        }
    }
}
