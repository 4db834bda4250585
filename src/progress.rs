//! Following a run while it works.

/// Told how a function such as [`arrange_with`](crate::arrange_with) is getting on. Each method does
/// nothing unless you override it. Pass `&()` to ignore all progress.
pub trait Progress: Sync {
    /// A stage begins, and the one before it has ended. Names are for people and may change.
    fn stage(&self, _name: &str) {}

    /// The current stage has done `done` of its `total` steps.
    fn step(&self, _done: usize, _total: usize) {}
}

/// Ignores all progress.
impl Progress for () {}
