//! From one row to its points.

use super::columns::Columns;
use super::finder::Place;
use super::gather::Gathered;
use super::header::Head;
use super::report::Skip;
use super::rows::{Format, Row};
use super::tags::Splitter;
use super::value::{
    Ambiguous, Axis, Coordinate, Mark, coordinate, is_missing, number, position, srid,
};
use super::words::{languages, stop_words, unsegmented_script};
use super::{Coordinates, Division, NamedPlaces, ReadOptions};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::notice::Kind;
use crate::option_name::OptionName;
use crate::wording::quoted;

/// Reads the rows of one file.
pub(super) struct Reader<'a> {
    name: &'a str,
    format: Format,
    columns: Columns,
    splitter: Splitter,
    division: Option<Division>,
    /// The file's decimal mark, where it is known.
    mark: Option<Mark>,
    /// Degrees are below 1,000, so they never group thousands.
    is_degrees: bool,
    has_angles: bool,
    has_header: bool,
    strict: bool,
}

impl<'a> Reader<'a> {
    /// Works out the table from its first `rows`, and reads them.
    pub fn start(
        rows: &[Row],
        format: Format,
        name: &'a str,
        options: &ReadOptions,
        gathered: &mut Gathered,
    ) -> Result<Self> {
        let head = Head::find(rows, format, options);
        let columns = Columns::find(&head, format, options, &gathered.filter)
            .map_err(|problem| Error::input(name, problem))?;
        let report = &mut gathered.report;
        if head.titles > 0 {
            report.note(Kind::Titles(head.titles));
        }
        (report.columns, report.header) = (columns.roles(), columns.names.clone());
        report.group = columns.group_name();
        gathered.places.columns = columns.place_names();
        if let Some(guessed) = guessed_roles(&report.columns, options) {
            report.note(Kind::GuessedColumns(guessed));
        }
        let texts: Vec<&str> = head.values(columns.tag).collect();
        if let Some(script) =
            unsegmented_script(&texts).filter(|_| columns.is_text && !options.keeps_text_whole)
        {
            report.note(Kind::Unsegmented(script));
        }
        if !columns.is_text && options.tag_separator.is_none() && are_sentences(&texts) {
            report.note(Kind::Sentences(columns.names[columns.tag].clone()));
        }
        let splitter = match (columns.is_text, &options.stop_words[..]) {
            (false, _) => Splitter::List { separator: options.tag_separator.clone() },
            (true, _) if options.keeps_text_whole => Splitter::List { separator: None },
            (true, []) => {
                let languages = languages(&texts);
                report.note(Kind::CutText(languages.clone()));
                Splitter::Words { stop_words: stop_words(&languages)? }
            }
            (true, lists) => Splitter::Words { stop_words: stop_words(lists)? },
        };
        if let Place::Together { column, .. } = columns.place {
            report.crs =
                head.values(column).next().and_then(srid).map(|code| format!("EPSG:{code}"));
        }
        gathered.evidence.order = columns.order;
        gathered.evidence.on_earth |= matches!(columns.place, Place::Together { .. });

        let mut reader = Self {
            name,
            format,
            splitter,
            division: options.division(),
            mark: decimal_mark(&head, &columns, format, options)?,
            is_degrees: options.coordinates.or(columns.coordinates)
                == Some(Coordinates::Geographic),
            has_angles: false,
            has_header: head.header.is_some(),
            strict: options.strict,
            columns,
        };
        head.rows.iter().try_for_each(|row| reader.read(row, gathered))?;
        Ok(reader)
    }

    /// What the file says that its coordinates are.
    pub fn coordinates(&self) -> Option<Coordinates> {
        self.has_angles.then_some(Coordinates::Geographic).or(self.columns.coordinates)
    }

    pub fn read(&mut self, row: &Row, gathered: &mut Gathered) -> Result<()> {
        match self.add(row, gathered) {
            Ok(None) => Ok(()),
            Ok(Some(skip)) if self.strict => Err(Error::row(self.name, row.number, skip.refusal())),
            Ok(Some(skip)) => {
                gathered.report.skipped.of(skip).add(row.number);
                Ok(())
            }
            Err(problem) => Err(Error::row(self.name, row.number, problem)),
        }
    }

