//! The far-off parts of a country that have points, and become insets.

use std::collections::HashSet;

use super::territory::{HARMLESS_GROWTH, Part, SAME_PART_KM, keep, parts};
use super::world;
use crate::geometry::Xy;
use crate::input::Points;
use crate::map::globe::{Bounds, Extent};
use crate::map::shapes::Layer;

/// A part with a smaller share of the points would get no word.
const MIN_SHARE: f64 = 0.001;
/// If the main part has under this share of the points, the map is about the others as much.
const MIN_SHARE_OF_MAIN: f64 = 0.5;
/// A division that is partly far off goes into the inset whole if the rest is as near as this, as
/// Okinawa's main island is.
const SAME_DIVISION_KM: f64 = 700.0;
/// The links of a chain of islands: the gap between two in kilometres, the share of the area that each
/// is under, and how much the map must grow for one. Okinawa is such, and Shetland is not.
const CHAIN: (f64, f64, f64) = (20.0, 0.015, 1.2);
/// So many of a part's points are tested for lying in another country.
const SAMPLE: usize = 200;

/// The main part of a `country`, and each far-off part that has some of the `points`; none if no
/// part is such.
pub(super) fn split(country: &Layer, points: &Points) -> Option<(Layer, Vec<Layer>)> {
    let (core, far) = far_parts(country);
    let only = |polygons: &HashSet<usize>| {
        let mut layer = country.copy();
        keep(&mut layer, polygons);
        layer
    };
    let all = 0..country.features.iter().map(|feature| feature.polygons.len()).sum();
    let mut free: HashSet<usize> = all.collect();
    let count = points.tags.iter().map(|tag| tag.points.len()).sum::<usize>() as f64;
    let (mut insets, mut in_insets) = (Vec::new(), 0.0);
    for part in &far {
        let with = |more: Vec<usize>| -> HashSet<usize> {
            part.polygons
                .iter()
                .copied()
                .chain(more)
                .filter(|number| free.contains(number))
                .collect()
        };
        // An inset takes all points within its bounds. Rockall's division would take those of Skye.
        let reaches_core = |polygons: &HashSet<usize>| {
            let bounds = Bounds::around(only(polygons).vertices());
            bounds.is_some_and(|bounds| only(&core).vertices().any(|at| bounds.contains(at)))
        };
        let whole = with(rest_of_divisions(country, part));
        let polygons = if whole.len() > part.polygons.len() && reaches_core(&whole) {
            with(Vec::new())
        } else {
            whole
        };
        let layer = only(&polygons);
        let own = count_in(&layer, points);
        if own > 0.0 && (points.are_areas || own >= MIN_SHARE * count) {
            free.retain(|number| !polygons.contains(number));
            insets.push(layer);
            in_insets += own;
        }
    }
    far.iter().flat_map(|part| &part.polygons).for_each(|number| _ = free.remove(number));
    (!insets.is_empty() && in_insets <= (1.0 - MIN_SHARE_OF_MAIN) * count)
        .then(|| (only(&free), insets))
}

/// The polygons of the mainland and the large islands near it, and the parts that would shrink the
/// map: those that lie apart, and the small islands at the end of a long chain. The largest come first.
fn far_parts(country: &Layer) -> (HashSet<usize>, Vec<Part>) {
    let mut apart = parts(country, SAME_PART_KM);
    if apart.is_empty() {
        return Default::default();
    }
    let main = apart.remove(0);
    let (gap, area, growth) = CHAIN;
    let mut islands = parts(country, gap);
    islands.retain(|island| main.polygons.contains(&island.polygons[0]));
    let large: Vec<Part> =
        islands.extract_if(.., |island| island.area >= area * main.area).collect();
    let core =
        large.iter().map(|island| island.extent).reduce(Extent::union).unwrap_or(main.extent);
    let grows = |part: &Part, factor: f64| {
        core.union(part.extent).diagonal_km() > factor * core.diagonal_km()
    };
    apart.retain(|part| grows(part, HARMLESS_GROWTH));
    apart.extend(islands.into_iter().filter(|island| grows(island, growth)));
    apart.sort_by(|a, b| b.area.total_cmp(&a.area));
    (large.into_iter().flat_map(|island| island.polygons).collect(), apart)
}

/// About how many `points` are on a `part` or in the sea around it.
fn count_in(part: &Layer, points: &Points) -> f64 {
    let Some(bounds) = Bounds::around(part.vertices()) else { return 0.0 };
    let within: Vec<Xy> =
        points.iter().map(|point| point.at).filter(|&at| bounds.contains(at)).collect();
    if within.is_empty() {
        return 0.0;
    }
    let sample: Vec<Xy> = within.iter().copied().step_by(within.len().div_ceil(SAMPLE)).collect();
    let holders = part.holders(&sample).into_iter().zip(world().holders(&sample));
    let own = holders.filter(|(own, any)| own.is_some() || any.is_none()).count();
    within.len() as f64 * own as f64 / sample.len() as f64
}

/// The numbers of the polygons of those features of `part` that lie wholly near it.
fn rest_of_divisions(country: &Layer, part: &Part) -> Vec<usize> {
    let mut first = 0;
    let mut rest = Vec::new();
    for feature in &country.features {
        let numbers = first..first + feature.polygons.len();
        first = numbers.end;
        let is_near = |rings: &Vec<Vec<Xy>>| {
            rings.iter().flatten().all(|&at| part.extent.gap_km(Extent::at(at)) < SAME_DIVISION_KM)
        };
        if part.polygons.iter().any(|number| numbers.contains(number))
            && feature.polygons.iter().all(is_near)
        {
            rest.extend(numbers);
        }
    }
    rest
}
