//! What each edit does to a cloud.

use std::collections::HashMap;

use super::action::{Action, Edit};
use super::cloud::Cloud;
use crate::arrange::Arranged;
use crate::cluster::Cluster;
use crate::geometry::Xy;
use crate::input::normal_form;
use crate::layout::{DropReason, Layout, Word};
use crate::paint::color_among;
use crate::place::local::{EditableWord, Insertion, Rearranged, Rearranger};
use crate::place::{Task, refill};
use crate::wording::{counted, quoted};

/// Raising gives a word back its true size, up to this many times the size that it has.
const MAX_REGAINED: f64 = 1.6;

/// All that edits leave as it is.
pub(super) struct Context<'a> {
    task: Task<'a>,
    /// The first layout, without its words.
    base: Layout,
    rearranger: Rearranger<'a>,
    tag_ids: HashMap<&'a str, usize>,
}

impl<'a> Context<'a> {
    pub fn new(task: Task<'a>, Arranged { mut layout, clusters }: Arranged) -> (Self, Cloud) {
        let names = task.tags.iter().map(|tag| tag.name);
        let tag_ids: HashMap<&str, usize> = names.zip(0..).collect();
        let filler = layout.words.split_off(clusters.len());
        let item = |(id, (word, cluster)): (usize, (Word, _))| {
            let tag_id = tag_ids[word.tag.as_str()];
            EditableWord::new(task, id, word, tag_id, cluster)
        };
        let items: Vec<EditableWord> =
            layout.words.drain(..).zip(clusters).enumerate().map(item).collect();
        let rearranger = Rearranger::new(task, items.len());
        let cloud =
            Cloud { ids: items.len(), items, filler, dropped: std::mem::take(&mut layout.dropped) };
        (Self { task, base: layout, rearranger, tag_ids }, cloud)
    }

    pub fn layout(&self, cloud: &Cloud) -> Layout {
        let real = cloud.items.iter().map(|item| &item.word);
        let words = real.chain(&cloud.filler).cloned().collect();
        Layout { words, dropped: cloud.dropped.clone(), ..self.base.clone() }
    }

    /// The cloud after `edit` and the words that it left no room for, or why it cannot be done.
    /// Unless it `is_limited`, a word that the user has changed goes to any position that has room.
    pub fn apply(
        &self,
        before: &Cloud,
        edit: &Edit,
        is_limited: bool,
    ) -> Result<(Cloud, Vec<Word>), String> {
        let tag = quoted(&edit.tag);
        let name = normal_form(&edit.tag);
        // The words of a text have their usual capitals, which an edit may lack.
        let is_text = self.task.points.report.column("text").is_some();
        let is_alike =
            |(own, _): &(&&str, &usize)| is_text && own.to_lowercase() == name.to_lowercase();
        let tag_id = self
            .tag_ids
            .get(name.as_ref())
            .or_else(|| self.tag_ids.iter().filter(is_alike).map(|own| own.1).min());
        let tag_id = *tag_id.ok_or_else(|| format!("no point on the map has the tag {tag}"))?;
        let mut cloud = before.clone();
        let gone = cloud.take(tag_id, edit);
        if gone.is_empty() && !matches!(edit.action, Action::Cluster { .. }) {
            return Err(format!("the tag {tag} has no word"));
        }

        let (inserted, insertion) = match edit.action {
            Action::Recolor { .. } | Action::Pin {} | Action::Unpin {} => {
                return Ok((before.marked(&gone, edit.action, &self.base.style), Vec::new()));
            }
            Action::Remove {} if cloud.items.is_empty() => {
                return Err("a cloud needs a word".into());
            }
            Action::Remove {} => {
                cloud.note_dropped(&gone, DropReason::Removed);
                (Vec::new(), Insertion::Exact)
            }
            Action::Cluster { k } => {
                (self.recluster(&mut cloud, tag_id, &gone, k)?, Insertion::Flexible)
            }
            Action::Merge { .. } if gone.len() < 2 => {
                return Err(format!("the tag {tag} has only one word"));
            }
            Action::Merge { .. } => {
                let points = gone.iter().flat_map(|item| &item.cluster.points).copied().collect();
                let clusters = Vec::from_iter(Cluster::new(points));
                (self.new_words(&mut cloud, tag_id, &gone, clusters), Insertion::Flexible)
            }
            Action::Move { .. }
            | Action::Turn { .. }
            | Action::Resize { .. }
            | Action::Raise {}
                if !is_limited =>
            {
                (vec![self.posed(before, gone[0].clone(), edit.action)?], Insertion::Unlimited)
            }
            Action::Move { .. } => {
                (vec![self.posed(before, gone[0].clone(), edit.action)?], Insertion::Dragged)
            }
            Action::Turn { .. } | Action::Resize { .. } | Action::Raise {} => {
                (vec![self.posed(before, gone[0].clone(), edit.action)?], Insertion::Exact)
            }
        };
        let standing = std::mem::take(&mut cloud.items);
        let Rearranged { items, lost } =
            self.rearranger.rearrange(standing, &gone, inserted, insertion).ok_or_else(|| match insertion {
                Insertion::Dragged => format!(
                    "{tag} cannot stand there, since the coast or a pinned word is in the way; drop it elsewhere, or make it smaller"
                ),
                _ => format!("{tag} has no room like that near its points; make it smaller, raise it, or unpin others"),
            })?;
        let area = |item: &EditableWord| item.word.width * item.word.height;
        let is_larger =
            |other: &&EditableWord| insertion == Insertion::Dragged && area(other) > area(&gone[0]);
        if let Some(other) = lost.iter().find(is_larger) {
            let other = quoted(&other.word.tag);
            return Err(format!(
                "{tag} would push {other} off its points; move or remove that first"
            ));
        }
        cloud.items = items;
        cloud
            .items
            .sort_by(|a, b| b.word.font_size.total_cmp(&a.word.font_size).then(a.id.cmp(&b.id)));
        cloud.note_dropped(&lost, DropReason::NoRoom);
        if let Some(given) = &self.task.settings.fill {
            let [old, new] = [before, &cloud].map(Cloud::words);
            cloud.filler = refill(self.task, &old, &new, &before.filler, given);
            cloud.filler.iter_mut().for_each(|word| word.color = self.base.style.coast);
        }
        Ok((cloud, lost.into_iter().map(|item| item.word).collect()))
    }

