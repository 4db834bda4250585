//! SVG 1.1. Words are outlines, so that they look the same without the font, and each has an
//! unpainted `<text>` over it for search and screen readers.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use tiny_skia::{Path, PathSegment};

use crate::color::Color;
use crate::draw::scene::{Mark, Role, Scene, Shape, Text};
use crate::geometry::Xy;
use crate::layout::Canvas;
use crate::map::png_in_base64;
use crate::text::Lettering;

/// Outlines are written in whole units, this many to the em.
pub(crate) const EM: f64 = 2000.0;

pub(super) fn write(scene: &Scene) -> String {
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", element(scene))
}

/// The `<svg>` element alone, as a page holds it.
pub(crate) fn element(scene: &Scene) -> String {
    let Canvas { width, height } = scene.canvas;
    let mut writer = Writer::default();
    let mut body = String::new();
    let mut named = HashSet::new();
    for layer in scene.marks.chunk_by(|a, b| a.layer == b.layer) {
        // Vector editors show an id as the group's name.
        let name = layer[0].layer;
        body += &format!("<g {}=\"{name}\">\n", if named.insert(name) { "id" } else { "class" });
        layer.iter().for_each(|mark| body += &writer.mark(mark));
        body += "</g>\n";
    }
    let background = match scene.style.background {
        color if color.to_rgba()[3] == 0 => String::new(),
        color => {
            format!("<rect width=\"{width}\" height=\"{height}\" {}/>\n", paint("fill", color))
        }
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" text-anchor=\"middle\">\n\
         <title>{}</title>\n<defs>\n{}</defs>\n{background}{body}</svg>\n",
        escaped(&scene.title),
        writer.definitions
    )
}

/// Each text's outline is written once, however many words have it.
#[derive(Default)]
struct Writer<'a> {
    ids: HashMap<&'a str, String>,
    definitions: String,
}

impl<'a> Writer<'a> {
    fn mark(&mut self, mark: &'a Mark) -> String {
        let stroked = |data: String, width: f64, style: &str| {
            let (stroke, width) = (paint("stroke", mark.color), short(width, 3));
            format!(
                "<path fill=\"none\" {stroke} stroke-width=\"{width}\" {style} d=\"{data}\"/>\n"
            )
        };
        match &mark.shape {
            Shape::Area(path) => {
                let (fill, data) = (paint("fill", mark.color), path_data(path, 1.0, 2));
                format!("<path {fill} fill-rule=\"evenodd\" d=\"{data}\"/>\n")
            }
            Shape::Line { path, width } => {
                stroked(path_data(path, 1.0, 2), *width, "stroke-linejoin=\"bevel\"")
            }
            Shape::Dots { centers, radius } => {
                stroked(dot_data(centers), 2.0 * radius, "stroke-linecap=\"round\"")
            }
            Shape::Text(text) => self.text(text, mark.color),
            Shape::Shading { area, coverage } => {
                let [red, green, blue, opacity] = mark.color.to_rgba();
                let pixels: Vec<u8> = coverage
                    .iter()
                    .flat_map(|&value| {
                        [red, green, blue, (u32::from(value) * u32::from(opacity) / 255) as u8]
                    })
                    .collect();
                let png =
                    png_in_base64(&pixels, coverage.dimensions(), image::ExtendedColorType::Rgba8);
                let [x, y, width, height] = [area.min.x, area.min.y, area.size().x, area.size().y]
                    .map(|length| short(length, 2));
                format!(
                    "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{png}\"/>\n"
                )
            }
        }
    }

    fn text(&mut self, text: &'a Text, color: Color) -> String {
        let Text { lettering, spelling, center, size, angle, role } = text;
        let id = self.ids.entry(&lettering.text).or_insert_with(|| {
            let data = outline_data(lettering);
            // By content, so that ids do not clash where one page holds several pictures.
            let mut hasher = DefaultHasher::new();
            (&lettering.text, &data).hash(&mut hasher);
            let id = format!("t{:x}", hasher.finish());
            self.definitions += &format!("<path id=\"{id}\" d=\"{data}\"/>\n");
            id
        });
        let turn = if *angle == 0.0 { String::new() } else { format!(" rotate({})", -angle) };
        let place = format!("translate({} {}){turn}", short(center.x, 3), short(center.y, 3));
        let ink = format!(
            "<use xlink:href=\"#{id}\" transform=\"scale({})\" {}/>",
            short(size / EM, 8),
            paint("fill", color)
        );
        let index = match role {
            Role::Ornament => return format!("<g transform=\"{place}\">{ink}</g>\n"),
            Role::Word(index) => format!(" data-word=\"{index}\""),
            Role::Title | Role::Label => String::new(),
        };
        format!(
            "<g transform=\"{place}\"{index}>{ink}<text y=\"{}\" font-size=\"{}\" textLength=\"{}\" \
             lengthAdjust=\"spacingAndGlyphs\" fill-opacity=\"0\">{}</text></g>\n",
            short(0.3 * size, 2),
            short(0.8 * size, 2),
            short(lettering.size.x * size, 2),
            escaped(spelling)
        )
    }
}

/// A text's outline about its centre, at [`EM`] units to the em.
pub(crate) fn outline_data(lettering: &Lettering) -> String {
    path_data(&lettering.path, EM, 0)
}

/// Lines too short to see, whose round ends are the dots.
pub(crate) fn dot_data(centers: &[Xy]) -> String {
    centers.iter().map(|at| format!("M{} {}h.01", short(at.x, 1), short(at.y, 1))).collect()
}

fn path_data(path: &Path, scale: f64, decimals: i32) -> String {
    let mut data = String::new();
    for segment in path.segments() {
        let (command, points) = match segment {
            PathSegment::MoveTo(end) => ('M', &[end][..]),
            PathSegment::LineTo(end) => ('L', &[end][..]),
            PathSegment::QuadTo(control, end) => ('Q', &[control, end][..]),
            PathSegment::CubicTo(first, second, end) => ('C', &[first, second, end][..]),
            PathSegment::Close => ('Z', &[][..]),
        };
        let numbers = points.iter().flat_map(|at| [at.x, at.y]);
        let numbers = numbers.map(|number| short(f64::from(number) * scale, decimals).to_string());
        data.push(command);
        data += &numbers.collect::<Vec<_>>().join(" ");
    }
    data
}

/// SVG 1.1 has no colours with opacity.
fn paint(property: &str, color: Color) -> String {
    let [red, green, blue, opacity] = color.to_rgba();
    let solid = format!("{property}=\"#{red:02x}{green:02x}{blue:02x}\"");
    match opacity {
        u8::MAX => solid,
        _ => format!("{solid} {property}-opacity=\"{}\"", short(f64::from(opacity) / 255.0, 3)),
    }
}

fn short(number: f64, decimals: i32) -> f64 {
    // Adding 0 turns −0 into 0.
    (number * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0
}

/// Text for XML or HTML, as content or in quotes. What XML cannot hold at all is replaced.
pub(in crate::draw) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\t' | '\n' | '\r' => escaped.push(' '),
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
