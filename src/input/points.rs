//! Tagged points, grouped by tag.

use std::borrow::Cow;
use std::collections::HashMap;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};

/// Far beyond any real value, and small enough that sums and squares stay finite.
const LARGEST_COORDINATE: f64 = 1e12;
const LARGEST_WEIGHT: f64 = 1e100;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Point {
    pub at: Xy,
    pub weight: f64,
    pub region: Option<u32>,
    /// The point's value in the column that words are coloured by.
    pub group: Option<u32>,
}

#[derive(Debug, Clone)]
pub(crate) struct Tag {
    pub name: String,
    /// Only points that weigh something: the others change no centre, size or metric.
    pub points: Vec<Point>,
    pub weight: f64,
}

/// Points that each carry a tag and a weight.
#[derive(Debug, Clone)]
pub struct Points {
    /// What to call the input in messages.
    pub(crate) source: String,
    /// Heaviest first, and by name among equals. The first weighs more than 0.
    pub(crate) tags: Vec<Tag>,
    pub(crate) regions: Vec<String>,
    pub(crate) groups: Vec<String>,
}

impl Points {
    /// Points from `(tag, x, y, weight)` rows, in pixels of the map.
    ///
    /// # Errors
    /// If a tag is blank, a number is not finite, a weight is negative, or nothing has weight.
    pub fn from_rows<T: AsRef<str>>(
        rows: impl IntoIterator<Item = (T, f64, f64, f64)>,
    ) -> Result<Self> {
        const SOURCE: &str = "the points";
        let mut gathered = Gathered::default();
        for (row, (tag, x, y, weight)) in (1..).zip(rows) {
            let added = gathered.add(tag.as_ref(), Xy::new(x, y), weight, "", "");
            added.map_err(|problem| Error::row(SOURCE, row, problem))?;
        }
        gathered.finish(SOURCE)
    }

    /// Each tag and its total weight, heaviest first.
    pub fn tags(&self) -> impl ExactSizeIterator<Item = (&str, f64)> {
        self.tags.iter().map(|tag| (tag.name.as_str(), tag.weight))
    }

    /// The total weight of all points.
    pub fn weight(&self) -> f64 {
        self.tags.iter().map(|tag| tag.weight).sum()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Point> {
        self.tags.iter().flat_map(|tag| &tag.points)
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::around(self.iter().map(|point| point.at)).expect("there is at least one point")
    }
}

/// The one spelling of a name, whatever padding and accent encoding it came with.
pub(crate) fn normal_form(name: &str) -> Cow<'_, str> {
    let name = name.trim();
    if name.is_ascii() || is_nfc(name) {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(name.nfc().collect())
    }
}

/// Numbers names in the order that they first occur.
#[derive(Default)]
struct Names {
    numbers: HashMap<String, u32>,
    names: Vec<String>,
}

impl Names {
    /// None for a blank name.
    fn number(&mut self, name: &str) -> Option<u32> {
        let name = normal_form(name);
        if name.is_empty() {
            return None;
        }
        if let Some(&number) = self.numbers.get(name.as_ref()) {
            return Some(number);
        }
        let number = self.names.len() as u32;
        self.names.push(name.to_string());
        self.numbers.insert(name.into_owned(), number);
        Some(number)
    }
}

/// Rows on their way to becoming [`Points`].
#[derive(Default)]
pub(super) struct Gathered {
    tags: Names,
    regions: Names,
    groups: Names,
    points: Vec<Vec<Point>>,
}

impl Gathered {
    /// Adds a row, or says what is wrong with it. A blank region or group means none.
    pub fn add(
        &mut self,
        tag: &str,
        at: Xy,
        weight: f64,
        region: &str,
        group: &str,
    ) -> Result<(), String> {
        if !(at.x.abs() <= LARGEST_COORDINATE && at.y.abs() <= LARGEST_COORDINATE) {
            return Err(format!(
                "{:e}, {:e} is not a position; coordinates lie within ±{LARGEST_COORDINATE:e}",
                at.x, at.y
            ));
        }
        if weight < 0.0 {
            return Err(format!("the weight {weight} is negative; use 0 or more"));
        }
        if weight.is_nan() || weight > LARGEST_WEIGHT {
            return Err(format!(
                "the weight {weight:e} is out of range; use 0 to {LARGEST_WEIGHT:e}"
            ));
        }
        let number = self.tags.number(tag);
        let number = number.ok_or("the tag is blank; fill it in or remove the row")? as usize;
        self.points.resize_with(self.tags.names.len(), Vec::new);
        if weight > 0.0 {
            let (region, group) = (self.regions.number(region), self.groups.number(group));
            self.points[number].push(Point { at, weight, region, group });
        }
        Ok(())
    }

    pub fn finish(self, source: &str) -> Result<Points> {
        let tag = |(name, points): (String, Vec<Point>)| Tag {
            name,
            weight: points.iter().fold(0.0, |sum, point| sum + point.weight),
            points,
        };
        let mut tags: Vec<Tag> = self.tags.names.into_iter().zip(self.points).map(tag).collect();
        tags.sort_by(|a, b| b.weight.total_cmp(&a.weight).then_with(|| a.name.cmp(&b.name)));
        match tags.first() {
            None => Err(Error::input(source, "there are no points; add rows of tag,x,y")),
            Some(heaviest) if heaviest.weight == 0.0 => Err(Error::input(
                source,
                "every weight is 0, so no word has a size; give some point a weight",
            )),
            Some(_) => Ok(Points {
                source: source.to_owned(),
                tags,
                regions: self.regions.names,
                groups: self.groups.names,
            }),
        }
    }
}
