//! One coordinate: a number, or degrees with minutes, seconds and a hemisphere.

use super::number::{Ambiguous, Mark, number, plain};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::input) enum Axis {
    Longitude,
    Latitude,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::input) struct Coordinate {
    pub value: f64,
    /// Whether it was written as an angle.
    pub is_angle: bool,
    /// What its hemisphere says that it is.
    pub axis: Option<Axis>,
}

/// The marks that may follow degrees, minutes and seconds.
const UNITS: [&[char]; 3] =
    [&['°', 'º', '˚', '度'], &['\'', '′', '´', '分'], &['"', '″', '”', '秒']];

pub(in crate::input) fn coordinate(
    text: &str,
    mark: Option<Mark>,
) -> Result<Option<Coordinate>, Ambiguous> {
    let bare = number(text, mark)?.map(|value| Coordinate { value, is_angle: false, axis: None });
    Ok(bare.or_else(|| angle(&plain(text).replace("''", "\""))))
}

fn angle(text: &str) -> Option<Coordinate> {
    let hemisphere = |letter: char| match letter.to_ascii_uppercase() {
        'N' => Some((1.0, Axis::Latitude)),
        'S' => Some((-1.0, Axis::Latitude)),
        'E' => Some((1.0, Axis::Longitude)),
        'W' => Some((-1.0, Axis::Longitude)),
        _ => None,
    };
    let (sign, axis, rest) =
        match (hemisphere(text.chars().next()?), hemisphere(text.chars().next_back()?)) {
            (Some((sign, axis)), None) => (sign, Some(axis), &text[1..]),
            (None, Some((sign, axis))) => (sign, Some(axis), &text[..text.len() - 1]),
            _ => match text.strip_prefix('-') {
                Some(rest) => (-1.0, None, rest),
                None => (1.0, None, text.strip_prefix('+').unwrap_or(text)),
            },
        };
    // Without a unit or a hemisphere, `1 2 3` is anything.
    if axis.is_none() && !rest.contains(UNITS[0]) {
        return None;
    }
    // `-2.35 W` says west twice, where `-2.35 E` contradicts itself.
    let rest =
        rest.trim().strip_prefix('-').filter(|_| sign < 0.0 && axis.is_some()).unwrap_or(rest);
    Some(Coordinate { value: sign * sexagesimal(rest.trim())?, is_angle: true, axis })
}

fn sexagesimal(mut rest: &str) -> Option<f64> {
    let mut degrees = 0.0;
    for (place, units) in (0..).zip(UNITS) {
        let (digits, after) = rest.split_at(
            rest.find(|c: char| !matches!(c, '0'..='9' | '.' | ',')).unwrap_or(rest.len()),
        );
        let part: f64 = digits.replace(',', ".").parse().ok()?;
        rest = after.trim_start();
        rest = rest
            .strip_prefix(units)
            .or_else(|| rest.strip_prefix(':'))
            .unwrap_or(rest)
            .trim_start();
        // Rounding can print 60 seconds. Only the last part may have a fraction.
        if part > if place == 0 { 360.0 } else { 60.0 } || (part.fract() != 0.0 && !rest.is_empty())
        {
            return None;
        }
        degrees += part / 60f64.powi(place);
        if rest.is_empty() {
            return Some(degrees);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_in_their_usual_spellings() {
        let paris = 48.0 + 51.0 / 60.0 + 24.0 / 3600.0;
        for (text, value, axis) in [
            ("48°51'24\"N", paris, Some(Axis::Latitude)),
            ("48° 51′ 24″ S", -paris, Some(Axis::Latitude)),
            ("N 48 51 24", paris, Some(Axis::Latitude)),
            ("48:51:24n", paris, Some(Axis::Latitude)),
            ("48º51’24''", paris, None),
            ("48°51,4'", paris, None),
            ("−0°30'", -0.5, None),
            ("2.35 W", -2.35, Some(Axis::Longitude)),
            ("-2.35°W", -2.35, Some(Axis::Longitude)),
            ("2,35E", 2.35, Some(Axis::Longitude)),
        ] {
            let found = coordinate(text, None).unwrap().unwrap();
            assert!((found.value - value).abs() < 1e-12 && found.axis == axis, "{text}: {found:?}");
        }
    }

    #[test]
    fn what_is_not_quite_an_angle_is_refused() {
        for text in [
            "N",
            "48°61'",
            "48.5°30'",
            "-2.35 E",
            "N48S",
            "1 2 3",
            "°",
            "48°1'2\"3",
            "Napoli",
            "48'",
        ] {
            assert_eq!(coordinate(text, None), Ok(None), "{text}");
        }
    }
}
