//! Shadings as images of one colour, each with its coverage as a soft mask.

use std::sync::Arc;

use image::GrayImage;
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref};

use super::deflated;
use crate::color::Color;
use crate::geometry::Rect;

#[derive(Default)]
pub(super) struct Pictures(Vec<(Arc<GrayImage>, Color)>);

impl Pictures {
    /// The colour's opacity must have been set.
    pub fn show(
        &mut self,
        content: &mut Content,
        area: Rect,
        coverage: &Arc<GrayImage>,
        color: Color,
    ) {
        // An image fills the unit square with its first row at the top, and y runs down here.
        content.transform(
            [area.size().x, 0.0, 0.0, -area.size().y, area.min.x, area.max.y]
                .map(|term| term as f32),
        );
        content.x_object(Name(name(self.0.len()).as_bytes()));
        self.0.push((coverage.clone(), color));
    }

    /// Gives each image's name and its object.
    pub fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Vec<(String, Ref)> {
        let written = |(index, (coverage, color)): (usize, &(Arc<GrayImage>, Color))| {
            let [picture, mask] = [(); 2].map(|()| next.bump());
            let (width, height) = (coverage.width() as i32, coverage.height() as i32);
            // As large as its mask, since some readers shrink the mask to the image.
            let pixels = deflated(&color.to_rgba()[..3].repeat(coverage.len()));
            let mut image = pdf.image_xobject(picture, &pixels);
            image
                .width(width)
                .height(height)
                .bits_per_component(8)
                .s_mask(mask)
                .filter(Filter::FlateDecode);
            image.color_space().device_rgb();
            image.finish();
            let pixels = deflated(coverage);
            let mut image = pdf.image_xobject(mask, &pixels);
            image.width(width).height(height).bits_per_component(8).filter(Filter::FlateDecode);
            image.color_space().device_gray();
            (name(index), picture)
        };
        self.0.iter().enumerate().map(written).collect()
    }
}

fn name(index: usize) -> String {
    format!("P{index}")
}
