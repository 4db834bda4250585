//! The region of the nearest point, for each pixel: a Voronoi diagram, by Danielsson's vector
//! propagation (1980).

use std::collections::BTreeMap;

use crate::geometry::Xy;
use crate::input::{Label, Points};

/// The points in a square this share of the canvas's longer side count as one, of their heaviest
/// region, so that a stray point makes no enclave.
const CELL: f64 = 0.015;

pub(super) fn labels(points: &Points, width: u32, height: u32) -> Vec<Option<Label>> {
    let (width, height) = (width as usize, height as usize);
    let sites = sites(points, CELL * width.max(height) as f64);
    let mut nearest = vec![u32::MAX; width * height];
    for (index, (at, _)) in (0..).zip(&sites) {
        nearest[(at.y as usize).min(height - 1) * width + (at.x as usize).min(width - 1)] = index;
    }
    let mut relax = |x: usize, y: usize, [dx, dy]: [isize; 2]| {
        let (from_x, from_y) = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
        let distance = |site: u32| {
            sites.get(site as usize).map_or(f64::INFINITY, |(at, _)| {
                at.squared_distance(Xy::new(x as f64 + 0.5, y as f64 + 0.5))
            })
        };
        if from_x < width && from_y < height {
            let (own, offered) = (nearest[y * width + x], nearest[from_y * width + from_x]);
            if offered != own && distance(offered) < distance(own) {
                nearest[y * width + x] = offered;
            }
        }
    };
    for (y, from_row) in (0..height).map(|y| (y, -1)).chain((0..height).rev().map(|y| (y, 1))) {
        (0..width)
            .for_each(|x| [[0, from_row], [-1, 0]].into_iter().for_each(|step| relax(x, y, step)));
        (0..width).rev().for_each(|x| relax(x, y, [1, 0]));
    }
    nearest.into_iter().map(|site| Some(sites.get(site as usize)?.1)).collect()
}

/// For each cell its heaviest region, at the centre of that region's points there.
fn sites(points: &Points, side: f64) -> Vec<(Xy, Label)> {
    let mut cells: BTreeMap<[i64; 2], BTreeMap<Label, (f64, Xy)>> = BTreeMap::new();
    for (point, region) in points.iter().filter_map(|point| Some((point, point.region?))) {
        let cell =
            cells.entry([point.at.x, point.at.y].map(|at| (at / side).floor() as i64)).or_default();
        let (weight, sum) = cell.entry(region).or_default();
        (*weight, *sum) = (*weight + point.weight, *sum + point.at * point.weight);
    }
    let heaviest =
        |cell: BTreeMap<Label, (f64, Xy)>| cell.into_iter().max_by(|a, b| a.1.0.total_cmp(&b.1.0));
    cells
        .into_values()
        .filter_map(heaviest)
        .map(|(region, (weight, sum))| (sum * weight.recip(), region))
        .collect()
}
