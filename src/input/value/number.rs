//! Numbers as people write them: either decimal mark, grouped thousands, any minus sign.

use std::borrow::Cow;

/// A decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Mark {
    Point,
    Comma,
}

/// A number such as `1,234`, in a file whose decimal mark is not known.
#[derive(Debug, PartialEq, Eq)]
pub(in crate::input) struct Ambiguous;

impl Mark {
    pub fn from_char(character: char) -> Option<Self> {
        [Self::Point, Self::Comma].into_iter().find(|mark| mark.to_char() == character)
    }

    fn to_char(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// The decimal mark that `text` must have in order to be a number.
    pub fn shown_by(text: &str) -> Option<Self> {
        let text = &plain(text);
        match (with_mark(text, Self::Point), with_mark(text, Self::Comma)) {
            (Some(_), None) => Some(Self::Point),
            (None, Some(_)) => Some(Self::Comma),
            _ => None,
        }
    }
}

/// The finite number that `text` holds. `mark` matters only where the text allows both.
pub(in crate::input) fn number(text: &str, mark: Option<Mark>) -> Result<Option<f64>, Ambiguous> {
    if mark != Some(Mark::Comma)
        && let Ok(number) = text.parse::<f64>()
    {
        return Ok(number.is_finite().then_some(number));
    }
    let text = &plain(text);
    match (with_mark(text, Mark::Point), with_mark(text, Mark::Comma), mark) {
        (Some(one), Some(other), None) if one != other => Err(Ambiguous),
        (point, comma, Some(Mark::Comma)) => Ok(comma.or(point)),
        (point, comma, _) => Ok(point.or(comma)),
    }
}

/// With ASCII signs and digits, and without what spreadsheets add to keep a number as text.
pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let text = formula.or_else(|| text.strip_prefix('\'')).unwrap_or(text);
    if text.is_ascii() {
        return text.into();
    }
    let shifted = |character: char, from: char, to: char| {
        char::from_u32(character as u32 - from as u32 + to as u32)
    };
    let ascii = |character: char| match character {
        '\u{2212}' | '\u{2010}'..='\u{2014}' => Some('-'),
        '\u{ff01}'..='\u{ff5e}' => shifted(character, '\u{ff01}', '!'),
        '٠'..='٩' => shifted(character, '٠', '0'),
        '۰'..='۹' => shifted(character, '۰', '0'),
        '٫' => Some('.'),
        '’' => Some('\''),
        '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}' => None,
        _ if character.is_whitespace() => Some(' '),
        _ => Some(character),
    };
    text.chars().filter_map(ascii).collect()
}

fn with_mark(text: &str, mark: Mark) -> Option<f64> {
    let (whole, fraction) = text.split_once(mark.to_char()).unwrap_or((text, ""));
    let has_mark = whole.len() < text.len();
    if has_mark && fraction.is_empty() {
        return None;
    }
    let is_separator = |character: char| matches!(character, '.' | ',' | ' ' | '\'');
    if let Some(separator) = whole.chars().find(|&character| is_separator(character)) {
        let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let mut groups = whole.trim_start_matches(['+', '-']).split(separator);
        let first = groups.next()?;
        let leads = (1..=3).contains(&first.len()) && is_digits(first) && !first.starts_with('0');
        // In India, all groups but the last have two digits.
        let (last, middle) = (groups.next_back()?, groups);
        let all_have =
            |length| middle.clone().all(|group| group.len() == length && is_digits(group));
        let is_grouped = all_have(3) || separator == ',' && first.len() < 3 && all_have(2);
        if !(leads && is_grouped && last.len() == 3 && is_digits(last)) {
            return None;
        }
    }
    let mut digits = whole.replace(is_separator, "");
    if has_mark {
        digits.extend([".", fraction]);
    }
    digits.parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_that_can_mean_one_thing_need_no_mark() {
        for (text, expected) in [
            ("48,8", 48.8),
            ("1.27E1", 12.7),
            ("1,27e1", 12.7),
            ("−2.5", -2.5),
            ("0,125", 0.125),
            ("1,234.5", 1234.5),
            ("1.234,5", 1234.5),
            ("1\u{202f}234\u{a0}567", 1_234_567.0),
            ("1'234", 1234.0),
            ("1,234,567", 1_234_567.0),
            ("12,34,567", 1_234_567.0),
            ("１２．５", 12.5),
            ("=\"7\"", 7.0),
        ] {
            for mark in [None, Some(Mark::Point), Some(Mark::Comma)] {
                assert_eq!(number(text, mark), Ok(Some(expected)), "{text}");
            }
        }
    }

    #[test]
    fn three_digits_after_a_mark_go_by_the_file() {
        assert_eq!(number("1,234", Some(Mark::Point)), Ok(Some(1234.0)));
        assert_eq!(number("1,234", Some(Mark::Comma)), Ok(Some(1.234)));
        assert_eq!(number("1.234", Some(Mark::Comma)), Ok(Some(1234.0)));
        assert_eq!(number("1,234", None), Err(Ambiguous));
    }

    #[test]
    fn other_text_is_no_number() {
        for text in
            ["", "NaN", "inf", "1e999", "1,2,3", "12 34", "1.2.3", "48.8, 2.3", "0x10", ",", "-"]
        {
            assert_eq!(number(text, None), Ok(None), "{text}");
        }
    }
}
