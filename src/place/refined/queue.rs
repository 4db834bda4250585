//! The sites that wait for their turn in a pass, the heaviest claim first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub site: usize,
    /// Of all weight: the most that the site may claim.
    pub share: f32,
    rank: usize,
}

/// Most sites have only one turn, so they are read from a sorted list, and only those that return
/// go into a heap.
pub(super) struct Queue<'a> {
    /// Sites with their shares, the heaviest first.
    ranking: &'a [(u32, f32)],
    next: usize,
    returned: BinaryHeap<Key>,
}

/// A share and a rank. The bits of positive floats have their order, and of equal shares the lower
/// rank is first.
type Key = (u32, Reverse<usize>);

impl<'a> Queue<'a> {
    pub fn new(ranking: &'a [(u32, f32)]) -> Self {
        Self { ranking, next: 0, returned: BinaryHeap::new() }
    }

    pub fn pop(&mut self) -> Option<Entry> {
        let fresh =
            self.ranking.get(self.next).map(|(_, share)| (share.to_bits(), Reverse(self.next)));
        let is_fresh = fresh > self.returned.peek().copied();
        self.next += usize::from(is_fresh);
        let (share, Reverse(rank)) = if is_fresh { fresh } else { self.returned.pop() }?;
        Some(Entry { site: self.ranking[rank].0 as usize, share: f32::from_bits(share), rank })
    }

    pub fn put_back(&mut self, entry: Entry, share: f32) {
        self.returned.push((share.to_bits(), Reverse(entry.rank)));
    }
}
