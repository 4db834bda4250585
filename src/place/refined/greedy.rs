//! A quick layout at one scale: each word in turn takes the nearest free position, or is left out.
//!
//! It shows which words a scale has room for, and is where the annealing starts.

use std::collections::HashMap;

use super::Context;
use super::candidate::{Candidate, Priority};
use super::coast_rule::CoastRule;
use crate::place::board::{Board, Piece};
use crate::place::scale::Scale;

/// In tolerances: a further word is of no use this near to a word of its tag.
const NEAR_OWN: f32 = 2.0;

/// A word with this share of all weight is worth an overhang once a small land is full.
const HEAVY: f64 = 0.004;
/// A lighter one that overhangs keeps this share of the limit, or many words would hide a small island.
const OFFSHORE: f32 = 0.25;

/// A word that the annealing starts with.
#[derive(Clone, Copy)]
pub(super) struct Chosen<'a> {
    pub word: Candidate<'a>,
    pub coast_rule: CoastRule,
    pub may_turn: bool,
    /// None if it starts on its cluster.
    pub piece: Option<Piece<'a>>,
}

impl<'a> Chosen<'a> {
    /// `word` on its cluster, whatever else is there; none if the coast allows it nowhere.
    pub fn unplaced(context: &Context<'_>, scale: &Scale, word: Candidate<'a>) -> Option<Self> {
        let size = word.size(context, scale);
        let may_turn = word.calls_for_turning(context, size);
        let coast_rule = CoastRule::of(context, scale, &word, size, may_turn)?;
        Some(Self { word, coast_rule, may_turn, piece: None })
    }
}

pub(super) struct Greedy<'a, 'c> {
    context: &'a Context<'c>,
    scale: Scale,
    board: Board<'a>,
    pub chosen: Vec<Chosen<'a>>,
    by_tag: HashMap<usize, Vec<Piece<'a>>>,
    /// How many words are vertical, and how many overhang.
    vertical: usize,
    overhanging: usize,
    /// The sum of the squared font sizes, and the part of it that overstates weight.
    squares: f32,
    enlargement: f32,
    /// The most that it may be, as a share of the sum.
    max_enlargement: f32,
}

impl<'a, 'c> Greedy<'a, 'c> {
    pub fn new(context: &'a Context<'c>, scale: Scale, max_enlargement: f32) -> Self {
        Self {
            context,
            scale,
            board: Board::new(&context.limits.land),
            chosen: Vec::new(),
            by_tag: HashMap::new(),
            vertical: 0,
            overhanging: 0,
            squares: 0.0,
            enlargement: 0.0,
            max_enlargement,
        }
    }

    pub fn shows(&self, tag_id: usize) -> bool {
        self.by_tag.contains_key(&tag_id)
    }

    /// Whether a word of the same tag already stands near the points of `word`.
    pub fn has_near(&self, word: &Candidate<'_>) -> bool {
        let near = NEAR_OWN * self.context.tolerance as f32;
        let mut own = self.by_tag.get(&word.tag_id).into_iter().flatten();
        own.any(|piece| piece.ink_box().distance(word.node.medoid) < near)
    }

    /// Adds `word` if it has room. The cloud is expected to have `count` words.
    pub fn try_word(&mut self, word: Candidate<'a>, count: usize) {
        self.find(word, count).into_iter().for_each(|chosen| self.add(chosen));
    }

    /// Where `word` would stand.
    pub fn find(&self, word: Candidate<'a>, count: usize) -> Option<Chosen<'a>> {
        let (context, scale) = (self.context, &self.scale);
        let is_optional = word.priority == Priority::Optional;
        let enlargement = word.enlargement(context, scale);
        if is_optional
            && !word.is_legible(context, scale)
            && self.enlargement + enlargement > self.max_enlargement * self.squares
        {
            return None;
        }
        let size = word.size(context, scale);
        let may_turn =
            self.vertical < context.max_turned(count) && word.calls_for_turning(context, size);
        let coast_rule = CoastRule::of(context, scale, &word, size, may_turn)?;
        if size > coast_rule.max_size() {
            return None;
        }
        let is_heavy = !is_optional || scale.share(word.weight) >= HEAVY;
        // Words at sea always find room, and would outnumber those that must share the land.
        let sea_is_full = self.overhanging as f64
            > (2.0 * context.share_at_sea + 0.05) * (self.chosen.len() + count / 4) as f64;
        if coast_rule.overhangs() && !is_heavy && sea_is_full {
            return None;
        }
        let on = |coast_rule: CoastRule| {
            let mut target = coast_rule.target(context, &word);
            if coast_rule.overhangs() && !is_heavy && !context.is_maritime() {
                target.reach *= OFFSHORE;
            }
            let forms = context.forms.of(&word, may_turn, size);
            let piece = target.nearest_free(
                coast_rule.land(context),
                &[(&self.board, size)],
                forms,
                size,
            )?;
            Some(Chosen { word, coast_rule, may_turn, piece: Some(piece) })
        };
        on(coast_rule).or_else(|| {
            let is_cramped = coast_rule == CoastRule::Land
                && is_heavy
                && context.limits.is_mostly_sea(word.target(context));
            is_cramped.then(|| on(CoastRule::Overhang))?
        })
    }

    /// Takes in a word that has a free position.
    pub fn add(&mut self, chosen: Chosen<'a>) {
        let Chosen { word, piece: Some(piece), .. } = chosen else { return };
        self.board.push(piece);
        self.by_tag.entry(word.tag_id).or_default().push(piece);
        self.vertical += usize::from(piece.form.angle != 0.0);
        self.overhanging += usize::from(chosen.coast_rule.overhangs());
        self.squares += piece.size.powi(2);
        self.enlargement += word.enlargement(self.context, &self.scale);
        self.chosen.push(chosen);
    }
}
