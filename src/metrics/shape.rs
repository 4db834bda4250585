//! How closely the words' boxes make up the map's shape. A pixel is in a box if its centre is.

use crate::geometry::Xy;
use crate::layout::Word;
use crate::map::Mask;

pub(super) fn symmetric_difference(words: &[Word], mask: &Mask) -> f64 {
    let differing =
        boxed(words, mask).iter().zip(mask.pixels().iter()).filter(|(a, b)| a != b).count();
    differing as f64 / mask.area() as f64
}

/// For each pixel of the mask's canvas, 1 if it is in a box.
pub(super) fn boxed(words: &[Word], mask: &Mask) -> Vec<u8> {
    let (width, height) = (mask.width() as usize, mask.height() as usize);
    let mut boxed = vec![0; width * height];
    for word in words {
        let turned = word.turned_box();
        let bounds = turned.bounds();
        for y in bounds.min.y as usize..(bounds.max.y.ceil() as usize).min(height) {
            for x in bounds.min.x as usize..(bounds.max.x.ceil() as usize).min(width) {
                let center = Xy::new(x as f64 + 0.5, y as f64 + 0.5);
                boxed[y * width + x] |= u8::from(turned.contains(center));
            }
        }
    }
    boxed
}
