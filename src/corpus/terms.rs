//! Which spellings count, which count as one word, and how that word is written.

use foldhash::{HashMap, HashSet};

use super::spellings::Spelling;
use super::{Rules, Token};
use crate::input::normal_form;
use crate::input::words::folded;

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

pub(super) struct Vocabulary {
    names: Vec<String>,
    /// Every form of each term.
    by_key: HashMap<String, u32>,
    separates_case: bool,
}

impl Vocabulary {
    /// The terms, and what each spelling stands for.
    pub fn new(
        spellings: &[Spelling<'_>],
        rules: &Rules,
        stop_words: &HashSet<String>,
        is_english: bool,
    ) -> (Self, Vec<Token>) {
        let mut vocabulary = Self {
            names: Vec::new(),
            by_key: HashMap::default(),
            separates_case: rules.separates_case,
        };
        let named = rules.named.iter().flat_map(|name| name.split_whitespace());
        let named: HashSet<String> = named.map(folded).collect();
        let counts = |text: &&str| {
            let (whole, bare) = (folded(text), folded(without_possessive(text)));
            named.contains(&bare)
                || !stop_words.contains(&whole)
                    && !stop_words.contains(&bare)
                    && bare.chars().count() >= rules.min_length
                    && (rules.has_numbers || bare.contains(char::is_alphabetic))
        };
        let key = |spelling: &Spelling| {
            Some(spelling.text).filter(counts).map(|text| vocabulary.key(without_possessive(text)))
        };
        let keys: Vec<Option<String>> = spellings.iter().map(key).collect();
        let known: HashSet<&str> = keys.iter().flatten().map(String::as_str).collect();

        // For each term, how often its best spelling occurs within a sentence, and in all.
        let mut best = Vec::new();
        let mut meanings = vec![Token::Skipped; spellings.len()];
        for ((spelling, key), meaning) in spellings.iter().zip(&keys).zip(&mut meanings) {
            let Some(key) = key else { continue };
            let merges = is_english && !rules.separates_plurals;
            let root = singular(key, &known).filter(|_| merges).unwrap_or_else(|| key.clone());
            let term = *vocabulary.by_key.entry(root).or_insert(best.len() as u32);
            vocabulary.by_key.entry(key.clone()).or_insert(term);
            if term as usize == best.len() {
                best.push((0, 0));
                vocabulary.names.push(String::new());
            }
            let standing = (spelling.count - spelling.initial, spelling.count);
            if standing > best[term as usize] {
                best[term as usize] = standing;
                vocabulary.names[term as usize] =
                    normal_form(without_possessive(spelling.text)).into();
            }
            *meaning = Token::Term(term);
        }
        (vocabulary, meanings)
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
        if self.separates_case { normal_form(text).into() } else { folded(text) }
    }
}

fn without_possessive(word: &str) -> &str {
    ["'s", "’s", "'S", "’S"].iter().find_map(|ending| word.strip_suffix(ending)).unwrap_or(word)
}

/// The singular of `word`, if the text has it too.
fn singular(word: &str, known: &HashSet<&str>) -> Option<String> {
    if word.len() < 4 || word.ends_with("ss") || NOT_PLURALS.contains(&word) {
        return None;
    }
    let forms = PLURALS
        .iter()
        .filter_map(|(plural, one)| Some(word.strip_suffix(plural)?.to_owned() + one));
    forms.into_iter().find(|form| known.contains(form.as_str()))
}
