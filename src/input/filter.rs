//! Keeping the rows whose fields meet some conditions.

use std::cmp::Ordering;

use super::comparison::{Bound, ColumnStyle, Doubt, is_blank};
use super::fault::Fault;
use super::names::normal_form;
use super::numbers::doubtful_mark;
use super::rows::Row;
use crate::error::{Error, Result};
use crate::list;
use crate::option_name::OptionName;
use crate::wording::{quoted, some_names};

/// How many of a column's values are kept, to show where no row is.
const EXAMPLES: usize = 6;
/// The longer signs first, with the orderings that each allows.
const SIGNS: [(&str, &[Ordering]); 7] = {
    use Ordering::{Equal, Greater, Less};
    [
        ("!=", &[Less, Greater]),
        ("<=", &[Less, Equal]),
        (">=", &[Greater, Equal]),
        ("==", &[Equal]),
        ("=", &[Equal]),
        ("<", &[Less]),
        (">", &[Greater]),
    ]
};

/// A row is kept if it meets every condition.
#[derive(Clone, Default)]
pub(super) struct Filter {
    conditions: Vec<Condition>,
    /// Whether any row was kept.
    has_kept: bool,
}

#[derive(Clone)]
struct Condition {
    column: String,
    sign: &'static str,
    allowed: &'static [Ordering],
    /// For `=` and `!=`, any of them.
    values: Vec<Value>,
    examples: Vec<String>,
}

#[derive(Clone)]
struct Value {
    bound: Bound,
    folded: String,
    /// Whether some row has it.
    is_met: bool,
}

impl Filter {
    /// From such as `year>=2010` and `state=CA,OR`.
    pub fn new(conditions: &[String]) -> Result<Self> {
        let mut filter = Self::default();
        for text in conditions {
            let new = Condition::parse(text).map_err(|problem| {
                Error::option(
                    &[OptionName::Filter],
                    format!("--filter {}: {problem}", quoted(text)),
                )
            })?;
            // No field is two values at once, so a repeated `=` offers more of them.
            let is_same = |old: &&mut Condition| {
                old.column == new.column
                    && old.allowed == [Ordering::Equal]
                    && old.allowed == new.allowed
            };
            match filter.conditions.iter_mut().find(is_same) {
                Some(old) => old.values.extend(new.values),
                None => filter.conditions.push(new),
            }
        }
        Ok(filter)
    }

    /// The column of each condition, as the user gave it.
    pub fn columns(&self) -> impl Iterator<Item = &str> {
        self.conditions.iter().map(|condition| condition.column.as_str())
    }

    /// Whether a `row` is kept. For each condition, `columns` has its column and how that is written.
    pub fn keeps(&mut self, row: &Row, columns: &[(usize, ColumnStyle)]) -> Result<bool, Fault> {
        let mut verdict = Ok(true);
        for (condition, (column, style)) in self.conditions.iter_mut().zip(columns) {
            verdict = match (verdict, condition.holds(row.field(*column), style)) {
                // A field that makes no sense matters only in a row that is otherwise kept.
                (Ok(false), _) | (_, Ok(false)) => Ok(false),
                (Err(problem), _) | (_, Err(problem)) => Err(problem),
                (Ok(true), Ok(true)) => Ok(true),
            };
        }
        self.has_kept |= matches!(verdict, Ok(true));
        verdict
    }

    /// Takes over what a copy of it has seen in later rows.
    pub fn absorb(&mut self, later: Self) {
        self.has_kept |= later.has_kept;
        for (own, later) in self.conditions.iter_mut().zip(later.conditions) {
            own.values
                .iter_mut()
                .zip(later.values)
                .for_each(|(own, later)| own.is_met |= later.is_met);
            later.examples.iter().for_each(|field| own.remember(field));
        }
    }

