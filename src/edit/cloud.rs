//! A cloud that can be edited, and what each edit does to it.

use std::collections::HashMap;

use super::action::Action;
use super::{Edit, recluster};
use crate::arrange::Arranged;
use crate::geometry::Xy;
use crate::input::normal_form;
use crate::layout::{DropReason, Dropped, Layout, Word};
use crate::place::local::{Arrival, Rearranged, Rearranger, Tenant};
use crate::place::{Brief, refill};
use crate::wording::quoted;

/// Raising gives a word back its true size, up to this many times the size that it has.
const MOST_REGAINED: f64 = 1.6;

/// All that edits change.
#[derive(Debug, Clone)]
pub(crate) struct Cloud {
    /// The largest first.
    pub tenants: Vec<Tenant>,
    pub filler: Vec<Word>,
    pub dropped: Vec<Dropped>,
    /// How many ids have been given out.
    pub(super) ids: usize,
}

/// All that edits leave as it is.
pub(super) struct Workshop<'a> {
    pub brief: Brief<'a>,
    /// The first layout, without its words.
    pub base: Layout,
    pub rearranger: Rearranger<'a>,
    subjects: HashMap<&'a str, usize>,
}

impl<'a> Workshop<'a> {
    pub fn new(brief: Brief<'a>, Arranged { mut layout, clusters }: Arranged) -> (Self, Cloud) {
        let names = brief.subjects.iter().map(|subject| subject.tag.name.as_str());
        let subjects: HashMap<&str, usize> = names.zip(0..).collect();
        let filler = layout.words.split_off(clusters.len());
        let tenant = |(id, (word, cluster)): (usize, (Word, _))| {
            let subject = subjects[word.tag.as_str()];
            Tenant::new(brief, id, word, subject, cluster)
        };
        let tenants: Vec<Tenant> =
            layout.words.drain(..).zip(clusters).enumerate().map(tenant).collect();
        let rearranger = Rearranger::new(brief, tenants.len());
        let cloud = Cloud {
            ids: tenants.len(),
            tenants,
            filler,
            dropped: std::mem::take(&mut layout.dropped),
        };
        (Self { brief, base: layout, rearranger, subjects }, cloud)
    }

    pub fn layout(&self, cloud: &Cloud) -> Layout {
        let real = cloud.tenants.iter().map(|tenant| &tenant.word);
        let words = real.chain(&cloud.filler).cloned().collect();
        Layout { words, dropped: cloud.dropped.clone(), ..self.base.clone() }
    }

    /// The cloud after `edit` and the tags of words that it left no room for, or why it cannot be done.
    /// Unless it `is_limited`, a word that the user has changed goes to any position that has room.
    pub fn apply(
        &self,
        before: &Cloud,
        edit: &Edit,
        is_limited: bool,
    ) -> Result<(Cloud, Vec<String>), String> {
        let tag = quoted(&edit.tag);
        let subject = self.subjects.get(normal_form(&edit.tag).as_ref());
        let subject = *subject.ok_or_else(|| format!("no point on the map has the tag {tag}"))?;
        let mut cloud = before.clone();
        let gone = cloud.take(subject, edit);
        if gone.is_empty() && !matches!(edit.action, Action::Cluster { .. }) {
            return Err(format!("the tag {tag} has no word"));
        }

        let (arriving, arrival) = match edit.action {
            Action::Recolor { .. } | Action::Pin {} | Action::Unpin {} => {
                return Ok((before.marked(&gone, edit.action), Vec::new()));
            }
            Action::Remove {} if cloud.tenants.is_empty() => {
                return Err("a cloud needs a word".into());
            }
            Action::Remove {} => {
                cloud.note_dropped(&gone, DropReason::Removed);
                (Vec::new(), Arrival::Exact)
            }
            Action::Cluster { k } => {
                (recluster::anew(self, &mut cloud, subject, &gone, k)?, Arrival::Flexible)
            }
            Action::Merge { .. } if gone.len() < 2 => {
                return Err(format!("the tag {tag} has only one word"));
            }
            Action::Merge { .. } => (recluster::merged(self, &mut cloud, &gone), Arrival::Flexible),
            Action::Move { .. }
            | Action::Turn { .. }
            | Action::Resize { .. }
            | Action::Raise {}
                if !is_limited =>
            {
                (vec![self.posed(before, gone[0].clone(), edit.action)?], Arrival::Unlimited)
            }
            Action::Move { .. } => {
                (vec![self.posed(before, gone[0].clone(), edit.action)?], Arrival::Dropped)
            }
            Action::Turn { .. } | Action::Resize { .. } | Action::Raise {} => {
                (vec![self.posed(before, gone[0].clone(), edit.action)?], Arrival::Exact)
            }
        };
        let standing = std::mem::take(&mut cloud.tenants);
        let Rearranged { tenants, lost } =
            self.rearranger.rearrange(standing, &gone, arriving, arrival).ok_or_else(|| match arrival {
                Arrival::Dropped => format!(
                    "{tag} cannot stand there, since the coast or a pinned word is in the way; drop it elsewhere, or make it smaller"
                ),
                _ => format!("{tag} has no room like that near its points; make it smaller, raise it, or unpin others"),
            })?;
        let area = |tenant: &Tenant| tenant.word.width * tenant.word.height;
        let is_larger =
            |other: &&Tenant| arrival == Arrival::Dropped && area(other) > area(&gone[0]);
        if let Some(other) = lost.iter().find(is_larger) {
            let other = quoted(&other.word.tag);
            return Err(format!(
                "{tag} would push {other} off its points; move or remove that first"
            ));
        }
        cloud.tenants = tenants;
        cloud
            .tenants
            .sort_by(|a, b| b.word.font_size.total_cmp(&a.word.font_size).then(a.id.cmp(&b.id)));
        cloud.note_dropped(&lost, DropReason::NoRoom);
        if let Some(given) = &self.brief.settings.fill {
            let [old, new] = [before, &cloud].map(Cloud::words);
            cloud.filler = refill(self.brief, &old, &new, &before.filler, given);
            cloud.filler.iter_mut().for_each(|word| word.color = self.base.style.coast);
        }
        Ok((cloud, lost.into_iter().map(|tenant| tenant.word.tag).collect()))
    }

