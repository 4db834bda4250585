//! Words in reading order: in rows like a paragraph, or in columns like an index.

use crate::geometry::Xy;
use crate::input::sort_key;
use crate::place::board::{Block, Form, Land, Piece};
use crate::place::scale::Scale;
use crate::place::word_list::{Entry, WordList};
use crate::place::{Placement, Task};

/// In ems of the usual word: the gap between words in a row, between rows, and between columns.
const WORD_GAP: f32 = 0.5;
const ROW_GAP: f32 = 0.2;
const COLUMN_GAP: f32 = 0.9;
/// In pixels: no two words share one.
const MIN_GAP: f32 = 1.5;
/// A row is stretched to its ends if that widens its gaps by no more than this factor.
const MAX_STRETCH: f32 = 3.5;

/// The order of the words within rows and columns.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum WordOrder {
    /// Without regard to case and accents
    #[default]
    Alphabet,
    /// The heaviest first
    Weight,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    Rows,
    Columns,
}

/// A word as a line sees it. A row's own line is its baseline, and a column's is its left edge.
#[derive(Clone, Copy)]
struct Item {
    length: f32,
    before: f32,
    after: f32,
}

struct Flow<'a> {
    land: &'a Land,
    lines: Lines,
    /// With the lines running along x.
    bounds: Block,
    /// Along a line, and between lines.
    gaps: [f32; 2],
}

impl WordOrder {
    /// The indices of `entries` in this order.
    pub(super) fn of(self, task: Task<'_>, entries: &[Entry]) -> Vec<usize> {
        let mut order: Vec<usize> = (0..entries.len()).collect();
        match self {
            Self::Alphabet => {
                order.sort_by_cached_key(|&index| sort_key(task.tags[entries[index].tag_id].name))
            }
            Self::Weight => order
                .sort_by(|&a, &b| entries[b].cluster.weight.total_cmp(&entries[a].cluster.weight)),
        }
        order
    }
}

pub(super) fn place(task: Task<'_>, list: WordList, lines: Lines, order: WordOrder) -> Placement {
    let (land, order) = (Land::new(&task.map.mask), order.of(task, &list.entries));
    let forms: Vec<Form> =
        list.entries.iter().map(|entry| task.horizontal_form(entry.tag_id)).collect();
    let attempt = |scale: &Scale| {
        let piece =
            |index: usize| Piece::new(&forms[index], scale.size(list.entries[index].demand));
        let usual = piece(forms.len() / 2).size;
        let gaps = if lines == Lines::Rows { [WORD_GAP, ROW_GAP] } else { [ROW_GAP, COLUMN_GAP] };
        let gaps = gaps.map(|ems| (ems * usual).max(MIN_GAP));
        let bounds = Block::from(task.map.mask.bounds()).grown(-MIN_GAP, -MIN_GAP);
        let flow = Flow { land: &land, lines, bounds: lines.turned(bounds), gaps };
        // The lightest words go first, wherever they stand in the order.
        let mut count = forms.len();
        loop {
            let shown: Vec<usize> = order.iter().copied().filter(|&index| index < count).collect();
            let items: Vec<Item> = shown.iter().map(|&index| lines.item(&piece(index))).collect();
            if let Some(centers) = flow.spread(&items) {
                let mut pieces = vec![None; forms.len()];
                for (index, center) in shown.into_iter().zip(centers) {
                    pieces[index] = Some(piece(index).at(if lines == Lines::Rows {
                        center
                    } else {
                        center.swapped()
                    }));
                }
                return Some(pieces);
            }
            count -= count.div_ceil(20);
            if !scale.may_drop(piece(count).size) {
                return None;
            }
        }
    };
    let (scale, pieces) = list.search(attempt);
    list.finish(task, &scale, &pieces, |_, _| {})
}

impl Lines {
    fn turned(self, block: Block) -> Block {
        if self == Self::Rows { block } else { block.transposed() }
    }

    fn item(self, piece: &Piece<'_>) -> Item {
        let [width, height] = piece.form.half.map(|half| 2.0 * half * piece.size);
        let ascent = height / 2.0 + piece.form.lettering.baseline as f32 * piece.size;
        match self {
            Self::Rows => Item { length: width, before: ascent, after: height - ascent },
            Self::Columns => Item { length: height, before: 0.0, after: width },
        }
    }
}

impl Flow<'_> {
    /// The centre of each item, with the lines as far apart as there is room for, within reason.
    fn spread(&self, items: &[Item]) -> Option<Vec<Xy>> {
        let (centers, lines, end) = self.set(items, self.bounds.top, self.gaps[1])?;
        let spare = self.bounds.bottom - end;
        let wider = (spare / lines.max(2.0)).min(2.0 * self.gaps[1]);
        let start = self.bounds.top + (spare - wider * (lines - 1.0)) / 2.0;
        Some(self.set(items, start, self.gaps[1] + wider).map_or(centers, |(centers, ..)| centers))
    }

    /// The centres, the number of lines and where the last one ends. None if the land runs out.
    fn set(&self, items: &[Item], mut top: f32, leading: f32) -> Option<(Vec<Xy>, f32, f32)> {
        let (mut centers, mut lines) = (Vec::new(), 0.0);
        while let Some(rest @ [first, ..]) = items.get(centers.len()..) {
            // A line's depth depends on its words, and in a shape its words depend on its depth.
            let (mut before, mut after) = (first.before, first.after);
            let starts = loop {
                if top + before + after > self.bounds.bottom {
                    return None;
                }
                let starts = self.line(rest, top, top + before + after);
                let taken = &rest[..starts.len()];
                match taken.iter().find(|item| item.before > before || item.after > after) {
                    Some(item) => {
                        (before, after) = (before.max(item.before), after.max(item.after))
                    }
                    None => break starts,
                }
            };
            let center = |(start, item): (&f32, &Item)| {
                let across = top + before + (item.after - item.before) / 2.0;
                Xy::new((start + item.length / 2.0).into(), across.into())
            };
            centers.extend(starts.iter().zip(rest).map(center));
            lines += f32::from(!starts.is_empty());
            top += if starts.is_empty() { MIN_GAP } else { before + after + leading };
        }
        Some((centers, lines, top - leading))
    }

    /// Where each of the first items starts, for as many as the land between two levels holds.
    fn line(&self, items: &[Item], top: f32, bottom: f32) -> Vec<f32> {
        let is_open = |x: &f32| {
            let slice = Block { left: *x, top, right: x + 1.0, bottom }.grown(0.5, 0.5);
            self.land.sea_in(self.lines.turned(slice)) == 0.0
        };
        let steps: Vec<f32> =
            (0..self.bounds.width() as u32).map(|x| self.bounds.left + x as f32).collect();
        let mut starts = Vec::new();
        for span in steps.split(|x| !is_open(x)).filter(|span| !span.is_empty()) {
            let (rest, gap) = (&items[starts.len()..], self.gaps[0]);
            let (mut count, mut spare) = (0, span.len() as f32 + gap);
            while let Some(item) = rest.get(count).filter(|item| item.length + gap <= spare) {
                (count, spare) = (count + 1, spare - item.length - gap);
            }
            let stretch = spare / (count as f32 - 1.0);
            let (stretch, indent) = match self.lines {
                _ if count > 1 && count < rest.len() && stretch < MAX_STRETCH * gap => {
                    (stretch, 0.0)
                }
                Lines::Rows => (0.0, spare / 2.0),
                Lines::Columns => (0.0, 0.0),
            };
            let mut x = span[0] + indent;
            for item in &rest[..count] {
                starts.push(x);
                x += item.length + gap + stretch;
            }
        }
        starts
    }
}
