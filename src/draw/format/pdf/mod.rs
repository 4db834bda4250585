//! A one-page, tagged PDF. Words are outlines, with [`hidden`] text over them.

mod hidden;
mod pictures;

use std::collections::BTreeSet;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use hidden::HiddenText;
use pdf_writer::types::{LineCapStyle, LineJoinStyle, StructRole};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, TextStr};
use pictures::Pictures;
use tiny_skia::{Path, PathSegment, Point};

use crate::color::Color;
use crate::draw::scene::{Mark, Role, Scene, Shape};
use crate::geometry::Xy;

const POINTS_PER_INCH: f32 = 72.0;
/// In points, of which a pixel is one unless the scene has a resolution: the largest page that readers must support.
const MAX_PAGE: f32 = 14_400.0;

pub(super) fn write(scene: &Scene) -> Vec<u8> {
    let (width, height) = (scene.canvas.width as f32, scene.canvas.height as f32);
    let scale = (MAX_PAGE / width.max(height))
        .min(scene.dpi.map_or(1.0, |dpi| POINTS_PER_INCH / f32::from(dpi)));
    let mut page = Page {
        content: Content::new(),
        opacities: BTreeSet::new(),
        hidden: HiddenText::default(),
        roles: Vec::new(),
        pictures: Pictures::default(),
    };
    page.content.transform([scale, 0.0, 0.0, -scale, 0.0, height * scale]);
    page.content.begin_marked_content(Name(b"Artifact"));
    if let Some(shape) = Shape::rect(scene.canvas.bounds()) {
        page.paint(&Mark { layer: "background", color: scene.style.background, shape });
    }
    scene.marks.iter().for_each(|mark| page.paint(mark));
    page.content.end_marked_content();
    scene.marks.iter().for_each(|mark| page.spell(mark));
    page.document(Rect::new(0.0, 0.0, width * scale, height * scale), &scene.title)
}

struct Page {
    content: Content,
    opacities: BTreeSet<u8>,
    hidden: HiddenText,
    /// Of each piece of text, in reading order.
    roles: Vec<StructRole>,
    pictures: Pictures,
}

impl Page {
    fn paint(&mut self, mark: &Mark) {
        if mark.color.to_rgba()[3] == 0 {
            return;
        }
        self.content.save_state();
        self.set_color(mark.color);
        let content = &mut self.content;
        match &mark.shape {
            Shape::Area(path) => {
                trace(content, path).fill_even_odd();
            }
            Shape::Line { path, width } => {
                content.set_line_width(*width as f32).set_line_join(LineJoinStyle::BevelJoin);
                trace(content, path).stroke();
            }
            Shape::Dots { centers, radius } => {
                content.set_line_width(2.0 * *radius as f32).set_line_cap(LineCapStyle::RoundCap);
                for &Xy { x, y } in centers {
                    let (x, y) = (short(x as f32), short(y as f32));
                    content.move_to(x, y).line_to(x + 0.01, y);
                }
                content.stroke();
            }
            Shape::Shading { area, coverage } => {
                self.pictures.show(content, *area, coverage, mark.color)
            }
            Shape::Text(text) => {
                if let Some(path) = text.lettering.posed(text.center, text.size, text.angle) {
                    trace(content, &path).fill_nonzero();
                }
            }
        }
        self.content.restore_state();
    }

    fn set_color(&mut self, color: Color) {
        let [red, green, blue, _] = color.to_rgba().map(|channel| f32::from(channel) / 255.0);
        self.content.set_fill_rgb(red, green, blue).set_stroke_rgb(red, green, blue);
        if !color.is_opaque() {
            let opacity = color.to_rgba()[3];
            self.opacities.insert(opacity);
            self.content.set_parameters(Name(opacity_name(opacity).as_bytes()));
        }
    }

    fn spell(&mut self, mark: &Mark) {
        let Shape::Text(text) = &mark.shape else { return };
        let (name, role) = match text.role {
            Role::Ornament => return,
            Role::Title => (Name(b"H1"), StructRole::H1),
            Role::Word(_) | Role::Label => (Name(b"P"), StructRole::P),
        };
        let number = self.roles.len() as i32;
        self.content.begin_marked_content_with_properties(name).properties().identify(number);
        self.hidden.show(&mut self.content, text);
        self.content.end_marked_content();
        self.roles.push(role);
    }

