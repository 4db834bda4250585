//! L-BFGS, with a backtracking line search.
//!
//! The loss has kinks, at which the line searches of optimisation crates give up with an error and
//! no result. This one keeps the best point so far, and skips an update without positive curvature.

use std::collections::VecDeque;

use crate::geometry::dot;

const MEMORY: usize = 8;
const MAX_HALVINGS: usize = 12;
/// A step must gain this share of what the slope promises (Armijo).
const SUFFICIENT: f64 = 1e-4;
/// No variable changes by more than this in one step, since the loss tells only of what is near.
const MAX_STEP: f64 = 1.5;

struct Update {
    step: Vec<f64>,
    /// Of the gradient.
    change: Vec<f64>,
    curvature: f64,
}

/// Up to `steps` steps down from `at`. `loss` gives a value and its gradient.
pub(super) fn minimize(
    mut at: Vec<f64>,
    steps: usize,
    mut loss: impl FnMut(&[f64]) -> (f64, Vec<f64>),
) -> Vec<f64> {
    let (mut value, mut gradient) = loss(&at);
    let mut updates: VecDeque<Update> = VecDeque::new();
    for _ in 0..steps {
        let uphill = curved(&gradient, &updates);
        let (promise, longest) =
            (dot(&gradient, &uphill), uphill.iter().fold(0.0, |max, part| part.abs().max(max)));
        if promise <= 0.0 {
            break;
        }
        let first =
            if updates.is_empty() { MAX_STEP / longest } else { (MAX_STEP / longest).min(1.0) };
        let lengths =
            std::iter::successors(Some(first), |length| Some(length / 2.0)).take(MAX_HALVINGS);
        let found = lengths.into_iter().find_map(|length| {
            let next = plus(&at, -length, &uphill);
            let (lower, gradient) = loss(&next);
            (lower <= value - SUFFICIENT * length * promise).then_some((next, lower, gradient))
        });
        let Some((next, lower, next_gradient)) = found else {
            if std::mem::take(&mut updates).is_empty() { break } else { continue }
        };
        let (step, change) = (plus(&next, -1.0, &at), plus(&next_gradient, -1.0, &gradient));
        let curvature = dot(&step, &change);
        if curvature > 1e-12 {
            updates.truncate(MEMORY - 1);
            updates.push_front(Update { step, change, curvature });
        }
        (at, value, gradient) = (next, lower, next_gradient);
    }
    at
}

/// The gradient times the inverse Hessian that the `updates`, newest first, imply.
fn curved(gradient: &[f64], updates: &VecDeque<Update>) -> Vec<f64> {
    let mut direction = gradient.to_vec();
    let mut shares = Vec::new();
    for Update { step, change, curvature } in updates {
        let share = dot(step, &direction) / curvature;
        direction = plus(&direction, -share, change);
        shares.push(share);
    }
    if let Some(Update { change, curvature, .. }) = updates.front() {
        let factor = curvature / dot(change, change);
        direction.iter_mut().for_each(|part| *part *= factor);
    }
    for (Update { step, change, curvature }, share) in updates.iter().zip(shares).rev() {
        direction = plus(&direction, share - dot(change, &direction) / curvature, step);
    }
    direction
}

fn plus(a: &[f64], factor: f64, b: &[f64]) -> Vec<f64> {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_reaches_the_bottom_of_rosenbrocks_valley() {
        let found = super::minimize(vec![-1.2, 1.0], 200, |at| {
            let (wall, floor) = (at[1] - at[0] * at[0], 1.0 - at[0]);
            (
                100.0 * wall * wall + floor * floor,
                vec![-400.0 * at[0] * wall - 2.0 * floor, 200.0 * wall],
            )
        });
        assert!(found.iter().all(|part| (part - 1.0).abs() < 1e-4), "{found:?}");
    }
}
