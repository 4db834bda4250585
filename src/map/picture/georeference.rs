//! Where a picture lies on the Earth: by its bounds, by a world file, or by a fit to the points.

use std::path::{Path, PathBuf};

use super::Picture;
use crate::error::{Error, Result};
use crate::geometry::{Rect, Xy};
use crate::input::{Coordinates, Points, companion, is_degrees, read_text};
use crate::map::crs::Crs;
use crate::map::frame::{Affine, Frame, plane};
use crate::map::hull::core_of;
use crate::map::projection::Projector;
use crate::map::{MapOptions, Projection};
use crate::notice::{Kind, Notice};
use crate::option_name::OptionName;

/// A fit may stretch one axis this much against the other, since the picture's projection is unknown.
const MAX_STRETCH: f64 = 1.5;
/// Points seldom reach the very ends of their land.
const FITTED_SHARE: f64 = 0.97;

pub(super) enum Georeference {
    /// The picture's outer edges.
    Bounds(Rect),
    /// From pixels to the world, and the `.prj` that may say in what system.
    World(Affine, Option<PathBuf>),
}

/// The names that a picture's world file may have.
pub(in crate::map) fn world_files(picture: &Path) -> impl Iterator<Item = PathBuf> {
    let endings = ["pgw", "pngw", "jgw", "jpgw", "jpegw", "wld"];
    let cases = endings.into_iter().flat_map(|ending| [ending.to_owned(), ending.to_uppercase()]);
    cases.map(|ending| picture.with_extension(ending))
}

impl Georeference {
    pub fn find(
        picture: &Path,
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Option<Self>> {
        if let Some([west, south, east, north]) = options.bounds {
            // An east edge that is less than the west one lies across the 180th meridian.
            let is_across =
                east < west && is_degrees(Xy::new(west, south)) && is_degrees(Xy::new(east, north));
            let bounds = Rect::new(west, south, if is_across { east + 360.0 } else { east }, north);
            if !(bounds.size().x > 0.0 && bounds.size().y > 0.0 && bounds.area().is_normal()) {
                return Err(Error::option(
                    &[OptionName::Bounds],
                    "--bounds must be WEST,SOUTH,EAST,NORTH, with south below north",
                ));
            }
            return Ok(Some(Self::Bounds(bounds)));
        }
        let Some(path) =
            options.world_file.clone().or_else(|| world_files(picture).find(|path| path.is_file()))
        else {
            return Ok(None);
        };
        if options.world_file.is_none() {
            notices
                .push(Kind::Chose { what: "world-file", name: path.display().to_string() }.into());
        }
        let refusal = || {
            Error::input(
                path.display(),
                "a world file has six numbers, one a line, and a pixel size that is not 0",
            )
        };
        Ok(Some(Self::World(
            world_file(&read_text(&path)?).ok_or_else(refusal)?,
            companion(picture, "prj"),
        )))
    }
}

/// The file gives the centre of the first pixel, where our coordinates start at its corner.
fn world_file(text: &str) -> Option<Affine> {
    let number =
        |text: &str| text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite());
    let numbers: Vec<f64> = text.split_whitespace().map(number).collect::<Option<_>>()?;
    let [a, d, b, e, c, f] = numbers.try_into().ok()?;
    let (across, down) = (Xy::new(a, d), Xy::new(b, e));
    let to_world = Affine { origin: Xy::new(c, f) - (across + down) * 0.5, across, down };
    to_world.inverse().map(|_| to_world)
}

