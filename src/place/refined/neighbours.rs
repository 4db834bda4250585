//! What a word could run into within a region, gathered once for many trial poses.

use wide::f32x4;

use crate::cluster::total;
use crate::place::board::{Block, Piece};

/// Pixels added to every gap, so that what overlap remains is mostly harmless.
pub(super) const SLACK: f32 = 0.3;
/// Two words of a tag are penalised within this distance, in ems of the smaller. The penalty is
/// full at half of it.
pub(super) const REPEAT_DISTANCE: f32 = 1.0;

/// Four blocks, with the gaps and the penalties of their words.
#[derive(Clone, Copy)]
struct Quad {
    left: f32x4,
    top: f32x4,
    right: f32x4,
    bottom: f32x4,
    gap_x: f32x4,
    gap_y: f32x4,
    penalty: f32x4,
}

#[derive(Default)]
pub(super) struct Neighbours {
    pub has_sea: bool,
    region: Block,
    /// The first `count` are the blocks in the region, each with its gaps and its penalty.
    found: Vec<(Block, [f32; 3])>,
    count: usize,
    quads: Vec<Quad>,
    /// The bounds and font sizes of words of the same tag.
    repeats: Vec<(Block, f32)>,
}

impl Neighbours {
    pub fn begin(&mut self, region: Block, has_sea: bool) {
        (self.region, self.has_sea, self.count) = (region, has_sea, 0);
        self.repeats.clear();
    }

    #[inline]
    pub fn add(&mut self, piece: &Piece<'_>, penalty: f32, is_repeat: bool) {
        let [x, y] = piece.gap();
        // Three more, to pad the last vector.
        let (gap, needed) = ([x, y, penalty], self.count + piece.form.blocks.len() + 3);
        if self.found.len() < needed {
            self.found.resize(needed, Default::default());
        }
        // Writing every block and counting only the near ones avoids a branch that is pure chance.
        let mut count = self.count;
        for block in piece.blocks() {
            self.found[count] = (block, gap);
            count += usize::from(block.meets(self.region));
        }
        self.count = count;
        if is_repeat {
            self.repeats.push((piece.bounds(), piece.size));
        }
    }

    pub fn finish(&mut self) {
        let padded = self.count.next_multiple_of(4);
        self.found[self.count..padded].fill((Block::NOWHERE, [0.0; 3]));
        self.quads.clear();
        for [a, b, c, d] in self.found[..padded].as_chunks::<4>().0 {
            let [left, top, right, bottom] =
                f32x4::transpose([a.0.edges(), b.0.edges(), c.0.edges(), d.0.edges()]);
            let gap = |axis: usize| f32x4::from_array([a.1[axis], b.1[axis], c.1[axis], d.1[axis]]);
            self.quads.push(Quad {
                left,
                top,
                right,
                bottom,
                gap_x: gap(0),
                gap_y: gap(1),
                penalty: gap(2),
            });
        }
    }

    /// About the area in which `piece`, grown by `SLACK`, is too near to others, with each
    /// contact times the greater of the two words' penalties.
    ///
    /// Up to a depth of `soft_depth` it rises with the square of the depth, as a spring does, so that
    /// pressure passes along a row of words instead of piling up at one contact.
    #[inline]
    pub fn overlap(&self, piece: &Piece<'_>, penalty: f32, soft_depth: f32) -> f32 {
        let [gap_x, gap_y] = piece.gap();
        let (gap_x, gap_y) = (f32x4::splat(gap_x), f32x4::splat(gap_y));
        let mut sum = f32x4::ZERO;
        for other in &self.quads {
            let (gap_x, gap_y) =
                (gap_x.fast_min(other.gap_x) + SLACK, gap_y.fast_min(other.gap_y) + SLACK);
            let mut own = f32x4::ZERO;
            for block in piece.blocks() {
                let x = f32x4::splat(block.right).fast_min(other.right)
                    - f32x4::splat(block.left).fast_max(other.left)
                    + gap_x;
                let y = f32x4::splat(block.bottom).fast_min(other.bottom)
                    - f32x4::splat(block.top).fast_max(other.top)
                    + gap_y;
                let depth = x.fast_min(y).fast_max(f32x4::ZERO);
                own += depth * depth * x.fast_max(y) / (depth + soft_depth);
            }
            sum += own * other.penalty.fast_max(f32x4::splat(penalty));
        }
        total(sum)
    }

    /// The area in which `piece` is too near to others.
    pub fn plain_overlap(&self, piece: &Piece<'_>) -> f32 {
        let [x, y] = piece.gap();
        let shared = |(other, gap): &(Block, [f32; 3])| {
            piece
                .blocks()
                .map(|block| block.shared_area(other.grown(x.min(gap[0]), y.min(gap[1]))))
                .sum::<f32>()
        };
        self.found[..self.count].iter().map(shared).sum()
    }

    /// For each repeat that is too near, up to the square of the smaller font size.
    #[inline]
    pub fn repeat_contact(&self, piece: &Piece<'_>) -> f32 {
        let mut sum = 0.0;
        for &(repeat, size) in &self.repeats {
            let own = piece.bounds();
            let x = (repeat.left - own.right).max(own.left - repeat.right).max(0.0);
            let y = (repeat.top - own.bottom).max(own.top - repeat.bottom).max(0.0);
            let smaller = size.min(piece.size);
            let nearness = 2.0 - 2.0 * (x * x + y * y).sqrt() / (REPEAT_DISTANCE * smaller);
            sum += nearness.clamp(0.0, 1.0) * smaller * smaller;
        }
        sum
    }
}
