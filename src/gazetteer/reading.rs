//! What a column of names, and each name in it, is taken to mean.

use std::fmt;

use super::entry::Entry;
use super::index::{Candidate, Form};
use super::level::Level;
use super::place::Place;

/// A distinct place of a table: its name, and then the fields that narrow it.
#[derive(Debug, Clone)]
pub(crate) struct Name {
    pub fields: Vec<String>,
    pub rows: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub level: Level,
    /// None if the places are in several.
    pub country: Option<&'static Place>,
}

pub(crate) enum Match {
    Sure(&'static Entry),
    /// Far the largest of several towns.
    Largest(&'static Entry),
    /// Of another level than the column's, as Dubai is among countries.
    OtherLevel(&'static Entry),
    /// Those that it could be, the largest first.
    Ambiguous(Vec<&'static Entry>),
    Unknown,
}

impl Name {
    pub(super) fn is_narrowed(&self) -> bool {
        self.fields[1..].iter().any(|field| !field.is_empty())
    }
}

impl Reading {
    pub(super) fn holds(self, Candidate { entry, form }: &Candidate, is_narrowed: bool) -> bool {
        entry.level == self.level
            && self.country.map_or(is_narrowed || *form != Form::LocalCode, |country| {
                country.file == entry.country.file
            })
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.level.plural())?;
        self.country.iter().try_for_each(|country| write!(f, " of {}", country.name))
    }
}
