//! Which of 64 × 64 positions of a piece are taken, as one `u64` for each row.
//!
//! Each pair of blocks, one moving and one standing, rules out a rectangle of positions. A rectangle
//! is recorded as two overlapping runs of rows whose length is a power of two, as in a sparse table,
//! so that it costs the same at any height. The runs are expanded once, when all are known.

use std::ops::Range;

use wide::f32x4;

use super::{Block, Piece};

/// The number of positions in each row, and the number of rows.
pub(super) const SIDE: usize = u64::BITS as usize;
/// In steps: rounding may not take more than this from a gap.
const SLACK: f32 = 0.01;

/// The bits of these `columns`.
pub(super) fn bits(columns: Range<usize>) -> u64 {
    let below = |column: usize| ((1u128 << column) - 1) as u64;
    below(columns.end) & !below(columns.start)
}

pub(super) struct Tile {
    /// The x, y, x and y of the first position.
    origin: f32x4,
    steps_per_pixel: f32x4,
    /// `runs[level][row]` has the positions that are taken in the 2^level rows from `row` on.
    runs: [[u64; SIDE]; SIDE.ilog2() as usize + 1],
}

impl Tile {
    /// The positions start at `origin`, and are a `step` apart in x and in y.
    pub fn new(origin: [f32; 2], step: [f32; 2]) -> Self {
        let twice = |[x, y]: [f32; 2]| f32x4::from_array([x, y, x, y]);
        Self {
            origin: twice(origin),
            steps_per_pixel: twice(step.map(f32::recip)),
            runs: [[0; SIDE]; _],
        }
    }

    /// Takes the positions where `moving`, which stands at the origin, would be too near to `other`.
    /// All of its positions that matter lie within `swept`.
    #[inline]
    pub fn avoid_piece(&mut self, other: &Piece<'_>, moving: &Piece<'_>, swept: Block) {
        let [x, y] = moving.gap_to(other);
        for standing in other.blocks().filter(|block| block.meets(swept)) {
            moving.blocks().for_each(|own| self.avoid(standing.grown(x, y), own));
        }
    }

    /// Takes the positions where the `moving` block, which is given about its piece's centre, would
    /// meet the `standing` one.
    #[inline]
    pub fn avoid(&mut self, standing: Block, moving: Block) {
        let (columns, rows) = self.meeting(standing, moving);
        if !rows.is_empty() {
            let level = rows.len().ilog2() as usize;
            self.runs[level][rows.start] |= columns;
            self.runs[level][rows.end - (1 << level)] |= columns;
        }
    }

    /// The columns and the rows of the positions that [`avoid`](Self::avoid) takes.
    #[inline]
    pub fn meeting(&self, standing: Block, moving: Block) -> (u64, Range<usize>) {
        let rounding = f32x4::from_array([1.0 - SLACK, 1.0 - SLACK, 1.0 + SLACK, 1.0 + SLACK]);
        let steps =
            (standing.shadow(moving).edges() - self.origin) * self.steps_per_pixel + rounding;
        let within = steps.fast_max(f32x4::ZERO).fast_min(f32x4::splat(SIDE as f32));
        let [left, top, right, bottom] =
            within.fast_trunc_int().to_array().map(|edge| edge as usize);
        (bits(left..right), top..bottom)
    }

    /// Clears the taken positions in the rows of `free`. None if that leaves no position.
    pub fn take_from(&mut self, free: &mut [u64; SIDE]) -> Option<()> {
        free.iter_mut().zip(self.taken()).for_each(|(free, taken)| *free &= !taken);
        (free.iter().fold(0, |all, row| all | row) != 0).then_some(())
    }

    /// For each row, the positions that are taken.
    pub fn taken(&mut self) -> [u64; SIDE] {
        for level in (1..self.runs.len()).rev() {
            let (shorter, longer) = self.runs.split_at_mut(level);
            for start in [0, 1 << (level - 1)] {
                let halves = shorter[level - 1][start..].iter_mut();
                halves.zip(&longer[0]).for_each(|(half, run)| *half |= run);
            }
        }
        self.runs[0]
    }
}
