//! Cutting text into words, and the stop words of its language.

use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

use foldhash::HashSet;
use jieba_rs::Jieba;
use unicode_normalization::UnicodeNormalization;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::rows::read_text;
use crate::error::{Error, Result};
use crate::option_name::OptionName;
use crate::wording::quoted;

/// The languages that have a list of stop words, by ISO 639-1 code.
const LANGUAGES: [&str; 22] = [
    "en", "zh", "ar", "ca", "da", "de", "el", "es", "fi", "fr", "he", "hu", "id", "it", "kk", "nl",
    "no", "pt", "ro", "ru", "sv", "tr",
];
/// Function words that NLTK's English list lacks.
const MORE_ENGLISH: &str = "also although among cannot can't could either else ever however let's \
    may might must neither onto shall since that's there's though thus unless upon us whether \
    whose within without would yet";
const ELIDED: &str =
    "c d j l m n s t qu jusqu lorsqu puisqu quoiqu un all dall dell nell sull quell quest";
/// A language is present if its stop words, beyond those of others, are this share of the words.
const MIN_STOP_SHARE: f64 = 0.04;
/// How many words, of how many texts, are looked at to tell the language.
const WORDS_SAMPLED: usize = 4000;
const TEXTS_SAMPLED: usize = 200;

/// Loading the dictionary takes a moment, so it waits for the first Chinese text.
static CHINESE: LazyLock<Jieba> = LazyLock::new(Jieba::new);

#[derive(Debug, Clone, Copy)]
pub(crate) enum Segment<'a> {
    /// Or a number.
    Word(&'a str),
    /// Punctuation within a sentence.
    Pause,
    /// The end of a sentence.
    Stop,
}

/// Calls `take` with each segment of `chunk`, which has no spaces. A link is only a pause.
pub(crate) fn cut<'a>(chunk: &'a str, mut take: impl FnMut(Segment<'a>)) {
    if let Some((before, after)) = chunk.split_once("://") {
        // Chinese has no spaces, so a link ends where the ASCII does.
        cut_text(before.trim_end_matches(|c: char| c.is_ascii()), &mut take);
        take(Segment::Pause);
        let after = after.trim_start_matches(|c: char| c.is_ascii());
        return after
            .split("://")
            .for_each(|rest| cut_text(rest.trim_matches(|c: char| c.is_ascii()), &mut take));
    }
    cut_text(chunk, &mut take);
}

fn cut_text<'a>(chunk: &'a str, take: &mut impl FnMut(Segment<'a>)) {
    let mut rest = chunk;
    while !rest.is_empty() {
        // The segmenter cuts other scripts into single letters, so it gets only the Chinese.
        let (other, after) = rest.split_at(rest.find(is_han).unwrap_or(rest.len()));
        let (chinese, after) = after.split_at(after.find(|c| !is_han(c)).unwrap_or(after.len()));
        for part in compounds(other) {
            // An emoji or an elided word is no part of a phrase.
            let whole = if is_emoji(part) { Some(part) } else { without_elision(part) };
            whole.inspect(|_| take(Segment::Pause));
            take(match whole.unwrap_or(part) {
                emoji if is_emoji(emoji) => Segment::Word(emoji),
                word if word.contains(char::is_alphanumeric) => {
                    Segment::Word(word.trim_matches('_'))
                }
                "." | "!" | "?" | "。" | "！" | "？" | "؟" | "।" => Segment::Stop,
                _ => Segment::Pause,
            });
            if is_emoji(part) {
                take(Segment::Pause);
            }
        }
        if !chinese.is_empty() {
            CHINESE.cut(chinese, true).iter().for_each(|token| take(Segment::Word(token.word)));
        }
        rest = after;
    }
}

/// The parts between Unicode's word boundaries, with such as COVID-19, AT&T, C++, #tags and
/// @mentions kept whole.
fn compounds(text: &str) -> Vec<&str> {
    let mut parts: Vec<Range<usize>> = Vec::new();
    let is_word = |part: &Range<usize>| text[part.clone()].contains(char::is_alphanumeric);
    for (start, part) in text.split_word_bound_indices() {
        let own = start..start + part.len();
        match &parts[..] {
            [.., word, link]
                if matches!(&text[link.clone()], "-" | "‐" | "&")
                    && is_word(word)
                    && is_word(&own) =>
            {
                let joined = word.start..own.end;
                parts.splice(parts.len() - 2.., [joined]);
            }
            [.., mark]
                if matches!(&text[mark.clone()], "#" | "@")
                    && is_word(&own)
                    && !text[..mark.start].ends_with(char::is_alphanumeric) =>
            {
                let joined = mark.start..own.end;
                parts.splice(parts.len() - 1.., [joined]);
            }
            [.., word] if ends_name(&text[word.clone()], part, &text[own.end..]) => {
                let joined = word.start..own.end;
                parts.splice(parts.len() - 1.., [joined]);
            }
            _ => parts.push(own),
        }
    }
    parts.into_iter().map(|part| &text[part]).collect()
}

