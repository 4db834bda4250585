//! The fonts to try, in order.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use super::face::Face;
use super::system::SystemFonts;
use crate::error::{Error, Result};

static FIRA: &[u8] = include_bytes!("../../data/fonts/FiraSansCondensed-Bold.ttf");
static DROID: &[u8] = include_bytes!("../../data/fonts/DroidSansFallback.ttf");

/// Droid is thin; this much more stem, in ems, matches a bold font beside it.
const DROID_THICKENING: f32 = 0.03;

/// The fonts that words are set in.
///
/// Each character comes from the first font that has it: yours, then the embedded ones (Latin,
/// Greek, Cyrillic, Chinese, Japanese and Korean), then the system's.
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
    /// A TrueType or OpenType font, followed by the default ones.
    ///
    /// # Errors
    /// If the file cannot be read or is not such a font.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|source| Error::read(path, source))?;
        let problem = "this is not a whole TrueType or OpenType font; \
                       give --font a .ttf, .otf or .ttc file with outlines";
        let face = Face::new(bytes, 0).ok_or_else(|| Error::input(path.display(), problem))?;
        Ok(Self::led_by(Some(face)))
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
            faces: first.into_iter().chain([embedded(FIRA), droid]).collect(),
            system: Some(Arc::new(SystemFonts::new(bold))),
        }
    }

    /// The first face that has all of `characters`.
    pub(super) fn face_for(&self, characters: &[char]) -> Option<&Face> {
        let has_all = |face: &&Face| characters.iter().all(|&character| face.has(character));
        let from_system = || self.system.as_ref()?.face_for(characters);
        self.faces.iter().find(has_all).or_else(from_system)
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
