//! Words that stay inside given shapes.
//!
//! A [`Shape`] takes its words one by one, the heaviest first, each as near to where it is wanted
//! as there is room. [`search`] finds the scale at which some shapes show most. [`groups`] does
//! both for a shape for each group of the points.

mod forms;
pub(super) mod groups;
pub(super) mod search;
mod shape;

pub(super) use forms::Forms;
pub(super) use shape::{Fit, Shape, Wanted};
