//! TagPies (Jänicke et al., 2018): a sector for each group, with the tags that groups share in the
//! middle and each group's own further out.

mod backdrop;
mod order;

use std::f64::consts::{PI, TAU};

use order::Occurrence;

use super::board::{Board, Form, Land, Piece, SearchPath};
use super::scale::Scale;
use super::spiral::{pitch, spiral};
use super::word_list::{Entry, WordList};
use super::{Placement, Task};
use crate::geometry::{Rect, Xy};
use crate::layout::Figure;
use crate::option_name::{OptionName, UsedOptions};

pub(crate) const OPTIONS: UsedOptions = UsedOptions {
    options: &[OptionName::NoWrap, OptionName::Keep, OptionName::SizeBy, OptionName::SizePower],
    context: "in a comparison",
};

const DEFAULT_WORDS_PER_GROUP: usize = 50;
/// The share of the pie that boxes cover, from which its radius is estimated.
const PACKING: f64 = 0.7;
/// Where a name stands, as a share of the radius: the paper's γ, and others if it meets a name there.
const NAME_RADII: [f64; 6] = [0.5, 0.65, 0.35, 0.8, 0.95, 0.2];
/// A name's font size and its greatest width, as shares of the land's diameter.
const NAME_SIZE: f64 = 0.05;
const NAME_WIDTH: f64 = 0.28;
/// A word first looks for a place where this much of its box's width and height is in its sector.
const HELD: f64 = 0.75;
/// In radians: a centre is this far within its sector, so that rounding leaves it there.
const MARGIN: f64 = 0.001;
/// In ems: the line that tells a name from a tag, and the room that it takes.
const UNDERLINE: f64 = 0.06;
const UNDERLINE_ROOM: f32 = 0.15;
/// A group that has this share of a tag has it as its own.
const NEARLY_ALL: f64 = 0.9;
const TINT: f32 = 0.14;

/// A group's share of the pie. Angles run clockwise as seen, from the left.
#[derive(Debug, Clone)]
pub(crate) struct Sector {
    pub part: usize,
    pub start: f64,
    pub end: f64,
}

struct Pie<'a> {
    task: Task<'a>,
    list: &'a WordList,
    land: &'a Land,
    center: Xy,
    /// The parts, clockwise.
    ring: Vec<usize>,
    /// The entries in the order that they are placed.
    queue: Vec<usize>,
    occurrences: &'a [Occurrence],
    forms: &'a [Form],
    names: &'a [Option<Form>],
}

struct Attempt<'a> {
    sectors: Vec<Sector>,
    /// By part.
    names: Vec<Option<Piece<'a>>>,
    pieces: Vec<Option<Piece<'a>>>,
}

/// The map's land must be a disc.
pub(crate) fn place(task: Task<'_>) -> (Placement, Vec<Sector>) {
    task.progress.stage("place");
    let parts = &task.points.parts;
    let list = WordList::of_parts(task, DEFAULT_WORDS_PER_GROUP * parts.len());
    if list.entries.is_empty() {
        return (list.into_placement(), Vec::new());
    }
    let occurrences = order::occurrences(task);
    let forms: Vec<Form> =
        list.entries.iter().map(|entry| task.horizontal_form(entry.tag_id)).collect();
    let name = |name: &String| {
        Some(Form::with_room_below(task.fonts.set_tag(name)?.into(), 0.0, UNDERLINE_ROOM))
    };
    let (names, land): (Vec<_>, _) = (parts.iter().map(name).collect(), Land::new(&task.map.mask));
    let pie = Pie {
        task,
        list: &list,
        land: &land,
        center: task.map.mask.bounds().center(),
        ring: order::ring(&occurrences, parts.len()),
        queue: order::queue(&list.entries, &occurrences),
        occurrences: &occurrences,
        forms: &forms,
        names: &names,
    };
    let (scale, Attempt { sectors, names, pieces }) = list.search(|scale| pie.attempt(scale));

    let boxed = |part: usize, piece: &Option<Piece>| Some((part, Rect::from((*piece)?.bounds())));
    let words =
        list.entries.iter().zip(&pieces).filter_map(|(entry, piece)| boxed(entry.part(), piece));
    let boxes: Vec<_> = words
        .chain(names.iter().enumerate().filter_map(|(part, name)| boxed(part, name)))
        .collect();
    let mut annotations = Vec::new();
    for (part, rings) in backdrop::outlines(&boxes, pie.center) {
        annotations.push(Figure::area(rings).of(Some(&parts[part]), TINT));
    }
    for (part, piece) in names.iter().enumerate().filter_map(|(part, name)| Some((part, (*name)?)))
    {
        let heading =
            Figure::heading(&piece.form.lettering.text, piece.center(), piece.size.into());
        let Rect { min, max } = piece.bounds().into();
        let (size, key) = (f64::from(piece.size), Some(parts[part].as_str()));
        let underline = [min.x, max.x].map(|x| Xy::new(x, max.y - UNDERLINE * size / 2.0));
        annotations
            .extend([heading.of(key, 1.0), Figure::line(underline, UNDERLINE * size).of(key, 1.0)]);
    }
    let placement = list.finish(task, &scale, &pieces, |index, word| {
        let entry = &list.entries[index];
        (word.group, word.neutral) =
            (Some(parts[entry.part()].clone()), is_shared(task, &occurrences, entry));
    });
    (Placement { annotations, ..placement }, sectors)
}

