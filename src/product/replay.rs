//! A map with the edits that were made in the editor.

use std::path::Path;

use crate::arrange::{Arranger, misplaced};
use crate::edit::{Edits, Replay, check_editable};
use crate::error::Result;
use crate::input::Points;
use crate::layout::Layout;
use crate::map::{Crop, Map};
use crate::progress::Progress;
use crate::settings::{Method, Settings};
use crate::text::Fonts;

/// The options of [`replay`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ReplayOptions {
    /// Those that the cloud had in the editor.
    pub settings: Settings,
    /// Whether it had lines, as from [`trend`](crate::trend).
    pub trend: bool,
    edits: Edits,
}

impl ReplayOptions {
    /// The edits of a file that `geocloud edit` has written, with the default settings.
    ///
    /// # Errors
    /// If the file cannot be read, an edit makes no sense, or it comes from a newer release.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self { settings: Settings::default(), trend: false, edits: Edits::read(path.as_ref())? })
    }

    /// The [`crop`](crate::MapOptions::crop) of the map that the edits were made on, unless another
    /// was chosen. Files of version 1 have the whole map.
    pub fn crop(&self) -> Crop {
        self.edits.crop()
    }
}

/// Arranges a map and applies edits to it. Each edit finds its word by tag and position, so the data
/// may have changed since. One that cannot be done is skipped, with a notice.
///
/// ```
/// use geocloud::{Fonts, MapOptions, Points, ReadOptions, ReplayOptions};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("edits.toml");
/// std::fs::write(&path, "version = 2\n[[edit]]\ndo = 'remove'\ntag = 'Nigeria'").unwrap();
/// let options = ReplayOptions::read(&path)?;
/// let mut frame = MapOptions::default();
/// frame.crop = options.crop();
/// let points = Points::read("data/africa-population.csv", &ReadOptions::default())?;
/// let (points, map) = geocloud::locate(points, &frame)?;
///
/// let layout = geocloud::replay(&points, &map, &Fonts::default(), &options, &())?;
/// assert!(layout.words.iter().all(|word| word.tag != "Nigeria"));
/// # Ok::<(), geocloud::Error>(())
/// ```
///
/// # Errors
/// As [`arrange`](crate::arrange), and if the method takes no edits.
pub fn replay(
    points: &Points,
    map: &Map,
    fonts: &Fonts,
    options: &ReplayOptions,
    progress: &dyn Progress,
) -> Result<Layout> {
    let settings = Settings { has_trends: options.trend, ..options.settings.clone() };
    check_editable(&settings)?;
    let arranger = Arranger::new(points, map, fonts, &settings, progress)?;
    let arranged = arranger.arrange()?;
    progress.stage("edit");
    let mut layout = Replay::new(arranger.task(), arranged, &options.edits).layout();
    // With any other settings, the first layout has said what is misplaced.
    if settings.method == Method::Refined && !settings.is_limit_loosened() {
        let notice =
            misplaced(arranger.task(), std::slice::from_ref(&layout), "the edits put them there");
        layout.notices.extend(notice);
    }
    Ok(layout)
}
