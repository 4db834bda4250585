//! Changing a few words of a finished cloud while the rest stay exactly where they are.
//!
//! A word that arrives turns out the words in its way, unless they outrank it. Each of those
//! finds a new [`home`] nearby, and may turn out smaller ones in turn. Then the words around what
//! was vacated close the [`gaps`]. Only the user moves a word beyond what is [`allowed`].

mod allowed;
mod gaps;
mod home;

use std::sync::{Arc, OnceLock};

use super::board::{Block, Board, Form, Piece, Query};
use super::{Brief, Limits};
use crate::cluster::Cluster;
use crate::layout::Word;
use crate::settings::Method;

/// In ems: a word moves this far from where it was put, if then no other has to.
const SNAP: f32 = 0.12;
/// A word with this many times the area of another outranks it. It takes the second if the other
/// could otherwise not land…
const OUTRANKS: [f32; 2] = [2.0, 5.0];
/// …within this many ems of where it was put.
const NEAR: f32 = 1.2;

/// A word, and what holds it in its place.
#[derive(Debug, Clone)]
pub(crate) struct Tenant {
    /// Stays the same while the word changes.
    pub id: usize,
    pub word: Word,
    pub subject: usize,
    pub cluster: Arc<Cluster>,
    /// No other word moves it.
    pub is_pinned: bool,
    /// It outranks all words of a lower one.
    pub priority: u32,
    /// The user gave it its place or size, so only a word that is put on it moves it.
    pub is_set: bool,
    form: Arc<Form>,
}

impl Tenant {
    pub fn new(brief: Brief<'_>, id: usize, word: Word, subject: usize, cluster: Cluster) -> Self {
        let plain = || brief.subjects[subject].lettering().clone();
        let lettering = brief.fonts.set(&word.text).map_or_else(plain, Arc::new);
        let (form, cluster) = (brief.form(lettering, word.angle).into(), cluster.into());
        Self { id, word, subject, cluster, is_pinned: false, priority: 0, is_set: false, form }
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
pub(crate) enum Arrival {
    /// At its size and angle, where the user has put it.
    Dropped,
    /// At its size and angle, as near its place as can be.
    Exact,
    /// The same, however far from its points that is.
    Unlimited,
    /// In any form and, if need be, smaller.
    Flexible,
}

pub(crate) struct Rearranged {
    pub tenants: Vec<Tenant>,
    /// The words that fit nowhere any more.
    pub lost: Vec<Tenant>,
}

pub(crate) struct Rearranger<'a> {
    brief: Brief<'a>,
    limits: Limits<'a>,
    /// For each subject, the forms that its words may take.
    wardrobes: Vec<OnceLock<Vec<Arc<Form>>>>,
    min_size: f32,
}

/// A piece and its form, which a tenant will keep.
#[derive(Clone, Copy)]
struct Pose<'a> {
    piece: Piece<'a>,
    form: &'a Arc<Form>,
}

/// One rearrangement under way. A word's number is its place in `tenants`.
struct Round<'a> {
    rearranger: &'a Rearranger<'a>,
    tenants: &'a [Tenant],
    board: Board<'a>,
    /// The words that have been given a new pose, which they then keep.
    moved: Vec<Option<Pose<'a>>>,
    homeless: Vec<usize>,
    /// Where words stood that no longer do.
    vacated: Vec<Block>,
    /// How many words have been turned out.
    evictions: usize,
}

impl<'a> Rearranger<'a> {
    /// For a cloud of about so many `words`.
    pub fn new(brief: Brief<'a>, words: usize) -> Self {
        let sizes = if brief.settings.method == Method::Refined {
            brief.legible_sizes(words)
        } else {
            brief.sizes(words)
        };
        Self {
            brief,
            limits: Limits::new(brief),
            wardrobes: brief.subjects.iter().map(|_| OnceLock::new()).collect(),
            min_size: *sizes.start() as f32,
        }
    }

    pub fn min_size(&self) -> f64 {
        self.min_size.into()
    }

