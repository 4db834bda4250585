//! Draws the words of a novel in the shape of Australia: `cargo run --release --example cloud`.

use geocloud::{CloudOptions, Drawing, Fonts, Format, Source};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = CloudOptions::default();
    options.map.name = Some("Australia".into());
    options.settings.exclude = vec!["said".into()];
    let fonts = Fonts::default();

    let cloud = geocloud::cloud(&[Source::Path("data/alice".into())], &fonts, &options, &())?;
    cloud.notices().iter().for_each(|notice| eprintln!("{notice}"));

    let png = Drawing::new(&cloud.layouts[0], &fonts).to_bytes(Format::Png)?;
    Ok(std::fs::write("alice-cloud.png", png)?)
}
