//! The position and the weight of a row.

use super::columns::Columns;
use super::fault::Fault;
use super::finder::Place;
use super::header::Head;
use super::report::Skip;
use super::rows::{Format, Row};
use super::value::{
    Ambiguous, Axis, Coordinate, FileMark, Mark, Notation, coordinate, is_missing, position,
};
use super::{Coordinates, NamedPlaces, ReadOptions};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::option_name::OptionName;
use crate::wording::quoted;

#[derive(Clone, Copy)]
pub(super) struct Numbers {
    pub at: Xy,
    pub is_angle: bool,
    pub weight: f64,
}

/// How the numbers of one file are written.
pub(super) struct NumberReader {
    columns: Columns,
    /// The file's decimal mark, where it is known.
    mark: Option<Mark>,
    pub file_mark: FileMark,
    pub weights: Notation,
    /// Degrees are below 1,000, so they never group thousands.
    is_degrees: bool,
}

impl NumberReader {
    pub fn new(
        head: &Head<'_>,
        columns: &Columns,
        format: Format,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mark = decimal_mark(head, columns, format, options)?;
        let file_mark = match (mark, format) {
            (Some(mark), Format::Delimited(_)) if options.decimal.is_none() => {
                FileMark::Likely(mark)
            }
            (Some(mark), _) => FileMark::Certain(mark),
            (None, Format::Delimited(b';')) => FileMark::LikelyNoPoint,
            (None, _) => FileMark::Unknown,
        };
        let weights: Vec<&str> =
            columns.weight.iter().flat_map(|&column| head.values(column)).collect();
        Ok(Self {
            columns: columns.clone(),
            mark,
            file_mark,
            weights: Notation::of(&weights, file_mark),
            is_degrees: options.coordinates.or(columns.coordinates)
                == Some(Coordinates::Geographic),
        })
    }

    /// The numbers, or why the row is skipped, or what is wrong with it.
    pub fn read(&self, row: &Row) -> Result<Result<Numbers, Skip>, Fault> {
        let Some((at, is_angle)) = self.position(row)? else { return Ok(Err(Skip::NoPosition)) };
        Ok(self.weight(row)?.map(|weight| Numbers { at, is_angle, weight }).ok_or(Skip::NoWeight))
    }

    pub fn weight(&self, row: &Row) -> Result<Option<f64>, Fault> {
        self.columns.weight.map_or(Ok(Some(1.0)), |column| {
            let whole = self.value(row, column, "a number", |text| self.weights.read(text))?;
            Ok(whole.map(|weight| weight / (row.siblings + 1) as f64))
        })
    }

    /// And whether it is written as an angle.
    fn position(&self, row: &Row) -> Result<Option<(Xy, bool)>, Fault> {
        let pair = match self.columns.place {
            Place::Nowhere => return Ok(Some(Default::default())),
            Place::Named(ref columns) => {
                return Ok((!NamedPlaces::is_blank(row.field(columns[0]))).then(Default::default));
            }
            Place::Apart { x, y } => {
                let [x, y] = [x, y].map(|column| {
                    self.value(row, column, "a number", |text| self.coordinate(text))
                });
                x?.zip(y?)
            }
            Place::Together { column, is_x_first } => {
                let found = self.value(row, column, "a position", |text| Ok(position(text)))?;
                found.map(|found| match found.pair {
                    [x, y] if found.is_x_first || is_x_first => (x, y),
                    [y, x] => (x, y),
                })
            }
        };
        let Some((x, y)) = pair else { return Ok(None) };
        let is_angle = x.is_angle || y.is_angle;
        match (x.axis, y.axis) {
            (Some(one), Some(other)) if one == other => {
                Err(Fault::bad("the position needs one of N or S and one of E or W".into()))
            }
            // A hemisphere outranks the order of the columns.
            (Some(Axis::Latitude), _) | (_, Some(Axis::Longitude)) => {
                Ok(Some((Xy::new(y.value, x.value), is_angle)))
            }
            _ => Ok(Some((Xy::new(x.value, y.value), is_angle))),
        }
    }

    fn coordinate(&self, text: &str) -> Result<Option<Coordinate>, Ambiguous> {
        // Nearly all are plain.
        if (self.is_degrees || self.mark != Some(Mark::Comma))
            && let Ok(value) = text.parse::<f64>()
            && value.is_finite()
        {
            return Ok(Some(Coordinate { value, is_angle: false, axis: None }));
        }
        let own_mark = || if text.contains(',') { Mark::Comma } else { Mark::Point };
        coordinate(text, if self.is_degrees { Some(own_mark()) } else { self.mark })
    }

    /// None if the field is blank, and an error if `parse` makes nothing of it.
    fn value<T>(
        &self,
        row: &Row,
        column: usize,
        kind: &str,
        parse: impl Fn(&str) -> Result<Option<T>, Ambiguous>,
    ) -> Result<Option<T>, Fault> {
        let text = row.field(column);
        let holds =
            || format!("column {} holds {}", quoted(&self.columns.names[column]), quoted(text));
        match parse(text) {
            Ok(Some(value)) => Ok(Some(value)),
            Ok(None) if is_missing(text) => Ok(None),
            Ok(None) => Err(Fault::bad(format!("{}, which is not {kind}", holds()))),
            Err(Ambiguous) => Err(Fault::Fatal(doubtful_mark(&holds()))),
        }
    }
}

/// The user's mark, or the one that the first rows show, or the one that the format implies.
fn decimal_mark(
    head: &Head<'_>,
    columns: &Columns,
    format: Format,
    options: &ReadOptions,
) -> Result<Option<Mark>> {
    if let Some(chosen) = options.decimal {
        return Mark::from_char(chosen)
            .map(Some)
            .ok_or_else(|| Error::option(&[OptionName::Decimal], "--decimal must be . or ,"));
    }
    // These formats have real numbers, which come with a point whatever the text cells use.
    if !matches!(format, Format::Delimited(_)) {
        return Ok(Some(Mark::Point));
    }
    let mut numeric = Vec::from_iter(columns.weight);
    let mut in_degrees = None;
    if let Place::Apart { x, y } = columns.place {
        numeric.extend([x, y]);
        let marks = head
            .values(x)
            .chain(head.values(y))
            .filter_map(|text| text.chars().find_map(Mark::from_char));
        in_degrees = marks
            .take(1)
            .find(|_| options.coordinates.or(columns.coordinates) == Some(Coordinates::Geographic));
    }
    let shown = numeric.iter().flat_map(|&column| head.values(column)).find_map(Mark::shown_by);
    Ok(shown.or(in_degrees).or((format == Format::Delimited(b',')).then_some(Mark::Point)))
}

/// The question about a column that `holds` such as 1,234.
pub(super) fn doubtful_mark(holds: &str) -> String {
    format!(
        "{holds}, which may have decimals or thousands; give the decimal mark with --decimal . or --decimal ,"
    )
}
