//! Both coordinates in one field: a WKT point, or a pair such as `48.85, 2.35`.

use super::coordinate::{Coordinate, coordinate};
use super::number::Mark;
use crate::input::rows::LIST_SEPARATOR;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::input) struct Position {
    /// In the order written.
    pub pair: [Coordinate; 2],
    /// WKT and JSON put x first, where people write the latitude first.
    pub is_x_first: bool,
}

pub(in crate::input) fn position(text: &str) -> Option<Position> {
    if let Some(inner) = well_known_point(text) {
        let mut parts = inner.split_whitespace();
        let pair = [part(parts.next()?)?, part(parts.next()?)?];
        // A height and a measure may follow.
        return (parts.count() <= 2).then_some(Position { pair, is_x_first: true });
    }
    // A survey's geopoint: latitude, longitude, altitude and accuracy.
    if let [first, second, _, _] = text
        .splitn(5, ' ')
        .map(|part| part.parse::<f64>().ok())
        .collect::<Option<Vec<_>>>()
        .unwrap_or_default()[..]
    {
        return Some(Position {
            pair: [part(&first.to_string())?, part(&second.to_string())?],
            is_x_first: false,
        });
    }
    let inner = text.trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    // Trying every split of a long text would take quadratic time.
    let splits =
        inner.match_indices([',', ';', ' ', '/', LIST_SEPARATOR]).filter(|_| inner.len() < 100);
    let mut pairs = splits.filter_map(|(at, separator)| {
        let (first, second) = (inner[..at].trim(), inner[at + 1..].trim());
        Some(Position {
            pair: [part(first)?, part(second)?],
            is_x_first: separator.starts_with(LIST_SEPARATOR),
        })
    });
    // `1,2,3` splits in two ways, so it is no position.
    pairs.next().filter(|first| pairs.all(|other| other == *first))
}

fn part(text: &str) -> Option<Coordinate> {
    // No coordinate in a pair groups its thousands, so whichever mark it has is decimal.
    let is_whole =
        text.ends_with(|last: char| !matches!(last, ',' | '.')) && !text.starts_with(',');
    coordinate(&text.replace(',', "."), Some(Mark::Point)).ok()?.filter(|_| is_whole)
}

/// The code of `SRID=3857;POINT (1 2)`. 0 stands for none.
pub(in crate::input) fn srid(text: &str) -> Option<u32> {
    let (start, _) = text.split_once(';')?;
    start.to_uppercase().strip_prefix("SRID=")?.trim().parse().ok().filter(|&code| code > 0)
}

/// What stands between the brackets of `SRID=4326;POINT Z (1 2 3)`.
fn well_known_point(text: &str) -> Option<&str> {
    let (keyword, rest) = text.split_once('(')?;
    let keyword = keyword.rsplit(';').next()?.trim().trim_end_matches(['Z', 'M', 'z', 'm', ' ']);
    rest.strip_suffix(')').filter(|_| keyword.eq_ignore_ascii_case("point"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_and_pairs() {
        for (text, expected) in [
            ("POINT (2.5 48.5)", Some(([2.5, 48.5], true))),
            ("SRID=4326;point z(2.5 48.5 10)", Some(([2.5, 48.5], true))),
            ("48.5, -2.5", Some(([48.5, -2.5], false))),
            ("(48.5,2.5)", Some(([48.5, 2.5], false))),
            ("48,5; 2,5", Some(([48.5, 2.5], false))),
            ("48,5, 2,5", Some(([48.5, 2.5], false))),
            ("48°30'N 2°30'W", Some(([48.5, -2.5], false))),
            ("-1.29 36.8 1600.0 4.8", Some(([-1.29, 36.8], false))),
            ("1,2,3", None),
            ("POINT (1)", None),
            ("LINESTRING (1 2, 3 4)", None),
            ("Paris, France", None),
        ] {
            let found =
                position(text).map(|found| (found.pair.map(|part| part.value), found.is_x_first));
            assert_eq!(found, expected, "{text}");
        }
    }
}
