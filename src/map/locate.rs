//! Finding the map for some points, and bringing the points onto it.

use std::collections::HashSet;
use std::sync::Arc;

use super::areas::move_into_view;
use super::atlas::{self, Abroad};
use super::context::{Basemaps, Context, Sources};
use super::crs::Crs;
use super::draw::{Drawn, SAMPLE};
use super::places::{self, Areas, Lookup};
use super::regions::RegionShapes;
use super::shapes::{self, Layer};
use super::sheet::Painted;
use super::source::{Source, aligned, view_of};
use super::{Earth, Map, MapOptions, Origin};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::{Coordinates, Order, Points, Rectangles, is_degrees};
use crate::notice::{Kind, Notice};
use crate::option_name::{OptionName, no_effect};
use crate::wording::quoted;

/// Makes the map that `options` describe, and gives the points in its pixels.
///
/// # Errors
/// If a file cannot be used, a name is unknown or ambiguous, or the points and the map have
/// coordinates that cannot be brought together.
pub fn locate(points: Points, options: &MapOptions) -> Result<(Points, Map)> {
    located(points, options).map_err(Error::into_setting)
}

/// As [`locate`], with errors that name their options.
pub(crate) fn located(points: Points, options: &MapOptions) -> Result<(Points, Map)> {
    // Both --where and --filter choose by KEY=VALUE, so they are easily confused.
    let is_column = |(key, _): &&(String, String)| {
        points.report.header.iter().any(|name| name.eq_ignore_ascii_case(key))
    };
    let hint = options.filter.iter().find(is_column).map(|(key, value)| {
        format!("--filter {} keeps rows of the table", quoted(&format!("{key}={value}")))
    });
    let found = Found::new(points, options).and_then(|found| found.drawn(options));
    found.map_err(|error| error.with_hint(hint))
}

/// The points and the sources of their map, in the same kind of coordinates.
struct Found {
    points: Points,
    source: Source,
    areas: Option<Areas>,
    regions: Option<Layer>,
    basemaps: Basemaps,
    notices: Vec<Notice>,
}

impl Found {
    fn new(points: Points, options: &MapOptions) -> Result<Self> {
        let mut notices = Vec::new();
        let mut source = Source::open(options, &mut notices)?;
        let crs = crs_of(&points, options)?;
        notices.extend(crs.as_ref().and_then(|crs| crs.warning(&points.source)));
        let (mut regions, mut rectangles) = (None, None);
        match options.regions.as_deref() {
            Some(path) if shapes::is_vector(path)? => {
                regions = Some(Layer::read(path, None, &mut notices)?)
            }
            Some(path) => rectangles = Some(Rectangles::read(path)?),
            None => {}
        }
        let (expectation, has_places) = (source.expectation(crs.as_ref()), points.places.is_some());
        let (mut points, areas) = if has_places {
            // Shapes in a system that is known meet the built-in places in degrees.
            let on_earth = |layer: Layer| {
                if layer.is_plain_plane() && crs.is_none() {
                    Ok(layer)
                } else {
                    layer.into_degrees(crs.as_ref())
                }
            };
            regions = regions.map(on_earth).transpose()?;
            source = if let Source::Shapes(layer) = source {
                Source::Shapes(on_earth(layer)?)
            } else {
                source
            };
            let mask = if let Source::Shapes(layer) = &source { Some(layer) } else { None };
            places::resolve(
                points,
                &Lookup {
                    options,
                    layers: regions.iter().chain(mask).collect(),
                    is_on_map: &source.scope(),
                    expectation,
                },
            )?
        } else {
            notices.extend(no_effect(
                &OptionName::among([(OptionName::Gazetteer, options.gazetteer.is_some())]),
                "without --place",
            ));
            let mut points = points.interpreted(expectation)?;
            if let Some(crs) = crs
                .as_ref()
                .filter(|crs| crs.is_degrees() && crs.needs_conversion() && points.are_degrees())
            {
                unproject(&mut points, crs)?;
            }
            (points, None)
        };
        let mut source = match source {
            Source::Shapes(layer) if points.are_degrees() || crs.is_some() => {
                Source::Shapes(layer.into_degrees(crs.as_ref())?)
            }
            other => other,
        };
        match &source {
            _ if has_places => {}
            Source::Shapes(layer) => orient(&mut points, |sample| layer.holders(sample))?,
            Source::Place(named) => orient(&mut points, |sample| named.holders(sample))?,
            _ => orient(&mut points, |sample| atlas::world().holders(sample))?,
        }
        rectangles.filter(|_| areas.is_none()).inspect(|rectangles| rectangles.assign(&mut points));
        if let Some(crs) =
            crs.as_ref().filter(|_| points.coordinates == Some(Coordinates::Projected))
        {
            unproject(&mut points, crs)?;
        }
        let mut regions = regions.map(|layer| aligned(layer, &points, crs.as_ref())).transpose()?;
        // The user's own areas are their own map.
        if let Some(layer) = regions.take_if(|_| areas.is_some() && matches!(source, Source::Open))
        {
            source = Source::Shapes(layer);
        }
        let basemaps = Basemaps::read(options, &points, crs.as_ref(), &mut notices)?;
        Ok(Self { points, source, areas, regions, basemaps, notices })
    }

