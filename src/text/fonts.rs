//! The fonts to try, in order.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::face::Face;
use super::system::{self, SystemFonts};
use crate::error::{Error, Result};

static FIRA: &[u8] = include_bytes!("../../data/fonts/FiraSansCondensed-Bold.ttf");
static DROID: &[u8] = include_bytes!("../../data/fonts/DroidSansFallback.ttf");

static EMOJI: &[u8] = include_bytes!("../../data/fonts/NotoEmoji-Bold.ttf");

/// Thinner words do not hold together as a shape.
const BOLD: u16 = 700;
/// Droid is thin; this much more stem, in ems, matches a bold font beside it.
const DROID_THICKENING: f32 = 0.03;

/// The fonts that words are set in.
///
/// Each character comes from the first font that has it: yours, then the embedded ones (Latin,
/// Greek, Cyrillic, Chinese, Japanese, Korean and emoji), then the system's.
#[derive(Clone)]
pub struct Fonts {
    faces: Vec<Face>,
    system: Option<Arc<SystemFonts>>,
}

impl Default for Fonts {
    /// The embedded fonts, then the system's.
    fn default() -> Self {
        Self::led_by(None)
    }
}

impl Fonts {
    /// A TrueType or OpenType font, followed by the default ones. A variable font is set bold.
    ///
    /// # Errors
    /// If the file cannot be read or is not such a font.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::read_at(path.as_ref(), BOLD)
    }

    /// The font in a file, or else the installed family of that `name`, at a `weight` from 1 to 1000
    /// or the nearest that it has.
    ///
    /// # Errors
    /// As [`Fonts::read`], if no family has the name.
    pub fn find(name: impl AsRef<Path>, weight: u16) -> Result<Self> {
        let name = name.as_ref();
        match name.to_str().filter(|_| {
            !name.exists() && name.extension().is_none() && name.components().count() == 1
        }) {
            Some(family) => {
                let problem =
                    "this is no file, and no installed family has the name; give --font either";
                let face =
                    system::family(family, weight).ok_or_else(|| Error::input(family, problem))?;
                Ok(Self::led_by(Some(face.at_weight(Some(weight)))))
            }
            None => Self::read_at(name, weight),
        }
    }

    /// At the weight of a layout whose font had this `name`, if the first font is a variable one.
    #[cfg(feature = "cli")]
    pub(crate) fn as_in(&self, name: &str) -> Self {
        let weight =
            name.rsplit_once(super::face::AT_WEIGHT).and_then(|(_, weight)| weight.parse().ok());
        if self.name() == name {
            self.clone()
        } else {
            Self::led_by(Some(self.first().at_weight(weight)))
        }
    }

    fn read_at(path: &Path, weight: u16) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|source| Error::read(path, source))?;
        let problem = "this is not a whole TrueType or OpenType font; \
                       give --font a .ttf, .otf or .ttc file with outlines";
        let face = Face::new(bytes, 0).ok_or_else(|| Error::input(path.display(), problem))?;
        Ok(Self::led_by(Some(face.at_weight(Some(weight)))))
    }

    /// Leaves out the system's fonts, so that results are the same on every machine.
    #[must_use]
    pub fn without_system_fonts(self) -> Self {
        Self { system: None, ..self }
    }

    /// The name of the first font.
    pub(crate) fn name(&self) -> String {
        self.first().name()
    }

    fn led_by(first: Option<Face>) -> Self {
        let embedded = |data: &'static [u8]| Face::new(data, 0).expect("a sound embedded font");
        let bold = first.as_ref().is_none_or(Face::is_bold);
        let droid = embedded(DROID).thickened(if bold { DROID_THICKENING } else { 0.0 });
        Self {
            faces: first.into_iter().chain([embedded(FIRA), droid, embedded(EMOJI)]).collect(),
            system: Some(Arc::new(SystemFonts::new(bold))),
        }
    }

    /// The first face that has all of `characters`.
    pub(super) fn face_for(&self, characters: &[char]) -> Option<&Face> {
        let has_all = |face: &&Face| characters.iter().all(|&character| face.has(character));
        let from_system = || self.system.as_ref()?.face_for(characters);
        self.faces.iter().find(has_all).or_else(from_system)
    }

    /// The embedded one, which has the flags and the joined sequences that text fonts lack.
    pub(super) fn emoji(&self) -> &Face {
        &self.faces[self.faces.len() - 1]
    }

    /// The face whose empty box stands for a character that no font has.
    pub(super) fn first(&self) -> &Face {
        &self.faces[0]
    }
}

impl fmt::Debug for Fonts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fonts").finish_non_exhaustive()
    }
}
