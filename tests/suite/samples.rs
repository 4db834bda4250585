//! Small files in the formats that are read. Those of points hold two oaks and an ash in Paris.

use std::io::Cursor;

use shapefile::dbase::{FieldValue, Record, TableWriterBuilder};

use crate::support::archive;

pub const TREES: [(&str, f64, f64); 3] =
    [("Chêne", 2.25, 48.75), ("Frêne & co", 2.5, 48.875), ("Chêne", 2.375, 48.8125)];

pub const SQUARE_KML: &str = "<kml><Placemark><name>West</name><Polygon><outerBoundaryIs><LinearRing>\
    <coordinates>10,0 12,0 12,2 10,2 10,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>";

pub const DISC_SVG: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 12">
<defs><path id="a" d="M1 6a5 5 0 1 0 10 0a5 5 0 1 0-10 0z"/></defs><use href="#a" fill="#c33" transform="translate(12)"/></svg>"##;

pub const PAGE: &str = "<!DOCTYPE html><html><head><style>div { color: red }</style></head><body>\
    <div class=\"main\"><h1>har<b>bour</b></h1><p>harbour&nbsp;caf&eacute;<br>boats</p></div></body></html>";

fn each_tree(element: impl Fn(String, f64, f64) -> String) -> String {
    TREES.map(|(name, lon, lat)| element(name.replace('&', "&amp;"), lon, lat)).concat()
}

pub fn trees_csv() -> String {
    "name,lon,lat\n".to_owned() + &TREES.map(|(name, x, y)| format!("{name},{x},{y}\n")).concat()
}

pub fn kml() -> String {
    let placemarks = each_tree(|name, lon, lat| {
        format!(
            "<Placemark><name>{name}</name><ExtendedData><Data name=\"age\"><value>9</value></Data>\
             </ExtendedData><Point><coordinates>\n{lon}, {lat},35</coordinates></Point></Placemark>"
        )
    });
    format!(
        "<?xml version=\"1.0\"?><kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document><Folder>\
         <name>Park</name>{placemarks}</Folder></Document></kml>"
    )
}

pub fn gpx() -> String {
    let waypoints = each_tree(|name, lon, lat| {
        format!("<wpt lat=\"{lat}\" lon=\"{lon}\"><name>{name}</name></wpt>")
    });
    format!("<gpx version=\"1.1\"><metadata><name>Walk</name></metadata>{waypoints}</gpx>")
}

/// The names and contents of a Shapefile's parts.
pub fn shapefile() -> [(&'static str, Vec<u8>); 4] {
    let [mut shp, mut shx, mut dbf] = [(); 3].map(|()| Cursor::new(Vec::new()));
    let table = TableWriterBuilder::new().add_character_field("NAME".try_into().unwrap(), 20);
    let shapes = shapefile::ShapeWriter::with_shx(&mut shp, &mut shx);
    let mut writer = shapefile::Writer::new(shapes, table.build_with_dest(&mut dbf));
    for (name, lon, lat) in TREES {
        let mut record = Record::default();
        record.insert("NAME".into(), FieldValue::Character(Some(name.into())));
        writer.write_shape_and_record(&shapefile::Point::new(lon, lat), &record).unwrap();
    }
    drop(writer);
    let [shp, shx, dbf] = [shp, shx, dbf].map(Cursor::into_inner);
    [("t.shp", shp), ("t.shx", shx), ("t.dbf", dbf), ("t.cpg", b"UTF-8".into())]
}

/// An xlsx file of one sheet. A field that begins with `<c` is a cell's XML.
pub fn workbook(csv: &str) -> Vec<u8> {
    workbook_of(&[("Data", sheet(csv, ""))])
}

/// The XML of a worksheet, with `more` after its cells.
pub fn sheet(csv: &str, more: &str) -> String {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) if text.starts_with("<c") => text.to_owned(),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{}</t></is></c>", text.replace('&', "&amp;")),
    };
    let row = |line: &str| format!("<row>{}</row>", String::from_iter(line.split(',').map(cell)));
    format!(
        "<worksheet><sheetData>{}</sheetData>{more}</worksheet>",
        String::from_iter(csv.lines().map(row))
    )
}

/// Its cell styles are 1 for a postcode, 2 for a duration and 3 for one decimal place.
pub fn workbook_of(sheets: &[(&str, String)]) -> Vec<u8> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/>
<numFmt numFmtId="165" formatCode="[h]:mm"/><numFmt numFmtId="166" formatCode="0.0"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>"#;
    let relation = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let each =
        |part: &dyn Fn(&str) -> String| String::from_iter(sheets.iter().map(|sheet| part(sheet.0)));
    let listed = each(&|name| format!(r#"<sheet name="{name}" r:id="{name}"/>"#));
    let targets = each(&|name| relation(name, "worksheet", &format!("worksheets/{name}.xml")));
    let paths = Vec::from_iter(sheets.iter().map(|(name, _)| format!("xl/worksheets/{name}.xml")));
    let mut members = vec![
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                relation("r", "officeDocument", "xl/workbook.xml")
            ),
        ),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{targets}</Relationships>")),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{RELATIONS}"><sheets>{listed}</sheets></workbook>"#),
        ),
        ("xl/styles.xml", STYLES.into()),
    ];
    members.extend(paths.iter().zip(sheets).map(|(path, (_, xml))| (path.as_str(), xml.clone())));
    archive(&members)
}

/// The content of an ods file. Each row ends as LibreOffice ends it, with a run of blank cells.
pub fn ods_content() -> String {
    let text = |text: &str| {
        format!("<t:table-cell o:value-type=\"string\"><x:p>{text}</x:p></t:table-cell>")
    };
    let number = |number: f64| {
        format!(
            "<t:table-cell o:value-type=\"float\" o:value=\"{number}\"><x:p>{number:.1}</x:p></t:table-cell>"
        )
    };
    let row = |cells: [String; 3]| {
        format!(
            "<t:table-row>{}<t:table-cell t:number-columns-repeated=\"16381\"/></t:table-row>",
            cells.concat()
        )
    };
    let rows = each_tree(|name, lon, lat| row([text(&name), number(lon), number(lat)]));
    format!(
        "<o:document-content><o:body><t:table t:name=\"Trees\">{}{rows}<t:table-row t:number-rows-repeated=\"1048572\">\
         <t:table-cell/></t:table-row></t:table></o:body></o:document-content>",
        row(["name", "lon", "lat"].map(text))
    )
}

pub fn ods(content: &[u8]) -> Vec<u8> {
    archive(&[
        ("mimetype", &b"application/vnd.oasis.opendocument.spreadsheet"[..]),
        ("content.xml", content),
    ])
}

/// The body of a docx file with the words of [`PAGE`], and one that a tracked change has deleted.
pub const DOCUMENT: &str = "<w:document><w:body><w:p><w:r><w:t>har</w:t></w:r><w:r><w:t>bour</w:t></w:r></w:p>\
    <w:p><w:r><w:t>harbour café</w:t><w:tab/><w:t>boats</w:t></w:r><w:del><w:r><w:delText>gone</w:delText></w:r></w:del></w:p></w:body></w:document>";

pub fn docx(body: &[u8]) -> Vec<u8> {
    archive(&[("word/document.xml", body)])
}
