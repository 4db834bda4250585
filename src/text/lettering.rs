//! The ink of a whole word, on one line or several.

use std::ops::Range;
use std::sync::Arc;

use tiny_skia::{Path, PathBuilder, Transform};
use unicode_bidi::ParagraphBidiInfo;
use unicode_script::{Script, UnicodeScript};

use super::Fonts;
use super::face::EM;
use super::runs::visual_runs;
use crate::geometry::{Xy, sin_cos};
use crate::limits::MAX_TAG;

/// The distance between baselines, in ems.
const LINE_PITCH: f32 = 1.05;
/// In characters: a longer text is a sentence, and no column of it would find room.
const MAX_STACKED: usize = 24;

/// A text's outline at a font size of 1, centred on the tight box of its ink.
#[derive(Debug, Clone)]
pub(crate) struct Lettering {
    pub text: String,
    /// To be filled by the non-zero rule.
    pub path: Path,
    pub size: Xy,
    /// How far the first baseline is below the centre.
    pub baseline: f64,
    /// The first character that no font has.
    pub missing: Option<char>,
    pub turning: Turning,
}

/// What becomes of a text that is to be turned.
#[derive(Debug, Clone)]
pub(crate) enum Turning {
    Turns,
    /// It has emoji or is an emoticon, and those are pictures.
    StaysUpright,
    /// It is Chinese or Japanese. At 90° this takes its place.
    Stacks(Arc<Lettering>),
    /// It is a column of upright characters, laid on its side so that a turn of 90° stands it up.
    IsStack,
}

