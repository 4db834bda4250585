//! Which spellings count, which count as one word, and how that word is written.

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::spellings::Spelling;
use super::{Rules, Token};
use crate::input::words::{Language, is_emoji, is_syllable};

/// Each ending of an English plural, and what the singular has in its place.
const PLURALS: [(&str, &str); 7] = [
    ("s", ""),
    ("ies", "y"),
    ("sses", "ss"),
    ("xes", "x"),
    ("ches", "ch"),
    ("shes", "sh"),
    ("oes", "o"),
];
/// These are not the plurals of the words that they look like.
const NOT_PLURALS: [&str; 8] =
    ["news", "means", "goods", "physics", "politics", "economics", "sometimes", "besides"];
/// Capitals mark names only in a text that has fewer of them than this share of its words.
const MAX_CAPITALS: f64 = 0.4;

pub(super) struct Vocabulary {
    names: Vec<String>,
    /// Every form of each term.
    by_key: HashMap<String, u32>,
    /// The terms that count only within a phrase that the user has named.
    pub guests: HashSet<u32>,
    separates_case: bool,
    language: Language,
}

impl Vocabulary {
    /// The terms, and what each spelling stands for.
    pub fn new(
        spellings: &[Spelling<'_>],
        rules: &Rules,
        language: Language,
    ) -> (Self, Vec<Token>) {
        let mut own = Self {
            names: Vec::new(),
            by_key: HashMap::default(),
            guests: HashSet::default(),
            separates_case: rules.separates_case,
            language,
        };
        let named = |length: usize| -> HashSet<String> {
            let names = rules
                .named
                .iter()
                .chain(&rules.excluded)
                .filter(|name| name.split_whitespace().count() == length);
            names.flat_map(|name| name.split_whitespace()).map(|word| own.key(word)).collect()
        };
        let (named, in_phrases, proper) =
            (named(1), named(2), proper_names(spellings, &own.language));
        let keys = own.keys(spellings);
        let counts = |(spelling, key): (&Spelling, &String)| {
            let bare = without_possessive(spelling.text);
            let is_stop_word =
                || [spelling.text, bare].iter().any(|text| own.language.is_stop_word(text));
            let length: usize = bare.chars().map(|c| 1 + usize::from(is_syllable(c))).sum();
            named.contains(key)
                || is_emoji(bare)
                || (proper.contains(bare) || !is_stop_word())
                    && length >= rules.min_length
                    && (rules.has_numbers || bare.contains(char::is_alphabetic))
        };
        let counts: Vec<bool> = spellings.iter().zip(&keys).map(counts).collect();
        // Only common nouns are merged: Williams is not several of William.
        let is_common = |&index: &usize| counts[index] && !spellings[index].is_capitalised();
        let common: HashSet<&str> =
            (0..keys.len()).filter(is_common).map(|index| keys[index].as_str()).collect();
        let codes = &own.language.codes;
        let merges = (codes.is_empty() || codes.contains(&"en")) && !rules.separates_plurals;

        // For each term, how often its best spelling occurs within a sentence, and in all.
        let mut best = Vec::new();
        let mut meanings = vec![Token::Skipped; spellings.len()];
        let mut counted = HashSet::default();
        for index in
            (0..keys.len()).filter(|&index| counts[index] || in_phrases.contains(&keys[index]))
        {
            let (spelling, key) = (&spellings[index], &keys[index]);
            let root =
                merges.then(|| singular(key, &common)).flatten().unwrap_or_else(|| key.clone());
            let term = *own.by_key.entry(root).or_insert(best.len() as u32);
            own.by_key.entry(key.clone()).or_insert(term);
            if term as usize == best.len() {
                best.push((0, 0));
                own.names.push(String::new());
            }
            let standing = (spelling.count - spelling.initial, spelling.count);
            if standing > best[term as usize] {
                best[term as usize] = standing;
                own.names[term as usize] = own.language.spelled(without_possessive(spelling.text));
            }
            counted.extend(counts[index].then_some(term));
            meanings[index] = Token::Term(term);
        }
        own.guests = (0..best.len() as u32).filter(|term| !counted.contains(term)).collect();
        (own, meanings)
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn name(&self, term: u32) -> &str {
        &self.names[term as usize]
    }

    /// The term of a word or a phrase, in any of its forms.
    pub fn find(&self, name: &str) -> Option<u32> {
        let word = |word: &str| self.by_key.get(&self.key(word)).copied();
        match name.split_whitespace().collect::<Vec<_>>()[..] {
            [first, second] => word(&self.phrase([word(first)?, word(second)?])),
            _ => word(name.trim()),
        }
    }

    pub fn add_phrase(&mut self, terms: [u32; 2]) -> u32 {
        let (name, term) = (self.phrase(terms), self.names.len() as u32);
        self.by_key.insert(self.key(&name), term);
        self.names.push(name);
        term
    }

    fn phrase(&self, [first, second]: [u32; 2]) -> String {
        format!("{} {}", self.name(first), self.name(second))
    }

    fn key(&self, text: &str) -> String {
        let bare = without_possessive(text);
        let key = if self.separates_case {
            self.language.spelled(bare)
        } else {
            self.language.folded(bare)
        };
        // An emoji comes with its selector or without.
        if key.is_ascii() { key } else { key.replace('\u{fe0f}', "") }
    }

    /// Capitals lose ß, and often their accents, so such as STRASSE and ΑΘΗΝΑ get the key of the
    /// word that the text has in small letters.
    fn keys(&self, spellings: &[Spelling<'_>]) -> Vec<String> {
        let mut keys: Vec<String> =
            spellings.iter().map(|spelling| self.key(spelling.text)).collect();
        let in_small = || {
            keys.iter()
                .zip(spellings)
                .filter(|(_, spelling)| spelling.text.contains(char::is_lowercase))
        };
        let known: HashSet<&String> = in_small().map(|(key, _)| key).collect();
        let capitals =
            |key: &String| key.to_uppercase().nfd().filter(|&c| !is_combining_mark(c)).collect();
        let accented = in_small().rev().filter(|(key, _)| !key.is_ascii() && !self.separates_case);
        let by_capitals: HashMap<String, &String> =
            accented.map(|(key, _)| (capitals(key), key)).collect();
        let meant = |(index, spelling): (usize, &Spelling<'_>)| {
            Some((
                index,
                (*by_capitals.get(spelling.text).filter(|_| !known.contains(&keys[index]))?)
                    .clone(),
            ))
        };
        let changes: Vec<_> = spellings.iter().enumerate().filter_map(meant).collect();
        changes.into_iter().for_each(|(index, key)| keys[index] = key);
        keys
    }
}

/// The spellings that are names even if they are also stop words, as US and May can be: those that
/// occur within sentences more often than all other spellings of the word occur at all.
fn proper_names<'a>(spellings: &[Spelling<'a>], language: &Language) -> HashSet<&'a str> {
    let capitalised = || spellings.iter().filter(|spelling| spelling.is_capitalised());
    let all: u64 = spellings.iter().map(|spelling| spelling.count).sum();
    if capitalised().map(|spelling| spelling.count).sum::<u64>() as f64 > MAX_CAPITALS * all as f64
    {
        return HashSet::default();
    }
    let mut totals: HashMap<String, u64> = HashMap::default();
    spellings.iter().for_each(|spelling| {
        *totals.entry(language.folded(spelling.text)).or_default() += spelling.count
    });
    let is_name = |Spelling { text, count, initial }: &&Spelling| {
        text.len() > 1
            && text.chars().all(char::is_alphabetic)
            && count - initial > (totals[&language.folded(text)] - count).max(1)
    };
    capitalised().filter(is_name).map(|spelling| spelling.text).collect()
}

fn without_possessive(word: &str) -> &str {
    ["'s", "’s", "'S", "’S"].iter().find_map(|ending| word.strip_suffix(ending)).unwrap_or(word)
}

/// The singular of `word`, if both are among the `common` nouns.
fn singular(word: &str, common: &HashSet<&str>) -> Option<String> {
    if word.len() < 4
        || word.ends_with("ss")
        || NOT_PLURALS.contains(&word)
        || !common.contains(word)
    {
        return None;
    }
    let mut forms = PLURALS
        .iter()
        .filter_map(|(plural, one)| Some(word.strip_suffix(plural)?.to_owned() + one));
    forms.find(|form| common.contains(form.as_str()))
}
