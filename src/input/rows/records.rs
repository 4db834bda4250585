//! Records of keys and values as rows. The header is every key of the first records.

use super::{Format, Row, Sink};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::vector::Feature;
use crate::limits::MAX_COLUMNS;

const RECORDS_FOR_HEADER: usize = 1000;
pub(super) const GEOMETRY: &str = "geometry";

pub(super) type Record = Vec<(String, String)>;

pub(super) struct Table<'a, 's> {
    pub name: &'a str,
    pub format: Format,
    sink: Sink<'s>,
    header: Option<Vec<String>>,
    /// Each with its number and its siblings.
    waiting: Vec<(u64, usize, Record)>,
    /// The number of the last record.
    pub count: u64,
}

impl<'a, 's> Table<'a, 's> {
    pub fn new(name: &'a str, format: Format, sink: Sink<'s>) -> Self {
        Self { name, format, sink, header: None, waiting: Vec::new(), count: 0 }
    }

    pub fn add(&mut self, number: u64, siblings: usize, record: Record) -> Result<()> {
        self.count = number;
        self.waiting.push((number, siblings, record));
        let is_due = self.header.is_some() || self.waiting.len() >= RECORDS_FOR_HEADER;
        if is_due { self.flush() } else { Ok(()) }
    }

    /// Adds a row for each of the `places`, which are WKT, or a blank one if there is none.
    pub fn add_at(&mut self, number: u64, mut places: Vec<String>, record: &Record) -> Result<()> {
        places.resize(places.len().max(1), String::new());
        let siblings = places.len() - 1;
        places.into_iter().try_for_each(|place| {
            self.add(number, siblings, [&[(GEOMETRY.to_owned(), place)], &record[..]].concat())
        })
    }

    pub fn add_feature(&mut self, feature: Feature) -> Result<()> {
        // A Shapefile has NaN or the lowest number for an empty point.
        let is_given = |at: &Xy| !at.x.is_nan() && at.x > f64::from(f32::MIN);
        let places = feature.geometry.positions().into_iter().filter(is_given).map(well_known);
        self.add_at(self.count + 1, places.collect(), &feature.properties)
    }

    pub fn flush(&mut self) -> Result<()> {
        let mut row = Row::default();
        if self.header.is_none() && !self.waiting.is_empty() {
            let mut seen = std::collections::HashSet::new();
            let keys = self.waiting.iter().flat_map(|(.., record)| record).map(|(key, _)| key);
            let keys: Vec<String> = keys.filter(|key| seen.insert(*key)).cloned().collect();
            if keys.len() > MAX_COLUMNS {
                return Err(Error::input(
                    self.name,
                    format!("the records are past the limit of {MAX_COLUMNS} keys; remove some"),
                ));
            }
            keys.iter().for_each(|key| row.push(key));
            (self.sink)(self.format, &[&row])?;
            self.header = Some(keys);
        }
        for (number, siblings, record) in self.waiting.drain(..) {
            // Reversed, so that of two equal keys the first holds.
            let values: foldhash::HashMap<&String, &String> =
                record.iter().rev().map(|(key, value)| (key, value)).collect();
            row.begin(number);
            row.siblings = siblings;
            self.header
                .iter()
                .flatten()
                .for_each(|key| row.push(values.get(key).map_or("", |value| value)));
            (self.sink)(self.format, &[&row])?;
        }
        Ok(())
    }
}

pub(super) fn well_known(Xy { x, y }: Xy) -> String {
    format!("POINT ({x} {y})")
}
