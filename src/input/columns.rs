//! Which column holds what: by the user's choice, by its usual name, or by its content.

use std::collections::HashSet;

use super::column_names::{AXES, NO_WEIGHT, REGION, TAG, TEXT, WEIGHT, words};
use super::coordinates::{Coordinates, Order};
use super::header::{ColumnType, Head};
use super::rows::{Format, Row};
use super::{Positions, ReadOptions, normal_form};
use crate::wording::{first_few, quoted};

#[derive(Debug, Clone, Copy)]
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
    Nowhere,
}

#[derive(Debug, Clone)]
pub(super) struct Columns {
    pub tag: usize,
    /// Whether the tags are free text, to be cut into words.
    pub is_text: bool,
    pub place: Place,
    pub weight: Option<usize>,
    pub region: Option<usize>,
    pub group: Option<usize>,
    pub part: Option<usize>,
    /// What the names of the position's columns say.
    pub coordinates: Option<Coordinates>,
    pub order: Order,
    /// Each column's name, or its number if it has none.
    pub names: Vec<String>,
}

type Found<T> = Result<T, String>;

impl Columns {
    /// The columns, or what is open and the option that settles it.
    pub fn find(head: &Head<'_>, format: Format, options: &ReadOptions) -> Found<Self> {
        let finder = Finder::new(head);
        let (place, coordinates, order) = match finder.place(format, options) {
            Err(_) if options.positions != Positions::Required => {
                (Place::Nowhere, None, Order::Chosen)
            }
            found => found?,
        };
        let weight = finder.optional("weight", &options.weight, &WEIGHT)?;
        let region = finder.optional("region", &options.region, &[REGION])?;
        let group = finder.chosen("color-by", &options.group)?;
        let part = match options.division() {
            Some(division) => finder.chosen(division.option.flag(), &Some(division.column))?,
            None => None,
        };
        let placed = match place {
            Place::Apart { x, y } => vec![x, y],
            Place::Together { column, .. } => vec![column],
            Place::Nowhere => Vec::new(),
        };
        let taken: Vec<usize> =
            placed.iter().copied().chain(weight).chain(region).chain(part).collect();
        let (tag, is_text) = finder.tag(options, &taken)?;
        let weight = match place {
            Place::Nowhere if weight.is_none() && !is_text && options.tag.is_none() => {
                finder.only_other_number(tag, part)
            }
            _ => weight,
        };
        let place = if options.positions == Positions::Ignored { Place::Nowhere } else { place };
        // A guess gives way to the user, who may well draw the regions as the tags.
        let weight = weight.filter(|column| {
            options.weight.is_some() || (*column != tag && !placed.contains(column))
        });
        Ok(Self {
            tag,
            is_text,
            place,
            weight,
            region,
            group,
            part,
            coordinates,
            order,
            names: finder.names,
        })
    }

    /// Each role and its column.
    pub fn roles(&self) -> Vec<(&'static str, String)> {
        let mut roles = vec![(if self.is_text { "text" } else { "tag" }, self.tag)];
        match self.place {
            Place::Apart { x, y } => roles.extend([("x", x), ("y", y)]),
            Place::Together { column, .. } => roles.push(("position", column)),
            Place::Nowhere => {}
        }
        roles.extend(self.weight.map(|column| ("weight", column)));
        roles.extend(self.region.map(|column| ("region", column)));
        roles.into_iter().map(|(role, column)| (role, self.names[column].clone())).collect()
    }
}

struct Finder<'a> {
    head: &'a Head<'a>,
    names: Vec<String>,
    words: Vec<Vec<String>>,
    types: Vec<ColumnType>,
}

impl<'a> Finder<'a> {
    fn new(head: &'a Head<'a>) -> Self {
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

    /// All the columns, with a value of each where they have no names.
    fn listed(&self) -> String {
        let described = |(column, name): (usize, &String)| match self.head.header {
            Some(_) => quoted(name),
            None => {
                format!("{name} ({})", quoted(self.head.values(column).next().unwrap_or_default()))
            }
        };
        first_few(self.names.iter().enumerate().map(described), 60)
    }

    fn open(&self, what: &str, options: &str) -> String {
        format!(
            "cannot tell which of the columns {} holds {what}; choose with {options}",
            self.listed()
        )
    }

    /// None of no candidates, the one of one, and an error of more.
    fn sole(&self, candidates: &[usize], what: &str, options: &str) -> Found<Option<usize>> {
        match candidates {
            [] => Ok(None),
            [column] => Ok(Some(*column)),
            _ => Err(self.open(what, options)),
        }
    }

    fn chosen(&self, option: &str, choice: &Option<String>) -> Found<Option<usize>> {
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
                "no column {} among {}; choose one with --{option}",
                quoted(choice),
                self.listed()
            )
        };
        exact.or_else(alike).or_else(numbered).map(Some).ok_or_else(absent)
    }

    fn optional(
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

    fn tag(&self, options: &ReadOptions, taken: &[usize]) -> Found<(usize, bool)> {
        if let Some(column) = self.chosen("text", &options.text)? {
            return Ok((column, true));
        }
        if let Some(column) = self.optional("tag", &options.tag, &TAG)? {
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

    /// In a table of nothing but distinct tags and then numbers, those are the weights.
    fn only_other_number(&self, tag: usize, part: Option<usize>) -> Option<usize> {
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

    fn place(
        &self,
        format: Format,
        options: &ReadOptions,
    ) -> Found<(Place, Option<Coordinates>, Order)> {
        let together = |column: usize| {
            let name = self.words[column].concat();
            let at = |words: &[&str]| words.iter().filter_map(|word| name.find(word)).min();
            let is_x_first =
                at(&["lon", "lng", "x"]).zip(at(&["lat", "y"])).is_some_and(|(x, y)| x < y);
            // GeoJSON fixes the order, so its points are never swapped.
            let order =
                if format == Format::GeoJson && column == 0 { Order::Chosen } else { Order::Named };
            (Place::Together { column, is_x_first }, None, order)
        };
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
        if is_open && format == Format::GeoJson {
            return Ok(together(0));
        }
        if let Some((place, coordinates)) = self.named_axes(chosen)? {
            return Ok((place, coordinates, Order::Named));
        }
        let positions =
            self.matching(|column| is_open && self.types[column] == ColumnType::Positions);
        if let Some(column) = self.sole(&positions, "the position", "--position")? {
            return Ok(together(column));
        }
        let place = self.unnamed_axes().filter(|_| is_open);
        let place =
            place.ok_or_else(|| self.open("the position", "--lon and --lat, or --x and --y"))?;
        Ok((place, None, Order::Guessed))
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
                        self.is_numeric(column) && self.is_like(column, names[axis])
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
