//! The order of a pie's groups, and of its tags.

use std::collections::VecDeque;

use crate::cluster::Cluster;
use crate::place::Task;
use crate::place::word_list::Entry;

/// How a tag is spread over the groups, whether or not it gets a word in each.
pub(super) struct Occurrence {
    /// The groups that have it; the paper calls these its instances.
    parts: Vec<usize>,
    /// Its greatest share of a group's weight, over its second greatest.
    uniqueness: f64,
}

impl Occurrence {
    pub fn is_shared(&self) -> bool {
        self.parts.len() > 1
    }
}

/// For each tag.
pub(super) fn occurrences(task: Task<'_>) -> Vec<Occurrence> {
    let weights =
        |points| Cluster::by_part(points).map(|(part, cluster)| (part, cluster.weight)).collect();
    let weights: Vec<Vec<(usize, f64)>> =
        task.tags.iter().map(|tag| weights(&tag.points)).collect();
    let mut totals = vec![0.0; task.points.parts.len()];
    weights.iter().flatten().for_each(|&(part, weight)| totals[part] += weight);
    let occurrence = |weights: &Vec<(usize, f64)>| {
        let mut shares: Vec<f64> =
            weights.iter().map(|&(part, weight)| weight / totals[part]).collect();
        shares.sort_by(|a, b| b.total_cmp(a));
        let uniqueness = shares.get(1).map_or(f64::INFINITY, |second| shares[0] / second);
        Occurrence { parts: weights.iter().map(|&(part, _)| part).collect(), uniqueness }
    };
    weights.iter().map(occurrence).collect()
}

/// The two most similar of at least two groups, and then whichever is most similar to either end.
pub(super) fn ring(occurrences: &[Occurrence], count: usize) -> Vec<usize> {
    let mut both = vec![vec![0.0; count]; count];
    for Occurrence { parts, .. } in occurrences {
        parts.iter().for_each(|&a| parts.iter().for_each(|&b| both[a][b] += 1.0));
    }
    let jaccard =
        |(a, b): (usize, usize)| both[a][b] / f64::max(both[a][a] + both[b][b] - both[a][b], 1.0);
    // Among equals, the first wins.
    let most_similar = |pairs: Vec<(usize, usize)>| {
        pairs.into_iter().min_by(|&a, &b| jaccard(b).total_cmp(&jaccard(a)))
    };
    let first =
        most_similar((0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))).collect());
    let mut ring: VecDeque<usize> = first.map_or([0, 1], Into::into).into();
    loop {
        let (front, back) = (ring[0], ring[ring.len() - 1]);
        let rest = (0..count).filter(|part| !ring.contains(part));
        match most_similar(rest.flat_map(|part| [(back, part), (front, part)]).collect()) {
            Some((end, part)) if end == back => ring.push_back(part),
            Some((_, part)) => ring.push_front(part),
            None => return ring.into(),
        }
    }
}

/// The entries by more instances, less uniqueness and more weight. The paper also moves the own tags
/// of small groups to the end; those are the lightest, so they are there already.
pub(super) fn queue(entries: &[Entry], occurrences: &[Occurrence]) -> Vec<usize> {
    let mut queue: Vec<usize> = (0..entries.len()).collect();
    queue.sort_by(|&a, &b| {
        let [one, other] = [a, b].map(|index| &occurrences[entries[index].tag_id]);
        (other.parts.len().cmp(&one.parts.len()))
            .then(one.uniqueness.total_cmp(&other.uniqueness))
            .then(entries[b].cluster.weight.total_cmp(&entries[a].cluster.weight))
    });
    queue
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_join_the_end_that_they_are_most_like() {
        let tags: [&[usize]; 6] = [&[1, 3], &[1, 3], &[1, 3], &[3, 0], &[3, 0], &[1, 2]];
        let occurrences = tags.map(|parts| Occurrence { parts: parts.to_vec(), uniqueness: 1.0 });
        assert_eq!(ring(&occurrences, 4), [2, 1, 3, 0]);
    }
}
