//! Finding the map for some points, and bringing the points onto it.

use std::path::Path;

use super::atlas::{self, Place};
use super::crs::Crs;
use super::frame::{self, Frame};
use super::hull::{core_of, hull};
use super::picture::Picture;
use super::projection::Projector;
use super::shapes::{self, Layer};
use super::sheet::{Painted, Sheet};
use super::{Earth, Map, MapOptions, globe};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::input::{Coordinates, Expectation, Order, Points, Rectangles, is_degrees};
use crate::notice::{Kind, Notice};

/// How many points are looked at to choose a map.
const SAMPLE: usize = 1000;
const HULL: &str = "hull";

enum Source {
    Picture(Picture),
    Shapes(Layer),
    Place(&'static Place),
    Hull,
    /// Whatever fits the points.
    Open,
}

/// A map, the way onto it, and the features that it was drawn from.
struct Drawn {
    map: Map,
    frame: Frame,
    features: Option<(Layer, Painted)>,
}

/// Makes the map that `options` describe, and gives the points in its pixels.
///
/// # Errors
/// If a file cannot be used, a name is unknown or ambiguous, or the points and the map have
/// coordinates that cannot be brought together.
pub fn locate(points: Points, options: &MapOptions) -> Result<(Points, Map)> {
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
        Source::Place(place) => orient(&mut points, |sample| place.layer().holders(sample))?,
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

    let Drawn { mut map, frame, features } = source.draw(&points, options, &mut notices)?;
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
    Ok((points, Map { is_placed, earth: Earth::of(&frame), notices, ..map }))
}

/// The mask or built-in map that `options` name, as a shape with no points.
pub(crate) fn shape_alone(options: &MapOptions) -> Result<Map> {
    let mut notices = Vec::new();
    let map = match Source::open(options, &mut notices)? {
        Source::Picture(picture) => Map::traced(picture.mask),
        Source::Shapes(layer) => {
            let coordinates =
                if layer.is_degrees() { Coordinates::Geographic } else { Coordinates::Projected };
            Drawn::shapes(layer, Some(coordinates), options)?.map
        }
        Source::Place(place) => {
            Drawn::shapes(
                place.layer_for(&[], &options.filter)?,
                Some(Coordinates::Geographic),
                options,
            )?
            .map
        }
        Source::Hull | Source::Open => {
            return Err(Error::Setting("a hull needs points; give --map a name, or --mask".into()));
        }
    };
    Ok(Map { notices, ..map })
}

/// The points as they would be understood with no map given.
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
    let (most, least_gain) =
        if points.evidence.order == Order::Guessed { (0.9, 0.1) } else { (0.3, 0.55) };
    if as_written > most || on_land(&swapped) < as_written + least_gain {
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
                return Err(Error::Setting("give --mask or --map, not both".into()));
            }
            (Some(path), _) => Self::read(path, options, notices)?,
            (_, Some(name)) if name.eq_ignore_ascii_case(HULL) => Self::Hull,
            (_, Some(name)) => Self::Place(atlas::find(name)?),
            (None, None) => Self::Open,
        };
        let for_pictures = options.threshold.is_some()
            || options.invert
            || options.bounds.is_some()
            || options.world_file.is_some();
        let problem = match source {
            Self::Picture(_) | Self::Hull | Self::Open if !options.filter.is_empty() => {
                "--where needs --map, or a --mask with features"
            }
            Self::Shapes(_) | Self::Place(_) | Self::Hull | Self::Open if for_pictures => {
                "--threshold, --invert, --bounds and --world-file need a --mask that is a picture"
            }
            source => return Ok(source),
        };
        Err(Error::Setting(problem.into()))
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
        let layer = match self {
            Self::Picture(picture) => {
                let frame = picture.frame(points, options, notices)?;
                return Ok(Drawn { map: Map::traced(picture.mask), frame, features: None });
            }
            Self::Shapes(layer) => aligned(layer, points, None)?,
            Self::Place(_) if !points.are_degrees() => return Err(needs_degrees(points)),
            Self::Place(place) => place.layer_for(&points.sample(SAMPLE), &options.filter)?,
            Self::Hull => return Ok(Drawn::hull(points, options)),
            Self::Open => {
                let chosen =
                    points.are_degrees().then(|| atlas::choose(&points.sample(SAMPLE))).flatten();
                notices
                    .push(Kind::ChoseMap(chosen.as_ref().map(|layer| layer.source.clone())).into());
                let Some(layer) = chosen else { return Ok(Drawn::hull(points, options)) };
                layer
            }
        };
        Drawn::shapes(layer, points.coordinates, options)
    }
}

impl Drawn {
    fn shapes(
        mut layer: Layer,
        coordinates: Option<Coordinates>,
        options: &MapOptions,
    ) -> Result<Self> {
        let outline = || layer.rings().flat_map(|ring| globe::densified(ring)).collect::<Vec<_>>();
        let projector = (coordinates == Some(Coordinates::Geographic))
            .then(|| Projector::suited_to(options.projection, &outline()));
        frame::flatten(projector.as_ref(), &mut layer);
        let name = layer.source.clone();
        let no_area = || {
            Error::input(
                &name,
                "the shapes cover no area that can be drawn; check their coordinates, or choose some with --where",
            )
        };
        let Sheet { width, height, to_pixels } =
            Sheet::for_layer(&layer, coordinates != Some(Coordinates::Pixel), options)
                .ok_or_else(no_area)?;
        Frame { projector: None, to_pixels }.move_layer(&mut layer);
        let painted = Painted::new(&layer, width, height);
        let map = Some(painted.map()).filter(|map| map.mask.area() > 0).ok_or_else(no_area)?;
        Ok(Self { map, frame: Frame { projector, to_pixels }, features: Some((layer, painted)) })
    }

    fn hull(points: &Points, options: &MapOptions) -> Self {
        let core = core_of(points);
        let projector =
            points.are_degrees().then(|| Projector::suited_to(options.projection, &core));
        let flat: Vec<Xy> = core
            .iter()
            .map(|&at| frame::plane(projector.as_ref(), at).unwrap_or_default())
            .collect();
        let (map, sheet) = hull(&flat, points.is_north_up(), options);
        Self { map, frame: Frame { projector, to_pixels: sheet.to_pixels }, features: None }
    }
}
