//! Rows of totals, as spreadsheets have them above or below a table.
//!
//! A name is not enough, since Total also sells petrol. The weights must add up too.

use super::columns::Columns;
use super::finder::Place;
use super::numbers::NumberReader;
use super::rows::Row;

/// In lower case. A row of totals is called one of these, or begins or ends with one.
const NAMES: [&str; 23] = [
    "total",
    "totals",
    "subtotal",
    "sum",
    "all",
    "overall",
    "summe",
    "gesamt",
    "insgesamt",
    "gesamtergebnis",
    "totale",
    "totaal",
    "totalt",
    "razem",
    "toplam",
    "итого",
    "всего",
    "合计",
    "总计",
    "合計",
    "総計",
    "總計",
    "합계",
];
/// Published figures are rounded, so their sum may be this share off.
const TOLERANCE: f64 = 2e-3;
/// Subtotals and a grand total each sum all rows once.
const MAX_LEVELS: f64 = 3.0;

#[derive(Default)]
pub(super) struct Totals {
    /// The rows that are called totals.
    held: Vec<Row>,
    held_weight: f64,
    others: u64,
    other_weight: f64,
    last_other: u64,
}

impl Totals {
    /// Counts a row, and keeps it if it may be a total.
    pub fn holds_back(&mut self, row: &Row, columns: &Columns, numbers: &NumberReader) -> bool {
        let Ok(Some(weight)) = numbers.weight(row) else { return false };
        let is_named = [&columns.tag]
            .into_iter()
            .chain(columns.places())
            .any(|&column| is_total(row.field(column)));
        if is_named && !columns.is_text {
            self.held.push(row.clone());
            self.held_weight += weight;
            return true;
        }
        (self.others, self.other_weight, self.last_other) =
            (self.others + 1, self.other_weight + weight, row.number);
        false
    }

    pub fn absorb(&mut self, later: Self) {
        self.held.extend(later.held);
        self.held_weight += later.held_weight;
        self.others += later.others;
        self.other_weight += later.other_weight;
        self.last_other = self.last_other.max(later.last_other);
    }

    /// The rows that were held back, and whether they are totals.
    pub fn verdict(self, columns: &Columns) -> (Vec<Row>, bool) {
        let levels = self.held_weight / self.other_weight;
        let adds_up = (1.0..=MAX_LEVELS).contains(&levels.round())
            && (levels - levels.round()).abs() < TOLERANCE;
        // Among positions, only a last row is one; a total mostly has none, and is skipped for that.
        let is_in_place = match columns.place {
            Place::Apart { .. } | Place::Together { .. } => {
                matches!(&self.held[..], [row] if row.number > self.last_other)
            }
            Place::Named(_) | Place::Nowhere => true,
        };
        (self.held, adds_up && is_in_place && self.others > 1)
    }
}

fn is_total(name: &str) -> bool {
    let is_listed = |word: &str| match word.is_ascii() {
        true => NAMES.iter().any(|name| name.eq_ignore_ascii_case(word)),
        false => NAMES.contains(&word.to_lowercase().as_str()),
    };
    let mut words = name.trim_end_matches(':').split(' ');
    words.next().is_some_and(is_listed) || words.next_back().is_some_and(is_listed)
}
