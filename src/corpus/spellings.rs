//! Cutting text into numbered spellings. Each distinct run between spaces is cut only once.

use foldhash::HashMap;

use super::Token;
use crate::input::words::{Language, Segment};

pub(super) struct Spelling<'a> {
    pub text: &'a str,
    pub count: u64,
    /// How often it begins a sentence or a quotation, where a capital says nothing.
    pub initial: u64,
}

impl Spelling<'_> {
    pub fn is_capitalised(&self) -> bool {
        self.text.starts_with(char::is_uppercase)
    }
}

#[derive(Default)]
pub(super) struct Spellings<'a> {
    pub all: Vec<Spelling<'a>>,
    numbers: HashMap<&'a str, u32>,
    chunks: HashMap<&'a str, Box<[Token]>>,
}

impl<'a> Spellings<'a> {
    /// Each `Term` is the number of a spelling. A blank line ends a sentence.
    pub fn cut(&mut self, text: &'a str, language: &Language) -> Vec<Token> {
        let Self { all, numbers, chunks } = self;
        let mut tokens = Vec::new();
        for line in text.lines() {
            if line.trim_start().is_empty() {
                tokens.push(Token::Stop);
            }
            for chunk in line.split_whitespace() {
                let own = chunks.entry(chunk).or_insert_with(|| {
                    let mut own = Vec::new();
                    language.cut(chunk, &mut |segment| {
                        own.push(match segment {
                            Segment::Word(text) => {
                                Token::Term(*numbers.entry(text).or_insert_with(|| {
                                    all.push(Spelling { text, count: 0, initial: 0 });
                                    all.len() as u32 - 1
                                }))
                            }
                            Segment::Pause => Token::Pause,
                            Segment::Stop => Token::Stop,
                        });
                    });
                    own.into()
                });
                tokens.extend_from_slice(own);
            }
        }
        let mut is_initial = true;
        for token in &tokens {
            if let Some(number) = token.term() {
                all[number as usize].count += 1;
                all[number as usize].initial += u64::from(is_initial);
            }
            is_initial = token.term().is_none();
        }
        tokens
    }
}
