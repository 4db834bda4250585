//! The words of a table's column of free text, with its names kept whole and in their capitals.
//!
//! Fields are cut one at a time and in parallel, so each word is given as it was written. Once all are
//! read, the spellings of one word are joined under the usual one.

use foldhash::{HashMap, HashSet};

use super::{Language, Segment, is_emoji, stop_words};
use crate::error::Result;
use crate::notice::Notice;

/// Ends a word whose capital says nothing, since it begins a sentence or its whole field is in capitals.
const UNTELLING: char = '\u{1}';
/// Two capitalised words are one name if they meet this often…
const MIN_MEETINGS: usize = 3;
/// …and that is this share of the rarer word's uses, and of the commoner's. So "Puerto Rico" is one
/// name, and "São" stays apart from its many partners.
const MIN_SHARES: [f64; 2] = [0.5, 0.25];
/// A word is in lower case if that spelling has this share of its weight. Titles capitalise any word,
/// but few people write a name without its capital.
const LOWER_CASE: f64 = 0.25;
/// In letters: the longest unit that may follow a number, as in 22km.
const MAX_UNIT: usize = 4;

pub(in crate::input) struct FieldWords {
    language: Language,
    /// The folded words that the first fields have in lower case.
    plain: HashSet<String>,
    /// The folded names of two words.
    names: HashSet<[String; 2]>,
}

struct Token<'a> {
    text: &'a str,
    /// Whether it has a capital that no rule of writing explains.
    is_name: bool,
    /// Whether only a space parts it from the word before.
    is_adjacent: bool,
}

impl FieldWords {
    /// From the first `fields` of a column. `stop_words` are as for [`Language::of`].
    pub fn new(fields: &[&str], stop_words: &[String]) -> Result<Self> {
        let language = Language::of(fields, stop_words)?;
        let mut own = Self { language, plain: HashSet::default(), names: HashSet::default() };
        let tokens: Vec<Token> = fields.iter().flat_map(|field| own.tokens(field)).collect();
        let folded = |token: &Token<'_>| own.language.folded(token.text);
        let plain = tokens.iter().filter(|token| token.text.starts_with(char::is_lowercase));
        own.plain = plain.map(folded).collect();

        let (mut uses, mut meetings) =
            (HashMap::<String, usize>::default(), HashMap::<_, usize>::default());
        tokens.iter().for_each(|token| *uses.entry(folded(token)).or_default() += 1);
        for pair in tokens.array_windows().filter(|pair| own.may_be_one_name(pair)) {
            *meetings.entry(pair.each_ref().map(folded)).or_default() += 1;
        }
        let is_name = |(pair, count): &([String; 2], usize)| {
            let [first, second] = pair.each_ref().map(|word| uses[word] as f64);
            let least = (MIN_SHARES[0] * first.min(second)).max(MIN_SHARES[1] * first.max(second));
            *count >= MIN_MEETINGS && *count as f64 >= least
        };
        own.names = meetings.into_iter().filter(is_name).map(|(pair, _)| pair).collect();
        Ok(own)
    }

    /// Which stop words were chosen, with the commonest in these `fields`, unless the user chose them.
    pub fn notice(&self, fields: &[&str]) -> Option<Notice> {
        let tokens = fields.iter().flat_map(|field| self.tokens(field));
        let stopped = tokens.filter(|token| self.is_stopped(token)).map(|token| token.text);
        self.language.notice(stopped.map(|word| (word, 1)))
    }

