//! The names that columns usually have.

use super::coordinates::Coordinates;
use super::names::normal_form;

/// Names for each role, in lower case and without punctuation. An earlier list beats a later one.
pub(super) const TAG: [&[&str]; 4] = [
    &["tag", "tags", "标签", "タグ"],
    &["word", "words", "keyword", "term", "词", "关键词"],
    &["name", "名称", "名前", "название", "nom", "nombre"],
    &["label", "title", "category"],
];
pub(super) const TEXT: &[&str] = &["text", "文本"];
pub(super) const WEIGHT: [&[&str]; 2] =
    [&["weight", "权重"], &["count", "freq", "frequency", "n", "数量", "频数"]];
pub(super) const NO_WEIGHT: &[&str] = &["id", "year", "date", "code", "rank", "age"];
pub(super) const REGION: &[&str] = &["region", "区域", "地区", "регион"];
pub(super) const LONGITUDE: &[&str] = &[
    "lon",
    "lng",
    "long",
    "longitude",
    "longitud",
    "längengrad",
    "经度",
    "經度",
    "経度",
    "долгота",
];
pub(super) const LATITUDE: &[&str] =
    &["lat", "latitude", "latitud", "breitengrad", "纬度", "緯度", "широта"];
pub(super) const AXES: [([&[&str]; 2], Option<Coordinates>); 3] = [
    ([LONGITUDE, LATITUDE], Some(Coordinates::Geographic)),
    ([&["x"], &["y"]], None),
    ([&["easting", "rechtswert"], &["northing", "hochwert"]], Some(Coordinates::Projected)),
];
pub(super) const POSITION: &[&str] = &[
    "geometry",
    "geom",
    "wkt",
    "position",
    "location",
    "coordinates",
    "point",
    "latlon",
    "latlng",
];

const PLACE: &[&str] =
    &["place", "location", "area", "district", "borough", "ward", "neighborhood", "neighbourhood"];

/// Whether a column's name is that of places of any kind.
pub(super) fn is_place_name(name: &str) -> bool {
    PLACE.contains(&words(name).concat().as_str())
}

pub(super) fn is_usual_name(name: &str) -> bool {
    let axes = AXES.iter().flat_map(|(names, _)| *names);
    let mut lists = TAG.into_iter().chain(WEIGHT).chain([TEXT, REGION, POSITION]).chain(axes);
    let key = words(name).concat();
    lists.any(|list| list.contains(&key.as_str()))
        || ["city", "state", "country", "zip", "answer", "response"].contains(&key.as_str())
}

/// The lower-case words of a name such as `pickupLongitude (deg)`.
pub(super) fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for character in normal_form(name).chars() {
        if character.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphanumeric() { character } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}
