//! A word as the search sees it: a form, which is its text and direction, at a size and a place.

use std::sync::Arc;

use wide::f32x4;

use super::{Block, footprint};
use crate::cluster::Box32;
use crate::geometry::{TurnedBox, Xy, sin_cos};
use crate::layout::Word;
use crate::layout::displacement::CORE;
use crate::text::{Lettering, Turning};

/// The gap between two words, in ems of the smaller. It is widest at the ends of words that run
/// the same way, since those are the ones that could read as one.
const GAP_AT_ENDS: f32 = 0.4;
const GAP_AT_SIDES: f32 = 0.07;
/// A word with this many times the font size of another is not read as part of the same phrase, so a
/// gap of about a space is enough.
const UNLIKE: f32 = 1.4;
const GAP_BETWEEN_UNLIKE: f32 = 0.25;
/// In pixels: enough that no pixel holds the ink of two words.
const MIN_GAP: f32 = 1.01;
/// Type under 6 px is meant for a picture that is enlarged, so there that gap is at most this many ems.
const MIN_GAP_IN_EMS: f32 = MIN_GAP / 6.0;

/// How far another word may reach into a box that is higher than an em, as a share of its height.
const NOTCH: f32 = 0.3;
const MAX_UPRIGHT_BLOCKS: usize = 6;
const MAX_SLANTED_BLOCKS: usize = 12;

/// A lettering turned to an angle. Lengths are in ems, from the centre of its box.
#[derive(Debug, Clone)]
pub(crate) struct Form {
    pub lettering: Arc<Lettering>,
    pub angle: f64,
    pub blocks: Vec<Block>,
    pub bounds: Block,
    /// A large rectangle within the `blocks`, which rules out most positions at a fraction of their cost.
    solid: Block,
    /// Half the box's width and height, before the turn.
    pub half: [f32; 2],
    pub sin_cos: [f32; 2],
    gap: [f32; 2],
    room_below: f32,
    /// The lettering before any turn.
    level: Arc<Lettering>,
}

impl Form {
    pub fn new(lettering: Arc<Lettering>, angle: f64) -> Self {
        Self::with_room_below(lettering, angle, 0.0)
    }

    pub fn turned(&self, angle: f64) -> Self {
        Self::with_room_below(self.level.clone(), angle, self.room_below)
    }

