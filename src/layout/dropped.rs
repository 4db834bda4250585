//! Words that are not drawn.

use serde::{Deserialize, Serialize};

/// A word, or a whole tag, that is not in the picture.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dropped {
    /// The word's tag.
    pub tag: String,
    /// The weight that the word would have stood for.
    pub weight: f64,
    /// Why it is not drawn.
    pub reason: DropReason,
    /// In a cloud of regions, the one that the word would have stood for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub region: Option<String>,
}

/// Why a word is not drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DropReason {
    /// The settings leave its tag out.
    Excluded,
    /// An edit took it out.
    Removed,
    /// Its points lie under no word of their tag, in a map of what prevails.
    NotLeading,
    /// Its points weigh nothing.
    NoWeight,
    /// Its text has nothing visible.
    NoInk,
    /// Its points are far from the map, or in a country that it leaves out.
    OffMap,
    /// Heavier words used up the budget of words.
    OverBudget,
    /// Its weight calls for less than the minimum size.
    TooSmall,
    /// Other words or the coast leave it no room near its points.
    NoRoom,
    /// It is not among the [leading tags](crate::Settings::top) of its region.
    BeyondTop,
    /// It is no more common in its cell or topic than in the others.
    NotTypical,
}

impl Dropped {
    pub(crate) fn new(tag: &str, weight: f64, reason: DropReason) -> Self {
        Self { tag: tag.to_owned(), weight, reason, region: None }
    }

    pub(crate) fn of_region(self, region: &str) -> Self {
        Self { region: Some(region.to_owned()), ..self }
    }
}

impl DropReason {
    /// The cause and the option that helps.
    pub(crate) fn advice(self) -> &'static str {
        match self {
            Self::Excluded => "--only or --exclude says so",
            Self::NotLeading => "no clear lead in any box between --min-size and --max-size",
            Self::BeyondTop => "--top says so",
            Self::NotTypical => {
                "no more common in one topic than in the others; name some with --keep"
            }
            Self::Removed => "an edit says so",
            Self::OverBudget => {
                "heavier ones came first; raise --max-words, or name some with --keep"
            }
            Self::OffMap => {
                "their points are off the map; choose a wider one with --map, --mask or --crop"
            }
            Self::NoWeight => "the weight is 0",
            Self::NoInk => "the text has nothing visible",
            Self::TooSmall => "too light for the minimum size; lower --min-size",
            Self::NoRoom => "no room at the minimum size; lower --min-size or use a larger mask",
        }
    }
}