/// Whether a `sign` between a `word` and the `rest` belongs to a name such as C++ or F#.
fn ends_name(word: &str, sign: &str, rest: &str) -> bool {
    let is_name =
        |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    match sign {
        "#" => word.len() == 1 && is_name(word) && !rest.starts_with(char::is_alphanumeric),
        "+" => {
            is_name(word) && rest.starts_with('+') || word.strip_suffix('+').is_some_and(is_name)
        }
        _ => false,
    }
}

/// What follows an elided word of French, Italian or Catalan, as in l'eau. D'Angelo is a name.
fn without_elision(word: &str) -> Option<&str> {
    let (before, after) = word.split_once(['\'', '’'])?;
    let first = after.chars().next()?;
    let is_vowel =
        first.to_lowercase().nfd().next().is_some_and(|letter| "aeiouyhœ".contains(letter));
    let is_name = before == "D" && first.is_uppercase();
    (is_vowel && !is_name && ELIDED.split(' ').any(|known| known.eq_ignore_ascii_case(before)))
        .then_some(after)
}

/// By the emoji selector, or the blocks of pictographs and flags.
pub(crate) fn is_emoji(grapheme: &str) -> bool {
    !grapheme.is_ascii() && grapheme.contains(|character| matches!(character, '\u{fe0f}' | '\u{1f1e6}'..='\u{1f1ff}' | '\u{1f300}'..='\u{1faff}'))
}

/// A script of `texts` that has no spaces between its words, and no dictionary here.
pub(crate) fn unsegmented_script(texts: &[&str]) -> Option<&'static str> {
    let start =
        texts.iter().flat_map(|text| text.chars().take(WORDS_SAMPLED)).take(10 * WORDS_SAMPLED);
    start.filter(|c| !c.is_ascii()).find_map(|character| match character.script() {
        Script::Hiragana => Some("Japanese"),
        script @ (Script::Thai | Script::Lao | Script::Khmer | Script::Myanmar) => {
            Some(script.full_name())
        }
        _ => None,
    })
}

pub(crate) fn is_han(character: char) -> bool {
    !character.is_ascii() && character.script() == Script::Han
}

/// The words of `text` in lower case, without links, numbers and single Latin letters.
pub(super) fn plain_words(text: &str) -> impl Iterator<Item = String> {
    text.split_whitespace().flat_map(|chunk| {
        let mut words = Vec::new();
        cut(chunk, |segment| match segment {
            Segment::Word(word)
                if word.len() > 1 && word.contains(char::is_alphabetic) || is_emoji(word) =>
            {
                words.push(folded(word));
            }
            _ => {}
        });
        words
    })
}

/// One spelling for a word, whatever its case, accents' encoding and apostrophe.
pub(crate) fn folded(word: &str) -> String {
    if word.is_ascii() {
        return word.to_ascii_lowercase();
    }
    // Unicode's İ keeps its dot in lower case, where Turkish has a plain i.
    word.replace('İ', "i").to_lowercase().nfc().map(|c| if c == '’' { '\'' } else { c }).collect()
}

/// The folded words of each language, file or `none` in `lists`.
pub(crate) fn stop_words(lists: &[impl AsRef<str>]) -> Result<HashSet<String>> {
    let mut words = HashSet::default();
    for list in lists.iter().map(AsRef::as_ref) {
        if let Some(language) = LANGUAGES.iter().find(|code| code.eq_ignore_ascii_case(list)) {
            words.extend(stop_words_of(language));
        } else if Path::new(list).exists() {
            let text = read_text(Path::new(list))?;
            words.extend(text.split(|c: char| c == ',' || c.is_whitespace()).map(folded));
        } else if list != "none" {
            let (list, known) = (quoted(list), LANGUAGES.join(", "));
            return Err(Error::option(
                &[OptionName::StopWords],
                format!("--stop-words {list} is not a file, none, or one of {known}"),
            ));
        }
    }
    Ok(words)
}

