//! The tags that `--keep`, `--only` and `--exclude` mean.

use crate::input::{Points, normal_form};
use crate::settings::Settings;

/// `settings` in which each name with a `*` has given way to the tags that it matches. One that is a
/// tag as it stands, or that matches none, stays.
pub(super) fn expanded(mut settings: Settings, points: &Points) -> Settings {
    // The words of a text have their usual capitals, which the user cannot know beforehand.
    let is_text = points.report.column("text").is_some();
    let tags = || points.tags.iter().map(|tag| &tag.name);
    let expand = |name: String| {
        let pattern = normal_form(&name).into_owned();
        if !(is_text || pattern.contains('*')) || tags().any(|tag| *tag == pattern) {
            return vec![name];
        }
        let pattern = pattern.to_lowercase();
        let found: Vec<String> =
            tags().filter(|tag| matches(&pattern, &tag.to_lowercase())).cloned().collect();
        if found.is_empty() { vec![name] } else { found }
    };
    for list in [&mut settings.keep, &mut settings.only, &mut settings.exclude] {
        *list = std::mem::take(list).into_iter().flat_map(expand).collect();
    }
    settings
}

/// Whether `text` is the `pattern`, in which each `*` stands for any text.
fn matches(pattern: &str, text: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == text };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = text.strip_prefix(start).and_then(|text| text.strip_suffix(end));
    inner
        .and_then(|inner| {
            middle.split('*').try_fold(inner, |rest, part| Some(rest.split_once(part)?.1))
        })
        .is_some()
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn a_star_stands_for_any_text() {
        for pattern in ["*", "red*", "*lion", "*d l*", "r*e*o*n", "red lion*", "red lion"] {
            assert!(matches(pattern, "red lion"), "{pattern}");
        }
        for pattern in ["red", "lion*", "*red", "red l*d lion", "*o*e*"] {
            assert!(!matches(pattern, "red lion"), "{pattern}");
        }
    }
}
