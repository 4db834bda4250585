//! Cutting a line into runs that have one direction, one script and one font.

use std::ops::Range;

use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;

use super::Fonts;
use super::face::Face;
use crate::input::words::is_emoji;

pub(super) struct Run<'a> {
    pub range: Range<usize>,
    pub right_to_left: bool,
    pub face: &'a Face,
    /// The first character that no font has.
    pub missing: Option<char>,
}

/// The runs of one `line` of a paragraph, from left to right.
pub(super) fn visual_runs<'a>(
    fonts: &'a Fonts,
    paragraph: &ParagraphBidiInfo<'_>,
    line: Range<usize>,
) -> Vec<Run<'a>> {
    let mut runs = Vec::new();
    if line.is_empty() {
        return runs;
    }
    let (levels, directed) = paragraph.visual_runs(line);
    for range in directed {
        let right_to_left = levels[range.start].is_rtl();
        let first = runs.len();
        for range in by_script(paragraph.text, range) {
            by_font(fonts, paragraph.text, range, right_to_left, &mut runs);
        }
        if right_to_left {
            runs[first..].reverse();
        }
    }
    runs
}

/// Spaces, digits and marks belong to the script before them.
fn by_script(text: &str, range: Range<usize>) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let (mut start, mut current) = (range.start, None);
    for (offset, character) in text[range.clone()].char_indices() {
        let script = character.script();
        if matches!(script, Script::Common | Script::Inherited) {
            continue;
        }
        if current.replace(script).is_some_and(|before| before != script) {
            pieces.push(start..range.start + offset);
            start = range.start + offset;
        }
    }
    pieces.push(start..range.end);
    pieces
}

fn by_font<'a>(
    fonts: &'a Fonts,
    text: &str,
    range: Range<usize>,
    right_to_left: bool,
    runs: &mut Vec<Run<'a>>,
) {
    // Letters of one word should come from one font, which also keeps joined scripts joined.
    let letters: Vec<char> = text[range.clone()].chars().filter(|c| c.is_alphabetic()).collect();
    let usual = fonts.face_for(&letters);
    let first = runs.len();
    for (offset, grapheme) in text[range.clone()].grapheme_indices(true) {
        let needed: Vec<char> = grapheme.chars().filter(|&c| !is_invisible(c)).collect();
        let has_all = |face: &&Face| needed.iter().all(|&character| face.has(character));
        // A text font may have a few of the characters of emoji, but would not join them.
        let emoji = is_emoji(grapheme).then(|| fonts.emoji()).filter(has_all);
        let whole = emoji.or(usual.filter(has_all)).or_else(|| fonts.face_for(&needed));
        let face = whole.or_else(|| fonts.face_for(needed.get(..1)?)).unwrap_or(fonts.first());
        let missing = needed.iter().copied().find(|&character| !face.has(character));

        let start = range.start + offset;
        let range = start..start + grapheme.len();
        match runs[first..].last_mut() {
            Some(run) if std::ptr::eq(run.face, face) => {
                run.range.end = range.end;
                run.missing = run.missing.or(missing);
            }
            _ => runs.push(Run { range, right_to_left, face, missing }),
        }
    }
}

/// Spaces and Unicode's default-ignorable characters, which shaping handles without a glyph.
fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{180b}'..='\u{180e}'
            | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}'
            | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn runs_of(text: &str) -> Vec<(&str, bool)> {
        let fonts = Fonts::default().without_system_fonts();
        let runs = visual_runs(&fonts, &ParagraphBidiInfo::new(text, None), 0..text.len());
        runs.iter().map(|run| (&text[run.range.clone()], run.right_to_left)).collect()
    }

    #[test]
    fn a_right_to_left_tag_starts_on_the_right_and_its_number_still_reads_forward() {
        assert_eq!(runs_of("شارع 12"), [("12", false), ("شارع ", true)]);
    }

    #[test]
    fn each_script_is_shaped_apart() {
        assert_eq!(runs_of("Tai 泰山"), [("Tai ", false), ("泰山", false)]);
    }
}
