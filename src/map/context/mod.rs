//! What is drawn behind the words to tell a reader where they are.

mod shading;
mod surroundings;

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use shading::Shading;
pub(crate) use shading::png_in_base64;

use super::atlas::Abroad;
use super::crs::Crs;
use super::frame::Frame;
use super::regions::RegionShapes;
use super::shapes::{Layer, is_vector};
use super::source::aligned;
use super::{Map, MapOptions, Origin};
use crate::error::Result;
use crate::gazetteer::Entry;
use crate::geometry::{Rect, Xy};
use crate::input::Points;
use crate::notice::Notice;
use crate::option_name::{OptionName, no_effect};

/// A drawing chooses among so many of the largest towns.
const MAX_TOWNS: usize = 60;
/// In pixels: vertices that are nearer to the one before add nothing that can be seen.
const MIN_STEP: f64 = 0.8;
/// A country's inner borders are drawn if it is as wide as this, in metres, and has no more divisions
/// than this. Those of smaller countries are a mesh that few readers know.
const INNER_BORDERS: (f64, usize) = (3.5e6, 60);

type Lines = Vec<Vec<[f64; 2]>>;

/// In pixels. Rings are filled by the even-odd rule.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Context {
    /// Whether what no land covers is sea.
    pub sea: bool,
    /// Whether the outline is a mere hull, and is not drawn. Without a sea, all is then land.
    pub hides_outline: bool,
    /// Rings of other countries, from the world's coarse outlines.
    pub abroad: Lines,
    /// Lines along which those border on finer outlines, and leave gaps up to `seam_width` wide.
    pub seams: Lines,
    pub seam_width: f64,
    /// Rings of the map's own country that are not on the map.
    pub nearby: Lines,
    pub lakes: Lines,
    /// Open lines.
    pub borders: Lines,
    /// The rings of each of the user's files.
    pub basemaps: Vec<Lines>,
    /// The user's pictures.
    pub pictures: Vec<Shading>,
    /// The largest first. Those are drawn that no word is in the way of.
    pub towns: Vec<Town>,
    pub scale_bar: bool,
    /// The largest town and its country, on a map that shows no more than its surroundings.
    pub around: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Town {
    pub name: String,
    pub at: [f64; 2],
}

/// What a context is made from.
pub(super) struct Sources<'a> {
    pub map: &'a Map,
    pub frame: &'a Frame,
    /// Of a built-in map.
    pub abroad: Option<&'a Abroad>,
    /// The map's own features.
    pub shapes: Option<&'a RegionShapes>,
}

