//! A layout on one scale, while words are being added to it.

use super::context::Context;
use super::crowding::Crowding;
use super::full_cells::FullCells;
use super::sites::Group;
use crate::geometry::Xy;
use crate::place::board::{Board, Piece};
use crate::place::scale::Scale;
use crate::random::{Random, stream};

/// In minimum sizes: the side of the board's cells, which is about a small word's length.
const BOARD_CELL: f32 = 5.0;

/// Sites of one group that a word stands for, or would.
pub(super) struct Claim<'a> {
    pub group: &'a Group,
    pub sites: Vec<usize>,
    /// Of all weight.
    pub share: f32,
}

pub(super) struct Placed<'a> {
    pub claim: Claim<'a>,
    pub piece: Piece<'a>,
    /// The marker that a leader line ties it to.
    pub anchor: Option<Xy>,
}

pub(super) struct Draft<'a> {
    pub context: &'a Context<'a>,
    pub scale: Scale,
    /// In the order in which they were placed.
    pub words: Vec<Placed<'a>>,
    /// For each site, its share of all weight if no word stands for it, and else 0.
    pub unclaimed: Vec<f32>,
    pub board: Board<'a>,
    pub crowding: Crowding,
    pub full_cells: FullCells,
    /// How many words are not horizontal.
    pub turned: usize,
    pub random: Random,
    /// For each tag, the positions of its words in `words`.
    by_tag: Vec<Vec<usize>>,
}

impl<'a> Draft<'a> {
    /// With no words. Each `variant` decides differently between positions that are about as good.
    pub fn new(context: &'a Context<'a>, scale: Scale, variant: u64) -> Self {
        let task = context.task;
        Self {
            context,
            scale,
            words: Vec::new(),
            unclaimed: context.sites.shares.clone(),
            board: Board::with_cell(&context.limits.land, BOARD_CELL * scale.min_size),
            crowding: Crowding::new(context, &scale),
            full_cells: FullCells::new(task.map, scale.min_size),
            turned: 0,
            random: stream(task.settings.seed, &[variant]),
            by_tag: vec![Vec::new(); task.tags.len()],
        }
    }

    pub fn add(&mut self, word: Placed<'a>) {
        word.claim.sites.iter().for_each(|&site| self.unclaimed[site] = 0.0);
        self.by_tag[word.claim.group.tag_id].push(self.words.len());
        self.turned += usize::from(word.piece.form.angle != 0.0);
        self.board.push(word.piece);
        self.words.push(word);
    }

    /// A tag's words, each with its position in `words`.
    pub fn words_of(&self, tag_id: usize) -> impl Iterator<Item = (usize, &Placed<'a>)> {
        self.by_tag[tag_id].iter().map(|&index| (index, &self.words[index]))
    }

    pub fn has_word(&self, tag_id: usize) -> bool {
        !self.by_tag[tag_id].is_empty()
    }

    /// Whether the tag is expected, and has no word yet.
    pub fn is_missing(&self, tag_id: usize) -> bool {
        !self.has_word(tag_id) && self.context.is_expected(tag_id)
    }

    pub fn missing_tags(&self) -> usize {
        (0..self.by_tag.len()).filter(|&tag_id| self.is_missing(tag_id)).count()
    }

    /// The font size of a tag's word for this `share` of all weight.
    pub fn size(&self, tag_id: usize, share: f32) -> f32 {
        self.scale.size(self.context.demand(&self.scale, tag_id, share))
    }

    pub fn is_minor(&self, tag_id: usize, share: f32) -> bool {
        self.scale.is_minor(self.context.demand(&self.scale, tag_id, share))
    }
}
