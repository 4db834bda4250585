//! Which of a few hundred boxes may meet a region, found 64 boxes at a time.
//!
//! Each axis is cut into bands. For each band and each of the four edges, a bit set holds the boxes
//! whose edge lies on the near side of it, so a query is the AND of four sets.

use wide::f32x4;

use crate::place::board::Block;

const BANDS: usize = 128;

pub(super) struct Index {
    origin: f32x4,
    scale: f32x4,
    /// How many `u64` one set takes.
    stride: usize,
    /// By edge, then band: the boxes whose left or top is at or before it, or whose right or bottom
    /// is before it.
    sets: Vec<u64>,
    /// For each box and edge, the first band whose set holds it.
    firsts: Vec<[usize; 4]>,
}

impl Index {
    /// Boxes may stray beyond `area`, which only makes answers less sharp.
    pub fn new(area: Block, boxes: impl ExactSizeIterator<Item = Block>) -> Self {
        let stride = boxes.len().div_ceil(64);
        let [x, y] = [area.width(), area.height()].map(|length| BANDS as f32 / length.max(1.0));
        let mut index = Self {
            origin: f32x4::from_array([area.left, area.top, area.left, area.top]),
            scale: f32x4::from_array([x, y, x, y]),
            stride,
            sets: vec![0; 4 * (BANDS + 1) * stride],
            firsts: Vec::new(),
        };
        for (number, block) in boxes.enumerate() {
            index.firsts.push(index.firsts_of(block));
            (0..4).for_each(|edge| index.flip(number, edge, index.firsts[number][edge]));
        }
        for edge in index.sets.chunks_exact_mut((BANDS + 1) * stride) {
            (stride..edge.len()).for_each(|at| edge[at] |= edge[at - stride]);
        }
        index
    }

    pub fn set(&mut self, number: usize, block: Block) {
        let new = self.firsts_of(block);
        let old = std::mem::replace(&mut self.firsts[number], new);
        for edge in 0..4 {
            for band in old[edge].min(new[edge])..old[edge].max(new[edge]) {
                self.flip(number, edge, band);
            }
        }
    }

    /// Calls `visit` with every box that meets `region`, and with some that nearly do.
    pub fn for_each_near(&self, region: Block, mut visit: impl FnMut(usize)) {
        let [left, top, right, bottom] = self.bands(region);
        let set = |edge: usize, band: usize| {
            &self.sets[(edge * (BANDS + 1) + band) * self.stride..][..self.stride]
        };
        let (begun_x, begun_y, ended_x, ended_y) =
            (set(0, right), set(1, bottom), set(2, left), set(3, top));
        for at in 0..self.stride {
            let mut near = begun_x[at] & begun_y[at] & !(ended_x[at] | ended_y[at]);
            while near != 0 {
                visit(at * 64 + near.trailing_zeros() as usize);
                near &= near - 1;
            }
        }
    }

    fn flip(&mut self, number: usize, edge: usize, band: usize) {
        self.sets[(edge * (BANDS + 1) + band) * self.stride + number / 64] ^= 1 << (number % 64);
    }

    fn firsts_of(&self, block: Block) -> [usize; 4] {
        let [left, top, right, bottom] = self.bands(block);
        [left, top, right + 1, bottom + 1]
    }

    fn bands(&self, block: Block) -> [usize; 4] {
        let bands = (block.edges() - self.origin) * self.scale;
        let bands = bands.fast_max(f32x4::ZERO).fast_min(f32x4::splat(BANDS as f32 - 1.0));
        bands.fast_trunc_int().to_array().map(|band| band as usize)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::random::stream;

    #[test]
    fn it_finds_every_box_that_meets_a_region_and_few_others() {
        let random = &mut stream(1, &[]);
        let mut any = || {
            Block::at(random.gen_range(-50.0..550.0), random.gen_range(0.0..500.0)).grown(30.0, 9.0)
        };
        let mut boxes: Vec<Block> = (0..150).map(|_| any()).collect();
        let mut index =
            Index::new(Block::at(250.0, 250.0).grown(340.0, 270.0), boxes.iter().copied());
        for number in 0..150 {
            boxes[number] = any();
            index.set(number, boxes[number]);
            let (region, mut found) = (any(), Vec::new());
            index.for_each_near(region, |number| found.push(number));
            for (number, block) in boxes.iter().enumerate() {
                assert!(!block.meets(region) || found.contains(&number));
                assert!(block.meets(region.grown(6.0, 6.0)) || !found.contains(&number));
            }
        }
    }
}
