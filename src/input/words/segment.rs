//! Cutting a run of text without spaces into words and punctuation.

use std::ops::Range;
use std::sync::LazyLock;

use icu_segmenter::{WordSegmenter, WordSegmenterBorrowed};
use jieba_rs::Jieba;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use super::scripts::{Unspaced, is_emoji, is_kana};
use super::{Language, korean};
use crate::limits::MAX_TAG;

const ELIDED: &str =
    "c d j l m n s t qu jusqu lorsqu puisqu quoiqu un all dall dell nell sull quell quest";

/// In characters of a script without spaces.
const MAX_HASHTAG: usize = 12;

/// Loading the dictionary takes a moment, so it waits for the first Chinese text.
static CHINESE: LazyLock<Jieba> = LazyLock::new(Jieba::new);
static OTHERS: LazyLock<WordSegmenterBorrowed<'static>> =
    LazyLock::new(|| WordSegmenter::new_dictionary(Default::default()));

#[derive(Debug, Clone, Copy)]
pub(crate) enum Segment<'a> {
    /// Or a number.
    Word(&'a str),
    /// Punctuation within a sentence.
    Pause,
    /// The end of a sentence.
    Stop,
}

impl Language {
    /// Calls `take` with each segment of `chunk`, which has no spaces. A link is only a pause.
    pub fn cut<'a>(&self, chunk: &'a str, take: &mut dyn FnMut(Segment<'a>)) {
        let mut pieces = chunk.split("://").peekable();
        let mut is_in_link = chunk.starts_with("www.");
        while let Some(mut piece) = pieces.next() {
            // Chinese has no spaces, so a link ends where the ASCII does.
            if is_in_link {
                take(Segment::Pause);
                piece = piece.trim_start_matches(|c: char| c.is_ascii());
            }
            is_in_link = pieces.peek().is_some();
            if is_in_link {
                piece = piece.trim_end_matches(|c: char| c.is_ascii());
            }
            self.cut_scripts(piece, take);
        }
    }

    fn cut_scripts<'a>(&self, mut rest: &'a str, take: &mut dyn FnMut(Segment<'a>)) {
        while !rest.is_empty() {
            let (spaced, after) =
                rest.split_at(rest.find(|c| Unspaced::of(c).is_some()).unwrap_or(rest.len()));
            let script = after.chars().next().and_then(Unspaced::of);
            let (run, after) =
                after.split_at(after.find(|c| Unspaced::of(c) != script).unwrap_or(after.len()));
            // A hashtag is one word in any script, unless it runs on as a sentence does.
            let is_hashtag =
                spaced.ends_with('#') && (1..=MAX_HASHTAG).contains(&run.chars().count());
            self.cut_spaced(&spaced[..spaced.len() - usize::from(is_hashtag)], take);
            match script {
                Some(_) if is_hashtag => {
                    take(Segment::Word(&rest[spaced.len() - 1..spaced.len() + run.len()]))
                }
                Some(script) => self.cut_unspaced(run, script, take),
                None => {}
            }
            rest = after;
        }
    }

    fn cut_spaced<'a>(&self, text: &'a str, take: &mut dyn FnMut(Segment<'a>)) {
        let mut parts = compounds(text);
        // An emoji is repeated for emphasis, as a letter is in "sooo".
        parts.dedup_by(|next, kept| next == kept && is_emoji(kept));
        for part in parts {
            // An emoji, an elided word or a particle is no part of a phrase.
            let elided = without_elision(part);
            let word = elided.unwrap_or(part).trim_matches('_');
            let stem = self.stem(word);
            if is_emoji(part) || elided.is_some() {
                take(Segment::Pause);
            }
            take(match stem {
                // Such as a picture in base 64.
                _ if stem.len() > MAX_TAG => Segment::Pause,
                _ if is_emoji(stem) || stem.contains(char::is_alphanumeric) => Segment::Word(stem),
                "." | "!" | "?" | "。" | "！" | "？" | "؟" | "।" | "۔" => Segment::Stop,
                _ => Segment::Pause,
            });
            if is_emoji(part) || stem != word {
                take(Segment::Pause);
            }
        }
    }

    /// Without a Korean particle, or the ending that Turkish sets apart from a name.
    fn stem<'a>(&self, word: &'a str) -> &'a str {
        match word.split_once(['\'', '’']) {
            Some((name, _)) if self.is_turkish(word) && name.chars().count() > 2 => name,
            _ if word.is_ascii() => word,
            _ => korean::stem(word, &self.korean_stems),
        }
    }

    fn cut_unspaced<'a>(&self, run: &'a str, script: Unspaced, take: &mut dyn FnMut(Segment<'a>)) {
        if self.spaced_scripts.contains(&script) && run.chars().count() <= 3 * script.word_length()
        {
            return take(Segment::Word(run));
        }
        if script == Unspaced::Cjk && !self.is_japanese && !run.contains(is_kana) {
            return CHINESE.cut(run, true).iter().for_each(|token| take(Segment::Word(token.word)));
        }
        let breaks: Vec<usize> = OTHERS.segment_str(run).collect();
        for word in breaks.windows(2).map(|ends| &run[ends[0]..ends[1]]) {
            // The dictionary cuts particles and the endings of verbs into such scraps.
            let is_scrap =
                word.chars().count() <= 2 && word.chars().all(|c| matches!(c, 'ぁ'..='ゟ' | 'ー'));
            take(if is_scrap || !word.contains(char::is_alphanumeric) {
                Segment::Pause
            } else {
                Segment::Word(word)
            });
        }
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
