//! The stop words of each language, and which languages a text is in.

use std::path::Path;

use foldhash::{HashMap, HashSet};

use super::Language;
use crate::error::{Error, Result};
use crate::input::file::read_text;
use crate::option_name::OptionName;
use crate::wording::quoted;

/// By ISO 639-1 code. Of two that fit a text equally, the earlier is taken.
const COMMON: [&str; 22] = [
    "en", "zh", "ar", "ca", "da", "de", "el", "es", "fi", "fr", "he", "hu", "id", "it", "kk", "nl",
    "no", "pt", "ro", "ru", "sv", "tr",
];
const OTHERS: [&str; 42] = [
    "af", "az", "be", "bg", "bn", "br", "cs", "eo", "et", "eu", "fa", "ga", "gl", "gu", "ha", "hi",
    "hr", "hy", "ja", "ko", "ku", "la", "lt", "lv", "mr", "ms", "ne", "pl", "sk", "sl", "so", "sq",
    "st", "sw", "ta", "tg", "th", "tl", "uk", "ur", "uz", "vi",
];
/// Function words that the public lists lack.
const MORE: [(&str, &str); 7] = [
    (
        "en",
        "also although among cannot can't could either else ever however let's may might must neither onto \
        shall since that's there's though thus unless upon us whether whose within without would yet",
    ),
    ("hi", "जाती जाता जाते रहा रही रहे गया गई गए हूँ हूं मैं हम तुम वो लिए"),
    ("ja", "でした ました ません でしょう ですが ください ござい"),
    (
        "ko",
        "은 는 도 수 있다 없다 있는 없는 하다 한 했다 된다 되는 합니다 했습니다 있습니다 없습니다 됩니다 입니다 그리고 너무",
    ),
    ("th", "ครับ ค่ะ คะ นะ ฉัน ผม เรา คุณ ก็ ไม่ มาก"),
    (
        "uk",
        "і й в у на не що це з із зі до за по від для а та як але чи ми ви він вона вони я ти є був була було були його її їх вже ще так",
    ),
    (
        "ur",
        "کے کی کا کو میں سے نے پر اور ہے ہیں تھا تھی تھے یہ وہ اس ان ایک بھی نہیں کہ کر ہو جو تو لیے",
    ),
];
/// A language is present if its stop words, beyond those of others, are this share of the words…
const MIN_SHARE: f64 = 0.04;
/// …or a third of that, and so many different ones.
const MANY_KINDS: usize = 10;
/// One English stop word is enough if it is this share of the words.
const FORMULA: f64 = 0.1;

impl Language {
    /// The folded words of each language, file or `none` in `lists`.
    pub(super) fn listed(&self, lists: &[impl AsRef<str>]) -> Result<HashSet<String>> {
        let mut words = HashSet::default();
        for list in lists.iter().map(AsRef::as_ref) {
            if let Some(code) =
                COMMON.iter().chain(&OTHERS).find(|code| code.eq_ignore_ascii_case(list))
            {
                words.extend(built_in(code).map(|word| self.folded(word)));
            } else if Path::new(list).exists() {
                let text = read_text(Path::new(list))?;
                words.extend(
                    text.split(|c: char| c == ',' || c.is_whitespace())
                        .map(|word| self.folded(word)),
                );
            } else if list != "none" {
                let mut known = [&COMMON[..], &OTHERS].concat();
                known.sort_unstable();
                let (list, known) = (quoted(list), known.join(", "));
                return Err(Error::option(
                    &[OptionName::StopWords],
                    format!("--stop-words {list} is not a file, none, or one of {known}"),
                ));
            }
        }
        Ok(words)
    }

    /// The languages whose stop words are common among these folded `words`, the commonest first.
    /// With its names, the text has `all` words.
    pub(super) fn recognised(&self, words: &[String], all: usize) -> Vec<&'static str> {
        let mut counts: HashMap<&str, usize> = HashMap::default();
        words.iter().for_each(|word| *counts.entry(word).or_default() += 1);
        let own = |code: &&'static str| {
            let known = |word: &'static str| match word.is_ascii() {
                true => counts.get_key_value(word),
                false => counts.get_key_value(self.folded(word).as_str()),
            };
            (*code, built_in(code).filter_map(known).map(|(word, count)| (*word, *count)).collect())
        };
        let mut hits: Vec<(&str, HashMap<&str, usize>)> =
            COMMON.iter().chain(&OTHERS).map(own).collect();
        let (min, mut found) = (MIN_SHARE * words.len() as f64, Vec::new());
        loop {
            let total = |words: &HashMap<&str, usize>| words.values().sum::<usize>();
            let is_present = |(code, words): &&(&str, HashMap<&str, usize>)| {
                // Short words are alike by chance in the Latin script: "dog" is a stop word in Danish.
                let is_doubtful =
                    words.keys().all(|word| word.is_ascii()) && !COMMON.contains(code);
                let share = if words.len() >= MANY_KINDS { min / 3.0 } else { min };
                let kinds = if is_doubtful { 5 } else { 2 + usize::from(!found.is_empty()) };
                // Such as "5km N of Anza" has only one, but in every row.
                let is_formula = *code == "en"
                    && found.is_empty()
                    && total(words) as f64 >= FORMULA * all.max(20) as f64;
                // In real prose, no one word is nearly all of the stop words.
                let commonest = words.values().max().copied().unwrap_or(0);
                let is_varied = total(words) < MANY_KINDS || 5 * commonest < 4 * total(words);
                is_varied && words.len() >= kinds && total(words) as f64 >= share.floor()
                    || is_formula
            };
            let best = hits.iter().rev().filter(is_present).max_by_key(|(_, words)| total(words));
            let Some((code, taken)) = best.cloned() else { return found };
            found.push(code);
            hits.iter_mut()
                .for_each(|(_, words)| words.retain(|word, _| !taken.contains_key(word)));
        }
    }
}

pub(super) fn is_english(folded: &str) -> bool {
    built_in("en").any(|word| word == folded)
}

/// NLTK's list, or else that of the Stopwords ISO collection.
fn built_in(code: &str) -> impl Iterator<Item = &'static str> + use<> {
    let more = MORE.iter().find(|(own, _)| *own == code).map_or("", |(_, words)| words);
    stop_words::lookup(code).unwrap_or_default().iter().copied().chain(more.split_whitespace())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_a_list() {
        assert!(COMMON.iter().chain(&OTHERS).all(|code| built_in(code).count() > 20));
    }
}
