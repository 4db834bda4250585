//! Prints the table of classic against default in `docs/method.md`:
//! `cargo run --release --example methods`.

use geocloud::{Fonts, MapOptions, Method, Metrics, Points, ReadOptions, Settings};

const EXAMPLES: [(&str, Option<&str>); 3] = [
    ("points.csv", Some("data/shandong.png")),
    ("germany-endings.csv", None),
    ("india-cities.csv", None),
];

fn main() -> geocloud::Result<()> {
    let columns = "Uncovered | Symmetric difference | Unrepresented | Size error | Misplaced";
    println!("| Data | Method | Words | Coverage error | {columns} |");
    println!("| --- | --- |{}", " ---: |".repeat(7));
    for (file, mask) in EXAMPLES {
        let mut options = MapOptions::default();
        options.mask = mask.map(Into::into);
        let (points, map) = geocloud::locate(
            Points::read(format!("data/{file}"), &ReadOptions::default())?,
            &options,
        )?;
        for (name, method) in [("classic", Method::Classic), ("default", Method::Refined)] {
            let mut settings = Settings::default();
            settings.method = method;
            let layout = geocloud::arrange(&points, &map, &Fonts::default(), &settings)?;
            let metrics = Metrics::measure(&layout, &points, &map);
            let shares = [
                metrics.uncovered,
                metrics.symmetric_difference,
                metrics.unrepresented,
                metrics.size_error,
                metrics.misplaced,
            ];
            let shares = shares.map(|share| format!("{share:.3}")).join(" | ");
            println!(
                "| `{file}` | {name} | {} | {:.1} px | {shares} |",
                metrics.words, metrics.coverage_error_px
            );
        }
    }
    Ok(())
}
