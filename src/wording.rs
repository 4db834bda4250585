//! Small pieces of English shared by errors and notices.

/// A user's text in quotes, cut short, with control characters escaped so that it cannot drive
/// a terminal.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index == LONGEST {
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

/// The first `most` items, and how many follow.
pub(crate) fn first_few(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let shown = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => shown,
        rest => format!("{shown} and {rest} more"),
    }
}

/// The first few of a user's distinct names, each in quotes.
pub(crate) fn some_names(names: &[String]) -> String {
    let mut seen = std::collections::HashSet::new();
    first_few(names.iter().filter(|name| seen.insert(*name)).map(|name| quoted(name)), 5)
}

/// "1 word", "2 words".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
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
    fn long_lists_say_how_many_follow() {
        let items = || ["a", "b", "c"].map(String::from);
        assert_eq!(first_few(items(), 2), "a, b and 1 more");
        assert_eq!(first_few(items(), 3), "a, b, c");
    }
}
