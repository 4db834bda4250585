//! Choosing the parts of the points that become frames, sectors or columns.

use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::input::Points;
use crate::wording::{counted, some_names};

/// More sectors or columns than this cannot be told apart.
pub(super) const MAX_SIDE_BY_SIDE: usize = 12;
/// A year of days, and some.
pub(super) const MAX_FRAMES: usize = 400;

/// The indices of the `named` parts, or of all that have points. Their number must be `allowed`,
/// and `fix` says how to get more.
pub(super) fn find(
    points: &Points,
    named: &[String],
    allowed: RangeInclusive<usize>,
    fix: &str,
) -> Result<Vec<usize>> {
    let parts = if points.parts.is_empty() { Vec::new() } else { points.find_parts(named)? };
    if allowed.contains(&parts.len()) {
        return Ok(parts);
    }
    let names: Vec<String> = parts.iter().map(|&part| points.parts[part].clone()).collect();
    let names = if names.is_empty() { String::new() } else { format!(" ({})", some_names(&names)) };
    let (count, (min, max)) = (counted(parts.len(), "group"), allowed.into_inner());
    let fix = if parts.len() > max { "choose some with --groups" } else { fix };
    Err(Error::input(
        &points.source,
        format!("this has {count}{names}, and {min} to {max} can be drawn; {fix}"),
    ))
}

/// The points of the parts that [`find`] gives.
pub(super) fn choose(
    points: Points,
    named: &[String],
    allowed: RangeInclusive<usize>,
    fix: &str,
) -> Result<Points> {
    let parts = find(&points, named, allowed, fix)?;
    points.with_parts(&parts)
}
