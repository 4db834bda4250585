//! Which columns would make good tags, weights or positions, where no header says.

use foldhash::HashMap;

use super::column_names::{AMOUNT, AXES, BOOKKEEPING, NO_WEIGHT, RATIO, SUBJECT, has_word, words};
use super::content::{Content, Profile};
use super::finder::Place;
use super::header::Head;
use super::place_columns::holds_areas;
use super::value::{Mark, number, without_unit};
use crate::notice::Kind;

/// A column has all the variety that a map needs if it is as varied as this many equal values.
const ENOUGH_VALUES: f64 = 6.0;
/// Names that occur once each make a map of equal words, which says less than categories do.
const NAMES: f64 = 0.7;
/// In characters: a tag that is this much longer than `SHORT_TAG` halves a column's score, since it
/// takes twice the room.
const LONG_TAG: f64 = 30.0;
const SHORT_TAG: f64 = 14.0;
/// The factors for a header that names a table's subject, and for one that names its bookkeeping.
const BY_HEADER: [f64; 2] = [1.5, 0.25];
/// The last column loses this share, since tables put what they are about first.
const LATENESS: f64 = 0.3;
/// A column names districts if the positions vary within its values by under this share of their variance…
const DISTRICT_VARIANCE: f64 = 0.1;
/// …and then it counts this much, since it says only where the points are.
const DISTRICTS: f64 = 0.6;
/// A column with a lower score is not worth offering.
const MIN_SCORE: f64 = 0.1;
/// A column that is blank in more than this share of the rows is notably empty.
const NOTABLY_BLANK: f64 = 0.2;

/// The columns of a table's head.
pub(super) struct Suggestions<'a> {
    head: &'a Head<'a>,
    names: &'a [String],
    pub profiles: Vec<Profile<'a>>,
}

impl<'a> Suggestions<'a> {
    pub fn new(head: &'a Head<'a>, names: &'a [String]) -> Self {
        let profiles =
            names.iter().enumerate().map(|(column, name)| Profile::of(head, column, name));
        Self { head, names, profiles: profiles.collect() }
    }

    /// The columns of names or categories that are not `taken`, the best first.
    pub fn tags(&self, taken: &[usize], place: &Place) -> Vec<usize> {
        let is_fit = |column: &usize| {
            !taken.contains(column)
                && matches!(self.profiles[*column].content, Content::Names | Content::Categories)
        };
        let scored =
            (0..self.names.len()).filter(is_fit).map(|column| (self.score(column, place), column));
        let mut scored: Vec<_> = scored.filter(|(score, _)| *score >= MIN_SCORE).collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        scored.into_iter().map(|(_, column)| column).collect()
    }

    /// The first of the `ranked` columns that is named as a subject, or whose values are not countries, divisions or counties.
    pub fn first_but_areas(&self, ranked: &[usize]) -> Option<usize> {
        let is_fit = |&column: &usize| {
            has_word(&self.names[column], SUBJECT)
                || !holds_areas(self.head, column, &self.names[column])
        };
        ranked.iter().copied().find(is_fit)
    }

    /// Of `ranked` columns that all hold areas, the one with most distinct values.
    pub fn finest_areas(&self, ranked: &[usize]) -> Option<usize> {
        ranked.iter().copied().max_by_key(|&column| self.profiles[column].counts.len())
    }

    /// A column that has one value so far, but is named as a subject: the table may be sorted by it.
    pub fn sorted_subject(&self) -> Option<usize> {
        let is_it = |&column: &usize| {
            self.profiles[column].content == Content::OneValue
                && has_word(&self.names[column], SUBJECT)
        };
        (0..self.names.len()).find(is_it)
    }

    /// Of the columns with this `content`, the one with most distinct values.
    pub fn richest(&self, content: Content) -> Option<usize> {
        let own =
            (0..self.names.len()).rev().filter(|&column| self.profiles[column].content == content);
        own.max_by_key(|&column| self.profiles[column].counts.len())
    }

    fn score(&self, column: usize, place: &Place) -> f64 {
        let (Profile { counts, filled, content }, name) =
            (&self.profiles[column], &self.names[column]);
        let shares = || counts.iter().map(|&(value, count)| (value, count as f64 / *filled as f64));
        let entropy: f64 = shares().map(|(_, share)| -share * share.ln()).sum();
        let variety = if *content == Content::Names {
            NAMES
        } else {
            (entropy / ENOUGH_VALUES.ln()).min(1.0)
        };
        let length: f64 = shares().map(|(value, share)| share * value.chars().count() as f64).sum();
        let by_header = match (has_word(name, BOOKKEEPING), has_word(name, SUBJECT)) {
            (true, _) => BY_HEADER[1],
            (false, true) => BY_HEADER[0],
            (false, false) => 1.0,
        };
        let is_districts = *content == Content::Categories && self.names_districts(column, place);
        variety * by_header * self.fullness(column)
            / (1.0 + (length - SHORT_TAG).max(0.0) / LONG_TAG)
            * (1.0 - LATENESS * column as f64 / self.names.len() as f64)
            * if is_districts { DISTRICTS } else { 1.0 }
    }

