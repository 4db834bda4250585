//! What was read, guessed and skipped.

use serde::Serialize;

use crate::notice::{Kind, Notice};

/// How many row numbers a notice gives.
const ROWS_NAMED: usize = 5;

#[derive(Debug, Clone, Default)]
pub(crate) struct Report {
    pub format: String,
    pub encoding: Option<&'static str>,
    /// Each role, and the column that has it.
    pub columns: Vec<(&'static str, String)>,
    /// The column that words are coloured by.
    pub group: String,
    /// The reference system that the file names.
    pub crs: Option<String>,
    /// The names of all columns.
    pub header: Vec<String>,
    /// What each place that the table names was taken for, the heaviest first.
    pub places: Vec<PlaceMatch>,
    /// Rows that gave a point.
    pub used: u64,
    pub skipped: Skipped,
    pub strict: bool,
    notes: Vec<Notice>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct PlaceMatch {
    pub place: String,
    pub rows: u64,
    pub weight: f64,
    #[serde(rename = "match")]
    pub found: Option<String>,
    /// Longitude and latitude, or whatever else the user's own shapes or gazetteer have.
    pub position: Option<[f64; 2]>,
    /// Why it is in doubt, or was not found.
    pub remark: Option<String>,
}

impl Report {
    /// Keeps each notice once, however many files of a folder give it.
    pub fn note(&mut self, notice: impl Into<Notice>) {
        let notice = notice.into();
        if !self.notes.contains(&notice) {
            self.notes.push(notice);
        }
    }

    /// The name of the column that has `role`.
    pub fn column(&self, role: &str) -> Option<&str> {
        self.columns.iter().find(|(own, _)| *own == role).map(|(_, name)| name.as_str())
    }

    pub fn swap_columns(&mut self) {
        for (role, _) in &mut self.columns {
            *role = match *role {
                "x" => "y",
                "y" => "x",
                other => other,
            };
        }
    }

    pub fn notices(&self) -> Vec<Notice> {
        self.notes.iter().cloned().chain(self.skipped.notice()).collect()
    }
}

/// Why a row gives no point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Skip {
    NoTag,
    NoPosition,
    NoWeight,
    NoPart,
    NoTime,
    AtOrigin,
    Header,
    Total,
    LongTag,
}

impl Skip {
    const ALL: [Self; 9] = [
        Self::NoTag,
        Self::NoPosition,
        Self::NoWeight,
        Self::NoPart,
        Self::NoTime,
        Self::AtOrigin,
        Self::Header,
        Self::Total,
        Self::LongTag,
    ];

    pub fn described(self) -> &'static str {
        match self {
            Self::NoTag => "without a tag",
            Self::NoPosition => "without a position",
            Self::NoWeight => "without a weight",
            Self::NoPart => "without a value for --by",
            Self::NoTime => "without a value for --time",
            Self::AtOrigin => "at exactly 0,0",
            Self::Header => "with the header again",
            Self::Total => "with the total of the others",
            Self::LongTag => "with a tag past the limit of 1,000 characters",
        }
    }

    /// What `--strict` says about such a row.
    pub fn refusal(self) -> String {
        format!("--strict refuses a row {}; correct or remove it", self.described())
    }
}

/// A count of rows, and the numbers of the first few.
#[derive(Debug, Clone, Default)]
pub(super) struct Tally {
    pub count: u64,
    pub first: Vec<u64>,
}

impl Tally {
    pub fn add(&mut self, row: u64) {
        self.count += 1;
        if self.first.len() < ROWS_NAMED {
            self.first.push(row);
        }
    }

    pub fn absorb(&mut self, later: Self) {
        self.count += later.count;
        self.first.extend(later.first);
        self.first.truncate(ROWS_NAMED);
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Skipped([Tally; Skip::ALL.len()]);

impl Skipped {
    pub(super) fn of(&mut self, skip: Skip) -> &mut Tally {
        &mut self.0[skip as usize]
    }

    pub(super) fn absorb(&mut self, later: Self) {
        self.0.iter_mut().zip(later.0).for_each(|(tally, later)| tally.absorb(later));
    }

    #[cfg(feature = "cli")]
    pub fn count(&self) -> u64 {
        self.0.iter().map(|tally| tally.count).sum()
    }

    pub fn notice(&self) -> Option<Notice> {
        let tallies = Skip::ALL.iter().zip(&self.0).filter(|(_, tally)| tally.count > 0);
        let kinds: Vec<_> = tallies
            .map(|(skip, tally)| (skip.described(), tally.count, tally.first.clone()))
            .collect();
        (!kinds.is_empty()).then(|| Kind::Skipped(kinds).into())
    }
}