    /// The tags of a `field`: without stop words, links, numbers, measures and single Latin letters.
    pub fn cut(&self, field: &str) -> Vec<String> {
        let (tokens, mut tags) = (self.tokens(field), Vec::new());
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            let is_known = |pair: &&[Token<'_>; 2]| {
                self.may_be_one_name(pair)
                    && self
                        .names
                        .contains(&pair.each_ref().map(|token| self.language.folded(token.text)))
            };
            if let Some([first, second]) = rest.first_chunk().filter(is_known) {
                tags.push(self.language.spelled(&format!("{} {}", first.text, second.text)));
                rest = &after[1..];
                continue;
            }
            if is_word(token.text) && !self.is_stopped(token) {
                let is_untelling = !token.is_name && token.text.starts_with(char::is_uppercase);
                tags.push(match is_untelling {
                    true => format!("{}{UNTELLING}", self.language.folded(token.text)),
                    false if token.is_name => self.language.spelled(token.text),
                    false => self.language.folded(token.text),
                });
            }
            rest = after;
        }
        tags
    }

    /// What the spellings of one word have in common.
    pub fn key(&self, tag: &str) -> String {
        self.language.folded(tag.trim_end_matches(UNTELLING))
    }

    fn may_be_one_name(&self, [first, second]: &[Token<'_>; 2]) -> bool {
        let is_part =
            |token: &Token<'_>| token.is_name && is_word(token.text) && !self.is_stopped(token);
        second.is_adjacent && is_part(first) && is_part(second)
    }

    /// A name is spared, as "São" is, unless the text has that word in lower case too or the user
    /// chose the stop words. English titles capitalise any word, so there only such as "OR" is spared.
    fn is_stopped(&self, token: &Token<'_>) -> bool {
        let is_spared = || {
            let folded = self.language.folded(token.text);
            let is_title_word =
                token.text.contains(char::is_lowercase) && stop_words::is_english(&folded);
            token.is_name
                && !is_title_word
                && !self.language.has_chosen_stop_words
                && !self.plain.contains(&folded)
        };
        self.language.is_stop_word(token.text) && !is_spared()
    }

    fn tokens<'a>(&self, field: &'a str) -> Vec<Token<'a>> {
        let (mut tokens, mut starts) = (Vec::new(), Vec::new());
        let (mut is_adjacent, mut is_start) = (false, true);
        let mut take = |segment| match segment {
            Segment::Word(text) => {
                starts.extend(is_start.then_some(tokens.len()));
                tokens.push(Token {
                    text,
                    is_name: str::starts_with(text, char::is_uppercase),
                    is_adjacent,
                });
                (is_adjacent, is_start) = (true, false);
            }
            Segment::Pause => is_adjacent = false,
            Segment::Stop => (is_adjacent, is_start) = (false, true),
        };
        field.split_whitespace().for_each(|chunk| self.language.cut(chunk, &mut take));
        if tokens.len() > 2 && !field.contains(char::is_lowercase) {
            tokens.iter_mut().for_each(|token| token.is_name = false);
        }
        // A sentence's first word is a name if the next one is, or if it has further capitals.
        for start in starts {
            let is_in_name =
                tokens.get(start + 1).is_some_and(|next| next.is_name && next.is_adjacent);
            let has_more = tokens[start].text.chars().skip(1).any(char::is_uppercase);
            let is_alone = tokens.len() == 1;
            tokens[start].is_name &= is_in_name || has_more || is_alone;
        }
        tokens
    }
}

/// The usual one of a word's `spellings`, which come with their weights, the heaviest first.
pub(in crate::input) fn spelling(spellings: &[(&str, f64)]) -> String {
    let telling = || spellings.iter().filter(|(text, _)| !text.ends_with(UNTELLING));
    let all: f64 = telling().map(|(_, weight)| weight).sum();
    let lower = telling()
        .find(|(text, weight)| !text.contains(char::is_uppercase) && *weight >= LOWER_CASE * all);
    lower.or(telling().next()).unwrap_or(&spellings[0]).0.trim_end_matches(UNTELLING).to_owned()
}

/// Whether it is more than a number, a measure such as 22km, or one Latin letter.
fn is_word(text: &str) -> bool {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
    let is_measure = unit.len() < text.len()
        && unit.len() <= MAX_UNIT
        && !unit.contains(char::is_uppercase)
        && unit.is_ascii();
    text.len() > 1 && text.contains(char::is_alphabetic) && !is_measure || is_emoji(text)
}
