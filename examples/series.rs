//! Draws how Africa's countries grew, as a sheet and an animation: `cargo run --release --example series`.

use geocloud::{Fonts, Format, MapOptions, Points, ReadOptions, SeriesOptions};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut read = ReadOptions::default();
    read.by = Some("year".into());
    let points = Points::read("data/africa-population.csv", &read)?;
    let (points, map) = geocloud::locate(points, &MapOptions::default())?;
    let fonts = Fonts::default();

    let mut series = geocloud::series(&points, &map, &fonts, &SeriesOptions::default(), &())?;
    series.notices().iter().for_each(|notice| eprintln!("{notice}"));
    for layout in &mut series.layouts {
        layout.title = Some("The population of Africa".into());
        layout.credit = Some("Data: Gapminder, CC BY 4.0".into());
    }

    std::fs::write("africa-sheet.png", series.sheet(&fonts, Format::Png)?)?;
    Ok(std::fs::write("africa.gif", series.animation(&fonts, 0.8)?)?)
}
