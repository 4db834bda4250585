//! Wordle's greedy method: the largest word first, each at the first free position of a path.
//! No word shrinks. The whole scale does, until all fit.

use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::paths::Path;
use crate::layout::Figure;
use crate::place::board::{Board, Form, Land, Piece, SearchPath};
use crate::place::scale::Scale;
use crate::place::word_list::WordList;
use crate::place::{Placement, Task};
use crate::random::stream;
use crate::settings::Directions;

/// The share of the words that are first tried in another direction than the horizontal.
const TURNED: f64 = 0.25;
/// So many of the largest words are first tried horizontally.
const HORIZONTAL_FIRST: usize = 3;
const FREE_ANGLES: [f64; 9] = [0.0, 15.0, -15.0, 30.0, -30.0, 45.0, -45.0, 60.0, -60.0];
/// A radial scan goes back by this share of its way for each word.
const BACKTRACK: f32 = 0.4;
/// A focus that is not among the words is this many times the size of the largest.
const FOCUS_SIZE: f32 = 1.15;

pub(super) fn place(task: Task<'_>, list: WordList, path: Path, focus: Option<&str>) -> Placement {
    let mask = &task.map.mask;
    let (land, positions) = rayon::join(
        || Land::new(mask),
        || SearchPath::new(path.on(mask, &mut stream(task.settings.seed, &[])).into_iter()),
    );
    let name = |index: usize| task.tags[list.entries[index].tag_id].name;
    let mut order: Vec<usize> = (0..list.entries.len()).collect();
    order.sort_by_key(|&index| Some(name(index)) != focus);
    let extra = focus.filter(|&focus| name(order[0]) != focus);
    let heading = extra.and_then(|text| Some(Form::new(task.fonts.set_tag(text)?.into(), 0.0)));
    let forms_of = |(rank, &index): (usize, &usize)| {
        task.forms(list.entries[index].tag_id, &angles(task, rank))
    };
    let forms_by_rank: Vec<Vec<Form>> = order.par_iter().enumerate().map(forms_of).collect();

    let attempt = |scale: &Scale| {
        let (mut board, mut positions) = (Board::new(&land), positions.clone());
        let largest = scale.size(list.entries[0].demand);
        let heading = heading.as_ref().map(|form| {
            positions.first_free(&board, &Piece::new(form, FOCUS_SIZE * largest), |_| true)
        });
        if heading.is_some_and(|piece| piece.is_none()) && !scale.may_drop(largest) {
            return None;
        }
        let heading = heading.flatten().inspect(|&piece| board.push(piece));
        let mut pieces = vec![None; order.len()];
        for (&index, forms) in order.iter().zip(&forms_by_rank) {
            let size = scale.size(list.entries[index].demand);
            let mut find = |form| {
                let piece = Piece::new(form, size);
                let onward =
                    (path == Path::Rings).then(|| positions.next_free(&board, &piece, BACKTRACK));
                onward.flatten().or_else(|| positions.first_likely(&board, &piece))
            };
            pieces[index] = forms.iter().find_map(&mut find);
            match pieces[index] {
                Some(piece) => board.push(piece),
                None if scale.may_drop(size) => {}
                None => return None,
            }
        }
        Some((heading, pieces))
    };
    let (scale, (heading, pieces)) = list.search(attempt);
    let mut placement = list.finish(task, &scale, &pieces, |_, _| {});
    if let Some(piece) = heading {
        let figure = Figure::heading(&piece.form.lettering.text, piece.center(), piece.size.into());
        placement.annotations.push(figure.of(None, 1.0));
    }
    placement
}

/// The directions that the word of a `rank` may take, in the order that it tries them.
fn angles(task: Task<'_>, rank: usize) -> Vec<f64> {
    let random = &mut stream(task.settings.seed, &[rank as u64]);
    let (all, turned) = match task.settings.directions() {
        Directions::Free => (&FREE_ANGLES[..], 1.0),
        Directions::Diagonal => (Directions::Diagonal.angles(), 2.0 * TURNED),
        directions => (directions.angles(), TURNED),
    };
    match all[1..].choose(random) {
        Some(&angle) if rank >= HORIZONTAL_FIRST && random.gen_bool(turned) => vec![angle, 0.0],
        Some(&angle) if rank > 0 => vec![0.0, angle],
        _ => vec![0.0],
    }
}
