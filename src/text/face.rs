//! One font: which characters it has, and their shaped outlines.

use harfrust::font::Blob;
use harfrust::{Buffer, Direction, ShapeOptions, ShaperFont};
use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};
use tiny_skia::{LineJoin, PathBuilder, Stroke};

/// Paths are built at this many units to the em, a scale that suits tiny-skia's tolerances.
pub(super) const EM: f32 = 1000.0;

/// Stands between the name of a variable font and its weight.
pub(super) const AT_WEIGHT: &str = " at weight ";

#[derive(Clone)]
pub(super) struct Face {
    data: Blob,
    index: u32,
    font: harfrust::Font,
    /// Added to the thickness of every stem, in ems, to match a bolder font beside this one.
    thickening: f32,
    /// Of a variable font that is not at its default.
    weight: Option<u16>,
    location: Location,
}

impl Face {
    /// None unless `data` holds a font with outlines for at least one character.
    pub fn new(data: impl Into<Blob>, index: u32) -> Option<Self> {
        let data = data.into();
        let font = harfrust::Font::new(data.clone(), index)?;
        let tables = FontRef::from_index(&data, index).ok()?;
        // A file that was cut short still parses, and would draw some glyphs and not others.
        let mut records = tables.table_directory().table_records().iter();
        let whole =
            records.all(|table| table.offset() as usize + table.length() as usize <= data.len());
        let drawable = tables.outline_glyphs().format().is_some() && tables.charmap().has_map();
        (whole && drawable && font.units_per_em() > 0).then_some(Self {
            data: data.clone(),
            index,
            font,
            thickening: 0.0,
            weight: None,
            location: Location::default(),
        })
    }

    pub fn thickened(self, thickening: f32) -> Self {
        Self { thickening, ..self }
    }

    /// A variable font as near to this `weight` as it goes, or at its default. Any other stays as it is.
    pub fn at_weight(&self, weight: Option<u16>) -> Self {
        let plain = Self::new(self.data.clone(), self.index).expect("`new` parsed the same bytes");
        let axes = self.tables().axes();
        let Some((weight, axis)) = weight.zip(axes.get_by_tag(Tag::new(b"wght"))) else {
            return plain;
        };
        let setting = [("wght", f32::from(weight).min(axis.max_value()).max(axis.min_value()))];
        let font = plain.font.instance_builder().variations(setting).build();
        Self { font, weight: Some(setting[0].1 as u16), location: axes.location(setting), ..plain }
    }

    pub fn is_bold(&self) -> bool {
        self.weight.map_or(self.tables().attributes().weight.value(), f32::from) >= 600.0
    }

    /// Family and style, as a font menu has them.
    pub fn name(&self) -> String {
        let name = self.tables().localized_strings(StringId::FULL_NAME).english_or_first();
        let name = name.map_or_else(|| "a font with no name".to_owned(), |name| name.to_string());
        self.weight.map_or(name.clone(), |weight| format!("{name}{AT_WEIGHT}{weight}"))
    }

    pub fn has(&self, character: char) -> bool {
        let glyph = self.font.charmap().map_unicode(character);
        glyph.is_some_and(|glyph| glyph != GlyphId::NOTDEF)
    }

    /// Shapes `text`, adds its outlines to `path` from `left` on, and returns its advance.
    pub fn set(&self, text: &str, right_to_left: bool, left: f32, path: &mut PathBuilder) -> f32 {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_direction(match right_to_left {
            true => Direction::RightToLeft,
            false => Direction::LeftToRight,
        });
        buffer.guess_segment_properties();
        if harfrust::shape(&ShaperFont::new(&self.font), &mut buffer, ShapeOptions::new()).is_err()
        {
            return 0.0;
        }

        let outlines = self.tables().outline_glyphs();
        let scale = EM / f32::from(self.font.units_per_em());
        let mut pen = Pen { path: PathBuilder::new(), scale, x: 0.0, y: 0.0 };
        let mut advance = 0.0;
        for (glyph, position) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            pen.x = left + advance + position.x_offset as f32 * scale;
            pen.y = -(position.y_offset as f32) * scale;
            if let Some(outline) = outlines.get(GlyphId::new(glyph.glyph_id)) {
                let settings = DrawSettings::unhinted(Size::unscaled(), &self.location);
                // A damaged glyph draws as far as it can; the rest of the word is still right.
                let _ = outline.draw(settings, &mut pen);
            }
            advance += position.x_advance as f32 * scale;
        }
        if let Some(ink) = pen.path.finish() {
            path.push_path(&ink);
            if self.thickening > 0.0 {
                let width = self.thickening * EM;
                let stroke = Stroke { width, line_join: LineJoin::Bevel, ..Stroke::default() };
                if let Some(rim) = ink.stroke(&stroke, 1.0) {
                    path.push_path(&rim);
                }
            }
        }
        advance
    }

    fn tables(&self) -> FontRef<'_> {
        FontRef::from_index(&self.data, self.index).expect("`new` parsed the same bytes")
    }
}

/// Moves a glyph from font units, y up, to its place in the line, y down.
struct Pen {
    path: PathBuilder,
    scale: f32,
    x: f32,
    y: f32,
}

impl Pen {
    fn at(&self, x: f32, y: f32) -> (f32, f32) {
        (self.x + x * self.scale, self.y - y * self.scale)
    }
}

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.at(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.at(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.at(x1, y1), self.at(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) = (self.at(x1, y1), self.at(x2, y2), self.at(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