impl<'a> Pie<'a> {
    /// None if a word that may not be dropped has no room.
    fn attempt(&self, scale: &Scale) -> Option<Attempt<'a>> {
        let (entries, mask) = (&self.list.entries, &self.task.map.mask);
        let piece =
            |index: usize| Piece::new(&self.forms[index], scale.size(entries[index].demand));
        let diameter = mask.bounds().size().x;
        let name = |form: &'a Form| {
            Piece::new(form, (diameter * NAME_SIZE.min(NAME_WIDTH / form.lettering.size.x)) as f32)
        };
        let names: Vec<Option<Piece>> =
            self.names.iter().map(|form| form.as_ref().map(name)).collect();
        let mut areas: Vec<f64> =
            names.iter().map(|name| name.map_or(1.0, |name| name.area().into())).collect();
        (0..entries.len())
            .for_each(|index| areas[entries[index].part()] += f64::from(piece(index).area()));
        let sectors = sectors(&self.ring, &areas);
        let radius = (areas.iter().sum::<f64>() / PACKING / PI).sqrt().min(diameter / 2.0);

        let mut board = Board::new(self.land);
        let mut attempt = Attempt { names, pieces: vec![None; entries.len()], sectors };
        let step = pitch(mask);
        let spots: Vec<Xy> = spiral(diameter / 2.0 / step).map(|at| at * step).collect();
        let mut paths = vec![None; areas.len()];
        for sector in &attempt.sectors {
            let own = spots.iter().filter(|&&at| sector.holds(at)).map(|&at| self.center + at);
            paths[sector.part] = Some((sector, SearchPath::new(own)));
            let name = &mut attempt.names[sector.part];
            *name = name.and_then(|name| self.place_name(&board, name, sector, radius));
            name.inspect(|&name| board.push(name));
        }

        // The number of shared words, and the sum of their distances from the centre.
        let mut shared = (0.0, 0.0);
        for &index in &self.queue {
            let (sector, positions) = paths[entries[index].part()].as_mut()?;
            let is_shared = is_shared(self.task, self.occurrences, &entries[index]);
            // Small words would otherwise slip into the gaps at the centre, among the shared ones.
            let least = if is_shared { 0.0 } else { shared.1 / f64::max(shared.0, 1.0) };
            let mut find = |held: f64| {
                positions.first_free(&board, &piece(index), |piece| {
                    let offset = piece.center() - self.center;
                    let core = Rect::centered(offset, Rect::from(piece.bounds()).size() * held);
                    offset.length() > least
                        && core.corners().iter().all(|&corner| sector.holds(corner))
                })
            };
            let Some(found) = find(HELD).or_else(|| find(0.0)) else {
                scale.may_drop(piece(index).size).then_some(())?;
                continue;
            };
            if is_shared {
                shared = (shared.0 + 1.0, shared.1 + found.center().distance(self.center));
            }
            board.push(found);
            attempt.pieces[index] = Some(found);
        }
        Some(attempt)
    }

    /// On the middle line of its sector, and smaller only if it fits nowhere there.
    fn place_name(
        &self,
        board: &Board<'_>,
        name: Piece<'a>,
        sector: &Sector,
        radius: f64,
    ) -> Option<Piece<'a>> {
        let sizes = std::iter::successors(Some(name.size), |size| Some(0.85 * size))
            .take_while(|&size| size > 1.0);
        let at = |share: f64| {
            self.center + Xy::polar(share * radius, PI + sector.start.midpoint(sector.end))
        };
        sizes
            .flat_map(|size| NAME_RADII.map(|share| Piece { size, ..name }.at(at(share))))
            .find(|name| board.fits(name))
    }
}

/// Whether other groups have more than a trace of an entry's tag.
fn is_shared(task: Task<'_>, occurrences: &[Occurrence], entry: &Entry) -> bool {
    occurrences[entry.tag_id].is_shared()
        && entry.cluster.weight < NEARLY_ALL * task.tags[entry.tag_id].weight
}

fn sectors(ring: &[usize], areas: &[f64]) -> Vec<Sector> {
    let (total, mut end) = (areas.iter().sum::<f64>(), 0.0);
    let sector = |&part: &usize| {
        let start = end;
        end += TAU * areas[part] / total;
        Sector { part, start, end }
    };
    ring.iter().map(sector).collect()
}

impl Sector {
    /// `offset` is from the pie's centre.
    fn holds(&self, offset: Xy) -> bool {
        let angle = offset.y.atan2(offset.x) + PI;
        offset.length() >= 1.0 && self.start + MARGIN < angle && angle < self.end - MARGIN
    }
}
