//! Collecting rows into [`Points`].

use super::cells;
use super::coordinates::{Coordinates, Evidence};
use super::fault::Fault;
use super::filter::Filter;
use super::names::{Label, Names};
use super::places::NamedPlaces;
use super::point::{Point, Tag};
use super::points::Points;
use super::report::Report;
use super::totals::Totals;
use super::value::{is_missing, number};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::limits::{MAX_COORDINATE, MAX_TAG, MAX_WEIGHT};
use crate::notice::Kind;

/// Up to this many points are kept exactly. More are merged into at most this many cells.
const MAX_EXACT: usize = 2_000_000;

impl Points {
    /// Points from `(tag, x, y, weight)` rows.
    ///
    /// # Errors
    /// If a tag is blank or has over 1,000 characters, a number is not finite, a weight is negative, or nothing has weight.
    pub fn from_rows<T: AsRef<str>>(
        coordinates: Coordinates,
        rows: impl IntoIterator<Item = (T, f64, f64, f64)>,
    ) -> Result<Self> {
        const SOURCE: &str = "the points";
        let mut gathered = Gathered::default();
        for (row, (tag, x, y, weight)) in (1..).zip(rows) {
            if tag.as_ref().chars().nth(MAX_TAG).is_some() {
                return Err(Error::row(
                    SOURCE,
                    row,
                    format!("the tag is past the limit of {MAX_TAG} characters; shorten it"),
                ));
            }
            let added = gathered
                .point(row, Xy::new(x, y), weight, ["", "", ""])
                .and_then(|point| Ok(gathered.add(tag.as_ref(), point)?));
            added.map_err(|fault| Error::row(SOURCE, row, fault.message()))?;
        }
        Ok(Self { coordinates: Some(coordinates), ..gathered.finish(SOURCE)? })
    }
}

#[derive(Default)]
pub(super) struct Gathered {
    tags: Names,
    regions: Names,
    groups: Names,
    pub parts: Names,
    /// For each part, the first row that has it.
    pub part_rows: Vec<u64>,
    pub places: NamedPlaces,
    pub filter: Filter,
    pub totals: Totals,
    /// By tag.
    points: Vec<Vec<Point>>,
    count: usize,
    /// The count at which points are next merged, less `MAX_EXACT`.
    floor: usize,
    /// The side of the largest cell so far.
    cell: Option<f64>,
    pub evidence: Evidence,
    pub report: Report,
}

impl Gathered {
    pub fn new(filter: Filter) -> Self {
        Self { filter, ..Self::default() }
    }

    /// Counts a row as used and gives its point, or says what is wrong with it.
    pub fn point(
        &mut self,
        row: u64,
        at: Xy,
        weight: f64,
        [region, group, part]: [&str; 3],
    ) -> Result<Point, Fault> {
        if !(at.x.abs() <= MAX_COORDINATE && at.y.abs() <= MAX_COORDINATE) {
            let what = format!(
                "{:e}, {:e} is not a position, being beyond ±{MAX_COORDINATE:e}",
                at.x, at.y
            );
            return Err(Fault::bad(what));
        }
        if weight < 0.0 {
            return Err(Fault::Bad {
                what: format!("the weight {weight} is negative"),
                fix: "use 0 or more",
            });
        }
        if weight.is_nan() || weight > MAX_WEIGHT {
            return Err(Fault::bad(format!(
                "the weight {weight:e} is out of range, being over {MAX_WEIGHT:e}"
            )));
        }
        self.report.used += 1;
        self.evidence.see(row, at);
        let (region, group) =
            (self.regions.label(region, "regions")?, self.groups.label(group, "groups")?);
        let part = self.parts.label(part, "values")?;
        self.part_rows.resize(self.parts.names.len(), row);
        Ok(Point { at, weight, region, group, part, place: None })
    }

    pub fn add(&mut self, tag: &str, point: Point) -> Result<(), String> {
        let tag = self
            .tags
            .label(tag, "tags")?
            .ok_or("the tag is blank; fill it in or remove the row")?;
        if tag.index() == self.points.len() {
            self.points.push(Vec::new());
        }
        if point.weight > 0.0 {
            self.points[tag.index()].push(point);
            self.count += 1;
        }
        self.merge_if_due();
        Ok(())
    }

