//! Which column holds what: by the user's choice, by its usual name, or by its content.

use std::collections::HashSet;

use super::column_names::{AXES, NO_WEIGHT, POSITION, TAG, TEXT, WEIGHT, words};
use super::coordinates::{Coordinates, Order};
use super::header::{ColumnType, Head};
use super::rows::{Format, Row};
use super::{Positions, ReadOptions, normal_form, place_columns};
use crate::gazetteer::Level;
use crate::wording::{quoted, within};

/// What was found, or what is open and the option that settles it.
pub(super) type Found<T> = Result<T, String>;

/// How a problem begins if the user has named a column that is not there.
pub(super) const NO_COLUMN: &str = "no column";

#[derive(Debug, Clone)]
pub(super) enum Place {
    Apart {
        x: usize,
        y: usize,
    },
    /// `is_x_first` if the column's name says so.
    Together {
        column: usize,
        is_x_first: bool,
    },
    /// The column of places, and those that narrow it.
    Named(Vec<usize>),
    Nowhere,
}

pub(super) struct Finder<'a> {
    head: &'a Head<'a>,
    pub names: Vec<String>,
    words: Vec<Vec<String>>,
    types: Vec<ColumnType>,
}

impl<'a> Finder<'a> {
    pub fn new(head: &'a Head<'a>) -> Self {
        let name = |column: usize| match head.header.map_or("", |header| header.field(column)) {
            "" => (column + 1).to_string(),
            name => normal_form(name).into_owned(),
        };
        let names: Vec<String> = (0..head.width()).map(name).collect();
        let types = (0..names.len()).map(|column| head.column_type(column)).collect();
        Self { head, words: names.iter().map(|name| words(name)).collect(), names, types }
    }