/// The languages whose stop words are common at the starts of `texts`.
pub(crate) fn languages(texts: &[&str]) -> Vec<&'static str> {
    let sampled = texts.iter().step_by(texts.len().div_ceil(TEXTS_SAMPLED).max(1));
    let each = WORDS_SAMPLED / sampled.len().max(1);
    let mut rest: Vec<String> = sampled.flat_map(|text| plain_words(text).take(each)).collect();
    let min = (MIN_STOP_SHARE * rest.len() as f64).max(2.0) as usize;
    let lists =
        LANGUAGES.map(|language| (language, stop_words_of(language).collect::<HashSet<_>>()));
    let mut found = Vec::new();
    loop {
        let hits = |list: &HashSet<String>| rest.iter().filter(|word| list.contains(*word)).count();
        // One word alone proves nothing: "dog" is a stop word in Danish.
        let is_varied = |list: &HashSet<String>| {
            let mut own = rest.iter().filter(|word| list.contains(*word));
            own.next().is_some_and(|first| own.any(|other| other != first))
        };
        match lists
            .iter()
            .rev()
            .filter(|(_, list)| is_varied(list))
            .max_by_key(|(_, list)| hits(list))
        {
            Some((language, list)) if hits(list) >= min => {
                found.push(*language);
                rest.retain(|word| !list.contains(word));
            }
            _ => return found,
        }
    }
}

fn stop_words_of(language: &str) -> impl Iterator<Item = String> {
    let more = if language == "en" { MORE_ENGLISH } else { "" };
    let listed = stop_words::lookup(language).unwrap_or_default().iter().copied();
    listed.chain(more.split_whitespace()).map(folded)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn words_are_folded_and_lose_links_and_numbers() {
        let words = plain_words("The CAFÉ isn’t _at_ https://a.b/c 42, cafe\u{301}!");
        assert_eq!(words.collect::<Vec<_>>(), ["the", "café", "isn't", "at", "café"]);
    }

    #[test]
    fn elisions_go_and_hashtags_names_and_emoji_stay() {
        let words = |text| plain_words(text).collect::<Vec<_>>().join(" ");
        assert_eq!(words("L’eau d'Alsace qu’il D'Angelo don't"), "eau alsace il d'angelo don't");
        assert_eq!(words("#Sunset, @club me@home.org #2024"), "#sunset @club me home.org");
        assert_eq!(words("C++, C# and a+b"), "c++ c# and");
        assert_eq!(words("fun😂😂 ❤️ İzmir"), "fun 😂 😂 ❤️ izmir");
    }

    #[test]
    fn compounds_stay_whole_and_a_link_takes_no_chinese_with_it() {
        let words = plain_words("COVID-19--AT&T 济南https://a.b/c，泉水");
        assert_eq!(words.collect::<Vec<_>>(), ["covid-19", "at&t", "济南", "泉水"]);
        assert_eq!(unsegmented_script(&["東京都は"]), Some("Japanese"));
    }

    #[test]
    fn each_text_has_a_say_in_the_languages() {
        let long = "the cat and the dog ".repeat(WORDS_SAMPLED);
        assert_eq!(
            languages(&[&long, &"le chat et le chien dans une maison ".repeat(200)]),
            ["en", "fr"]
        );
    }

    #[test]
    fn chinese_is_segmented() {
        let words: Vec<String> = plain_words("济南的泉水café").collect();
        assert_eq!(words, ["济南", "的", "泉水", "café"]);
    }

    #[test]
    fn the_language_is_told_by_its_stop_words() {
        assert_eq!(languages(&["the die is arranger and the river is crossed"]), ["en"]);
        assert_eq!(languages(&["der Hund und die Katze"]), ["de"]);
        assert!(languages(&["dog bites dog"]).is_empty());
        assert!(LANGUAGES.iter().all(|language| stop_words_of(language).count() > 20));
    }

    proptest! {
        #![proptest_config(crate::random::cases())]

        #[test]
        fn words_come_from_the_text_in_its_order(text in "([-a-cé&_.1'’济南，]|://){0,12}") {
            let mut rest = Some(text.as_str());
            cut(&text, |segment| {
                if let Segment::Word(word) = segment {
                    rest = rest.and_then(|rest| Some(rest.split_once(word)?.1));
                }
            });
            prop_assert!(rest.is_some());
        }
    }
}
