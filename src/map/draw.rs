//! From a source of shapes to a map: the choice of shapes, the projection and the canvas.

use super::atlas::{self, Selection};
use super::crop::{Crop, View};
use super::frame::{self, Frame};
use super::globe::{self, Bounds, Extent};
use super::hull::{core_of, hull};
use super::projection::Projector;
use super::shapes::Layer;
use super::sheet::{Painted, Sheet};
use super::{Map, MapOptions};
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::input::{Coordinates, Points};
use crate::notice::{Kind, Notice};

/// How many points are looked at to choose a map.
pub(super) const SAMPLE: usize = 1000;
/// The world's coasts are too coarse for a smaller frame than this.
const MIN_WORLD_CROP_KM: f64 = 400.0;
/// The frame grows for points at sea only if they are this share of all.
const MIN_SHARE_AT_SEA: f64 = 0.02;

/// A map, the way onto it, and the features that it was drawn from.
pub(super) struct Drawn {
    pub map: Map,
    pub frame: Frame,
    pub features: Option<(Layer, Painted)>,
    /// The land that a built-in map leaves to others.
    pub abroad: Option<atlas::Abroad>,
}

impl Drawn {
    /// The built-in map that fits the points, or else their hull.
    pub fn chosen(
        points: &Points,
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Self> {
        let sample = points.sample(SAMPLE);
        let own = points
            .are_degrees()
            .then(|| atlas::choose(&sample, options.crop == Crop::Auto))
            .flatten();
        let is_last_resort = own.is_none() && options.crop == Crop::Auto;
        let chosen = match options.crop {
            _ if !points.are_degrees() => None,
            Crop::Auto => own.or_else(|| coasts_around(points)),
            Crop::Whole => own,
            Crop::To(edges) => {
                // A frame that is much larger than the points' own map is about its neighbours too.
                let span = |positions: &[Xy]| {
                    Extent::around_many(positions).map_or(0.0, Extent::diagonal_km)
                };
                let frame = span(View::of_edges(edges, true)?.window().unwrap_or_default());
                let fits =
                    |own: &Selection| 1.5 * span(&own.layer.vertices().collect::<Vec<_>>()) > frame;
                own.filter(fits).or_else(|| Some(Selection::world()))
            }
        };
        if let Some(selection) = chosen {
            let mut said = vec![Kind::ChoseMap(Some(selection.layer.source.clone())).into()];
            let drawn =
                Self::built_in(selection, points, points.survey(SAMPLE), options, &mut said)?;
            // A frame with next to no coast tells less than a hull does.
            let land = drawn.map.mask.area() as f64 / drawn.map.mask.pixels().len() as f64;
            if !is_last_resort || land < 0.9 {
                notices.extend(said);
                return Ok(drawn);
            }
        }
        notices.extend((!matches!(options.crop, Crop::To(_))).then(|| Kind::ChoseMap(None).into()));
        Self::hull(points, options)
    }

    /// A built-in map, whose frame follows a `survey` of the points unless the user has chosen it.
    pub fn built_in(
        mut selection: Selection,
        points: &Points,
        mut survey: Vec<Xy>,
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Self> {
        let has_insets = options.crop == Crop::Auto && !options.no_insets;
        let remote = if has_insets { selection.take_remote_parts(points) } else { Vec::new() };
        for bounds in remote.iter().filter_map(|part| Bounds::around(part.vertices())) {
            survey.retain(|&at| !bounds.contains(at));
        }
        let view = match options.crop {
            Crop::To(edges) => View::of_edges(edges, true)?,
            Crop::Whole => View::WHOLE,
            Crop::Auto => {
                selection.leave_out_empty_islands(&survey);
                View::zoomed(&survey, &selection.layer).unwrap_or_else(|| {
                    let holders = atlas::world().holders(&survey);
                    let at_sea = survey.iter().zip(holders).filter(|(_, holder)| holder.is_none());
                    let at_sea: Vec<Xy> = at_sea.map(|(at, _)| *at).collect();
                    let is_notable = at_sea.len() as f64 >= MIN_SHARE_AT_SEA * survey.len() as f64;
                    // The world's coarse coast puts in the sea some points of islands that are left out.
                    let own = at_sea.iter().zip(selection.abroad.holds(&at_sea));
                    let own = own.filter(|(_, is_abroad)| is_notable && !is_abroad);
                    View::Shapes(own.map(|(at, _)| *at).collect())
                })
            }
        };
        let Selection { layer, abroad, .. } = selection;
        let draw = |layer: Layer, view: &View| {
            Self::shapes(layer, Some(Coordinates::Geographic), view, options)
        };
        let drawn = match view {
            View::Shapes(_) => draw(layer, &view)?,
            // A frame on the open sea is all room for words.
            View::Outline(_) => draw(layer, &view).or_else(|_| draw(view.as_layer(), &view))?,
            View::Points(_) => match draw(layer.copy(), &view) {
                Ok(drawn) => {
                    notices.push(Kind::Cropped.into());
                    drawn
                }
                Err(_) => draw(layer, &View::WHOLE)?,
            },
        };
        Ok(Self { abroad: Some(abroad), ..drawn.with_insets(remote, &survey, options) })
    }

    pub fn shapes(
        mut layer: Layer,
        coordinates: Option<Coordinates>,
        view: &View,
        options: &MapOptions,
    ) -> Result<Self> {
        let projector = (coordinates == Some(Coordinates::Geographic)).then(|| {
            view.cull(&mut layer);
            let outline = || layer.rings().flat_map(|ring| globe::densified(ring)).collect();
            Projector::suited_to(
                options.projection,
                &view.window().map_or_else(outline, <[Xy]>::to_vec),
            )
        });
        frame::flatten(projector.as_ref(), &mut layer);
        let name = layer.source.clone();
        let no_area = || {
            let problem = match view {
                View::Outline(_) => {
                    "none of it is within --crop; check the order west,south,east,north"
                }
                _ => {
                    "the shapes cover no area that can be drawn; check their coordinates, or choose some with --where"
                }
            };
            Error::input(&name, problem)
        };
        let bounds =
            view.bounds(Rect::around(layer.vertices()), |at| frame::plane(projector.as_ref(), at));
        let bounds = bounds.filter(|bounds| bounds.area().is_normal()).ok_or_else(no_area)?;
        let is_north_up = coordinates != Some(Coordinates::Pixel);
        let Sheet { width, height, to_pixels } = match view {
            View::Shapes(_) => Sheet::for_layer(&layer, bounds, is_north_up, options),
            _ => Sheet::cropped(bounds, is_north_up, options),
        };
        Frame::new(None, to_pixels).move_layer(&mut layer);
        let painted = Painted::new(&layer, width, height);
        let map = Some(painted.map()).filter(|map| map.mask.area() > 0).ok_or_else(no_area)?;
        let frame = Frame::new(projector, to_pixels);
        Ok(Self { map, frame, features: Some((layer, painted)), abroad: None })
    }

    /// The hull of the points, or the user's frame with nothing in it.
    pub fn hull(points: &Points, options: &MapOptions) -> Result<Self> {
        if let Crop::To(edges) = options.crop {
            let view = View::of_edges(edges, points.are_degrees())?;
            return Self::shapes(view.as_layer(), points.coordinates, &view, options);
        }
        let core = core_of(points);
        let projector =
            points.are_degrees().then(|| Projector::suited_to(options.projection, &core));
        let flat: Vec<Xy> = core
            .iter()
            .map(|&at| frame::plane(projector.as_ref(), at).unwrap_or_default())
            .collect();
        let (map, sheet) = hull(&flat, points.is_north_up(), options);
        let frame = Frame::new(projector, sheet.to_pixels);
        Ok(Self { map, frame, features: None, abroad: None })
    }
}

/// The world, to be cropped, if the points span enough of it and some of them are on land.
fn coasts_around(points: &Points) -> Option<Selection> {
    let survey = View::without_strays(points.survey(SAMPLE));
    let span = Extent::around(super::hull::core(&survey, globe::arc))?.diagonal_km();
    let has_land = atlas::world().holders(&survey).iter().any(Option::is_some);
    let world = Some(Selection::world()).filter(|_| span >= MIN_WORLD_CROP_KM && has_land);
    world.filter(|world| View::zoomed(&survey, &world.layer).is_some())
}
