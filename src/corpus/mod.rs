//! The words of running text: how often each occurs, and which occur together.
//!
//! [`spellings`] cuts the text, [`terms`] decides which spellings count as one word, and [`phrases`]
//! joins words that belong together. [`related`], [`topics`] and [`plane`] find what is alike.

mod phrases;
mod plane;
mod related;
mod spellings;
mod terms;
pub(crate) mod topics;

use std::collections::BTreeMap;

use foldhash::HashMap;
use terms::Vocabulary;

use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::words::Language;
use crate::input::{Label, Point, Points, Tag, Texts};
use crate::notice::{Kind, Notice};
use crate::wording::quoted;

/// In words and punctuation marks: a few paragraphs, which seldom have two topics.
const STRETCH: usize = 250;

/// What counts as a word.
#[derive(Debug, Clone, Default)]
pub(crate) struct Rules {
    /// Languages, files or `none`. By default, the languages of the text.
    pub stop_words: Vec<String>,
    /// In characters.
    pub min_length: usize,
    pub has_numbers: bool,
    pub separates_case: bool,
    pub separates_plurals: bool,
    pub has_phrases: bool,
    /// Words and phrases that the user has named. They count whatever the other rules say, and
    /// are in no other phrase.
    pub named: Vec<String>,
    /// Words and phrases that are not to be drawn. A phrase that has one of them goes with it.
    pub excluded: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Token {
    Term(u32),
    /// A word that does not count.
    Skipped,
    Pause,
    Stop,
}

struct Passage {
    document: usize,
    group: Option<Label>,
    weight: f64,
    tokens: Vec<Token>,
}

pub(crate) struct Corpus {
    source: String,
    documents: Vec<String>,
    groups: Vec<String>,
    vocabulary: Vocabulary,
    passages: Vec<Passage>,
    pub notices: Vec<Notice>,
}

impl Corpus {
    pub fn new(texts: Texts, rules: &Rules) -> Result<Self> {
        let Texts { source, documents, groups, passages, mut notices } = texts;
        let texts: Vec<&str> = passages.iter().map(|passage| passage.text.as_str()).collect();
        let language = Language::of(&texts, &rules.stop_words)?;
        let mut spellings = spellings::Spellings::default();
        let mut passages: Vec<Passage> = (passages.iter())
            .filter_map(|passage| {
                let (document, group, weight) = (passage.document?, passage.group, passage.weight);
                Some(Passage {
                    document,
                    group,
                    weight,
                    tokens: spellings.cut(&passage.text, &language),
                })
            })
            .collect();
        let stopped = spellings.all.iter().filter(|word| language.is_stop_word(word.text));
        notices.extend(language.notice(stopped.map(|word| (word.text, word.count))));

        let (mut vocabulary, meanings) = Vocabulary::new(&spellings.all, rules, language);
        for token in passages.iter_mut().flat_map(|passage| &mut passage.tokens) {
            if let Token::Term(spelling) = *token {
                *token = meanings[spelling as usize];
            }
        }
        phrases::join(&mut passages, &mut vocabulary, rules);

        // A period in which nothing was written is no news.
        let (mut has_text, mut has_words) =
            (vec![false; documents.len()], vec![false; documents.len()]);
        passages.iter().for_each(|passage| has_text[passage.document] = true);
        passages
            .iter()
            .for_each(|passage| has_words[passage.document] |= passage.terms().next().is_some());
        if !has_words.contains(&true) {
            let problem = "no word is left to draw; check the text, --stop-words and --min-length";
            return Err(Error::input(source, problem));
        }
        let wordless =
            (0..documents.len()).filter(|&document| has_text[document] && !has_words[document]);
        let wordless: Vec<String> = wordless.map(|document| documents[document].clone()).collect();
        notices.extend((!wordless.is_empty()).then(|| Kind::Wordless(wordless).into()));
        Ok(Self { source, documents, groups, vocabulary, passages, notices })
    }

    /// How a word that the user has named is spelled in the cloud.
    pub fn spelling(&self, name: &str) -> String {
        self.vocabulary.find(name).map_or(name, |term| self.vocabulary.name(term)).to_owned()
    }

    /// Each word's count in each document and group.
    pub fn counts(&self) -> Result<Points> {
        let whole =
            self.passages.iter().map(|passage| (passage, &passage.tokens[..], passage.group));
        self.count_stretches(whole, self.groups.clone())
    }

    /// The same, with up to `count` topics for groups. They have yet to be named.
    pub fn counts_by_topic(&self, count: usize, seed: u64) -> Result<Points> {
        let stretches = self.passages.iter().flat_map(|passage| {
            let length = passage.tokens.len();
            let even = length.div_ceil(length.div_ceil(STRETCH).max(1)).max(1);
            passage.tokens.chunks(even).map(move |tokens| (passage, tokens))
        });
        let has_words =
            |(_, tokens): &(_, &[Token])| tokens.iter().any(|token| token.term().is_some());
        let stretches: Vec<_> = stretches.filter(has_words).collect();
        let row = |(_, tokens): &(_, &[Token])| {
            topics::summed(tokens.iter().filter_map(Token::term).map(|term| (term, 1.0)).collect())
        };
        let topics = topics::group(stretches.iter().map(row).collect(), count, seed);
        let names = vec![String::new(); count.min(stretches.len())];
        let grouped = stretches.into_iter().zip(topics);
        self.count_stretches(
            grouped.map(|((passage, tokens), topic)| (passage, tokens, Some(Label::new(topic)))),
            names,
        )
    }

