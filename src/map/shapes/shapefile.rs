//! The polygons and lines of an ESRI Shapefile, with the properties in its `.dbf` and the system in its `.prj`.

use std::fs;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use shapefile::{PolygonRing, Shape, ShapeReader};

use super::{Feature, Polygon, dbf};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::map::crs::Crs;
use crate::wording::quoted;

pub(super) const MAGIC: &[u8] = &[0, 0, 0x27, 0x0a];
#[cfg(feature = "cli")]
const COMPANIONS: [&str; 4] = ["dbf", "prj", "cpg", "shx"];

#[cfg(feature = "cli")]
pub(in crate::map) fn companions(shp: &Path) -> impl Iterator<Item = PathBuf> {
    COMPANIONS.into_iter().filter_map(|ending| companion(shp, ending))
}

/// The file beside `shp` that has this ending, in small letters or in capitals.
pub(in crate::map) fn companion(shp: &Path, ending: &str) -> Option<PathBuf> {
    [ending.to_owned(), ending.to_uppercase()]
        .into_iter()
        .map(|ending| shp.with_extension(ending))
        .find(|path| path.is_file())
}

pub(super) fn is_shapefile(path: &Path) -> bool {
    let mut start = [0; 4];
    fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == MAGIC
}

pub(super) fn read(path: &Path) -> Result<(Vec<Feature>, Option<Crs>)> {
    let shapes = shapes(path)?;
    let records = match companion(path, "dbf") {
        Some(table) => {
            let label =
                companion(path, "cpg").map(|cpg| bytes(&cpg)).transpose()?.unwrap_or_default();
            let records = dbf::records(&bytes(&table)?, &label)
                .filter(|records| records.len() == shapes.len());
            records.ok_or_else(|| damaged(&table, "not one record for each shape"))?
        }
        None => vec![Some(dbf::Properties::new()); shapes.len()],
    };
    let feature = |(shape, record): (Shape, Option<_>)| {
        Some(Feature {
            properties: record?,
            polygons: Vec::from_iter(polygon(&shape)),
            lines: lines(&shape),
        })
    };
    // GDAL writes an empty one where it knows no system.
    let has_text = |prj: &PathBuf| fs::read(prj).map_or(true, |text| !text.trim_ascii().is_empty());
    let crs = companion(path, "prj").filter(has_text).map(|prj| Crs::read(&prj)).transpose()?;
    Ok((shapes.into_iter().zip(records).filter_map(feature).collect(), crs))
}

/// In the order of the index, if there is one: an editor may leave gaps and move shapes to the end.
fn shapes(path: &Path) -> Result<Vec<Shape>> {
    let source = Cursor::new(bytes(path)?);
    let shapes = match companion(path, "shx") {
        Some(index) => {
            ShapeReader::with_shx(source, Cursor::new(bytes(&index)?)).and_then(|mut reader| {
                (0..).map_while(|number| reader.read_nth_shape(number)).collect()
            })
        }
        None => ShapeReader::new(source).and_then(ShapeReader::read),
    };
    shapes.map_err(|error| damaged(path, error))
}

/// Rings come in any order, so all of a shape's are filled together.
fn polygon(shape: &Shape) -> Option<Polygon> {
    fn rings<P>(rings: &[PolygonRing<P>], at: impl Fn(&P) -> Xy) -> Polygon {
        rings.iter().map(|ring| ring.points().iter().map(&at).collect()).collect()
    }
    match shape {
        Shape::Polygon(polygon) => Some(rings(polygon.rings(), |at| Xy::new(at.x, at.y))),
        Shape::PolygonM(polygon) => Some(rings(polygon.rings(), |at| Xy::new(at.x, at.y))),
        Shape::PolygonZ(polygon) => Some(rings(polygon.rings(), |at| Xy::new(at.x, at.y))),
        _ => None,
    }
}

fn lines(shape: &Shape) -> Vec<Vec<Xy>> {
    fn parts<P>(parts: &[Vec<P>], at: impl Fn(&P) -> Xy) -> Vec<Vec<Xy>> {
        parts.iter().map(|part| part.iter().map(&at).collect()).collect()
    }
    match shape {
        Shape::Polyline(line) => parts(line.parts(), |at| Xy::new(at.x, at.y)),
        Shape::PolylineM(line) => parts(line.parts(), |at| Xy::new(at.x, at.y)),
        Shape::PolylineZ(line) => parts(line.parts(), |at| Xy::new(at.x, at.y)),
        _ => Vec::new(),
    }
}

fn bytes(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).map_err(|source| Error::read(path, source))
}

fn damaged(path: &Path, reason: impl std::fmt::Display) -> Error {
    Error::input(
        path.display(),
        format!(
            "this part of the Shapefile is damaged ({}); export it again",
            quoted(&reason.to_string())
        ),
    )
}
