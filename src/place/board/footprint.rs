//! A few rectangles that cover a word's ink.
//!
//! The ink is cut into thin strips across its longer side, and neighbouring strips are merged,
//! cheapest first, while that wastes little. Other words can then nest between ascenders,
//! but not inside a letter or between two. Unlike a bitmap, a footprint
//! scales for free, and costs the same on any canvas.

use tiny_skia::{Path, PathSegment, Point};

use super::Block;

/// In ems.
const STRIP: f32 = 0.125;
const MAX_STRIPS: usize = 96;
/// In square ems: a notch smaller than this is not worth a rectangle.
const NEGLIGIBLE: f32 = 0.08;
/// In ems, as in most sans-serif faces. The dot of an i is higher, and half of a smaller word could
/// sink in beside it.
const ASCENDER: f32 = 0.22;

/// At most `max` rectangles that cover `path`, whose unit is the em.
pub(super) fn cover(path: &Path, max: usize) -> Vec<Block> {
    let tall = path.bounds().height() > path.bounds().width();
    let flip = |point: Point| if tall { Point::from_xy(point.y, point.x) } else { point };
    let mut blocks = strips(&edges(path, flip));
    let waste = |pair: &[Block]| pair[0].union(pair[1]).area() - pair[0].area() - pair[1].area();
    let mut wastes: Vec<f32> = blocks.windows(2).map(waste).collect();
    while let Some(index) = (0..wastes.len()).min_by(|&a, &b| wastes[a].total_cmp(&wastes[b])) {
        if blocks.len() <= max && wastes[index] > NEGLIGIBLE {
            break;
        }
        blocks[index] = blocks[index].union(blocks[index + 1]);
        blocks.remove(index + 1);
        wastes.remove(index);
        for changed in index.saturating_sub(1)..wastes.len().min(index + 1) {
            wastes[changed] = waste(&blocks[changed..]);
        }
    }
    blocks.into_iter().map(|block| if tall { block.transposed() } else { block }).collect()
}

/// The largest rectangle that neighbouring `blocks` of a [`cover`] fill, such as the band of a line's
/// small letters.
pub(super) fn solid(blocks: &[Block]) -> Block {
    // Strips lie edge to edge, but for rounding.
    let is_tall = blocks.windows(2).any(|pair| (pair[1].left - pair[0].right).abs() > 1e-4);
    let level = |block: Block| if is_tall { block.transposed() } else { block };
    let runs = (0..blocks.len()).flat_map(|start| {
        blocks[start..].iter().scan(level(blocks[start]), |run, &next| {
            let Block { top, right, bottom, .. } = level(next);
            *run = Block { top: run.top.max(top), right, bottom: run.bottom.min(bottom), ..*run };
            Some(*run)
        })
    });
    let area = |run: &Block| run.width() * run.height();
    level(runs.max_by(|a, b| area(a).total_cmp(&area(b))).unwrap_or(Block::NOWHERE))
}

/// Makes each notch that is over an em wide no deeper than `ASCENDER`. The `blocks` cover one line
/// of text.
pub(super) fn limit_wide_notches(blocks: &mut [Block], is_vertical: bool) {
    let level = |block: Block| if is_vertical { block.transposed() } else { block };
    let whole = level(blocks.iter().fold(Block::NOWHERE, |whole, &block| whole.union(block)));
    for block in blocks.iter_mut().filter(|block| level(**block).width() > 1.0) {
        let own = level(*block);
        let (top, bottom) =
            (own.top.min(whole.top + ASCENDER), own.bottom.max(whole.bottom - ASCENDER));
        *block = level(Block { top, bottom, ..own });
    }
}

/// The strips from left to right. Those in a space take the height of the ink before them.
fn strips(edges: &[Block]) -> Vec<Block> {
    let whole = edges.iter().fold(Block::NOWHERE, |whole, &edge| whole.union(edge));
    let count = ((whole.width() / STRIP).ceil() as usize).clamp(1, MAX_STRIPS);
    let step = whole.width() / count as f32;
    let strip_of = |x: f32| (((x - whole.left) / step) as usize).min(count - 1);
    let mut strips = vec![Block::NOWHERE; count];
    for edge in edges {
        for strip in &mut strips[strip_of(edge.left)..=strip_of(edge.right)] {
            *strip = strip.union(*edge);
        }
    }
    for index in 0..count {
        let left = whole.left + index as f32 * step;
        let inked = if strips[index] == Block::NOWHERE { index - 1 } else { index };
        strips[index] = Block { left, right: left + step, ..strips[inked] };
    }
    strips
}

/// Boxes around short pieces of the outline. A curve lies within its control points.
fn edges(path: &Path, flip: impl Fn(Point) -> Point) -> Vec<Block> {
    let dot = |point: Point| Block::at(flip(point).x, flip(point).y);
    let mut edges = Vec::with_capacity(path.len());
    let mut last = Point::zero();
    let mut segments = path.segments();
    segments.set_auto_close(true);
    for segment in segments {
        let (controls, end) = match segment {
            PathSegment::MoveTo(end) => {
                last = end;
                continue;
            }
            PathSegment::LineTo(end) => ([last, end], end),
            PathSegment::QuadTo(control, end) => {
                ([between(last, control, 2.0 / 3.0), between(end, control, 2.0 / 3.0)], end)
            }
            PathSegment::CubicTo(first, second, end) => ([first, second], end),
            PathSegment::Close => continue,
        };
        let mut pending = vec![[last, controls[0], controls[1], end]];
        while let Some(curve) = pending.pop() {
            let hull = curve.into_iter().map(dot).fold(Block::NOWHERE, Block::union);
            if hull.width().min(hull.height()) > 2.0 * STRIP {
                pending.extend(halves(curve));
            } else {
                edges.push(hull);
            }
        }
        last = end;
    }
    edges
}

/// De Casteljau's split of a cubic curve.
fn halves([a, b, c, d]: [Point; 4]) -> [[Point; 4]; 2] {
    let middle = |from, to| between(from, to, 0.5);
    let (ab, bc, cd) = (middle(a, b), middle(b, c), middle(c, d));
    let (abc, bcd) = (middle(ab, bc), middle(bc, cd));
    [[a, ab, abc, middle(abc, bcd)], [middle(abc, bcd), bcd, cd, d]]
}

fn between(from: Point, to: Point, share: f32) -> Point {
    Point::from_xy(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Xy;
    use crate::text::Fonts;

    #[test]
    fn the_footprint_dips_between_ascenders_in_either_direction() {
        let lettering = Fonts::default().set("Hummel").unwrap();
        for angle in [0.0, 90.0] {
            let blocks = cover(&lettering.posed(Xy::default(), 1.0, angle).unwrap(), 5);
            let share = blocks.iter().map(|b| b.area()).sum::<f32>()
                / (lettering.size.x * lettering.size.y) as f32;
            assert!(blocks.len() == 3 && (0.7..0.88).contains(&share), "{share} {blocks:?}");
        }
    }
}
