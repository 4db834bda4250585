//! What was read, guessed and skipped.

use serde::Serialize;

use crate::error::{Error, Result};
use crate::notice::{Kind, Notice};

/// How many row numbers a notice gives.
const ROWS_NAMED: usize = 3;
/// From this many bad rows on, the fault is more likely the column's than theirs.
const MIN_PATTERN: u64 = 5;

/// Whether so many `bad` rows among `all` are slips of the hand: one in a hundred at most.
pub(super) fn are_slips(bad: u64, all: u64) -> bool {
    100 * bad <= all
}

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
        self.notes.iter().cloned().chain(self.skipped.notices()).collect()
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
    Bad,
}

impl Skip {
    const ALL: [Self; 10] = [
        Self::NoTag,
        Self::NoPosition,
        Self::NoWeight,
        Self::NoPart,
        Self::NoTime,
        Self::AtOrigin,
        Self::Header,
        Self::Total,
        Self::LongTag,
        Self::Bad,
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
            Self::Bad => "with a value that makes no sense",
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
pub(crate) struct Skipped {
    tallies: [Tally; Skip::ALL.len()],
    /// The first bad row, what is wrong with it, and how to mend it.
    first_bad: Option<(u64, String, &'static str)>,
}

impl Skipped {
    pub(super) fn of(&mut self, skip: Skip) -> &mut Tally {
        &mut self.tallies[skip as usize]
    }

    pub(super) fn absorb(&mut self, later: Self) {
        self.tallies.iter_mut().zip(later.tallies).for_each(|(tally, later)| tally.absorb(later));
        self.first_bad = self.first_bad.take().or(later.first_bad);
    }

    /// Counts some bad `rows`, given `what` is wrong with the first.
    pub(super) fn add_bad(&mut self, rows: Tally, what: String, fix: &'static str) {
        self.first_bad.get_or_insert((rows.first[0], what, fix));
        self.of(Skip::Bad).absorb(rows);
    }

    pub(super) fn bad(&self) -> u64 {
        self.tallies[Skip::Bad as usize].count
    }

    /// An error if there are too many bad rows beside so many `good` ones to be slips.
    pub(super) fn check(&self, good: u64, source: &str) -> Result<()> {
        let Some((row, what, fix)) =
            self.first_bad.as_ref().filter(|_| !are_slips(self.bad(), good + self.bad()))
        else {
            return Ok(());
        };
        let problem = match self.bad() {
            ..MIN_PATTERN => format!("{what}; {fix}"),
            _ => format!(
                "{what}, and many rows are as bad; if the column is the wrong one, `geocloud inspect` lists the others"
            ),
        };
        Err(Error::row(source, *row, problem))
    }

    #[cfg(feature = "cli")]
    pub fn count(&self) -> u64 {
        self.tallies.iter().map(|tally| tally.count).sum()
    }

    /// One for each reason.
    pub fn notices(&self) -> impl Iterator<Item = Notice> {
        let tallies = Skip::ALL.iter().zip(&self.tallies).filter(|(_, tally)| tally.count > 0);
        tallies.map(|(&skip, Tally { count, first })| match &self.first_bad {
            Some((row, what, _)) if skip == Skip::Bad => {
                Kind::BadRows { count: *count, row: *row, what: what.clone() }.into()
            }
            _ => {
                Kind::Skipped { why: skip.described(), count: *count, first: first.clone() }.into()
            }
        })
    }
}
