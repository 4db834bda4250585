//! From a field to its tags: the whole field, a list, or the words of free text.

use std::collections::HashSet;
use std::path::Path;
use std::sync::LazyLock;

use jieba_rs::Jieba;
use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::rows::{LIST_SEPARATOR, read_text};
use crate::error::{Error, Result};
use crate::wording::quoted;

/// The languages that have a list of stop words, by ISO 639-1 code.
const LANGUAGES: [&str; 22] = [
    "en", "zh", "ar", "ca", "da", "de", "el", "es", "fi", "fr", "he", "hu", "id", "it", "kk", "nl",
    "no", "pt", "ro", "ru", "sv", "tr",
];
/// A language is present if its stop words, beyond those of others, are this share of the words.
const LEAST_STOP_SHARE: f64 = 0.04;

/// Loading the dictionary takes a moment, so it waits for the first Chinese text.
static CHINESE: LazyLock<Jieba> = LazyLock::new(Jieba::new);

pub(super) enum Splitter {
    List { separator: Option<String> },
    Words { stop_words: HashSet<String> },
}

impl Splitter {
    /// Cuts text into words, less the stop words of each language, file or `none` in `lists`.
    pub fn words(lists: &[impl AsRef<str>]) -> Result<Self> {
        let mut stop_words = HashSet::new();
        for list in lists.iter().map(AsRef::as_ref) {
            if let Some(language) = LANGUAGES.iter().find(|code| code.eq_ignore_ascii_case(list)) {
                stop_words.extend(stop_words_of(language));
            } else if Path::new(list).exists() {
                stop_words
                    .extend(read_text(Path::new(list))?.split([' ', '\t', '\n', ',']).map(folded));
            } else if list != "none" {
                let (list, known) = (quoted(list), LANGUAGES.join(", "));
                return Err(Error::Setting(format!(
                    "--stop-words {list} is not a file, none, or one of {known}"
                )));
            }
        }
        Ok(Self::Words { stop_words })
    }

    /// Calls `take` with each tag of `field`.
    pub fn split<E>(
        &self,
        field: &str,
        mut take: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        match self {
            Self::List { separator: None } if !field.contains(LIST_SEPARATOR) => {
                if field.is_empty() { Ok(()) } else { take(field) }
            }
            Self::List { separator } => {
                let separator =
                    separator.as_deref().filter(|text| !text.is_empty()).unwrap_or("\u{1f}");
                let items = field.split(LIST_SEPARATOR).flat_map(|item| item.split(separator));
                items.map(str::trim).filter(|item| !item.is_empty()).try_for_each(take)
            }
            Self::Words { stop_words } => words(field)
                .iter()
                .filter(|word| !stop_words.contains(*word))
                .try_for_each(|word| take(word)),
        }
    }
}

/// The languages whose stop words are common in `texts`.
pub(super) fn languages<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<&'static str> {
    let mut rest: Vec<String> = texts.flat_map(words).collect();
    let least = (LEAST_STOP_SHARE * rest.len() as f64).max(2.0) as usize;
    let lists =
        LANGUAGES.map(|language| (language, stop_words_of(language).collect::<HashSet<_>>()));
    let mut found = Vec::new();
    loop {
        let hits = |list: &HashSet<String>| rest.iter().filter(|word| list.contains(*word)).count();
        match lists.iter().rev().max_by_key(|(_, list)| hits(list)) {
            Some((language, list)) if hits(list) >= least => {
                found.push(*language);
                rest.retain(|word| !list.contains(word));
            }
            _ => return found,
        }
    }
}

fn stop_words_of(language: &str) -> impl Iterator<Item = String> {
    stop_words::lookup(language).unwrap_or_default().iter().map(|word| folded(word))
}

/// The words of `text` in lower case, without links, numbers and single Latin letters.
fn words(text: &str) -> Vec<String> {
    let is_han = |character: char| character.script() == Script::Han;
    let mut words = Vec::new();
    for part in text.split_whitespace().filter(|part| !part.contains("://")) {
        let part = folded(part);
        if part.contains(is_han) {
            let cut = CHINESE.cut(&part, true);
            // The segmenter cuts other scripts into single letters, so it gets only the Chinese.
            let chinese = cut.iter().map(|token| token.word).filter(|word| word.contains(is_han));
            words.extend(chinese.map(String::from));
        }
        words.extend(part.split(is_han).flat_map(str::unicode_words).map(String::from));
    }
    words.retain(|word| word.len() > 1 && word.contains(char::is_alphabetic));
    words
}

fn folded(word: &str) -> String {
    word.to_lowercase()
        .nfc()
        .map(|character| if character == '’' { '\'' } else { character })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tags(splitter: &Splitter, field: &str) -> Vec<String> {
        let mut tags = Vec::new();
        let take = |tag: &str| {
            tags.push(tag.to_owned());
            Ok::<_, ()>(())
        };
        splitter.split(field, take).unwrap();
        tags
    }

    #[test]
    fn text_is_folded_and_loses_stop_words_links_and_numbers() {
        let english = Splitter::words(&["en"]).unwrap();
        assert_eq!(
            tags(&english, "The CAFÉ isn’t at https://a.b/c 42, cafe\u{301}!"),
            ["café", "café"]
        );
    }

    #[test]
    fn chinese_is_segmented() {
        assert_eq!(
            tags(&Splitter::words(&["zh"]).unwrap(), "济南的泉水café"),
            ["济南", "泉水", "café"]
        );
    }

    #[test]
    fn the_language_is_told_by_its_stop_words() {
        assert_eq!(languages(["the die is cast and the river is crossed"].into_iter()), ["en"]);
        assert_eq!(languages(["der Hund und die Katze"].into_iter()), ["de"]);
        assert!(LANGUAGES.iter().all(|language| stop_words_of(language).count() > 20));
    }
}
