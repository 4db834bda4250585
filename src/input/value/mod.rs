//! Reading one field: a number, a coordinate or a whole position.

mod amount;
mod coordinate;
pub(super) mod date;
mod number;
mod position;
pub(super) mod time;

pub(super) use amount::{FileMark, Notation, without_unit};
pub(super) use coordinate::{Axis, Coordinate, coordinate};
pub(super) use number::{Ambiguous, Mark, number};
pub(super) use position::{position, srid};

/// Whether a field that should hold a number says that there is none. A tag is never missing so.
pub(super) fn is_missing(text: &str) -> bool {
    const MISSING: [&str; 10] =
        ["", "na", "n/a", "null", "none", "\\n", "-", "–", "point empty", "nan"];
    !text.starts_with(|first: char| first.is_ascii_digit())
        && (MISSING.iter().any(|word| text.eq_ignore_ascii_case(word)) || is_error_value(text))
}

/// Whether a field is what a spreadsheet writes for a formula that failed.
pub(super) fn is_error_value(text: &str) -> bool {
    // In English, German, French, Spanish, Italian, Dutch, Portuguese and Russian.
    const ERRORS: &str = "N/A DIV/0! VALUE! REF! NAME? NUM! NULL! SPILL! CALC! NV WERT! BEZUG! ZAHL! VALEUR! NOM? \
        NOMBRE! N/D ¡DIV/0! ¡VALOR! ¡REF! ¿NOMBRE? ¡NUM! VALORE! RIF! NOME? N/B DEEL/0! WAARDE! VERW! NAAM? GETAL! \
        VALOR! NÚM! Н/Д ДЕЛ/0! ЗНАЧ! ССЫЛКА! ИМЯ? ЧИСЛО!";
    let is_it = |rest: &str| ERRORS.split(' ').any(|error| error.eq_ignore_ascii_case(rest));
    text.strip_prefix('#').is_some_and(is_it)
}

/// A duration such as `18:30` or `1:02:03`, in hours.
pub(super) fn hours(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let sixtieths = |part: &str| {
        part.parse::<u8>().ok().filter(|&count| part.len() == 2 && count < 60).map(f64::from)
    };
    Some(
        f64::from(hours.parse::<u32>().ok()?)
            + sixtieths(minutes)? / 60.0
            + sixtieths(seconds)? / 3600.0,
    )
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
