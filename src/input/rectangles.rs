//! Regions given as a table of named rectangles: `name,min_x,max_x,min_y,max_y`.

use std::path::Path;

use super::points::Points;
use super::table::Table;
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};

const EDGES: [&str; 4] = ["min_x", "min_y", "max_x", "max_y"];

/// At least one named rectangle.
#[derive(Debug, Clone)]
pub(crate) struct Rectangles(pub Vec<(String, Rect)>);

impl Rectangles {
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|source| Error::read(path, source))?;
        Self::parse(&path.display().to_string(), &bytes)
    }

    pub fn parse(source: &str, bytes: &[u8]) -> Result<Self> {
        let mut table = Table::open(source, bytes)?;
        let edges: Option<Vec<usize>> = EDGES.iter().map(|edge| table.named(edge)).collect();
        let header = || Error::input(source, "use the header name,min_x,max_x,min_y,max_y");
        let edges = edges.ok_or_else(header)?;
        let other = (0..table.header.len()).find(|column| !edges.contains(column));
        let name = table.named("name").or(other).ok_or_else(header)?;

        let mut rectangles = Vec::new();
        while table.advance()? {
            let edge = |index: usize| table.number(edges[index]);
            let rect = Rect::new(edge(0)?, edge(1)?, edge(2)?, edge(3)?);
            if !(rect.size().x > 0.0 && rect.size().y > 0.0 && rect.area().is_normal()) {
                return Err(table.fault("the rectangle has no area; put each min below its max"));
            }
            rectangles.push((table.text(name).to_owned(), rect));
        }
        if rectangles.is_empty() {
            return Err(Error::input(source, "there are no rectangles; add a row for each region"));
        }
        Ok(Self(rectangles))
    }

    /// Gives each point its region, in place of any that it had.
    pub fn assign(&self, points: &mut Points) {
        points.regions = self.0.iter().map(|(name, _)| name.clone()).collect();
        // Rectangles that share a name are one region.
        let first_named = |name| self.0.iter().position(|(other, _)| other == name);
        let numbers: Vec<_> = self.0.iter().map(|(name, _)| first_named(name)).collect();
        for point in points.tags.iter_mut().flat_map(|tag| &mut tag.points) {
            let number = self.holding(point.at).and_then(|index| numbers[index]);
            point.region = number.map(|number| number as u32);
        }
    }

    /// The rectangles around real regions overlap; the one whose centre is nearest wins.
    fn holding(&self, at: Xy) -> Option<usize> {
        let holders = (0..self.0.len()).filter(|&index| self.0[index].1.contains(at));
        let offset = |&index: &usize| self.0[index].1.center().squared_distance(at);
        holders.min_by(|a, b| offset(a).total_cmp(&offset(b)))
    }
}
