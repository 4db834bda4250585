//! Parallel Tag Clouds (Collins et al., 2009): a column for each document, and lines that join a
//! word to itself in the next column that has it.

use super::WordOrder;
use crate::geometry::{Rect, Xy};
use crate::layout::Figure;
use crate::place::board::{Form, Piece};
use crate::place::scale::Scale;
use crate::place::word_list::WordList;
use crate::place::{Placement, Task};

/// As shares of a column's width: the most that a word may take, and that a heading may.
const MAX_WIDTHS: (f64, f64) = (0.66, 0.92);
/// As shares of the height: the headings' font size, and their band.
const HEADING: (f64, f64) = (0.036, 0.075);
/// Between the words of a column, in pixels: the least, and the most.
const GAPS: (f64, f64) = (3.0, 16.0);
/// In pixels, between a word and its line.
const LINK_GAP: f64 = 4.0;
const LINK_STEPS: u32 = 16;

/// The `list` is one of parts.
pub(super) fn place(task: Task<'_>, list: WordList, order: WordOrder) -> Placement {
    let names = &task.points.parts;

    let mut columns = vec![Vec::new(); names.len()];
    order
        .of(task, &list.entries)
        .into_iter()
        .for_each(|index| columns[list.entries[index].part()].push(index));
    let forms: Vec<Form> =
        list.entries.iter().map(|entry| task.horizontal_form(entry.tag_id)).collect();

    let bounds = task.map.mask.bounds();
    let (width, height) = (bounds.size().x / names.len() as f64, bounds.size().y);
    let middle = |column: usize| bounds.min.x + (column as f64 + 0.5) * width;
    let (top, bottom) = (bounds.min.y + HEADING.1 * height, bounds.max.y - GAPS.0);
    let attempt = |scale: &Scale| {
        let piece =
            |index: usize| Piece::new(&forms[index], scale.size(list.entries[index].demand));
        let extent = |index: usize| forms[index].lettering.size * piece(index).size.into();
        let mut pieces = vec![None; forms.len()];
        for (column, members) in columns.iter().enumerate() {
            let (mut shown, wide): (Vec<usize>, Vec<usize>) =
                members.iter().partition(|&&index| extent(index).x <= MAX_WIDTHS.0 * width);
            wide.iter().all(|&index| scale.may_drop(piece(index).size)).then_some(())?;
            let gap = |shown: &[usize]| {
                (bottom - top - shown.iter().map(|&index| extent(index).y).sum::<f64>())
                    / shown.len() as f64
            };
            while let Some(&lightest) = shown.iter().max().filter(|_| gap(&shown) < GAPS.0) {
                scale
                    .may_drop(piece(lightest).size)
                    .then(|| shown.retain(|&index| index != lightest))?;
            }
            let (gap, mut y) = (gap(&shown).min(GAPS.1), top);
            for index in shown {
                pieces[index] = Some(
                    piece(index).at(Xy::new(middle(column), y + (gap + extent(index).y) / 2.0)),
                );
                y += gap + extent(index).y;
            }
        }
        Some(pieces)
    };
    let (scale, pieces) = list.search(attempt);

    let mut annotations = Vec::new();
    let shown = |column: &Vec<usize>| {
        column.iter().filter_map(|&index| Some((index, pieces[index]?))).collect()
    };
    let shown: Vec<Vec<(usize, Piece)>> = columns.iter().map(shown).collect();
    let mut is_joined = vec![false; pieces.len()];
    for (column, (index, piece)) in shown
        .iter()
        .enumerate()
        .flat_map(|(column, words)| words.iter().map(move |word| (column, word)))
    {
        let tag_id = list.entries[*index].tag_id;
        let twin_in = |later: usize| {
            Some((
                later,
                shown[later].iter().find(|(other, _)| list.entries[*other].tag_id == tag_id)?,
            ))
        };
        let Some((later, (other, twin))) = (column + 1..names.len()).find_map(twin_in) else {
            continue;
        };
        (is_joined[*index], is_joined[*other]) = (true, true);
        let lanes = [column, later].map(|column| {
            Rect::centered(Xy::new(middle(column), 0.0), Xy::new(MAX_WIDTHS.0 * width, 0.0))
        });
        let line = |points| Figure::line(points, 1.4).of(Some(task.tags[tag_id].name), 0.5);
        annotations
            .extend(link([piece, twin], lanes, later == column + 1, width).into_iter().map(line));
    }
    let headings: Vec<_> = names.iter().map(|name| task.fonts.set_tag(name)).collect();
    let fitting = headings.iter().flatten().map(|set| MAX_WIDTHS.1 * width / set.size.x);
    let size = fitting.fold(HEADING.0 * height, f64::min);
    for (column, set) in
        headings.iter().enumerate().filter_map(|(column, set)| Some((column, set.as_ref()?)))
    {
        let baseline = bounds.min.y + HEADING.0 * height;
        annotations.push(
            Figure::heading(
                &set.text,
                Xy::new(middle(column), baseline - set.baseline * size),
                size,
            )
            .of(None, 1.0),
        );
        let rule = [-0.5, 0.5].map(|side| {
            Xy::new(middle(column) + side * MAX_WIDTHS.1 * width, baseline.midpoint(top))
        });
        annotations.push(Figure::line(rule, 0.8).of(None, 0.3));
    }
    let placement =
        list.finish(task, &scale, &pieces, |index, word| word.neutral = !is_joined[index]);
    Placement { annotations, ..placement }
}

/// Lines that stay clear of other words, since they bend only between the columns' `lanes`. Past a
/// column that lacks the word, there is only a stub at each end.
fn link(
    pieces: [&Piece<'_>; 2],
    lanes: [Rect; 2],
    are_neighbours: bool,
    pitch: f64,
) -> Vec<Vec<Xy>> {
    let start = Xy::new(f64::from(pieces[0].bounds().right) + LINK_GAP, pieces[0].y.into());
    let end = Xy::new(f64::from(pieces[1].bounds().left) - LINK_GAP, pieces[1].y.into());
    let (from, to) =
        (Xy::new(lanes[0].max.x.max(start.x), start.y), Xy::new(lanes[1].min.x.min(end.x), end.y));
    if !are_neighbours {
        let stub = (to - from) * (0.25 * (1.0 - MAX_WIDTHS.0) * pitch / (to.x - from.x));
        return vec![vec![start, from, from + stub], vec![to - stub, to, end]];
    }
    let bend = (0..=LINK_STEPS).map(|step| {
        let share = f64::from(step) / f64::from(LINK_STEPS);
        Xy::new(
            from.x + (to.x - from.x) * share,
            from.y + (to.y - from.y) * share * share * (3.0 - 2.0 * share),
        )
    });
    vec![[start].into_iter().chain(bend).chain([end]).collect()]
}
