//! Changing a few words of a finished cloud while the rest stay exactly where they are.
//!
//! An inserted word evicts the words in its way, unless they outrank it. Each of those is
//! [relocated](relocate) nearby, and may evict smaller ones in turn (an ejection chain). Then the
//! words around what was vacated close the [`gaps`]. Only the user moves a word beyond what is [`allowed`].

mod allowed;
mod gaps;
mod new_words;
mod relocate;

use std::sync::{Arc, OnceLock};

use super::board::{Block, Board, Form, Piece, Query};
use super::{Limits, Task};
use crate::cluster::Cluster;
use crate::layout::Word;
use crate::settings::Method;
use crate::text::Turning;

/// In ems: an inserted word may shift this far to avoid evicting others.
const SNAP: f32 = 0.12;
/// A word with this many times the area of another outranks it. The second ratio holds if the
/// inserted word otherwise finds no position…
const OUTRANKS: [f32; 2] = [2.0, 5.0];
/// …within this many ems of where it was put.
const NEAR: f32 = 1.2;

/// A word, and what holds it in its place.
#[derive(Debug, Clone)]
pub(crate) struct EditableWord {
    /// Stays the same while the word changes.
    pub id: usize,
    pub word: Word,
    pub tag_id: usize,
    pub cluster: Arc<Cluster>,
    /// No other word moves it.
    pub is_pinned: bool,
    /// A word outranks all words of a lower priority.
    pub priority: u32,
    /// The user gave it its place or size, so only a word that is put on it moves it.
    pub is_manual: bool,
    form: Arc<Form>,
}

impl EditableWord {
    pub fn new(task: Task<'_>, id: usize, word: Word, tag_id: usize, cluster: Cluster) -> Self {
        let plain = || task.tags[tag_id].lettering().clone();
        // A column of characters is its tag turned, so that another turn lays it flat again.
        let (lettering, angle) = match &plain().turning {
            Turning::Stacks(column) if column.text == word.text && word.angle == 0.0 => {
                (plain(), 90.0)
            }
            Turning::Stacks(_) if word.text == plain().text && word.angle == 0.0 => (plain(), 0.0),
            _ => (task.fonts.set(&word.text).map_or_else(plain, Arc::new), word.angle),
        };
        let (form, cluster) = (task.form(lettering, angle).into(), cluster.into());
        Self { id, word, tag_id, cluster, is_pinned: false, priority: 0, is_manual: false, form }
    }

    pub fn turn_to(&mut self, angle: f64) {
        self.form = self.form.turned(angle).into();
    }

    fn piece(&self) -> Piece<'_> {
        Piece::of(&self.word, &self.form)
    }
}

/// How a word comes onto the map.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Insertion {
    /// At its size and angle, where the user has put it.
    Dragged,
    /// At its size and angle, as near its place as can be.
    Exact,
    /// The same, however far from its points that is.
    Unlimited,
    /// In any form and, if need be, smaller.
    Flexible,
}

pub(crate) struct Rearranged {
    pub items: Vec<EditableWord>,
    /// The words that fit nowhere any more.
    pub lost: Vec<EditableWord>,
}

pub(crate) struct Rearranger<'a> {
    task: Task<'a>,
    limits: Limits<'a>,
    /// For each tag, the forms that its words may take.
    forms_by_tag: Vec<OnceLock<Vec<Arc<Form>>>>,
    min_size: f32,
}

/// A piece and its form, which a word will keep.
#[derive(Clone, Copy)]
struct Pose<'a> {
    piece: Piece<'a>,
    form: &'a Arc<Form>,
}

/// One rearrangement under way. A word's number is its place in `items`.
struct Rearrangement<'a> {
    rearranger: &'a Rearranger<'a>,
    items: &'a [EditableWord],
    board: Board<'a>,
    /// The words that have been given a new pose, which they then keep.
    moved: Vec<Option<Pose<'a>>>,
    evicted: Vec<usize>,
    /// Where words stood that no longer do.
    vacated: Vec<Block>,
    /// How many words have been evicted.
    evictions: usize,
}

impl<'a> Rearranger<'a> {
    /// For a cloud of about so many `words`.
    pub fn new(task: Task<'a>, words: usize) -> Self {
        let sizes = if task.settings.method == Method::Refined {
            task.legible_sizes(task.fixed_word_count())
        } else {
            task.sizes(words)
        };
        Self {
            task,
            limits: Limits::new(task),
            forms_by_tag: task.tags.iter().map(|_| OnceLock::new()).collect(),
            min_size: *sizes.start() as f32,
        }
    }

    pub fn min_size(&self) -> f64 {
        self.min_size.into()
    }

    /// Adds `inserted` to `standing`, from which `gone` have left. None if an inserted word fits nowhere.
    pub fn rearrange(
        &self,
        standing: Vec<EditableWord>,
        gone: &[EditableWord],
        inserted: Vec<EditableWord>,
        insertion: Insertion,
    ) -> Option<Rearranged> {
        let first_inserted = standing.len();
        let items = [standing, inserted].concat();
        let mut work = Rearrangement {
            rearranger: self,
            items: &items,
            board: Board::new(&self.limits.land),
            moved: vec![None; items.len()],
            evicted: Vec::new(),
            vacated: gone.iter().map(|item| item.piece().bounds()).collect(),
            evictions: 0,
        };
        items[..first_inserted].iter().for_each(|item| work.board.push(item.piece()));
        for number in first_inserted..items.len() {
            match insertion {
                Insertion::Dragged => work.put_dragged(number)?,
                Insertion::Exact => work.put_exactly(number)?,
                Insertion::Unlimited => work.put_without_limit(number)?,
                Insertion::Flexible => work.relocate(number, true)?,
            }
        }
        while let Some(number) = work.largest_evicted() {
            work.relocate(number, false);
        }
        work.close_gaps();
        Some(work.finish())
    }

