//! Draws the endings of German place names through the library: `cargo run --release --example library`.

use geocloud::{
    Drawing, Fonts, Format, MapOptions, Metrics, Palette, Points, ReadOptions, Settings,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = Points::read("data/germany-endings.csv", &ReadOptions::default())?;
    let (points, map) = geocloud::locate(points, &MapOptions::default())?;
    let fonts = Fonts::default();
    let mut settings = Settings::default();
    settings.palette = Some(Palette::Dark);

    let layout = geocloud::arrange(&points, &map, &fonts, &settings)?;
    layout.notices().iter().for_each(|notice| eprintln!("{notice}"));
    println!("{:#?}", Metrics::measure(&layout, &points, &map));

    let png = Drawing::new(&layout.with_width(1600)?, &fonts).to_bytes(Format::Png)?;
    Ok(std::fs::write("library-cloud.png", png)?)
}
