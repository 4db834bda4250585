//! The words of free text, by the rules of the languages that it is in.

mod field_words;
mod korean;
mod scripts;
mod segment;
mod stop_words;

use std::borrow::Cow;

pub(super) use field_words::{FieldWords, spelling};
use foldhash::{HashMap, HashSet};
use scripts::{Unspaced, is_han, is_hangul, is_kana};
pub(crate) use scripts::{is_emoji, is_syllable, is_unspaced};
pub(crate) use segment::Segment;
use unicode_normalization::UnicodeNormalization;

use crate::error::Result;
use crate::notice::{Kind, Notice};

/// The rules are told from so many stretches, each of so many bytes, spread over all the text.
const STRETCHES: usize = 200;
const STRETCH: usize = 160;
/// Japanese has kana in about this share of its characters at least, and Chinese has none.
const MIN_KANA_SHARE: f64 = 0.15;
/// The dotless ı is in about a quarter of Turkish words.
const MIN_DOTLESS_SHARE: f64 = 0.15;

/// How many of the removed stop words a notice names.
const REMOVED_NAMED: usize = 4;

/// What is known of how a text is written.
#[derive(Default)]
pub(crate) struct Language {
    /// By ISO 639-1 code, the commonest first.
    pub codes: Vec<&'static str>,
    stop_words: HashSet<String>,
    has_chosen_stop_words: bool,
    /// The scripts in which the writer has put spaces between words, though they need none.
    spaced_scripts: Vec<Unspaced>,
    is_japanese: bool,
    /// Or Urdu, which has the same ی and ک.
    is_persian: bool,
    turkish: Presence,
    korean_stems: HashSet<String>,
}

#[derive(Default, Clone, Copy)]
enum Presence {
    #[default]
    Absent,
    Beside,
    Main,
}

impl Language {
    /// That of `texts`. `stop_words` are languages, files or `none`; by default, its own.
    pub fn of(texts: &[&str], stop_words: &[String]) -> Result<Self> {
        let sample = sample(texts);
        let count = |test: &dyn Fn(char) -> bool| {
            sample.chars().filter(|&c| !c.is_ascii() && test(c)).count()
        };
        let is_spaced = |script: &Unspaced| {
            let runs: Vec<&str> = sample
                .split(|c| Unspaced::of(c) != Some(*script))
                .filter(|run| !run.is_empty())
                .collect();
            // Punctuation also cuts short runs, so most must end at a space.
            let at_spaces = sample
                .split(' ')
                .filter(|chunk| chunk.ends_with(|c| Unspaced::of(c) == Some(*script)));
            runs.iter().map(|run| run.chars().count()).sum::<usize>()
                <= script.word_length() * runs.len()
                && 2 * at_spaces.count() > runs.len()
                && runs.len() > 2
        };
        let has_korean = count(&is_hangul) > 0;
        let korean = texts
            .iter()
            .filter(|_| has_korean)
            .flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        let mut own = Self {
            has_chosen_stop_words: !stop_words.is_empty(),
            spaced_scripts: Unspaced::ALL.into_iter().filter(is_spaced).collect(),
            is_japanese: count(&is_kana) as f64 > MIN_KANA_SHARE * count(&is_han) as f64,
            is_persian: count(&|c| "یکپچژگ".contains(c)) > count(&|c| "ةىأإ".contains(c)),
            korean_stems: korean::stems(korean),
            ..Self::default()
        };
        let words: Vec<String> = own.words(&sample).collect();
        own.codes =
            own.recognised(&own.words(&without_names(&sample)).collect::<Vec<_>>(), words.len());
        let is_turkic = |code: &str| ["tr", "az"].contains(&code);
        let main = stop_words.first().map(String::as_str).or(own.codes.first().copied());
        let dotless = sample.split_whitespace().filter(|word| word.contains(['ı', 'İ'])).count();
        if main.is_some_and(is_turkic)
            || dotless > 1 && dotless as f64 > MIN_DOTLESS_SHARE * words.len() as f64
        {
            own.turkish = Presence::Main;
        } else if own.codes.iter().any(|code| is_turkic(code)) {
            own.turkish = Presence::Beside;
        }
        own.stop_words =
            if stop_words.is_empty() { own.listed(&own.codes)? } else { own.listed(stop_words)? };
        Ok(own)
    }

