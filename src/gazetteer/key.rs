//! The form in which names are compared. The data is built with this file too.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A name without case, accents, punctuation and articles, and with one spelling of Saint, Fort and Mount.
pub fn key(name: &str) -> String {
    words(name).concat()
}

pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(name.len());
    for character in name.nfkd().filter(|&c| !is_combining_mark(c)).flat_map(char::to_lowercase) {
        match character {
            '&' => spaced.push_str(" and "),
            'ß' => spaced.push_str("ss"),
            'æ' => spaced.push_str("ae"),
            'œ' => spaced.push_str("oe"),
            'þ' => spaced.push_str("th"),
            'ø' => spaced.push('o'),
            'ł' => spaced.push('l'),
            'đ' | 'ð' => spaced.push('d'),
            'ı' => spaced.push('i'),
            'ħ' => spaced.push('h'),
            '\'' | '’' | '‘' | 'ʻ' | 'ʼ' | 'ʿ' | '`' => {}
            other => spaced.push(if other.is_alphanumeric() { other } else { ' ' }),
        }
    }
    let usual = |word| match word {
        "saint" | "sainte" | "ste" | "sankt" | "sint" => "st",
        "fort" => "ft",
        "mount" => "mt",
        other => other,
    };
    spaced.split_whitespace().filter(|&word| word != "the").map(usual).map(String::from).collect()
}
