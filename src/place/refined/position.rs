//! Where the word for a claim stands, and in which form.
//!
//! Of the free positions near its points, a word takes the one with the least cost: the square of
//! the distance that it moves, less a reward in a crowd for contact with other words and the coast. So
//! words nest, and the room that is left stays in one piece. A position counts only if it is within the
//! limit of displacement.

use rand::Rng;

use super::draft::{Claim, Draft};
use super::parameters::PARAMETERS;
use crate::cluster::Summary;
use crate::geometry::Xy;
use crate::input::Point;
use crate::layout::displacement::Catchment;
use crate::map::Origin;
use crate::place::board::{Block, Board, Form, Piece, Window};
use crate::place::limits::Target;
use crate::place::turning::{self, MAX_VERTICAL};
use crate::settings::{Clusters, Directions};

/// Displacement and overreach are measured at this many of the best positions. If those fail, only
/// the position nearest to the target is likely to pass, so that is measured last.
const MAX_MEASURED: usize = 4;
/// In tolerances: a word aims at the centre of its points if one of them is this near to it.
const NEAR_CENTER: f64 = 0.3;
/// In ems: however the settings narrow its search, a word may move this far.
const MIN_MOVE: f32 = 0.5;
/// A word that shrinks to fit its land tries sizes in these steps, which are twice the 4% that a size may be off.
const SHRINK_STEP: f32 = 0.92;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum NoPosition {
    /// Other words and the coast leave no room, as they would for any word of its size.
    Full,
    /// There may be room, but not for this word.
    Unsuitable,
}

#[derive(Clone, Copy, PartialEq)]
enum Ground {
    Land,
    LandOrSea,
}

/// The word for `claim`, and the marker of its leader line if it needs one. If the claim `can_split`,
/// it is refused rather than drawn over the coast or far beyond its points.
pub(super) fn find<'a>(
    draft: &mut Draft<'a>,
    claim: &Claim<'a>,
    can_split: bool,
) -> Result<(Piece<'a>, Option<Xy>), NoPosition> {
    let (context, tag_id) = (draft.context, claim.group.tag_id);
    let points: Vec<Point> = claim.sites.iter().map(|&site| context.sites.point(site)).collect();
    let is_whole = points.len() == claim.group.sites.len();
    let cluster = if is_whole { claim.group.summary } else { Summary::of(&points) };
    let size = draft.size(tag_id, claim.share);
    let salt = draft.random.r#gen();
    let search = Search { draft, claim, cluster, size, can_split, salt };

    let ground = if context.limits.are_at_sea(&points) { Ground::LandOrSea } else { Ground::Land };
    let why = match search.on(ground) {
        Ok(piece) => return Ok((piece, None)),
        Err(why) if can_split || ground == Ground::LandOrSea => return Err(why),
        Err(why) => why,
    };
    let may_overhang =
        || match size > PARAMETERS.like_minor * draft.scale.min_size || draft.is_missing(tag_id) {
            true => draft.words.len() < PARAMETERS.leading_words || !search.has_land(),
            // The smallest words would blur the coast, so they overhang only where no other word is near.
            false => search.is_in_blank() && !search.has_land(),
        };
    let found = if context.limits.is_soft && may_overhang() {
        search.on(Ground::LandOrSea).map(|piece| (piece, None))
    } else if draft.is_missing(tag_id) && !search.has_land() {
        search.on_small_land().ok_or(why)
    } else {
        Err(why)
    };
    // The user has asked for a word for this cluster, and it cannot split, so it shrinks.
    found.or_else(|why| match context.task.settings.clusters {
        Clusters::Fixed(_) => {
            let least = search.draft.scale.allowed(PARAMETERS.min_squeeze * size);
            search.sizes_down_to(least).skip(1).find_map(|size| search.shrunk(size)).ok_or(why)
        }
        Clusters::Auto | Clusters::Off => Err(why),
    })
}

#[derive(Clone, Copy)]
struct Search<'s, 'a> {
    draft: &'s Draft<'a>,
    claim: &'s Claim<'a>,
    cluster: Summary,
    size: f32,
    can_split: bool,
    /// Seeds the noise in the costs of positions.
    salt: u64,
}

