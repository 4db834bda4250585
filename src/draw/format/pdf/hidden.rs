//! Text that can be searched, selected and read aloud, and that paints nothing.
//!
//! It is set in Type 3 fonts whose glyphs are empty and mapped to Unicode. That holds any script
//! and embeds none of the user's font, whose licence may forbid it.

use std::collections::HashMap;

use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};
use unicode_bidi::ParagraphBidiInfo;

use crate::draw::scene::Text;
use crate::geometry::sin_cos;

/// The codes of one font.
const CODES: usize = 256;
/// Of every glyph, in ems.
const ADVANCE: f32 = 0.5;

#[derive(Default)]
pub(super) struct HiddenText {
    characters: Vec<char>,
    /// Each character's place in `characters`, which gives its font and code.
    numbers: HashMap<char, usize>,
}

impl HiddenText {
    /// Stretches `text` along its box, on one line so that a search finds a wrapped tag.
    pub fn show(&mut self, content: &mut Content, text: &Text) {
        let line = &text.spelling;
        // Readers expect characters in the order that they are seen, and a space after a word.
        let seen = ParagraphBidiInfo::new(line, None).reorder_line(0..line.len());
        let numbers: Vec<usize> =
            seen.chars().chain([' ']).map(|character| self.number(character)).collect();

        let (sin, cos) = sin_cos(text.angle);
        let (length, size) = (text.lettering.size.x * text.size, 0.8 * text.size);
        let stretch = length / (f64::from(ADVANCE) * (numbers.len() - 1) as f64);
        let (back, down) = (length / 2.0, 0.3 * text.size);
        let (x, y) =
            (text.center.x - back * cos + down * sin, text.center.y + back * sin + down * cos);
        let matrix = [stretch * cos, -stretch * sin, -size * sin, -size * cos, x, y];
        content.begin_text().set_text_matrix(matrix.map(|term| term as f32));
        for run in numbers.chunk_by(|a, b| a / CODES == b / CODES) {
            let codes: Vec<u8> = run.iter().map(|number| (number % CODES) as u8).collect();
            content.set_font(Name(font_name(run[0] / CODES).as_bytes()), 1.0).show(Str(&codes));
        }
        content.end_text();
    }

    /// Writes the fonts that the shown text needs, and gives each one's name.
    pub fn write_fonts(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(String, Ref)> {
        let (glyph, width) = (next.bump(), 1000.0 * ADVANCE);
        let bounds = Rect::new(0.0, -200.0, width, 800.0);
        let mut empty = Content::new();
        empty.start_shape_glyph(width, bounds.x1, bounds.y1, bounds.x2, bounds.y2);
        pdf.stream(glyph, &empty.finish());

        let write = |(index, characters): (usize, &[char])| {
            let (id, map) = (next.bump(), next.bump());
            let names: Vec<String> = characters.iter().map(|&one| glyph_name(one)).collect();
            let names = || names.iter().map(|name| Name(name.as_bytes()));
            let mut font = pdf.type3_font(id);
            font.bbox(bounds).matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0]).to_unicode(map);
            font.first_char(0).last_char((characters.len() - 1) as u8);
            font.widths(characters.iter().map(|_| width));
            font.char_procs().pairs(names().map(|name| (name, glyph)));
            font.encoding_custom().differences().consecutive(0, names());
            font.finish();

            let system =
                SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
            let mut unicode = UnicodeCmap::<u8>::new(Name(b"Hidden"), system);
            (0..=u8::MAX).zip(characters).for_each(|(code, &one)| unicode.pair(code, one));
            pdf.cmap(map, &unicode.finish());
            (font_name(index), id)
        };
        self.characters.chunks(CODES).enumerate().map(write).collect()
    }

    fn number(&mut self, character: char) -> usize {
        *self.numbers.entry(character).or_insert_with(|| {
            self.characters.push(character);
            self.characters.len() - 1
        })
    }
}

fn font_name(index: usize) -> String {
    format!("F{index}")
}

/// As the Adobe Glyph List spells any code point.
fn glyph_name(character: char) -> String {
    format!("u{:04X}", u32::from(character))
}
