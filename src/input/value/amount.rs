//! A column of amounts, such as weights. One value may not show how it is written, but the column does.

use super::number::{Ambiguous, Mark, number, plain};
use super::{hours, is_missing};
use crate::notice::Kind;

/// In characters: a longer text beside a number is a phrase, and not a unit.
const MAX_UNIT: usize = 12;
/// The share of the values that must have a sign such as `$`, and a unit of letters. Letters may be a
/// slip or a multiplier, so nearly all must have them.
const MIN_SHARES: [f64; 2] = [0.5, 0.9];

/// How one column writes its amounts.
#[derive(Debug, Clone, Default)]
pub(in crate::input) struct Notation {
    mark: Option<Mark>,
    /// Whether `1.234` is as doubtful as `1,234`.
    doubts_points: bool,
    /// What stands before and after each number.
    unit: Option<[String; 2]>,
    /// A value such as 25.900, beside whole numbers, whose reading the user should hear of.
    doubtful: Option<String>,
}

/// What the user, or else the file as a whole, says of the decimal mark.
#[derive(Debug, Clone, Copy)]
pub(in crate::input) enum FileMark {
    Certain(Mark),
    Likely(Mark),
    /// As in a file of semicolons, which are written where the comma is decimal.
    LikelyNoPoint,
    Unknown,
}

impl Notation {
    /// That of a column whose first `values` these are.
    pub fn of(values: &[&str], file: FileMark) -> Self {
        let parts: Vec<_> = values.iter().filter_map(|text| without_unit(text)).collect();
        let numbers = || parts.iter().map(|(number, _)| number.as_str());
        let units: Vec<_> =
            parts.iter().map(|(_, unit)| unit).filter(|unit| !unit.concat().is_empty()).collect();
        let share = units.len() as f64 / numbers().filter(|text| *text != "0").count() as f64;
        let is_throughout = |first: &&&[String; 2]| {
            let least = MIN_SHARES[usize::from(first.concat().contains(char::is_alphabetic))];
            share >= least && units.iter().all(|other| other == *first)
        };
        let unit = units.first().filter(is_throughout).map(|&unit| unit.clone());

        // Few programs write the decimals 25.900 and 870 in one column.
        let shown = numbers().find_map(Mark::shown_by);
        let has_whole =
            numbers().any(|text| text != "0" && text.len() < 4 && text.parse::<u16>().is_ok());
        let dotted = || numbers().filter(|text| shown.is_none() && has_whole && text.contains('.'));
        let mark = match file {
            FileMark::Certain(mark) => Some(mark),
            FileMark::Likely(mark) => shown.or(Some(mark)),
            FileMark::LikelyNoPoint if dotted().any(|text| text.ends_with('0')) => {
                Some(Mark::Comma)
            }
            FileMark::LikelyNoPoint | FileMark::Unknown => shown,
        };
        let is_settled = matches!(file, FileMark::Certain(_) | FileMark::Likely(Mark::Comma));
        let doubts_points = mark.is_none() && matches!(file, FileMark::LikelyNoPoint);
        Self {
            mark,
            doubts_points,
            unit,
            doubtful: dotted().next().filter(|_| !is_settled).map(String::from),
        }
    }

    /// How a point that may be decimal or not was read, if the column has such.
    pub fn notice(&self) -> Option<Kind> {
        Some(Kind::DoubtfulPoint {
            example: self.doubtful.clone()?,
            is_decimal: self.mark != Some(Mark::Comma),
        })
    }

    /// The amount that `text` holds, without the column's unit. A duration counts in hours.
    pub fn read(&self, text: &str) -> Result<Option<f64>, Ambiguous> {
        let Some(unit) = &self.unit else { return Ok(self.number(text)?.or_else(|| hours(text))) };
        let Some((digits, own)) = without_unit(text) else { return Ok(None) };
        // Beside 1.2k, a bare 950 is in another unit. Beside $1,200 it is not.
        let may_be_bare =
            |amount: f64| amount == 0.0 || !unit.concat().contains(char::is_alphabetic);
        let has_unit =
            |&amount: &f64| own == *unit || own.concat().is_empty() && may_be_bare(amount);
        Ok(self.number(&digits)?.filter(has_unit))
    }

