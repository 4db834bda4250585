//! Finding the map for some points, and bringing the points onto it.

use std::collections::HashSet;
use std::path::Path;

use super::atlas::{self, Abroad, Place};
use super::crop::{Crop, View};
use super::crs::Crs;
use super::draw::{Drawn, SAMPLE};
use super::picture::Picture;
use super::shapes::{self, Layer};
use super::sheet::Painted;
use super::{Earth, Map, MapOptions, Origin};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::{Coordinates, Expectation, Order, Points, Rectangles, is_degrees};
use crate::notice::{Kind, Notice};
use crate::option_name::OptionName;

const HULL: &str = "hull";

enum Source {
    Picture(Picture),
    Shapes(Layer),
    /// With the whole of its file.
    Place(&'static Place, Layer),
    Hull,
    /// Whatever fits the points.
    Open,
}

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
    let mut notices = Vec::new();
    let source = Source::open(options, &mut notices)?;
    let crs = options.crs.as_deref().map(Crs::chosen).transpose()?;
    let mut points = points.interpreted(source.expectation(crs.as_ref()))?;
    let source = match source {
        Source::Shapes(layer) if points.are_degrees() || crs.is_some() => {
            Source::Shapes(layer.into_degrees(crs.as_ref())?)
        }
        other => other,
    };
    match &source {
        Source::Shapes(layer) => orient(&mut points, |sample| layer.holders(sample))?,
        Source::Place(place, whole) => {
            orient(&mut points, |sample| place.part_of(whole).holders(sample))?
        }
        _ => orient(&mut points, |sample| atlas::world().holders(sample))?,
    }

    let mut regions = None;
    match options.regions.as_deref() {
        Some(path) if shapes::is_vector(path)? => {
            regions = Some(Layer::read(path, None, &mut notices)?)
        }
        Some(path) => Rectangles::read(path)?.assign(&mut points),
        None => {}
    }
    if let Some(crs) = crs.as_ref().filter(|_| points.coordinates == Some(Coordinates::Projected)) {
        unproject(&mut points, crs)?;
    }
    let regions = regions.map(|layer| aligned(layer, &points, crs.as_ref())).transpose()?;

