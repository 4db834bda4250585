//! Workbooks, read cell by cell as a spreadsheet shows them. One module for each format.

mod excel;
mod number_format;
mod ods;
mod xls;
mod xlsx;

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Format, Row, Sink, Test};
use crate::error::{Error, Result};
use crate::input::file::Content;
use crate::limits::MAX_COLUMNS;
use crate::wording::{quoted, some_names};

/// A sheet is judged by so many rows.
const ROWS_TRIED: usize = 200;
/// A sheet with fewer is a cover, if a later one has a table too.
const MIN_ROWS: usize = 4;

#[derive(Debug, Clone, Default, PartialEq)]
enum Value {
    #[default]
    Blank,
    Text(String),
    /// A number in full, and as it is shown.
    Rounded(String, String),
    /// A formula that has never been computed.
    Unsaved,
    /// Such as `#N/A`.
    Error,
}

struct Cell {
    /// From 0, as is the column.
    row: u32,
    column: u32,
    value: Value,
    /// How many rows below it are merged with it.
    rows_below: u32,
}

/// Takes cells in the order of reading, and may stop.
type Cells<'a> = &'a mut dyn FnMut(Cell) -> Result<ControlFlow<()>>;

trait Workbook {
    fn format(&self) -> &'static str;

    /// Each worksheet's name, and whether it is visible.
    fn sheets(&self) -> Vec<(String, bool)>;