    /// The unit that is passed over, if there is one.
    pub fn unit(&self) -> Option<String> {
        self.unit.as_ref().map(|unit| unit.concat())
    }

    /// A number with no unit, by the column's decimal mark.
    pub fn number(&self, text: &str) -> Result<Option<f64>, Ambiguous> {
        if self.doubts_points
            && text.contains('.')
            && number(text, Some(Mark::Comma)) != number(text, None)
        {
            return Err(Ambiguous);
        }
        number(text, self.mark)
    }
}

/// The number in such as `$1,200` or `45 %`, and what stands before and after it.
pub(in crate::input) fn without_unit(text: &str) -> Option<(String, [String; 2])> {
    let text = plain(text);
    if number(&text, Some(Mark::Point)).is_ok_and(|found| found.is_some()) {
        return Some((text.into_owned(), Default::default()));
    }
    let is_digit = |character: char| character.is_ascii_digit();
    let (start, end) = (text.find(is_digit)?, text.rfind(is_digit)? + 1);
    let start = start
        - usize::from(
            text[..start].ends_with('.') && !text[..start - 1].ends_with(char::is_alphabetic),
        );
    let (before, digits, after) = (&text[..start], &text[start..end], &text[end..]);
    let sign = if before.starts_with('-') || before.ends_with('-') { "-" } else { "" };
    let unit = [before.trim_matches(['-', '+', ' ']), after.trim()].map(String::from);
    // Brackets and signs of comparison change what a number means, so they are no unit.
    let is_unit = |unit: &String| {
        unit.chars().count() <= MAX_UNIT && !unit.contains(['(', ')', '<', '>', '-', '+'])
    };
    let is_number = number(digits, Some(Mark::Point)).is_ok_and(|found| found.is_some());
    // E10 is a code, where CHF 10 is an amount.
    let is_code = before.ends_with(char::is_alphabetic);
    (is_number && !is_code && unit.iter().all(is_unit) && !is_missing(&text))
        .then(|| (format!("{sign}{digits}"), unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each value's amount, `?` if it is in doubt, or `-` if it is none.
    fn read(values: &str, file: FileMark) -> String {
        let values: Vec<&str> = values.split('|').collect();
        let notation = Notation::of(&values, file);
        let shown = |text: &&str| match notation.read(text) {
            Ok(amount) => amount.map_or("-".into(), |amount| amount.to_string()),
            Err(Ambiguous) => "?".into(),
        };
        values.iter().map(shown).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_column_shows_whether_its_points_group_thousands() {
        let (comma_file, semicolons) = (FileMark::Likely(Mark::Point), FileMark::LikelyNoPoint);
        for (values, file, expected) in [
            ("25.900|870|3.151", semicolons, "25900 870 3151"),
            ("4.500|5", comma_file, "4.5 5"),
            ("25.901|1.234", semicolons, "? ?"),
            ("25.901|1.234.567", semicolons, "25901 1234567"),
            ("25.900|0.125|3", semicolons, "25.9 0.125 3"),
            ("25.900|1.250", comma_file, "25.9 1.25"),
            ("2.125|3", comma_file, "2.125 3"),
            ("25.900|870", FileMark::Certain(Mark::Point), "25.9 870"),
        ] {
            assert_eq!(read(values, file), expected, "{values}");
        }
    }

    #[test]
    fn one_unit_throughout_is_passed_over() {
        for (values, expected) in [
            ("$1,200|950|-$12,000.50|$.5", "1200 950 -12000.5 0.5"),
            ("45%|12.5 %", "45 12.5"),
            ("12 kg|0|3 kg", "12 0 3"),
            ("1.2k|950", "- 950"),
            ("E10|E11", "- -"),
            ("CHF 10|CHF 11", "10 11"),
            ("5 kg|300 g", "- -"),
            ("<5|(7)|10+", "- - -"),
        ] {
            assert_eq!(read(values, FileMark::Likely(Mark::Point)), expected, "{values}");
        }
    }
}
