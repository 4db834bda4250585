//! Features, as both points and maps are read from Shapefiles, KML and GPX.

mod dbf;
pub(super) mod gpx;
pub(super) mod kml;
pub(super) mod shapefile;

pub(crate) use shapefile::MAGIC as SHAPEFILE;

use super::file::{Content, File, decode};
use crate::error::{Error, Result};
use crate::geometry::{Xy, interior_point, ring_area};
use crate::notice::Notice;

#[derive(Debug, Default)]
pub(crate) struct Feature {
    pub properties: Vec<(String, String)>,
    pub geometry: Geometry,
}

#[derive(Debug, Default)]
pub(crate) struct Geometry {
    pub points: Vec<Xy>,
    pub lines: Vec<Vec<Xy>>,
    /// The rings of each are filled together, by the even-odd rule.
    pub polygons: Vec<Vec<Vec<Xy>>>,
}

pub(super) type Take<'a> = &'a mut dyn FnMut(Feature) -> Result<()>;

/// What a file that is a map holds.
pub(crate) enum Shapes {
    /// With the text of a Shapefile's `.prj`.
    Features(Vec<Feature>, Option<String>),
    /// GeoJSON or TopoJSON.
    Json(String),
}

impl Shapes {
    pub fn read(file: File<'_>, notices: &mut Vec<Notice>) -> Result<Self> {
        let (name, mut features, mut prj) = (&file.name, Vec::new(), None);
        let take = &mut |feature| {
            features.push(feature);
            Ok(())
        };
        match file.content {
            Content::Text(bytes) => return Ok(Self::Json(decode(bytes, name, None)?.0)),
            Content::Shapefile(parts) => prj = parts.read(name, take)?,
            Content::Kml(bytes) => {
                notices.extend(kml::read(&decode(bytes, name, None)?.0, name, take)?)
            }
            Content::Gpx(bytes) => {
                gpx::read(&decode(bytes, name, None)?.0, name, gpx::Tracks::Lines, take)?
            }
            _ => {
                let problem =
                    "this holds no shapes; give a picture, GeoJSON, TopoJSON, KML or a Shapefile";
                return Err(Error::input(name, problem));
            }
        }
        Ok(Self::Features(features, prj))
    }
}

impl Geometry {
    /// Its points, or else one within its largest polygon. A line has none.
    pub(super) fn positions(self) -> Vec<Xy> {
        if !self.points.is_empty() {
            return self.points;
        }
        // The rings of a Shapefile come in any order, and the largest must be first.
        let size = |ring: &Vec<Xy>| ring_area(ring).abs();
        let sorted =
            self.polygons.into_iter().filter(|rings| !rings.is_empty()).map(|mut rings| {
                rings.sort_by_cached_key(|ring| std::cmp::Reverse(size(ring).to_bits()));
                rings
            });
        let largest = sorted.max_by(|a, b| size(&a[0]).total_cmp(&size(&b[0])));
        Vec::from_iter(largest.and_then(|rings| interior_point(&rings)))
    }
}
