//! Reading one field: a number, a coordinate or a whole position.

mod coordinate;
pub(super) mod date;
mod number;
mod position;

pub(super) use coordinate::{Axis, Coordinate, coordinate};
pub(super) use number::{Ambiguous, Mark, number};
pub(super) use position::{position, srid};

/// Whether a field that should hold a number says that there is none. A tag is never missing so.
pub(super) fn is_missing(text: &str) -> bool {
    const MISSING: [&str; 17] = [
        "",
        "na",
        "n/a",
        "#n/a",
        "null",
        "none",
        "\\n",
        "-",
        "–",
        "point empty",
        "nan",
        "#div/0!",
        "#value!",
        "#ref!",
        "#name?",
        "#num!",
        "#null!",
    ];
    !text.starts_with(|first: char| first.is_ascii_digit())
        && MISSING.iter().any(|word| text.eq_ignore_ascii_case(word))
}

pub(super) fn is_coordinate(text: &str) -> bool {
    coordinate(text, Some(Mark::Point)).is_ok_and(|found| found.is_some())
}

/// Whether a row has two coordinates, or one field that holds both.
pub(super) fn has_position<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    let coordinates =
        |field| if is_coordinate(field) { 1 } else { 2 * usize::from(position(field).is_some()) };
    fields.map(coordinates).sum::<usize>() >= 2
}
