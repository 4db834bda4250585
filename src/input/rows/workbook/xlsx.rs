//! Excel's present format. It is streamed, since a sheet may claim any size.

use std::collections::HashSet;
use std::io::Cursor;

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use memchr::memmem::find;

use super::{Cell, Cells, Value, Workbook, damaged, excel};
use crate::error::Result;
use crate::input::file::Archive;

pub(super) struct Book {
    workbook: Xlsx<Cursor<Vec<u8>>>,
    name: String,
    /// Each of these costs a pass over a sheet, so they are looked for only if the XML may have them.
    has_merged_cells: bool,
    has_formulas: bool,
}

impl Book {
    pub fn new(archive: Archive) -> Result<Self> {
        let (name, mut has_merged_cells, mut has_formulas) = (archive.name.clone(), false, false);
        let bytes = archive.checked_bytes(&mut |xml| {
            has_merged_cells |= find(xml, b"mergeCell").is_some();
            has_formulas |= [b"</f>", b"<x:f"].iter().any(|tag| find(xml, *tag).is_some());
        })?;
        let workbook = Xlsx::new(Cursor::new(bytes)).map_err(|error| damaged(&name, error))?;
        Ok(Self { workbook, name, has_merged_cells, has_formulas })
    }

    /// The row and column of each formula without a value.
    fn unsaved(&mut self, sheet: &str) -> Result<HashSet<(u32, u32)>, XlsxError> {
        let (mut cells, mut found) = (self.workbook.worksheet_cells_reader(sheet)?, HashSet::new());
        while let Some(cell) = cells.next_cell_with_formula_metadata()? {
            found.extend(
                (cell.formula.is_some() && cell.value == DataRef::Empty).then_some(cell.pos),
            );
        }
        Ok(found)
    }
}

impl Workbook for Book {
    fn format(&self) -> &'static str {
        "xlsx"
    }

    fn sheets(&self) -> Vec<(String, bool)> {
        excel::worksheets(self.workbook.sheets_metadata())
    }

    fn cells(&mut self, sheet: &str, take: Cells<'_>) -> Result<()> {
        let name = self.name.clone();
        let broken = |error| damaged(&name, error);
        let merged = self.has_merged_cells.then(|| self.workbook.merge_cells_by_sheet_name(sheet));
        let merged = excel::rows_below(&merged.transpose().map_err(broken)?.unwrap_or_default());
        let unsaved = self.has_formulas.then(|| self.unsaved(sheet));
        let unsaved = unsaved.transpose().map_err(broken)?.unwrap_or_default();
        let mut cells = self.workbook.worksheet_cells_reader(sheet).map_err(broken)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(broken)? {
            let at @ (row, column) = cell.get_position();
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let value = match unsaved.contains(&at) {
                true => Value::Unsaved,
                false => excel::value(
                    cell.get_value().clone().into(),
                    format.map(|format| &*format.format_code),
                ),
            };
            if take(Cell { row, column, value, rows_below: merged.get(&at).copied().unwrap_or(0) })?
                .is_break()
            {
                break;
            }
        }
        Ok(())
    }
}