    fn matching(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(column)).collect()
    }

    fn named(&self, names: &[&str]) -> Vec<usize> {
        self.matching(|column| names.contains(&self.words[column].concat().as_str()))
    }

    fn is_numeric(&self, column: usize) -> bool {
        matches!(self.types[column], ColumnType::WholeNumbers | ColumnType::Measures)
    }

    /// As many columns as a message has room for, with a value of each where they have no names.
    fn listed(&self) -> String {
        let described = |(column, name): (usize, &String)| match self.head.header {
            Some(_) => quoted(name),
            None => {
                format!("{name} ({})", quoted(self.head.values(column).next().unwrap_or_default()))
            }
        };
        within(self.names.iter().enumerate().map(described), 70)
    }

    fn open(&self, what: &str, options: &str) -> String {
        format!("cannot tell which of the columns {} holds {what}; give {options}", self.listed())
    }

    /// None of no candidates, the one of one, and an error of more.
    fn sole(&self, candidates: &[usize], what: &str, options: &str) -> Found<Option<usize>> {
        match candidates {
            [] => Ok(None),
            [column] => Ok(Some(*column)),
            _ => Err(self.open(what, options)),
        }
    }

    pub fn chosen(&self, option: &str, choice: &Option<String>) -> Found<Option<usize>> {
        let Some(choice) = choice else { return Ok(None) };
        let wanted = normal_form(choice);
        let exact = self.names.iter().position(|name| *name == wanted);
        let alike =
            || self.names.iter().position(|name| name.to_lowercase() == wanted.to_lowercase());
        let numbered = || {
            wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.names.len())
        };
        let absent = || {
            format!(
                "{NO_COLUMN} {} among {}; choose one with --{option}",
                quoted(choice),
                self.listed()
            )
        };
        exact.or_else(alike).or_else(numbered).map(Some).ok_or_else(absent)
    }

    pub fn all_chosen<'c>(
        &self,
        option: &str,
        choices: impl Iterator<Item = &'c str>,
    ) -> Found<Vec<usize>> {
        choices
            .filter_map(|choice| self.chosen(option, &Some(choice.to_owned())).transpose())
            .collect()
    }

    pub fn has_no_other_text(&self, taken: &[usize]) -> bool {
        self.matching(|column| !taken.contains(&column) && self.types[column] == ColumnType::Text)
            .is_empty()
    }

    pub fn optional(
        &self,
        option: &str,
        choice: &Option<String>,
        lists: &[&[&str]],
    ) -> Found<Option<usize>> {
        match (
            self.chosen(option, choice)?,
            lists.iter().map(|names| self.named(names)).find(|found| !found.is_empty()),
        ) {
            (None, Some(found)) => {
                self.sole(&found, &format!("the {option}s"), &format!("--{option}"))
            }
            (chosen, _) => Ok(chosen),
        }
    }

    pub fn tag(&self, options: &ReadOptions, taken: &[usize]) -> Found<(usize, bool)> {
        if let Some(column) = self.chosen("text", &options.text)? {
            return Ok((column, true));
        }
        // A stream's bands may well be called `category`.
        let is_free = |column: &usize| {
            options.tag.is_some() || options.time.is_none() || !taken.contains(column)
        };
        if let Some(column) = self.optional("tag", &options.tag, &TAG)?.filter(is_free) {
            return Ok((column, false));
        }
        let free = |column_type| {
            self.matching(|column| !taken.contains(&column) && self.types[column] == column_type)
        };
        // Postcodes are tags too, if nothing else could be.
        let candidates = Some(free(ColumnType::Text))
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| free(ColumnType::WholeNumbers));
        match candidates[..] {
            [column] => Ok((column, self.named(TEXT) == [column])),
            // The order of a file without a header is tag, x, y and then the rest.
            [0, ..] if self.head.header.is_none() && taken.starts_with(&[1, 2]) => Ok((0, false)),
            _ => Err(self.open("the tags", "--tag, or --text for free text")),
        }
    }

    /// The only column of whole numbers that is not `taken`, unless its name says that it is no count.
    pub fn only_counts(&self, taken: &[usize]) -> Option<usize> {
        let is_free = |column: usize| {
            !taken.contains(&column) && self.types[column] == ColumnType::WholeNumbers
        };
        let is_named = |column: usize| self.names[column].contains(char::is_alphabetic);
        let may_count = |column: usize| {
            !self.is_like(column, NO_WEIGHT) && Level::of_column(&self.names[column]).is_none()
        };
        match self.matching(|column| is_free(column) && is_named(column) && may_count(column))[..] {
            [column] => Some(column),
            _ => None,
        }
    }

    /// In a table of nothing but distinct tags and then numbers, those are the weights.
    pub fn only_other_number(&self, tag: usize, part: Option<usize>) -> Option<usize> {
        match self.matching(|column| column != tag && Some(column) != part)[..] {
            [column]
                if column > tag && self.is_numeric(column) && !self.is_like(column, NO_WEIGHT) =>
            {
                let mut seen = HashSet::new();
                let key = |row: &'a Row| (row.field(tag), part.map(|part| row.field(part)));
                self.head.rows.iter().all(|row| seen.insert(key(row))).then_some(column)
            }
            _ => None,
        }
    }

    pub fn place(
        &self,
        format: Format,
        options: &ReadOptions,
    ) -> Found<(Place, Option<Coordinates>, Order)> {
        let together = |column: usize| {
            let name = self.words[column].concat();
            let at = |words: &[&str]| words.iter().filter_map(|word| name.find(word)).min();
            let is_x_first =
                at(&["lon", "lng", "x"]).zip(at(&["lat", "y"])).is_some_and(|(x, y)| x < y);
            // These formats fix the order, so their points are never swapped.
            let order = if matches!(format, Format::Features(_)) && column == 0 {
                Order::Chosen
            } else {
                Order::Named
            };
            (Place::Together { column, is_x_first }, None, order)
        };
        let named = |columns| (Place::Named(columns), Some(Coordinates::Geographic), Order::Chosen);
        if !options.place.is_empty() {
            return self.all_chosen("place", options.place.iter().map(String::as_str)).map(named);
        }
        if let Some(column) = self.chosen("position", &options.position)? {
            return Ok(together(column));
        }
        let chosen = [self.chosen("x", &options.x)?, self.chosen("y", &options.y)?];
        if let [Some(x), Some(y)] = chosen {
            let named = AXES
                .iter()
                .find(|([across, up], _)| self.is_like(x, across) && self.is_like(y, up));
            return Ok((Place::Apart { x, y }, named.and_then(|axes| axes.1), Order::Chosen));
        }
        let is_open = chosen == [None, None];
        if is_open && matches!(format, Format::Features(_)) {
            return Ok(together(0));
        }
        let places = || {
            let is_asked = is_open && options.positions == Positions::Required;
            is_asked.then(|| self.places(options)).filter(|columns| !columns.is_empty()).map(named)
        };
        if let Some((place, coordinates)) = self.named_axes(chosen)? {
            let is_joined = matches!(place, Place::Apart { x, .. } if self.is_from_a_join(x));
            return Ok(is_joined.then(places).flatten().unwrap_or((
                place,
                coordinates,
                Order::Named,
            )));
        }
        let positions =
            self.matching(|column| is_open && self.types[column] == ColumnType::Positions);
        if let Some(column) = self.sole(&positions, "the position", "--position")? {
            return Ok(together(column));
        }
        let unnamed =
            self.unnamed_axes().filter(|_| is_open).map(|place| (place, None, Order::Guessed));
        unnamed
            .or_else(places)
            .ok_or_else(|| self.open("the position", "--lon and --lat, --x and --y, or --place"))
    }

    /// The columns that seem to name places. The tags may be the places, if nothing else is.
    fn places(&self, options: &ReadOptions) -> Vec<usize> {
        let given = |choice: &Option<String>| self.chosen("", choice).ok().flatten();
        let mut taken: Vec<usize> = [&options.text, &options.weight, &options.by, &options.trend]
            .into_iter()
            .filter_map(given)
            .collect();
        let tag = self.optional("tag", &options.tag, &TAG).ok().flatten();
        let with_tags = taken.clone();
        taken.extend(tag);
        let found = place_columns::guess(self.head, &self.names, &taken);
        // `--tag city` beside a column of states means the cities, each in its state.
        let is_finer = |column: &usize| {
            Level::of_column(&self.names[*column])
                > found.first().and_then(|&first| Level::of_column(&self.names[first]))
        };
        match tag.filter(is_finer) {
            Some(_) => place_columns::guess(self.head, &self.names, &with_tags),
            None => found,
        }
    }

    /// Whether a column is such as `price.x`: R's `merge` and dplyr mark so the two columns of one name.
    fn is_from_a_join(&self, column: usize) -> bool {
        self.names[column].ends_with(".x")
            && !self.is_like(column, POSITION)
            && !self.is_like(column, &["coord", "coords", "pos", "centroid"])
    }

    /// Whether a column is such as `count.x` or `id_y`, which no position is called.
    fn is_no_axis(&self, column: usize) -> bool {
        let is_other = |word: &String| {
            WEIGHT.into_iter().chain([NO_WEIGHT]).any(|names| names.contains(&word.as_str()))
        };
        matches!(&self.words[column][..], [stem, axis] if axis.len() == 1 && is_other(stem))
    }

    /// Whether a column's name has one of `names` as a word, or ends as `reclat` does.
    fn is_like(&self, column: usize, names: &[&str]) -> bool {
        let is_in =
            |word: &String, name: &&str| word == name || name.len() > 1 && word.ends_with(name);
        self.words[column].iter().any(|word| names.iter().any(|name| is_in(word, name)))
    }

    fn named_axes(
        &self,
        chosen: [Option<usize>; 2],
    ) -> Found<Option<(Place, Option<Coordinates>)>> {
        for is_exact in [true, false] {
            for (names, coordinates) in AXES {
                let [xs, ys] = [0, 1].map(|axis| match chosen[axis] {
                    Some(column) => vec![column],
                    None if is_exact => self.named(names[axis]),
                    None => self.matching(|column| {
                        self.is_numeric(column)
                            && self.is_like(column, names[axis])
                            && !self.is_no_axis(column)
                    }),
                });
                match (&xs[..], &ys[..]) {
                    (&[x], &[y]) if x != y => {
                        return Ok(Some((Place::Apart { x, y }, coordinates)));
                    }
                    ([_, ..], [_, ..]) if xs != ys => {
                        return Err(self.open("the position", "--lon and --lat, or --x and --y"));
                    }
                    _ => {}
                }
            }
        }
        Ok(None)
    }

    /// Without a header: the only two columns that could be coordinates, or else the two after the tag.
    /// Names that mean something else, such as `price`, are not overruled.
    fn unnamed_axes(&self) -> Option<Place> {
        let numeric = self.matching(|column| self.head.header.is_none() && self.is_numeric(column));
        let measures = self.matching(|column| {
            numeric.contains(&column) && self.types[column] == ColumnType::Measures
        });
        match (&measures[..], &numeric[..]) {
            (&[x, y], _) | (_, &[x, y]) if y == x + 1 => Some(Place::Apart { x, y }),
            (_, [1, 2, ..] | [0, 1, 2]) => Some(Place::Apart { x: 1, y: 2 }),
            _ => None,
        }
    }
}
