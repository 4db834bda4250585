//! The polygons of an ESRI Shapefile, with the properties in its `.dbf` and the system in its `.prj`.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use shapefile::dbase::encoding::EncodingRs;
use shapefile::dbase::{FieldValue, ReaderBuilder};
use shapefile::{PolygonRing, Shape, ShapeReader};

use super::{Feature, Polygon};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::map::crs::Crs;
use crate::wording::quoted;

pub(super) const MAGIC: &[u8] = &[0, 0, 0x27, 0x0a];
const COMPANIONS: [&str; 4] = ["dbf", "prj", "cpg", "shx"];

pub(in crate::map) fn companions(shp: &Path) -> impl Iterator<Item = PathBuf> {
    COMPANIONS.into_iter().filter_map(|ending| companion(shp, ending))
}

fn companion(shp: &Path, ending: &str) -> Option<PathBuf> {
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
    let shapes = ShapeReader::new(Cursor::new(bytes(path)?)).and_then(ShapeReader::read);
    let shapes = shapes.map_err(|error| damaged(path, error))?;
    let records = match companion(path, "dbf") {
        Some(dbf) => {
            let records = records(&dbf, companion(path, "cpg"))?;
            Some(records)
                .filter(|records| records.len() == shapes.len())
                .ok_or_else(|| damaged(&dbf, "not one record for each shape"))?
        }
        None => vec![BTreeMap::new(); shapes.len()],
    };
    let feature = |(shape, properties): (Shape, _)| Feature {
        properties,
        polygons: Vec::from_iter(polygon(&shape)),
    };
    let crs = companion(path, "prj").map(|prj| Crs::read(&prj)).transpose()?;
    Ok((shapes.into_iter().zip(records).map(feature).collect(), crs))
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

fn records(dbf: &Path, cpg: Option<PathBuf>) -> Result<Vec<BTreeMap<String, String>>> {
    let table = bytes(dbf)?;
    let label = cpg.map(|cpg| bytes(&cpg)).transpose()?.unwrap_or_default();
    let reader = ReaderBuilder::new()
        .with_encoding(EncodingRs::from(encoding(&label, &table)))
        .build(Cursor::new(&table));
    let mut reader = reader.map_err(|error| damaged(dbf, error))?;
    let text = |(key, value): (String, FieldValue)| match value {
        FieldValue::Character(Some(text)) | FieldValue::Memo(text) => Some((key, text)),
        FieldValue::Numeric(Some(number)) | FieldValue::Double(number) => {
            Some((key, number.to_string()))
        }
        FieldValue::Float(Some(number)) => Some((key, number.to_string())),
        FieldValue::Integer(number) => Some((key, number.to_string())),
        FieldValue::Logical(Some(truth)) => Some((key, truth.to_string())),
        _ => None,
    };
    // Each record takes a byte at least, whatever count the header claims.
    let records = reader.iter_records().take(table.len());
    records
        .map(|record| {
            Ok(record.map_err(|error| damaged(dbf, error))?.into_iter().filter_map(text).collect())
        })
        .collect()
}

/// The one that the `.cpg` names, or else the one that the records look like.
fn encoding(label: &[u8], table: &[u8]) -> &'static Encoding {
    let label = label.trim_ascii();
    Encoding::for_label_no_replacement(label)
        .or_else(|| Encoding::for_label(&[b"windows-", label].concat()))
        .unwrap_or_else(|| {
            let header_length =
                table.get(8..10).map_or(0, |length| u16::from_le_bytes([length[0], length[1]]));
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(table.get(header_length.into()..).unwrap_or_default(), true);
            detector.guess(None, Utf8Detection::Allow)
        })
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
