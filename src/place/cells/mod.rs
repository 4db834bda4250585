//! A cell for each group of documents, with the words that are typical of it, after ProjCloud
//! (Paulovich et al., 2012).
//!
//! Groups start at the principal components of their words, so like ones become neighbours. A
//! power [`diagram`] then gives each an area that follows its weight.

mod diagram;

use std::sync::Arc;

use diagram::Cell;
use rayon::prelude::*;

use super::inside::Shape;
use super::inside::groups::{self, Entry, MARGIN};
use super::{Placement, Task};
use crate::cluster::Cluster;
use crate::corpus::topics;
use crate::geometry::{Rect, Xy};
use crate::layout::{Annotation, Figure};
use crate::map::Patch;
use crate::option_name::UsedOptions;

pub(crate) const OPTIONS: UsedOptions =
    UsedOptions { options: groups::OPTIONS, context: "with --method cells" };

const DEFAULT_WORDS: usize = 400;
/// The opacity of a cell, under words of its own colour.
const TINT: f32 = 0.13;
/// As shares of the canvas's longer side: half of the gap between two cells, and the captions' size.
const GAP: f64 = 0.002;
const CAPTION_SIZE: f64 = 0.012;
/// The widths of a caption that are tried, in ems, and how many lines it then has.
const CAPTIONS: [(f64, usize); 3] = [(18.0, 4), (11.0, 2), (7.0, 1)];
/// A caption takes at most this share of its cell.
const MAX_CAPTION: f64 = 0.2;

/// `documents` has for each group the names that its caption lists.
pub(crate) fn place(task: Task<'_>, documents: &[Vec<String>]) -> Placement {
    task.progress.stage("cells");
    let (mask, side) = (&task.map.mask, f64::from(task.map.width().max(task.map.height())));
    let cells = diagram::cells(
        mask,
        &topics::on_plane(task.points),
        &task.points.group_weights(),
        GAP * side,
    );
    let frame = [mask.bounds().corners().to_vec()];
    let outline = if task.map.outline.is_empty() { &frame[..] } else { &task.map.outline };
    let prepared = |((cell, name), documents): ((&Cell, &String), &Vec<String>)| {
        let rings: Vec<Vec<Xy>> =
            outline.iter().map(|ring| cell.clipped(ring)).filter(|ring| ring.len() > 2).collect();
        let bounds =
            Rect::around(rings.iter().flatten().copied()).unwrap_or(Rect::new(0.0, 0.0, 0.0, 0.0));
        let patch = |taken: Option<Rect>| {
            Patch::from_fn(bounds, |at| {
                mask.contains(at)
                    && cell.holds(at)
                    && !taken.is_some_and(|taken| taken.contains(at))
            })
        };
        let (heading, taken) = caption(task, documents, &patch(None), CAPTION_SIZE * side).unzip();
        let notes = [Figure::area(rings).of(Some(name), TINT)].into_iter().chain(heading);
        (Shape::new(&patch(taken), MARGIN), Vec::from_iter(notes))
    };
    let (shapes, notes): (Vec<Shape>, Vec<_>) =
        cells.par_iter().zip(&task.points.groups).zip(documents).map(prepared).unzip();

    let mut placement = Placement { annotations: notes.concat(), ..Placement::default() };
    let entries =
        groups::divide(task, true, &mut placement).into_iter().filter_map(|(tag_id, points)| {
            let at = shapes[points[0].group_index()].middle;
            Some(Entry { tag_id, cluster: Cluster::new(points)?, at, spans: Vec::new() })
        });
    groups::fill(task, &shapes, entries.collect(), DEFAULT_WORDS, &mut placement);
    placement
}

/// The names of the first `documents` at the top of a cell, and the room that they take.
fn caption(
    task: Task<'_>,
    documents: &[String],
    cell: &Patch,
    size: f64,
) -> Option<(Annotation, Rect)> {
    let shape = Shape::new(cell, (size / 2.0) as u8);
    let top = Xy::new(shape.middle.x, cell.origin.y);
    CAPTIONS.into_iter().find_map(|(ems, lines)| {
        let shown = if documents.len() > lines { (lines - 1).max(1) } else { lines };
        let name = |name: &String| Some(task.fonts.set_within(name, ems, 1)?.text);
        let more = documents.len().checked_sub(shown).filter(|&more| more > 0);
        let names = documents
            .iter()
            .take(shown)
            .filter_map(name)
            .chain(more.map(|more| format!("and {more} more")));
        let text = Arc::new(task.fonts.set(&Vec::from_iter(names).join("\n"))?);
        let room = shape.room_for(text.clone(), size as f32, top)?;
        let heading = Figure::heading(&text.text, room.center(), size).of(None, 0.7);
        (room.area() < MAX_CAPTION * cell.mask.area() as f64)
            .then(|| (heading, room.grown(size / 3.0)))
    })
}
