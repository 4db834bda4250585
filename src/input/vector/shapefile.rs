//! An ESRI Shapefile, with the properties in its `.dbf` and the system in its `.prj`.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use shapefile::record::traits::HasXY;
use shapefile::{PolygonRing, Shape, ShapeReader};

use super::{Feature, Geometry, Take, dbf};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::file::text_of;
use crate::wording::quoted;

pub(crate) const MAGIC: &[u8] = &[0, 0, 0x27, 0x0a];
/// The endings of the files that belong to a `.shp`: those that are read, and the indices of GIS programs.
const COMPANIONS: [&str; 9] = ["dbf", "prj", "cpg", "shx", "sbn", "sbx", "qix", "qmd", "shp.xml"];

/// Reads the file of the same name that has this ending, if there is one.
pub(in crate::input) type Companion<'a> = &'a mut dyn FnMut(&str) -> Result<Option<Vec<u8>>>;

pub(in crate::input) struct Parts {
    shp: Vec<u8>,
    shx: Option<Vec<u8>>,
    dbf: Option<Vec<u8>>,
    prj: Option<Vec<u8>>,
    cpg: Option<Vec<u8>>,
}

pub(crate) fn companions(shp: &Path) -> impl Iterator<Item = PathBuf> {
    COMPANIONS.into_iter().filter_map(|ending| companion(shp, ending))
}

/// The file beside `shp` that has this ending, in small letters or in capitals.
pub(crate) fn companion(shp: &Path, ending: &str) -> Option<PathBuf> {
    [ending.to_owned(), ending.to_uppercase()]
        .into_iter()
        .map(|ending| shp.with_extension(ending))
        .find(|path| path.is_file())
}

impl Parts {
    pub fn new(shp: Vec<u8>, companion: Companion<'_>) -> Result<Self> {
        let (shx, dbf) = (companion("shx")?, companion("dbf")?);
        Ok(Self { shp, shx, dbf, prj: companion("prj")?, cpg: companion("cpg")? })
    }

    pub fn has_properties(&self) -> bool {
        self.dbf.is_some()
    }

    /// It gives the text of the `.prj`.
    pub fn read(&self, name: &str, take: Take<'_>) -> Result<Option<String>> {
        let part = |ending: &str| Path::new(name).with_extension(ending).display().to_string();
        let shapes =
            shapes(&self.shp, self.shx.as_deref()).map_err(|error| damaged(name, error))?;
        let records = match &self.dbf {
            Some(table) => dbf::records(table, self.cpg.as_deref().unwrap_or_default())
                .filter(|records| records.len() == shapes.len())
                .ok_or_else(|| damaged(&part("dbf"), "not one record for each shape"))?,
            None => vec![Some(Vec::new()); shapes.len()],
        };
        for (shape, record) in shapes.iter().zip(records) {
            record.map_or(Ok(()), |properties| {
                take(Feature { properties, geometry: geometry(shape) })
            })?;
        }
        let prj =
            self.prj.as_deref().map(|prj| text_of(Box::new(prj), &part("prj"))).transpose()?;
        // GDAL writes an empty one where it knows no system.
        Ok(prj.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()))
    }
}

/// In the order of the index, if there is one: an editor may leave gaps and move shapes to the end.
fn shapes(shp: &[u8], shx: Option<&[u8]>) -> Result<Vec<Shape>, shapefile::Error> {
    let Some(index) = shx else { return ShapeReader::new(Cursor::new(shp))?.read() };
    let mut reader = ShapeReader::with_shx(Cursor::new(shp), Cursor::new(index))?;
    (0..).map_while(|number| reader.read_nth_shape(number)).collect()
}

fn geometry(shape: &Shape) -> Geometry {
    fn positions(points: &[impl HasXY]) -> Vec<Xy> {
        points.iter().map(|at| Xy::new(at.x(), at.y())).collect()
    }
    fn points(points: &[impl HasXY]) -> Geometry {
        Geometry { points: positions(points), ..Geometry::default() }
    }
    fn lines(parts: &[Vec<impl HasXY>]) -> Geometry {
        Geometry {
            lines: parts.iter().map(|part| positions(part)).collect(),
            ..Geometry::default()
        }
    }
    // Rings come in any order, so all of a shape's are filled together.
    fn polygon(rings: &[PolygonRing<impl HasXY>]) -> Geometry {
        let rings = rings.iter().map(|ring| positions(ring.points())).collect();
        Geometry { polygons: vec![rings], ..Geometry::default() }
    }
    match shape {
        Shape::Point(point) => points(&[*point]),
        Shape::PointM(point) => points(&[*point]),
        Shape::PointZ(point) => points(&[*point]),
        Shape::Multipoint(many) => points(many.points()),
        Shape::MultipointM(many) => points(many.points()),
        Shape::MultipointZ(many) => points(many.points()),
        Shape::Polyline(line) => lines(line.parts()),
        Shape::PolylineM(line) => lines(line.parts()),
        Shape::PolylineZ(line) => lines(line.parts()),
        Shape::Polygon(area) => polygon(area.rings()),
        Shape::PolygonM(area) => polygon(area.rings()),
        Shape::PolygonZ(area) => polygon(area.rings()),
        Shape::Multipatch(_) | Shape::NullShape => Geometry::default(),
    }
}

fn damaged(name: &str, reason: impl std::fmt::Display) -> Error {
    let reason = quoted(&reason.to_string());
    Error::input(name, format!("this part of the Shapefile is damaged ({reason}); export it again"))
}
