//! The default method: leading words and a quiet tail, each on its own points.
//!
//! A tag's heaviest neighbourhood gets the first word, as large as its weight. That word takes the best
//! free position near its points, or gives up its outermost points until it finds one. Then the next
//! heaviest neighbourhood of any tag has its turn, down to those that are too light for the scale,
//! which get minor words. This pass is run on a few scales, and one objective chooses among them.
//! `docs/method.md` explains it with a figure.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`parameters`] | The numbers that the method is tuned by, with their reasons |
//! | [`context`], [`sites`], [`forms`] | What is prepared once: the points, and the outlines of the text |
//! | [`greedy`] | One pass, which fills a [`draft`] from a [`queue`]. [`full_cells`] only makes it fast |
//! | [`position`], [`crowding`] | Where one word stands |
//! | [`objective`], [`search`] | Which scale is best |
//! | [`adjust`] | Minor words for blank land, and words' claims to the points that are left |
//! | [`finish`] | The cap of `--max-words`, and the reasons for what is left out |
//!
//! The *tolerance* is 3% of the canvas's diagonal: the displacement from which a word is misplaced.
//! It is the unit of most distances here. The *limit* is the greatest displacement that is allowed,
//! by default just under one tolerance. A tag is *expected* if it is kept, or is among the ten heaviest
//! and heavier than the eleventh. A *carpet* is a picture of mostly minor words.

mod adjust;
mod context;
mod crowding;
mod draft;
mod finish;
mod forms;
mod full_cells;
mod greedy;
mod objective;
mod parameters;
mod position;
mod queue;
mod search;
mod sites;

use context::Context;

use super::{Placement, Task};
use crate::cluster::Cluster;
use crate::option_name::{OptionName, UsedOptions};
use crate::settings::Clusters;

pub(crate) const OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Effort,
        OptionName::Spread,
        OptionName::Coast,
        OptionName::Directions,
        OptionName::NoWrap,
        OptionName::NoMinor,
        OptionName::PenaltyWeight,
        OptionName::Clusters,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
    ],
    context: "with --method refined",
};

/// A reader looks for about this many of the heaviest tags, so the scale falls until each has a word.
pub(crate) const TOP_TAGS: usize = 10;

pub(crate) fn place(task: Task<'_>) -> Placement {
    task.progress.stage("cluster");
    let context = Context::new(task);
    task.progress.stage("place");
    let mut draft = search::best(&context);
    adjust::add_far_words(&mut draft);
    adjust::share_out_unclaimed(&mut draft);
    finish::placement(&draft)
}

/// The points of the first `max_words` words, each cluster with its tag's index. Any other point of
/// their tags is with the nearest of them.
pub(crate) fn clusters(task: Task<'_>, max_words: usize) -> Vec<(usize, Cluster)> {
    if task.settings.clusters != Clusters::Auto {
        return task.clusters();
    }
    let context = Context::new(task);
    finish::clusters(&search::best(&context), max_words)
}