    pub fn document_count(&self) -> usize {
        self.documents.len()
    }

    /// Each word's count within `window` words of each of the `keywords`, which must be named in
    /// the rules.
    pub fn around(&self, keywords: &[String], window: usize) -> Result<Points> {
        let term = |keyword: &String| {
            let found = self.vocabulary.find(keyword);
            found
                .filter(|&term| {
                    self.passages.iter().any(|passage| passage.terms().any(|own| own == term))
                })
                .ok_or_else(|| {
                    let problem = format!(
                        "{} does not occur as a word or a phrase of two; check --keywords",
                        quoted(keyword)
                    );
                    Error::input(&self.source, problem)
                })
        };
        let mut terms: Vec<u32> = Vec::new();
        for keyword in keywords {
            terms.extend(Some(term(keyword)?).filter(|term| !terms.contains(term)));
        }
        let mut counts = vec![HashMap::default(); terms.len()];
        for passage in &self.passages {
            let is_word = |token: &&Token| matches!(token, Token::Term(_) | Token::Skipped);
            let words: Vec<Token> = passage.tokens.iter().filter(is_word).copied().collect();
            for (&keyword, counts) in terms.iter().zip(&mut counts) {
                // Windows may overlap, and a word counts once.
                let mut counted = 0;
                for at in (0..words.len()).filter(|&at| words[at] == Token::Term(keyword)) {
                    let end = at.saturating_add(window).min(words.len() - 1) + 1;
                    let near = &words[at.saturating_sub(window).max(counted)..end];
                    for term in near.iter().filter_map(Token::term).filter(|&term| term != keyword)
                    {
                        *counts.entry(term).or_insert(0.0) += passage.weight;
                    }
                    counted = end;
                }
            }
        }
        self.points(
            (0..).map(|part| (part, None)).zip(counts),
            terms.iter().map(|&term| self.vocabulary.name(term).to_owned()).collect(),
        )
    }

    /// The documents that have words, each at its first two principal components.
    pub fn documents_on_plane(&self) -> Vec<(&str, Xy)> {
        let named = self.documents.iter().zip(self.document_counts());
        let (names, counts): (Vec<&String>, Vec<_>) =
            named.filter(|(_, counts)| !counts.is_empty()).unzip();
        let sorted = |counts: HashMap<u32, f64>| {
            let mut counts = Vec::from_iter(counts);
            counts.sort_unstable_by_key(|&(term, _)| term);
            counts
        };
        let rows: Vec<_> = counts.into_iter().map(sorted).collect();
        names.into_iter().map(String::as_str).zip(plane::components(&rows)).collect()
    }

    fn document_counts(&self) -> Vec<HashMap<u32, f64>> {
        let mut counts = vec![HashMap::default(); self.documents.len()];
        for passage in &self.passages {
            for term in passage.terms() {
                *counts[passage.document].entry(term).or_insert(0.0) += passage.weight;
            }
        }
        counts
    }

    /// Each of the `stretches` is some tokens of a passage, and their group.
    fn count_stretches<'a>(
        &self,
        stretches: impl Iterator<Item = (&'a Passage, &'a [Token], Option<Label>)>,
        groups: Vec<String>,
    ) -> Result<Points> {
        let mut counts: BTreeMap<_, HashMap<u32, f64>> = BTreeMap::new();
        for (passage, tokens, group) in stretches {
            let own = counts.entry((passage.document, group)).or_default();
            tokens
                .iter()
                .filter_map(Token::term)
                .for_each(|term| *own.entry(term).or_default() += passage.weight);
        }
        Ok(Points { groups, ..self.points(counts, self.documents.clone())? })
    }

    /// From the `counts` of each part and group.
    fn points(
        &self,
        counts: impl IntoIterator<Item = ((usize, Option<Label>), HashMap<u32, f64>)>,
        parts: Vec<String>,
    ) -> Result<Points> {
        let mut by_term = vec![Vec::new(); self.vocabulary.len()];
        for ((part, group), counts) in counts {
            let point = Point { part: Some(Label::new(part)), group, ..Point::default() };
            counts
                .into_iter()
                .for_each(|(term, weight)| by_term[term as usize].push(Point { weight, ..point }));
        }
        let used = (0..).zip(by_term).filter(|(_, points)| !points.is_empty());
        let tags =
            used.map(|(term, points)| Tag::new(self.vocabulary.name(term).to_owned(), points));
        Points::counted(&self.source, tags.collect(), parts, "occurrences")
    }
}

impl Token {
    fn term(&self) -> Option<u32> {
        match *self {
            Self::Term(term) => Some(term),
            _ => None,
        }
    }
}

impl Passage {
    fn terms(&self) -> impl Iterator<Item = u32> {
        self.tokens.iter().filter_map(Token::term)
    }
}
