//! One place that a name may mean.

use std::fmt;

use super::level::Level;
use super::place::{PLACES, Place, WORLD_FILE};
use crate::geometry::Xy;

#[derive(Debug)]
pub(crate) struct Entry {
    pub level: Level,
    pub name: &'static str,
    pub site: Site,
    pub country: &'static Place,
    /// Of a county, a town or a ZIP code: the feature of the country's file that holds it.
    pub(super) division: usize,
    /// Of a town; 0 where it is not known.
    pub(super) population: u32,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Site {
    Place(&'static Place),
    /// A position in the atlas's file of counties.
    County(usize),
    /// In degrees.
    Point(Xy),
}

impl Entry {
    /// Whether it is `place`, or lies in it.
    pub fn is_within(&self, place: &Place) -> bool {
        let holds = |feature: &usize| place.features.is_empty() || place.features.contains(feature);
        match self.site {
            _ if place.file == WORLD_FILE => self.country.in_world.iter().all(holds),
            _ if place.file != self.country.file => false,
            Site::Place(own) if own.features.is_empty() => place.features.is_empty(),
            Site::Place(own) => own.features.iter().all(holds),
            Site::County(_) | Site::Point(_) => holds(&self.division),
        }
    }

    /// Whether it may lie in `other`, which a further column names.
    pub(super) fn may_be_in(&self, other: &Self) -> bool {
        match other.site {
            Site::Place(place) => self.is_within(place),
            // Only the state of a town is known, and not its county.
            Site::County(_) => {
                self.country.file == other.country.file && self.division == other.division
            }
            // A town stands for a division that has no shape.
            Site::Point(_) => self.country.file == other.country.file,
        }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Site::Place(place) = self.site {
            return place.fmt(f);
        }
        let division = PLACES
            .iter()
            .find(|place| place.features == [self.division] && place.file == self.country.file);
        let within = division.into_iter().chain([self.country]);
        f.write_str(self.name)?;
        within.into_iter().try_for_each(|place| write!(f, ", {}", place.name))
    }
}
