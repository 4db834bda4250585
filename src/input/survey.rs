//! What each column of a table holds, whether or not a map can be drawn from it.

use std::hash::BuildHasher;

use foldhash::HashSet;
use serde::Serialize;

use super::columns::Columns;
use super::content::{Content, Profile};
use super::file::File;
use super::filter::Filter;
use super::finder::{Finder, NO_COLUMN};
use super::header::Head;
use super::read::{HEAD_FIELDS, HEAD_ROWS, is_table};
use super::rows::{self, Row};
use super::value::is_missing;
use super::{Positions, ReadOptions, Source};
use crate::error::Result;

/// All columns together count up to this many distinct values, which bounds memory on any table.
const MAX_DISTINCT: usize = 2_000_000;
const SAMPLES: usize = 3;

pub(crate) struct Survey {
    pub format: String,
    pub columns: Vec<ColumnSurvey>,
    pub rows: usize,
    /// Whether the columns of a map cannot be told, though all that the user has named exist.
    pub is_open: bool,
}

#[derive(Serialize)]
pub(crate) struct ColumnSurvey {
    pub name: String,
    pub kind: Content,
    pub distinct: usize,
    /// Whether the count stopped at its limit.
    pub has_more: bool,
    pub samples: Vec<String>,
    pub role: Option<&'static str>,
}

impl Survey {
    /// That of the table in `source`, or none if it has no rows. Kinds go by its first rows, as all
    /// guesses do, and distinct values are counted in all.
    pub fn of(source: &Source, options: &ReadOptions) -> Result<Option<Self>> {
        let filter = Filter::new(&options.filter)?;
        let (mut head, mut fields, mut format) = (Vec::<Row>::new(), 0, None);
        let mut later = Distinct::default();
        let mut read = |file: File<'_>| {
            let file = file.unpacked(options.sheet.as_deref(), "sheet")?;
            rows::read(file, options, &is_table(options, &filter), &mut |found, stretches| {
                format.get_or_insert(found);
                let mut take = |row: &Row| {
                    if head.len() < HEAD_ROWS && fields < HEAD_FIELDS {
                        fields += row.width();
                        head.push(row.clone());
                    } else {
                        later.add(row);
                    }
                    Ok(())
                };
                stretches.iter().try_for_each(|stretch| stretch.rows(&mut take))
            })
        };
        source.files()?.try_for_each(|file| read(file?).map(drop))?;
        let Some(format) = format else { return Ok(None) };

        let head = Head::find(&head, format, options);
        head.rows.iter().for_each(|row| later.add(row));
        let found = Columns::find(&head, format, options, &filter);
        let placeless = ReadOptions { positions: Positions::Optional, ..options.clone() };
        let roles = found.clone().or_else(|_| Columns::find(&head, format, &placeless, &filter));
        let survey = |(column, name): (usize, String)| {
            let profile = Profile::of(&head, column, &name);
            let distinct = later.hashes.get(column).map_or(0, HashSet::len);
            ColumnSurvey {
                kind: if profile.content == Content::OneValue && distinct > 1 {
                    Content::Categories
                } else {
                    profile.content
                },
                distinct,
                has_more: distinct >= later.limit(),
                samples: profile.counts.iter().take(SAMPLES).map(|own| own.0.into()).collect(),
                role: roles.as_ref().ok().and_then(|columns| columns.role_of(column)),
                name,
            }
        };
        Ok(Some(Self {
            format: format.to_string(),
            columns: Finder::new(&head).names.into_iter().enumerate().map(survey).collect(),
            rows: later.rows,
            is_open: found.is_err_and(|problem| !problem.starts_with(NO_COLUMN)),
        }))
    }
}

#[derive(Default)]
struct Distinct {
    /// For each column, the hashes of its values.
    hashes: Vec<HashSet<u64>>,
    rows: usize,
}

impl Distinct {
    fn add(&mut self, row: &Row) {
        self.rows += 1;
        self.hashes.resize(self.hashes.len().max(row.width()), HashSet::default());
        let (limit, hasher) = (self.limit(), foldhash::quality::FixedState::default());
        for (seen, field) in self.hashes.iter_mut().zip(row.fields()) {
            if seen.len() < limit && !is_missing(field) {
                seen.insert(hasher.hash_one(field));
            }
        }
    }

    fn limit(&self) -> usize {
        MAX_DISTINCT / self.hashes.len().max(1)
    }
}
