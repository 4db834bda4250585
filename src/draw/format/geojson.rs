//! GeoJSON (RFC 7946): a point at the centre of each word, with what a label style needs.

use serde_json::{Value, json};

use crate::error::Result;
use crate::geometry::Xy;
use crate::layout::{Layout, Word};
use crate::map::Earth;

pub(in crate::draw) fn write(layout: &Layout) -> Result<String> {
    let locator = Earth::required(layout.earth.as_ref())?.locator()?;
    let feature = |(index, word): (usize, &Word)| {
        let position = locator.degrees(word.center());
        let point = position.map(|Xy { x, y }| json!({"type": "Point", "coordinates": [x, y]}));
        let metres = locator.metres_per_pixel(word.center());
        let mut properties = json!({
            "tag": word.tag,
            "text": word.text,
            "weight": word.weight,
            "font_size": word.font_size,
            "font_size_m": metres.map(|metres| (metres * word.font_size * 100.0).round() / 100.0),
            "angle": word.angle,
            "color": word.color,
            "group": word.group,
            "filler": word.filler,
            "minor": word.minor,
        });
        if let Some(region) = &word.region {
            properties["region"] = region.as_str().into();
        }
        json!({"type": "Feature", "id": index + 1, "geometry": point, "properties": properties})
    };
    let features = layout.words.iter().enumerate().map(feature);
    let lines: Vec<String> = features.map(|feature: Value| feature.to_string()).collect();
    Ok(format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", lines.join(",\n")))
}
