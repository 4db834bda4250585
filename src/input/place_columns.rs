//! Finding the columns that name places, in a table without coordinates.

use super::column_names::{is_place_name, words};
use super::header::{ColumnType, Head};
use crate::gazetteer::{Column, Level, Name};

/// So many of a column's first distinct values are looked up.
const MAX_VALUES: usize = 200;
/// A column whose name says nothing holds places if this share of its values do.
const MIN_FIT: f64 = 0.85;
/// Far fewer words are the names of areas than of towns, so this share will do.
const MIN_FIT_OF_AREAS: f64 = 0.7;
/// Postcodes are taken for ZIP codes, in preference to a town, from this share on.
const MIN_FIT_OF_ZIP_CODES: f64 = 0.7;

/// The column of the finest places and those that narrow it; none if no column has places.
/// The `taken` columns have other roles.
pub(super) fn guess(head: &Head<'_>, names: &[String], taken: &[usize]) -> Vec<usize> {
    let free = || {
        (0..names.len())
            .filter(|column| !taken.contains(column) && head.values(*column).next().is_some())
    };
    let fit = |column: usize| {
        fit(head, column, &names[column])
            .map_or((0.0, false), |(fit, level)| (fit, level < Level::County))
    };
    let mut named: Vec<(Level, usize)> =
        free().filter_map(|column| Some((Level::of_column(&names[column])?, column))).collect();
    named.sort_by_key(|&(level, _)| std::cmp::Reverse(level));
    // `city_population` has the name of a level, and so has a `state` that is open or closed.
    let fits: Vec<f64> = named.iter().map(|&(_, column)| fit(column).0).collect();
    let holds_places = |&(&(level, column), &fit): &(&(Level, usize), &f64)| match level {
        Level::ZipCode => fit >= MIN_FIT_OF_ZIP_CODES,
        _ if head.column_type(column) == ColumnType::Text => fit >= MIN_FIT / 3.0,
        _ => fit >= MIN_FIT,
    };
    let mut found: Vec<(Level, usize)> =
        named.iter().zip(&fits).filter(holds_places).map(|(named, _)| *named).collect();
    found.dedup_by_key(|(level, _)| *level);
    if let Some(&(finest, first)) = found.first() {
        // A code needs no narrowing, and the county of a town is not known.
        let narrows = |level: Level| {
            level < Level::County && (finest != Level::ZipCode || level == Level::Country)
        };
        let further =
            found[1..].iter().filter(|(level, _)| narrows(*level)).map(|(_, column)| *column);
        return [first].into_iter().chain(further).collect();
    }
    let texts = free().filter(|&column| head.column_type(column) == ColumnType::Text);
    let by_values = texts.filter_map(|column| {
        let (fit, are_areas) = fit(column);
        (fit >= if are_areas { MIN_FIT_OF_AREAS } else { MIN_FIT }).then_some((fit, column))
    });
    // The user's own areas or gazetteer may yet know the values of a column with such a name.
    let by_name = || {
        let is_plain = |column: &usize| words(&names[*column]).len() == 1;
        named
            .iter()
            .map(|(_, column)| *column)
            .find(is_plain)
            .or_else(|| free().find(|&column| is_place_name(&names[column])))
    };
    Vec::from_iter(
        by_values.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, column)| column).or_else(by_name),
    )
}

/// Whether the values of a column with this `name` are countries, divisions or counties.
pub(super) fn holds_areas(head: &Head<'_>, column: usize, name: &str) -> bool {
    fit(head, column, name).is_some_and(|(fit, level)| fit >= MIN_FIT && level.is_area())
}

/// The share of a column's first values that are places, and their kind.
fn fit(head: &Head<'_>, column: usize, name: &str) -> Option<(f64, Level)> {
    let mut values: Vec<Name> = Vec::new();
    for value in head.values(column) {
        match values.iter().position(|known| known.fields[0] == value) {
            Some(known) => values[known].rows += 1,
            None if values.len() < MAX_VALUES => {
                values.push(Name { fields: vec![value.to_owned()], rows: 1 })
            }
            None => {}
        }
    }
    Column::read(name, &values, &|_| true).map(|column| (column.fit, column.reading.level))
}