impl Picture {
    pub(in crate::map) fn frame(
        &self,
        points: &Points,
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Frame> {
        let canvas = Rect::new(0.0, 0.0, self.mask.width().into(), self.mask.height().into());
        let (to_world, prj) = match &self.georeference {
            _ if points.coordinates == Some(Coordinates::Pixel) => {
                let origin = Xy::default();
                return Ok(Frame::new(
                    None,
                    Affine::scaling(Xy::new(self.scale, self.scale), origin, origin),
                ));
            }
            None => {
                notices.push(Kind::FittedToMask.into());
                return Ok(self.fitted(points, options));
            }
            Some(Georeference::Bounds(bounds)) => (Affine::onto(canvas, *bounds), None),
            Some(Georeference::World(Affine { origin, across, down }, prj)) => {
                let unit = self.scale.recip();
                (
                    Affine { origin: *origin, across: *across * unit, down: *down * unit },
                    prj.as_ref(),
                )
            }
        };
        match to_world.inverse().filter(|_| !points.are_degrees()) {
            Some(to_pixels) => Ok(Frame::new(None, to_pixels)),
            None => from_degrees(&self.source, to_world, canvas, prj, options),
        }
    }

    /// Stretches the bulk of the points over the land's bounding box.
    fn fitted(&self, points: &Points, options: &MapOptions) -> Frame {
        let core = core_of(points);
        let projector =
            points.are_degrees().then(|| Projector::suited_to(options.projection, &core));
        let spread = Rect::around(core.iter().filter_map(|&at| plane(projector.as_ref(), at)))
            .unwrap_or(self.mask.bounds());
        let land = self.mask.bounds();
        let [x, y] = [land.size().x / spread.size().x, land.size().y / spread.size().y];
        let min = Some(x.min(y)).filter(|min| min.is_finite()).unwrap_or(1.0);
        let [x, y] = [x, y].map(|scale| scale.min(min * MAX_STRETCH) * FITTED_SHARE);
        Frame::new(projector, Affine::scaling(Xy::new(x, -y), spread.center(), land.center()))
    }
}

/// For a picture whose corners are known in degrees: three of them fix where its projection lies.
fn in_degrees(to_world: Affine, canvas: Rect, projection: Option<Projection>) -> Option<Frame> {
    let center = to_world.apply(canvas.center());
    let is_mercator = projection == Some(Projection::Mercator);
    let projector = Projector::cylindrical(
        if is_mercator { Projection::Mercator } else { Projection::PlateCarree },
        center.x,
    );
    // Plate carrée is linear, so steps within the picture serve as well, and stay on the globe.
    let inset = if is_mercator { 0.0 } else { 0.25 };
    let Xy { x: width, y: height } = canvas.size();
    let (start, step) =
        (Xy::new(0.25 * width, inset * height), Xy::new(0.5 * width, (1.0 - 2.0 * inset) * height));
    let flat = |pixel: Xy| projector.point(to_world.apply(pixel));
    let across = (flat(start + Xy::new(step.x, 0.0))? - flat(start)?) * step.x.recip();
    let down = (flat(start + Xy::new(0.0, step.y))? - flat(start)?) * step.y.recip();
    let to_plane =
        Affine { origin: flat(start)? - across * start.x - down * start.y, across, down };
    Some(Frame::new(Some(projector), to_plane.inverse()?))
}

/// The way from degrees onto a picture of this `size`, by the world file beside it.
pub(in crate::map) fn frame_in_degrees(
    path: &Path,
    (width, height): (u32, u32),
    options: &MapOptions,
) -> Result<Frame> {
    let options = MapOptions { crs: options.crs.clone(), ..MapOptions::default() };
    let Some(Georeference::World(to_world, prj)) =
        Georeference::find(path, &options, &mut Vec::new())?
    else {
        return Err(Error::input(
            path.display(),
            "nothing says where this picture lies; put its world file beside it, as .pgw or .jgw",
        ));
    };
    from_degrees(
        &path.display().to_string(),
        to_world,
        Rect::new(0.0, 0.0, width.into(), height.into()),
        prj.as_ref(),
        &options,
    )
}

/// For points in degrees, on a picture that is placed in degrees or in the system of a `prj`.
fn from_degrees(
    source: &str,
    to_world: Affine,
    canvas: Rect,
    prj: Option<&PathBuf>,
    options: &MapOptions,
) -> Result<Frame> {
    let unusable = |problem: &str| Error::input(source, problem);
    let to_pixels =
        to_world.inverse().ok_or_else(|| unusable("the bounds are too narrow; widen them"))?;
    let (center, corner) = (to_world.apply(canvas.center()), to_world.origin);
    // Half a pixel of a world map's edge may lie beyond the globe.
    if is_degrees(center) && corner.y.abs() < 100.0 && (corner.x - center.x).abs() < 200.0 {
        return in_degrees(to_world, canvas, options.projection)
            .ok_or_else(|| unusable("the bounds are not on the globe; check them"));
    }
    let crs = match (prj, &options.crs) {
        (Some(prj), _) => Crs::read(prj)?,
        (None, Some(crs)) => Crs::chosen(crs)?,
        (None, None) => {
            return Err(unusable(
                "the picture is placed in metres and the points in degrees; name its system with --crs",
            ));
        }
    };
    Ok(Frame::new(Some(Projector::of(crs)), to_pixels))
}
