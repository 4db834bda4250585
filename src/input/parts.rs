//! Dividing points into parts by a column: the frames of a series, or the groups to compare.

use std::collections::HashSet;

use super::division::Division;
use super::names::{Label, normal_form, sort_key};
use super::point::Tag;
use super::points::Points;
use super::value::date;
use super::value::time::TimeOfDay;
use crate::error::{Error, Result};
use crate::notice::Kind;
use crate::wording::{quoted, some_names};

impl Points {
    /// Turns the values that were read into parts, in order. Each value was first in one of `rows`.
    pub(super) fn divide(&mut self, division: &Division, rows: &[u64]) -> Result<()> {
        if self.parts.is_empty() {
            let Division { option, column, .. } = division;
            let problem = format!("column {} is blank; give {option} another", quoted(column));
            return Err(Error::input(&self.source, problem));
        }
        if !self.divide_into_periods(division, rows)? && self.sort_parts() && division.per.is_none()
        {
            self.report.note(Kind::OrderedByName(division.column.clone()));
        }
        Ok(())
    }

    /// Months and weekdays as in the calendar, numbers by size, times by the clock, and others by any year that they all
    /// end in and then by name. It says whether it came to names.
    fn sort_parts(&mut self) -> bool {
        let ranks = |rank: fn(&str) -> Option<f64>| -> Option<Vec<f64>> {
            self.parts.iter().map(|name| rank(name)).collect()
        };
        let sure = ranks(|name| Some(date::calendar_rank(name)? as f64))
            .or_else(|| ranks(|name| name.parse().ok()))
            .or_else(|| ranks(|name| Some(TimeOfDay::parse(name)?.seconds.into())));
        let is_by_name = sure.is_none();
        let mut order: Vec<usize> = (0..self.parts.len()).collect();
        order.sort_by_cached_key(|&part| sort_key(&self.parts[part]));
        let year = |name: &str| {
            name.rsplit([' ', '/', '-']).next().filter(|last| last.len() == 4)?.parse().ok()
        };
        if let Some(ranks) = sure.or_else(|| ranks(year)) {
            order.sort_by(|&a, &b| ranks[a].total_cmp(&ranks[b]));
        }
        self.keep_parts(&order);
        is_by_name
    }

    pub(crate) fn divide_by_region(&mut self) {
        self.parts = self.regions.clone();
        self.iter_mut().for_each(|point| point.part = point.region);
        self.sort_parts();
    }

    /// The groups become the parts, and the parts the groups.
    pub(crate) fn transposed(mut self) -> Self {
        self.iter_mut().for_each(|point| (point.part, point.group) = (point.group, point.part));
        Self { parts: self.groups, groups: self.parts, group_values: None, ..self }
    }

    /// The weight of each group, or of all points if there are none.
    pub(crate) fn group_weights(&self) -> Vec<f64> {
        let mut weights = vec![0.0; self.groups.len().max(1)];
        self.iter().for_each(|point| weights[point.group_index()] += point.weight);
        weights
    }

