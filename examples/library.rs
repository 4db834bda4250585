//! Draws the Shandong example through the library: `cargo run --release --example library`.

use geocloud::{Fonts, Map, MaskOptions, Metrics, Palette, Points, ReadOptions, Settings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = Points::read("data/points.csv", &ReadOptions::default())?;
    let map = Map::read("data/shandong.png", &MaskOptions::default())?;
    let fonts = Fonts::default();
    let mut settings = Settings::default();
    settings.palette = Some(Palette::Dark);

    let layout = geocloud::arrange(&points, &map, &fonts, &settings)?;
    layout.notices().iter().for_each(|notice| eprintln!("{notice}"));
    println!("{:#?}", Metrics::measure(&layout, &points, &map));

    let png = geocloud::draw_png(&layout.with_width(1600)?, &fonts)?;
    Ok(std::fs::write("library-cloud.png", png)?)
}
