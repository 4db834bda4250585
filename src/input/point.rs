//! One point, and the points of one tag.

use super::names::Label;
use crate::geometry::Xy;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Point {
    pub at: Xy,
    pub weight: f64,
    pub region: Option<Label>,
    /// The point's value in the column that words are coloured by.
    pub group: Option<Label>,
    /// Its frame, sector or document.
    pub part: Option<Label>,
    /// Its place, in a table that names those.
    pub place: Option<Label>,
}

#[derive(Debug, Clone)]
pub(crate) struct Tag {
    pub name: String,
    /// Only points that weigh something: the others change no centre, size or metric.
    pub points: Vec<Point>,
    pub weight: f64,
}

impl Point {
    /// Points without a group are all in the first.
    pub fn group_index(&self) -> usize {
        self.group.map_or(0, Label::index)
    }

    /// The same for parts.
    pub fn part_index(&self) -> usize {
        self.part.map_or(0, Label::index)
    }
}

impl Tag {
    pub fn new(name: String, points: Vec<Point>) -> Self {
        Self { name, weight: points.iter().fold(0.0, |sum, point| sum + point.weight), points }
    }
}
