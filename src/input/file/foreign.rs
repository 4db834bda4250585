//! Formats that people try and that are not read, each with a command that converts it.

use crate::error::{Error, Result};

pub(super) const TO_GEOJSON: &str = "ogr2ogr -t_srs EPSG:4326 out.geojson {}";
const TO_PNG: &str = "magick {} out.png";
pub(in crate::input) const TO_TEXT: &str = "soffice --headless --convert-to txt {}";
pub(in crate::input) const TO_XLSX: &str = "soffice --headless --convert-to xlsx {}";

/// Each format's signature, where that stands, its name and the command.
const SIGNATURES: [(&[u8], usize, &str, &str); 18] = [
    (b"PAR1", 0, "Parquet", "duckdb -c \"COPY (FROM '{}') TO 'out.csv'\""),
    (b"ARROW1\0", 0, "an Arrow or Feather file", "ogr2ogr out.csv {}"),
    (b"SQLite format 3", 0, "a GeoPackage or SQLite database", TO_GEOJSON),
    (b"fgb\x03", 0, "FlatGeobuf", TO_GEOJSON),
    (b"\x0a\x09OSMHeader", 4, "OpenStreetMap PBF", "osmium export {} -o out.geojson"),
    (b"%PDF-", 0, "a PDF", "pdftotext {} out.txt"),
    (b"{\\rtf", 0, "RTF", TO_TEXT),
    (b"\xff\xfe\0\0", 0, "UTF-32", "iconv -f UTF-32 -t UTF-8 {} > out.csv"),
    (b"\x28\xb5\x2f\xfd", 0, "packed with zstd", "zstd -d {}"),
    (b"\xfd7zXZ", 0, "packed with xz", "xz -dk {}"),
    (b"1AY&SY", 4, "packed with bzip2", "bzip2 -dk {}"),
    (b"7z\xbc\xaf", 0, "a 7-Zip archive", "7z x {}"),
    (b"Rar!\x1a", 0, "a RAR archive", "unrar x {}"),
    (b"ustar\0", 257, "a tar archive", "tar -xf {}"),
    (b"ustar  \0", 257, "a tar archive", "tar -xf {}"),
    (b"II*\0", 0, "a TIFF picture", "gdal_translate -co WORLDFILE=YES {} out.png"),
    (b"MM\0*", 0, "a TIFF picture", "gdal_translate -co WORLDFILE=YES {} out.png"),
    (b"GIF8", 0, "a GIF picture", TO_PNG),
];

/// Fails for a file that begins as one of these formats does.
pub(crate) fn refuse_foreign(start: &[u8], name: &str) -> Result<()> {
    let is_it = |(magic, at, ..): &&(&[u8], usize, &str, &str)| {
        start.get(*at..).is_some_and(|rest| rest.starts_with(magic))
    };
    SIGNATURES
        .iter()
        .find(is_it)
        .map_or(Ok(()), |(.., what, command)| Err(foreign(name, what, command)))
}

/// Fails for what is not text, and for XML of a kind that is not read. `root` is its first element.
pub(super) fn refuse_markup(root: Option<&str>, start: &[u8], name: &str) -> Result<()> {
    let is_picture = image::guess_format(start).is_ok_and(|format| format.reading_enabled());
    Err(match root {
        _ if is_picture || root == Some("svg") => {
            Error::input(name, "this is a picture, which can only be a map; give it to --mask")
        }
        Some("osm") => foreign(name, "OpenStreetMap XML", "osmium export {} -o out.geojson"),
        Some("featurecollection") => foreign(name, "GML", TO_GEOJSON),
        Some("workbook") => foreign(name, "an XML workbook of Excel 2003", TO_XLSX),
        _ => return Ok(()),
    })
}

pub(in crate::input) fn foreign(name: &str, what: &str, command: &str) -> Error {
    // The command may be pasted into a shell, so it holds only a name that means nothing there.
    let is_plain = !name.starts_with('-')
        && name.chars().all(|character| character.is_alphanumeric() || "._-/".contains(character));
    let command = command.replace("{}", if is_plain { name } else { "FILE" });
    Error::input(
        name,
        format!("this is {what}, which geocloud does not read; convert it with `{command}`"),
    )
}
