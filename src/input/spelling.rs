//! Joining the tags that are spellings of one name.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::point::Tag;
use super::points::Points;
use crate::notice::Kind;

impl Points {
    /// Joins the tags that differ only in case under their heaviest spelling, or says that there are some.
    pub(super) fn settle_case(&mut self, is_merged: bool) {
        if is_merged {
            return self.spell_as_usual(str::to_lowercase, |spellings| spellings[0].0.to_owned());
        }
        let mut first: HashMap<String, &str> = HashMap::default();
        let pairs = self.tags.iter().filter_map(|tag| {
            let first = *first.entry(tag.name.to_lowercase()).or_insert(&tag.name);
            (first != tag.name).then(|| [first.to_owned(), tag.name.clone()])
        });
        if let [example, others @ ..] = &pairs.collect::<Vec<_>>()[..] {
            self.report.note(Kind::CaseDiffers(example.clone(), others.len()));
        }
    }

    /// Joins the tags that have one `key`. `choose` names them, given each spelling with its weight, the
    /// heaviest first. The tags must then be sorted again.
    pub(super) fn spell_as_usual(
        &mut self,
        key: impl Fn(&str) -> String,
        choose: impl Fn(&[(&str, f64)]) -> String,
    ) {
        let (mut groups, mut by_key) =
            (Vec::<Vec<Tag>>::new(), HashMap::<String, usize>::default());
        for tag in std::mem::take(&mut self.tags) {
            match by_key.entry(key(&tag.name)) {
                Entry::Occupied(entry) => groups[*entry.get()].push(tag),
                Entry::Vacant(entry) => {
                    entry.insert(groups.len());
                    groups.push(vec![tag]);
                }
            }
        }
        let joined = |group: Vec<Tag>| {
            let name =
                choose(&Vec::from_iter(group.iter().map(|tag| (tag.name.as_str(), tag.weight))));
            Tag::new(name, group.into_iter().flat_map(|tag| tag.points).collect())
        };
        self.tags = groups.into_iter().map(joined).collect();
    }
}
