//! An integral image of the land that ink may touch: all but the pixels along the coast.

use wide::f32x4;

use super::{Block, Piece};
use crate::map::Mask;

pub(crate) struct Land {
    /// The x, y, x and y of the last pixel.
    last: f32x4,
    stride: usize,
    /// One row and one column larger than the canvas.
    sums: Vec<u32>,
    /// The share of a block that may be sea.
    tolerance: f32,
    /// No piece's bounds may meet these, whatever the tolerance.
    barriers: Vec<Block>,
}

impl Land {
    pub fn new(mask: &Mask) -> Self {
        // Eroding and summing in one pass is several times faster than imageproc's two.
        let (width, height) = (mask.width() as usize, mask.height() as usize);
        let pixels = mask.pixels().as_raw();
        let row = |y: usize| &pixels[y * width..][..width];
        let mut sums = vec![0; (width + 1) * (height + 1)];
        let mut column_is_land = vec![0; width + 2];
        for y in 1..height {
            for (x, is_land) in column_is_land[1..=width].iter_mut().enumerate() {
                *is_land =
                    if y + 1 < height { row(y - 1)[x] & row(y)[x] & row(y + 1)[x] } else { 0 };
            }
            let (above, below) = sums[y * (width + 1)..].split_at_mut(width + 1);
            let mut run = 0;
            for ((three, sum), above) in
                column_is_land.windows(3).zip(&mut below[1..]).zip(&above[1..])
            {
                run += u32::from(three[0] & three[1] & three[2]);
                *sum = above + run;
            }
        }
        let last =
            f32x4::from_array([width, height, width, height].map(|length| length as f32 - 1.0));
        Self { last, stride: width + 1, sums, tolerance: 0.0, barriers: Vec::new() }
    }

    /// Lets a `share` of each block be sea, so that a word can cross an inlet.
    pub fn tolerating(self, share: f32) -> Self {
        Self { tolerance: share, ..self }
    }

    pub fn with_barriers(self, barriers: Vec<Block>) -> Self {
        Self { barriers, ..self }
    }

    pub fn barriers(&self) -> &[Block] {
        &self.barriers
    }

    /// The fewest pixels of land that could hold `piece`.
    pub fn needed_for(&self, piece: &Piece<'_>) -> f32 {
        (1.0 - self.tolerance) * piece.blocks().map(Block::area).sum::<f32>()
    }

    /// The whole of the mask's canvas, sea and all.
    pub fn with_sea(mask: &Mask) -> Self {
        Self::new(&Mask::from_fn(mask.width(), mask.height(), |_, _| true))
    }

    pub fn holds(&self, piece: &Piece<'_>) -> bool {
        piece.blocks().all(|block| self.sea_in(block) == 0.0)
            && self.barriers.iter().all(|barrier| !barrier.meets(piece.bounds()))
    }

    /// None if `piece` is on land, and else how far to the right it stays in the sea at least.
    /// Barriers are not looked at.
    #[inline]
    pub fn sea_ahead(&self, piece: &Piece<'_>) -> Option<f32> {
        let block = piece.blocks().find(|&block| self.sea_in(block) != 0.0)?;
        let (within, touched, open) = self.count(block);
        // Each pixel of the way leaves at most one column of sea behind.
        Some(
            ((touched - open) as f32 - self.tolerance * block.area()) / (within.height() + 2.0)
                - 2.0,
        )
    }

    pub fn canvas(&self) -> Block {
        Block { left: 0.0, top: 0.0, ..Block::from_edges(self.last + 1.0) }
    }

    /// About how much of `block` is closed to ink; exactly 0 if the land holds it.
    #[inline]
    pub fn sea_in(&self, block: Block) -> f32 {
        let (within, touched, open) = self.count(block);
        let beyond = block.area() - within.area();
        ((touched - open) as f32 - self.tolerance * block.area()).max(0.0) + beyond
    }

    /// How many of the pixels that `block` touches are closed to ink.
    #[inline]
    pub fn closed_in(&self, block: Block) -> f32 {
        let (_, touched, open) = self.count(block);
        (touched - open) as f32
    }

    /// Whether the land holds a block at every position from `first`, at the top left, to `last`, or
    /// at none of them. It gives no answer if that cannot be told from the area that the block never
    /// leaves and the one that it always covers. Barriers are not looked at.
    #[inline]
    pub fn holds_between(&self, first: Block, last: Block) -> Option<bool> {
        let (size, swept) = (first.area(), first.union(last));
        let is_held = |area: Block, (within, touched, open): (Block, u32, u32)| {
            within.edges() == area.edges() && (touched - open) as f32 <= self.tolerance * size
        };
        let count = self.count(swept);
        if is_held(swept, count) {
            return Some(true);
        }
        let always = Block { left: last.left, top: last.top, ..first };
        let is_refused = (count.2 as f32) < (1.0 - self.tolerance) * size
            || always.width() >= 0.0
                && always.height() >= 0.0
                && !is_held(always, self.count(always));
        is_refused.then_some(false)
    }

    /// How many of the pixels that `block` touches are open to ink.
    pub fn land_in(&self, block: Block) -> f32 {
        self.count(block).2 as f32
    }

    /// The part of `block` on the canvas, how many pixels that touches, and how many are open.
    /// The outermost pixels are closed, so a block that leaves the canvas always touches sea.
    #[inline]
    fn count(&self, block: Block) -> (Block, u32, u32) {
        let within = block.edges().fast_max(f32x4::ZERO).fast_min(self.last);
        let [left, top, right, bottom] =
            within.fast_trunc_int().to_array().map(|edge| edge as usize);
        let (right, bottom) = (right + 1, bottom + 1);
        let above =
            |y: usize| self.sums[y * self.stride + right] - self.sums[y * self.stride + left];
        (
            Block::from_edges(within),
            ((right - left) * (bottom - top)) as u32,
            above(bottom) - above(top),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_coast_and_all_beyond_the_canvas_count_as_sea() {
        let land = Land::new(&Mask::from_fn(10, 8, |_, _| true));
        assert_eq!(land.sea_in(Block { left: 1.0, top: 1.0, right: 8.9, bottom: 6.9 }), 0.0);
        assert_eq!(
            land.sea_in(Block { left: -1.5, top: 1.0, right: 2.5, bottom: 2.5 }),
            2.0 + 1.5 * 1.5
        );
        assert_eq!(land.land_in(land.canvas()), 8.0 * 6.0);
    }
}
