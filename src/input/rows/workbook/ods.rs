//! OpenDocument spreadsheets. Each cell holds the text that it shows, which calamine does not give.

use std::collections::HashSet;
use std::ops::ControlFlow;

use super::{Cell, Cells, Value, Workbook, damaged};
use crate::error::Result;
use crate::input::file::Archive;
use crate::input::file::office::open_paragraph;
use crate::input::file::xml::{self, Element};
use crate::input::value::is_error_value;
use crate::limits::{MAX_COLUMNS, MAX_DOCUMENT};

const CONTENT: &str = "content.xml";
/// What a cell counts for against the limit on size, beside its text: about what it takes in xlsx.
const CELL_SIZE: u64 = 32;

pub(super) struct Book {
    xml: String,
    name: String,
    sheets: Vec<(String, bool)>,
}

impl Book {
    pub fn new(mut archive: Archive) -> Result<Self> {
        let (xml, name) = (archive.text(CONTENT)?, archive.name);
        let (mut sheets, mut hidden) = (Vec::new(), HashSet::new());
        // Rows are asked for too, so that no table is held whole.
        xml::each(&xml, &name, &["style", "table", "table-row"], &mut |element, _| {
            let own = element.attribute("name").unwrap_or_default().to_owned();
            if element.name == "table" {
                sheets.push((
                    own,
                    !hidden.contains(element.attribute("style-name").unwrap_or_default()),
                ));
            } else if element
                .child("table-properties")
                .is_some_and(|table| table.attribute("display") == Some("false"))
            {
                hidden.insert(own);
            }
            Ok(())
        })?;
        Ok(Self { xml, name, sheets })
    }
}

impl Workbook for Book {
    fn format(&self) -> &'static str {
        "ods"
    }

    fn sheets(&self) -> Vec<(String, bool)> {
        self.sheets.clone()
    }

    fn cells(&mut self, sheet: &str, take: Cells<'_>) -> Result<()> {
        let (mut next, mut size, mut flow) = (0u32, 0u64, ControlFlow::Continue(()));
        xml::each(&self.xml, &self.name, &["table-row"], &mut |element, around| {
            let table = around.iter().rfind(|outer| outer.name == "table");
            if flow.is_break() || table.and_then(|table| table.attribute("name")) != Some(sheet) {
                return Ok(());
            }
            let rows = next..next.saturating_add(count(element, "number-rows-repeated"));
            next = rows.end;
            let cells = filled_cells(element);
            // A few bytes can repeat a cell a billion times.
            let length =
                |value: &Value| if let Value::Text(text) = value { text.len() as u64 } else { 0 };
            let each: u64 = cells
                .iter()
                .map(|(columns, value, _)| columns.len() as u64 * (CELL_SIZE + length(value)))
                .sum();
            size = size.saturating_add(each.saturating_mul(rows.len() as u64));
            if size > MAX_DOCUMENT {
                return Err(damaged(
                    &self.name,
                    format!("cells repeat past {} MiB", MAX_DOCUMENT >> 20),
                ));
            }
            for row in rows.take_while(|_| each > 0) {
                for (columns, value, rows_below) in &cells {
                    for column in columns.clone() {
                        flow = take(Cell {
                            row,
                            column,
                            value: value.clone(),
                            rows_below: *rows_below,
                        })?;
                        if flow.is_break() {
                            return Ok(());
                        }
                    }
                }
            }
            Ok(())
        })
    }
}

/// Each run of equal cells that are not blank, with the rows below that are merged with them.
fn filled_cells(row: &Element) -> Vec<(std::ops::Range<u32>, Value, u32)> {
    let mut next = 0u32;
    let runs = row.children().filter(|cell| cell.name.ends_with("table-cell")).map(|cell| {
        let columns = next..next
            .saturating_add(count(cell, "number-columns-repeated"))
            .min(MAX_COLUMNS as u32);
        next = columns.end;
        let value = if cell.name == "table-cell" { value(cell) } else { Value::Blank };
        (columns, value, count(cell, "number-rows-spanned") - 1)
    });
    runs.filter(|(_, value, _)| *value != Value::Blank).collect()
}

fn count(element: &Element, attribute: &str) -> u32 {
    element.attribute(attribute).and_then(|text| text.parse().ok()).unwrap_or(1).max(1)
}

fn value(cell: &Element) -> Value {
    let paragraphs = cell.children().filter(|child| child.name == "p").map(open_paragraph);
    let shown = paragraphs.collect::<Vec<_>>().join("\n");
    if shown.starts_with("Err:") && cell.attribute("formula").is_some() || is_error_value(&shown) {
        return Value::Error;
    }
    if let Some(number) = cell.attribute("value").and_then(|text| text.parse().ok()) {
        return Value::number(number, Some(shown));
    }
    let span =
        cell.attribute("time-value").and_then(|text| text.parse::<jiff::SignedDuration>().ok());
    match (cell.attribute("date-value"), span) {
        (Some(date), _) => Value::Text(date.trim_end_matches("T00:00:00").replace('T', " ")),
        (_, Some(span)) => Value::duration(span.as_secs_f64()),
        _ if !shown.is_empty() => Value::Text(shown),
        // A formula that gives no text has an empty paragraph.
        _ if cell.attribute("formula").is_some() && cell.child("p").is_none() => Value::Unsaved,
        _ => cell
            .attribute("string-value")
            .filter(|text| !text.is_empty())
            .map_or(Value::Blank, |text| Value::Text(text.into())),
    }
}