    /// What is wrong if the conditions have left no row.
    pub fn refusal(&self) -> Option<String> {
        let unmet = self.conditions.iter().find(|condition| {
            condition.values.iter().all(|value| !value.is_met || value.bound.text.contains(','))
        });
        let Condition { column, examples, .. } =
            unmet.or(self.conditions.first()).filter(|_| !self.has_kept)?;
        Some(format!(
            "no row meets every --filter; column {} holds such as {}",
            quoted(column),
            some_names(examples)
        ))
    }

    /// The values of `=` and `!=` that no row has.
    pub fn unmet(&self) -> Vec<String> {
        let lists = self.conditions.iter().filter(|condition| condition.is_list());
        lists
            .flat_map(|condition| &condition.values)
            .filter(|value| !value.is_met && !value.bound.text.contains(','))
            .map(|value| value.bound.text.clone())
            .collect()
    }
}

impl Condition {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let sign_at =
            |(at, _)| Some((at, SIGNS.into_iter().find(|(sign, _)| text[at..].starts_with(sign))?));
        let (at, (sign, allowed)) = text
            .char_indices()
            .skip(1)
            .find_map(sign_at)
            .ok_or("write it as year=2012, or with !=, <, <=, > or >=")?;
        let whole = text[at + sign.len()..].trim();
        let mut condition = Self {
            column: text[..at].trim().to_owned(),
            sign,
            allowed,
            values: vec![Value::new(whole)],
            examples: Vec::new(),
        };
        if condition.is_list() && whole.contains([',', '"']) {
            condition.values = list::items(&[whole]).iter().map(|item| Value::new(item)).collect();
            condition.values.extend((!whole.contains('"')).then(|| Value::new(whole)));
        }
        let is_ordered = |value: &Value| value.bound.is_ordered();
        match condition.is_list() || condition.values.iter().all(is_ordered) {
            true => Ok(condition),
            false => Err(
                "only a time, a number or a date is less or greater; give one, such as 2.5 or 2020-03-31",
            ),
        }
    }

    fn is_list(&self) -> bool {
        matches!(self.sign, "=" | "==" | "!=")
    }

    fn remember(&mut self, field: &str) {
        if self.examples.len() < EXAMPLES && self.examples.iter().all(|known| known != field) {
            self.examples.push(field.to_owned());
        }
    }

    fn compare(
        &self,
        field: &str,
        value: usize,
        style: &ColumnStyle,
    ) -> Result<Option<Ordering>, Fault> {
        style.compare(field, &self.values[value].bound).map_err(|doubt| {
            Fault::Fatal(match doubt {
                Doubt::DecimalMark => doubtful_mark(&self.holding(field)),
                Doubt::DateOrder => format!(
                    "the date {} can be read in more than one order; give --date-order dmy, mdy or ymd",
                    quoted(field)
                ),
            })
        })
    }

    fn holding(&self, field: &str) -> String {
        format!("column {} holds {}", quoted(&self.column), quoted(field))
    }

    fn holds(&mut self, field: &str, style: &ColumnStyle) -> Result<bool, Fault> {
        self.remember(field);
        if !self.is_list() {
            if is_blank(field) {
                return Ok(false);
            }
            let ordering = self.compare(field, 0, style)?.ok_or_else(|| {
                let bound = quoted(&self.values[0].bound.text);
                Fault::bad(format!(
                    "{}, which --filter cannot compare with {bound}",
                    self.holding(field)
                ))
            })?;
            let holds = self.allowed.contains(&ordering);
            self.values[0].is_met |= holds;
            return Ok(holds);
        }
        let folded = normal_form(field).to_lowercase();
        for index in 0..self.values.len() {
            let value = &self.values[index];
            if value.folded == folded || self.compare(field, index, style)? == Some(Ordering::Equal)
            {
                // The parts of a value with a comma in it were not meant on their own.
                let whole = value.bound.text.clone();
                self.values.iter_mut().for_each(|part| {
                    part.is_met |= part.bound.text == whole
                        || whole.contains(',') && whole.contains(&part.bound.text)
                });
                return Ok(self.sign != "!=");
            }
        }
        Ok(self.sign == "!=")
    }
}