    fn cells(&mut self, sheet: &str, take: Cells<'_>) -> Result<()>;
}

/// Reads the `chosen` sheet, or else the first with a table. Names it if the user had a choice.
pub(super) fn read(
    content: Content<'_>,
    name: &str,
    chosen: Option<&str>,
    is_table: Test<'_>,
    sink: Sink<'_>,
) -> Result<Option<String>> {
    // calamine trusts the lengths within some records, and panics if they are wrong.
    let read = AssertUnwindSafe(|| read_sheet(content, name, chosen, is_table, sink));
    catch_unwind(read).unwrap_or_else(|_| Err(damaged(name, "a record is broken")))
}

fn read_sheet(
    content: Content<'_>,
    name: &str,
    chosen: Option<&str>,
    is_table: Test<'_>,
    sink: Sink<'_>,
) -> Result<Option<String>> {
    let book: &mut dyn Workbook = match content {
        Content::Xlsx(archive) => &mut xlsx::Book::new(archive)?,
        Content::Ods(archive) => &mut ods::Book::new(archive)?,
        Content::Xls(bytes) => &mut xls::Book::new(bytes, name)?,
        _ => return Err(damaged(name, "no sheets")),
    };
    let (format, sheets) = (Format::Workbook(book.format()), book.sheets());
    let shown: Vec<String> =
        sheets.iter().filter(|sheet| sheet.1).map(|sheet| sheet.0.clone()).collect();
    let sheet = match (chosen, &shown[..]) {
        (Some(chosen), _) => {
            let mut all = sheets.iter().map(|(sheet, _)| sheet);
            let found = all.find(|sheet| sheet.to_lowercase() == chosen.to_lowercase());
            let absent = || {
                format!(
                    "no sheet {} among {}; choose one with --sheet",
                    quoted(chosen),
                    some_names(&shown)
                )
            };
            Some(found.ok_or_else(|| Error::input(name, absent()))?)
        }
        (None, [] | [_]) => shown.first(),
        (None, _) => first_table(book, &shown, name, &|rows| is_table(format, rows))?,
    };
    let Some(sheet) = sheet else { return Ok(None) };
    rows(book, sheet, name, &mut |row| sink(format, &[row]).map(ControlFlow::Continue))?;
    Ok((chosen.is_none() && shown.len() > 1).then(|| sheet.clone()))
}

/// If no sheet has a table, the longest, for its error to say what is missing.
fn first_table<'a>(
    book: &mut dyn Workbook,
    sheets: &'a [String],
    name: &str,
    is_table: &dyn Fn(&[Row]) -> bool,
) -> Result<Option<&'a String>> {
    let mut best = (None, (false, 0));
    for sheet in sheets {
        let mut head = Vec::new();
        rows(book, sheet, name, &mut |row| {
            head.push(row.clone());
            Ok(if head.len() < ROWS_TRIED {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        })?;
        let merit = (!head.is_empty() && is_table(&head), head.len());
        if merit > best.1 {
            best = (Some(sheet), merit);
        }
        if merit >= (true, MIN_ROWS) {
            break;
        }
    }
    Ok(best.0)
}

/// A merged cell's value stands in each of its rows that has any other.
fn rows(
    book: &mut dyn Workbook,
    sheet: &str,
    name: &str,
    take: &mut dyn FnMut(&Row) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let (mut row, mut values, mut number) = (Row::default(), Vec::new(), 0);
    // By column: the last row, and the value.
    let mut merged: BTreeMap<usize, (u32, Value)> = BTreeMap::new();
    let mut finish =
        |number: u32, values: &mut Vec<Value>, merged: &BTreeMap<usize, (u32, Value)>| {
            if values.is_empty() {
                return Ok(ControlFlow::Continue(()));
            }
            for (&column, (_, value)) in merged.iter().filter(|(_, (last, _))| number <= *last) {
                values.resize(values.len().max(column + 1), Value::Blank);
                values[column] = value.clone();
            }
            row.begin(u64::from(number) + 1);
            values.drain(..).for_each(|value| value.push_to(&mut row));
            if row.is_blank() { Ok(ControlFlow::Continue(())) } else { take(&row) }
        };
    book.cells(sheet, &mut |Cell { row, column, value, rows_below }| {
        if value == Value::Blank {
            return Ok(ControlFlow::Continue(()));
        }
        if row != number
            && finish(std::mem::replace(&mut number, row), &mut values, &merged)?.is_break()
        {
            return Ok(ControlFlow::Break(()));
        }
        let column = column as usize;
        if !(values.len()..MAX_COLUMNS).contains(&column) {
            return Err(damaged(name, "cells out of order"));
        }
        if rows_below > 0 {
            merged.insert(column, (row.saturating_add(rows_below), value.clone()));
        }
        values.resize(column, Value::Blank);
        values.push(value);
        Ok(ControlFlow::Continue(()))
    })?;
    finish(number, &mut values, &merged).map(drop)
}

impl Value {
    /// A code such as 01067 is what is shown. Any other number keeps all its digits beside that.
    fn number(number: f64, shown: Option<String>) -> Self {
        // Spreadsheets show 15 digits at most, which hides the errors of binary fractions.
        let full = format!("{number:.14e}").parse().unwrap_or(number).to_string();
        let is_code = |shown: &str| {
            let digits = shown.replace('-', "");
            full.bytes().all(|byte| byte.is_ascii_digit())
                && digits.trim_start_matches('0') == full.trim_start_matches('0')
                && !digits.is_empty()
        };
        match shown.map(|shown| shown.trim().to_owned()) {
            Some(shown) if is_code(&shown) => Self::Text(shown),
            Some(shown) if !shown.is_empty() && shown != full => Self::Rounded(full, shown),
            _ => Self::Text(full),
        }
    }

    /// As hours, minutes and seconds.
    fn duration(seconds: f64) -> Self {
        let (sign, whole) = (if seconds < 0.0 { "-" } else { "" }, seconds.abs().round() as u64);
        let minutes = format!("{sign}{}:{:02}", whole / 3600, whole / 60 % 60);
        Self::Text(if whole % 60 == 0 { minutes } else { format!("{minutes}:{:02}", whole % 60) })
    }

    fn push_to(self, row: &mut Row) {
        match self {
            Self::Blank | Self::Error => row.push(""),
            Self::Text(text) => row.push(&text),
            Self::Rounded(full, shown) => {
                row.shown.push((row.width(), shown));
                row.push(&full);
            }
            Self::Unsaved => {
                row.unsaved.push(row.width());
                row.push("");
            }
        }
    }
}

fn damaged(name: &str, reason: impl std::fmt::Display) -> Error {
    let reason = quoted(&reason.to_string());
    Error::input(
        name,
        format!("this is not a sound workbook ({reason}); save it again as xlsx or CSV"),
    )
}