    let origin = match source {
        Source::Picture(_) => Origin::Picture,
        Source::Shapes(_) => Origin::Shapes,
        Source::Place(..) | Source::Hull | Source::Open => Origin::BuiltIn,
    };
    let Drawn { mut map, frame, features, abroad } = source.draw(&points, options, &mut notices)?;
    let is_placed = points.is_north_up();
    frame.move_points(&mut points);
    let painted = |mut layer: Layer| {
        frame.move_layer(&mut layer);
        let painted = Painted::new(&layer, map.width(), map.height());
        (layer, painted)
    };
    let has_own = points.regions.is_empty() || regions.is_some();
    match regions.map(painted).or(features.filter(|(layer, _)| layer.features.len() > 1)) {
        Some((layer, painted)) => {
            if has_own {
                painted.assign_regions(&layer, &mut points);
            }
            if options.borders {
                map.borders = painted.borders(&layer, &map.mask);
            }
        }
        None => notices.extend(options.borders.then_some(Kind::NoBorders.into())),
    }
    let mut map = Map { is_placed, origin, earth: Earth::of(&frame), notices, ..map };
    map.abroad = abroad.map(|abroad| pixels_abroad(&map, &abroad, &points)).unwrap_or_default();
    Ok((points, map))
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
        Source::Place(place, whole) => {
            Drawn::shapes(
                place.select(&whole, &[], &options.filter)?.layer,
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

/// The points as they would be understood with no map given.
#[cfg(feature = "cli")]
pub(crate) fn oriented(points: Points) -> Result<Points> {
    let mut points = points.interpreted(Expectation::Anything)?;
    orient(&mut points, |sample| atlas::world().holders(sample))?;
    Ok(points)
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

/// A layer in the same kind of coordinates as the points.
fn aligned(layer: Layer, points: &Points, crs: Option<&Crs>) -> Result<Layer> {
    match points.coordinates {
        Some(Coordinates::Geographic) => layer.into_degrees(crs),
        Some(Coordinates::Projected)
            if layer.is_degrees() && !is_degrees(points.bounds().center()) =>
        {
            Err(needs_degrees(points))
        }
        _ => Ok(layer),
    }
}

fn needs_degrees(points: &Points) -> Error {
    let problem = "the map is in degrees and the points are not; name their system with --crs, such as --crs EPSG:3857";
    Error::input(&points.source, problem)
}

impl Source {
    fn open(options: &MapOptions, notices: &mut Vec<Notice>) -> Result<Self> {
        let source = match (options.mask.as_deref(), options.name.as_deref()) {
            (Some(_), Some(_)) => {
                return Err(Error::option(
                    &[OptionName::Mask, OptionName::Map],
                    "give --mask or --map, not both",
                ));
            }
            (Some(path), _) => Self::read(path, options, notices)?,
            (_, Some(name)) if name.eq_ignore_ascii_case(HULL) => Self::Hull,
            (_, Some(name)) => {
                let place = atlas::find(name)?;
                Self::Place(place, place.file())
            }
            (None, None) => Self::Open,
        };
        let for_pictures = options.threshold.is_some()
            || options.invert
            || options.bounds.is_some()
            || options.world_file.is_some();
        match source {
            Self::Picture(_) | Self::Hull | Self::Open if !options.filter.is_empty() => {
                Err(Error::option(
                    &[OptionName::Where, OptionName::Map, OptionName::Mask],
                    "--where needs --map, or a --mask with features",
                ))
            }
            Self::Shapes(_) | Self::Place(..) | Self::Hull | Self::Open if for_pictures => {
                Err(Error::option(
                    &[
                        OptionName::Threshold,
                        OptionName::Invert,
                        OptionName::Bounds,
                        OptionName::WorldFile,
                        OptionName::Mask,
                    ],
                    "--threshold, --invert, --bounds and --world-file need a --mask that is a picture",
                ))
            }
            Self::Picture(_) if matches!(options.crop, Crop::To(_)) => Err(Error::option(
                &[OptionName::Crop, OptionName::Mask],
                "--crop cannot cut a --mask that is a picture; crop the picture itself",
            )),
            source => Ok(source),
        }
    }

    fn read(path: &Path, options: &MapOptions, notices: &mut Vec<Notice>) -> Result<Self> {
        Ok(match shapes::is_vector(path)? {
            true => Self::Shapes(
                Layer::read(path, options.layer.as_deref(), notices)?.filtered(&options.filter)?,
            ),
            false => Self::Picture(Picture::read(path, options, notices)?),
        })
    }

    fn expectation(&self, crs: Option<&Crs>) -> Expectation {
        match (self, crs) {
            (_, Some(crs)) if !crs.is_degrees() => Expectation::Exactly(Coordinates::Projected),
            (Self::Picture(picture), None) if !picture.is_georeferenced() => {
                Expectation::Exactly(Coordinates::Pixel)
            }
            (Self::Shapes(layer), None) if layer.is_plain_plane() => {
                Expectation::Exactly(Coordinates::Projected)
            }
            (Self::Hull | Self::Open, None) => Expectation::Anything,
            _ => Expectation::OnEarth,
        }
    }

    fn draw(
        self,
        points: &Points,
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Drawn> {
        match self {
            Self::Picture(picture) => {
                let frame = picture.frame(points, options, notices)?;
                Ok(Drawn { map: Map::traced(picture.mask), frame, features: None, abroad: None })
            }
            Self::Shapes(layer) => {
                let view = view_of(options, points.are_degrees())?;
                Drawn::shapes(aligned(layer, points, None)?, points.coordinates, &view, options)
            }
            Self::Place(..) if !points.are_degrees() => Err(needs_degrees(points)),
            Self::Place(place, whole) => {
                let selection = place.select(&whole, &points.sample(SAMPLE), &options.filter)?;
                Drawn::built_in(selection, points, options, notices)
            }
            Self::Hull => Drawn::hull(points, options),
            Self::Open => Drawn::chosen(points, options, notices),
        }
    }
}

/// The view of a map whose frame does not follow any points.
fn view_of(options: &MapOptions, are_degrees: bool) -> Result<View> {
    match options.crop {
        Crop::To(edges) => View::of_edges(edges, are_degrees),
        Crop::Auto | Crop::Whole => Ok(View::WHOLE),
    }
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
