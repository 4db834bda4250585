//! The rectangle that the search works with: single precision, so that four fill a vector.

use wide::f32x4;

use crate::geometry::{Rect, Xy};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(C, align(16))]
pub(crate) struct Block {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Block {
    /// Meets nothing, and leaves any union unchanged.
    pub const NOWHERE: Self = Self { left: 1e9, top: 1e9, right: -1e9, bottom: -1e9 };

    pub fn at(x: f32, y: f32) -> Self {
        Self { left: x, top: y, right: x, bottom: y }
    }

    pub fn from_edges(edges: f32x4) -> Self {
        let [left, top, right, bottom] = edges.to_array();
        Self { left, top, right, bottom }
    }

    /// Left, top, right and bottom.
    pub fn edges(self) -> f32x4 {
        f32x4::from_array([self.left, self.top, self.right, self.bottom])
    }

    pub fn width(self) -> f32 {
        self.right - self.left
    }

    pub fn height(self) -> f32 {
        self.bottom - self.top
    }

    pub fn area(self) -> f32 {
        self.width() * self.height()
    }

    pub fn center(self) -> Xy {
        Xy::new(self.left.midpoint(self.right).into(), self.top.midpoint(self.bottom).into())
    }

    pub fn shared_area(self, other: Self) -> f32 {
        let across = self.right.min(other.right) - self.left.max(other.left);
        let down = self.bottom.min(other.bottom) - self.top.max(other.top);
        across.max(0.0) * down.max(0.0)
    }

    pub fn grown(self, x: f32, y: f32) -> Self {
        Self {
            left: self.left - x,
            top: self.top - y,
            right: self.right + x,
            bottom: self.bottom + y,
        }
    }

    /// The positions of a piece's centre at which its `moving` block, given about that centre, meets
    /// this one.
    #[inline]
    pub fn shadow(self, moving: Self) -> Self {
        let opposite = [moving.right, moving.bottom, moving.left, moving.top];
        Self::from_edges(self.edges() - f32x4::from_array(opposite))
    }

    /// With x and y exchanged.
    pub fn transposed(self) -> Self {
        Self { left: self.top, top: self.left, right: self.bottom, bottom: self.right }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn meets(self, other: Self) -> bool {
        let starts = f32x4::from_array([self.left, self.top, other.left, other.top]);
        starts
            .simd_lt(f32x4::from_array([other.right, other.bottom, self.right, self.bottom]))
            .all()
    }

    pub fn holds(self, other: Self) -> bool {
        let lesser = f32x4::from_array([self.left, self.top, other.right, other.bottom]);
        lesser.simd_le(f32x4::from_array([other.left, other.top, self.right, self.bottom])).all()
    }
}

impl From<Rect> for Block {
    fn from(Rect { min, max }: Rect) -> Self {
        Self { left: min.x as f32, top: min.y as f32, right: max.x as f32, bottom: max.y as f32 }
    }
}

impl From<Block> for Rect {
    fn from(Block { left, top, right, bottom }: Block) -> Self {
        Self::new(left.into(), top.into(), right.into(), bottom.into())
    }
}