    fn document(self, bounds: Rect, title: &str) -> Vec<u8> {
        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        let [catalog, tree, page, stream, info, structure, whole] = [(); 7].map(|()| next.bump());
        let parts: Vec<Ref> = self.roles.iter().map(|_| next.bump()).collect();
        let fonts = self.hidden.write_fonts(&mut pdf, &mut next);
        let pictures = self.pictures.write(&mut pdf, &mut next);

        pdf.document_info(info).title(TextStr(title)).producer(TextStr("geocloud"));
        let mut root = pdf.catalog(catalog);
        root.pages(tree).pair(Name(b"StructTreeRoot"), structure);
        root.mark_info().marked(true);
        root.viewer_preferences().display_doc_title(true);
        root.finish();
        pdf.pages(tree).kids([page]).count(1);

        let mut sheet = pdf.page(page);
        sheet.parent(tree).media_box(bounds).contents(stream).struct_parents(0);
        let mut resources = sheet.resources();
        resources.fonts().pairs(fonts.iter().map(|(name, font)| (Name(name.as_bytes()), *font)));
        if !pictures.is_empty() {
            resources
                .x_objects()
                .pairs(pictures.iter().map(|(name, picture)| (Name(name.as_bytes()), *picture)));
        }
        let mut states = resources.ext_g_states();
        for opacity in self.opacities {
            let (name, share) = (opacity_name(opacity), f32::from(opacity) / 255.0);
            let state = states.insert(Name(name.as_bytes()));
            state.dict().pair(Name(b"ca"), share).pair(Name(b"CA"), share);
        }
        states.finish();
        resources.finish();
        sheet.finish();
        pdf.stream(stream, &deflated(&self.content.finish())).filter(Filter::FlateDecode);

        let parents = next.bump();
        pdf.indirect(parents).array().items(parts.iter().copied());
        let mut root = pdf.indirect(structure).start::<pdf_writer::writers::StructTreeRoot>();
        root.child(whole).parent_tree().nums().insert(0, parents);
        root.parent_tree_next_key(1);
        root.finish();
        let mut document = pdf.struct_element(whole);
        document.kind(StructRole::Document).parent(structure);
        document.insert(Name(b"K")).array().items(parts.iter().copied());
        document.finish();
        for ((number, part), role) in (0..).zip(parts).zip(self.roles) {
            let mut element = pdf.struct_element(part);
            element.kind(role).parent(whole).page(page).children().marked_content_id(number);
        }
        pdf.finish()
    }
}

fn trace<'a>(content: &'a mut Content, path: &Path) -> &'a mut Content {
    let mut last = Point::zero();
    for segment in path.segments() {
        let mut curve = |points: [Point; 3]| {
            let [a, b, c] = points.map(|at| [short(at.x), short(at.y)]);
            content.cubic_to(a[0], a[1], b[0], b[1], c[0], c[1]);
            points[2]
        };
        last = match segment {
            PathSegment::MoveTo(end) => {
                content.move_to(short(end.x), short(end.y));
                end
            }
            PathSegment::LineTo(end) => {
                content.line_to(short(end.x), short(end.y));
                end
            }
            // PDF has only cubic curves.
            PathSegment::QuadTo(control, end) => {
                let toward = |from: Point| {
                    Point::from_xy(
                        (from.x + 2.0 * control.x) / 3.0,
                        (from.y + 2.0 * control.y) / 3.0,
                    )
                };
                curve([toward(last), toward(end), end])
            }
            PathSegment::CubicTo(first, second, end) => curve([first, second, end]),
            PathSegment::Close => {
                content.close_path();
                last
            }
        };
    }
    content
}

fn short(length: f32) -> f32 {
    (length * 100.0).round() / 100.0
}

fn opacity_name(opacity: u8) -> String {
    format!("A{opacity}")
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("memory takes any bytes")
}
