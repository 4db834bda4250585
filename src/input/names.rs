//! Tags, regions and groups as numbers.

use std::borrow::Cow;
use std::num::NonZeroU32;

use foldhash::HashMap;
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::limits::MAX_NAMES;

/// A position in a list of names. With its `Option` it takes four bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Label(NonZeroU32);

impl Label {
    pub fn new(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// The one spelling of a name, whatever padding, kinds of space, invisible characters and accent
/// encoding it came with. A name of nothing but invisible characters keeps them.
pub(crate) fn normal_form(name: &str) -> Cow<'_, str> {
    let name = name.trim();
    if name.is_ascii()
        || is_nfc(name) && !name.contains(|c| is_odd_space(c) || is_invisible(c) || is_joiner(c))
    {
        return Cow::Borrowed(name);
    }
    let mut visible = String::new();
    for character in name.chars().filter(|&character| !is_invisible(character)) {
        // Joiners shape emoji, Persian and the scripts of India, but nothing that follows a letter of Europe's.
        let is_idle =
            is_joiner(character) && visible.chars().next_back().is_none_or(|last| last < '\u{590}');
        visible.extend((!is_idle).then_some(if is_odd_space(character) { ' ' } else { character }));
    }
    match visible.trim() {
        "" => Cow::Borrowed(name),
        visible => Cow::Owned(visible.nfc().collect()),
    }
}

fn is_odd_space(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}')
}

/// A soft hyphen, spaces of no width, and marks of direction.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

fn is_joiner(character: char) -> bool {
    matches!(character, '\u{200c}' | '\u{200d}')
}

/// Orders names as a reader would: without case and accents, and "Week 9" before "week 10".
pub(crate) fn sort_key(name: &str) -> Vec<(usize, String)> {
    let characters: Vec<char> =
        name.to_lowercase().nfd().filter(|&c| !is_combining_mark(c)).collect();
    let runs = characters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let keyed = |run: &[char]| match run[0].is_ascii_digit() {
        true => {
            let digits: String = run.iter().skip_while(|&&digit| digit == '0').collect();
            (digits.len(), digits)
        }
        false => (usize::MAX, run.iter().collect()),
    };
    runs.map(keyed).collect()
}

/// Numbers names in the order that they first occur.
#[derive(Default)]
pub(super) struct Names {
    /// Holds each spelling that was met, so that a name is normalised once.
    labels: HashMap<Box<str>, Label>,
    pub names: Vec<String>,
}

impl Names {
    pub fn has(&self, spelling: &str) -> bool {
        self.labels.contains_key(spelling)
    }

    /// None for a blank name. `kind` says what the names are, for the message at the limit.
    pub fn label(&mut self, spelling: &str, kind: &str) -> Result<Option<Label>, String> {
        if spelling.is_empty() {
            return Ok(None);
        }
        if let Some(&label) = self.labels.get(spelling) {
            return Ok(Some(label));
        }
        let name = normal_form(spelling);
        if name.is_empty() {
            return Ok(None);
        }
        let label =
            *self.labels.entry(name.as_ref().into()).or_insert(Label::new(self.names.len()));
        if label.index() == self.names.len() {
            self.names.push(name.into_owned());
        }
        if self.names.len() > MAX_NAMES {
            return Err(format!(
                "this is past the limit of {MAX_NAMES} distinct {kind}; choose a column with fewer values"
            ));
        }
        self.labels.entry(spelling.into()).or_insert(label);
        Ok(Some(label))
    }
}
