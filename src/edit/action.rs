//! One edit, as it is written in the file and sent by the page.

use serde::{Deserialize, Serialize};

use crate::color::Color;
use crate::limits::MAX_COORDINATE;

pub(super) const MAX_CLUSTERS: usize = 48;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Edit {
    pub(super) tag: String,
    /// Picks the tag's word whose centre is nearest, which still works when the data has changed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) near: Option<[f64; 2]>,
    #[serde(flatten)]
    pub(super) action: Action,
}

/// Every variant has braces, or serde would pass over unknown fields.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(tag = "do", rename_all = "snake_case", deny_unknown_fields)]
pub(super) enum Action {
    Move { to: [f64; 2] },
    Turn { angle: f64 },
    Resize { by: f64 },
    Recolor { color: Color },
    Pin {},
    Unpin {},
    Raise {},
    Remove {},
    Cluster { k: usize },
    Merge { with: [f64; 2] },
}

impl Edit {
    /// What is out of range, if anything.
    pub(super) fn flaw(&self) -> Option<String> {
        let mut copy = self.clone();
        if !copy.coordinates().all(|coordinate| coordinate.abs() <= MAX_COORDINATE) {
            return Some("a position is out of range; give pixels as [x, y]".into());
        }
        Some(match self.action {
            Action::Turn { angle } if !(-90.0..=90.0).contains(&angle) => {
                "angle must be from -90 to 90, so that no word is upside down".into()
            }
            Action::Resize { by } if !(0.05..=20.0).contains(&by) => {
                "by must be from 0.05 to 20".into()
            }
            Action::Cluster { k } if !(1..=MAX_CLUSTERS).contains(&k) => {
                format!("k must be from 1 to {MAX_CLUSTERS}")
            }
            _ => return None,
        })
    }

    /// The same edit on a picture `factor` times as large.
    pub(super) fn scaled(mut self, factor: f64) -> Self {
        self.coordinates().for_each(|coordinate| *coordinate *= factor);
        self
    }

    /// With no more digits than a person would write.
    #[cfg(feature = "cli")]
    pub(super) fn shortened(mut self) -> Self {
        let round =
            |number: &mut f64, steps: f64| *number = (*number * steps).round() / steps + 0.0;
        self.coordinates().for_each(|coordinate| round(coordinate, 10.0));
        if let Action::Turn { angle: number } | Action::Resize { by: number } = &mut self.action {
            round(number, 100.0);
        }
        self
    }

    fn coordinates(&mut self) -> impl Iterator<Item = &mut f64> {
        let other = match &mut self.action {
            Action::Move { to: other } | Action::Merge { with: other } => Some(other),
            _ => None,
        };
        self.near.iter_mut().chain(other).flatten()
    }
}
