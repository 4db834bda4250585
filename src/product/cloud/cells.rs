//! The groups that become the cells of a cloud.

use super::CloudOptions;
use crate::corpus::{Corpus, topics};
use crate::error::{Error, Result};
use crate::input::Points;
use crate::metrics::CellSummary;
use crate::product::topics::{distinct, name_by_words};
use crate::settings::Settings;
use crate::wording::first_few;

/// By default there are this many cells times the root of the number of documents…
const CELLS_PER_ROOT: f64 = 1.7;
/// …up to about as many as have colours that can be told apart.
const MAX_DEFAULT_CELLS: usize = 10;
/// For the passages of one text.
const DEFAULT_TOPICS: usize = 6;
const DOCUMENTS_IN_NAME: usize = 3;

/// `points` with a group for each cell, and what each holds. One text is divided by its passages.
pub(super) fn group(
    points: Points,
    corpus: Option<&Corpus>,
    options: &CloudOptions,
    settings: &Settings,
) -> Result<(Points, Vec<CellSummary>)> {
    let mut documents = Vec::new();
    let mut points = match corpus.filter(|corpus| corpus.document_count() == 1) {
        Some(corpus) => {
            let mut points =
                corpus.counts_by_topic(options.cells.unwrap_or(DEFAULT_TOPICS), settings.seed)?;
            name_by_words(&mut points, settings);
            points
        }
        None if points.parts.is_empty() => {
            let problem = "--method cells needs documents; name their column with --by, or that of running text with --text";
            return Err(Error::input(&points.source, problem));
        }
        None => {
            let usual = (CELLS_PER_ROOT * (points.parts.len() as f64).sqrt()).round() as usize;
            let mut points = topics::of_parts(
                points,
                options.cells.unwrap_or(usual.min(MAX_DEFAULT_CELLS)),
                settings.seed,
            );
            documents = members(&points);
            let name = |names: &Vec<String>| first_few(names.iter().cloned(), DOCUMENTS_IN_NAME);
            points.groups = distinct(documents.iter().map(name).collect());
            points
        }
    };
    points.group_values = None;
    documents.resize(points.groups.len(), Vec::new());
    let cells = points.groups.iter().cloned().zip(points.group_weights()).zip(documents);
    let cells = cells
        .map(|((group, weight), documents)| CellSummary { group, weight, documents })
        .collect();
    Ok((points, cells))
}

/// The names of each group's parts, in their order.
fn members(points: &Points) -> Vec<Vec<String>> {
    let (mut groups, mut members) =
        (vec![0; points.parts.len()], vec![Vec::new(); points.groups.len()]);
    points.iter().for_each(|point| groups[point.part_index()] = point.group_index());
    points.parts.iter().zip(groups).for_each(|(name, group)| members[group].push(name.clone()));
    members
}
