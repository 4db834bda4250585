//! Things that a user should hear about a run that succeeded.

use std::fmt;

use crate::wording::{counted, first_few, quoted, some_names};

/// A guess that was made or something that was left out. Its text names the option that helps.
#[derive(Debug, Clone, PartialEq)]
pub struct Notice(Kind);

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Kind {
    /// The mask was a line drawing, and what it encloses was taken as land.
    FilledOutline,
    /// The mask is one dark colour throughout.
    AllLand,
    PointsOffLand {
        count: usize,
        total: usize,
    },
    /// Tags with characters that no font has, and the first such character of each.
    MissingGlyphs(Vec<(String, char)>),
    UnknownTags {
        option: &'static str,
        tags: Vec<String>,
    },
    /// The tags of words that are well above their true size.
    Enlarged(Vec<String>),
    /// The tags of words that are well below their true size.
    Squeezed(Vec<String>),
    /// The tag of each word that was not drawn, for one reason.
    Dropped {
        tags: Vec<String>,
        why: &'static str,
    },
}

impl From<Kind> for Notice {
    fn from(kind: Kind) -> Self {
        Self(kind)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::FilledOutline => write!(
                f,
                "the mask is an outline, so what it encloses is the map; \
                 --threshold reads it as drawn"
            ),
            Kind::AllLand => write!(f, "the mask is one dark colour, so all of it is the map"),
            Kind::PointsOffLand { count, total } => write!(
                f,
                "points off the map: {count} of {total}; they still count. \
                 If that is unexpected, check --x and --y, or try --invert"
            ),
            Kind::MissingGlyphs(tags) => {
                let listed = tags.iter().map(|(tag, character)| {
                    format!("{} (U+{:04X})", quoted(tag), u32::from(*character))
                });
                write!(
                    f,
                    "no font has every glyph of {}, so boxes stand in; \
                     give --font a font for this script",
                    first_few(listed, 10)
                )
            }
            Kind::UnknownTags { option, tags } => write!(
                f,
                "{option} names {}, which no point has; check the spelling",
                some_names(tags)
            ),
            Kind::Enlarged(tags) => write!(
                f,
                "enlarged {} ({}) to the minimum size, beyond their weight; \
                 --size-power 0.5 gives a flatter scale that holds for more of them",
                counted(tags.len(), "word"),
                some_names(tags)
            ),
            Kind::Squeezed(tags) => write!(
                f,
                "shrank {} ({}) below their weight, to stay near their points; \
                 a lower --spread leaves more room",
                counted(tags.len(), "word"),
                some_names(tags)
            ),
            Kind::Dropped { tags, why } => {
                write!(f, "left out {} ({}): {why}", counted(tags.len(), "word"), some_names(tags))
            }
        }
    }
}
