//! Groups of flags that several commands share, and the library's options that they become.

mod groups;
mod layout;
mod look;
mod map;
mod output;
mod points;
mod text;

pub(super) use groups::{DateArgs, GroupArgs};
pub(super) use layout::{ColorArgs, LayoutArgs, ScaleArgs, WordArgs};
pub(super) use look::{LookArgs, aspect};
pub(super) use map::MapArgs;
pub(super) use output::{OutputArgs, OverlayArgs, ResultArgs, named_after};
pub(super) use points::{PointArgs, TableArgs, files_in, source};
pub(super) use text::TextArgs;
