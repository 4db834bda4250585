//! Filler words, which complete the shape and stand for no points.
//!
//! The land is swept row by row, once for each size from large to small, and a word is put into
//! each gap near the sweep. No other word moves.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::Task;
use super::board::{Block, Board, Form, Piece};
use super::limits::land_of;
use crate::geometry::{TurnedBox, Xy};
use crate::layout::Word;
use crate::random::{Random, stream};
use crate::settings::Directions;
use crate::text::Lettering;

/// Filler starts at this share of the size that a quarter of the real words are below…
const SHARE_OF_SMALL: f32 = 0.8;
/// …and at no more than this many times the minimum size.
const MAX_TIMES_MINIMUM: f32 = 2.2;
const SIZE_STEP: f32 = 0.78;
/// Filler is not so small that the land would hold more words than this, at 4 square ems each.
const MAX_WORDS: f32 = 20_000.0;
/// The distance between the places that a sweep tries, in ems.
const PITCH: f32 = 1.1;
/// How many different texts are tried in one place.
const CANDIDATES: usize = 4;

/// A text that filler may have, in each allowed direction.
struct Text {
    tag: String,
    forms: Vec<Form>,
    /// Where the tag's real words stand; empty for a word that the user gave.
    boxes: Vec<TurnedBox>,
}

/// Filler around `words`: the `given` texts, or if there are none, repeats of the nearest tags.
pub(crate) fn fill(task: Task<'_>, words: &[Word], given: &[String]) -> Vec<Word> {
    fill_within(task, words, &[], given, &[task.map.mask.bounds().into()])
}

/// The `filler` of the words `before`, changed only where the words `after` differ from them.
pub(crate) fn refill(
    task: Task<'_>,
    before: &[Word],
    after: &[Word],
    filler: &[Word],
    given: &[String],
) -> Vec<Word> {
    let only_in = |one: &[Word], other: &[Word]| -> Vec<Block> {
        let key = |word: &Word| [word.x, word.y, word.width, word.angle].map(f64::to_bits);
        let shared: HashSet<_> = other.iter().map(key).collect();
        one.iter().filter(|word| !shared.contains(&key(word))).map(surroundings).collect()
    };
    let (left, entered) = (only_in(before, after), only_in(after, before));
    let is_clear =
        |word: &&Word| entered.iter().all(|taken| !taken.meets(word.turned_box().bounds().into()));
    let (kept, cleared): (Vec<&Word>, Vec<&Word>) = filler.iter().partition(is_clear);
    let areas: Vec<Block> =
        [left, entered].concat().into_iter().chain(cleared.into_iter().map(surroundings)).collect();
    let mut filler: Vec<Word> = kept.into_iter().cloned().collect();
    filler.extend(fill_within(task, after, &filler, given, &areas));
    filler
}

/// A word's box, and as much around it as any gap to filler.
fn surroundings(word: &Word) -> Block {
    let margin = (0.4 * word.font_size as f32).max(2.0);
    Block::from(word.turned_box().bounds()).grown(margin, margin)
}

/// New filler that starts in one of `areas`, among `words` and the filler that is `standing`.
fn fill_within(
    task: Task<'_>,
    words: &[Word],
    standing: &[Word],
    given: &[String],
    areas: &[Block],
) -> Vec<Word> {
    let (land, texts) = (land_of(task.map), texts(task, words, given));
    // Filler that starts in an area ends within this of it.
    let longest = texts
        .iter()
        .map(|text| text.forms[0].half[0].max(text.forms[0].half[1]))
        .fold(0.0, f32::max);
    let reach = sizes(task, words).next().unwrap_or_default() * (longest + 2.0 * PITCH);
    let is_near =
        |word: &&Word| areas.iter().any(|area| area.grown(reach, reach).meets(surroundings(word)));
    let near: Vec<&Word> = words.iter().chain(standing).filter(is_near).collect();
    let looks: BTreeSet<_> =
        near.iter().map(|word| (word.text.as_str(), word.angle.to_bits())).collect();
    let form_of = |(text, angle)| {
        Some(((text, angle), task.form(task.fonts.set(text)?.into(), f64::from_bits(angle))))
    };
    let forms: HashMap<_, Form> = looks.into_par_iter().filter_map(form_of).collect();
    let mut board = Board::new(&land);
    for word in near {
        if let Some(form) = forms.get(&(word.text.as_str(), word.angle.to_bits())) {
            board.push(Piece::of(word, form));
        }
    }

    let random = &mut stream(task.settings.seed, &[]);
    let bounds = Block::from(task.map.mask.bounds());
    let mut filler = Vec::new();
    for size in sizes(task, words) {
        let pitch = PITCH * size;
        let marks = |from: f32, to: f32| {
            (0..((to - from) / pitch) as usize).map(move |i| from + (i as f32 + 0.5) * pitch)
        };
        for y in marks(bounds.top, bounds.bottom) {
            for x in marks(bounds.left, bounds.right) {
                let spot = Block::at(x, y).grown(0.1 * size, 0.1 * size);
                let is_covered = |piece: &Piece| piece.blocks().any(|block| block.meets(spot));
                let is_open = areas.iter().any(|area| area.meets(spot)) && land.sea_in(spot) == 0.0;
                if !is_open || board.near(spot).any(is_covered) {
                    continue;
                }
                let candidates = candidates(&texts, Xy::new(x.into(), y.into()), random);
                if let Some((text, piece)) = find(&board, &candidates, [x, y], size) {
                    board.push(piece);
                    filler.push(Word { filler: true, ..piece.word(&text.tag) });
                }
            }
        }
    }
    filler
}

