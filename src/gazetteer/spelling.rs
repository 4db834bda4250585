//! The spellings that count as the same name, and those that are near misses.

use super::key::{key, words};

/// Words that say what kind of division a name is, and that people add or leave out.
const KINDS: [&str; 22] = [
    "canton",
    "county",
    "de",
    "departement",
    "department",
    "district",
    "governorate",
    "krai",
    "kraj",
    "of",
    "oblast",
    "prefecture",
    "province",
    "provincia",
    "region",
    "sheng",
    "state",
    "territory",
    "voivodeship",
    "область",
    "край",
    "республика",
];
/// The same in Chinese, Japanese and Korean, which add no space.
const SUFFIXES: [&str; 9] = ["自治区", "省", "市", "県", "县", "都", "府", "州", "도"];

/// By Damerau-Levenshtein distance over length: one slip in four letters.
const NEAR: f64 = 0.74;

/// A name's [`key`]. A code of digits has no leading zeros, and no `.0` from a spreadsheet.
pub(crate) fn plain_key(name: &str) -> String {
    let whole = name.strip_suffix(".0").unwrap_or(name);
    match is_digits(whole) {
        true => {
            whole[..whole.len() - 1].trim_start_matches('0').to_owned() + &whole[whole.len() - 1..]
        }
        false => key(name),
    }
}

/// The [`key`] of a name without such words as Province; none if it has none, or nothing else.
pub(super) fn bare_key(name: &str) -> Option<String> {
    let all = words(name);
    let rest: String =
        all.iter().map(String::as_str).filter(|word| !KINDS.contains(word)).collect();
    let suffixes = SUFFIXES.iter().take_while(|_| !rest.is_ascii());
    let stem = suffixes
        .filter_map(|suffix| rest.strip_suffix(&key(suffix)))
        .find(|stem| stem.chars().count() > 1);
    Some(stem.unwrap_or(&rest).to_owned()).filter(|bare| !bare.is_empty() && *bare != all.concat())
}

/// The key of a ZIP code that has its four further digits.
pub(super) fn zip_key(code: &str) -> Option<String> {
    let (first, last) = code.split_at_checked(code.len().checked_sub(4)?)?;
    let first = first.trim_end_matches(['-', ' ', '+']);
    (is_digits(first) && is_digits(last) && (3..=5).contains(&first.len()) && code.len() > 7)
        .then(|| plain_key(first))
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Of `known` keys and what they stand for, the one that `name` may be a misspelling of.
pub(crate) fn most_alike<'a, T: Ord>(
    name: &str,
    known: impl Iterator<Item = (&'a str, T)>,
) -> Option<T> {
    let wanted = Some(key(name)).filter(|key| !is_digits(key) && key.len() < 60)?;
    let similar = known.filter(|(other, _)| other.len().abs_diff(wanted.len()) <= 3);
    let scored =
        similar.map(|(other, item)| (strsim::normalized_damerau_levenshtein(&wanted, other), item));
    let best = scored
        .filter(|(score, _)| *score >= NEAR)
        .max_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    best.map(|(_, item)| item)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn common_forms_share_a_key() {
        for [a, b] in [
            ["St. Louis", "SAINT LOUIS"],
            ["Côte d’Ivoire", "cote d'ivoire"],
            ["02134", "2134.0"],
            ["Gambia, The", "Gambia"],
        ] {
            assert_eq!(plain_key(a), plain_key(b));
        }
        assert_eq!(
            ["02134-1234", "21341234", "2134"].map(zip_key),
            [Some("2134".into()), Some("2134".into()), None]
        );
        assert_eq!(
            ["Cook County", "山东省", "Cook"].map(bare_key),
            [Some("cook".into()), Some("山东".into()), None]
        );
    }
}
