//! Related words near each other, and in one colour.
//!
//! Scaling gives each word a position, but leaves clumps and voids. So the land is cut in two again
//! and again, in step with the area that the words on either side need, first between groups and
//! then within them. Each word then has a cell, and takes the free position nearest to its centre.

use rayon::prelude::*;

use crate::corpus::Corpus;
use crate::geometry::{Rect, Xy};
use crate::place::board::{Board, Form, Land, Query};
use crate::place::scale::Scale;
use crate::place::word_list::{Entry, WordList};
use crate::place::{Placement, Task};

/// The land is sampled at about this many positions for each word.
const SPOTS_PER_WORD: f64 = 40.0;
/// A word may stand this share of the land's diagonal from its cell. Much further, and the words at
/// the edge of a group would stray into the next.
const MAX_MOVE: f32 = 0.06;
const GROUP_NAME_WORDS: usize = 3;

struct Member {
    index: usize,
    group: usize,
    at: Xy,
    group_center: Xy,
    area: f64,
}

pub(super) fn place(task: Task<'_>, list: WordList, corpus: &Corpus) -> Placement {
    let WordList { entries, scale, .. } = &list;
    let names: Vec<&str> = entries.iter().map(|entry| task.tags[entry.tag_id].name).collect();
    let relations = corpus.relations(&names);
    let (groups, positions) = rayon::join(|| relations.groups(), || relations.positions());
    let members_of = |group: usize| {
        let groups = &groups;
        (0..names.len()).filter(move |&index| groups[index] == group)
    };
    let member = |index: usize| {
        let (entry, group) = (&entries[index], groups[index]);
        let sum = members_of(group).fold(Xy::default(), |sum, other| sum + positions[other]);
        let area = task.tags[entry.tag_id].em_area() * f64::from(scale.size(entry.demand)).powi(2);
        Member {
            index,
            group,
            at: positions[index],
            group_center: sum * (members_of(group).count() as f64).recip(),
            area,
        }
    };
    let mut members: Vec<Member> = (0..names.len()).map(member).collect();
    let mut cells = vec![Vec::new(); names.len()];
    share_out(&mut members, &mut spots(task, names.len()), &mut cells);

    let center = |cell: &Vec<Xy>| {
        cell.iter().fold(Xy::default(), |sum, &at| sum + at) * (cell.len() as f64).recip()
    };
    let forms = |entry: &Entry| {
        let turned = task.settings.directions().angles().get(1..).unwrap_or_default();
        [&[0.0], turned].map(|angles| task.forms(entry.tag_id, angles))
    };
    let targets: Vec<Xy> = cells.iter().map(center).collect();
    let forms: Vec<[Vec<Form>; 2]> = entries.par_iter().map(forms).collect();
    let land = Land::new(&task.map.mask);
    let radius = MAX_MOVE * task.map.mask.bounds().diagonal() as f32;
    let attempt = |scale: &Scale| {
        let mut board = Board::new(&land);
        let mut pieces = Vec::new();
        for ((entry, directions), &target) in entries.iter().zip(&forms).zip(&targets) {
            let size = scale.size(entry.demand);
            let piece = directions.iter().find_map(|forms| {
                Query::within(&land, radius).in_any_form(&[(&board, size)], forms, size, target)
            });
            match piece {
                Some(piece) => board.push(piece),
                None => scale.may_drop(size).then_some(())?,
            }
            pieces.push(piece);
        }
        Some(pieces)
    };
    let (scale, pieces) = list.search(attempt);
    list.finish(task, &scale, &pieces, |index, word| {
        let heaviest: Vec<&str> =
            members_of(groups[index]).take(GROUP_NAME_WORDS).map(|other| names[other]).collect();
        word.group = Some(heaviest.join(", "));
    })
}

/// Positions evenly over the land; at least one.
fn spots(task: Task<'_>, words: usize) -> Vec<Xy> {
    let mask = &task.map.mask;
    let pitch = (mask.area() as f64 / (SPOTS_PER_WORD * words as f64)).sqrt().max(1.0);
    let marks = |length: u32| {
        (0..(f64::from(length) / pitch) as u32).map(move |step| (f64::from(step) + 0.5) * pitch)
    };
    let grid = marks(mask.height()).flat_map(|y| marks(mask.width()).map(move |x| Xy::new(x, y)));
    let spots: Vec<Xy> = grid.filter(|&at| mask.contains(at)).collect();
    if spots.is_empty() { vec![mask.some_land()] } else { spots }
}

/// Gives each member some of the `spots`, in the same order across and down as the members are.
fn share_out(members: &mut [Member], spots: &mut [Xy], cells: &mut [Vec<Xy>]) {
    if members.len() == 1 || spots.len() == 1 {
        return members.iter().for_each(|member| cells[member.index] = spots.to_vec());
    }
    let size = Rect::around(spots.iter().copied()).map_or(Xy::default(), Rect::size);
    let along = |at: Xy| if size.x >= size.y { at.x } else { at.y };
    let is_mixed = members.iter().any(|member| member.group != members[0].group);
    let place = |member: &Member| along(if is_mixed { member.group_center } else { member.at });
    members.sort_by(|a, b| place(a).total_cmp(&place(b)).then(a.group.cmp(&b.group)));
    spots.sort_by(|&a, &b| along(a).total_cmp(&along(b)));

    let total: f64 = members.iter().map(|member| member.area).sum();
    let shares = members.iter().scan(0.0, |sum, member| {
        *sum += member.area;
        Some(*sum / total)
    });
    let cuts = (1..members.len())
        .zip(shares)
        .filter(|&(at, _)| !is_mixed || members[at - 1].group != members[at].group);
    let (cut, share) =
        cuts.min_by(|a, b| (a.1 - 0.5).abs().total_cmp(&(b.1 - 0.5).abs())).expect("two members");
    let (near, far) =
        spots.split_at_mut(((share * spots.len() as f64) as usize).clamp(1, spots.len() - 1));
    let (first, second) = members.split_at_mut(cut);
    share_out(first, near, cells);
    share_out(second, far, cells);
}
