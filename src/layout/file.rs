//! The layout file: JSON with one word to a line, so that two layouts diff well.

use serde::Deserialize;
use serde_json::Value;

use super::Layout;
use crate::error::{Error, Result};

const FORMAT: &str = "geocloud-layout";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

impl Layout {
    /// The layout file's text.
    pub fn to_json(&self) -> String {
        let Ok(Value::Object(fields)) = serde_json::to_value(self) else {
            unreachable!("a layout is a struct of plain data");
        };
        let mut json = format!("{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {VERSION}");
        for (name, value) in fields {
            json += &match value {
                Value::Array(items) if !items.is_empty() => {
                    let lines: Vec<String> = items.iter().map(Value::to_string).collect();
                    format!(",\n  \"{name}\": [\n    {}\n  ]", lines.join(",\n    "))
                }
                value => format!(",\n  \"{name}\": {value}"),
            };
        }
        json + "\n}\n"
    }

    /// Reads the text of a layout file.
    ///
    /// # Errors
    /// If it is not a layout, or comes from a newer release.
    pub fn from_json(json: &str) -> Result<Self> {
        let refuse = |problem: String| Error::input("the layout", problem);
        let broken = |error| refuse(format!("{error}; use a file that --layout wrote"));
        let json = json.trim_start_matches('\u{feff}');
        let Heading { format, version } = serde_json::from_str(json).map_err(broken)?;
        if format != FORMAT {
            return Err(refuse(format!(
                "its format is not {FORMAT}; use a file that --layout wrote"
            )));
        }
        if version != VERSION {
            return Err(refuse(format!("version {version} is unknown here; upgrade geocloud")));
        }
        serde_json::from_str(json).map_err(broken)
    }
}
