//! What a character says about the words around it.

use unicode_script::{Script, UnicodeScript};

/// The scripts that have no spaces between their words.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Unspaced {
    /// Chinese and Japanese.
    Cjk,
    /// Thai, Lao, Khmer and Burmese.
    SouthEastAsian,
}

impl Unspaced {
    pub const ALL: [Self; 2] = [Self::Cjk, Self::SouthEastAsian];

    pub fn of(character: char) -> Option<Self> {
        match character {
            ..'\u{e00}' => None,
            '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' => {
                Some(Self::SouthEastAsian)
            }
            _ => (is_han(character) || is_kana(character)).then_some(Self::Cjk),
        }
    }

    /// In characters: more than the mean of words, and less than that of clauses.
    pub fn word_length(self) -> usize {
        match self {
            Self::Cjk => 4,
            Self::SouthEastAsian => 8,
        }
    }
}

pub(crate) fn is_unspaced(character: char) -> bool {
    Unspaced::of(character).is_some()
}

pub(super) fn is_han(character: char) -> bool {
    !character.is_ascii() && character.script() == Script::Han
}

/// With the marks for long vowels and for voicing, which belong to no script.
pub(super) fn is_kana(character: char) -> bool {
    matches!(character, 'ぁ'..='ゟ' | 'ァ'..='ヺ' | 'ー'..='ヿ' | 'ｦ'..='ﾟ')
}

pub(super) fn is_hangul(character: char) -> bool {
    matches!(character, '가'..='힣')
}

/// Whether a character is a syllable that may be a whole word, and says as much as two letters.
pub(crate) fn is_syllable(character: char) -> bool {
    is_han(character) || is_hangul(character)
}

/// By the emoji selector, the blocks of pictographs and flags, or the older symbols that are
/// pictures by default (UTS #51).
pub(crate) fn is_emoji(grapheme: &str) -> bool {
    const OLDER: &str =
        "⌚⌛⏰⏳☔☕♿⚓⚡⚪⚫⚽⚾⛄⛅⛔⛪⛲⛳⛵⛺⛽✅✊✋✨❌❎❓❔❕❗❤➕➖➗⬛⬜⭐⭕🆕🆒🆓🆗🆘";
    let is_picture = |character| {
        matches!(character, '\u{fe0f}' | '\u{1f1e6}'..='\u{1f1ff}' | '\u{1f300}'..='\u{1faff}')
            || character >= '⌚' && !character.is_alphanumeric() && OLDER.contains(character)
    };
    !grapheme.is_ascii() && grapheme.contains(is_picture)
}