impl<'a> Search<'_, 'a> {
    /// The best position in the first direction that has one.
    fn on(&self, ground: Ground) -> Result<Piece<'a>, NoPosition> {
        let closed = self.around_repeats();
        let mut why = if closed.is_empty() { NoPosition::Full } else { NoPosition::Unsuitable };
        for forms in self.directions() {
            let windows: Vec<_> = forms
                .filter_map(|form| self.window(Some(&self.draft.board), &closed, form, ground))
                .collect();
            if let Some(piece) = self.best_of(&windows, ground) {
                return Ok(piece);
            } else if !windows.is_empty() {
                why = NoPosition::Unsuitable;
            }
        }
        Err(why)
    }

    /// Whether the land near its points would hold the word if no other were there.
    fn has_land(&self) -> bool {
        self.forms(0.0).any(|form| self.window(None, &[], form, Ground::Land).is_some())
    }

    /// Whether no word is near its points.
    fn is_in_blank(&self) -> bool {
        let (at, near) = (self.target(), PARAMETERS.blank * self.draft.context.tolerance);
        self.draft
            .board
            .near(Block::at(at.x as f32, at.y as f32).grown(near, near))
            .next()
            .is_none()
    }

    /// Whether too much of `piece` lies beyond its tag's points. For a word that cannot split, only
    /// what its move from the target adds is counted.
    fn overreaches(&self, piece: &Piece<'_>) -> bool {
        let share = |piece: Piece<'_>| self.draft.context.overreach(self.claim.group, &piece);
        let excess = share(*piece) - PARAMETERS.max_overreach;
        excess > 0.0 && (self.can_split || excess > share(piece.at(self.target())))
    }

    /// For a word whose land is too small within a hard coast: it shrinks a little, or else it stands
    /// on the nearest land that has room, with a leader line.
    fn on_small_land(&self) -> Option<(Piece<'a>, Option<Xy>)> {
        let (context, scale) = (self.draft.context, &self.draft.scale);
        // A line would spoil a picture's shape, so there it is the last resort.
        let least = match context.task.map.origin {
            Origin::Picture => scale.min_size,
            Origin::Shapes | Origin::BuiltIn => scale.allowed(PARAMETERS.min_squeeze * self.size),
        };
        let tied = |size| {
            let (marker, board) = (self.cluster.medoid, &self.draft.board);
            let target = Target { at: marker, reach: context.limits.leader };
            let piece =
                target.nearest_free(&context.limits.land, &[(board, size)], self.forms(0.0), size);
            Some((piece?, Some(marker)))
        };
        let sizes = || self.sizes_down_to(least);
        sizes().find_map(|size| self.shrunk(size)).or_else(|| sizes().find_map(tied))
    }

    /// Its own font size, and ever smaller ones.
    fn sizes_down_to(&self, least: f32) -> impl Iterator<Item = f32> + use<> {
        let smaller = move |&size: &f32| (size > least).then(|| (SHRINK_STEP * size).max(least));
        std::iter::successors(Some(self.size), smaller)
    }

    fn shrunk(&self, size: f32) -> Option<(Piece<'a>, Option<Xy>)> {
        Some((Self { size, ..*self }.on(Ground::Land).ok()?, None))
    }

    /// The word's forms in each direction that it may take, in the order of preference.
    fn directions(&self) -> impl Iterator<Item = impl Iterator<Item = &'a Form>> {
        let axis = self.cluster.axis.degrees;
        let (first, second) = match self.draft.context.task.settings.directions() {
            Directions::Horizontal => (0.0, None),
            Directions::Orthogonal => (0.0, Some(90.0)),
            Directions::Diagonal => (axis, Some(if axis.abs() < 22.5 { 90.0 } else { 0.0 })),
            Directions::Free => (axis, None),
        };
        // Whether it may turn is asked only once the first direction has failed.
        let second = second.into_iter().filter(|&angle| angle == 0.0 || self.may_be_vertical());
        std::iter::once(first).chain(second).map(|angle| self.forms(angle))
    }

    /// A small word may turn to fit a gap. A large one may seldom, and only to follow its points or a
    /// narrow land.
    fn may_be_vertical(&self) -> bool {
        let Self { draft, claim, cluster, size, .. } = *self;
        let (task, tag_id) = (draft.context.task, claim.group.tag_id);
        let is_within =
            |share: f32| (draft.turned + 1) as f32 <= share * (draft.words.len() + 1) as f32;
        if size <= PARAMETERS.small * draft.scale.min_size && is_within(MAX_VERTICAL) {
            return turning::can_turn(task, tag_id);
        }
        let is_narrow = || (draft.turned == 0 || is_within(MAX_VERTICAL)) && !self.has_land();
        turning::is_called_for(task, tag_id, &cluster, size)
            && (is_within(PARAMETERS.max_large_turned)
                || !draft.context.limits.is_soft && is_narrow())
    }

    /// The word's forms at an `angle`, without those that are too long unless all are.
    fn forms(&self, angle: f64) -> impl Iterator<Item = &'a Form> + use<'a> {
        let context = self.draft.context;
        let forms = context.forms.at(self.claim.group.tag_id, angle);
        let shortest = forms.iter().map(|form| form.half[0]).fold(f32::INFINITY, f32::min);
        let longest = shortest.max(PARAMETERS.max_length * context.tolerance / self.size / 2.0);
        forms.iter().filter(move |form| form.half[0] <= longest)
    }

    /// The centre of its points, or the nearest of them if the centre lies between them.
    fn target(&self) -> Xy {
        let Summary { center, medoid, .. } = self.cluster;
        let near = NEAR_CENTER * f64::from(self.draft.context.tolerance);
        if center.distance(medoid) < near { center } else { medoid }
    }

    /// In pixels: how far the word's core may be from its target.
    fn radius(&self, ground: Ground) -> f32 {
        let (context, settings) = (self.draft.context, self.draft.context.task.settings);
        let limit = context.limits.displacement;
        // Each of these two is 1 by default.
        let by_spread = (2.0 * settings.spread as f32).min(1.0);
        let by_penalty = if self.can_split { 2.0 * settings.penalty_weight as f32 } else { 1.0 };
        // Among scattered points a word can move further before it is displaced.
        let radius = limit * by_penalty.min(1.0) + self.cluster.spread as f32 * by_penalty;
        let max_ems = match ground {
            Ground::Land => PARAMETERS.max_move,
            Ground::LandOrSea => PARAMETERS.max_move_at_sea,
        };
        let max = max_ems * self.size * limit / context.tolerance + self.claim.group.site_spread;
        (radius * by_spread).min(max).max(MIN_MOVE * self.size)
    }

    fn window<'w>(
        &self,
        board: Option<&'w Board<'w>>,
        closed: &'w [Block],
        form: &'a Form,
        ground: Ground,
    ) -> Option<Window<'w, 'a>>
    where
        'a: 'w,
    {
        let land = self.draft.context.limits.allowed_area(ground == Ground::LandOrSea);
        let piece = Piece::new(form, self.size).at(self.target());
        Window::new(board, land, closed, piece, self.radius(ground))
    }

    /// The areas around the tag's other words nearby, where a repeat would look stacked on them.
    fn around_repeats(&self) -> Vec<Block> {
        let (tag_id, at) = (self.claim.group.tag_id, self.target());
        let half_length = self.draft.context.forms.at(tag_id, 0.0)[0].half[0] * self.size;
        let reach = self.radius(Ground::Land) + 2.0 * half_length;
        let searched = Block::at(at.x as f32, at.y as f32).grown(reach, reach);
        let around = self.draft.words_of(tag_id).map(|(_, word)| {
            let gap = PARAMETERS.repeat_gap * self.size.midpoint(word.piece.size);
            word.piece.bounds().grown(gap, gap)
        });
        around.filter(|area| area.meets(searched)).collect()
    }

    /// The cheapest position in any of the `windows` at which the word is true to its points.
    fn best_of(&self, windows: &[Window<'_, 'a>], ground: Ground) -> Option<Piece<'a>> {
        let (context, Claim { group, share, .. }) = (self.draft.context, self.claim);
        let mut positions = self.with_costs(windows, ground);
        positions.retain(|(_, _, piece)| {
            context.limits.are_in_one_frame(piece.center(), self.cluster.medoid)
        });
        positions.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let is_within = |points: &Catchment, piece: &Piece<'_>| {
            points.displacement(piece.core()) <= context.limit(group.tag_id)
        };
        // The points that displaced the last position tell which others are not worth measuring.
        let mut last: Option<Catchment> = None;
        let mut measure = |&(_, window, piece): &(f32, usize, Piece<'a>)| {
            last.as_ref().is_none_or(|points| is_within(points, &piece)).then(|| {
                let piece = windows[window].snapped(piece);
                let is_true = !self.overreaches(&piece)
                    && is_within(
                        last.insert(context.catchment(group.tag_id, &piece, *share)),
                        &piece,
                    );
                is_true.then_some(piece)
            })
        };
        let cheapest =
            positions.iter().filter_map(&mut measure).take(MAX_MEASURED).flatten().next();
        cheapest.or_else(|| {
            let distance = |piece: &Piece<'_>| piece.center().squared_distance(self.target());
            measure(positions.iter().min_by(|a, b| distance(&a.2).total_cmp(&distance(&b.2)))?)?
        })
    }

    /// The corners of all `windows`, each with its cost and its window's index.
    fn with_costs(
        &self,
        windows: &[Window<'_, 'a>],
        ground: Ground,
    ) -> Vec<(f32, usize, Piece<'a>)> {
        let (land, target, radius) =
            (&self.draft.context.limits.land, self.target(), self.radius(ground));
        let reward = PARAMETERS.cost.contact * self.draft.crowding.around(target);
        let mut random = crate::random::stream(self.salt, &[]);
        let mut cost = |window: &Window<'_, 'a>, piece: &Piece<'a>| {
            // The core of a large word reaches further, so its distances count for less.
            let unit = radius + piece.area().sqrt() / 4.0;
            let distance = piece.center().squared_distance(target) as f32 / (unit * unit);
            let contact = window.contact(piece, PARAMETERS.contact_width * self.size);
            let at_sea = match ground {
                Ground::Land => 0.0,
                Ground::LandOrSea => land.closed_in(piece.bounds()) / piece.bounds().area(),
            };
            let is_wrapped = piece.form.lettering.text.contains('\n');
            distance - reward * contact
                + PARAMETERS.cost.sea * at_sea
                + PARAMETERS.cost.wrap * f32::from(is_wrapped)
                + PARAMETERS.cost.noise * random.r#gen::<f32>()
        };
        let mut positions = Vec::new();
        for (index, window) in windows.iter().enumerate() {
            positions.extend(window.corners().map(|piece| (cost(window, &piece), index, piece)));
        }
        positions
    }
}
