//! Where a map's shape comes from: a picture, a vector file, the atlas or the points themselves.

use std::path::Path;

use super::atlas::NamedMap;
use super::crop::{Crop, View};
use super::crs::Crs;
use super::draw::{Drawn, SAMPLE};
use super::picture::Picture;
use super::places::Areas;
use super::shapes::{self, Layer};
use super::{Map, MapOptions};
use crate::error::{Error, Result};
use crate::gazetteer::{Entry, Site, find_maps};
use crate::geometry::Rect;
use crate::input::{Coordinates, Expectation, Points, is_degrees};
use crate::notice::Notice;
use crate::option_name::OptionName;

const HULL: &str = "hull";

pub(super) enum Source {
    Picture(Picture),
    Shapes(Layer),
    Place(NamedMap),
    Hull,
    /// Whatever fits the points.
    Open,
}

impl Source {
    pub fn open(options: &MapOptions, notices: &mut Vec<Notice>) -> Result<Self> {
        let source = match (options.mask.as_deref(), options.name.as_deref()) {
            (Some(_), Some(_)) => {
                return Err(Error::option(
                    &[OptionName::Mask, OptionName::Map],
                    "give --mask or --map, not both",
                ));
            }
            (Some(path), _) => Self::read(path, options, notices)?,
            (_, Some(name)) if name.eq_ignore_ascii_case(HULL) => Self::Hull,
            (_, Some(name)) => Self::Place(NamedMap::new(find_maps(name)?)),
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

    pub fn expectation(&self, crs: Option<&Crs>) -> Expectation {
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

    /// Tells whether a built-in place may lie on this map.
    pub fn scope(&self) -> impl Fn(&Entry) -> bool {
        let bounds = if let Self::Shapes(layer) = self {
            Rect::around(layer.vertices()).filter(|_| layer.is_degrees())
        } else {
            None
        };
        move |entry| match (self, entry.site) {
            (Self::Place(named), _) => named.places.iter().any(|place| entry.is_within(place)),
            (_, Site::Point(at)) => bounds.is_none_or(|bounds| bounds.contains(at)),
            _ => true,
        }
    }

    /// The map of some points, which may stand for `areas`.
    pub fn draw(
        self,
        points: &Points,
        areas: Option<&Areas>,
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
            Self::Place(named) => match areas.map(|areas| areas.survey(points)) {
                Some(survey) => Drawn::built_in(
                    named.with_parts_that_hold(0.0, &survey, &options.filter)?,
                    points,
                    survey,
                    options,
                    notices,
                ),
                None => {
                    let selection = named.select(&points.sample(SAMPLE), &options.filter)?;
                    Drawn::built_in(selection, points, points.survey(SAMPLE), options, notices)
                }
            },
            Self::Hull => Drawn::hull(points, options),
            Self::Open => match areas {
                Some(areas) => {
                    let survey = areas.survey(points);
                    Drawn::built_in(areas.selection(&survey)?, points, survey, options, notices)
                }
                None => Drawn::chosen(points, options, notices),
            },
        }
    }
}

/// The view of a map whose frame does not follow any points.
pub(super) fn view_of(options: &MapOptions, are_degrees: bool) -> Result<View> {
    match options.crop {
        Crop::To(edges) => View::of_edges(edges, are_degrees),
        Crop::Auto | Crop::Whole => Ok(View::WHOLE),
    }
}

/// A layer in the same kind of coordinates as the points.
pub(super) fn aligned(layer: Layer, points: &Points, crs: Option<&Crs>) -> Result<Layer> {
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
