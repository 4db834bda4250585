//! Wordle's greedy method: the largest word first, each at the first free position of a path.
//! No word shrinks. The whole scale does, until all fit.

use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::paths::Path;
use crate::layout::Figure;
use crate::place::board::{Board, Form, Land, Piece, Trail};
use crate::place::roster::Roster;
use crate::place::scale::Scale;
use crate::place::{Brief, Placement};
use crate::random::stream;
use crate::settings::Directions;

/// The share of the words that are first tried in another direction than the horizontal.
const TURNED: f64 = 0.25;
/// So many of the largest words are first tried horizontally.
const LEVEL: usize = 3;
const FREE_ANGLES: [f64; 9] = [0.0, 15.0, -15.0, 30.0, -30.0, 45.0, -45.0, 60.0, -60.0];
/// A radial scan goes back by this share of its way for each word.
const BACKTRACK: f32 = 0.4;
/// A focus that is not among the words is this many times the size of the largest.
const FOCUS_SIZE: f32 = 1.15;

pub(super) fn place(
    brief: Brief<'_>,
    roster: Roster,
    path: Path,
    focus: Option<&str>,
) -> Placement {
    let mask = &brief.map.mask;
    let (land, trail) = rayon::join(
        || Land::new(mask),
        || Trail::new(path.on(mask, &mut stream(brief.settings.seed, &[])).into_iter()),
    );
    let name = |index: usize| brief.subjects[roster.entries[index].subject].tag.name.as_str();
    let mut order: Vec<usize> = (0..roster.entries.len()).collect();
    order.sort_by_key(|&index| Some(name(index)) != focus);
    let stranger = focus.filter(|&focus| name(order[0]) != focus);
    let heading = stranger.and_then(|text| Some(Form::new(brief.fonts.set_tag(text)?.into(), 0.0)));
    let forms_of = |(rank, &index): (usize, &usize)| {
        brief.forms(roster.entries[index].subject, &angles(brief, rank))
    };
    let wardrobes: Vec<Vec<Form>> = order.par_iter().enumerate().map(forms_of).collect();

    let attempt = |scale: &Scale| {
        let (mut board, mut trail) = (Board::new(&land), trail.clone());
        let largest = scale.size(roster.entries[0].demand);
        let heading = heading.as_ref().map(|form| {
            trail.first_free(&board, &Piece::new(form, FOCUS_SIZE * largest), |_| true)
        });
        if heading.is_some_and(|piece| piece.is_none()) && !scale.may_drop(largest) {
            return None;
        }
        let heading = heading.flatten().inspect(|&piece| board.push(piece));
        let mut pieces = vec![None; order.len()];
        for (&index, forms) in order.iter().zip(&wardrobes) {
            let size = scale.size(roster.entries[index].demand);
            let mut find = |form| {
                let piece = Piece::new(form, size);
                let onward =
                    (path == Path::Rings).then(|| trail.next_free(&board, &piece, BACKTRACK));
                onward.flatten().or_else(|| trail.first_free(&board, &piece, |_| true))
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
    let (scale, (heading, pieces)) = roster.search(attempt);
    let mut placement = roster.finish(brief, &scale, &pieces, |_, _| {});
    if let Some(piece) = heading {
        let figure = Figure::heading(&piece.form.lettering.text, piece.center(), piece.size.into());
        placement.annotations.push(figure.of(None, 1.0));
    }
    placement
}

/// The directions that the word of a `rank` may take, in the order that it tries them.
fn angles(brief: Brief<'_>, rank: usize) -> Vec<f64> {
    let random = &mut stream(brief.settings.seed, &[rank as u64]);
    let (all, turned) = match brief.settings.directions {
        Directions::Free => (&FREE_ANGLES[..], 1.0),
        Directions::Diagonal => (Directions::Diagonal.angles(), 2.0 * TURNED),
        directions => (directions.angles(), TURNED),
    };
    match all[1..].choose(random) {
        Some(&angle) if rank >= LEVEL && random.gen_bool(turned) => vec![angle, 0.0],
        Some(&angle) if rank > 0 => vec![0.0, angle],
        _ => vec![0.0],
    }
}
