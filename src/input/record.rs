//! From one row to its points.

use std::sync::Arc;

use rayon::prelude::*;

use super::columns::Columns;
use super::comparison::ColumnStyle;
use super::content::is_sentence;
use super::fault::Fault;
use super::finder::Place;
use super::gather::Gathered;
use super::header::Head;
use super::numbers::{NumberReader, Numbers};
use super::report::{Report, Skip, Tally};
use super::rows::{Format, Row, Stretch};
use super::tags::Splitter;
use super::value::{is_error_value, srid};
use super::words::FieldWords;
use super::{Coordinates, Division, ReadOptions};
use crate::error::{Error, Result};
use crate::limits::MAX_TAG;
use crate::notice::Kind;
use crate::option_name::OptionName;
use crate::wording::quoted;

/// After this many bad rows, and more than good ones, the rest of a file is not read.
const HOPELESS: u64 = 10_000;

/// Reads the rows of one file.
pub(super) struct Reader<'a> {
    name: &'a str,
    format: Format,
    columns: Columns,
    splitter: Splitter,
    division: Option<Division>,
    numbers: NumberReader,
    /// For each condition of the filter, its column.
    filtered: Vec<(usize, ColumnStyle)>,
    /// Whether a field is a whole text, for a later stage to cut.
    has_passages: bool,
    /// Whether each row needs a group.
    has_bands: bool,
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
        if let Some(header) =
            head.header.filter(|_| head.is_header_in_doubt && !head.has_names_above_numbers())
        {
            report.note(Kind::GuessedHeader(
                header.number,
                header.fields().map(String::from).collect(),
            ));
        }
        (report.columns, report.header) = (columns.roles(), columns.names.clone());
        report.group = columns.group_name();
        gathered.places.columns = columns.place_names();
        if let Some(guessed) = guessed_roles(&report.columns, options) {
            report.note(Kind::GuessedColumns(guessed));
        }
        columns.advice.iter().for_each(|advice| report.note(advice.clone()));
        let texts: Vec<&str> = head.values(columns.tag).collect();
        let are_sentences = 2 * texts.iter().filter(|text| is_sentence(text)).count() > texts.len();
        if !columns.is_text && options.tag_separator.is_none() && are_sentences {
            report.note(Kind::Sentences(columns.names[columns.tag].clone()));
        }
        let splitter = match columns.is_text {
            false => Splitter::List { separator: options.tag_separator.clone() },
            true if options.keeps_text_whole => Splitter::List { separator: None },
            true => {
                let words = FieldWords::new(&texts, &options.stop_words)?;
                words.notice(&texts).into_iter().for_each(|notice| report.note(notice));
                Splitter::Words(words.into())
            }
        };
        let numbers = NumberReader::new(&head, &columns, format, options)?;
        if let Some(name) = report.column("weight").map(String::from) {
            let grouped = numbers.weights.notice();
            let unit = numbers.weights.unit().map(|unit| Kind::WeightUnit(name, unit));
            grouped.into_iter().chain(unit).for_each(|notice| report.note(notice));
        }
        let style = |&column: &usize| {
            let values: Vec<&str> = head.values(column).collect();
            (
                column,
                ColumnStyle::of(
                    &columns.names[column],
                    &values,
                    numbers.file_mark,
                    options.date_order,
                ),
            )
        };
        let filtered: Vec<_> = columns.filtered.iter().map(style).collect();
        filtered
            .iter()
            .filter_map(|(_, style)| style.notation.notice())
            .for_each(|notice| report.note(notice));
        if let Place::Together { column, .. } = columns.place {
            report.crs =
                head.values(column).next().and_then(srid).map(|code| format!("EPSG:{code}"));
        }
        gathered.evidence.order = columns.order;
        gathered.evidence.on_earth |= matches!(columns.place, Place::Together { .. });

        let reader = Self {
            name,
            format,
            splitter,
            division: options.division(),
            filtered,
            numbers,
            has_passages: columns.is_text && options.keeps_text_whole,
            has_bands: options.time.is_some() && options.by.is_some(),
            has_header: head.header.is_some(),
            strict: options.strict,
            columns,
        };
        head.rows.iter().try_for_each(|row| reader.read(row, gathered))?;
        Ok(reader)
    }

    /// What the names of its columns say that its coordinates are.
    pub fn coordinates(&self) -> Option<Coordinates> {
        self.columns.coordinates
    }

    /// How its fields are cut into words, if they are.
    pub fn language(&self) -> Option<Arc<FieldWords>> {
        match &self.splitter {
            Splitter::Words(words) => Some(words.clone()),
            Splitter::List { .. } => None,
        }
    }

    /// Gathers each stretch on its own and in parallel, and joins them in order.
    pub fn read_all(&self, stretches: &[&dyn Stretch], gathered: &mut Gathered) -> Result<()> {
        if let [only] = stretches {
            return only.rows(&mut |row| self.read(row, gathered));
        }
        let alone = |stretch: &&dyn Stretch| {
            let mut own = Gathered::new(gathered.filter.clone());
            stretch.rows(&mut |row| self.read(row, &mut own)).map(|()| own)
        };
        let all: Vec<Result<Gathered>> = stretches.par_iter().map(alone).collect();
        all.into_iter().try_for_each(|own| {
            gathered.absorb(own?).map_err(|problem| Error::input(self.name, problem))
        })
    }

    pub fn read(&self, row: &Row, gathered: &mut Gathered) -> Result<()> {
        if self.columns.weight.is_some()
            && gathered.totals.holds_back(row, &self.columns, &self.numbers)
        {
            return Ok(());
        }
        self.count(row, self.add(row, gathered), gathered)
    }

    /// Reads the rows that were held back, or skips them if they are totals. Fails if too many rows were bad.
    pub fn finish(&self, gathered: &mut Gathered) -> Result<()> {
        let (rows, are_totals) = std::mem::take(&mut gathered.totals).verdict(&self.columns);
        rows.iter().try_for_each(|row| {
            let outcome = if are_totals { Ok(Some(Skip::Total)) } else { self.add(row, gathered) };
            self.count(row, outcome, gathered)
        })?;
        gathered.report.skipped.check(gathered.report.used, self.name)
    }

    fn count(
        &self,
        row: &Row,
        outcome: Result<Option<Skip>, Fault>,
        gathered: &mut Gathered,
    ) -> Result<()> {
        match outcome {
            Ok(None) => Ok(()),
            Ok(Some(skip)) if self.strict => Err(Error::row(self.name, row.number, skip.refusal())),
            Ok(Some(skip)) => {
                gathered.report.skipped.of(skip).add(row.number);
                Ok(())
            }
            Err(Fault::Bad { what, fix }) if !self.strict => {
                let Report { skipped, used, .. } = &mut gathered.report;
                skipped.add_bad(Tally { count: 1, first: vec![row.number] }, what, fix);
                if skipped.bad() > HOPELESS.max(*used) {
                    skipped.check(*used, self.name)
                } else {
                    Ok(())
                }
            }
            Err(fault) => Err(Error::row(self.name, row.number, fault.message())),
        }
    }

    /// Adds the row's points, or says why it has none.
    fn add(&self, row: &Row, gathered: &mut Gathered) -> Result<Option<Skip>, Fault> {
        let expected = self.columns.names.len();
        if row.width() > expected
            && row.used_width() > expected
            && !matches!(self.format, Format::Workbook(_))
        {
            let found = row.used_width();
            let what = format!("the row has {found} fields where others have {expected}");
            return Err(Fault::Bad {
                what,
                fix: "put quotes around text that holds the delimiter",
            });
        }
        if let Some(&column) = row.unsaved.iter().find(|&&column| self.columns.is_used(column)) {
            return Err(format!(
                "column {} has formulas with no saved values; open the workbook in a spreadsheet and save it",
                quoted(&self.columns.names[column])
            ).into());
        }
        let reading = self.numbers.read(row);
        // A header has no number where the rows have one.
        let may_be_header =
            !matches!(reading, Ok(Ok(_))) || !matches!(self.columns.place, Place::Apart { .. });
        if may_be_header
            && self.has_header
            && self.columns.names.len() > 1
            && self.repeats_header(row)
        {
            return Ok(Some(Skip::Header));
        }
        if !gathered.filter.keeps(row, &self.filtered)? {
            return Ok(None);
        }
        let Numbers { at, is_angle, weight } = match reading? {
            Ok(numbers) => numbers,
            Err(skip) => return Ok(Some(skip)),
        };
        gathered.evidence.has_angles |= is_angle;
        let text = |column: Option<usize>| column.map_or("", |column| row.field(column));
        let part = match &self.division {
            Some(division) if division.is_blank(text(self.columns.part)) => match division.option {
                OptionName::Time => return Ok(Some(Skip::NoTime)),
                OptionName::Trend => "".into(),
                _ => return Ok(Some(Skip::NoPart)),
            },
            Some(_) if self.has_bands && text(self.columns.group).is_empty() => {
                return Ok(Some(Skip::NoPart));
            }
            Some(division) => division.value(text(self.columns.part), &gathered.parts),
            None => "".into(),
        };
        let (mut point, mut skip) = (None, Skip::NoTag);
        self.splitter.split(row.label(self.columns.tag), |tag| {
            // Without its sign, German's `#NV` may as well be a hashtag.
            if is_error_value(tag) && tag.contains(['!', '?', '/']) {
                return Ok(());
            }
            if tag.len() > MAX_TAG && !self.has_passages && tag.chars().count() > MAX_TAG {
                skip = Skip::LongTag;
                return Ok(());
            }
            let point = match point {
                Some(point) => point,
                None => {
                    let mut new = gathered.point(
                        row.number,
                        at,
                        weight,
                        [
                            self.columns.region.map_or("", |column| row.label(column)),
                            text(self.columns.group),
                            &part,
                        ],
                    )?;
                    if let columns @ [_, ..] = self.columns.places() {
                        new.place = Some(gathered.places.add(row, columns)?);
                    }
                    *point.insert(new)
                }
            };
            gathered.add(tag, point).map_err(Fault::from)
        })?;
        Ok(point.is_none().then_some(skip))
    }

    /// As it does where files were joined. A later file may begin with a byte-order mark.
    fn repeats_header(&self, row: &Row) -> bool {
        let is_name = |(column, name): (usize, &String)| {
            let field = row.field(column).trim_start_matches('\u{feff}').trim_matches('"');
            field == name || field.is_empty() && *name == (column + 1).to_string()
        };
        self.columns.names.iter().enumerate().all(is_name)
    }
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