    fn drawn(self, options: &MapOptions) -> Result<(Points, Map)> {
        let Self { mut points, source, areas, regions, basemaps, mut notices } = self;
        let origin = match source {
            Source::Picture(_) => Origin::Picture,
            Source::Shapes(_) => Origin::Shapes,
            Source::Place(..) | Source::Hull | Source::Open => Origin::BuiltIn,
        };
        let Drawn { mut map, frame, features, abroad } =
            source.draw(&points, areas.as_ref(), options, &mut notices)?;
        let is_placed = points.is_north_up();
        frame.move_points(&mut points);
        let painted = |mut layer: Layer| {
            frame.move_layer(&mut layer);
            let painted = Painted::new(&layer, map.width(), map.height());
            (layer, painted)
        };
        let has_own = points.regions.is_empty() || regions.is_some();
        let features =
            regions.map(painted).or(features.filter(|(layer, _)| layer.features.len() > 1));
        let shapes = match (areas, features) {
            (Some(areas), own) => Some(areas.into_shapes(
                own.map_or(Vec::new(), |(layer, _)| layer.features),
                &frame,
                &map,
                &points,
            )),
            (None, Some((layer, painted))) => {
                if has_own {
                    painted.assign_regions(&layer, &mut points);
                }
                Some(RegionShapes {
                    names: layer.region_names().into_iter().map(Some).collect(),
                    layer,
                    painted,
                })
            }
            (None, None) => None,
        };
        match shapes.as_ref().filter(|_| options.borders) {
            Some(shapes) => {
                map.borders = shapes.painted.borders(&shapes.layer, &map.mask, |_, _| true)
            }
            None => notices.extend(options.borders.then_some(Kind::NoBorders.into())),
        }
        let mut map = Map {
            is_placed,
            origin,
            earth: Earth::of(&frame),
            regions: shapes.map(Arc::new),
            ..map
        };
        let small =
            map.regions.as_deref().filter(|shapes| points.are_areas && shapes.are_too_small());
        points.has_small_areas = small.is_some();
        let divisions = small.map(|shapes| shapes.beneath(&map));
        let sources = Sources {
            map: &map,
            frame: &frame,
            abroad: abroad.as_ref(),
            shapes: divisions
                .as_ref()
                .or(map.regions.as_deref())
                .filter(|_| options.regions.is_none()),
        };
        (map.context, map.notices) =
            (Context::new(&sources, basemaps, options, &mut notices)?, notices);
        if points.are_areas {
            move_into_view(&mut points, &map);
        }
        map.abroad = abroad.map(|abroad| pixels_abroad(&map, &abroad, &points)).unwrap_or_default();
        Ok((points, map))
    }
}

