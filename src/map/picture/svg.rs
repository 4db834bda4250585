//! An SVG drawing as pixels.

use image::RgbaImage;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{ImageHrefResolver, Options, Resolvers, Tree};

use crate::error::{Error, Result};
use crate::input::{text_of, xml};
use crate::notice::{Kind, Notice};
use crate::wording::quoted;

/// The longer side is drawn within these, in pixels. An icon may say that it has 24.
const MIN_SIDE: f32 = 1000.0;
const MAX_SIDE: f32 = 4000.0;

pub(super) fn begins(bytes: &[u8], source: &str) -> bool {
    xml::root(&bytes[..bytes.len().min(1 << 13)]).is_some_and(|root| root == "svg")
        || source.ends_with(".svgz")
}

/// The picture, and how many of its pixels stand for one of the drawing's.
pub(super) fn draw(
    bytes: &[u8],
    source: &str,
    notices: &mut Vec<Notice>,
) -> Result<(RgbaImage, f64)> {
    let text = text_of(Box::new(bytes), source)?;
    xml::check(&text, source)?;
    // The default resolver opens the files that a drawing names.
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    let tree =
        Tree::from_str(&text, &Options::default(), &Resolvers { image_href }).map_err(|error| {
            Error::input(
                source,
                format!("the SVG cannot be read ({}); save it again", quoted(&error.to_string())),
            )
        })?;
    for (tag, what) in [("<text", "text"), ("<image", "pictures")] {
        notices.extend(text.contains(tag).then(|| Kind::UndrawnInSvg(what).into()));
    }
    let longer = tree.size().width().max(tree.size().height());
    let scale = longer.clamp(MIN_SIDE, MAX_SIDE) / longer;
    let [width, height] = [tree.size().width(), tree.size().height()]
        .map(|side| (side * scale).round().clamp(1.0, MAX_SIDE) as u32);
    let mut pixmap = Pixmap::new(width, height).expect("the size is bounded");
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    let picture =
        RgbaImage::from_raw(width, height, pixmap.take_demultiplied()).expect("the sizes agree");
    Ok((picture, scale.into()))
}