    fn forms_of(&self, tag_id: usize) -> &[Arc<Form>] {
        self.forms_by_tag[tag_id].get_or_init(|| {
            let angles = self.task.settings.directions().angles();
            self.task.forms(tag_id, angles).into_iter().map(Arc::new).collect()
        })
    }
}

impl<'a> Rearrangement<'a> {
    fn pose(&self, number: usize) -> Pose<'a> {
        let item = &self.items[number];
        self.moved[number].unwrap_or(Pose { piece: item.piece(), form: &item.form })
    }

    fn area(&self, number: usize) -> f32 {
        self.pose(number).piece.area()
    }

    fn standing(&self) -> impl Iterator<Item = (usize, Piece<'a>)> + use<'_, 'a> {
        (0..self.items.len()).filter_map(|number| Some((number, self.board.get(number)?)))
    }

    /// A board of the words that will not give way: the pinned, the moved, and those that `stays`.
    fn obstacles(&self, stays: impl Fn(usize) -> bool) -> Board<'a> {
        let mut board = Board::new(&self.rearranger.limits.land);
        let is_firm = |number: usize| {
            self.items[number].is_pinned || self.moved[number].is_some() || stays(number)
        };
        self.standing()
            .filter(|(number, _)| is_firm(*number))
            .for_each(|(_, piece)| board.push(piece));
        board
    }

    fn in_the_way(&self, piece: &Piece<'_>) -> Vec<usize> {
        self.board.in_the_way(piece)
    }

    /// A word goes within `NEAR` of where it was dropped, over a soft coast too, or nowhere.
    fn put_dragged(&mut self, number: usize) -> Option<()> {
        let limits = &self.rearranger.limits;
        let piece = self.pose(number).piece;
        let free = |board: &Board<'_>, radius: f32| {
            Query::within(limits.allowed_area(limits.is_soft), radius)
                .nearest_free(&[(board, piece.size)], &piece)
        };
        let found = self
            .near_enough(number, free)
            .or_else(|| free(&self.obstacles(|_| false), NEAR * piece.size))?;
        self.put(number, Pose { piece: found, ..self.pose(number) });
        Some(())
    }

    fn put_exactly(&mut self, number: usize) -> Option<()> {
        let (piece, allowed) = (self.pose(number).piece, self.allowed(number, false));
        let free = |board: &Board<'_>, radius: f32| allowed.nearest_free(board, &piece, radius);
        let further = || free(&self.outranking(number, OUTRANKS[0]), f32::INFINITY);
        let found = self.near_enough(number, free).or_else(further)?;
        self.put(number, Pose { piece: found, ..self.pose(number) });
        Some(())
    }

    fn put_without_limit(&mut self, number: usize) -> Option<()> {
        let (piece, board) = (self.pose(number).piece, self.outranking(number, OUTRANKS[0]));
        self.put_dragged(number).or_else(|| {
            let found = board.nearest_free(&piece, f32::INFINITY)?;
            self.put(number, Pose { piece: found, ..self.pose(number) });
            Some(())
        })
    }

    /// What a search for a `free` position finds close by, among all words or those that outrank this one.
    fn near_enough(
        &self,
        number: usize,
        free: impl Fn(&Board<'_>, f32) -> Option<Piece<'a>>,
    ) -> Option<Piece<'a>> {
        let size = self.pose(number).piece.size;
        let near = || {
            OUTRANKS
                .into_iter()
                .find_map(|times| free(&self.outranking(number, times), NEAR * size))
        };
        free(&self.board, SNAP * size).or_else(near)
    }

    /// The obstacles to a word, with those of a higher priority or so many `times` its area. A minor
    /// word's area does not count.
    fn outranking(&self, number: usize, times: f32) -> Board<'a> {
        let own = (self.items[number].priority, times * self.area(number));
        self.obstacles(|other| {
            let item = &self.items[other];
            let area = if item.word.minor { 0.0 } else { self.area(other) };
            (item.priority, area) > own
        })
    }

    /// Puts a word down, and evicts the words in its way.
    fn put(&mut self, number: usize, pose: Pose<'a>) {
        for other in self.in_the_way(&pose.piece) {
            self.vacated.extend(self.board.lift(other).map(|piece| piece.bounds()));
            self.evicted.push(other);
            self.evictions += 1;
        }
        self.board.put(number, pose.piece);
        self.moved[number] = Some(pose);
    }

    fn largest_evicted(&mut self) -> Option<usize> {
        let area = |index: usize| self.area(self.evicted[index]);
        let largest = (0..self.evicted.len()).max_by(|&a, &b| area(a).total_cmp(&area(b)))?;
        Some(self.evicted.remove(largest))
    }

    fn finish(self) -> Rearranged {
        let (mut items, mut lost) = (Vec::new(), Vec::new());
        for (number, mut item) in self.items.iter().cloned().enumerate() {
            if let Some(Pose { piece, form }) = self.moved[number] {
                item.word.take_pose(piece.word(&item.word.tag));
                item.form = form.clone();
            }
            if self.board.get(number).is_some() { items.push(item) } else { lost.push(item) }
        }
        Rearranged { items, lost }
    }
}
