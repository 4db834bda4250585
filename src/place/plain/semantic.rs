//! Related words near each other, and in one colour.
//!
//! Scaling gives each word a position, but leaves clumps and voids. So the land is cut in two again
//! and again, in step with the area that the words on either side need, first between groups and
//! then within them. Each word then has a cell, and the refined method packs the words there.

use std::borrow::Cow;
use std::collections::HashMap;
use std::f64::consts::TAU;

use crate::corpus::Corpus;
use crate::geometry::{Rect, Xy};
use crate::input::Point;
use crate::place::word_list::WordList;
use crate::place::{DrawableTag, Placement, Task, refined};
use crate::settings::{Clusters, Settings};

/// The land is sampled at about this many positions for each word.
const SPOTS_PER_WORD: f64 = 40.0;
/// A word has this many points, in a ring within its cell, which tells the placer how far it may go.
const POINTS_PER_WORD: u32 = 8;
const GROUP_NAME_WORDS: usize = 3;

struct Member {
    index: usize,
    group: usize,
    at: Xy,
    group_center: Xy,
    area: f64,
}

pub(super) fn place(task: Task<'_>, list: WordList, corpus: &Corpus) -> Placement {
    let WordList { mut entries, scale, dropped } = list;
    entries.sort_by_key(|entry| entry.tag_id);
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

    let in_cell = |(index, cell): (usize, &Vec<Xy>)| {
        // A ring has no axis, so no word is turned for the shape of its cell.
        let center =
            cell.iter().fold(Xy::default(), |sum, &at| sum + at) * (cell.len() as f64).recip();
        let radius = cell.iter().map(|at| at.distance(center)).sum::<f64>() / cell.len() as f64;
        let weight = entries[index].cluster.weight / f64::from(POINTS_PER_WORD);
        let ring = (0..POINTS_PER_WORD).map(|step| {
            center + Xy::polar(radius, TAU * f64::from(step) / f64::from(POINTS_PER_WORD))
        });
        let points = ring.map(|at| Point { at, weight, ..Point::default() }).collect();
        DrawableTag::new(names[index], Cow::Owned(points), &[], false, task.fonts)
    };
    let tags: Vec<DrawableTag> = cells.iter().enumerate().map(in_cell).collect();
    let settings = Settings {
        clusters: Clusters::Fixed(1),
        max_words: Some(tags.len()),
        min_size: Some(*task.sizes(tags.len()).start()),
        // A looser limit lets the words at the edge of a group stray into the next.
        spread: Settings::default().spread,
        ..task.settings.clone()
    };
    let mut placement = refined::place(Task { tags: &tags, settings: &settings, ..task });
    let indices: HashMap<&str, usize> = names.iter().copied().zip(0..).collect();
    for (word, _) in &mut placement.words {
        let index = indices[word.tag.as_str()];
        let heaviest: Vec<&str> =
            members_of(groups[index]).take(GROUP_NAME_WORDS).map(|other| names[other]).collect();
        (word.weight, word.group) = (entries[index].cluster.weight, Some(heaviest.join(", ")));
    }
    placement.dropped.extend(dropped);
    placement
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
