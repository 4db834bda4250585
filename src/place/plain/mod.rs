//! Ordinary word clouds, whose words have no geography.

mod contours;
mod flow;
mod parallel;
mod paths;
mod semantic;
mod walk;

use flow::Lines;
pub(crate) use flow::Order;
use paths::Path;
pub(super) use paths::{pitch, spiral};

use super::roster::Roster;
use super::{Brief, Placement};
use crate::corpus::Corpus;

const USUAL_WORDS: usize = 200;

#[derive(Clone, Copy)]
pub(crate) enum Plan<'a> {
    /// Each of these four may have a word at its centre.
    Spiral(Option<&'a str>),
    Rectangular(Option<&'a str>),
    Radial(Option<&'a str>),
    Shape(Option<&'a str>),
    Rows(Order),
    /// With several documents, a column for each.
    Columns(Order),
    Semantic(&'a Corpus),
}

pub(crate) fn place(brief: Brief<'_>, plan: Plan<'_>) -> Placement {
    brief.progress.stage("place");
    let roster = || Roster::of_tags(brief, USUAL_WORDS);
    let walk = |path, focus| walk::place(brief, roster(), path, focus);
    match plan {
        Plan::Spiral(focus) => walk(Path::Spiral, focus),
        Plan::Rectangular(focus) => walk(Path::Rectangular, focus),
        Plan::Radial(focus) => walk(Path::Rings, focus),
        Plan::Shape(focus) => walk(Path::Contours, focus),
        Plan::Columns(order) if brief.points.parts.len() > 1 => parallel::place(brief, order),
        Plan::Rows(order) => flow::place(brief, roster(), Lines::Rows, order),
        Plan::Columns(order) => flow::place(brief, roster(), Lines::Columns, order),
        Plan::Semantic(corpus) => semantic::place(brief, roster(), corpus),
    }
}
