//! The system's fonts, scanned only once a glyph is missing, since that can take seconds.

use std::collections::HashMap;
use std::sync::{Mutex, OnceLock, PoisonError};

use fontdb::{Database, FaceInfo, ID, Stretch, Style};
use skrifa::{FontRef, MetadataProvider};

use super::face::Face;

pub(super) struct SystemFonts {
    bold: bool,
    scanned: OnceLock<Scanned>,
}

struct Scanned {
    database: Database,
    /// Best match first; each is loaded when first needed.
    faces: Vec<(ID, OnceLock<Option<Face>>)>,
    /// For each character asked about, the positions in `faces` of those that have it.
    holders: Mutex<HashMap<char, Vec<usize>>>,
}

/// The upright face of an installed family, in any letter case, that is nearest to a `weight`.
pub(super) fn family(name: &str, weight: u16) -> Option<Face> {
    let mut database = Database::new();
    database.load_system_fonts();
    let own = database
        .faces()
        .filter(|face| face.families.iter().any(|(family, _)| family.eq_ignore_ascii_case(name)));
    let best = own.min_by_key(|face| {
        (
            face.style != Style::Normal,
            face.stretch != Stretch::Normal,
            face.weight.0.abs_diff(weight),
            &face.post_script_name,
        )
    })?;
    database.with_face_data(best.id, |data, index| Face::new(data.to_vec(), index))?
}

impl SystemFonts {
    pub fn new(bold: bool) -> Self {
        Self { bold, scanned: OnceLock::new() }
    }

    /// The best face that has all of `characters`, whatever was asked before.
    pub fn face_for(&self, characters: &[char]) -> Option<&Face> {
        let scanned = self.scanned.get_or_init(|| self.scan());
        let mut holders = scanned.holders(*characters.first()?).into_iter();
        holders.find_map(|position| {
            let (id, face) = &scanned.faces[position];
            let load = |data: &[u8], index| Face::new(data.to_vec(), index);
            let face = face.get_or_init(|| scanned.database.with_face_data(*id, load)?).as_ref()?;
            characters.iter().all(|&character| face.has(character)).then_some(face)
        })
    }

    fn scan(&self) -> Scanned {
        let mut database = Database::new();
        database.load_system_fonts();
        let weight: u16 = if self.bold { 700 } else { 400 };
        // Such a font draws a labelled box for every character.
        let real = |face: &&FaceInfo| !face.post_script_name.contains("LastResort");
        let mut faces: Vec<&FaceInfo> = database.faces().filter(real).collect();
        faces.sort_by_key(|face| {
            (
                face.style != Style::Normal,
                face.monospaced,
                !face.post_script_name.contains("Sans"),
                face.weight.0.abs_diff(weight),
                face.stretch != Stretch::Normal,
                &face.post_script_name,
            )
        });
        let faces = faces.iter().map(|face| (face.id, OnceLock::new())).collect();
        Scanned { database, faces, holders: Mutex::default() }
    }
}

impl Scanned {
    fn holders(&self, character: char) -> Vec<usize> {
        let has =
            |data: &[u8], index| FontRef::from_index(data, index).ok()?.charmap().map(character);
        let holds = |&position: &usize| {
            self.database.with_face_data(self.faces[position].0, has).flatten().is_some()
        };
        let mut known = self.holders.lock().unwrap_or_else(PoisonError::into_inner);
        let holders = known.entry(character);
        holders.or_insert_with(|| (0..self.faces.len()).filter(holds).collect()).clone()
    }
}
