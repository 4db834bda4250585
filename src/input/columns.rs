//! Finding a column by its name or number.

use super::table::Table;
use crate::error::{Error, Result};
use crate::wording::{first_few, quoted};

impl Table<'_> {
    /// The column that the user chose with `--{role}`, or else the one named `role`, if any.
    pub fn optional_column(&self, role: &str, chosen: Option<&str>) -> Result<Option<usize>> {
        match chosen {
            Some(_) => self.column(role, chosen).map(Some),
            None => Ok(self.named(role)),
        }
    }

    /// Like [`Self::optional_column`], for a column that must be there.
    pub fn column(&self, role: &str, chosen: Option<&str>) -> Result<usize> {
        let wanted = chosen.unwrap_or(role);
        let numbered = || wanted.parse::<usize>().ok()?.checked_sub(1);
        let found = self.named(wanted).or_else(numbered);
        found.filter(|&column| column < self.header.len()).ok_or_else(|| {
            let present = first_few(self.header.iter().map(|name| quoted(name)), 30);
            let wanted = quoted(wanted);
            let problem = format!("no column {wanted} among {present}; choose one with --{role}");
            Error::input(self.source, problem)
        })
    }

    pub fn named(&self, name: &str) -> Option<usize> {
        let exact = self.header.iter().position(|column| column == name);
        let lower = name.to_lowercase();
        exact.or_else(|| self.header.iter().position(|column| column.to_lowercase() == lower))
    }
}
