//! What the formats that users store have in common: a name and a version.

/// A kind of file that every later release must open.
pub(crate) struct StoredFormat {
    pub name: &'static str,
    /// The one that is written. All from 1 up to it are read.
    pub version: i64,
    /// How to get such a file.
    pub fix: &'static str,
}

impl StoredFormat {
    /// The version of a file that states this `name` and `version`, or why it cannot be read. One
    /// that states neither is taken as the first version of this format.
    pub fn check(&self, name: Option<&str>, version: Option<i64>) -> Result<i64, String> {
        if name.is_some_and(|name| name != self.name) {
            return Err(format!("the format is not {}; {}", self.name, self.fix));
        }
        match version.unwrap_or(1) {
            known if (1..=self.version).contains(&known) => Ok(known),
            _ => Err("this version is unknown here; upgrade geocloud".into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn older_versions_are_read_and_newer_ones_and_other_formats_are_not() {
        let format = StoredFormat { name: "a", version: 2, fix: "make one" };
        assert_eq!(
            [None, Some(1), Some(2)].map(|own| format.check(None, own)),
            [Ok(1), Ok(1), Ok(2)]
        );
        assert!(format.check(Some("a"), Some(3)).unwrap_err().contains("upgrade"));
        assert!(format.check(Some("b"), Some(3)).unwrap_err().ends_with("make one"));
    }
}