    /// Adds the row's points, or says why it has none.
    fn add(&mut self, row: &Row, gathered: &mut Gathered) -> Result<Option<Skip>, String> {
        let expected = self.columns.names.len();
        if row.width() > expected && row.used_width() > expected && self.format != Format::Workbook
        {
            let found = row.used_width();
            return Err(format!(
                "the row has {found} fields where others have {expected}; put quotes around text that holds the delimiter"
            ));
        }
        if self.has_header && self.columns.names.len() > 1 && self.repeats_header(row) {
            return Ok(Some(Skip::Header));
        }
        if !gathered.filter.keeps(row, &self.columns.filtered, self.mark)? {
            return Ok(None);
        }
        let Some(at) = self.position(row)? else { return Ok(Some(Skip::NoPosition)) };
        let Some(weight) = self.weight(row)? else { return Ok(Some(Skip::NoWeight)) };
        let text = |column: Option<usize>| column.map_or("", |column| row.field(column));
        let part = match &self.division {
            Some(division) if division.is_blank(text(self.columns.part)) => {
                match division.is_needed {
                    true => return Ok(Some(Skip::NoPart)),
                    false => "".into(),
                }
            }
            Some(division) => division.value(text(self.columns.part), &gathered.parts),
            None => "".into(),
        };
        let mut point = None;
        self.splitter.split(row.field(self.columns.tag), |tag| {
            let point = match point {
                Some(point) => point,
                None => {
                    let mut new = gathered.point(
                        row.number,
                        at,
                        weight,
                        [text(self.columns.region), text(self.columns.group), &part],
                    )?;
                    if let columns @ [_, ..] = self.columns.places() {
                        new.place = Some(gathered.places.add(row, columns)?);
                    }
                    *point.insert(new)
                }
            };
            gathered.add(tag, point)
        })?;
        Ok(point.is_none().then_some(Skip::NoTag))
    }

    /// As it does where files were joined. A later file may begin with a byte-order mark.
    fn repeats_header(&self, row: &Row) -> bool {
        let is_name = |(column, name): (usize, &String)| {
            let field = row.field(column).trim_start_matches('\u{feff}').trim_matches('"');
            field == name || field.is_empty() && *name == (column + 1).to_string()
        };
        self.columns.names.iter().enumerate().all(is_name)
    }

    fn weight(&self, row: &Row) -> Result<Option<f64>, String> {
        self.columns.weight.map_or(Ok(Some(1.0)), |column| {
            let whole = self.value(row, column, "a number", |text| number(text, self.mark))?;
            Ok(whole.map(|weight| weight / (row.siblings + 1) as f64))
        })
    }

    fn position(&mut self, row: &Row) -> Result<Option<Xy>, String> {
        let pair = match self.columns.place {
            Place::Nowhere => return Ok(Some(Xy::default())),
            Place::Named(ref columns) => {
                return Ok((!NamedPlaces::is_blank(row.field(columns[0]))).then(Xy::default));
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
        self.has_angles |= x.is_angle || y.is_angle;
        match (x.axis, y.axis) {
            (Some(one), Some(other)) if one == other => {
                Err("the position needs one of N or S and one of E or W; correct it".into())
            }
            // A hemisphere outranks the order of the columns.
            (Some(Axis::Latitude), _) | (_, Some(Axis::Longitude)) => {
                Ok(Some(Xy::new(y.value, x.value)))
            }
            _ => Ok(Some(Xy::new(x.value, y.value))),
        }
    }

    fn coordinate(&self, text: &str) -> Result<Option<Coordinate>, Ambiguous> {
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
    ) -> Result<Option<T>, String> {
        let text = row.field(column);
        let holds =
            || format!("column {} holds {}", quoted(&self.columns.names[column]), quoted(text));
        match parse(text) {
            Ok(Some(value)) => Ok(Some(value)),
            Ok(None) if is_missing(text) => Ok(None),
            Ok(None) => {
                Err(format!("{}, which is not {kind}; correct it or remove the row", holds()))
            }
            Err(Ambiguous) => Err(format!(
                "{}, whose comma may be decimal or not; say which mark is with --decimal",
                holds()
            )),
        }
    }
}

/// Whether most tags are as long as a sentence is.
fn are_sentences(tags: &[&str]) -> bool {
    const MIN_WORDS: usize = 7;
    2 * tags.iter().filter(|tag| tag.split_whitespace().nth(MIN_WORDS - 1).is_some()).count()
        > tags.len()
}

/// The roles that the user left open, unless each has the name that one would expect.
fn guessed_roles(
    roles: &[(&'static str, String)],
    options: &ReadOptions,
) -> Option<Vec<(&'static str, String)>> {
    let ReadOptions { tag, text, x, y, position, weight, region, .. } = options;
    let place = &options.place.first().cloned();
    let choices = [
        ("tag", tag),
        ("text", text),
        ("x", x),
        ("y", y),
        ("position", position),
        ("place", place),
        ("weight", weight),
        ("region", region),
    ];
    let is_open =
        |role: &str| choices.iter().any(|(name, choice)| *name == role && choice.is_none());
    let open: Vec<_> = roles.iter().filter(|(role, _)| is_open(role)).cloned().collect();
    let is_expected = |(role, name): &(&str, String)| {
        let in_degrees = match *role {
            "x" => "lon",
            "y" => "lat",
            other => other,
        };
        [role, in_degrees].iter().any(|expected| name.eq_ignore_ascii_case(expected))
    };
    (!open.iter().all(is_expected)).then_some(open)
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
