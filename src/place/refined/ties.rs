//! Breaking ties of weight for an even cover of the map.
//!
//! Among equals, one from each cell of a coarse grid comes first, then one from each further cell
//! of a grid twice as fine, and so on. Within a cell a seeded hash of the name decides, so neither
//! the alphabet nor the order of the rows has a say.

use std::collections::HashSet;

use rand::RngCore;

use super::candidate::Candidate;
use crate::place::Task;
use crate::random::stream;

/// The finest grid has 2⁷ cells across, each narrower than any word.
const LEVELS: u32 = 7;

/// Sorts `candidates` by falling weight, and equals for an even cover.
pub(super) fn sort(task: Task<'_>, candidates: &mut [Candidate<'_>]) {
    let hash = |candidate: &Candidate<'_>| {
        let name = task.tags[candidate.tag_id].name.bytes().map(u64::from);
        stream(task.settings.seed, &name.collect::<Vec<_>>()).next_u64()
    };
    let side = f64::from(task.map.width().max(task.map.height()));
    candidates.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    for equals in candidates.chunk_by_mut(|a, b| a.weight == b.weight).filter(|run| run.len() > 1) {
        equals.sort_by_cached_key(hash);
        let mut ranked = 0;
        for level in 1..=LEVELS {
            let cell = |candidate: &Candidate<'_>| {
                let at = candidate.node.medoid * (f64::from(1 << level) / side);
                (at.x as i32, at.y as i32)
            };
            let mut taken: HashSet<_, foldhash::fast::FixedState> =
                equals[..ranked].iter().map(cell).collect();
            let unranked = ranked..equals.len();
            for index in unranked {
                if taken.insert(cell(&equals[index])) {
                    equals.swap(ranked, index);
                    ranked += 1;
                }
            }
        }
    }
}
