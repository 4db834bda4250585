//! A name within a given width.

use unicode_segmentation::UnicodeSegmentation;

use super::{Fonts, Lettering, one_line, wrapped};

/// In letters: no name that is longer fits.
const MAX_LENGTH: usize = 100;

impl Fonts {
    /// `name` on up to so many `lines` of so many `ems`, cut short if it must be. None if it has no ink.
    pub(crate) fn set_within(&self, name: &str, ems: f64, lines: usize) -> Option<Lettering> {
        let name = one_line(name);
        let ends = name.grapheme_indices(true).skip(1).take(MAX_LENGTH).map(|(end, _)| end);
        let shortened = Vec::from_iter(ends)
            .into_iter()
            .rev()
            .map(|end| name[..end].trim_end().to_owned() + "…");
        let fitting = |text: String| {
            let forms = [text.clone()]
                .into_iter()
                .chain((2..=lines).filter_map(|count| wrapped(&text, count)));
            forms.filter_map(|form| self.set(&form)).find(|set| set.size.x <= ems)
        };
        self.set_tag(&name)?;
        let whole = name.graphemes(true).nth(MAX_LENGTH).is_none().then(|| name.clone());
        whole.into_iter().chain(shortened).find_map(fitting)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_wrapped_before_it_is_cut() {
        let text = |ems, lines| {
            Fonts::default().set_within("North Rhine-Westphalia", ems, lines).unwrap().text
        };
        assert_eq!(text(20.0, 2), "North Rhine-Westphalia");
        assert_eq!(text(6.0, 2), "North Rhine-\nWestphalia");
        assert_eq!(text(3.3, 1), "North…");
    }
}
