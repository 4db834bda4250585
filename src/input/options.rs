//! What a user may say about a file of points.

use super::coordinates::Coordinates;
use super::division::{Division, Per};
use super::value::date::DateOrder;
use crate::option_name::OptionName;

/// How to read points. Whatever is left open is guessed, and each guess gives a notice.
///
/// A column is a name, or a number counted from 1.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The column of tags.
    pub tag: Option<String>,
    /// A column of free text, each word of which is a tag.
    pub text: Option<String>,
    /// The column of longitude, easting or pixels from the left.
    pub x: Option<String>,
    /// The column of latitude, northing or pixels from the top.
    pub y: Option<String>,
    /// One column of WKT points or of "latitude, longitude".
    pub position: Option<String>,
    /// A column of places, for a table without positions: countries, divisions, US counties, towns
    /// or US ZIP codes. Further columns narrow the first. [`locate`](crate::locate) finds them.
    pub place: Vec<String>,
    /// Conditions that a row must meet, such as `year=2012`, `state!=AK,HI` or `day>=2020-03`.
    pub filter: Vec<String>,
    /// The column of weights. Without one, each row weighs 1.
    pub weight: Option<String>,
    /// The column of region names.
    pub region: Option<String>,
    /// A column to colour words by.
    pub group: Option<String>,
    /// What the positions are.
    pub coordinates: Option<Coordinates>,
    /// What separates several tags in one field.
    pub tag_separator: Option<String>,
    /// New names for tags and places: each `OLD=NEW`, or a file with those two columns. Tags that get
    /// the same name become one.
    pub rename: Vec<String>,
    /// Joins the tags that differ only in case, under their heaviest spelling.
    pub merge_case: bool,
    /// The words to leave out of free text: each a language, a file of words, or `none`.
    pub stop_words: Vec<String>,
    /// The text's encoding, by its WHATWG label.
    pub encoding: Option<String>,
    /// The ASCII character between fields. A space stands for any run of spaces.
    pub delimiter: Option<char>,
    /// The decimal mark, `.` or `,`, which settles numbers such as `1,234`.
    pub decimal: Option<char>,
    /// The name of a workbook's sheet, or of a file in a zip archive.
    pub sheet: Option<String>,
    /// Refuses the rows that would otherwise be skipped, swapped coordinates, and places that are not found.
    pub strict: bool,
    /// The column whose dates or values are the frames of a [`series`](crate::series), the groups to
    /// [`compare`](crate::compare), or the documents of a text. A row without a value is skipped.
    pub by: Option<String>,
    /// The column whose dates or values are the steps of a [`trend`](crate::trend). It overrules
    /// `by`, and a row without a value is kept.
    pub trend: Option<String>,
    /// What one frame or step spans. By default it suits the dates.
    pub per: Option<Per>,
    /// The order within dates such as 03/04/05.
    pub date_order: Option<DateOrder>,
    /// The column that divides a stream, in which `by` then names the groups.
    pub(crate) time: Option<String>,
    pub(crate) positions: Positions,
    /// Takes each field of free text as one tag, for a later stage to cut.
    pub(crate) keeps_text_whole: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Positions {
    #[default]
    Required,
    /// Read if the table has them.
    Optional,
    Ignored,
}

impl ReadOptions {
    pub(super) fn division(&self) -> Option<Division> {
        let (option, column) = match (&self.time, &self.trend) {
            (Some(column), _) => (OptionName::Time, column.clone()),
            (None, Some(column)) => (OptionName::Trend, column.clone()),
            (None, None) => (OptionName::By, self.by.clone()?),
        };
        Some(Division { option, column, per: self.per, date_order: self.date_order })
    }

    /// The same options for a table whose positions do not matter.
    pub(crate) fn without_positions(&self) -> Self {
        Self { positions: Positions::Ignored, ..self.clone() }
    }

    /// The same, and its parts are plain values.
    pub(crate) fn placeless(&self) -> Self {
        Self { per: self.per.or(Some(Per::Value)), ..self.without_positions() }
    }
}
