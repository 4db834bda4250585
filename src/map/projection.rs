//! Choosing how degrees become a plane.
//!
//! The default keeps areas true, so that a word's size means the same everywhere: Lambert's
//! azimuthal projection around the area's centre, which has no seam at the 180th meridian or at a
//! pole, or Equal Earth for an area too large for that.

use rayon::prelude::*;

use super::Ring;
use super::crs::Crs;
use super::globe::{self, Extent};
use crate::geometry::Xy;

/// In degrees from the centre. Beyond it, the azimuthal projection squashes shapes too much.
const MAX_AZIMUTHAL: f64 = 62.0;
/// An area centred beyond this latitude is drawn around its pole.
const POLAR: f64 = 84.0;
/// Where web maps end.
const LAST_MERCATOR_LATITUDE: f64 = 85.051_13;
/// With no wider gap between its longitudes, an area is the world and is centred on Greenwich.
const MIN_GAP: f64 = 40.0;

/// How degrees become a plane.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Projection {
    /// True areas, suited to the map's extent
    EqualArea,
    /// As in web maps
    Mercator,
    /// Longitude and latitude as x and y
    PlateCarree,
}

pub(super) struct Projector {
    crs: Crs,
    /// Longitudes are counted from this one.
    meridian: f64,
    last_latitude: f64,
}

impl Projector {
    /// A projection for an area with these `positions`; at least one.
    pub fn suited_to(projection: Option<Projection>, positions: &[Xy]) -> Self {
        let projection = projection.unwrap_or(Projection::EqualArea);
        let center = Extent::around_many(positions).map_or(Xy::default(), Extent::center);
        // No arc is longer than the way along a parallel and a meridian, which takes no sines.
        let is_far = |&at: &Xy| {
            globe::wrapped(at.x - center.x).abs() * center.y.to_radians().cos()
                + (at.y - center.y).abs()
                > MAX_AZIMUTHAL
                && globe::arc(at, center) > MAX_AZIMUTHAL
        };
        if projection != Projection::EqualArea || positions.par_iter().any(is_far) {
            return Self::cylindrical(projection, middle_meridian(positions));
        }
        let center =
            if center.y.abs() > POLAR { Xy::new(0.0, 90f64.copysign(center.y)) } else { center };
        Self::spherical(&format!("laea +lat_0={}", center.y), center.x)
    }

    /// One that can show the whole world, around `meridian`.
    pub fn cylindrical(projection: Projection, meridian: f64) -> Self {
        match projection {
            Projection::EqualArea => Self::spherical("eqearth", meridian),
            Projection::Mercator => {
                Self { last_latitude: LAST_MERCATOR_LATITUDE, ..Self::spherical("merc", meridian) }
            }
            Projection::PlateCarree => Self::spherical("eqc", meridian),
        }
    }

    pub fn of(crs: Crs) -> Self {
        Self { crs, meridian: 0.0, last_latitude: 90.0 }
    }

    fn spherical(name: &str, meridian: f64) -> Self {
        let crs = Crs::from_proj(&format!("+proj={name} +R=6371007"))
            .expect("a projection that proj4rs has");
        Self { meridian, ..Self::of(crs) }
    }

    /// The PROJ string, and the meridian that it counts longitudes from.
    pub fn definition(&self) -> (&str, f64) {
        (&self.crs.definition, self.meridian)
    }

    /// None for a position that the projection cannot show.
    pub fn point(&self, at: Xy) -> Option<Xy> {
        let x = at.x - self.meridian;
        self.relative(Xy::new(if x.abs() > 180.0 { globe::wrapped(x) } else { x }, at.y))
    }

    pub fn ring(&self, ring: &[Xy]) -> impl Iterator<Item = Ring> {
        let project =
            |piece: Ring| globe::densified(&piece).filter_map(|at| self.relative(at)).collect();
        globe::cut(ring, self.meridian).into_iter().map(project)
    }

    fn relative(&self, at: Xy) -> Option<Xy> {
        self.crs.project(Xy::new(at.x, at.y.clamp(-self.last_latitude, self.last_latitude)))
    }
}

/// The meridian opposite the widest gap between the longitudes.
fn middle_meridian(positions: &[Xy]) -> f64 {
    // Only the least and the greatest within each degree can border on a wide gap.
    let mut ranges = [[f64::INFINITY, f64::NEG_INFINITY]; 361];
    for longitude in positions.iter().map(|at| globe::wrapped(at.x)) {
        let [min, greatest] = &mut ranges[(longitude + 180.0) as usize];
        (*min, *greatest) = (min.min(longitude), greatest.max(longitude));
    }
    let mut longitudes: Vec<f64> =
        ranges.into_iter().flatten().filter(|end| end.is_finite()).collect();
    longitudes.extend(longitudes.first().map(|first| first + 360.0));
    let widest = longitudes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    widest
        .filter(|gap| gap[1] - gap[0] > MIN_GAP)
        .map_or(0.0, |gap| globe::wrapped(gap[0].midpoint(gap[1]) + 180.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::ring_area;

    #[test]
    fn equal_areas_stay_equal_across_the_date_line_at_a_pole_and_on_the_world() {
        let areas: [&[(f64, f64)]; 3] = [
            &[(160.0, 40.0), (-160.0, 75.0)],
            &[(0.0, -65.0), (90.0, -65.0), (180.0, -65.0), (-90.0, -65.0)],
            &[(-120.0, 50.0), (0.0, -30.0), (130.0, 10.0)],
        ];
        for area in areas {
            let positions: Vec<Xy> = area.iter().map(|&(x, y)| Xy::new(x, y)).collect();
            let projector = Projector::suited_to(None, &positions);
            for at in positions {
                let cell = [(0.0, 0.0), (0.1, 0.0), (0.1, 0.1), (0.0, 0.1)]
                    .map(|(x, y)| at + Xy::new(x, y));
                let drawn: f64 = projector.ring(&cell).map(|ring| ring_area(&ring)).sum();
                let band = (at.y + 0.1).to_radians().sin() - at.y.to_radians().sin();
                let true_area = 6_371_007f64.powi(2) * 0.1f64.to_radians() * band;
                assert!((drawn / true_area - 1.0).abs() < 1e-3, "{at:?}");
            }
        }
    }

    #[test]
    fn a_map_of_the_pacific_is_centred_on_it() {
        assert_eq!(middle_meridian(&[Xy::new(150.0, 0.0), Xy::new(-170.0, 0.0)]), 170.0);
    }
}
