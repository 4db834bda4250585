//! The places that a table names in place of positions, until the map stage has found them.

use foldhash::HashMap;

use super::names::{Label, normal_form};
use super::rows::Row;
use super::value::is_missing;
use crate::gazetteer::Name;
use crate::limits::MAX_NAMES;

/// The distinct places, in the order that they first occur.
#[derive(Debug, Clone, Default)]
pub(crate) struct NamedPlaces {
    /// The first holds the places, and the others narrow them.
    pub columns: Vec<String>,
    pub names: Vec<Name>,
    /// For each name.
    pub first_rows: Vec<u64>,
    labels: HashMap<String, Label>,
}

impl NamedPlaces {
    /// Whether a field says that there is no place. `NA` may be Namibia, and Nan is in Thailand.
    pub(super) fn is_blank(field: &str) -> bool {
        is_missing(field) && !["NA", "Nan"].contains(&field)
    }

    /// Counts a `row`, whose place is in these `columns`.
    pub(super) fn add(&mut self, row: &Row, columns: &[usize]) -> Result<Label, String> {
        let fields = || {
            columns
                .iter()
                .map(|&column| row.field(column))
                .map(|field| if Self::is_blank(field) { "" } else { field })
        };
        let key = fields().flat_map(|field| [field, "\n"]).collect();
        self.count(key, 1, row.number, || {
            fields().map(|field| normal_form(field).into_owned()).collect()
        })
    }

    /// Counts the places of later rows, and gives the label that each of theirs has here.
    pub(super) fn absorb(&mut self, later: Self) -> Result<Vec<Label>, String> {
        let mut keys = Vec::from_iter(later.labels);
        keys.sort_unstable_by_key(|(_, label)| *label);
        let all = keys.into_iter().zip(later.names).zip(later.first_rows);
        all.map(|(((key, _), name), first)| self.count(key, name.rows, first, || name.fields))
            .collect()
    }

    fn count(
        &mut self,
        key: String,
        rows: u64,
        first_row: u64,
        fields: impl FnOnce() -> Vec<String>,
    ) -> Result<Label, String> {
        let next = Label::new(self.names.len());
        let label = *self.labels.entry(key).or_insert(next);
        if label == next {
            self.names.push(Name { fields: fields(), rows: 0 });
            self.first_rows.push(first_row);
        }
        if self.names.len() > MAX_NAMES {
            return Err(format!(
                "this is past the limit of {MAX_NAMES} distinct places; give --place a column with fewer values"
            ));
        }
        self.names[label.index()].rows += rows;
        Ok(label)
    }

    /// A place as the table spells it.
    pub fn spelling(&self, place: usize) -> String {
        let fields = self.names[place].fields.iter().filter(|field| !field.is_empty());
        fields.map(String::as_str).collect::<Vec<_>>().join(", ")
    }
}
