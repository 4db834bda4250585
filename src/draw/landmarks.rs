//! The scale bar and the names of towns and insets, each where no word is.

use super::scene::{Label, Mark, Scene, Shape};
use crate::geometry::{Rect, Xy};
use crate::layout::Layout;
use crate::text::Fonts;
use crate::wording::figure;

/// In widths of the coast's line, which follow the canvas's size.
const TEXT_SIZE: f64 = 14.0;
const MARGIN: f64 = 18.0;
const MAX_TOWNS: usize = 9;
/// In text sizes: the least distance between two towns.
const TOWNS_APART: f64 = 9.0;
/// As a share of the canvas's width.
const MAX_BAR: f64 = 0.2;

struct Landmarks<'a> {
    scene: &'a mut Scene,
    layout: &'a Layout,
    fonts: &'a Fonts,
    size: f64,
    taken: Vec<Rect>,
}

pub(super) fn add(scene: &mut Scene, layout: &Layout, fonts: &Fonts) {
    let taken = layout.words.iter().map(|word| word.turned_box().bounds()).collect();
    let mut marks =
        Landmarks { scene, layout, fonts, size: TEXT_SIZE * layout.style.coast_width, taken };
    for inset in layout.earth.iter().flat_map(|earth| &earth.insets) {
        let (inner, label) = (inset.area().grown(-0.3 * marks.size), marks.label(&inset.name));
        let label = label.within(inner.size().x);
        let corners = in_corners(inner, label.extent());
        // A name that would have to shrink much is left out.
        if label.size > 0.75 * marks.size {
            marks.put(label, corners);
        }
        marks.taken.push(inset.area());
    }
    let Some(context) = &layout.context else { return };
    if context.scale_bar {
        marks.scale_bar(context.around.as_deref());
    }
    let mut shown: Vec<Xy> = Vec::new();
    for town in &context.towns {
        let (at, label) = (Xy::from(town.at), marks.label(&town.name));
        let dot = Rect::centered(at, Xy::new(0.4, 0.4) * marks.size);
        let is_apart = shown.iter().all(|other| other.distance(at) > TOWNS_APART * marks.size);
        let reach = label.extent() * 0.5 + Xy::new(0.45, 0.45) * marks.size;
        let sides = [
            Xy::new(reach.x, 0.0),
            Xy::new(-reach.x, 0.0),
            Xy::new(0.0, -reach.y),
            Xy::new(0.0, reach.y),
        ];
        let places = sides.map(|side| Rect::centered(at + side, label.extent()));
        if shown.len() < MAX_TOWNS
            && is_apart
            && marks.overlap(dot) == 0
            && marks.put(label, places)
        {
            marks.scene.add(
                "landmarks",
                layout.style.quiet_ink(),
                Shape::dots([at], 0.16 * marks.size),
            );
            shown.push(at);
        }
    }
}

/// Boxes of a `size` in the corners of an `area`, the lower ones first.
fn in_corners(Rect { min, max }: Rect, size: Xy) -> [Rect; 4] {
    let (right, low) = (max.x - size.x, max.y - size.y);
    [[min.x, low], [right, low], [min.x, min.y], [right, min.y]]
        .map(|[x, y]| Rect::new(x, y, x + size.x, y + size.y))
}

impl Landmarks<'_> {
    fn label(&self, text: &str) -> Label {
        Label::new(
            self.fonts,
            text,
            self.size,
            self.layout.style.quiet_ink().toward(self.layout.style.ground(), 0.2),
        )
    }

    /// How many words and marks `area` is too near to.
    fn overlap(&self, area: Rect) -> usize {
        self.taken.iter().filter(|other| other.meets(area.grown(0.2 * self.size))).count()
    }

    /// Draws `label` in the first of the `places` that is free, and says whether one is.
    fn put(&mut self, label: Label, places: [Rect; 4]) -> bool {
        let place = places
            .into_iter()
            .find(|&place| self.layout.canvas.bounds().holds(place) && self.overlap(place) == 0);
        place.inspect(|&place| self.draw(label, place)).is_some()
    }

    fn draw(&mut self, label: Label, place: Rect) {
        self.scene.marks.extend(
            label.centered(place.center(), 0.0).map(|mark| Mark { layer: "landmarks", ..mark }),
        );
        self.taken.push(place);
    }

    /// A round length, true at the canvas's centre, under the name of what the map is `around`.
    fn scale_bar(&mut self, around: Option<&str>) {
        let canvas = self.layout.canvas.bounds();
        let Some(per_pixel) =
            self.layout.locator().and_then(|locator| locator.metres_per_pixel(canvas.center()))
        else {
            return;
        };
        let max = MAX_BAR * canvas.size().x * per_pixel;
        let decade = 10f64.powf(max.log10().floor());
        let Some(metres) = [5.0, 2.0, 1.0]
            .into_iter()
            .map(|digit| digit * decade)
            .find(|&metres| metres <= max && metres.is_normal())
        else {
            return;
        };
        let length = self.label(&if metres < 1000.0 {
            format!("{} m", figure(metres))
        } else {
            format!("{} km", figure(metres / 1000.0))
        });
        let mut name = self.label(around.unwrap_or_default());
        (name.size, name.color) = (1.3 * self.size, self.layout.style.quiet_ink());
        let (bar, gap) = (metres / per_pixel, 0.5 * self.size);
        let size = Xy::new(
            name.extent().x.max(bar + gap + length.extent().x),
            name.extent().y + gap + self.size,
        );
        let corners = in_corners(canvas.grown(-MARGIN * self.layout.style.coast_width), size);
        let Some(place) = corners.into_iter().min_by_key(|&place| self.overlap(place)) else {
            return;
        };
        let (left, bottom) = (place.min.x, place.max.y);
        let ends = [
            [left, bottom - gap],
            [left, bottom],
            [left + bar, bottom],
            [left + bar, bottom - gap],
        ]
        .map(Xy::from);
        self.scene.add(
            "landmarks",
            self.layout.style.quiet_ink(),
            Shape::lines([ends], 1.5 * self.layout.style.coast_width),
        );
        let beside = Rect::new(
            left + bar + gap,
            bottom - length.extent().y,
            left + bar + gap + length.extent().x,
            bottom,
        );
        let above = Rect::centered(place.min + name.extent() * 0.5, name.extent());
        self.draw(length, beside);
        self.draw(name, above);
        self.taken.push(place);
    }
}
