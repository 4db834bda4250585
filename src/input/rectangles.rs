//! Regions given as a table of named rectangles: `name,min_x,max_x,min_y,max_y`.

use std::io::Read;
use std::path::Path;

use super::File;
use super::names::{Label, Names};
use super::rows::{self, Row};
use super::value::number;
use super::{Points, ReadOptions};
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::wording::quoted;

const EDGES: [&str; 4] = ["min_x", "min_y", "max_x", "max_y"];

/// At least one named rectangle, in the units of the points.
#[derive(Debug, Clone)]
pub(crate) struct Rectangles(pub Vec<(String, Rect)>);

impl Rectangles {
    pub fn read(path: &Path) -> Result<Self> {
        let file = std::fs::File::open(path).map_err(|source| Error::read(path, source))?;
        Self::parse(&path.display().to_string(), file)
    }

    pub fn parse(source: &str, bytes: impl Read) -> Result<Self> {
        let (mut columns, mut rectangles) = (None, Vec::new());
        let mut take = |row: &Row| {
            let refuse = |problem: String| Error::row(source, row.number, problem);
            match columns {
                None => {
                    columns = Some(header(row).ok_or_else(|| {
                        refuse("use the header name,min_x,max_x,min_y,max_y".into())
                    })?)
                }
                Some((name, edges)) => rectangles
                    .push((row.field(name).to_owned(), rectangle(row, edges).map_err(refuse)?)),
            }
            Ok(())
        };
        let file = File::new(Box::new(bytes), source)?;
        rows::read(file, &ReadOptions::default(), &|_, _| true, &mut |_, rows| {
            rows.iter().try_for_each(|stretch| stretch.rows(&mut take))
        })?;
        if rectangles.is_empty() {
            return Err(Error::input(source, "there are no rectangles; add a row for each region"));
        }
        Ok(Self(rectangles))
    }

    /// Gives each point its region, in place of any that it had.
    pub fn assign(&self, points: &mut Points) {
        let labels = points.rename_regions(self.0.iter().map(|(name, _)| name.as_str()));
        points.iter_mut().for_each(|point| {
            point.region = self.holding(point.at).and_then(|index| labels[index])
        });
    }

    /// The rectangles around real regions overlap; the one whose centre is nearest wins.
    fn holding(&self, at: Xy) -> Option<usize> {
        let holders = (0..self.0.len()).filter(|&index| self.0[index].1.contains(at));
        let offset = |&index: &usize| self.0[index].1.center().squared_distance(at);
        holders.min_by(|a, b| offset(a).total_cmp(&offset(b)))
    }
}

impl Points {
    /// Replaces the list of regions, and gives each name's label. Equal names are one region.
    pub(crate) fn rename_regions<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
    ) -> Vec<Option<Label>> {
        let mut regions = Names::default();
        let labels = names.map(|name| regions.label(name, "regions").ok().flatten()).collect();
        self.regions = regions.names;
        labels
    }
}

/// The columns of the name and of the edges.
fn header(row: &Row) -> Option<(usize, [usize; 4])> {
    let named = |name: &str| row.fields().position(|field| field.eq_ignore_ascii_case(name));
    let edges = [named(EDGES[0])?, named(EDGES[1])?, named(EDGES[2])?, named(EDGES[3])?];
    Some((named("name").or((0..row.width()).find(|column| !edges.contains(column)))?, edges))
}

fn rectangle(row: &Row, edges: [usize; 4]) -> Result<Rect, String> {
    let [left, top, right, bottom] = edges.map(|column| {
        let text = row.field(column);
        number(text, None)
            .ok()
            .flatten()
            .ok_or_else(|| format!("{} is not a plain number; correct it", quoted(text)))
    });
    let rect = Rect::new(left?, top?, right?, bottom?);
    let has_area = rect.size().x > 0.0 && rect.size().y > 0.0 && rect.area().is_normal();
    has_area
        .then_some(rect)
        .ok_or_else(|| "the rectangle has no area; put each min below its max".into())
}
