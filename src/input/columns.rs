//! The role of each column of a table.

use super::column_names::{REGION, TAG, WEIGHT, words};
use super::content::Content;
use super::coordinates::{Coordinates, Order};
use super::filter::Filter;
use super::finder::{Finder, Found, Place};
use super::header::Head;
use super::rows::Format;
use super::suggestions::Suggestions;
use super::{Positions, ReadOptions};
use crate::notice::Kind;

/// How many other columns are offered as tags.
const OTHER_TAGS: usize = 2;
/// Fewer sentences than this are more likely to be labels than a text to cut into words.
const MIN_SENTENCES: usize = 20;

#[derive(Debug, Clone)]
pub(super) struct Columns {
    pub tag: usize,
    /// Whether the tags are free text, to be cut into words.
    pub is_text: bool,
    pub place: Place,
    pub weight: Option<usize>,
    /// Other columns that may serve better than the guessed ones.
    pub advice: Vec<Kind>,
    pub region: Option<usize>,
    pub group: Option<usize>,
    pub part: Option<usize>,
    /// For each condition of the filter.
    pub filtered: Vec<usize>,
    /// What the names of the position's columns say.
    pub coordinates: Option<Coordinates>,
    pub order: Order,
    /// Each column's name, or its number if it has none.
    pub names: Vec<String>,
}

impl Columns {
    /// The columns, or what is open and the option that settles it.
    pub fn find(
        head: &Head<'_>,
        format: Format,
        options: &ReadOptions,
        filter: &Filter,
    ) -> Found<Self> {
        let finder = Finder::new(head);
        let (place, coordinates, order) = match finder.place(format, options) {
            Err(_) if options.positions != Positions::Required && options.place.is_empty() => {
                (Place::Nowhere, None, Order::Chosen)
            }
            found => found?,
        };
        let weight = finder.optional("weight", &options.weight, &WEIGHT)?;
        let region = finder.optional("region", &options.region, &[REGION])?;
        let band = if options.time.is_some() { finder.chosen("by", &options.by)? } else { None };
        let group = band.or(finder.chosen("color-by", &options.group)?);
        let part = match options.division() {
            Some(division) => finder.chosen(division.option.flag(), &Some(division.column))?,
            None => None,
        };
        let placed = match place {
            Place::Apart { x, y } => vec![x, y],
            Place::Together { column, .. } => vec![column],
            Place::Named(ref columns) => columns.clone(),
            Place::Nowhere => Vec::new(),
        };
        let taken: Vec<usize> =
            placed.iter().copied().chain(weight).chain(region).chain(part).chain(band).collect();
        let suggestions = Suggestions::new(head, &finder.names);
        let is_open = options.tag.is_none() && options.text.is_none();
        let may_guess = is_open && !options.strict;
        let mut ranked = if may_guess { suggestions.tags(&taken, &place) } else { Vec::new() };
        let (tag, is_text) = match (finder.tag(options, &taken), &place) {
            // A table of nothing but places and their weights is a map of their names.
            (Err(_), Place::Named(columns)) if is_open && finder.has_no_other_text(&taken) => {
                (columns[0], false)
            }
            (Err(problem), _) if may_guess => {
                (suggestions.first_but_areas(&ranked).map(|column| (column, false)))
                    .or_else(|| Some((suggestions.richest(Content::Sentences)?, true)))
                    .or_else(|| Some((suggestions.richest(Content::Places)?, false)))
                    .or_else(|| Some((suggestions.finest_areas(&ranked)?, false)))
                    .or_else(|| Some((suggestions.sorted_subject()?, false)))
                    .ok_or(problem)?
            }
            (found, _) => found?,
        };
        // A header such as `tag` or `keyword` leaves no doubt.
        let is_declared = TAG[..2].concat().contains(&words(&finder.names[tag]).concat().as_str());
        ranked.retain(|&column| column != tag && !is_declared);
        let is_text = is_text
            || may_guess
                && !is_declared
                && options.tag_separator.is_none()
                && suggestions.profiles[tag].content == Content::Sentences
                && head.rows.len() >= MIN_SENTENCES;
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
        let filtered = finder.all_chosen("filter", filter.columns())?;
        let used: Vec<usize> =
            taken.into_iter().chain([tag]).chain(group).chain(filtered.clone()).collect();
        let lone_count = finder.only_counts(&used).filter(|&column| !suggestions.is_serial(column));
        let counts = suggestions.weight(&used).or(lone_count).filter(|_| weight.is_none());
        let other_tags = ranked.iter().take(OTHER_TAGS).map(|&column| suggestions.sample(column));
        let fuller = suggestions.fuller_position(&place).filter(|_| order != Order::Chosen);
        let advice =
            ((!ranked.is_empty()).then(|| Kind::OtherTags(other_tags.collect())).into_iter())
                .chain(counts.map(|column| Kind::UnusedCounts(finder.names[column].clone())))
                .chain(fuller);
        Ok(Self {
            advice: advice.collect(),
            tag,
            is_text,
            place,
            weight,
            region,
            group,
            part,
            filtered,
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
            Place::Named(_) | Place::Nowhere => {}
        }
        roles.extend(self.weight.map(|column| ("weight", column)));
        roles.extend(self.region.map(|column| ("region", column)));
        let mut roles: Vec<_> =
            roles.into_iter().map(|(role, column)| (role, self.names[column].clone())).collect();
        if let names @ [_, ..] = &self.place_names()[..] {
            roles.insert(1, ("place", names.join(",")));
        }
        roles
    }

    #[cfg(feature = "cli")]
    pub fn role_of(&self, column: usize) -> Option<&'static str> {
        let is_own = |(_, name): &(&str, String)| *name == self.names[column];
        let role = self.roles().into_iter().find(is_own).map(|(role, _)| role);
        role.or(self.places().contains(&column).then_some("place"))
    }

    pub fn is_used(&self, column: usize) -> bool {
        let is_position = match self.place {
            Place::Apart { x, y } => column == x || column == y,
            Place::Together { column: own, .. } => column == own,
            Place::Named(_) | Place::Nowhere => self.places().contains(&column),
        };
        is_position
            || self.filtered.contains(&column)
            || [Some(self.tag), self.weight, self.region, self.group, self.part]
                .contains(&Some(column))
    }

    /// The name of the column that words are coloured by.
    pub fn group_name(&self) -> String {
        self.group.map_or(String::new(), |column| self.names[column].clone())
    }

    /// The columns that name places.
    pub fn places(&self) -> &[usize] {
        if let Place::Named(columns) = &self.place { columns } else { &[] }
    }

    pub fn place_names(&self) -> Vec<String> {
        self.places().iter().map(|&column| self.names[column].clone()).collect()
    }
}
