//! What Excel's two formats share, as calamine reads them.

use std::collections::HashMap;

use calamine::{Data, Dimensions, Sheet, SheetType, SheetVisible};

use super::{Value, number_format};

pub(super) fn worksheets(sheets: &[Sheet]) -> Vec<(String, bool)> {
    let with_cells = sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    with_cells.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
}

/// For the row and column of each merged cell, how many rows below belong to it.
pub(super) fn rows_below(merged: &[Dimensions]) -> HashMap<(u32, u32), u32> {
    merged.iter().map(|cells| (cells.start, cells.end.0.saturating_sub(cells.start.0))).collect()
}

/// `format` is the code of the cell's number format.
pub(super) fn value(data: Data, format: Option<&str>) -> Value {
    let number = |number: f64| {
        Value::number(number, format.and_then(|code| number_format::apply(code, number)))
    };
    match data {
        Data::Int(whole) => number(whole as f64),
        Data::Float(any) => number(any),
        Data::Bool(truth) => Value::Text(truth.to_string().to_uppercase()),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Value::Text(text),
        // A time of day is a date within day 0.
        Data::DateTime(days) if days.is_duration() || days.as_f64() < 1.0 => {
            Value::duration(days.as_f64() * 86_400.0)
        }
        Data::DateTime(moment) => Value::Text(match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        }),
        Data::Error(_) => Value::Error,
        Data::Empty => Value::Blank,
    }
}
