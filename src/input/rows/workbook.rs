//! Excel workbooks, read cell by cell, since a sheet may claim any size.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::{Format, Row, Sink, stream};
use crate::error::{Error, Result};
use crate::limits::{MAX_COLUMNS, MAX_DOCUMENT};
use crate::wording::{quoted, some_names};

/// Reads the `chosen` sheet, or else the first with data. Names it if the user had a choice.
pub(super) fn read(
    bytes: &[u8],
    name: &str,
    chosen: Option<&str>,
    sink: Sink<'_>,
) -> Result<Option<String>> {
    check_unpacked_size(bytes, name)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    let sheets = workbook.sheets_metadata().iter();
    let shown = sheets.filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible
    });
    let shown: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    if let Some(chosen) = chosen {
        let sheet = workbook
            .sheet_names()
            .into_iter()
            .find(|sheet| sheet.to_lowercase() == chosen.to_lowercase());
        let absent = || {
            format!(
                "no sheet {} among {}; choose one with --sheet",
                quoted(chosen),
                some_names(&shown)
            )
        };
        read_sheet(&mut workbook, &sheet.ok_or_else(|| Error::input(name, absent()))?, name, sink)?;
        return Ok(None);
    }
    for sheet in &shown {
        if read_sheet(&mut workbook, sheet, name, sink)? {
            return Ok((shown.len() > 1).then(|| sheet.clone()));
        }
    }
    Ok(None)
}

/// Whether the sheet had any rows.
fn read_sheet(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    name: &str,
    sink: Sink<'_>,
) -> Result<bool> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(|error| damaged(name, error))?;
    let (mut row, mut has_rows) = (Row::default(), false);
    loop {
        let cell = cells.next_cell().map_err(|error| damaged(name, error))?;
        let number = cell.as_ref().map(|cell| u64::from(cell.get_position().0) + 1);
        if number != Some(row.number) {
            if !row.is_blank() {
                has_rows = true;
                sink(Format::Workbook, &row)?;
            }
            row.begin(number.unwrap_or(0));
        }
        let Some(cell) = cell else { return Ok(has_rows) };
        let column = cell.get_position().1 as usize;
        if !(row.width()..MAX_COLUMNS).contains(&column) {
            return Err(damaged(name, "cells out of order"));
        }
        (row.width()..column).for_each(|_| row.push(""));
        row.push(&text_of(cell.get_value()));
    }
}

fn text_of(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        DataRef::Error(_) | DataRef::Empty => String::new(),
    }
}

/// Unpacks everything once, since the sizes that an archive declares may be false.
fn check_unpacked_size(bytes: &[u8], name: &str) -> Result<()> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    let mut total = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(|error| damaged(name, error))?;
        stream::check_size(entry.size().saturating_add(total), name)?;
        total += io::copy(&mut entry.take(MAX_DOCUMENT + 1), &mut io::sink())
            .map_err(|error| damaged(name, error))?;
    }
    stream::check_size(total, name)
}

fn damaged(name: &str, reason: impl std::fmt::Display) -> Error {
    let reason = quoted(&reason.to_string());
    Error::input(
        name,
        format!(
            "this is not a sound xlsx workbook ({reason}); save it as xlsx or CSV, or unpack it if it is a zip"
        ),
    )
}