    /// A word for each of `k` clusters of all the tag's points, in place of the `old` ones.
    fn recluster(
        &self,
        cloud: &mut Cloud,
        tag_id: usize,
        old: &[EditableWord],
        k: usize,
    ) -> Result<Vec<EditableWord>, String> {
        let (clusters, tag) = (self.task.k_means(tag_id, k), self.task.tags[tag_id].name);
        if clusters.len() < k && clusters.len() <= old.len() {
            let count = counted(clusters.len(), "cluster");
            return Err(format!("the points of {} make only {count}", quoted(tag)));
        }
        // Every point on the map has a word again.
        cloud.dropped.retain(|word| word.tag != tag || word.reason == DropReason::OffMap);
        Ok(self.new_words(cloud, tag_id, old, clusters))
    }

    /// A word with an id and a colour for each of the `clusters`.
    fn new_words(
        &self,
        cloud: &mut Cloud,
        tag_id: usize,
        old: &[EditableWord],
        clusters: Vec<Cluster>,
    ) -> Vec<EditableWord> {
        let scale = self.base.scale.as_ref();
        let mut items: Vec<EditableWord> = Vec::new();
        for (mut word, cluster) in self.rearranger.words_for(tag_id, old, clusters, scale) {
            let siblings = old.iter().chain(&items).map(|item| &item.word);
            let others = cloud.items.iter().map(|item| &item.word).collect();
            word.paint(color_among(&word, siblings, others), &self.base.style);
            items.push(EditableWord::new(self.task, cloud.ids, word, tag_id, cluster));
            cloud.ids += 1;
        }
        items
    }

    /// `item` as the user would have it.
    fn posed(
        &self,
        cloud: &Cloud,
        mut item: EditableWord,
        action: Action,
    ) -> Result<EditableWord, String> {
        let (word, canvas) = (&mut item.word, self.base.canvas.bounds());
        match action {
            Action::Move { to } => [word.x, word.y] = to,
            Action::Resize { by } => {
                let min = self.rearranger.min_size().min(word.font_size);
                if by < 1.0 && word.font_size <= min {
                    return Err(format!("{} has the minimum size", quoted(&word.tag)));
                }
                word.font_size = (word.font_size * by).max(min);
                // A minor word has the smallest size, so one that is enlarged is no longer minor.
                if by > 1.0 {
                    word.minor = false;
                    word.paint(word.key_color(), &self.base.style);
                }
            }
            Action::Turn { angle } => item.turn_to(angle),
            _ => {
                Xy { x: word.x, y: word.y } = item.cluster.center;
                let true_size = word.wanted_size.unwrap_or_default();
                word.font_size *= (true_size / word.font_size).clamp(1.0, MAX_REGAINED);
                item.priority =
                    1 + cloud.items.iter().map(|other| other.priority).max().unwrap_or(0);
            }
        }
        item.word.x = item.word.x.clamp(canvas.min.x, canvas.max.x);
        item.word.y = item.word.y.clamp(canvas.min.y, canvas.max.y);
        item.is_manual = true;
        Ok(item)
    }
}
