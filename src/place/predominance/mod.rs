//! What prevails where, after the predominance tag maps of Reckziegel et al., 2018.
//!
//! A tag's lead in a box is (w₁ − w₂) / (W + 2w̄): its weight less the runner-up's, over all the
//! weight there and that of two more points, so that a lone point leads by a third and not by all.
//! Each seed gets the largest word whose own box shows a lead that calls for that size. Of those,
//! the largest that do not overlap are kept. No word moves, so one may reach over the coast.

mod tally;

use rayon::prelude::*;
use tally::Tally;

use super::board::{Board, Form, Land, Piece};
use super::{Placement, Sizing, Task};
use crate::cluster::Cluster;
use crate::geometry::{Rect, Xy};
use crate::input::{Label, Point};
use crate::layout::{DropReason, rounded};
use crate::option_name::{OptionName, UsedOptions};
use crate::random::stream;

pub(crate) const OPTIONS: UsedOptions =
    UsedOptions { options: &[OptionName::NoWrap], context: "with --method predominance" };

/// The default largest size, as a share of the side of a square with the land's area.
const DEFAULT_MAX_SIZE: f64 = 0.085;
const SIZE_STEP: f32 = 0.9;
/// A word is not drawn where its lead calls for this many times the size at which it leads.
const MAX_UNDERSTATED: f32 = 1.3;
const SEEDS: usize = 5000;
/// Only so many of the heaviest tags can have a word. The others still count against a lead.
const MAX_TAGS: usize = 5000;
const WORDS_PLANNED: usize = 400;

struct Sampler<'a> {
    /// For each of the first tags.
    forms: &'a [Form],
    /// Falling.
    sizes: Vec<f32>,
    /// The lead that calls for the largest size.
    full: f32,
}

#[derive(Clone, Copy)]
struct Candidate<'a> {
    tag_id: usize,
    piece: Piece<'a>,
    lead: f32,
}

/// A placement for each of `parts`, where none stands for all points. All have one scale, and a word
/// of one stays in the next while its tag leads there.
pub(crate) fn place(task: Task<'_>, parts: &[Option<Label>]) -> Vec<Placement> {
    task.progress.stage("place");
    let mask = &task.map.mask;
    let forms: Vec<Form> = (0..task.tags.len().min(MAX_TAGS))
        .into_par_iter()
        .map(|tag_id| task.horizontal_form(tag_id))
        .collect();
    let min = *task.sizes(WORDS_PLANNED).start() as f32;
    let largest =
        task.settings.max_size.unwrap_or(DEFAULT_MAX_SIZE * (mask.area() as f64).sqrt()) as f32;
    let sizes = std::iter::successors(Some(largest.max(min)), |size| {
        Some(size * SIZE_STEP).filter(|&size| size >= min)
    });
    let mut sampler = Sampler { forms: &forms, sizes: sizes.collect(), full: 1.0 };

    let prepared = |&part: &Option<Label>| {
        let tally = Tally::new(task, part);
        let seeds = tally.seeds(SEEDS / parts.len().isqrt(), &mut stream(task.settings.seed, &[]));
        (tally, seeds)
    };
    let frames: Vec<(Tally, Vec<Xy>)> = parts.par_iter().map(prepared).collect();
    let greatest = |size: f32| {
        let leads = frames.par_iter().flat_map(|(tally, seeds)| {
            seeds.par_iter().filter_map(|&at| sampler.leader(tally, at, size))
        });
        leads.map(|candidate| candidate.lead).reduce_with(f32::max)
    };
    sampler.full = sampler.sizes.iter().find_map(|&size| greatest(size)).unwrap_or(1.0);

    let canvas = Land::with_sea(mask);
    let mut before: Vec<Candidate> = Vec::new();
    let place_frame = |((tally, seeds), &part): (&(Tally, Vec<Xy>), &Option<Label>)| {
        let stayed = |old: &Candidate| {
            sampler.candidate(tally, old.piece.center()).filter(|new| new.tag_id == old.tag_id)
        };
        let mut queues: [Vec<Candidate>; 2] = [
            before.iter().filter_map(stayed).collect(),
            seeds.par_iter().filter_map(|&at| sampler.candidate(tally, at)).collect(),
        ];
        queues.iter_mut().for_each(|queue| {
            queue.sort_by(|a, b| {
                b.piece.size.total_cmp(&a.piece.size).then(b.lead.total_cmp(&a.lead))
            })
        });
        let mut board = Board::new(&canvas);
        before.clear();
        for candidate in queues.into_iter().flatten() {
            if before.len() < task.settings.max_words.unwrap_or(usize::MAX)
                && board.fits(&candidate.piece)
            {
                board.push(candidate.piece);
                before.push(candidate);
            }
        }
        sampler.placement(task, part, &before)
    };
    frames.iter().zip(parts).map(place_frame).collect()
}

impl<'a> Sampler<'a> {
    /// The tag that leads in the box of its own word, at this place and size.
    fn leader(&self, tally: &Tally, at: Xy, size: f32) -> Option<Candidate<'a>> {
        let box_of = |tag_id: usize| {
            Some(Rect::centered(at, self.forms.get(tag_id)?.lettering.size * size.into()))
        };
        // The box depends on the tag, and the tag on the box, so the heaviest tag's is tried first.
        let (mut tag_id, mut lead) = tally.leader(box_of(0)?)?;
        if tag_id != 0 {
            (tag_id, lead) = tally.leader(box_of(tag_id)?).filter(|&(again, _)| again == tag_id)?;
        }
        Some(Candidate { tag_id, piece: Piece::new(&self.forms[tag_id], size).at(at), lead })
    }

    fn wanted_size(&self, lead: f32) -> f32 {
        self.sizes[0] * (lead / self.full).sqrt()
    }

    fn candidate(&self, tally: &Tally, at: Xy) -> Option<Candidate<'a>> {
        let mut leaders = self.sizes.iter().filter_map(|&size| self.leader(tally, at, size));
        let understated =
            |candidate: &Candidate| self.wanted_size(candidate.lead) / candidate.piece.size;
        leaders
            .find(|candidate| understated(candidate) >= SIZE_STEP.sqrt())
            .filter(|candidate| understated(candidate) <= MAX_UNDERSTATED)
    }

    /// Each word stands for the points of its tag that it covers.
    fn placement(
        &self,
        task: Task<'_>,
        part: Option<Label>,
        chosen: &[Candidate<'_>],
    ) -> Placement {
        let sizing = Sizing::Lead {
            percent: rounded(100.0 * f64::from(self.full)),
            size: self.sizes[0].into(),
        };
        let mut placement = Placement { sizing, ..Placement::default() };
        let mut by_tag = vec![Vec::new(); task.tags.len()];
        chosen.iter().for_each(|candidate| by_tag[candidate.tag_id].push(candidate));
        for (tag, candidates) in task.tags.iter().zip(by_tag) {
            let mut rest: Vec<Point> = tag
                .points
                .iter()
                .filter(|point| part.is_none() || point.part == part)
                .copied()
                .collect();
            for Candidate { piece, lead, .. } in candidates {
                let mut word = piece.word(tag.name);
                let covered = word.turned_box();
                word.lead = Some(rounded(100.0 * f64::from(*lead)));
                if let Some(cluster) =
                    Cluster::new(rest.extract_if(.., |point| covered.contains(point.at)).collect())
                {
                    placement.add(task, word, cluster, self.wanted_size(*lead).into());
                }
            }
            if let Some(rest) = Cluster::new(rest) {
                placement.drop(tag, rest.weight, DropReason::NotLeading);
            }
        }
        placement
    }
}