impl Value {
    fn new(text: &str) -> Self {
        Self { bound: Bound::new(text), folded: normal_form(text).to_lowercase(), is_met: false }
    }
}

#[cfg(test)]
mod tests {
    use crate::input::{Points, ReadOptions};

    const TABLE: &str = "tag,x,y,n,day,land\na,1,1,9,2012-03-01,\"Korea, Rep.\"\nb,1,1,10,2012-12-31 10:00,Chad\nc,1,1,,2013-01-01,Peru\n";

    fn kept(conditions: &[&str]) -> Result<String, String> {
        let filter = conditions.iter().map(|text| text.to_string()).collect();
        let options = ReadOptions { filter, weight: Some("x".into()), ..ReadOptions::default() };
        let points = Points::from_reader(TABLE.as_bytes(), "t", &options)
            .map_err(|error| error.to_string())?;
        let warnings = points
            .notices()
            .iter()
            .filter(|notice| notice.is_warning())
            .map(|notice| format!("; {notice}"))
            .collect::<String>();
        Ok(points.tags().map(|(tag, _)| tag).collect::<String>() + &warnings)
    }

    #[test]
    fn conditions_compare_text_numbers_and_dates() {
        let cases: [(&[&str], &str); 10] = [
            (&["land=chad,PERU"], "bc"),
            (&["land=Chad", "land=Peru"], "bc"),
            (&["land=Korea, Rep."], "a"),
            (&["land!=Chad"], "ac"),
            (&["n>9"], "b"),
            (&["n<=10.0", "tag!=a"], "b"),
            (&["n="], "c"),
            (&["day=2012"], "ab"),
            (&["day>2012"], "c"),
            (&["day>=2012-04", "day<2013-01-01"], "b"),
        ];
        for (conditions, expected) in cases {
            assert_eq!(kept(conditions).unwrap(), expected, "{conditions:?}");
        }
    }

    #[test]
    fn a_column_is_compared_as_it_is_written() {
        for (values, condition, expected) in [
            ("20190304|20210101|00000000", "v>=2020", "b"),
            ("20190304|5000000", "v>=2020", "ab"),
            ("201903|195003", "v>2000", "ab"),
            ("20190304T093000Z|20230101T120000Z", "v>=2020-01", "b"),
            ("03/04/2021|13/04/2021|25/12/2020", "v>=2021-04", "ab"),
            ("2021-03-04 08:00|2021-03-04 18:00|2021-03-05 08:00", "v>2021-03-04 12:00", "bc"),
            ("9:00 AM|1:00 PM|2021-03-04 18:00", "v>=12:30", "bc"),
            ("1234567890123456789|1234567890123456788", "v=1234567890123456789", "a"),
            ("1.50|2", "v=1.5", "a"),
            ("$5|$12.50", "v>10", "b"),
            ("4.500|5", "v>4.6", "b"),
            ("E10|10", "v=10", "b"),
            ("9:15 AM|9:45 PM", "v>9pm", "b"),
        ] {
            let rows =
                values.split('|').zip('a'..).map(|(value, tag)| format!("{tag},1,1,{value}\n"));
            let table = format!("tag,x,y,v\n{}", rows.collect::<String>());
            let options = ReadOptions { filter: vec![condition.into()], ..ReadOptions::default() };
            let points = Points::from_reader(table.as_bytes(), "t", &options).unwrap();
            assert_eq!(points.tags().map(|(tag, _)| tag).collect::<String>(), expected, "{values}");
        }
    }

    #[test]
    fn a_condition_that_cannot_be_meant_is_named() {
        assert!(kept(&["land=Chad,Preu"]).unwrap().contains("\"Preu\""));
        for (condition, expected) in [
            ("land=Mali", "\"Chad\""),
            ("land>5", "row 2"),
            ("land>C", "a number or a date"),
            ("land", "year=2012"),
            ("size=1", "no column"),
        ] {
            let error = kept(&[condition]).unwrap_err();
            assert!(error.contains(expected), "{error}");
        }
    }
}
