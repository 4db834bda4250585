//! Ordinary word clouds, whose words have no geography.

mod contours;
mod flow;
mod parallel;
mod paths;
mod semantic;
mod walk;

use flow::Lines;
pub use flow::WordOrder;
pub(crate) use paths::Path;

use super::word_list::WordList;
use super::{Placement, Task};
use crate::corpus::Corpus;
use crate::option_name::{OptionName, UsedOptions};

const DEFAULT_WORDS: usize = 200;
const DEFAULT_WORDS_PER_COLUMN: usize = 22;

pub(crate) const PATH_OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Focus,
        OptionName::Directions,
        OptionName::NoWrap,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
    ],
    context: "in a plain cloud",
};
pub(crate) const LINE_OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Order,
        OptionName::NoWrap,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
    ],
    context: "in rows and columns",
};
pub(crate) const SEMANTIC_OPTIONS: UsedOptions = UsedOptions {
    options: &[
        OptionName::Effort,
        OptionName::Coast,
        OptionName::Directions,
        OptionName::NoWrap,
        OptionName::PenaltyWeight,
        OptionName::Keep,
        OptionName::SizeBy,
        OptionName::SizePower,
    ],
    context: "with --method semantic",
};

/// Each word at the first free position of a `path`, which may start with a `focus`.
pub(crate) fn along(task: Task<'_>, path: Path, focus: Option<&str>) -> Placement {
    of_tags(task, |list| walk::place(task, list, path, focus))
}

pub(crate) fn rows(task: Task<'_>, order: WordOrder) -> Placement {
    of_tags(task, |list| flow::place(task, list, Lines::Rows, order))
}

/// With several documents, a column for each.
pub(crate) fn columns(task: Task<'_>, order: WordOrder) -> Placement {
    match task.points.parts.len() {
        ..=1 => of_tags(task, |list| flow::place(task, list, Lines::Columns, order)),
        documents => {
            task.progress.stage("place");
            WordList::of_parts(task, DEFAULT_WORDS_PER_COLUMN * documents)
                .place_with(|list| parallel::place(task, list, order))
        }
    }
}

pub(crate) fn semantic(task: Task<'_>, corpus: &Corpus) -> Placement {
    of_tags(task, |list| semantic::place(task, list, corpus))
}

fn of_tags(task: Task<'_>, place: impl FnOnce(WordList) -> Placement) -> Placement {
    task.progress.stage("place");
    WordList::of_tags(task, DEFAULT_WORDS).place_with(place)
}