    /// Which stop words were chosen, unless the user chose them. It names the commonest of those that
    /// were `removed`, which come with their counts.
    pub fn notice<'a>(&self, removed: impl Iterator<Item = (&'a str, u64)>) -> Option<Notice> {
        let mut counts: HashMap<String, u64> = HashMap::default();
        removed.for_each(|(word, count)| *counts.entry(self.folded(word)).or_default() += count);
        let mut removed = Vec::from_iter(counts);
        removed.sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        let removed = removed.into_iter().take(REMOVED_NAMED).map(|(word, _)| word).collect();
        (!self.has_chosen_stop_words)
            .then(|| Kind::CutText { languages: self.codes.clone(), removed }.into())
    }

    pub fn is_stop_word(&self, word: &str) -> bool {
        let is_listed = |word: &str| self.stop_words.contains(word);
        // An English "It" may stand in a Turkish text.
        is_listed(&self.folded(word)) || word.contains('I') && is_listed(&word.to_lowercase())
    }

    /// The words of `text` in lower case, without stop words, links, numbers and single Latin letters.
    fn words<'a>(&'a self, text: &'a str) -> impl Iterator<Item = String> + 'a {
        text.split_whitespace().flat_map(|chunk| {
            let mut words = Vec::new();
            self.cut(chunk, &mut |segment| {
                if let Segment::Word(word) = segment
                    && (word.len() > 1 && word.contains(char::is_alphabetic) || is_emoji(word))
                    && !self.is_stop_word(word)
                {
                    words.push(self.folded(word));
                }
            });
            words
        })
    }

    /// One spelling for a word, whatever its case, accents' encoding and apostrophe.
    pub fn folded(&self, word: &str) -> String {
        let word = match word.contains('I') && self.is_turkish(word) {
            true => word.nfc().collect::<String>().replace('I', "ı").into(),
            false => Cow::from(word),
        };
        if word.is_ascii() {
            return word.to_ascii_lowercase();
        }
        // Unicode's İ keeps its dot in lower case, where Turkish has a plain i.
        self.spelled(&word).replace('İ', "i").replace('’', "'").to_lowercase()
    }

    /// One spelling for a word, whatever keyboard it was typed on. Its case stays.
    pub fn spelled(&self, word: &str) -> String {
        let usual = |character| match character {
            'ي' | 'ى' if self.is_persian => Some('ی'),
            'ك' if self.is_persian => Some('ک'),
            // A soft hyphen, marks of direction, and Arabic's stretching and short vowels.
            '\u{ad}' | '\u{200e}' | '\u{200f}' | '\u{640}' | '\u{64e}'..='\u{652}' => None,
            other => Some(other),
        };
        word.nfc().filter_map(usual).collect()
    }

    /// Beside another language, a word is Turkish if its letters say so.
    fn is_turkish(&self, word: &str) -> bool {
        match self.turkish {
            Presence::Absent => false,
            Presence::Beside => word.contains(|c| "çğıöşüÇĞİÖŞÜ".contains(c)),
            Presence::Main => true,
        }
    }
}

/// Without the capitalised words, which may be names: "São" and "CA" are no sign of a language. A line
/// in capitals stays whole, and so does the start of one that goes on in lower case.
fn without_names(text: &str) -> String {
    let mut kept = Vec::new();
    for line in text.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let is_shouted = !line.contains(char::is_lowercase) && words.len() > 2;
        let is_sentence = words.get(1).is_some_and(|second| second.starts_with(char::is_lowercase));
        let is_plain = |&(index, word): &(usize, &str)| {
            is_shouted || index == 0 && is_sentence || !word.contains(char::is_uppercase)
        };
        kept.extend(words.into_iter().enumerate().filter(is_plain).map(|(_, word)| word));
    }
    kept.join(" ")
}

