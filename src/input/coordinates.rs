//! Deciding whether positions are pixels, degrees or metres.

use serde::Serialize;

use super::report::{Tally, are_slips};
use crate::geometry::Xy;

/// No picture is this large, so larger values are metres or feet.
const MAX_PIXELS: f64 = 20_000.0;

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
    /// Whether some are written with degrees or a hemisphere.
    pub(super) has_angles: bool,
    has_fractions: bool,
    largest: f64,
    pub(super) at_origin: Tally,
    /// The rows that cannot be degrees.
    pub(super) off_globe: Tally,
    /// The position in the first of those.
    pub(super) first_off_globe: Option<Xy>,
    /// Whether some row could not be degrees even if swapped.
    pub(super) off_globe_swapped: bool,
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
            self.first_off_globe.get_or_insert(at);
        } else if at == Xy::default() {
            self.at_origin.add(row);
        }
    }

    pub(super) fn absorb(&mut self, later: Self) {
        self.has_angles |= later.has_angles;
        self.has_fractions |= later.has_fractions;
        self.off_globe_swapped |= later.off_globe_swapped;
        self.largest = self.largest.max(later.largest);
        self.at_origin.absorb(later.at_origin);
        self.off_globe.absorb(later.off_globe);
        self.first_off_globe = self.first_off_globe.or(later.first_off_globe);
    }

    pub(super) fn guess(&self, expectation: Expectation, rows: u64) -> Coordinates {
        let on_earth = self.on_earth || expectation == Expectation::OnEarth;
        let swappable = !self.off_globe_swapped && (on_earth || self.order == Order::Guessed);
        // A few mistyped rows among degrees should be named, not turn them all into something else.
        let fits = are_slips(self.off_globe.count, rows) || swappable;
        match expectation {
            Expectation::Exactly(coordinates) if !self.on_earth => coordinates,
            _ if fits && (on_earth || self.has_fractions) => Coordinates::Geographic,
            _ if on_earth || self.largest > MAX_PIXELS => Coordinates::Projected,
            _ => Coordinates::Pixel,
        }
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
