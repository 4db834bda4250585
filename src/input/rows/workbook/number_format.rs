//! A number as one of Excel's format codes shows it (ECMA-376, part 1, 18.8.31).
//!
//! Digits, grouping, percent and literal text are followed. Fractions, exponents and conditions
//! are not, and dates never come here.

#[derive(PartialEq)]
enum Part {
    /// Whether it shows a 0 where the number has no digit.
    Digit(bool),
    Point,
    Text(String),
}

/// The codes that a workbook need not spell out, but for those that show a number as it is.
pub(super) fn built_in(id: u16) -> Option<&'static str> {
    ["0", "0.00", "#,##0", "#,##0.00", "", "", "", "", "0%", "0.00%"]
        .get(usize::from(id).checked_sub(1)?)
        .copied()
}

pub(super) fn apply(code: &str, number: f64) -> Option<String> {
    let (parts, is_grouped, scale) = parse(code)?;
    let (whole, fraction) =
        parts.split_at(parts.iter().position(|part| *part == Part::Point).unwrap_or(parts.len()));
    let count = |parts: &[Part], only_zeros: bool| {
        parts
            .iter()
            .filter(|part| matches!(part, Part::Digit(is_zero) if *is_zero || !only_zeros))
            .count()
    };
    let places = count(fraction, false).min(30);
    // Half rounds away from zero, where Rust's formatting would round to even.
    let unit = 10f64.powi(places as i32);
    let text = format!("{:.places$}", (number.abs() * scale * unit).round() / unit);
    let (before, after) = text.split_once('.').unwrap_or((&text, ""));
    let before = before.trim_start_matches('0');
    let mut digits = "0".repeat(count(whole, true).saturating_sub(before.len())) + before;

    let (mut shown, mut written) = (Vec::new(), 0);
    let first = whole.iter().position(|part| matches!(part, Part::Digit(_)))?;
    for (index, part) in whole.iter().enumerate().rev() {
        if let Part::Text(text) = part {
            shown.push(text.clone());
            continue;
        }
        // The first place takes all digits that are left.
        for _ in 0..if index == first { digits.len() } else { digits.len().min(1) } {
            let comma = if is_grouped && written > 0 && written % 3 == 0 { "," } else { "" };
            shown.extend(digits.pop().map(|digit| format!("{digit}{comma}")));
            written += 1;
        }
    }
    shown.push(if number < 0.0 { "-" } else { "" }.into());
    shown.reverse();
    let kept = after.trim_end_matches('0').len().max(count(fraction, true)).min(after.len());
    let mut digits = after[..kept].chars();
    shown.extend(fraction.iter().map(|part| match part {
        Part::Digit(_) => digits.next().map(String::from).unwrap_or_default(),
        Part::Point => if kept > 0 { "." } else { "" }.into(),
        Part::Text(text) => text.clone(),
    }));
    Some(shown.concat())
}

/// The parts of the first section, whether thousands are grouped, and the factor of any percent sign.
fn parse(code: &str) -> Option<(Vec<Part>, bool, f64)> {
    let (mut parts, mut is_grouped, mut scale) = (Vec::new(), false, 1.0);
    let mut characters = code.chars().peekable();
    while let Some(character) = characters.next() {
        let mut until =
            |end: char| characters.by_ref().take_while(|&next| next != end).collect::<String>();
        parts.push(match character {
            ';' => break,
            '0' | '#' | '?' => Part::Digit(character == '0'),
            '.' => Part::Point,
            '"' => Part::Text(until('"')),
            // A colour, a locale with its currency, or a condition.
            '[' => match until(']') {
                condition if condition.starts_with(['<', '>', '=']) => return None,
                other => Part::Text(
                    other
                        .strip_prefix('$')
                        .and_then(|rest| rest.split('-').next())
                        .unwrap_or_default()
                        .into(),
                ),
            },
            '\\' => Part::Text(characters.next()?.into()),
            // Padding.
            '_' | '*' => Part::Text(characters.next().map(|_| String::new())?),
            ',' if characters.peek().is_some_and(|next| "0#?".contains(*next)) => {
                is_grouped = true;
                continue;
            }
            '%' => {
                scale = 100.0;
                Part::Text("%".into())
            }
            ',' | '/' | '@' | 'a'..='z' | 'A'..='Z' => return None,
            other => Part::Text(other.into()),
        });
    }
    Some((parts, is_grouped, scale))
}

#[cfg(test)]
mod tests {
    use super::apply;

    #[test]
    fn numbers_read_as_excel_shows_them() {
        for (code, number, shown) in [
            ("00000", 501.0, Some("00501")),
            ("00000\\-0000", 21_341_234.0, Some("02134-1234")),
            ("\"Line \"0", 12.0, Some("Line 12")),
            ("0.00", 3.5, Some("3.50")),
            ("0", 2.5, Some("3")),
            ("0.0#", -0.126, Some("-0.13")),
            ("0%", 0.25, Some("25%")),
            ("[$€-407]#,##0.00_);[Red](0)", 1_234_567.5, Some("€1,234,567.50")),
            ("General", 1.0, None),
            ("0.00E+00", 1.0, None),
        ] {
            assert_eq!(apply(code, number).as_deref(), shown, "{code}");
        }
    }
}