    /// Joins the lightest groups into one, so that there are no more than `max`.
    pub(crate) fn join_light_groups(&mut self, max: usize) {
        if self.groups.len() <= max {
            return;
        }
        let (weights, mut order) = (self.group_weights(), Vec::from_iter(0..self.groups.len()));
        order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        let mut new = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &old)| new[old] = rank.min(max - 1));
        self.iter_mut().for_each(|point| point.group = Some(Label::new(new[point.group_index()])));
        self.groups = order.into_iter().map(|old| self.groups[old].clone()).collect();
        let joined = self.groups.split_off(max - 1);
        self.groups.push(format!("{} others", joined.len()));
        self.report.note(Kind::JoinedBands(joined));
    }

    pub(crate) fn share_in_no_part(&self) -> f64 {
        let outside = self.iter().filter(|point| point.part.is_none());
        outside.fold(0.0, |sum, point| sum + point.weight) / self.weight()
    }

    /// The indices of the parts that are `named`, in that order, or else of all that have points.
    pub(crate) fn find_parts(&self, named: &[String]) -> Result<Vec<usize>> {
        let used: HashSet<usize> =
            self.iter().filter_map(|point| Some(point.part?.index())).collect();
        let all: Vec<usize> = (0..self.parts.len()).filter(|part| used.contains(part)).collect();
        let find = |name: &String| {
            let wanted = normal_form(name);
            let exact = all.iter().find(|&&part| self.parts[part] == wanted);
            let is_alike =
                |&&part: &&usize| self.parts[part].to_lowercase() == wanted.to_lowercase();
            exact.or_else(|| all.iter().find(is_alike)).copied().ok_or_else(|| {
                let known: Vec<String> = all.iter().map(|&part| self.parts[part].clone()).collect();
                let (name, known) = (quoted(name), some_names(&known));
                Error::input(&self.source, format!("--groups names {name}; choose among {known}"))
            })
        };
        let mut chosen: Vec<usize> = named.iter().map(find).collect::<Result<_>>()?;
        let mut seen = HashSet::new();
        chosen.retain(|&part| seen.insert(part));
        Ok(if named.is_empty() { all } else { chosen })
    }

    /// Keeps these parts, in this order, and only their points.
    pub(crate) fn with_parts(mut self, parts: &[usize]) -> Result<Self> {
        self.keep_parts(parts);
        self.tags = self.tags_within(|part| part.is_some());
        self.sorted()
    }

    /// The points of one part, which must have some.
    pub(crate) fn part(&self, index: usize) -> Self {
        let mut tags = self.tags_within(|part| part == Some(Label::new(index)));
        tags.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        self.with_tags(tags)
    }

    fn tags_within(&self, is_wanted: impl Fn(Option<Label>) -> bool) -> Vec<Tag> {
        let within = |tag: &Tag| {
            let points = tag.points.iter().filter(|point| is_wanted(point.part));
            Some(Tag::new(tag.name.clone(), points.copied().collect()))
                .filter(|tag| tag.weight > 0.0)
        };
        self.tags.iter().filter_map(within).collect()
    }

    fn keep_parts(&mut self, order: &[usize]) {
        let mut places = vec![None; self.parts.len()];
        order.iter().enumerate().for_each(|(new, &old)| places[old] = Some(new));
        let names = order.iter().map(|&old| self.parts[old].clone()).collect();
        self.relabel(names, |old| places[old]);
    }

    pub(super) fn relabel(
        &mut self,
        names: Vec<String>,
        new_index: impl Fn(usize) -> Option<usize>,
    ) {
        let labels: Vec<_> =
            (0..self.parts.len()).map(|old| new_index(old).map(Label::new)).collect();
        self.iter_mut()
            .for_each(|point| point.part = point.part.and_then(|old| labels[old.index()]));
        self.parts = names;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{Per, ReadOptions};

    fn parts(values: &str, per: Option<Per>) -> Result<Vec<String>> {
        let rows: String = values.split('|').map(|value| format!("a,1,2,{value}\n")).collect();
        let options = ReadOptions { by: Some("when".into()), per, ..ReadOptions::default() };
        Ok(Points::from_reader(format!("tag,x,y,when\n{rows}").as_bytes(), "t", &options)?.parts)
    }

    #[test]
    fn values_stand_in_their_natural_order() {
        assert_eq!(parts("Mar|Jan|Feb", None).unwrap(), ["Jan", "Feb", "Mar"]);
        assert_eq!(parts("Q1 2021|Q2 2020", None).unwrap(), ["Q2 2020", "Q1 2021"]);
        assert_eq!(parts("1 PM|9:00 AM|12 PM", None).unwrap(), ["9:00 AM", "12 PM", "1 PM"]);
        assert_eq!(parts("0810|0800", None).unwrap(), ["0800", "0810"]);
        assert_eq!(parts("2009/10|2008/09", None).unwrap(), ["2008/09", "2009/10"]);
        assert_eq!(parts("10|-1|9.5", None).unwrap(), ["-1", "9.5", "10"]);
        assert_eq!(parts("week 10|Week 9", None).unwrap(), ["Week 9", "week 10"]);
    }

    #[test]
    fn periods_suit_the_span_and_run_evenly() {
        assert_eq!(parts("1991|2022|2001", None).unwrap(), ["1991", "2001", "2022"]);
        assert_eq!(parts("Jan-22|Dec-21", Some(Per::Month)).unwrap(), ["2021-12", "2022-01"]);
        let months = parts("2020-11-30 10:00|2020-12-02|2021-02-01", None).unwrap();
        assert_eq!(months, ["2020-11", "2020-12", "2021-01", "2021-02"]);
    }

    #[test]
    fn a_week_runs_from_monday_to_sunday() {
        let weeks = parts("1969-12-28|1969-12-29|1970-01-04|1970-01-05", Some(Per::Week)).unwrap();
        assert_eq!(weeks, ["1969-12-22", "1969-12-29", "1970-01-05"]);
    }

    #[test]
    fn an_open_order_is_asked_about_only_where_it_matters() {
        let error = parts("01/02/2020|03/04/2020", Some(Per::Month)).unwrap_err().to_string();
        assert!(error.contains("row 2") && error.contains("--date-order"), "{error}");
        assert_eq!(parts("01/02/2020|03/04/2020", Some(Per::Year)).unwrap(), ["2020"]);
        assert_eq!(parts("01/02/2020|01/13/2020", Some(Per::Month)).unwrap(), ["2020-01"]);
    }

    #[test]
    fn a_broken_date_names_its_row() {
        let error = parts("2020-01-02|2020-02-31", None).unwrap_err().to_string();
        assert!(error.contains("row 3") && error.contains("2020-02-31"), "{error}");
    }
}
