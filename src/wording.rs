//! Small pieces of English shared by errors and notices.

/// A user's text in quotes, cut short, with control characters escaped so that it cannot drive
/// a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const MAX_LENGTH: usize = 40;
    let mut shown = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index == MAX_LENGTH {
            shown.push('…');
            break;
        }
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown + "\""
}

/// The first `max` items, and how many follow.
pub(crate) fn first_few(items: impl IntoIterator<Item = String>, max: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(max).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        rest => format!("{shown} and {rest} more"),
    }
}

/// The first few of a user's distinct names, each in quotes.
pub(crate) fn some_names(names: &[String]) -> String {
    let mut seen = std::collections::HashSet::new();
    let distinct: Vec<String> =
        names.iter().filter(|name| seen.insert(*name)).map(|name| quoted(name)).collect();
    let max = fitting(&distinct, 60).min(5);
    first_few(distinct, max)
}

/// As many `items` as fit in about so many `characters`, and how many follow.
pub(crate) fn within(items: impl IntoIterator<Item = String>, characters: usize) -> String {
    let items = Vec::from_iter(items);
    let max = fitting(&items, characters);
    first_few(items, max)
}

/// How many of the first `items` fit in so many `characters`, but at least one.
pub(crate) fn fitting(items: &[String], characters: usize) -> usize {
    let mut length = 0;
    let fits = |item: &&String| {
        length += item.chars().count() + 2;
        length <= characters + 2
    };
    items.iter().take_while(fits).count().max(1)
}

/// A user's text as an argument that can be pasted into a shell.
pub(crate) fn argument(text: &str) -> String {
    match text.replace(char::is_control, " ") {
        text if !text.contains(['"', '$', '`', '\\', '!']) => format!("\"{text}\""),
        text => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

/// "1 word", "2 words".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The row, as an editor counts it, that a byte of `text` is in.
pub(crate) fn row_at(text: &str, offset: usize) -> u64 {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count() as u64 + 1
}

/// A question that offers the known name which is most like `name`, if any is like it.
#[cfg(feature = "cli")]
pub(crate) fn suggestion<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<String> {
    let scored = known.map(|other| (strsim::normalized_damerau_levenshtein(name, other), other));
    let (_, best) = scored.filter(|(score, _)| *score >= 0.6).max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(format!("did you mean {}?", quoted(best)))
}

/// A number for a reader: four significant digits or a whole number, and thousands set apart.
pub(crate) fn figure(number: f64) -> String {
    if number != 0.0 && !(1e-6..1e15).contains(&number.abs()) {
        return format!("{:e}", format!("{number:.3e}").parse().unwrap_or(number));
    }
    let decimals = (3.0 - number.abs().log10().floor()).clamp(0.0, 9.0) as usize;
    let mut text = format!("{number:.decimals$}");
    if text.contains('.') {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    } else if number.abs() >= 9999.5 {
        // A space, since a comma is a decimal mark to many readers.
        let first_digit = usize::from(number < 0.0);
        (first_digit + 1..text.len() - 2).rev().step_by(3).for_each(|at| text.insert(at, '\u{a0}'));
    }
    text
}

/// "2012", "50k", "1.5M", "20bn".
pub(crate) fn short_figure(number: f64) -> String {
    let units = [(1e9, 1e9, "bn"), (1e6, 1e6, "M"), (1e4, 1e3, "k")].into_iter();
    match units.filter(|_| number.abs() < 1e13).find(|(from, ..)| number.abs() >= *from) {
        Some((_, unit, name)) => figure(number / unit) + name,
        None => figure(number),
    }
}

/// "37%", "0.4%".
pub(crate) fn percent(share: f64) -> String {
    match 100.0 * share {
        ..0.05 => "under 0.1%".into(),
        small @ (..0.95 | 99.5..) => format!("{small:.1}%"),
        other => format!("{other:.0}%"),
    }
}

/// "850 m", "2.4 km", "130 km".
pub(crate) fn distance(metres: f64) -> String {
    match metres {
        ..999.5 => format!("{metres:.0} m"),
        ..9950.0 => format!("{:.1} km", metres / 1000.0),
        _ => format!("{:.0} km", metres / 1000.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoting_disarms_escape_codes_and_cuts_long_text() {
        assert_eq!(quoted("a\u{1b}[2J\n"), r#""a\u{1b}[2J\n""#);
        assert_eq!(quoted(&"é".repeat(99)), format!("\"{}…\"", "é".repeat(40)));
    }

    #[test]
    fn figures_are_short_and_grouped() {
        let numbers = [0.0, 0.1 + 0.2, 12.3456, 100.0, 9999.0, 123_456.7, -1e6, 2e20];
        let shown = numbers.map(|number| figure(number).replace('\u{a0}', " "));
        assert_eq!(shown, ["0", "0.3", "12.35", "100", "9999", "123 457", "-1 000 000", "2e20"]);
    }

    #[test]
    fn short_figures_leave_years_alone() {
        assert_eq!([2012.0, 5e4, 1.5e6, 2e10].map(short_figure), ["2012", "50k", "1.5M", "20bn"]);
    }

    #[test]
    fn long_lists_say_how_many_follow() {
        let items = || ["a", "b", "c"].map(String::from);
        assert_eq!(first_few(items(), 2), "a, b and 1 more");
        assert_eq!(first_few(items(), 3), "a, b, c");
    }
}