    /// It also keeps so many ems below its box clear.
    pub fn with_room_below(level: Arc<Lettering>, angle: f64, room_below: f32) -> Self {
        let (lettering, angle) = match &level.turning {
            Turning::StaysUpright => (level.clone(), 0.0),
            Turning::Stacks(column) if angle == 90.0 => (column.clone(), angle),
            Turning::Turns | Turning::Stacks(_) | Turning::IsStack => (level.clone(), angle),
        };
        let (sin, cos) = sin_cos(angle);
        let max = if sin * cos == 0.0 { MAX_UPRIGHT_BLOCKS } else { MAX_SLANTED_BLOCKS };
        // A word beside a short line, or deep between tall letters, would be read as part of the text.
        let height = lettering.size.y as f32;
        let below = if room_below > 0.0 { room_below } else { -NOTCH * height };
        let bar = match height > 1.0 {
            true => Some((NOTCH - 1.0) * height..below),
            false => (room_below > 0.0).then_some(0.0..room_below),
        };
        let barred = bar.map(|bar| lettering.with_bar(bar));
        let path = barred.as_ref().unwrap_or(&lettering).posed(Xy::default(), 1.0, angle);
        let mut blocks = footprint::cover(path.as_ref().unwrap_or(&lettering.path), max);
        if height <= 1.0 && sin * cos == 0.0 {
            footprint::limit_wide_notches(&mut blocks, sin != 0.0);
        }
        let gap = |share: f64| GAP_AT_SIDES + (GAP_AT_ENDS - GAP_AT_SIDES) * (share * share) as f32;
        Self {
            bounds: blocks.iter().fold(Block::NOWHERE, |whole, &block| whole.union(block)),
            solid: footprint::solid(&blocks),
            half: [lettering.size.x as f32 / 2.0, lettering.size.y as f32 / 2.0],
            sin_cos: [sin as f32, cos as f32],
            gap: [gap(cos), gap(sin)],
            lettering,
            angle,
            blocks,
            room_below,
            level,
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub form: &'a Form,
    pub x: f32,
    pub y: f32,
    /// The font size.
    pub size: f32,
}

impl<'a> Piece<'a> {
    /// At the origin.
    pub fn new(form: &'a Form, size: f32) -> Self {
        Self { form, x: 0.0, y: 0.0, size }
    }

    pub fn at(self, center: Xy) -> Self {
        Self { x: center.x as f32, y: center.y as f32, ..self }
    }

    pub fn at_origin(self) -> Self {
        Self { x: 0.0, y: 0.0, ..self }
    }

    /// `form` must be the word's.
    pub fn of(word: &Word, form: &'a Form) -> Self {
        Self { form, x: word.x as f32, y: word.y as f32, size: word.font_size as f32 }
    }

    /// Of its box.
    pub fn area(&self) -> f32 {
        4.0 * self.form.half[0] * self.form.half[1] * self.size * self.size
    }

    /// The box of its ink.
    #[inline]
    pub fn ink_box(&self) -> Box32 {
        let half = self.form.half.map(|half| half * self.size);
        Box32 { x: self.x, y: self.y, half, sin_cos: self.form.sin_cos }
    }

    /// The middle of its box, where a reader takes it to stand.
    #[inline]
    pub fn core(&self) -> Box32 {
        Self { size: CORE * self.size, ..*self }.ink_box()
    }

    /// Whether the two keep the gap that they must.
    pub fn is_clear_of(&self, other: &Piece<'_>) -> bool {
        let [x, y] = self.gap_to(other);
        !self.padded_bounds().meets(other.bounds())
            || self.blocks().all(|block| other.blocks().all(|near| !near.meets(block.grown(x, y))))
    }

    pub fn bounds(&self) -> Block {
        self.placed(self.form.bounds)
    }

    /// A large rectangle within its blocks.
    pub fn solid(&self) -> Block {
        self.placed(self.form.solid)
    }

    pub fn blocks(&self) -> impl Iterator<Item = Block> + Clone {
        self.form.blocks.iter().map(|&block| self.placed(block))
    }

    /// The widest gap that this piece asks for, in x and in y.
    #[inline]
    pub fn gap(&self) -> [f32; 2] {
        self.form.gap.map(|ems| at_least_min_gap(ems, self.size))
    }

    /// The gap that the two must keep, in x and in y.
    #[inline]
    pub fn gap_to(&self, other: &Piece<'_>) -> [f32; 2] {
        let (own, others) = (self.gap(), other.gap());
        let gap = [lesser(own[0], others[0]), lesser(own[1], others[1])];
        let smaller = lesser(self.size, other.size);
        if self.size + other.size < (1.0 + UNLIKE) * smaller {
            return gap;
        }
        gap.map(|gap| lesser(gap, at_least_min_gap(GAP_BETWEEN_UNLIKE, smaller)))
    }

    /// All that another piece must touch in order to be too near.
    pub fn padded_bounds(&self) -> Block {
        let [x, y] = self.gap();
        self.bounds().grown(x, y)
    }

    pub fn center(&self) -> Xy {
        Xy::new(self.x.into(), self.y.into())
    }

    pub fn turned_box(&self) -> TurnedBox {
        TurnedBox::new(self.center(), self.form.lettering.size * self.size.into(), self.form.angle)
    }

    pub fn word(&self, tag: &str) -> Word {
        let word =
            Word::new(tag, &self.form.lettering, self.center(), self.size.into(), self.form.angle);
        match self.form.lettering.turning {
            Turning::IsStack => Word { width: word.height, height: word.width, angle: 0.0, ..word },
            _ => word,
        }
    }

    fn placed(&self, block: Block) -> Block {
        Block::from_edges(
            f32x4::from_array([self.x, self.y, self.x, self.y]) + block.edges() * self.size,
        )
    }
}

/// In pixels: a gap of so many `ems` at a font `size`, or the minimum if that is wider.
#[inline]
fn at_least_min_gap(ems: f32, size: f32) -> f32 {
    let min = lesser(MIN_GAP_IN_EMS * size, MIN_GAP);
    if ems * size > min { ems * size } else { min }
}

/// This is quicker than `f32::min`, which must handle NaN.
#[inline]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