/// Stretches of the `texts`, one a line. Each text has its say however short it is, up to their number.
fn sample(texts: &[&str]) -> String {
    let sampled = texts.iter().step_by(texts.len().div_ceil(STRETCHES).max(1));
    let each = STRETCHES / sampled.len().max(1);
    let mut sample = String::new();
    for text in sampled {
        if text.len() <= each * STRETCH {
            sample.extend([text, "\n"]);
            continue;
        }
        for start in (0..each).map(|index| index * (text.len() / each)) {
            let stretch =
                &text[text.floor_char_boundary(start)..text.floor_char_boundary(start + STRETCH)];
            // Its first and last words may be cut short.
            let inner =
                stretch.split_once(' ').and_then(|(_, rest)| Some(rest.rsplit_once(' ')?.0));
            sample.extend([inner.unwrap_or(stretch), "\n"]);
        }
    }
    sample
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn words(text: &str, stop_words: &[&str]) -> String {
        let lists: Vec<String> = stop_words.iter().map(|list| list.to_string()).collect();
        Language::of(&[text], &lists).unwrap().words(text).collect::<Vec<_>>().join(" ")
    }

    fn codes(texts: &[&str]) -> Vec<&'static str> {
        Language::of(texts, &[]).unwrap().codes
    }

    #[test]
    fn words_are_cut_and_folded_by_the_rules_of_their_language() {
        for (text, expected) in [
            (
                "The CAFÉ isn’t _at_ https://a.b/c 42, cafe\u{301}! www.a.org",
                "the café isn't at café",
            ),
            ("L’eau d'Alsace qu’il D'Angelo don't", "eau alsace il d'angelo don't"),
            (
                "#Sunset, @club me@home.org #2024 #東京タワー",
                "#sunset @club me home.org #東京タワー",
            ),
            ("C++, C# and a+b", "c++ c# and"),
            ("fun😂😂🎉 ❤️ ✨ 😂", "fun 😂 🎉 ❤️ ✨ 😂"),
            ("COVID-19--AT&T 济南https://a.b/c，泉水", "covid-19 at&t 济南 泉水"),
            ("济南的泉水café", "济南 的 泉水 café"),
            ("KAPI ve Işık için İzmir'de", "kapı ve ışık için izmir"),
            ("In India it is the day of Diyarbakır", "in india it is the day of diyarbakır"),
            ("ايران و ایران كتاب‌ها چه", "ایران و ایران کتاب‌ها چه"),
            ("ปู่ย่า น้ำแข็ง ร้านกาแฟ", "ปู่ย่า น้ำแข็ง ร้านกาแฟ"),
            ("ฉันชอบกินข้าวกับปลา", "ฉัน ชอบ กิน ข้าว กับ ปลา"),
            ("さくら の 東京駅 さくら", "さくら の 東京駅 さくら"),
            ("私は京都の学校でラーメンを見た", "私 京都 学校 ラーメン 見"),
            (
                "부산은 부산이 부산에서는 바다를 사과 고양이 마을 물",
                "부산 부산 부산 바다 사과 고양이 마을 물",
            ),
        ] {
            assert_eq!(words(text, &["none"]), expected);
        }
    }

    #[test]
    fn the_languages_are_told_by_their_stop_words() {
        assert_eq!(codes(&["the die is cast and the river is crossed"]), ["en"]);
        assert_eq!(codes(&["der Hund und die Katze"]), ["de"]);
        assert_eq!(codes(&["این شهر از آن شهر بزرگتر است که در کوه است"]), ["fa"]);
        assert_eq!(codes(&["To jest dom, który się nie zmienił, ale już był"]), ["pl"]);
        assert!(codes(&["dog bites dog"]).is_empty());
        assert_eq!(codes(&["22km N of Anza, CA", "3km SE of Cobb, CA", "5km W of Ai, CA"]), ["en"]);
        assert!(codes(&["São Paulo", "Los Angeles CA", "La Paz", "El Paso"]).is_empty());
        assert_eq!(words("नदी के किनारे एक गाँव है और", &[]), "नदी किनारे गाँव");
    }

    #[test]
    fn each_text_and_each_part_of_a_long_one_has_a_say() {
        let (english, french) =
            ("the cat and the dog ".repeat(4000), "le chat et le chien dans une maison ");
        assert_eq!(codes(&[&english, &french.repeat(200)]), ["en", "fr"]);
        assert_eq!(codes(&[&(english + &french.repeat(600))]), ["en", "fr"]);
    }

    proptest! {
        #![proptest_config(crate::random::cases())]

        #[test]
        fn words_come_from_the_text_in_its_order(text in "([-a-cé&_.1'’#济南のー，น้ำ울은😂]|://){0,12}") {
            let mut rest = Some(text.as_str());
            Language::of(&[&text], &[]).unwrap().cut(&text, &mut |segment| {
                if let Segment::Word(word) = segment {
                    rest = rest.and_then(|rest| Some(rest.split_once(word)?.1));
                }
            });
            prop_assert!(rest.is_some());
        }
    }
}