    /// `tenant` as the user would have it.
    fn posed(&self, cloud: &Cloud, mut tenant: Tenant, action: Action) -> Result<Tenant, String> {
        let (word, land) = (&mut tenant.word, self.base.canvas.bounds());
        match action {
            Action::Move { to } => [word.x, word.y] = to,
            Action::Resize { by } => {
                let least = self.rearranger.min_size().min(word.font_size);
                if by < 1.0 && word.font_size <= least {
                    return Err(format!("{} has the minimum size", quoted(&word.tag)));
                }
                word.font_size = (word.font_size * by).max(least);
            }
            Action::Turn { angle } => tenant.turn_to(angle),
            _ => {
                Xy { x: word.x, y: word.y } = tenant.cluster.center;
                let true_size = word.wanted_size.unwrap_or_default();
                word.font_size *= (true_size / word.font_size).clamp(1.0, MOST_REGAINED);
                tenant.priority =
                    1 + cloud.tenants.iter().map(|other| other.priority).max().unwrap_or(0);
            }
        }
        tenant.word.x = tenant.word.x.clamp(land.min.x, land.max.x);
        tenant.word.y = tenant.word.y.clamp(land.min.y, land.max.y);
        tenant.is_set = true;
        Ok(tenant)
    }
}

impl Cloud {
    /// Of all its words, filler too.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let real = self.tenants.iter().map(|tenant| &tenant.word);
        real.chain(&self.filler).map(|word| word.text.as_str())
    }

    fn words(&self) -> Vec<Word> {
        self.tenants.iter().map(|tenant| tenant.word.clone()).collect()
    }

    /// Takes out the words that `edit` is about.
    fn take(&mut self, subject: usize, edit: &Edit) -> Vec<Tenant> {
        let near = match edit.action {
            Action::Merge { with } => vec![edit.near, Some(with)],
            Action::Move { .. }
            | Action::Turn { .. }
            | Action::Resize { .. }
            | Action::Raise {} => vec![edit.near],
            _ if edit.near.is_some() && !matches!(edit.action, Action::Cluster { .. }) => {
                vec![edit.near]
            }
            _ => return self.tenants.extract_if(.., |tenant| tenant.subject == subject).collect(),
        };
        let take_one = |near: Option<[f64; 2]>| {
            let remoteness =
                |word: &Word| near.map_or(-word.weight, |at| word.center().distance(at.into()));
            let own =
                self.tenants.iter().enumerate().filter(|(_, tenant)| tenant.subject == subject);
            let (index, _) =
                own.min_by(|a, b| remoteness(&a.1.word).total_cmp(&remoteness(&b.1.word)))?;
            Some(self.tenants.remove(index))
        };
        near.into_iter().filter_map(take_one).collect()
    }

    /// After an action that moves nothing.
    fn marked(&self, chosen: &[Tenant], action: Action) -> Self {
        let mut cloud = self.clone();
        for tenant in
            cloud.tenants.iter_mut().filter(|tenant| chosen.iter().any(|own| own.id == tenant.id))
        {
            match action {
                Action::Recolor { color } => tenant.word.color = color,
                _ => tenant.is_pinned = action == Action::Pin {},
            }
        }
        cloud
    }

    fn note_dropped(&mut self, tenants: &[Tenant], reason: DropReason) {
        let dropped = |Tenant { word, .. }: &Tenant| Dropped::new(&word.tag, word.weight, reason);
        self.dropped.extend(tenants.iter().map(dropped));
    }
}
