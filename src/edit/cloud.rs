//! The words of a cloud that is being edited.

use super::action::{Action, Edit};
use crate::geometry::Xy;
use crate::layout::{DropReason, Dropped, Style, Word};
use crate::place::local::EditableWord;

/// All that edits change.
#[derive(Debug, Clone)]
pub(crate) struct Cloud {
    /// The largest first.
    pub items: Vec<EditableWord>,
    pub filler: Vec<Word>,
    pub dropped: Vec<Dropped>,
    /// How many ids have been given out.
    pub(super) ids: usize,
}

impl Cloud {
    /// Of all its words, filler too.
    #[cfg(feature = "cli")]
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let real = self.items.iter().map(|item| &item.word);
        real.chain(&self.filler).map(|word| word.text.as_str())
    }

    pub(super) fn words(&self) -> Vec<Word> {
        self.items.iter().map(|item| item.word.clone()).collect()
    }

    /// Takes out the words that `edit` is about.
    pub(super) fn take(&mut self, tag_id: usize, edit: &Edit) -> Vec<EditableWord> {
        let near = match edit.action {
            Action::Merge { with } => vec![edit.near, Some(with)],
            Action::Move { .. }
            | Action::Turn { .. }
            | Action::Resize { .. }
            | Action::Raise {} => vec![edit.near],
            _ if edit.near.is_some() && !matches!(edit.action, Action::Cluster { .. }) => {
                vec![edit.near]
            }
            _ => return self.items.extract_if(.., |item| item.tag_id == tag_id).collect(),
        };
        let take_one = |near: Option<[f64; 2]>| {
            let key = |word: &Word| near.map_or(-word.weight, |at| remoteness(word, at.into()));
            let own = self.items.iter().enumerate().filter(|(_, item)| item.tag_id == tag_id);
            // An edit that was made on another layout meant a word that a reader would notice.
            let is_passed_over = |word: &Word| {
                word.minor && near.is_none_or(|at| !word.turned_box().contains(at.into()))
            };
            let (index, _) = own.min_by(|(_, a), (_, b)| {
                let by_kind = is_passed_over(&a.word).cmp(&is_passed_over(&b.word));
                by_kind.then(key(&a.word).total_cmp(&key(&b.word)))
            })?;
            Some(self.items.remove(index))
        };
        near.into_iter().filter_map(take_one).collect()
    }

    /// After an action that moves nothing.
    pub(super) fn marked(&self, chosen: &[EditableWord], action: Action, style: &Style) -> Self {
        let mut cloud = self.clone();
        for item in cloud.items.iter_mut().filter(|item| chosen.iter().any(|own| own.id == item.id))
        {
            match action {
                Action::Recolor { color } => item.word.paint(color, style),
                _ => item.is_pinned = action == Action::Pin {},
            }
        }
        cloud
    }

    pub(super) fn note_dropped(&mut self, items: &[EditableWord], reason: DropReason) {
        let dropped =
            |EditableWord { word, .. }: &EditableWord| Dropped::new(&word.tag, word.weight, reason);
        self.dropped.extend(items.iter().map(dropped));
    }
}

/// How far a word is from a position, chiefly by its box. In another layout than an edit was made on,
/// a large word that reaches the position is likelier to be meant than a small one beside it.
fn remoteness(word: &Word, at: Xy) -> f64 {
    word.turned_box().distance(at) + word.center().distance(at) / 10.0
}
