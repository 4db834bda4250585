//! The names that columns usually have.

use super::coordinates::Coordinates;
use super::names::normal_form;
use super::words::is_unspaced;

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
    "longitudine",
    "lengtegraad",
    "경도",
];
pub(super) const LATITUDE: &[&str] = &[
    "lat",
    "latitude",
    "latitud",
    "breitengrad",
    "纬度",
    "緯度",
    "широта",
    "latitudine",
    "breedtegraad",
    "위도",
];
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

// These lists hold words that may stand anywhere in a header. They only help to choose by content.

/// Of a column that says what each row is.
pub(super) const SUBJECT: &str = "name type kind category class group species genre brand cuisine nome nombre nom \
    naam navn namn nimi nazwa název név denominazione denominación denominação bezeichnung tipo typ art categoria \
    categoría catégorie kategorie especie espèce specie название наименование тип вид назва όνομα isim nama tên \
    名称 名稱 名前 名字 类型 类别 類型 種類 種別 이름 명칭 종류 اسم نام שם नाम ชื่อ";
/// Of a column that says how the table was kept.
pub(super) const BOOKKEEPING: &str = "source sources status note notes comment comments remarks user updated modified \
    accuracy precision method timezone tz unit units version license licence fuente fonte quelle";
pub(super) const IDENTIFIER: &str =
    "id uid uuid guid fid objectid key isbn phone telephone fax 编号";
pub(super) const ADDRESS: &str = "address addr street road postcode adresse strasse straße rue dirección direccion \
    calle endereço endereco indirizzo адрес 地址 住所 주소";
/// Of a column that counts or measures something that adds up.
pub(super) const AMOUNT: &str = "total count sum amount quantity qty population pop inhabitants votes capacity cases \
    deaths fatalities victims visitors passengers employees students enrollment beds seats sales revenue mass tonnes \
    mw kw gwh anzahl einwohner población poblacion habitantes cantidad população populacao popolazione abitanti \
    totale habitants население количество 人口 数量 总数 인구";
/// Of a column whose numbers do not add up.
pub(super) const RATIO: &str = "average avg mean median per rate ratio share pct percent";

const PLACE: &[&str] =
    &["place", "location", "area", "district", "borough", "ward", "neighborhood", "neighbourhood"];

/// Whether a column's name is that of places of any kind.
pub(super) fn is_place_name(name: &str) -> bool {
    PLACE.contains(&words(name).concat().as_str())
}

/// Whether a column's name has one of these `known` words, which stand between spaces.
pub(super) fn has_word(name: &str, known: &str) -> bool {
    let own = words(name);
    // Chinese and Japanese headers have no spaces, as in 景区名称.
    let is_in = |known: &str| {
        own.iter()
            .any(|word| word == known || known.starts_with(is_unspaced) && word.contains(known))
    };
    known.split_whitespace().any(is_in)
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