    fn fullness(&self, column: usize) -> f64 {
        self.profiles[column].filled as f64 / self.head.rows.len() as f64
    }

    /// Whether a row's position all but settles its value in this `column`.
    fn names_districts(&self, column: usize, place: &Place) -> bool {
        let Place::Apart { x, y } = *place else { return false };
        let mut by_value: HashMap<&str, Vec<[f64; 2]>> = HashMap::default();
        for row in self.head.rows {
            if let [Ok(Some(x)), Ok(Some(y))] =
                [x, y].map(|axis| number(row.field(axis), Some(Mark::Point)))
            {
                by_value
                    .entry(row.field(column))
                    .or_default()
                    .extend((x != 0.0 || y != 0.0).then_some([x, y]));
            }
        }
        let own =
            |&(value, _): &(&'a str, usize)| by_value.get(value).map_or(&[][..], Vec::as_slice);
        let groups: Vec<&[[f64; 2]]> = self.profiles[column].counts.iter().map(own).collect();
        groups.iter().map(|group| scatter(group)).sum::<f64>()
            < DISTRICT_VARIANCE * scatter(&groups.concat())
    }

    /// The column that most plainly counts something, of those that are not `taken`.
    pub fn weight(&self, taken: &[usize]) -> Option<usize> {
        let may_count = |column: &usize| {
            let (profile, name) = (&self.profiles[*column], &self.names[*column]);
            !taken.contains(column)
                && profile.content == Content::Numbers
                && (has_word(name, AMOUNT)
                    || words(name).starts_with(&["number".into(), "of".into()]))
                && !has_word(name, RATIO)
                && !words(name).iter().any(|word| NO_WEIGHT.contains(&word.as_str()))
                && self.fullness(*column) > 1.0 - NOTABLY_BLANK
                && profile.share(|value| {
                    without_unit(value).is_some_and(|(digits, _)| digits.starts_with('-'))
                }) == 0.0
                && profile.is_varied()
                && !self.is_serial(*column)
        };
        // A total is of all kinds, where its neighbours are of one each.
        let counting = (0..self.names.len()).filter(may_count);
        counting.min_by_key(|&column| !has_word(&self.names[column], "total"))
    }

    /// Whether a column's numbers are all distinct and rise, as those that only number the rows do.
    pub fn is_serial(&self, column: usize) -> bool {
        /// Fewer weights may well rise by chance.
        const MIN_ROWS: usize = 10;
        let numbers: Option<Vec<i64>> =
            self.head.values(column).map(|value| value.parse().ok()).collect();
        numbers
            .is_some_and(|numbers| numbers.len() >= MIN_ROWS && numbers.is_sorted_by(|a, b| a < b))
    }

    /// A notice if the columns of the position are notably blank, and others of the kind are not.
    pub fn fuller_position(&self, place: &Place) -> Option<Kind> {
        let Place::Apart { x, y } = *place else { return None };
        let blank = 1.0 - self.fullness(x).min(self.fullness(y));
        let full = |names: &[&str]| {
            (0..self.names.len()).find(|&column| {
                self.profiles[column].content == Content::Numbers
                    && 1.0 - self.fullness(column) < blank / 4.0
                    && words(&self.names[column]).iter().any(|word| names.contains(&word.as_str()))
            })
        };
        let others = AXES.iter().find_map(|([across, up], _)| Some([full(across)?, full(up)?]))?;
        (blank > NOTABLY_BLANK)
            .then(|| Kind::FullerPosition(others.map(|column| self.names[column].clone())))
    }

    /// A column's name, and its commonest values.
    pub fn sample(&self, column: usize) -> (String, Vec<String>) {
        let values =
            self.profiles[column].counts.iter().take(3).map(|(value, _)| value.to_string());
        (self.names[column].clone(), values.collect())
    }
}

/// The sum of the squared distances of `positions` from their mean.
fn scatter(positions: &[[f64; 2]]) -> f64 {
    let along = |axis: usize| {
        let mean = positions.iter().map(|at| at[axis]).sum::<f64>() / positions.len() as f64;
        positions.iter().map(|at| (at[axis] - mean).powi(2)).sum::<f64>()
    };
    along(0) + along(1)
}