/// `text` with one space for each run of spaces, tabs and line ends.
pub(crate) fn one_line(text: &str) -> String {
    let breaks = |c: char| c.is_control() || matches!(c, ' ' | '\u{2028}' | '\u{2029}');
    text.split(breaks).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Such as `:)`, `:-D` or `<3`: signs, with one letter or digit at most.
fn is_emoticon(text: &str) -> bool {
    let letters = text.chars().filter(|character| character.is_alphanumeric()).count();
    letters <= 1 && text.contains(|character| ":;()<>^=_".contains(character))
}

impl Fonts {
    /// Sets a tag on one line, whatever tabs and line ends it holds. None if it has no ink. A caption
    /// or a name that is longer than any tag may be is cut short.
    pub(crate) fn set_tag(&self, tag: &str) -> Option<Lettering> {
        if let Some((end, _)) = tag.char_indices().nth(MAX_TAG) {
            return self.set(&(one_line(&tag[..end]) + "…"));
        }
        let mut lettering = self.set(&one_line(tag))?;
        let stacks = |character: char| {
            matches!(character.script(), Script::Han | Script::Hiragana | Script::Katakana)
        };
        if tag.chars().all(stacks) && (2..=MAX_STACKED).contains(&tag.chars().count()) {
            let column = self.set(&tag.chars().map(String::from).collect::<Vec<_>>().join("\n"))?;
            let path = column.posed(Xy::default(), 1.0, -90.0)?;
            lettering.turning = Turning::Stacks(Arc::new(Lettering {
                path,
                size: column.size.swapped(),
                turning: Turning::IsStack,
                ..column
            }));
        }
        Some(lettering)
    }

    /// Sets `text`, centring its lines. None if it has no ink.
    pub(crate) fn set(&self, text: &str) -> Option<Lettering> {
        // As one paragraph, so that every line reads in the direction of the whole.
        let unbroken = text.replace('\n', " ");
        let paragraph = ParagraphBidiInfo::new(&unbroken, None);
        let mut whole = PathBuilder::new();
        let (mut start, mut missing, mut has_emoji) = (0, None, false);
        for (index, line) in text.split('\n').enumerate() {
            let (mut ink, mut advance) = (PathBuilder::new(), 0.0);
            for run in visual_runs(self, &paragraph, start..start + line.len()) {
                advance += run.face.set(&text[run.range], run.right_to_left, advance, &mut ink);
                missing = missing.or(run.missing);
                has_emoji |= std::ptr::eq(run.face, self.emoji());
            }
            let centered =
                Transform::from_translate(-advance / 2.0, index as f32 * LINE_PITCH * EM);
            if let Some(ink) = ink.finish().and_then(|ink| ink.transform(centered)) {
                whole.push_path(&ink);
            }
            start += line.len() + 1;
        }

        let path = whole.finish()?;
        let ink = path.compute_tight_bounds()?.to_non_zero_rect()?;
        let center = (ink.left() + ink.width() / 2.0, ink.top() + ink.height() / 2.0);
        let to_ems = Transform::from_translate(-center.0, -center.1).post_scale(1.0 / EM, 1.0 / EM);
        Some(Lettering {
            text: text.to_owned(),
            path: path.transform(to_ems)?,
            size: Xy::new(f64::from(ink.width() / EM), f64::from(ink.height() / EM)),
            baseline: f64::from(-center.1 / EM),
            missing,
            turning: if has_emoji || is_emoticon(text) {
                Turning::StaysUpright
            } else {
                Turning::Turns
            },
        })
    }
}

impl Lettering {
    /// A dot, for a text whose glyphs a font has but leaves empty.
    pub fn blank(text: &str) -> Self {
        const RADIUS: f32 = 0.1;
        let path = PathBuilder::from_circle(0.0, 0.0, RADIUS).expect("a circle with a radius");
        Self {
            text: text.to_owned(),
            path,
            size: Xy::new(2.0, 2.0) * RADIUS.into(),
            baseline: RADIUS.into(),
            missing: text.chars().next(),
            turning: Turning::Turns,
        }
    }

    /// A solid box of this `size`, which stands in for a text where only its box matters.
    pub fn rectangle(size: Xy) -> Self {
        let [x, y] = [size.x, size.y].map(|side| side as f32 / 2.0);
        let blank = Self::blank("");
        let path = tiny_skia::Rect::from_ltrb(-x, -y, x, y).map(PathBuilder::from_rect);
        Self { path: path.unwrap_or(blank.path), size, ..blank }
    }

    /// With a bar across these `depths`, in ems below its box. The box stays as it is.
    pub fn with_bar(&self, depths: Range<f32>) -> Self {
        let (width, height) = (self.size.x as f32, self.size.y as f32);
        let mut path = PathBuilder::new();
        path.push_path(&self.path);
        tiny_skia::Rect::from_xywh(
            -width / 2.0,
            height / 2.0 + depths.start,
            width,
            depths.end - depths.start,
        )
        .inspect(|&bar| path.push_rect(bar));
        Self { path: path.finish().unwrap_or_else(|| self.path.clone()), ..self.clone() }
    }

    /// The outline at `font_size`, turned counter-clockwise by `degrees` and centred on `center`.
    pub fn posed(&self, center: Xy, font_size: f64, degrees: f64) -> Option<Path> {
        let (sin, cos) = sin_cos(degrees);
        let (sin, cos) = ((sin * font_size) as f32, (cos * font_size) as f32);
        let pose = Transform::from_row(cos, -sin, sin, cos, center.x as f32, center.y as f32);
        self.path.clone().transform(pose)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(text: &str) -> Lettering {
        Fonts::default().without_system_fonts().set(text).unwrap()
    }

    #[test]
    fn pairs_are_kerned() {
        // A zero-width non-joiner would not stop kerning, so compare with an unkerned pair.
        let saved = set("AH").size.x + set("HV").size.x - set("HH").size.x - set("AV").size.x;
        assert!(saved > 0.01, "{saved}");
    }

    #[test]
    fn baselines_are_the_line_pitch_apart() {
        assert!((set("H\nH").size.y - set("H").size.y - 1.05).abs() < 1e-5);
    }

    #[test]
    fn the_box_is_tight_around_the_ink() {
        assert!(set("mono").size.y < 0.6);
        assert!(set("High").size.y > 0.9);
    }

    #[test]
    fn the_embedded_fonts_cover_latin_cyrillic_and_chinese() {
        for text in ["Pont-l'Évêque", "Нижний Новгород", "济南 菏泽", "東京タワー", "서울"]
        {
            assert_eq!(set(text).missing, None, "{text}");
        }
        assert_eq!(set("a\u{10fffd}").missing, Some('\u{10fffd}'));
    }

    #[test]
    fn a_tag_is_set_on_one_line_and_blank_text_has_no_ink() {
        let fonts = Fonts::default().without_system_fonts();
        assert_eq!(fonts.set_tag("a\r\n\tb").unwrap().text, "a b");
        assert!(fonts.set_tag("\u{200b}").is_none());
    }
}
