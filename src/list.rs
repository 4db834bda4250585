//! Lists in one option. They are CSV rows, so that quotes can guard a comma.

/// The items of all the rows, without blank ones.
pub(crate) fn items(rows: &[impl AsRef<str>]) -> Vec<String> {
    let mut items = Vec::new();
    for row in rows {
        let mut builder = csv::ReaderBuilder::new();
        let reader = builder.has_headers(false).flexible(true).from_reader(row.as_ref().as_bytes());
        for record in reader.into_records().flatten() {
            items.extend(
                record.iter().map(str::trim).filter(|item| !item.is_empty()).map(String::from),
            );
        }
    }
    items
}

#[cfg(feature = "cli")]
pub(crate) fn row(items: &[String]) -> String {
    let guarded = items.iter().map(|item| format!("\"{}\"", item.replace('"', "\"\"")));
    guarded.collect::<Vec<_>>().join(",")
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    #[test]
    fn items_survive_commas_and_quotes() {
        let items = ["a,b", "say \"hi\"", "c"].map(String::from);
        assert_eq!(super::items(&[super::row(&items)]), items);
    }
}
