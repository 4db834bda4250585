//! Things that a user should hear about a run that succeeded.

mod text;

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
