//! Deciding whether positions are pixels, degrees or metres, and tidying those in degrees.

use serde::Serialize;

use super::points::{Points, Tag};
use super::report::{Skip, Tally};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::notice::Kind;

/// No picture is this large, so larger values are metres or feet.
const MOST_PIXELS: f64 = 20_000.0;
/// Fewer rows at 0,0 than this may really be there.
const LEAST_PILE: u64 = 2;

/// What the numbers of a position mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Coordinates {
    /// Pixels from the top left
    Pixel,
    /// Degrees of longitude and latitude
    Geographic,
    /// Metres or the like, with north up
    Projected,
}

/// What the map leads one to expect of positions that do not say what they are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Expectation {
    Anything,
    /// Degrees or metres.
    OnEarth,
    Exactly(Coordinates),
}

/// How it is known which coordinate is the longitude.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Order {
    /// The user said so.
    #[default]
    Chosen,
    /// The file says so.
    Named,
    Guessed,
}

/// What the rows have shown about their positions.
#[derive(Debug, Clone, Default)]
pub(crate) struct Evidence {
    pub order: Order,
    /// Whether the positions are known to be degrees or metres, and not pixels.
    pub on_earth: bool,
    has_fractions: bool,
    largest: f64,
    at_origin: Tally,
    /// The rows that cannot be degrees.
    off_globe: Tally,
    /// Whether some row could not be degrees even if swapped.
    off_globe_swapped: bool,
}

pub(crate) fn is_degrees(at: Xy) -> bool {
    // Borders that were computed can overshoot the date line or a pole by a hair.
    (-180.001..=360.001).contains(&at.x) && at.y.abs() <= 90.001
}

impl Evidence {
    pub(super) fn see(&mut self, row: u64, at: Xy) {
        self.has_fractions = self.has_fractions || at.x.fract() != 0.0 || at.y.fract() != 0.0;
        self.largest = self.largest.max(at.x.abs()).max(at.y.abs());
        self.off_globe_swapped |= !is_degrees(at.swapped());
        if !is_degrees(at) {
            self.off_globe.add(row);
        } else if at == Xy::default() {
            self.at_origin.add(row);
        }
    }

    fn guess(&self, expectation: Expectation, rows: u64) -> Coordinates {
        let on_earth = self.on_earth || expectation == Expectation::OnEarth;
        let swappable = !self.off_globe_swapped && (on_earth || self.order == Order::Guessed);
        // A few mistyped rows among degrees should be named, not turn them all into something else.
        let fits = self.off_globe.count * 100 <= rows || swappable;
        match expectation {
            Expectation::Exactly(coordinates) if !self.on_earth => coordinates,
            _ if fits && (on_earth || self.has_fractions) => Coordinates::Geographic,
            _ if on_earth || self.largest > MOST_PIXELS => Coordinates::Projected,
            _ => Coordinates::Pixel,
        }
    }
}

impl Points {
    pub(crate) fn are_degrees(&self) -> bool {
        self.coordinates == Some(Coordinates::Geographic)
    }

    pub(crate) fn is_north_up(&self) -> bool {
        self.coordinates != Some(Coordinates::Pixel)
    }

    /// Settles what the coordinates are. Degrees are checked, and freed of rows at 0,0.
    pub(crate) fn interpreted(mut self, expectation: Expectation) -> Result<Self> {
        let guess = self.evidence.guess(expectation, self.report.used);
        if self.coordinates.is_none()
            && expectation != Expectation::Exactly(guess)
            && !self.evidence.on_earth
        {
            self.report.note(Kind::GuessedCoordinates(guess.described()));
        }
        if *self.coordinates.get_or_insert(guess) != Coordinates::Geographic {
            return Ok(self);
        }
        self.check_range()?;
        self.iter_mut().filter(|point| point.at.x > 180.0).for_each(|point| point.at.x -= 360.0);
        self.without_pile()
    }

    /// Exchanges longitude and latitude, since `because`; or says that they should be.
    pub(crate) fn swap(&mut self, because: &'static str) -> Result<()> {
        if self.evidence.order == Order::Chosen
            || self.report.strict && self.evidence.order == Order::Named
        {
            let problem = format!(
                "latitude and longitude seem swapped, since {because}; exchange the columns of --lon and --lat"
            );
            return Err(Error::input(&self.source, problem));
        }
        self.iter_mut().for_each(|point| point.at = point.at.swapped());
        self.report.swap_columns();
        self.report.note(Kind::Swapped { because, was_named: self.evidence.order == Order::Named });
        self.evidence.order = Order::Chosen;
        Ok(())
    }

    fn check_range(&mut self) -> Result<()> {
        let Tally { count, first } = std::mem::take(&mut self.evidence.off_globe);
        let Some(&row) = first.first() else { return Ok(()) };
        let is_usual =
            2 * count > self.report.used || (count >= 10 && 10 * count > self.report.used);
        if !self.evidence.off_globe_swapped && (is_usual || self.evidence.order == Order::Guessed) {
            return self.swap("the latitudes pass 90°");
        }
        let advice = match (is_usual, self.evidence.off_globe_swapped) {
            (true, _) => "if these are metres or pixels, say so with --coordinates",
            (false, true) => "correct or remove the row",
            (false, false) => {
                "correct the row, or if latitude and longitude are swapped, name them with --lon and --lat"
            }
        };
        let problem =
            format!("latitude lies within ±90° and longitude from -180° to 360°; {advice}");
        Err(Error::row(&self.source, row, problem))
    }

    /// Software writes 0,0 for a position that it does not know.
    fn without_pile(mut self) -> Result<Self> {
        let pile = std::mem::take(&mut self.evidence.at_origin);
        if pile.count < LEAST_PILE {
            return Ok(self);
        }
        if self.report.strict {
            return Err(Error::row(&self.source, pile.first[0], Skip::AtOrigin.refusal()));
        }
        self.report.used -= pile.count;
        *self.report.skipped.of(Skip::AtOrigin) = pile;
        let elsewhere = |Tag { name, mut points, weight }| {
            points.retain(|point| point.at != Xy::default());
            (weight == 0.0 || !points.is_empty()).then(|| Tag::new(name, points))
        };
        self.tags = self.tags.into_iter().filter_map(elsewhere).collect();
        self.sorted()
    }
}

impl Coordinates {
    pub(crate) fn described(self) -> &'static str {
        match self {
            Self::Pixel => "pixels, with y running down",
            Self::Geographic => "degrees of longitude and latitude",
            Self::Projected => "projected, with north up",
        }
    }
}