fn texts(task: Task<'_>, words: &[Word], given: &[String]) -> Vec<Text> {
    let angles: &[f64] = match task.settings.directions() {
        Directions::Horizontal => &[0.0],
        _ => &[0.0, 90.0],
    };
    let text = |tag: &str, lettering: Arc<Lettering>, boxes| Text {
        tag: tag.to_owned(),
        forms: angles.iter().map(|&angle| Form::new(lettering.clone(), angle)).collect(),
        boxes,
    };
    if !given.is_empty() {
        let set = |tag: &String| Some(text(tag, task.fonts.set_tag(tag)?.into(), Vec::new()));
        return given.iter().filter_map(set).collect();
    }
    let mut boxes: HashMap<&str, Vec<TurnedBox>> = HashMap::new();
    words.iter().for_each(|word| boxes.entry(&word.tag).or_default().push(word.turned_box()));
    let drawn = task
        .tags
        .iter()
        .filter_map(|tag| Some(text(tag.name, tag.lettering().clone(), boxes.remove(tag.name)?)));
    drawn.collect()
}

/// From the largest to the smallest.
fn sizes(task: Task<'_>, words: &[Word]) -> impl Iterator<Item = f32> {
    let mut real: Vec<f64> = words.iter().map(|word| word.font_size).collect();
    real.sort_by(f64::total_cmp);
    let sparse_enough = (task.map.mask.area() as f32 / (4.0 * MAX_WORDS)).sqrt();
    let min = (*task.sizes(words.len()).start() as f32).max(sparse_enough);
    let first = (SHARE_OF_SMALL * real[real.len() / 4] as f32).clamp(min, MAX_TIMES_MINIMUM * min);
    std::iter::successors(Some(first), move |&size| {
        (size > min).then(|| (size * SIZE_STEP).max(min))
    })
}

/// The texts to try at a place: those whose words are nearest, in any order, for variety.
fn candidates<'t>(texts: &'t [Text], at: Xy, random: &mut Random) -> Vec<&'t Text> {
    let mut remoteness = |text: &Text| {
        let distances = text.boxes.iter().map(|own| own.distance(at));
        distances.reduce(f64::min).unwrap_or_else(|| random.r#gen())
    };
    let mut ranked: Vec<(f64, &Text)> = texts.iter().map(|text| (remoteness(text), text)).collect();
    if ranked.len() > CANDIDATES {
        ranked.select_nth_unstable_by(CANDIDATES, |a, b| a.0.total_cmp(&b.0));
        ranked.truncate(CANDIDATES);
    }
    ranked.sort_by(|a, b| a.1.tag.cmp(&b.1.tag));
    ranked.shuffle(random);
    ranked.into_iter().map(|(_, text)| text).collect()
}

/// The first candidate that fits near a place: horizontal if it can be, and not beside its twin.
fn find<'t>(
    board: &Board<'_>,
    candidates: &[&'t Text],
    [x, y]: [f32; 2],
    size: f32,
) -> Option<(&'t Text, Piece<'t>)> {
    (0..candidates.first()?.forms.len()).find_map(|direction| {
        let mut fitting = candidates.iter().filter_map(|&text| {
            let wanted = Piece { form: &text.forms[direction], x, y, size };
            Some((text, board.nearest_free(&wanted, PITCH * size)?))
        });
        let is_alone = |(_, piece): &(&Text, Piece)| {
            let mut near = board.near(piece.bounds().grown(size, size / 2.0));
            near.all(|other| other.form.lettering.text != piece.form.lettering.text)
        };
        let first = fitting.next()?;
        Some([first].into_iter().chain(fitting).find(is_alone).unwrap_or(first))
    })
}