    /// Adds what was gathered from the next rows.
    pub fn absorb(&mut self, later: Self) -> Result<(), String> {
        let labels =
            |own: &mut Names, later: Names, kind: &str| -> Result<Vec<Option<Label>>, String> {
                later.names.iter().map(|name| own.label(name, kind)).collect()
            };
        let tags = labels(&mut self.tags, later.tags, "tags")?;
        let regions = labels(&mut self.regions, later.regions, "regions")?;
        let groups = labels(&mut self.groups, later.groups, "groups")?;
        let parts = labels(&mut self.parts, later.parts, "values")?;
        let places = self.places.absorb(later.places)?;
        for (part, row) in parts.iter().flatten().zip(later.part_rows) {
            self.part_rows.resize(self.part_rows.len().max(part.index() + 1), row);
        }
        let relabelled = |point: Point| Point {
            region: point.region.and_then(|old| regions[old.index()]),
            group: point.group.and_then(|old| groups[old.index()]),
            part: point.part.and_then(|old| parts[old.index()]),
            place: point.place.map(|old| places[old.index()]),
            ..point
        };
        self.points.resize(self.tags.names.len(), Vec::new());
        for (tag, points) in tags.into_iter().flatten().zip(later.points) {
            self.points[tag.index()].extend(points.into_iter().map(relabelled));
        }
        self.count += later.count;
        self.report.used += later.report.used;
        self.report.skipped.absorb(later.report.skipped);
        self.evidence.absorb(later.evidence);
        self.filter.absorb(later.filter);
        self.totals.absorb(later.totals);
        self.merge_if_due();
        Ok(())
    }

    pub fn finish(mut self, source: &str) -> Result<Points> {
        if self.count > MAX_EXACT {
            self.merge();
        }
        if let Some(problem) = self.filter.refusal() {
            return Err(Error::input(source, problem));
        }
        if let unmet @ [_, ..] = &self.filter.unmet()[..] {
            self.report.note(Kind::UnknownTags { option: "--filter", tags: unmet.to_vec() });
        }
        let places = Some(self.places).filter(|places| !places.columns.is_empty());
        let has_positions = self.report.column("x").or(self.report.column("position")).is_some()
            || self.report.columns.is_empty();
        if let Some(side) = self.cell.filter(|_| has_positions) {
            self.report.note(Kind::Gathered { cells: self.count, side });
        }
        let tags = self.tags.names.into_iter().zip(self.points);
        Points {
            source: source.to_owned(),
            tags: tags.map(|(name, points)| Tag::new(name, points)).collect(),
            regions: self.regions.names,
            group_values: measures(&self.groups.names),
            groups: self.groups.names,
            parts: self.parts.names,
            is_placeless: !has_positions && places.is_none(),
            places,
            are_areas: false,
            has_small_areas: false,
            is_distinctive: false,
            coordinates: None,
            evidence: self.evidence,
            report: self.report,
        }
        .sorted()
    }

    fn merge_if_due(&mut self) {
        if self.count > MAX_EXACT + self.floor.max(MAX_EXACT) {
            self.merge();
        }
    }

    fn merge(&mut self) {
        let side = cells::merge(&mut self.points, MAX_EXACT);
        self.cell = Some(self.cell.map_or(side, |before| before.max(side)));
        self.count = self.points.iter().map(Vec::len).sum();
        // Points of different tags never merge, so the count may stay above the aim.
        self.floor = self.count;
    }
}

/// The `groups` as numbers, unless some are none, or they are so few or so written as to be codes.
fn measures(groups: &[String]) -> Option<Vec<f64>> {
    const MIN_VALUES: usize = 3;
    let is_code = |text: &str| {
        text.starts_with('0') && text[1..].starts_with(|next: char| next.is_ascii_digit())
    };
    let value = |text: &String| {
        if is_missing(text) {
            Some(f64::NAN)
        } else {
            number(text, None).ok()?.filter(|_| !is_code(text))
        }
    };
    groups
        .iter()
        .map(value)
        .collect::<Option<Vec<f64>>>()
        .filter(|values| values.iter().filter(|value| value.is_finite()).count() >= MIN_VALUES)
}
