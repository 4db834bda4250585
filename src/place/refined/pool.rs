//! What words are chosen from, on any scale.

use rayon::prelude::*;

use super::candidate::{Candidate, Priority};
use super::{Context, budget, sparse, ties};
use crate::geometry::Xy;
use crate::place::scale::{MAX_FILL, Scale};

/// The heaviest tags, which a reader looks for.
pub(crate) const TOP_TAGS: usize = 10;

/// By default tags are repeated until each word has a square of this share of the map's longer side:
/// four times the minimum size, which leaves room for an order of sizes. With many tags, the
/// budget may double.
const SIDE_PER_WORD: f64 = 0.036;
/// A map of little land, as the world is, still has so many words.
const MIN_BUDGET: usize = 120;

pub(super) struct Pool<'a> {
    /// Each tag as one word: those that the user keeps, and then the heaviest first.
    pub roots: Vec<Candidate<'a>>,
    /// Each tag's clusters of about one tolerance in radius, the heaviest first.
    pub local: Vec<Candidate<'a>>,
    /// Positions about a tolerance apart, wherever there are points.
    pub places: Vec<Xy>,
    pub budget: usize,
    /// With no factor yet.
    pub scale: Scale,
    /// Whether every tag is required: the user has asked for all, and they have room.
    pub requires_all: bool,
}

impl<'a> Pool<'a> {
    /// Unless the user has given a budget, it is a word for each local cluster, as far as the land
    /// has room, and up to `default_words`.
    pub fn new(context: &'a Context<'_>, default_words: usize) -> Self {
        let Context { task, tags, .. } = context;
        let cut = |spread: f64| {
            let of = |tag_id: usize| {
                let nodes = tags[tag_id].tree.cut(spread).into_iter();
                nodes.map(move |node| Candidate::new(tag_id, node, tags[tag_id].of(node)))
            };
            let mut words: Vec<_> = (0..tags.len()).flat_map(of).collect();
            ties::sort(*task, &mut words);
            words
        };
        let (mut roots, local) = rayon::join(|| cut(f64::INFINITY), || cut(context.tolerance));

        // Tags that tie with the eleventh heaviest are not top tags.
        let threshold = roots.get(TOP_TAGS).map_or(0.0, |root| root.weight);
        let is_kept = |root: &Candidate<'_>| task.tags[root.tag_id].kept;
        for root in roots.iter_mut().filter(|root| root.weight > threshold || is_kept(root)) {
            root.priority = Priority::Top;
        }
        roots.sort_by_key(|root| !is_kept(root));
        let kept = roots.iter().take_while(|root| is_kept(root)).count();
        let budget = task.settings.max_words.unwrap_or_else(|| {
            let side = f64::from(task.map.width().max(task.map.height()));
            let by_area = ((task.map.mask.area() as f64 / (SIDE_PER_WORD * side).powi(2)) as usize)
                .max(MIN_BUDGET);
            let max = if context.is_maritime() {
                default_words
            } else {
                roots.len().clamp(by_area, 2 * by_area)
            };
            max.min(default_words).max(kept + TOP_TAGS).min(local.len())
        });
        let scale = Scale::within(*task, task.legible_sizes(budget.min(roots.len())));
        let requires_all =
            context.wants_every_tag && how_many_fit(context, &scale, &roots) == roots.len();
        for root in roots.iter_mut().filter(|_| requires_all) {
            root.priority = root.priority.max(Priority::Required);
        }
        Self { roots, places: sparse::places(context, &local), local, budget, scale, requires_all }
    }

    /// The budget's words on a `scale`: the heavy tags', and then those of sparse land.
    pub fn words(&self, context: &'a Context<'_>, scale: &Scale) -> [Vec<Candidate<'a>>; 2] {
        let share_out = |budget: usize| budget::share_out(context, scale, &self.roots, budget);
        let words = share_out(self.budget);
        let mut sparse = sparse::for_empty_land(context, scale, &self.local, &words, self.budget);
        sparse.truncate(
            self.budget - words.iter().filter(|word| word.priority > Priority::Optional).count(),
        );
        let rest = self.budget - sparse.len();
        [if words.len() > rest { share_out(rest) } else { words }, sparse]
    }

    /// The heaviest of some `local` clusters that can be read, as many as are worth a try.
    pub fn legible(
        &self,
        context: &Context<'_>,
        scale: &Scale,
        local: &[Candidate<'a>],
    ) -> impl Iterator<Item = Candidate<'a>> {
        local
            .iter()
            .take(self.budget.saturating_mul(2))
            .filter(|word| word.is_legible(context, scale))
            .copied()
    }

    /// The scale of this `power` at which the budget's heaviest tags would fill the map.
    pub fn fitted(&self, context: &Context<'_>, power: f64) -> Scale {
        let mut scale = self.scale;
        scale.power = power;
        let roots = self.roots.iter().take(self.budget).map(|root| (root.tag_id, root.weight));
        scale.fit(context.task, context.room, roots);
        scale
    }
}

/// How many of `words` the map has room for at the minimum size; at least one.
pub(super) fn how_many_fit(context: &Context<'_>, scale: &Scale, words: &[Candidate<'_>]) -> usize {
    let with_gaps = |word: &Candidate<'_>| {
        let size = context.task.tags[word.tag_id].lettering().size;
        (size.x + 0.6) * (size.y + 0.3) * f64::from(scale.min_size).powi(2)
    };
    let mut room = f64::from(MAX_FILL) * context.room;
    let fits = |area: &f64| {
        room -= area;
        room > 0.0
    };
    let areas: Vec<f64> = words.par_iter().map(with_gaps).collect();
    areas.into_iter().take_while(fits).count().max(1)
}
