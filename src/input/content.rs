//! What a column holds, as its name and its first values show.

use foldhash::HashMap;
use serde::Serialize;

use super::column_names::{ADDRESS, IDENTIFIER, has_word, is_place_name};
use super::comparison::dated;
use super::header::{ColumnType, Head};
use super::value::date::DateOrder;
use super::value::time::TimeOfDay;
use super::value::without_unit;
use super::words::is_unspaced;
use crate::gazetteer::Level;

/// A column is of a kind if this share of its values are, which allows for some typing errors.
const MOST: f64 = 0.8;
/// Values are names, and not categories, if over this share of them are distinct.
const MOSTLY_DISTINCT: f64 = 0.5;
/// In words: hardly a name is this long.
const SENTENCE_WORDS: usize = 7;
/// In words: this is a sentence too, if it has words in lower case, as "Lovely flat in Oslo" has.
const PHRASE_WORDS: usize = 4;
/// In a script without spaces, a word has about this many characters.
const CHARACTERS_PER_WORD: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Content {
    Blank,
    OneValue,
    Numbers,
    Positions,
    Dates,
    Flags,
    Identifiers,
    Links,
    Addresses,
    Places,
    Sentences,
    Names,
    Categories,
}

/// One column of the head of a table.
pub(super) struct Profile<'a> {
    pub content: Content,
    /// Each distinct value with its number of rows, the commonest first.
    pub counts: Vec<(&'a str, usize)>,
    /// The rows that have a value.
    pub filled: usize,
}

impl<'a> Profile<'a> {
    pub fn of(head: &Head<'a>, column: usize, name: &str) -> Self {
        let mut counts: HashMap<&str, usize> = HashMap::default();
        head.values(column).for_each(|value| *counts.entry(value).or_default() += 1);
        let mut counts = Vec::from_iter(counts);
        counts.sort_unstable_by_key(|&(value, count)| (std::cmp::Reverse(count), value));
        let mut profile =
            Self { content: Content::Blank, filled: counts.iter().map(|own| own.1).sum(), counts };
        profile.content = profile.content(name, head.column_type(column));
        profile
    }

    /// The share of the rows with a value whose value passes the `test`.
    pub fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        let passing = self.counts.iter().filter(|(value, _)| test(value));
        passing.map(|own| own.1).sum::<usize>() as f64 / self.filled as f64
    }

    /// Whether no one value is in over half of the rows.
    pub fn is_varied(&self) -> bool {
        self.counts.first().is_some_and(|&(_, count)| 2 * count <= self.filled)
    }

    fn is_mostly_distinct(&self) -> bool {
        self.counts.len() as f64 > MOSTLY_DISTINCT * self.filled as f64
    }

    fn content(&self, name: &str, column_type: ColumnType) -> Content {
        let most = |test: fn(&str) -> bool| self.share(test) >= MOST;
        let is_number = matches!(column_type, ColumnType::WholeNumbers | ColumnType::Measures);
        match self.counts.len() {
            0 => Content::Blank,
            1 if self.filled > 1 => Content::OneValue,
            _ if column_type == ColumnType::Positions => Content::Positions,
            2 if most(is_flag) => Content::Flags,
            _ if has_word(name, IDENTIFIER) => Content::Identifiers,
            _ if is_number => Content::Numbers,
            _ if most(is_date) => Content::Dates,
            _ if most(is_link) => Content::Links,
            _ if has_word(name, ADDRESS) || most(is_address) => Content::Addresses,
            _ if is_of_places(name) => Content::Places,
            _ if self.is_mostly_distinct() && most(is_code) => Content::Identifiers,
            _ if most(|value| {
                without_unit(value)
                    .is_some_and(|(_, [before, _])| !before.contains(char::is_alphabetic))
            }) =>
            {
                Content::Numbers
            }
            _ if !self.is_mostly_distinct() => Content::Categories,
            _ if self.share(is_sentence) > 0.5 => Content::Sentences,
            _ => Content::Names,
        }
    }
}

/// Old tables run the words of a header together, as in `STRCITY`.
fn is_of_places(name: &str) -> bool {
    let is_run_on = !name.contains(char::is_lowercase)
        && ["CITY", "STATE", "COUNTY", "COUNTRY"].iter().any(|end| name.ends_with(end));
    is_run_on || Level::of_column(name).is_some() || is_place_name(name)
}

fn is_flag(value: &str) -> bool {
    const FLAGS: &str = "0 1 y n t f yes no true false ja nein oui non si sí sim não да нет 是 否";
    FLAGS.split(' ').any(|flag| flag == value.to_lowercase())
}

fn is_date(value: &str) -> bool {
    TimeOfDay::parse(value).is_some()
        || DateOrder::ALL.iter().any(|&order| dated(value, order, false).is_some())
}

/// Or an address for mail.
fn is_link(value: &str) -> bool {
    !value.contains(' ')
        && (value.contains("://")
            || value.starts_with("www.")
            || value
                .split_once('@')
                .is_some_and(|(name, host)| !name.is_empty() && host.contains('.')))
}

/// As "12 High Street" is.
fn is_address(value: &str) -> bool {
    value.starts_with(|first: char| first.is_ascii_digit())
        && value.split(' ').nth(2).is_some()
        && value.contains(char::is_alphabetic)
}

/// As `USA0062781`, `JFK` or a telephone number is.
fn is_code(value: &str) -> bool {
    3 * value.chars().filter(char::is_ascii_digit).count() >= value.chars().count()
        || value.len() <= 4
            && value.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
}

pub(super) fn is_sentence(value: &str) -> bool {
    let words = value.split_whitespace().count();
    let unspaced = value.chars().filter(|&character| is_unspaced(character)).count();
    // The particles within names, such as "of" and "de", are short.
    let is_plain = |word: &str| word.starts_with(char::is_lowercase) && word.chars().count() > 3;
    words.max(unspaced / CHARACTERS_PER_WORD) >= SENTENCE_WORDS
        || words >= PHRASE_WORDS && value.split_whitespace().any(is_plain)
}