/// The mask or built-in map that `options` name, as a shape with no points.
pub(crate) fn shape_alone(options: &MapOptions) -> Result<Map> {
    let mut notices = Vec::new();
    let map = match Source::open(options, &mut notices)? {
        Source::Picture(picture) => Map::traced(picture.mask),
        Source::Shapes(layer) => {
            let coordinates =
                if layer.is_degrees() { Coordinates::Geographic } else { Coordinates::Projected };
            let view = view_of(options, layer.is_degrees())?;
            Drawn::shapes(layer, Some(coordinates), &view, options)?.map
        }
        Source::Place(named) => {
            Drawn::shapes(
                named.select(&[], &options.filter)?.layer,
                Some(Coordinates::Geographic),
                &view_of(options, true)?,
                options,
            )?
            .map
        }
        Source::Hull | Source::Open => {
            return Err(Error::option(
                &[OptionName::Map, OptionName::Mask],
                "a hull needs points; give --map a name, or --mask",
            ));
        }
    };
    Ok(Map { notices, ..map })
}

/// The points as they are understood, in their own coordinates.
#[cfg(feature = "cli")]
pub(crate) fn oriented(points: Points, options: &MapOptions) -> Result<Points> {
    Ok(Found::new(points, options)?.points)
}

/// Swaps latitude and longitude if that moves the points from off the land onto it.
fn orient(points: &mut Points, holders: impl Fn(&[Xy]) -> Vec<Option<usize>>) -> Result<()> {
    let sample = points.sample(SAMPLE / 4);
    let swapped: Vec<Xy> = sample.iter().map(|at| at.swapped()).collect();
    if !points.are_degrees() || !swapped.iter().all(|&at| is_degrees(at)) {
        return Ok(());
    }
    let on_land =
        |sample: &[Xy]| holders(sample).iter().flatten().count() as f64 / sample.len() as f64;
    let as_written = on_land(&sample);
    // Without names, the better order wins. Against names, it must win by far.
    let (max, least_gain) =
        if points.evidence.order == Order::Guessed { (0.9, 0.1) } else { (0.3, 0.55) };
    if as_written > max || on_land(&swapped) < as_written + least_gain {
        return Ok(());
    }
    match points.evidence.order {
        Order::Chosen => points.report.note(Kind::MaybeSwapped),
        _ => points.swap("the points are on land only the other way round")?,
    }
    Ok(())
}

/// The system that the user names, or else the file.
fn crs_of(points: &Points, options: &MapOptions) -> Result<Option<Crs>> {
    let unknown = |name: &str| {
        Error::input(
            &points.source,
            format!("its reference system {} is unknown; name it with --crs", quoted(name)),
        )
    };
    match (&options.crs, &points.report.crs) {
        (Some(text), _) => Crs::chosen(text).map(Some),
        (None, Some(wkt)) if wkt.contains('[') => Crs::described(wkt, &points.source).map(Some),
        (None, Some(name)) => Crs::named(name).map(Some).ok_or_else(|| unknown(name)),
        (None, None) => Ok(None),
    }
}

fn unproject(points: &mut Points, crs: &Crs) -> Result<()> {
    let beyond = |at: Xy| {
        format!(
            "the position {}, {} is beyond the reach of --crs; check the code and the columns",
            at.x, at.y
        )
    };
    let moved = points.iter_mut().try_for_each(|point| {
        point.at = crs.unproject(point.at).ok_or_else(|| beyond(point.at))?;
        Ok(())
    });
    points.coordinates = Some(Coordinates::Geographic);
    moved.map_err(|problem: String| Error::input(&points.source, problem))
}

/// The pixels of `map` that have some of the `points` and are the land of others.
fn pixels_abroad(map: &Map, abroad: &Abroad, points: &Points) -> HashSet<[u32; 2]> {
    let Some(locator) = map.earth.as_ref().and_then(|earth| earth.locator().ok()) else {
        return HashSet::new();
    };
    let off_land =
        points.iter().filter(|point| !map.mask.is_near(point.at) && map.is_in_view(point.at));
    let pixels: HashSet<[u32; 2]> =
        off_land.map(|point| [point.at.x as u32, point.at.y as u32]).collect();
    let located = |pixel: [u32; 2]| {
        Some((pixel, locator.degrees(pixel.map(|at| f64::from(at) + 0.5).into())?))
    };
    let (pixels, degrees): (Vec<_>, Vec<_>) = pixels.into_iter().filter_map(located).unzip();
    pixels
        .into_iter()
        .zip(abroad.holds(&degrees))
        .filter_map(|(pixel, is)| is.then_some(pixel))
        .collect()
}
