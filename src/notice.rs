//! Things that a user should hear about a run that succeeded.

use std::collections::HashSet;
use std::fmt;

use crate::wording::{argument, counted, figure, fitting, percent, quoted, some_names, within};

/// A guess that was made or something that was left out. Its text names the option that helps.
#[derive(Debug, Clone, PartialEq)]
pub struct Notice(Kind);

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Kind {
    /// The mask was a line drawing, and what it encloses was taken as land.
    FilledOutline,
    /// The mask is one dark colour throughout.
    AllLand,
    GuessedEncoding(&'static str),
    /// Rows above the header.
    Titles(usize),
    /// Each role and its column.
    GuessedColumns(Vec<(&'static str, String)>),
    GuessedCoordinates(&'static str),
    /// Free text was cut into words, less the stop words of these languages.
    CutText {
        languages: Vec<&'static str>,
        /// The commonest of them.
        removed: Vec<String>,
    },
    /// Other columns that could be the tags, each with some of its values.
    OtherTags(Vec<(String, Vec<String>)>),
    /// Columns of x and y that have fewer blanks than the guessed ones.
    FullerPosition([String; 2]),
    /// Two tags that differ only in case, and how many more do.
    CaseDiffers([String; 2], usize),
    /// A number such as 25.900, and how its point was read.
    DoubtfulPoint {
        example: String,
        is_decimal: bool,
    },
    /// The column of weights, and the unit that was passed over.
    WeightUnit(String, String),
    /// Their number, the first of them, and what is wrong with that.
    BadRows {
        count: u64,
        row: u64,
        what: String,
    },
    /// One of several things was taken, and `--{what}` chooses another.
    Chose {
        what: &'static str,
        name: String,
    },
    Skipped {
        why: &'static str,
        count: u64,
        /// The numbers of the first few rows.
        first: Vec<u64>,
    },
    Swapped {
        because: &'static str,
        was_named: bool,
    },
    MaybeSwapped,
    Gathered {
        cells: usize,
        side: f64,
    },
    /// The built-in map's name, or none for a hull.
    ChoseMap(Option<String>),
    Cropped,
    FittedToMask,
    NotPolygons(usize),
    NoBorders,
    /// Their share of the weight.
    PointsOffLand(f64),
    /// Tags with characters that no font has, and the first such character of each.
    MissingGlyphs(Vec<(String, char)>),
    UnknownTags {
        option: &'static str,
        tags: Vec<String>,
    },
    /// The tags of words that are well above their true size.
    Enlarged(Vec<String>),
    /// The tags of words that are well below their true size.
    Squeezed(Vec<String>),
    NothingToOverlay(Vec<String>),
    NoSizeScale,
    SkippedEdit {
        file: String,
        row: u64,
        why: String,
    },
    /// The number of groups.
    SharedColors(usize),
    /// Counts of runs.
    #[cfg(feature = "cli")]
    SweepRemarks {
        failed: usize,
        warned: usize,
    },
    #[cfg(feature = "cli")]
    SheetIsPartial(usize),
    /// The share of the weight whose words are off the scale.
    RoughLegend(f64),
    /// The tags of saved words that no longer fill their boxes.
    #[cfg(feature = "cli")]
    SetDifferently(Vec<String>),
    /// The tag of each word that was not drawn, for one reason.
    Dropped {
        tags: Vec<String>,
        why: &'static str,
        /// As it is that a text has more words than a cloud.
        is_usual: bool,
    },
    /// The first year that two digits stand for.
    ShortYears(i16),
    /// The share of the weight that is in no frame, sector or line, and what it lacks.
    InNoPart(f64, &'static str),
    /// Words that stand further from their points than they must.
    Misplaced {
        tags: Vec<String>,
        /// Of the squared font sizes.
        share: f64,
        /// The greatest displacement, with its unit.
        worst: String,
        cause: &'static str,
    },
    /// The limit of displacement was loosened, and no word went beyond the usual one.
    SpreadIsFree,
    /// The power of the scale.
    Flattened(f64),
    /// Weight that no word of a map stands for.
    Omitted {
        /// Those that have no word at all.
        tags: Vec<String>,
        share: f64,
        why: &'static str,
        is_warning: bool,
    },
    /// A column that holds no dates.
    OrderedByName(String),
    /// The number and the fields of a row that has none of the usual names.
    GuessedHeader(u64, Vec<String>),
    /// Options that were given, and when they have no effect.
    NoEffect(Vec<&'static str>, &'static str),
    BandsCountWords,
    /// A column that may hold weights.
    UnusedCounts(String),
    /// The groups that share the last band of a stream.
    JoinedBands(Vec<String>),
    /// Documents that have no word left.
    Wordless(Vec<String>),
    /// What names the system.
    UnshiftedDatum(String),
    /// The row of a field whose lines look like rows.
    SwallowedRows(u64),
    /// The number of network links in KML.
    UnfollowedLinks(usize),
    /// What an SVG mask has that is not drawn.
    UndrawnInSvg(&'static str),
    /// A column of tags.
    Sentences(String),
    /// What the places were taken for, such as "towns of Peru".
    ReadPlaces(String),
    /// Each place that was not found with its weight and why, and their share of all weight.
    Unplaced(Vec<String>, f64),
    /// Each place in doubt with what it was taken for, and what they have in common.
    DoubtfulPlaces(Vec<String>, &'static str),
    /// The leading tags lie as all points do.
    SpreadAlike,
    /// The number of tags that are distinctive nowhere.
    NotDistinctive(usize),
    WordlessRegions(Vec<String>),
    /// The regions in which a tag that is left out weighs as much as one that is drawn.
    TiedRegions(Vec<String>),
}

impl Notice {
    /// Whether the picture may be incomplete or wrong, where other notices only say what was guessed.
    pub fn is_warning(&self) -> bool {
        use Kind::*;
        !matches!(
            self.0,
            FilledOutline
                | GuessedEncoding(_)
                | Titles(_)
                | GuessedHeader(..)
                | GuessedColumns(_)
                | GuessedCoordinates(_)
                | CutText { .. }
                | OtherTags(..)
                | CaseDiffers(..)
                | DoubtfulPoint { .. }
                | WeightUnit(..)
                | Chose { .. }
                | Swapped { was_named: false, .. }
                | Gathered { .. }
                | ChoseMap(_)
                | Cropped
                | SpreadIsFree
                | Flattened(_)
                | Omitted { is_warning: false, .. }
                | ShortYears(_)
                | OrderedByName(_)
                | JoinedBands(_)
                | BandsCountWords
                | UnusedCounts(_)
                | ReadPlaces(_)
                | DoubtfulPlaces(..)
                | SpreadAlike
                | NotDistinctive(_)
                | Dropped { is_usual: true, .. }
        )
    }

    /// Whether it is about the options and not the result.
    #[cfg(feature = "cli")]
    pub(crate) fn is_about_options(&self) -> bool {
        matches!(self.0, Kind::NoEffect(..))
    }
}

impl From<Kind> for Notice {
    fn from(kind: Kind) -> Self {
        Self(kind)
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::FilledOutline => write!(
                f,
                "the mask is an outline, so what it encloses is the map; \
                 --threshold reads it as drawn"
            ),
            Kind::AllLand => write!(f, "the mask is one dark colour, so all of it is the map"),
            Kind::GuessedEncoding(name) => {
                write!(f, "read the text as {name}; if letters look wrong, give --encoding")
            }
            Kind::Titles(count) => write!(f, "passed over {} of title", counted(*count, "row")),
            Kind::GuessedColumns(roles) => {
                let listed = roles.iter().map(|(role, name)| format!("--{role} {}", quoted(name)));
                write!(f, "guessed the columns {}", listed.collect::<Vec<_>>().join(" "))
            }
            Kind::GuessedCoordinates(kind) => {
                write!(f, "took the positions as {kind}; --coordinates says otherwise")
            }
            Kind::CutText { removed, .. } if removed.is_empty() => {
                write!(f, "cut the text into words and kept all; --stop-words leaves some out")
            }
            Kind::CutText { languages, removed } => write!(
                f,
                "cut the text into words with --stop-words {}, which removed such as {}; --stop-words none keeps them",
                languages.join(","),
                some_names(removed)
            ),
            Kind::OtherTags(columns) => {
                let offer = |(column, values): &(String, Vec<String>)| {
                    let values: Vec<String> = values.iter().map(|value| quoted(value)).collect();
                    format!("--tag {} ({})", argument(column), values[..fitting(&values, 40)].join(", "))
                };
                write!(f, "for other words, give {}", columns.iter().map(offer).collect::<Vec<_>>().join(" or "))
            }
            Kind::FullerPosition([x, y]) => write!(
                f,
                "many rows lack the guessed position, but other columns are full; give --x {} --y {}, with --crs if they are in metres",
                argument(x),
                argument(y)
            ),
            Kind::CaseDiffers([one, other], more) => {
                let more = if *more > 0 { format!(", like {more} more") } else { String::new() };
                write!(f, "the tags {} and {} differ only in case{more}; --merge-case joins them", quoted(one), quoted(other))
            }
            Kind::DoubtfulPoint { example, is_decimal: true } => write!(f, "read the point in {example} as decimal; if it groups thousands, give --decimal ,"),
            Kind::DoubtfulPoint { example, .. } => write!(f, "read {example} as {}; if its point is decimal, give --decimal .", example.replace('.', "")),
            Kind::WeightUnit(column, unit) => write!(f, "read column {} without its unit, {}", quoted(column), quoted(unit)),
            Kind::BadRows { count: 1, row, what } => write!(f, "skipped row {row}, where {what}"),
            Kind::BadRows { count, row, what } => write!(f, "skipped {count} rows, such as row {row}, where {what}"),
            Kind::Chose { what, name } => write!(f, "used --{what} {}", quoted(name)),
            Kind::Skipped { why, count, first } => {
                let rows: Vec<String> = first.iter().map(u64::to_string).collect();
                let plural = if *count == 1 { "" } else { "s" };
                let more = if *count > first.len() as u64 { ", …" } else { "" };
                write!(f, "skipped {count} row{plural} {why} (row{plural} {}{more})", rows.join(", "))
            }
            Kind::Swapped { because, was_named: true } => write!(
                f,
                "latitude and longitude are swapped, since {because}, and were read the right way round; --lon and --lat overrule this"
            ),
            Kind::Swapped { because, .. } => write!(
                f,
                "read latitude before longitude, swapped from the usual order, since {because}; --lon and --lat overrule this"
            ),
            Kind::MaybeSwapped => write!(
                f,
                "latitude and longitude may be swapped: the points are on land only the other way round; check --lon and --lat"
            ),
            Kind::Gathered { cells, side } => write!(
                f,
                "gathered the points into {cells} weighted cells, each {} of their units wide",
                *side as f32
            ),
            Kind::ChoseMap(Some(name)) => {
                write!(f, "chose the map of {name}; --map or --mask gives another")
            }
            Kind::ChoseMap(None) => write!(
                f,
                "no built-in map fits the points, so a smooth hull surrounds them; --map or --mask gives another"
            ),
            Kind::Cropped => write!(f, "cropped the map to the points; --crop none shows all of it"),
            Kind::FittedToMask => write!(
                f,
                "fitted the points to the mask's shape, so positions are approximate; give --bounds or --world-file for true ones"
            ),
            Kind::NotPolygons(count) => {
                write!(f, "left out {} of the map with no polygons", counted(*count, "feature"))
            }
            Kind::NoBorders => {
                write!(f, "--borders has nothing to draw; give --regions a file of shapes")
            }
            Kind::PointsOffLand(share) => write!(
                f,
                "{:.0}% of the points are off the map; they still count in the metrics. \
                 If that is unexpected, check the map and the columns",
                share * 100.0
            ),
            Kind::MissingGlyphs(tags) => {
                let listed = tags.iter().map(|(tag, character)| {
                    format!("{} (U+{:04X})", quoted(tag), u32::from(*character))
                });
                write!(
                    f,
                    "no font has every glyph of {}, so boxes stand in; \
                     give --font a font for this script",
                    within(listed, 100)
                )
            }
            Kind::UnknownTags { option, tags } => write!(
                f,
                "{option} names {}, which the input lacks; check the spelling",
                some_names(tags)
            ),
            Kind::Enlarged(tags) => write!(
                f,
                "enlarged {} ({}) beyond true size, to the minimum; a lower --min-size draws them to scale",
                counted(tags.len(), "word"),
                some_names(tags)
            ),
            Kind::Squeezed(tags) => write!(
                f,
                "shrank {} ({}) below true size, to stay near the points; \
                 a lower --max-size leaves more room",
                counted(tags.len(), "word"),
                some_names(tags)
            ),
            Kind::NothingToOverlay(tags) => {
                write!(
                    f,
                    "--overlay names {}, which no word has; check the spelling",
                    some_names(tags)
                )
            }
            #[cfg(feature = "cli")]
            Kind::SweepRemarks { failed, warned } => write!(
                f,
                "{} failed and {warned} had warnings; see the last two columns of runs.csv",
                counted(*failed, "run")
            ),
            #[cfg(feature = "cli")]
            Kind::SheetIsPartial(count) => {
                write!(f, "the sheet shows the first {count} runs; --each png writes them all")
            }
            Kind::SharedColors(groups) => write!(
                f,
                "some of the legend's {groups} groups share a colour; give --palette that many"
            ),
            Kind::SkippedEdit { file, row, why } => {
                write!(f, "{file}, row {row}: passed over this edit, since {why}")
            }
            Kind::NoSizeScale => {
                write!(f, "size does not follow weight in this layout, so --legend shows no sizes")
            }
            Kind::RoughLegend(share) => write!(
                f,
                "words with {:.0}% of the weight are well off the legend's scale; \
                 use the default method, a lower --min-size or no --legend",
                share * 100.0
            ),
            #[cfg(feature = "cli")]
            Kind::SetDifferently(tags) => write!(
                f,
                "the glyphs of {} differ from those that were laid out, so words may overlap; \
                 give --font the font that the layout was made with",
                some_names(tags)
            ),
            Kind::ShortYears(first) => {
                write!(
                    f,
                    "took years of two digits as {first} to {}; write others in full",
                    first + 99
                )
            }
            Kind::InNoPart(share, consequence) => {
                write!(f, "{}% of the weight has {consequence}", figure(100.0 * share))
            }
            Kind::Misplaced { tags, share, worst, cause } => write!(
                f,
                "misplaced {} ({}) with {} of the type area, up to {worst} from their points; {cause}",
                counted(tags.len(), "word"),
                some_names(tags),
                percent(*share)
            ),
            Kind::SpreadIsFree => write!(f, "--spread above 0.5 has misplaced no word here"),
            Kind::Flattened(power) => write!(
                f,
                "flattened the scale (power {power}), since most words are too light for the true one; --size-power 1 keeps sizes in proportion"
            ),
            Kind::Omitted { tags, share, why, .. } => {
                write!(f, "left out {} of the weight", percent(*share))?;
                match &tags[..] {
                    [] => Ok(()),
                    [tag] => write!(f, ", including {}", quoted(tag)),
                    _ => {
                        let first: Vec<String> = tags.iter().take(3).map(|tag| quoted(tag)).collect();
                        write!(f, ", including {} tags such as {}", tags.len(), first[..fitting(&first, 44)].join(", "))
                    }
                }?;
                write!(f, ": {why}")
            }
            Kind::OrderedByName(column) => write!(
                f,
                "column {} holds no dates, so its values are ordered by name; for months such as Mar-21, give --per month",
                quoted(column)
            ),
            Kind::BandsCountWords => f.write_str("a band is as thick as its words are many, so a long text counts for more than a short one"),
            Kind::UnusedCounts(column) => write!(f, "each row weighs 1; to size words by a column, give such as --weight {}", argument(column)),
            Kind::JoinedBands(names) => write!(
                f,
                "the lightest share one band ({}); raise --bands, or choose with --groups",
                some_names(names)
            ),
            Kind::GuessedHeader(row, fields) => write!(
                f,
                "took row {row} ({}) for the header; if it is data, put a header above it",
                some_names(fields)
            ),
            Kind::NoEffect(options, when) => {
                write!(f, "no effect {when}: --{}", options.join(", --"))
            }
            Kind::Wordless(names) => write!(
                f,
                "left out {} ({}) with no words; see --stop-words and --min-length",
                counted(names.len(), "document"),
                some_names(names)
            ),
            Kind::Sentences(column) => {
                write!(f, "the tags are sentences; --text {} cuts them into words", argument(column))
            }
            Kind::UnshiftedDatum(source) => write!(
                f,
                "the datum of {source} cannot be shifted to WGS 84, so positions may be some hundred metres off; export it as EPSG:4326"
            ),
            Kind::SwallowedRows(row) => write!(
                f,
                "a quoted field in row {row} has lines that look like rows; if they are, write its stray quotes as \"\""
            ),
            Kind::UnfollowedLinks(count) => write!(
                f,
                "did not follow {} of the KML; export it with their placemarks",
                counted(*count, "network link")
            ),
            Kind::UndrawnInSvg(what) => write!(
                f,
                "left out the {what} of the SVG; turn all into paths, or save the mask as PNG"
            ),
            Kind::ReadPlaces(kind) => write!(f, "took the places for {kind}"),
            Kind::Unplaced(places, share) => write!(
                f,
                "left out {} of the weight, at {} not found: {}; see `geocloud inspect`",
                percent(*share),
                counted(places.len(), "place"),
                within(places.iter().cloned(), 100)
            ),
            Kind::DoubtfulPlaces(places, why) => {
                write!(f, "{why}: {}", within(places.iter().cloned(), 120))
            }
            Kind::SpreadAlike => write!(
                f,
                "the leading tags are everywhere; --distinctive shows what is typical of each place"
            ),
            Kind::NotDistinctive(count) => write!(
                f,
                "left out {} that --distinctive finds typical of no place",
                counted(*count, "tag")
            ),
            Kind::WordlessRegions(regions) => write!(
                f,
                "no room for a word of {} with data ({}); lower --min-size, or choose a closer map with --map or --crop",
                counted(regions.len(), "region"),
                some_names(regions)
            ),
            Kind::TiedRegions(regions) => write!(
                f,
                "--top chose among tags of equal weight in {} ({})",
                counted(regions.len(), "region"),
                some_names(regions)
            ),
            Kind::Dropped { tags, why, .. } => {
                let distinct = tags.iter().collect::<HashSet<_>>().len();
                let of_tags = if distinct < tags.len() {
                    format!(" of {}", counted(distinct, "tag"))
                } else {
                    String::new()
                };
                write!(
                    f,
                    "left out {}{of_tags} ({}): {why}",
                    counted(tags.len(), "word"),
                    some_names(tags)
                )
            }
        }
    }
}