    /// Adds `arriving` to `standing`, from which `gone` have left. None if an arriving word fits nowhere.
    pub fn rearrange(
        &self,
        standing: Vec<Tenant>,
        gone: &[Tenant],
        arriving: Vec<Tenant>,
        arrival: Arrival,
    ) -> Option<Rearranged> {
        let first_arrival = standing.len();
        let tenants = [standing, arriving].concat();
        let mut round = Round {
            rearranger: self,
            tenants: &tenants,
            board: Board::new(&self.limits.land),
            moved: vec![None; tenants.len()],
            homeless: Vec::new(),
            vacated: gone.iter().map(|tenant| tenant.piece().bounds()).collect(),
            evictions: 0,
        };
        tenants[..first_arrival].iter().for_each(|tenant| round.board.push(tenant.piece()));
        for number in first_arrival..tenants.len() {
            match arrival {
                Arrival::Dropped => round.put_dropped(number)?,
                Arrival::Exact => round.put_exactly(number)?,
                Arrival::Unlimited => round.put_without_limit(number)?,
                Arrival::Flexible => round.rehouse(number, true)?,
            }
        }
        while let Some(number) = round.largest_homeless() {
            round.rehouse(number, false);
        }
        round.close_gaps();
        Some(round.finish())
    }

    fn wardrobe(&self, subject: usize) -> &[Arc<Form>] {
        self.wardrobes[subject].get_or_init(|| {
            let angles = self.brief.settings.directions.angles();
            self.brief.forms(subject, angles).into_iter().map(Arc::new).collect()
        })
    }
}

impl<'a> Round<'a> {
    fn pose(&self, number: usize) -> Pose<'a> {
        let tenant = &self.tenants[number];
        self.moved[number].unwrap_or(Pose { piece: tenant.piece(), form: &tenant.form })
    }

    fn area(&self, number: usize) -> f32 {
        self.pose(number).piece.area()
    }

    fn standing(&self) -> impl Iterator<Item = (usize, Piece<'a>)> + use<'_, 'a> {
        (0..self.tenants.len()).filter_map(|number| Some((number, self.board.get(number)?)))
    }

    /// A board of the words that will not give way: the pinned, the moved, and those that `stays`.
    fn obstacles(&self, stays: impl Fn(usize) -> bool) -> Board<'a> {
        let mut board = Board::new(&self.rearranger.limits.land);
        let is_firm = |number: usize| {
            self.tenants[number].is_pinned || self.moved[number].is_some() || stays(number)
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
    fn put_dropped(&mut self, number: usize) -> Option<()> {
        let limits = &self.rearranger.limits;
        let piece = self.pose(number).piece;
        let free = |board: &Board<'_>, radius: f32| {
            Query::within(limits.ground(limits.is_soft), radius)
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
        self.put_dropped(number).or_else(|| {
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

    /// The obstacles to a word, with those of a higher priority or so many `times` its area.
    fn outranking(&self, number: usize, times: f32) -> Board<'a> {
        let own = (self.tenants[number].priority, times * self.area(number));
        self.obstacles(|other| (self.tenants[other].priority, self.area(other)) > own)
    }

    /// Puts a word down, and turns out the words in its way.
    fn put(&mut self, number: usize, pose: Pose<'a>) {
        for other in self.in_the_way(&pose.piece) {
            self.vacated.extend(self.board.lift(other).map(|piece| piece.bounds()));
            self.homeless.push(other);
            self.evictions += 1;
        }
        self.board.put(number, pose.piece);
        self.moved[number] = Some(pose);
    }

    fn largest_homeless(&mut self) -> Option<usize> {
        let area = |index: usize| self.area(self.homeless[index]);
        let largest = (0..self.homeless.len()).max_by(|&a, &b| area(a).total_cmp(&area(b)))?;
        Some(self.homeless.remove(largest))
    }

    fn finish(self) -> Rearranged {
        let (mut tenants, mut lost) = (Vec::new(), Vec::new());
        for (number, mut tenant) in self.tenants.iter().cloned().enumerate() {
            if let Some(Pose { piece, form }) = self.moved[number] {
                tenant.word.take_pose(piece.word(&tenant.word.tag));
                tenant.form = form.clone();
            }
            if self.board.get(number).is_some() { tenants.push(tenant) } else { lost.push(tenant) }
        }
        Rearranged { tenants, lost }
    }
}
