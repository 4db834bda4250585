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

use super::roster::Roster;
use super::{Brief, Placement};
use crate::corpus::Corpus;

const USUAL_WORDS: usize = 200;
const USUAL_WORDS_PER_COLUMN: usize = 22;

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
    let documents = brief.points.parts.len();
    let is_parallel = matches!(plan, Plan::Columns(_)) && documents > 1;
    let roster = match is_parallel {
        true => Roster::of_parts(brief, USUAL_WORDS_PER_COLUMN * documents),
        false => Roster::of_tags(brief, USUAL_WORDS),
    };
    match plan {
        _ if roster.entries.is_empty() => roster.into_placement(),
        Plan::Spiral(focus) => walk::place(brief, roster, Path::Spiral, focus),
        Plan::Rectangular(focus) => walk::place(brief, roster, Path::Rectangular, focus),
        Plan::Radial(focus) => walk::place(brief, roster, Path::Rings, focus),
        Plan::Shape(focus) => walk::place(brief, roster, Path::Contours, focus),
        Plan::Columns(order) if is_parallel => parallel::place(brief, roster, order),
        Plan::Rows(order) => flow::place(brief, roster, Lines::Rows, order),
        Plan::Columns(order) => flow::place(brief, roster, Lines::Columns, order),
        Plan::Semantic(corpus) => semantic::place(brief, roster, corpus),
    }
}
