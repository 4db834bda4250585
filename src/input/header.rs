//! Where a table's titles end, whether it has a header, and what each column holds.

use super::column_names::is_usual_name;
use super::rows::{Format, Row};
use super::value::{has_position, is_coordinate, is_missing, position};
use super::{Positions, ReadOptions};

/// A header is looked for within this many rows.
const MAX_TITLE_ROWS: usize = 50;
/// A column is of a kind if this share of its values are.
const MIN_SHARE_OF_TYPE: f64 = 0.8;

/// The start of a table, taken apart.
pub(super) struct Head<'a> {
    pub titles: usize,
    pub header: Option<&'a Row>,
    /// Whether the header might as well be a row of data.
    pub is_header_in_doubt: bool,
    pub rows: &'a [Row],
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ColumnType {
    Blank,
    WholeNumbers,
    /// Numbers with fractions, or angles.
    Measures,
    Positions,
    Text,
}

impl<'a> Head<'a> {
    pub fn find(rows: &'a [Row], format: Format, options: &ReadOptions) -> Self {
        let with_header = |at: usize| {
            let is_known = |field: &str| is_usual_name(field) || is_given(field, options);
            let is_header_in_doubt = !rows[at].fields().any(is_known)
                && matches!(format, Format::Delimited(_) | Format::Workbook(_));
            Self { titles: at, header: Some(&rows[at]), is_header_in_doubt, rows: &rows[at + 1..] }
        };
        let top = &rows[..rows.len().min(MAX_TITLE_ROWS)];
        if matches!(format, Format::Json | Format::Features(_)) {
            return with_header(0);
        }
        if let Some(at) = top.iter().position(|row| names_columns(row, options)) {
            return with_header(at);
        }
        let Some(first) = rows.iter().position(|row| has_position(row.fields())) else {
            // Above words and their weights, a header has no number. Above words alone, it has a known name.
            let is_list = rows.iter().all(|row| row.width() == 1)
                && !is_usual_name(rows[0].field(0))
                && [&options.tag, &options.text]
                    .into_iter()
                    .flatten()
                    .all(|choice| choice.parse::<usize>().is_ok());
            let is_data = options.positions != Positions::Required
                && (is_list || rows[0].fields().any(is_coordinate));
            return if is_data {
                Self { titles: 0, header: None, is_header_in_doubt: false, rows }
            } else {
                with_header(0)
            };
        };
        if let Some(at) = top.iter().take(first).rposition(|row| could_head(row, &rows[first])) {
            return with_header(at);
        }
        // A row as wide as the data is data that lacks its position, and must be counted.
        let is_title = |row: &&Row| row.used_width() <= 1 && row.width() != rows[first].width();
        let titles = rows[..first].iter().take_while(is_title).count();
        Self { titles, header: None, is_header_in_doubt: false, rows: &rows[titles..] }
    }

    /// Whether the header has a name above three or more columns of numbers, as no row of data would.
    pub fn has_names_above_numbers(&self) -> bool {
        let is_numeric = |&column: &usize| {
            matches!(self.column_type(column), ColumnType::WholeNumbers | ColumnType::Measures)
        };
        let above = (0..self.width())
            .filter(is_numeric)
            .filter_map(|column| Some(self.header?.field(column)));
        above.filter(|name| !is_missing(name) && !is_coordinate(name)).count() > 2
    }

    /// How many fields a row may have.
    pub fn width(&self) -> usize {
        if let Some(header) = self.header {
            return header.width();
        }
        let mut widths: Vec<usize> = self.rows.iter().map(Row::width).collect();
        widths.sort_unstable();
        widths.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len()).map_or(0, |run| run[0])
    }

    pub fn values(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        self.rows.iter().map(move |row| row.field(column)).filter(|value| !is_missing(value))
    }

    pub fn column_type(&self, column: usize) -> ColumnType {
        let count =
            |test: fn(&str) -> bool| self.values(column).filter(|value| test(value)).count() as f64;
        let enough = MIN_SHARE_OF_TYPE * count(|_| true);
        if enough == 0.0 {
            let is_blank = self.rows.iter().all(|row| row.field(column).is_empty());
            return if is_blank { ColumnType::Blank } else { ColumnType::Text };
        }
        if count(is_coordinate) >= enough {
            let has_fraction = |value: &str| is_coordinate(value) && value.parse::<i64>().is_err();
            return if count(has_fraction) > 0.0 {
                ColumnType::Measures
            } else {
                ColumnType::WholeNumbers
            };
        }
        if count(|value| position(value).is_some()) >= enough {
            ColumnType::Positions
        } else {
            ColumnType::Text
        }
    }
}

/// Whether two of the row's fields are names that a column usually has or that the user gave.
fn names_columns(row: &Row, options: &ReadOptions) -> bool {
    let names =
        row.fields().filter(|field| is_usual_name(field) || is_given(field, options)).count();
    // `word,name,1.5,2.5` is data, whatever its tags are.
    names >= 3 || names == 2 && !has_position(row.fields())
}

/// Whether the user has chosen a column by this name.
fn is_given(field: &str, options: &ReadOptions) -> bool {
    let given =
        [&options.tag, &options.text, &options.x, &options.y, &options.position, &options.weight];
    !is_coordinate(field)
        && given.into_iter().flatten().chain(&options.place).any(|name| name == field)
}

/// Whether `row` has a name above each number or position of `data`.
fn could_head(row: &Row, data: &Row) -> bool {
    let is_value = |field: &str| is_coordinate(field) || position(field).is_some();
    let above = data
        .fields()
        .enumerate()
        .filter(|(_, field)| is_value(field))
        .map(|(column, _)| row.field(column));
    let names: Vec<&str> = above.filter(|name| !is_missing(name) && !is_value(name)).collect();
    names.len() >= 2
        || names.len() == 1 && data.fields().filter(|field| is_value(field)).count() == 1
}
