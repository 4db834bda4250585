//! Many texts as outlines, with each distinct contour written once. Thousands of whole outlines
//! would make a page tens of megabytes.

use std::collections::HashMap;
use std::fmt::Write;

use tiny_skia::{PathSegment, Point};

use crate::text::Lettering;

/// Outlines are written in whole units, this many to the em.
pub(super) const EM: f32 = 250.0;

/// The path data of each contour, from the x of its start and from the baseline.
#[derive(Default)]
pub(super) struct Contours {
    pub shapes: Vec<String>,
    numbers: HashMap<String, usize>,
}

/// Each contour of a text, with the x of its start.
pub(super) fn of(lettering: &Lettering) -> Vec<(String, i32)> {
    let (mut contours, mut start) = (Vec::<(String, i32)>::new(), Point::zero());
    // The offset keeps equal contours equal where a coordinate lies half-way between two units.
    let whole = |ems: f32| (ems * EM + 0.013).round() as i32;
    for segment in lettering.path.segments() {
        let (command, points) = match segment {
            PathSegment::MoveTo(end) => {
                start = end;
                contours.push((String::new(), whole(end.x)));
                ('M', &[end][..])
            }
            PathSegment::LineTo(end) => ('L', &[end][..]),
            PathSegment::QuadTo(control, end) => ('Q', &[control, end][..]),
            PathSegment::CubicTo(first, second, end) => ('C', &[first, second, end][..]),
            PathSegment::Close => ('Z', &[][..]),
        };
        if let Some((data, _)) = contours.last_mut() {
            data.push(command);
            points.iter().for_each(|at| {
                _ = write!(
                    data,
                    "{},{} ",
                    whole(at.x - start.x),
                    whole(at.y - lettering.baseline as f32)
                )
            });
        }
    }
    contours
}

impl Contours {
    /// For each of a text's `contours`, its number and the step in x from the one before.
    pub fn encode(&mut self, contours: Vec<(String, i32)>) -> Vec<i32> {
        let mut before = 0;
        let pair = |(data, x): (String, i32)| {
            let number = *self.numbers.entry(data).or_insert_with_key(|data| {
                self.shapes.push(data.clone());
                self.shapes.len() - 1
            });
            [number as i32, x - std::mem::replace(&mut before, x)]
        };
        contours.into_iter().flat_map(pair).collect()
    }
}
