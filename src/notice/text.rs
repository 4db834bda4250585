//! The sentence for each notice: one fact, and the option that helps.

use std::collections::HashSet;
use std::fmt;

use super::{Kind, Notice};
use crate::wording::{argument, counted, figure, fitting, percent, quoted, some_names, within};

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
