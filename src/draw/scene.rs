//! A picture as plain marks, back to front.

use std::sync::Arc;

use image::GrayImage;
use tiny_skia::{Path, PathBuilder, Transform};

use crate::color::Color;
use crate::geometry::{Rect, Xy};
use crate::layout::{Canvas, Style};
use crate::text::{Fonts, Lettering, one_line};

#[derive(Clone)]
pub(crate) struct Scene {
    pub canvas: Canvas,
    pub(super) style: Style,
    /// What the file is called, where its format has room for that.
    pub(super) title: String,
    pub(super) marks: Vec<Mark>,
    /// Where the map's top left corner is.
    pub(super) origin: Xy,
    /// Pixels to the inch, if it is sized for print.
    pub(super) dpi: Option<u16>,
}

#[derive(Clone)]
pub(super) struct Mark {
    /// Marks that follow each other in one layer are a group in a vector editor.
    pub layer: &'static str,
    pub color: Color,
    pub shape: Shape,
}

#[derive(Clone)]
pub(super) enum Shape {
    /// Filled by the even-odd rule.
    Area(Path),
    /// With flat ends and bevelled corners.
    Line {
        path: Path,
        width: f64,
    },
    Dots {
        centers: Vec<Xy>,
        radius: f64,
    },
    Text(Text),
    /// The mark's colour, as opaque in each pixel as `coverage` is light.
    Shading {
        area: Rect,
        coverage: Arc<GrayImage>,
    },
}

#[derive(Clone)]
pub(super) struct Text {
    pub lettering: Arc<Lettering>,
    /// As it is searched for and read aloud.
    pub spelling: String,
    pub center: Xy,
    pub size: f64,
    pub angle: f64,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// With its index in the layout.
    Word(usize),
    /// Neither searched nor read aloud.
    Ornament,
    Title,
    Label,
}

/// A line of text that has yet to be given a place.
pub(super) struct Label {
    lettering: Option<Arc<Lettering>>,
    pub size: f64,
    pub color: Color,
    pub role: Role,
}

/// How much of a label's width lies to the left of its anchor.
#[derive(Clone, Copy)]
pub(super) enum Align {
    Left = 0,
    #[cfg(feature = "cli")]
    Center = 1,
    #[cfg(feature = "cli")]
    Right = 2,
}

impl Label {
    pub fn new(fonts: &Fonts, text: &str, size: f64, color: Color) -> Self {
        Self { lettering: fonts.set_tag(text).map(Arc::new), size, color, role: Role::Label }
    }

    /// With a line for each of those in `text`.
    pub fn of_lines(fonts: &Fonts, text: &str, size: f64, color: Color) -> Self {
        Self { lettering: fonts.set(text).map(Arc::new), size, color, role: Role::Label }
    }

    pub fn extent(&self) -> Xy {
        self.lettering.as_ref().map_or(Xy::default(), |lettering| lettering.size * self.size)
    }

    /// No wider than `width`.
    pub fn within(self, width: f64) -> Self {
        Self { size: self.size * (width / self.extent().x).min(1.0), ..self }
    }

    /// With its baseline through `anchor`. None if it has no ink.
    pub fn at(self, anchor: Xy, align: Align) -> Option<Mark> {
        let rightward = self.extent().x * f64::from(1 - align as i8) / 2.0;
        let up = self.lettering.as_ref()?.baseline * self.size;
        self.centered(anchor + Xy::new(rightward, -up), 0.0)
    }

    pub fn centered(self, center: Xy, angle: f64) -> Option<Mark> {
        let Self { lettering, size, color, role } = self;
        let spelling = one_line(&lettering.as_ref()?.text);
        let text = Text { lettering: lettering?, spelling, center, size, angle, role };
        Some(Mark { layer: "labels", color, shape: Shape::Text(text) })
    }
}

impl Scene {
    pub(super) fn new(size: Xy, style: Style, title: &str) -> Self {
        let canvas = Canvas { width: size.x.ceil() as u32, height: size.y.ceil() as u32 };
        Self {
            canvas,
            style,
            title: title.to_owned(),
            marks: Vec::new(),
            origin: Xy::default(),
            dpi: None,
        }
    }

    pub(super) fn size(&self) -> Xy {
        Xy::new(self.canvas.width.into(), self.canvas.height.into())
    }

    pub(super) fn add(&mut self, layer: &'static str, color: Color, shape: Option<Shape>) {
        self.marks.extend(shape.map(|shape| Mark { layer, color, shape }));
    }

    pub(super) fn label(&mut self, label: Label, anchor: Xy, align: Align) {
        self.marks.extend(label.at(anchor, align));
    }

    /// Adds `marks`, scaled by `factor` and then moved by `offset`.
    pub(super) fn inset(&mut self, marks: impl IntoIterator<Item = Mark>, offset: Xy, factor: f64) {
        let moved = |mark: Mark| Some(Mark { shape: mark.shape.moved(offset, factor)?, ..mark });
        self.marks.extend(marks.into_iter().filter_map(moved));
    }
}

impl Shape {
    /// None if the rings have no extent.
    pub fn area(rings: impl IntoIterator<Item = impl IntoIterator<Item = Xy>>) -> Option<Self> {
        path(rings, true).map(Self::Area)
    }

    pub fn rect(rect: Rect) -> Option<Self> {
        Self::area([rect.corners()])
    }

    pub fn rings(
        rings: impl IntoIterator<Item = impl IntoIterator<Item = Xy>>,
        width: f64,
    ) -> Option<Self> {
        path(rings, true).map(|path| Self::Line { path, width })
    }

    pub fn lines(
        lines: impl IntoIterator<Item = impl IntoIterator<Item = Xy>>,
        width: f64,
    ) -> Option<Self> {
        path(lines, false).map(|path| Self::Line { path, width })
    }

    pub fn dots(centers: impl IntoIterator<Item = Xy>, radius: f64) -> Option<Self> {
        let centers: Vec<Xy> = centers.into_iter().collect();
        (!centers.is_empty()).then_some(Self::Dots { centers, radius })
    }

    fn moved(self, offset: Xy, factor: f64) -> Option<Self> {
        let transform = Transform::from_scale(factor as f32, factor as f32)
            .post_translate(offset.x as f32, offset.y as f32);
        Some(match self {
            Self::Area(path) => Self::Area(path.transform(transform)?),
            Self::Line { path, width } => {
                Self::Line { path: path.transform(transform)?, width: width * factor }
            }
            Self::Dots { centers, radius } => Self::Dots {
                centers: centers.into_iter().map(|at| at * factor + offset).collect(),
                radius: radius * factor,
            },
            Self::Shading { area, coverage } => Self::Shading {
                area: Rect::centered(area.center() * factor + offset, area.size() * factor),
                coverage,
            },
            Self::Text(text) => Self::Text(Text {
                center: text.center * factor + offset,
                size: text.size * factor,
                ..text
            }),
        })
    }
}

fn path(
    lines: impl IntoIterator<Item = impl IntoIterator<Item = Xy>>,
    is_closed: bool,
) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for line in lines {
        let mut corners = line.into_iter();
        let Some(first) = corners.next() else { continue };
        builder.move_to(first.x as f32, first.y as f32);
        corners.for_each(|at| builder.line_to(at.x as f32, at.y as f32));
        if is_closed {
            builder.close();
        }
    }
    builder.finish()
}

pub(super) fn positions(lines: &[Vec<[f64; 2]>]) -> impl Iterator<Item = impl Iterator<Item = Xy>> {
    lines.iter().map(|line| line.iter().map(|&at| Xy::from(at)))
}