impl Context {
    /// None if there is nothing to draw.
    pub(super) fn new(
        sources: &Sources<'_>,
        basemaps: Basemaps,
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Option<Self>> {
        let Sources { map, frame, abroad, shapes } = *sources;
        let canvas = Rect::new(0.0, 0.0, map.width().into(), map.height().into());
        let moved = |mut layer: Layer| {
            frame.move_layer(&mut layer);
            visible(layer.rings(), canvas)
        };
        let mut context =
            Self { basemaps: basemaps.layers.into_iter().map(moved).collect(), ..Self::default() };
        let locator = map.earth.as_ref().and_then(|earth| earth.locator().ok());
        context.pictures = basemaps
            .pictures
            .iter()
            .map(|path| Shading::read(path, map, locator.as_ref(), options))
            .collect::<Result<_>>()?;
        let Some(locator) = locator else {
            let asked = OptionName::among([
                (OptionName::Towns, options.towns),
                (OptionName::ScaleBar, options.scale_bar),
            ]);
            notices.extend(no_effect(&asked, "on a map that has no place on the Earth"));
            return Ok(Some(context).filter(|context| *context != Self::default()));
        };
        let is_dressed = map.origin == Origin::BuiltIn && !options.bare;
        let is_local = is_dressed && abroad.is_none() && options.name.is_none();
        let view = surroundings::View::new(frame, &locator, canvas);
        let towns = if options.towns || is_local { view.towns() } else { Vec::new() };
        if let Some(abroad) = abroad.filter(|_| is_dressed) {
            view.add_neighbours(&mut context, abroad);
            let is_wide = |shapes: &&RegionShapes| {
                abroad.country.is_none()
                    || view.metres_across() > INNER_BORDERS.0
                        && shapes.names.len() <= INNER_BORDERS.1
            };
            let borders = shapes
                .filter(is_wide)
                .map(|shapes| shapes.painted.borders(&shapes.layer, &map.mask, |_, _| true));
            context.borders = visible(borders.iter().flatten(), canvas);
        } else if is_local {
            context.hides_outline = true;
            towns.first().inspect(|(town, _)| view.add_coast(&mut context, town.country));
            context.around =
                towns.first().map(|(town, _)| format!("{}, {}", town.name, town.country.name));
        }
        let town = |(town, at): &(Entry, Xy)| Town { name: town.name.to_owned(), at: coarse(*at) };
        context.towns = towns.iter().take(MAX_TOWNS).map(town).collect();
        context.scale_bar = options.scale_bar || is_local;
        Ok(Some(context).filter(|context| *context != Self::default()))
    }

    /// Every coordinate and size.
    pub fn lengths(&mut self) -> impl Iterator<Item = &mut f64> {
        let Self { abroad, seams, seam_width, nearby, lakes, borders, basemaps, towns, .. } = self;
        let lines = [abroad, seams, nearby, lakes, borders].into_iter().chain(basemaps);
        lines
            .flatten()
            .flatten()
            .chain(towns.iter_mut().map(|town| &mut town.at))
            .flatten()
            .chain([seam_width])
    }
}

/// The user's files.
#[derive(Default)]
pub(super) struct Basemaps {
    /// In the same kind of coordinates as the points.
    layers: Vec<Layer>,
    /// They are read once the canvas is known.
    pictures: Vec<PathBuf>,
}

impl Basemaps {
    pub fn read(
        options: &MapOptions,
        points: &Points,
        crs: Option<&Crs>,
        notices: &mut Vec<Notice>,
    ) -> Result<Self> {
        let mut all = Self::default();
        for path in &options.basemaps {
            match is_vector(path)? {
                true => {
                    all.layers.push(aligned(Layer::read_with_lines(path, notices)?, points, crs)?)
                }
                false => all.pictures.push(path.clone()),
            }
        }
        Ok(all)
    }
}

/// The `lines` that reach the `canvas`, thinned, and pressed against its edge where they leave it.
fn visible<'a>(lines: impl Iterator<Item = &'a Vec<Xy>>, canvas: Rect) -> Lines {
    let Rect { min, max } = canvas;
    let thinned = |line: &Vec<Xy>| {
        let mut kept: Vec<Xy> = line
            .iter()
            .map(|at| Xy::new(at.x.clamp(min.x, max.x), at.y.clamp(min.y, max.y)))
            .collect();
        kept.dedup_by(|next, last| next.distance(*last) < MIN_STEP);
        let is_along_edge = |three: &[Xy]| {
            [min, max].iter().any(|edge| {
                three.iter().all(|at| at.x == edge.x) || three.iter().all(|at| at.y == edge.y)
            })
        };
        let is_needed = |index: &usize| {
            index
                .checked_sub(1)
                .and_then(|first| kept.get(first..first + 3))
                .is_none_or(|three| !is_along_edge(three))
        };
        (0..kept.len()).filter(is_needed).map(|index| coarse(kept[index])).collect::<Vec<_>>()
    };
    let in_view = lines.filter(|line| {
        Rect::around(line.iter().copied()).is_some_and(|bounds| bounds.meets(canvas))
    });
    in_view.map(thinned).filter(|line| line.len() > 1).collect()
}

/// To a tenth of a pixel, which keeps layout files small.
fn coarse(at: Xy) -> [f64; 2] {
    [at.x, at.y].map(|length| (10.0 * length).round() / 10.0 + 0.0)
}
